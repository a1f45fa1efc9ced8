//! What a validation reports. The wording is libucl's, wherever libucl has one.

use std::{fmt, io};

use super::Halt;
use super::number::remainder;
use crate::remote::without_password;
use crate::tree::{Kind, NodeRef, Owned};

/// A reason why a document is not valid.
#[derive(Clone, Copy)]
pub struct Violation<'a> {
    /// What is wrong.
    pub problem: Problem<'a>,
    /// The node that libucl blames: part of the schema for [`Category::InvalidSchema`], and
    /// otherwise part of the document.
    pub node: NodeRef<'a>,
}

/// libucl's `ucl_schema_error_code`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// A value is of the wrong type.
    TypeMismatch = 1,
    /// The schema itself is at fault.
    InvalidSchema = 2,
    /// A `required` key is absent.
    MissingProperty = 3,
    /// Any other keyword is not met.
    Constraint = 4,
    /// A key that `dependencies` asks for is absent.
    MissingDependency = 5,
    /// There is no verdict.
    Internal = 8,
}

/// The kinds of violation, with what their messages need.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "the message of each, below, says it all")]
pub enum Problem<'a> {
    WrongType {
        found: Kind,
        expected: Kind,
    },
    NotInEnum {
        choices: &'a [Owned],
    },
    TooManyValues {
        limit: i64,
    },
    TooFewValues {
        limit: i64,
    },
    SeveralAlternatives,
    MatchesNot,

    MissingProperty {
        name: &'a [u8],
    },
    MissingDependency {
        name: &'a [u8],
        of: &'a [u8],
    },
    ForbiddenProperty {
        member: NodeRef<'a>,
        declared: Option<NodeRef<'a>>,
    },
    TooManyProperties {
        count: u32,
        limit: i64,
    },
    TooFewProperties {
        count: u32,
        limit: i64,
    },

    ForbiddenItem {
        item: NodeRef<'a>,
    },
    DuplicateItem,
    TooManyItems {
        count: u32,
        limit: i64,
    },
    TooFewItems {
        count: u32,
        limit: i64,
    },

    NotMultiple {
        value: f64,
        divisor: f64,
    },
    TooBig {
        value: f64,
        limit: f64,
    },
    TooSmall {
        value: f64,
        limit: f64,
    },

    TooLong {
        length: u32,
        limit: i64,
    },
    TooShort {
        length: u32,
        limit: i64,
    },
    NoMatch {
        pattern: &'a [u8],
    },

    SchemaNotObject {
        found: Kind,
    },
    BadKeyword {
        keyword: &'static str,
    },
    BadDivisor,
    BadPattern {
        pattern: &'a [u8],
    },
    BadReference {
        reference: &'a [u8],
        flaw: Flaw,
    },
    ReferenceNotString,
    ReferenceLoop {
        reference: &'a [u8],
    },
    ReferenceRefused {
        location: &'a [u8],
    },
    CannotLoad {
        location: &'a [u8],
        reason: &'a dyn fmt::Display,
    },

    Halted(Halt),
    NoValue,
    #[cfg_attr(not(feature = "capi"), expect(dead_code, reason = "it serves C callers"))]
    Panic,
}

/// Why a JSON pointer leads nowhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    MissingKey,
    EmptyStep,
    BadIndex,
    MissingIndex(i64),
    ThroughScalar,
    NoSchema,
}

impl<'a> Problem<'a> {
    /// This problem, blamed on `node`.
    pub(super) fn at(self, node: NodeRef<'a>) -> Violation<'a> {
        Violation { problem: self, node }
    }

    /// Whether it ends even a validation that collects all violations.
    pub(super) fn is_fatal(&self) -> bool {
        matches!(self, Self::ReferenceNotString | Self::ReferenceRefused { .. })
    }

    /// The error code.
    pub fn category(&self) -> Category {
        use Problem::*;
        match self {
            WrongType { .. } => Category::TypeMismatch,
            MissingProperty { .. } => Category::MissingProperty,
            MissingDependency { .. } => Category::MissingDependency,
            SchemaNotObject { .. }
            | BadKeyword { .. }
            | BadDivisor
            | BadPattern { .. }
            | BadReference { .. }
            | ReferenceNotString
            | ReferenceLoop { .. }
            | ReferenceRefused { .. }
            | CannotLoad { .. } => Category::InvalidSchema,
            Halted(_) | NoValue | Panic => Category::Internal,
            _ => Category::Constraint,
        }
    }

    /// Writes the message. Keys and patterns in it keep their bytes, UTF-8 or not.
    pub fn write_to(&self, out: &mut dyn io::Write) -> io::Result<()> {
        use Problem::*;
        let mut join = |parts: &[&[u8]]| parts.iter().try_for_each(|part| out.write_all(part));
        match *self {
            WrongType { found, expected } => {
                write!(out, "Invalid type of {}, expected {}", found.name(), expected.name())
            }
            NotInEnum { .. } => join(&[b"object is not one of enumerated patterns"]),
            TooManyValues { limit } => write!(out, "object has more values than defined: {limit}"),
            TooFewValues { limit } => write!(out, "object has less values than defined: {limit}"),
            SeveralAlternatives => join(&[b"object matches more than one oneOf subschema"]),
            MatchesNot => join(&[b"object matches not subschema"]),

            MissingProperty { name } => join(&[b"object has missing property ", name]),
            MissingDependency { name, of } => {
                join(&[b"dependency ", name, b" is missing for key ", of])
            }
            ForbiddenProperty { member, .. } => {
                join(&[b"object has non-allowed property ", member.key().unwrap_or_default()])
            }
            TooManyProperties { count, limit } => {
                write!(out, "object has too many properties: {count}, maximum is: {}", limit as u32)
            }
            TooFewProperties { count, limit } => {
                let limit = limit as u32;
                write!(out, "object has not enough properties: {count}, minimum is: {limit}")
            }

            ForbiddenItem { .. } => join(&[b"array has undefined item"]),
            DuplicateItem => join(&[b"duplicate values detected while uniqueItems is true"]),
            TooManyItems { count, limit } => {
                write!(out, "array has too many items: {count}, maximum is: {}", limit as u32)
            }
            TooFewItems { count, limit } => {
                write!(out, "array has not enough items: {count}, minimum is: {}", limit as u32)
            }

            NotMultiple { value, divisor } => {
                let rest = remainder(value, divisor);
                write!(out, "number {value:.4} is not multiple of {divisor:.4}, ")?;
                write!(out, "remainder is {rest:.7}")
            }
            TooBig { value, limit } => {
                write!(out, "number is too big: {value:.3}, maximum is: {limit:.3}")
            }
            TooSmall { value, limit } => {
                write!(out, "number is too small: {value:.3}, minimum is: {limit:.3}")
            }

            TooLong { length, limit } => {
                write!(out, "string is too big: {length}, maximum is: {limit}")
            }
            TooShort { length, limit } => {
                write!(out, "string is too short: {length}, minimum is: {limit}")
            }
            NoMatch { pattern } => join(&[b"string doesn't match regexp ", pattern]),

            SchemaNotObject { found } => {
                write!(out, "schema is {} instead of object", found.name())
            }
            BadKeyword { keyword } => write!(out, "{keyword} attribute is invalid in schema"),
            BadDivisor => join(&[b"multipleOf must be greater than zero"]),
            BadPattern { pattern } => join(&[b"cannot compile pattern ", pattern]),
            BadReference { reference, flaw } => {
                join(&[b"reference "])?;
                join(&without_password(reference))?;
                write!(out, " is invalid, {flaw}")
            }
            ReferenceNotString => join(&[b"$ref attribute is invalid in schema"]),
            ReferenceLoop { reference } => {
                join(&[b"cyclic reference: "])?;
                join(&without_password(reference))
            }
            ReferenceRefused { location } => {
                join(&[b"an untrusted schema cannot fetch reference "])?;
                join(&without_password(location))
            }
            CannotLoad { location, reason } => {
                join(&[b"cannot fetch reference "])?;
                join(&without_password(location))?;
                write!(out, ": {reason}")
            }

            Halted(halt) => write!(out, "{halt}"),
            NoValue => join(&[b"there is no object to validate"]),
            Panic => join(&[b"internal error in the validator"]),
        }
    }
}

impl<'a> Violation<'a> {
    /// Where to point a reader: at a key or item that is not allowed, and not at its container.
    pub fn place(&self) -> NodeRef<'a> {
        match self.problem {
            Problem::ForbiddenProperty { member: node, .. }
            | Problem::ForbiddenItem { item: node } => node,
            _ => self.node,
        }
    }
}

impl fmt::Display for Violation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.problem.write_to(&mut Lossy(f)).map_err(|_| fmt::Error)
    }
}

/// Passes bytes on as text, with U+FFFD for what is not UTF-8.
struct Lossy<'w>(&'w mut dyn fmt::Write);

impl io::Write for Lossy<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = bytes.utf8_chunks().try_for_each(|chunk| {
            self.0.write_str(chunk.valid())?;
            self.0.write_str(if chunk.invalid().is_empty() { "" } else { "\u{FFFD}" })
        });
        written.map(|()| bytes.len()).map_err(|_| io::ErrorKind::Other.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl fmt::Debug for Violation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.problem.category())
    }
}

impl std::error::Error for Violation<'_> {}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MissingKey => "missing path component",
            Self::EmptyStep => "empty path component",
            Self::BadIndex => "invalid item number",
            Self::MissingIndex(index) => return write!(f, "item number {index} does not exist"),
            Self::ThroughScalar => "contains primitive object in the path",
            Self::NoSchema => "cannot find specified object",
        })
    }
}
