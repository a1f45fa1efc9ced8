//! The text of one file as a tree that loses nothing.
//!
//! The parser's own [grammar](crate::parse::grammar) reports to a [`Builder`], so the two cannot
//! disagree on where anything starts or ends. No macro is run, and no variable replaced.

#![forbid(unsafe_code)]

mod build;
mod habits;
mod node;
mod recover;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use build::Builder;
use node::Record;
pub use node::{Node, Part, has_line_end};

use crate::Error;
use crate::parse::encoding::{self, Encoding};
use crate::parse::{self, Origins, Syntax, template};
use crate::sys::AllocError;

/// One file as it is written: every byte, with its comments, macros, variables and spellings.
///
/// It stands for broken text too, since it goes on after an error.
///
/// ```
/// use ucl::{Indent, SyntaxTree};
///
/// let tree = SyntaxTree::parse("pool{\n".as_bytes())?;
/// assert_eq!(tree.errors()[0].to_string(), "1:5: invalid character in a key");
/// assert_eq!(tree.to_bytes(), b"pool{\n");
///
/// let tree = SyntaxTree::parse("pool {\ntimeout=10min # long\n}".as_bytes())?;
/// assert_eq!(tree.format(Indent::Spaces(2))?, b"pool {\n  timeout = 10min # long\n}\n");
/// # Ok::<(), ucl::Error>(())
/// ```
pub struct SyntaxTree<'a> {
    /// Without a byte order mark, and as UTF-8 if it was UTF-16.
    text: Cow<'a, [u8]>,
    encoding: Encoding,
    /// In the order in which they start. The first is the file.
    records: Vec<Record>,
    errors: Vec<Error>,
    /// The same as the grammar gave them.
    faults: Vec<parse::Error>,
    name: Option<PathBuf>,
    has_templates: bool,
}

impl<'a> SyntaxTree<'a> {
    /// The tree of `input`. It fails only for UTF-16 that is not well formed, and for 4 GiB or
    /// more; any other fault is among its [`errors`](Self::errors).
    pub fn parse(input: &'a [u8]) -> Result<Self, Error> {
        Self::named(input, None)
    }

    /// The same, with errors that name `path`.
    pub fn parse_as_file(input: &'a [u8], path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::named(input, Some(path.as_ref()))
    }

    /// The tree of the same text, in which [templates](crate::Parser::templates) are left as they
    /// are: `{= =}` counts as part of a word or a string, and any other as a comment.
    pub fn with_templates(self) -> Result<Self, Error> {
        Self::read(self.text, self.encoding, self.name.as_deref(), true)
    }

    /// Every fault of syntax, in the order of the text. What a macro or a value means is not
    /// looked at, so an unknown macro or a number out of range is none.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The input again.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.encode(self.text.to_vec())
    }

    fn named(input: &'a [u8], name: Option<&Path>) -> Result<Self, Error> {
        let text = match encoding::decode(input) {
            Ok(text) => text,
            Err(fault) => return Err(describe(&[fault], name, input)?.remove(0)),
        };
        Self::read(text, Encoding::of(input), name, false)
    }

    /// The tree of a text that is decoded already.
    pub(crate) fn read(
        text: Cow<'a, [u8]>,
        encoding: Encoding,
        name: Option<&Path>,
        has_templates: bool,
    ) -> Result<Self, Error> {
        if u32::try_from(text.len()).is_err() {
            return Err(Error::from_alloc(AllocError::TooLarge));
        }
        let masked = has_templates.then(|| template::mask(&text));
        let seen = masked.as_deref().unwrap_or(&text);
        let read = recover::read(seen, Builder::new(seen));
        let (records, mut faults) = read.map_err(|fault| Error::from_parser(&fault, None))?;
        if !faults.is_empty() && encoding::resembles_utf16(&text) {
            faults = vec![parse::Error::from(parse::ErrorKind::Syntax(Syntax::Utf16WithoutMark))];
        }
        let (errors, name) = (describe(&faults, name, &text)?, name.map(Into::into));
        Ok(Self { text, encoding, records, errors, faults, name, has_templates })
    }

    pub(crate) fn text(&self) -> &[u8] {
        &self.text
    }

    pub(crate) fn faults(&self) -> &[parse::Error] {
        &self.faults
    }

    /// The tree of another text, read in the same way.
    pub(crate) fn of_other<'o>(&self, text: &'o [u8]) -> Result<SyntaxTree<'o>, Error> {
        SyntaxTree::read(text.into(), self.encoding, None, self.has_templates)
    }

    /// Another text in this one's encoding.
    pub(crate) fn encode(&self, text: Vec<u8>) -> Vec<u8> {
        self.encoding.encode(text)
    }
}

/// Gives each fault its place in `text`.
fn describe(
    faults: &[parse::Error],
    name: Option<&Path>,
    text: &[u8],
) -> Result<Vec<Error>, Error> {
    if faults.is_empty() {
        return Ok(Vec::new());
    }
    let origins =
        Arc::new(Origins::of_text(name.map(Into::into), text).map_err(Error::from_alloc)?);
    let describe = |fault: &parse::Error| {
        Error::at_offset(fault.kind(), &origins, fault.offset().unwrap_or(0))
    };
    Ok(faults.iter().map(describe).collect())
}

impl fmt::Debug for SyntaxTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.nodes()).finish()
    }
}
