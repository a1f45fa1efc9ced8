//! The grammar of UCL text. It tells a [`Receiver`] what it finds, and keeps nothing.
//!
//! There are no tokens ahead of the rules, since what a byte means depends on where it stands.
//! The state is a byte offset and the receiver's stack of open containers; each rule takes an
//! offset, and returns what may come next and where.

pub mod bytes;
mod call;
mod heredoc;
mod key;
mod receiver;
mod section;
mod separator;
pub mod string;
mod top;
mod trivia;
mod value;

pub use receiver::{Form, Key, MacroValue, Macros, Opening, Receiver, Scalar};
pub use top::is_json_number;
pub use trivia::has_stray_quote;

use super::error::Result;
use crate::tree::Kind;

/// What may come next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Expect {
    /// The start of a document.
    #[default]
    Top,
    /// A key, a macro or the end of an object.
    Member,
    /// A value or the end of an array.
    Element,
    /// What parts one value from the next.
    Separator,
    /// The value of a key with which a text has ended.
    LateValue,
    /// Nothing more from this text: the top container has closed.
    Nothing,
}

impl Expect {
    /// What a container of this kind takes.
    #[inline(always)]
    pub fn entry_of(container: Option<Kind>) -> Self {
        if container == Some(Kind::Array) { Self::Element } else { Self::Member }
    }
}

/// What to read next, and where.
pub type Step = Result<(Expect, usize)>;

/// Reads one text for a receiver.
pub struct Reader<'i, R> {
    pub input: &'i [u8],
    pub receiver: R,
    sections: section::Lookahead,
    /// Whether a comment with an odd quote has been met; see [`Self::comment_end`].
    comments_ignore_quotes: bool,
}

impl<'i, R: Receiver<'i>> Reader<'i, R> {
    #[inline(always)]
    pub fn new(input: &'i [u8], receiver: R) -> Self {
        let sections = section::Lookahead::default();
        Self { input, receiver, sections, comments_ignore_quotes: false }
    }

    /// Applies the rule for `expect` at `at`. An error has an offset.
    #[inline(always)]
    pub fn step(&mut self, expect: Expect, at: usize) -> Step {
        let step = match expect {
            Expect::Top => self.top(at),
            Expect::Member => self.member(at),
            Expect::Element => self.value(false, at),
            Expect::LateValue => self.value(true, at),
            Expect::Separator => self.separator(at),
            Expect::Nothing => Ok((expect, at)),
        };
        step.map_err(|error| error.at(at))
    }

    /// What the innermost container takes.
    #[inline(always)]
    pub fn expect_entry(&self) -> Expect {
        Expect::entry_of(self.receiver.innermost().map(|(kind, _)| kind))
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> Option<u8> {
        self.input.get(at).copied()
    }
}
