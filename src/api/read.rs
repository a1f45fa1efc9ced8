//! Reading a tree.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::value::or_panic;
use super::{KeyPath, Origin, Value};
use crate::emit::{self, Style};
use crate::parse::Origins;
use crate::tree::{self, Arena, NodeRef, View};

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Keys with values, in the order in which they were added.
    Object,
    /// A list of values.
    Array,
    /// A signed 64-bit integer.
    Int,
    /// A double.
    Float,
    /// Bytes, usually UTF-8.
    String,
    /// True or false.
    Boolean,
    /// A number of seconds, such as `10min`.
    Time,
    /// No value.
    Null,
}

/// A value in a [`Document`](crate::Document) or a [`Value`], for reading.
///
/// A key may be given more than once. It then stands for the first of its values, and
/// [`values`](Self::values) gives them all.
///
/// ```
/// let config: ucl::Value = "pool { host = a; host = b; timeout = 1.5min }".parse()?;
/// let pool = config.view().get("pool").unwrap();
///
/// let hosts: Vec<_> = pool.get("host").unwrap().values().filter_map(|v| v.as_str()).collect();
/// assert_eq!(hosts, ["a", "b"]);
/// assert_eq!(pool.get("timeout").unwrap().as_duration().unwrap().as_secs(), 90);
/// # Ok::<(), ucl::Error>(())
/// ```
///
/// Two are equal if they have the same type and content, whatever the order of their keys.
#[derive(Clone, Copy)]
pub struct ValueRef<'a> {
    pub(crate) node: NodeRef<'a>,
    pub(super) origins: Option<&'a Arc<Origins>>,
}

impl<'a> ValueRef<'a> {
    /// Its type.
    pub fn kind(self) -> Kind {
        match self.node.kind() {
            tree::Kind::Object => Kind::Object,
            tree::Kind::Array => Kind::Array,
            tree::Kind::Int => Kind::Int,
            tree::Kind::Float => Kind::Float,
            tree::Kind::String => Kind::String,
            tree::Kind::Boolean => Kind::Boolean,
            tree::Kind::Time => Kind::Time,
            // Only C callers make userdata.
            tree::Kind::Null | tree::Kind::Userdata => Kind::Null,
        }
    }

    /// Whether it is null.
    pub fn is_null(self) -> bool {
        self.kind() == Kind::Null
    }

    /// The value of a boolean.
    pub fn as_bool(self) -> Option<bool> {
        self.node.as_bool()
    }

    /// The value of an integer.
    pub fn as_i64(self) -> Option<i64> {
        if let View::Int(number) = self.node.view() { Some(number) } else { None }
    }

    /// The value of an integer, unless it is negative.
    pub fn as_u64(self) -> Option<u64> {
        self.as_i64()?.try_into().ok()
    }

    /// The value of any number, or the seconds of a time.
    pub fn as_f64(self) -> Option<f64> {
        self.node.to_float()
    }

    /// A time or a number of seconds, unless it is negative or too great.
    pub fn as_duration(self) -> Option<Duration> {
        match self.as_i64() {
            Some(seconds) => seconds.try_into().ok().map(Duration::from_secs),
            None => Duration::try_from_secs_f64(self.as_f64()?).ok(),
        }
    }

    /// The text of a string, if it is UTF-8.
    pub fn as_str(self) -> Option<&'a str> {
        str::from_utf8(self.as_bytes()?).ok()
    }

    /// The bytes of a string.
    pub fn as_bytes(self) -> Option<&'a [u8]> {
        self.node.as_bytes()
    }

    /// The number of an array's elements, or of an object's distinct keys. Anything else, even
    /// a string, has none.
    pub fn len(self) -> usize {
        self.node.child_count()
    }

    /// Whether [`len`](Self::len) is zero.
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The first value of `key`, if this is an object that has it.
    pub fn get(self, key: impl AsRef<[u8]>) -> Option<Self> {
        self.node.lookup(key.as_ref()).map(self.wrap())
    }

    /// Element `index`, if this is an array that has it.
    pub fn element(self, index: usize) -> Option<Self> {
        self.node.element(index).map(self.wrap())
    }

    /// The value at a [`KeyPath`]. Of a repeated key on the way, the first value is taken.
    pub fn lookup(self, path: impl Into<KeyPath>) -> Option<Self> {
        path.into().steps().try_fold(self, |value, step| match value.kind() {
            Kind::Array => value.element(tree::array_index(step)?),
            _ => value.get(step),
        })
    }

    /// The keys of an object, each with its first value. Anything else has none.
    pub fn members(self) -> impl Iterator<Item = (&'a [u8], Self)> {
        let members = self.node.members().into_iter().flat_map(tree::Members::iter);
        members.map(self.wrap()).map(|member| (member.node.key().unwrap_or_default(), member))
    }

    /// The elements of an array. Anything else has none.
    pub fn elements(self) -> impl ExactSizeIterator<Item = Self> {
        self.node.elements().unwrap_or_default().iter().map(tree::Owned::get).map(self.wrap())
    }

    /// This value, and the later ones of the same key.
    pub fn values(self) -> impl Iterator<Item = Self> {
        self.node.values().map(self.wrap())
    }

    /// The priority that it was read with, from 0 to 15.
    pub fn priority(self) -> u8 {
        self.node.flags().priority()
    }

    /// Where it came from, if that was [recorded](crate::Parser::record_origins).
    pub fn origin(self) -> Option<Origin<'a>> {
        Origin::of(self.node.id(), self.origins?)
    }

    /// A deep copy, without the later values of its key.
    pub fn to_value(self) -> Value {
        Value(or_panic(tree::copy_value(self.node, &mut Arena::default())))
    }

    /// Makes handles for other nodes of the same tree.
    pub(super) fn wrap(self) -> impl Fn(NodeRef<'a>) -> Self {
        move |node| Self { node, ..self }
    }
}

impl PartialEq for ValueRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        or_panic(tree::compare(self.node, other.node)).is_eq()
    }
}

impl fmt::Debug for ValueRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

/// JSON on one line, or indented with `{:#}`. It is for people, and so refuses nothing: NaN is
/// `nan`, and a byte that is not UTF-8 is U+FFFD. [`emit`](Self::emit) is for programs.
///
/// ```
/// let config: ucl::Value = "host = a; host = b; size = 1kb".parse()?;
/// assert_eq!(config.to_string(), r#"{"host":["a","b"],"size":1024}"#);
/// # Ok::<(), ucl::Error>(())
/// ```
impl fmt::Display for ValueRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write = |style| emit::to_buffer(self.node, style).ok();
        // A tree that is too deep to indent still fits on one line.
        let indented = f.alternate().then(|| write(Style::Json)).flatten();
        let json = indented.or_else(|| write(Style::CompactJson)).ok_or(fmt::Error)?;
        f.write_str(&String::from_utf8_lossy(json.bytes().map_err(|_| fmt::Error)?))
    }
}
