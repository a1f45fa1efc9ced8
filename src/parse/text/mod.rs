//! Filling a document from UCL text: the grammar's receiver, and a quick path past it.

mod call;
mod convert;
mod key;
mod number;
mod plain_number;
mod quick;
mod receive;
mod scalar;

pub use convert::{Conversions, convert};
pub use scalar::{check_range, is_literal};

use super::document::Size;
use super::error::{Error, ErrorKind, Position, Result};
use super::grammar::{Expect, Opening, Reader, Step};
use super::parser::Parser;
use super::settings::{Duplicates, Options};
use crate::sys::{Buffer, TryPush};
use crate::tree::{Flags, NodeRef};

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

impl Carried {
    /// Whether no chunk has put anything in the tree.
    pub fn is_fresh(&self) -> bool {
        self.expect == Expect::Top
    }

    /// Notes that an inserted text has left another container innermost.
    pub fn resume_in(&mut self, container: Option<NodeRef<'_>>) {
        self.expect = Expect::entry_of(container.map(NodeRef::kind));
    }

    /// Notes that a binary chunk makes the tree, and leaves nothing open.
    pub fn finish(&mut self) {
        self.expect = Expect::Member;
    }
}

/// Adds what the grammar finds to a parser's document, and runs the macros.
struct Filler<'p, 'i> {
    parser: &'p mut Parser,
    input: &'i [u8],
    role: Role,
    /// The key that waits for its value.
    key: Option<key::Waiting<'i>>,
    scratch: Scratch,
    outer_brace: Option<OuterBrace>,
    copies: Copies,
}

/// Whether libucl would copy even the keys, and the strings, that stand for themselves.
#[derive(Clone, Copy)]
struct Copies {
    keys: bool,
    strings: bool,
}

impl Copies {
    fn under(options: Options) -> Self {
        let strings = !options.contains(Options::ZERO_COPY);
        Self { keys: strings || options.contains(Options::LOWERCASE_KEYS), strings }
    }

    /// What the limits count for a key of `len` bytes as written.
    #[inline(always)]
    fn key_size(self, len: usize, has_escape: bool) -> Size {
        Size::of_key(len, self.keys || has_escape)
    }

    /// The same for a string.
    #[inline(always)]
    fn string_size(self, len: usize, may_change: bool) -> Size {
        Size::of_string(len, self.strings || may_change)
    }
}

/// Room for text that differs from its source.
#[derive(Default)]
struct Scratch {
    key: Buffer,
    unescaped: Buffer,
    expanded: Buffer,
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
    let filler = Filler {
        input,
        role,
        key: None,
        scratch: Scratch::default(),
        outer_brace: None,
        copies: Copies::under(parser.options),
        parser,
    };
    let mut reader = Reader::new(input, filler);
    let (expect, end) = reader.run(first)?;
    if !role.is_guest() {
        reader.receiver.parser.carried.expect =
            if expect == Expect::Nothing { Expect::Separator } else { expect };
    }
    if expect != Expect::Nothing {
        reader.receiver.finish()?;
    }
    Ok(end)
}

impl<'i> Reader<'i, Filler<'_, 'i>> {
    #[inline(never)]
    fn run(&mut self, mut expect: Expect) -> Step {
        let mut scratch = quick::Scratch::default();
        let mut at = 0;
        loop {
            (expect, at) = self.quickly(expect, at, &mut scratch)?;
            (expect, at) = match expect {
                _ if at >= self.input.len() => break,
                Expect::Member => self.step(Expect::Member, at)?,
                Expect::Element => self.step(Expect::Element, at)?,
                Expect::Top => self.start(at)?,
                Expect::LateValue => self.late_value(at).map_err(|error| error.at(at))?,
                // Separators have all been read by now.
                Expect::Separator | Expect::Nothing => break,
            };
        }
        Ok((expect, at))
    }

    #[inline(never)]
    fn start(&mut self, at: usize) -> Step {
        let next = self.step(Expect::Top, at)?;
        let top = self.receiver.parser.document.tree.mark().map(|frame| frame.opening);
        if top == Some(Opening::Implicit) && !self.receiver.role.is_guest() {
            self.receiver.parser.carried.top_line = self.first_line(at);
        }
        Ok(next)
    }
}

impl Filler<'_, '_> {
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
}
