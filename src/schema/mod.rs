//! Validation by JSON Schema, draft 4, with libucl's `minValues` and `maxValues`.
//!
//! A call turns each subschema into a flat list of [rules](rule) when it first reaches it, and
//! [evaluates](evaluate) those over an explicit stack. So nothing recurses, and a part of the
//! schema that the document never reaches costs nothing. All work is paid from one
//! [budget], which bounds the time and memory that any schema can take.

#![forbid(unsafe_code)]

mod budget;
mod compile;
mod documents;
mod equality;
mod evaluate;
mod keywords;
mod number;
mod pattern;
mod pointer;
mod reference;
mod rule;
mod subschemas;
#[cfg(test)]
mod tests;
mod uri;
mod violation;

pub use budget::Halt;
pub use subschemas::patterns_with_digit_escape;
pub use violation::{Category, Problem, Violation};

use self::documents::Documents;
use self::evaluate::Evaluation;
#[cfg(feature = "capi")]
use crate::tree::Owned;
use crate::tree::{Flags, NodeRef};

/// What a validation may touch and spend.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// `$ref` reads no file or URL, and the limits are tighter.
    pub untrusted: bool,
    /// The steps allowed for a small document, in place of the default. A larger document
    /// gets more in proportion.
    pub work_limit: Option<u64>,
}

/// A schema, with what its references may lead to.
pub struct Validator<'s> {
    schema: NodeRef<'s>,
    root: NodeRef<'s>,
    location: &'s [u8],
    known: Option<NodeRef<'s>>,
    options: Options,
    /// How many values a key may have beyond its `maxValues`. libucl allows one.
    spare_values: i64,
    documents: Documents,
}

impl<'s> Validator<'s> {
    /// A validator for `schema`, which is its own root.
    pub fn new(schema: NodeRef<'s>, options: Options) -> Self {
        let documents = Documents::default();
        Self {
            schema,
            root: schema,
            location: b"",
            known: None,
            options,
            spare_values: 1,
            documents,
        }
    }

    /// Makes `root` the document that `#` stands for.
    #[cfg(feature = "capi")]
    pub fn with_root(self, root: NodeRef<'s>) -> Self {
        Self { root, ..self }
    }

    /// Gives the path or URL of the root, from which relative references start.
    pub fn with_location(self, location: &'s [u8]) -> Self {
        Self { location, ..self }
    }

    /// Whether references make no connection.
    pub fn offline(mut self, is_offline: bool) -> Self {
        self.documents.is_offline = is_offline;
        self
    }

    /// Whether `maxValues` means what it says.
    pub fn counting_exactly(self, is_exact: bool) -> Self {
        Self { spare_values: i64::from(!is_exact), ..self }
    }

    /// Gives an object of other schemas by path or URL, which then need no loading.
    #[cfg(feature = "capi")]
    pub fn with_known(self, known: Option<NodeRef<'s>>) -> Self {
        Self { known, ..self }
    }

    /// Checks `value` and the later values of its key, up to the first violation.
    pub fn validate<'a>(&'a self, value: NodeRef<'a>) -> Result<(), Violation<'a>> {
        Evaluation::run(self, value, None)
    }

    /// Every violation, in the order they were found. One that ends the validation comes last.
    pub fn violations<'a>(&'a self, value: NodeRef<'a>) -> impl Iterator<Item = Violation<'a>> {
        let mut all = Vec::new();
        let outcome = Evaluation::run(self, value, Some(&mut all));
        all.into_iter().chain(outcome.err())
    }

    /// The schemas that references have loaded, each with its path or URL.
    #[cfg(feature = "capi")]
    pub fn into_loaded(self) -> impl Iterator<Item = (Vec<u8>, Owned)> + use<> {
        self.documents.into_loaded()
    }
}

/// The bytes of a string that is not binary. As in libucl, no other is a name or fits a pattern.
fn text_of(node: NodeRef<'_>) -> Option<&[u8]> {
    node.as_bytes().filter(|_| !node.flags().contains(Flags::BINARY))
}
