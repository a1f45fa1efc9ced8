//! Between offsets in a text and the lines and columns of the protocol.

use std::cell::Cell;
use std::ops::Range;

use serde_json::{Value, json};

/// What a column counts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Columns {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Columns {
    pub fn named(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|it| it.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    /// How many a byte of UTF-8 adds. The first of a character counts for all of it.
    fn width(self, byte: u8) -> usize {
        match (self, byte) {
            (Self::Utf8, _) => 1,
            (_, 0x80..0xc0) => 0,
            (Self::Utf16, 0xf0..) => 2,
            _ => 1,
        }
    }
}

pub struct Lines<'t> {
    text: &'t [u8],
    columns: Columns,
    starts: Vec<usize>,
    /// The last offset that was asked for, and its column. It keeps a long line cheap.
    last: Cell<(usize, usize)>,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t [u8], columns: Columns) -> Self {
        let ends =
            memchr::memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n"));
        let starts = [0].into_iter().chain(ends.map(|end| end + 1)).collect();
        Self { text, columns, starts, last: Cell::default() }
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a line, without its end.
    pub fn span_of(&self, line: usize) -> Range<usize> {
        let Some(&start) = self.starts.get(line) else { return self.text.len()..self.text.len() };
        let whole =
            &self.text[start..self.starts.get(line + 1).copied().unwrap_or(self.text.len())];
        start
            ..start + whole.len() - whole.iter().rev().take_while(|it| b"\r\n".contains(it)).count()
    }

    pub fn column_of(&self, offset: usize) -> usize {
        let width = |span: Range<usize>| {
            self.text[span].iter().map(|&it| self.columns.width(it)).sum::<usize>()
        };
        let line = self.line_of(offset);
        let column = match self.last.get() {
            (last, _) if self.line_of(last) != line => width(self.starts[line]..offset),
            (last, column) if last <= offset => column + width(last..offset),
            (last, column) => column - width(offset..last),
        };
        self.last.set((offset, column));
        column
    }

    pub fn range(&self, span: Range<usize>) -> Value {
        let position =
            |offset| json!({ "line": self.line_of(offset), "character": self.column_of(offset) });
        json!({ "start": position(span.start), "end": position(span.end) })
    }

    /// The start of the character at a position, or else the end of its line.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let number = |name: &str| usize::try_from(position[name].as_u64()?).ok();
        let (line, wanted, mut column) = (self.span_of(number("line")?), number("character")?, 0);
        let found = line.clone().find(|&at| {
            let is_reached = column >= wanted && self.text[at] & 0xc0 != 0x80;
            column += self.columns.width(self.text[at]);
            is_reached
        });
        Some(found.unwrap_or(line.end))
    }

    pub fn span(&self, range: &Value) -> Option<Range<usize>> {
        let (start, end) = (self.offset(&range["start"])?, self.offset(&range["end"])?);
        Some(start..end.max(start))
    }
}
