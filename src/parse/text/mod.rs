//! The reader of UCL text.
//!
//! It is one loop over what may come next. Its only state is a byte offset and the document's
//! stack of open containers; each step takes an offset and returns the next.

mod bytes;
mod call;
mod convert;
mod heredoc;
mod key;
mod number;
mod plain_number;
mod quick;
mod section;
mod separator;
mod string;
mod top;
mod trivia;
mod value;

pub use convert::{Conversions, convert};
pub use trivia::has_stray_quote;

use super::document::{Frame, Opening, Size};
use super::error::{Error, ErrorKind, Position, Result};
use super::parser::{Parser, Scope};
use super::settings::{Duplicates, Options};
use crate::sys::{Buffer, TryPush};
use crate::tree::{Flags, Kind, NodeRef};

/// What a text is to its parser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It carries on where the last chunk stopped.
    Chunk,
    /// It is an included file: a guest, which is a document of its own that fills the innermost
    /// object.
    Include,
    /// It is a guest that the caller inserts.
    Insert,
    /// It is the arguments of a macro.
    Arguments,
}

impl Role {
    pub fn is_guest(self) -> bool {
        matches!(self, Self::Include | Self::Insert)
    }
}

/// What may come next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Expect {
    /// The start of a document.
    #[default]
    Top,
    /// A key, a macro or the end of an object.
    Member,
    /// A value or the end of an array.
    Element,
    /// What parts one value from the next.
    Separator,
    /// The value of a key that ended the last chunk.
    LateValue,
    /// Nothing more from this text: the top container has closed.
    Nothing,
}

/// What one chunk leaves for the next.
#[derive(Default)]
pub struct Carried {
    expect: Expect,
    key_without_value: Vec<u8>,
    its_flags: Flags,
    its_priority: u8,
    its_strategy: Duplicates,
    /// The line on which a top object without braces began.
    top_line: usize,
}

impl Expect {
    /// What `container` takes.
    fn entry_of(container: Option<NodeRef<'_>>) -> Self {
        match container {
            Some(container) if container.kind() == Kind::Array => Self::Element,
            _ => Self::Member,
        }
    }
}

impl Carried {
    /// Whether no chunk has put anything in the tree.
    pub fn is_fresh(&self) -> bool {
        self.expect == Expect::Top
    }

    /// Notes that an inserted text has left another container innermost.
    pub fn resume_in(&mut self, container: Option<NodeRef<'_>>) {
        self.expect = Expect::entry_of(container);
    }

    /// Notes that a binary chunk makes the tree, and leaves nothing open.
    pub fn finish(&mut self) {
        self.expect = Expect::Member;
    }
}

/// What to read next, and where.
type Step = Result<(Expect, usize)>;

/// Room for text that differs from its source.
#[derive(Default)]
struct Scratch {
    key: Buffer,
    value: ValueScratch,
}

#[derive(Default)]
struct ValueScratch {
    unescaped: Buffer,
    expanded: Buffer,
}

struct Reader<'p, 'i> {
    parser: &'p mut Parser,
    input: &'i [u8],
    role: Role,
    sections: section::Lookahead,
    /// Whether a comment with an odd quote has been met; see [`Self::comment_end`].
    comments_ignore_quotes: bool,
    outer_brace: Option<OuterBrace>,
    /// Whether libucl would copy even the keys, and the strings, that stand for themselves.
    copies_keys: bool,
    copies_strings: bool,
}

/// The `{` that starts a guest.
struct OuterBrace {
    offset: usize,
    /// The depth of the container that it fills, and how many such braces that has with it.
    depth: usize,
    count: u32,
}

/// Reads `input` into the parser's document, and returns the offset at which it stopped.
pub fn read(parser: &mut Parser, input: &[u8], role: Role) -> Result<usize> {
    let first = if role == Role::Chunk { parser.carried.expect } else { Expect::Top };
    let copies_strings = !parser.options.contains(Options::ZERO_COPY);
    let mut reader = Reader {
        input,
        role,
        sections: section::Lookahead::default(),
        comments_ignore_quotes: false,
        outer_brace: None,
        copies_keys: copies_strings || parser.options.contains(Options::LOWERCASE_KEYS),
        copies_strings,
        parser,
    };
    let (expect, end) = reader.run(first)?;
    if !role.is_guest() {
        reader.parser.carried.expect =
            if expect == Expect::Nothing { Expect::Separator } else { expect };
    }
    if expect != Expect::Nothing {
        reader.finish()?;
    }
    Ok(end)
}

impl Reader<'_, '_> {
    #[inline(never)]
    fn run(&mut self, mut expect: Expect) -> Step {
        let mut scratch = Scratch::default();
        let mut at = 0;
        loop {
            (expect, at) = self.quickly(expect, at, &mut scratch)?;
            let step = match expect {
                _ if at >= self.input.len() => break,
                Expect::Member => self.member(at, &mut scratch),
                Expect::Element => self.value(None, at, &mut scratch.value),
                Expect::Top => self.top(at, &mut scratch.value),
                Expect::LateValue => self.late_value(at, &mut scratch.value),
                // Separators have all been read by now.
                Expect::Separator | Expect::Nothing => break,
            };
            (expect, at) = step.map_err(|error| error.at(at))?;
        }
        Ok((expect, at))
    }

    /// Checks that the text has closed what it opened.
    fn finish(&mut self) -> Result<()> {
        if let Some(comments) = self.parser.document.comments() {
            comments.flush()?;
        }
        let (tree, number) = (&self.parser.document.tree, self.parser.chunk.number);
        let mut lines = Vec::new();
        for (_, frame) in tree.frames().take_while(|(_, frame)| frame.chunk == number) {
            if frame.opening == Opening::Brace || frame.guest_braces > 0 {
                lines.try_push(frame.offset)?;
            }
        }
        if let Some(brace) = &self.outer_brace
            && let Some(inside) = tree.depth().checked_sub(brace.depth)
            && tree.frames().nth(inside).is_some_and(|(_, frame)| frame.guest_braces >= brace.count)
        {
            lines.try_push(brace.offset)?;
        }
        let Some(&innermost) = lines.first() else { return Ok(()) };
        let mut position = Position::START;
        for offset in lines.iter_mut().rev() {
            position = position.seek(self.input, *offset);
            *offset = position.line;
        }
        Err(Error::from(ErrorKind::UnclosedBraces { lines, innermost }).at(self.input.len()))
    }

    /// What the innermost container takes.
    fn expect_entry(&self) -> Expect {
        Expect::entry_of(self.parser.document.tree.innermost())
    }

    /// What the limits count for a key of `len` bytes as written.
    #[inline(always)]
    fn key_size(&self, len: usize, has_escape: bool) -> Size {
        Size::of_key(len, self.copies_keys || has_escape)
    }

    /// The same for a string.
    #[inline(always)]
    fn string_size(&self, len: usize, has_escape: bool, has_dollar: bool) -> Size {
        let may_change = has_escape || has_dollar && !self.parser.variables.is_empty();
        Size::of_string(len, self.copies_strings || may_change)
    }

    #[inline(always)]
    fn frame(&self, opening: Opening, offset: usize) -> Frame {
        Frame { opening, chunk: self.parser.chunk.number, offset, guest_braces: 0 }
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> Option<u8> {
        self.input.get(at).copied()
    }

    fn scope(&mut self, offset: usize) -> Scope<'_> {
        Scope { parser: self.parser, input: Some(self.input), offset }
    }
}
