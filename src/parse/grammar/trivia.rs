//! Comments, and the white space around them.

use super::bytes::{skip_spaces, starts_comment};
use super::{Reader, Receiver};
use crate::parse::error::{Result, Syntax};

impl<'i, R: Receiver<'i>> Reader<'i, R> {
    /// Passes white space and comments.
    #[inline(never)]
    pub(super) fn trivia(&mut self, mut at: usize) -> Result<usize> {
        loop {
            at = skip_spaces(self.input, at);
            if !starts_comment(self.input, at) {
                return Ok(at);
            }
            at = self.comment(at)?;
        }
    }

    /// Passes the comment at `start`. A `#` comment takes its line feed with it.
    #[inline(never)]
    pub(super) fn comment(&mut self, start: usize) -> Result<usize> {
        let end = self
            .comment_end(start)
            .ok_or_else(|| Syntax::UnfinishedComment.at(self.input.len()))?;
        self.receiver.comment(start..end)?;
        Ok(end + usize::from(self.input[start] == b'#' && end < self.input.len()))
    }

    /// The next byte that is neither white space nor comment, without reporting any.
    pub(super) fn peek_past_trivia(&mut self, mut at: usize) -> usize {
        loop {
            at = skip_spaces(self.input, at);
            if !starts_comment(self.input, at) {
                return at;
            }
            let Some(end) = self.comment_end(at) else { return at };
            at = end;
        }
    }

    /// The end of the comment at `start`, if it has one.
    ///
    /// Double quotes hide comment marks, as in libucl. If that leaves a comment without an end,
    /// the quote was only an inch sign: it and all later comments are read without the rule,
    /// which also keeps many such comments from each costing a pass over the rest.
    #[inline]
    pub(super) fn comment_end(&mut self, start: usize) -> Option<usize> {
        let input = self.input;
        if input[start] == b'#' {
            return Some(memchr::memchr(b'\n', &input[start..]).map_or(input.len(), |n| start + n));
        }
        if !self.comments_ignore_quotes
            && let Some(end) = block_comment_end(input, start, b'"')
        {
            return Some(end);
        }
        self.comments_ignore_quotes = true;
        block_comment_end(input, start, b'*')
    }
}

/// Whether `comment` is a block comment only because its quotes were ignored. Before other
/// text, they could hide its end after all.
pub fn has_stray_quote(comment: &[u8]) -> bool {
    let is_whole = |quote| block_comment_end(comment, 0, quote) == Some(comment.len());
    comment.starts_with(b"/*") && !is_whole(b'"') && is_whole(b'*')
}

/// `quote` is `"`, or a comment mark if quotes mean nothing.
fn block_comment_end(input: &[u8], start: usize, quote: u8) -> Option<usize> {
    let (mut at, mut depth, mut quoted) = (start + 2, 1_usize, false);
    while depth > 0 {
        at += memchr::memchr3(b'*', b'/', quote, &input[at..])?;
        match input[at..] {
            [b'"', ..] => quoted ^= input[at - 1] != b'\\',
            [b'*', b'/', ..] if !quoted => (at, depth) = (at + 1, depth - 1),
            [b'/', b'*', ..] if !quoted => (at, depth) = (at + 1, depth + 1),
            _ => {}
        }
        at += 1;
    }
    Some(at)
}
