//! The data in a tree, apart from any library.

use std::fmt;

/// Bytes that print as text.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bytes(pub Vec<u8>);

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0.escape_ascii())
    }
}

/// A double that equals only its own bits, or any NaN if it is one.
#[derive(Clone, Copy, Debug)]
pub struct Double(pub f64);

impl PartialEq for Double {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits() || (self.0.is_nan() && other.0.is_nan())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    Boolean(bool),
    Int(i64),
    Float(Double),
    Time(Double),
    String(Bytes),
    Array(Vec<Value>),
    /// Each key once, with all its values.
    Object(Vec<(Bytes, Vec<Value>)>),
}

impl Value {
    /// Whether this value, or one below it, passes `test`.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Array(elements) => elements.iter().any(|element| element.any(test)),
                Self::Object(members) => members.iter().flat_map(|it| &it.1).any(|it| it.any(test)),
                _ => false,
            }
    }
}
