//! The text of a recorded input, and places in it.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;

use crate::parse::error::Position;
use crate::sys::{AllocError, TryPush, try_concat};

/// How many bytes lie between two of [`Source::characters`].
const STRIDE: usize = 256;

/// One input: a chunk, a file or an include.
#[derive(Debug)]
pub struct Source {
    /// Its path or URL. Text that a macro's handler inserts has none.
    pub name: Option<PathBuf>,
    /// What was read: without a byte order mark, and as UTF-8 if it was UTF-16.
    pub text: Vec<u8>,
    /// The macro that brought it in.
    pub included_from: Option<Place>,
    line_starts: Vec<usize>,
    /// Offsets, each with the characters before it. They keep a column on a long line cheap.
    characters: OnceLock<Vec<(usize, usize)>>,
}

impl Source {
    pub(super) fn new(
        name: Option<PathBuf>,
        input: &[u8],
        included_from: Option<Place>,
    ) -> Result<Self, AllocError> {
        let (text, mut line_starts) = (try_concat(&[input])?, Vec::new());
        memchr::memchr_iter(b'\n', input).try_for_each(|end| line_starts.try_push(end + 1))?;
        Ok(Self { name, text, included_from, line_starts, characters: OnceLock::new() })
    }

    /// How many characters, and bytes that are not UTF-8, come before `offset`.
    pub fn characters_before(&self, offset: usize) -> usize {
        let marks = self.characters.get_or_init(|| {
            let is_inside = |at: usize| self.text.get(at).is_some_and(|byte| byte & 0xc0 == 0x80);
            let (mut marks, mut last) = (vec![(0, 0)], (0, 0));
            for near in (STRIDE..self.text.len()).step_by(STRIDE) {
                let at = (near..near + 3).find(|&at| !is_inside(at)).unwrap_or(near + 3);
                last = (at, last.1 + characters(&self.text[last.0..at]));
                marks.push(last);
            }
            marks
        });
        let (at, count) = marks[marks.partition_point(|&(at, _)| at <= offset) - 1];
        count + characters(&self.text[at..offset])
    }

    /// The line and column of `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let earlier = self.line_starts.partition_point(|&start| start <= offset);
        let start = earlier.checked_sub(1).map_or(0, |line| self.line_starts[line]);
        Position { line: earlier + 1, column: offset - start, offset }
    }
}

/// Some bytes of a [`Source`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The index in [`Origins::sources`](super::Origins::sources).
    pub source: usize,
    /// The bytes in its text.
    pub span: Range<usize>,
}

fn characters(text: &[u8]) -> usize {
    text.utf8_chunks().map(|it| it.valid().chars().count() + it.invalid().len()).sum()
}
