//! The form in which a schema is evaluated.

use super::number::Number;
use super::pattern::PatternId;
use crate::tree::{Kind, NodeRef, Owned};

/// A subschema's place in its [`Program`](super::compile::Program).
pub type SchemaId = u32;

/// A run of consecutive subschemas or rules.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn get(self, index: usize) -> Option<u32> {
        (self.start..self.end).nth(index)
    }
}

/// What becomes of the keys or items that no other keyword covers.
#[derive(Clone, Copy)]
pub enum Additional {
    Forbidden,
    Checked(SchemaId),
}

/// A set of [`Kind`]s.
#[derive(Clone, Copy)]
pub struct Kinds(u16);

impl Kinds {
    pub const ALL: Self = Self(u16::MAX);
    pub const OBJECT: Self = Self::of(Kind::Object);
    pub const ARRAY: Self = Self::of(Kind::Array);
    pub const STRING: Self = Self::of(Kind::String);
    /// The kinds that numeric limits are for. As in libucl, a time is not among them.
    pub const NUMBER: Self = Self(Self::of(Kind::Int).0 | Self::of(Kind::Float).0);

    pub const fn of(kind: Kind) -> Self {
        Self(1 << kind as u16)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn contains(self, kind: Kind) -> bool {
        self.0 & Self::of(kind).0 != 0
    }
}

/// A [`Test`], and the kinds of value that it is for. The others pass.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    pub kinds: Kinds,
    pub test: Test<'a>,
}

/// One keyword, or one entry of a keyword.
#[derive(Clone, Copy)]
pub enum Test<'a> {
    /// Fails with one of the program's `faults`: the schema is wrong here.
    Fault(u32),
    /// Fails: the rule is for the kinds that `type` leaves out.
    WrongType {
        expected: Kind,
    },
    /// One of the program's `enums`.
    Enum(u32),
    Reference(SchemaId),
    AllOf(Span),
    AnyOf(Span),
    OneOf(Span),
    Not(SchemaId),

    Property {
        key: &'a [u8],
        schema: SchemaId,
    },
    PatternProperty {
        pattern: PatternId,
        schema: SchemaId,
    },
    AdditionalProperties {
        declared: Option<NodeRef<'a>>,
        /// The rules of the same subschema's `patternProperties`.
        patterns: Span,
        rest: Additional,
    },
    Required(&'a [Owned]),
    /// An entry of `dependencies` that lists keys.
    KeyDependency(NodeRef<'a>),
    SchemaDependency {
        key: &'a [u8],
        schema: SchemaId,
    },
    MinProperties(i64),
    MaxProperties(i64),

    Items(SchemaId),
    Tuple(Span),
    AdditionalItems {
        declared: usize,
        rest: Additional,
    },
    UniqueItems,
    MinItems(i64),
    MaxItems(i64),

    MultipleOf(Number),
    Minimum {
        limit: Number,
        exclusive: bool,
    },
    Maximum {
        limit: Number,
        exclusive: bool,
    },

    MinLength(i64),
    MaxLength(i64),
    Pattern {
        pattern: PatternId,
        source: NodeRef<'a>,
    },
}
