//! Lines and columns. Readers track only an offset; these are worked out on demand.

/// A place in a text, counted as libucl counts it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The number of bytes before it on its line.
    pub column: usize,
    /// The number of bytes before it in the text.
    pub offset: usize,
}

impl Position {
    /// The start of a text.
    pub const START: Self = Self { line: 1, column: 0, offset: 0 };

    /// The position of `offset` in `text`. Going forwards from `self` reads only what lies
    /// between, so asking again and again stays linear.
    #[inline]
    pub fn seek(self, text: &[u8], offset: usize) -> Self {
        let offset = offset.min(text.len());
        let from = if self.offset <= offset { self } else { Self::START };
        let passed = &text[from.offset..offset];
        if passed.is_empty() {
            return from;
        }
        match memchr::memrchr(b'\n', passed) {
            None => Self { line: from.line, column: from.column + passed.len(), offset },
            Some(last) => Self {
                line: from.line + memchr::memchr_iter(b'\n', passed).count(),
                column: passed.len() - last - 1,
                offset,
            },
        }
    }
}
