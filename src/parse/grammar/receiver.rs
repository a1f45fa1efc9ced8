//! What the grammar reports, in the order of the text.

use std::ops::Range;

use super::heredoc::Heredoc;
use super::string::{Quoted, Unquoted};
use crate::parse::error::Result;
use crate::parse::notes::WarningKind;
use crate::tree::Kind;

/// How a container began, which decides what may end it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    /// With `{` or `[`, or in a binary format.
    Brace,
    /// As the `a` in `a b { }`. It ends with the container inside it.
    Section,
    /// With nothing: the top of a text, or the `key` of an include.
    Implicit,
}

/// A key as it is written.
pub struct Key {
    /// With its quotes.
    pub span: Range<usize>,
    pub is_quoted: bool,
    pub has_escape: bool,
}

/// A scalar as it is written.
pub struct Scalar<'i> {
    /// With its quotes or tags.
    pub span: Range<usize>,
    pub form: Form<'i>,
}

/// The ways to write a scalar.
pub enum Form<'i> {
    DoubleQuoted(Quoted),
    SingleQuoted,
    Heredoc(Heredoc<'i>),
    /// A number, a word such as `true`, or else a string.
    Bare(Unquoted<'i>),
}

/// The value of a macro. Its escapes are never replaced.
pub struct MacroValue {
    /// With its quotes or braces.
    pub span: Range<usize>,
    pub text: Range<usize>,
}

/// What a dot means where a key could start.
pub enum Macros {
    Called,
    /// A macro is passed over as a whole.
    Skipped,
    Refused,
}

/// Makes something of a text. Whatever fails here ends the rule that reported it.
///
/// Signs, separators and white space are not reported: they are all that lies between the rest.
pub trait Receiver<'i> {
    /// What is kept of a macro while it is being read.
    type Call;

    /// The innermost container that is open.
    fn innermost(&self) -> Option<(Kind, Opening)>;

    /// The line on which that began, for a message.
    fn innermost_line(&mut self) -> usize;

    /// Whether the whole text may be one JSON scalar.
    fn takes_lone_scalar(&self) -> bool;

    /// It is one.
    fn lone_scalar(&mut self, scalar: Scalar<'i>) -> Result<()>;

    /// Opens the top container. One without a brace starts at its first entry.
    fn top(&mut self, kind: Kind, opening: Opening, at: usize) -> Result<()>;

    /// A comment, without the line feed that ends it.
    fn comment(&mut self, span: Range<usize>) -> Result<()>;

    /// The key of the next value.
    fn key(&mut self, key: Key) -> Result<()>;

    /// The key and its sign are complete, and end at `at`.
    fn value_follows(&mut self, at: usize) -> Result<()>;

    /// The value of the last key, or an element.
    fn scalar(&mut self, scalar: Scalar<'i>) -> Result<()>;

    /// The text ends before the value of the last key.
    fn no_value(&mut self) -> Result<()>;

    /// Opens a container, which is the value of the last key, or an element.
    fn open(&mut self, kind: Kind, opening: Opening, at: usize) -> Result<()>;

    /// Closes the innermost container, by the mark at `at`.
    fn close(&mut self, at: usize) -> Result<()>;

    /// Takes a `}` as the outer brace of an included file, if one is open.
    fn close_guest(&mut self) -> Result<bool> {
        Ok(false)
    }

    fn macros(&self) -> Macros;

    /// Begins a macro. The span has its dot.
    fn macro_name(&mut self, span: Range<usize>) -> Result<Self::Call>;

    /// Its arguments, with their parentheses.
    fn macro_arguments(&mut self, call: &mut Self::Call, span: Range<usize>) -> Result<()>;

    /// Ends a macro, and returns the offset to go on from: `next`, unless the macro reads on.
    fn macro_value(&mut self, call: Self::Call, value: MacroValue, next: usize) -> Result<usize>;

    /// The text ends in or after the name of a macro.
    fn macro_cut_short(&mut self) -> Result<()>;

    /// A macro that is [skipped](Macros::Skipped).
    fn macro_skipped(&mut self, _span: Range<usize>, _name: &[u8]) -> Result<()> {
        Ok(())
    }

    /// Whether it is worth looking for what is doubtful.
    fn wants_warnings(&self) -> bool {
        false
    }

    fn warn(&mut self, _span: Range<usize>, _kind: WarningKind) -> Result<()> {
        Ok(())
    }
}
