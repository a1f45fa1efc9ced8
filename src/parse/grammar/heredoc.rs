//! `<<TAG`, some lines, and `TAG`.

use super::string::without_crlf;
use crate::parse::error::{Result, Syntax};
use crate::sys::Buffer;

pub struct Heredoc<'a> {
    body: &'a [u8],
    /// Whether its first line ended in CRLF, which then counts as a line feed throughout.
    crlf: bool,
    /// The offset after the closing tag.
    pub end: usize,
}

/// The heredoc at `start`. Anything else that starts with `<` is a string without quotes.
pub fn read(input: &[u8], start: usize) -> Result<Option<Heredoc<'_>>> {
    let Some(rest) = input[start..].strip_prefix(b"<<").filter(|rest| rest.len() > 1) else {
        return Ok(None);
    };
    let (tag, rest) = rest.split_at(rest.iter().take_while(|b| b.is_ascii_uppercase()).count());
    let (lines, crlf) = match rest {
        [b'\n', lines @ ..] => (lines, false),
        [b'\r', b'\n', lines @ ..] => (lines, true),
        [] => return Err(Syntax::UnfinishedHeredoc.at(start)),
        _ => return Ok(None),
    };
    for line_feed in memchr::memchr_iter(b'\n', lines) {
        let rest = &lines[line_feed + 1..];
        // libucl's message points at the first line that is too near the end to hold the tag.
        if rest.len() < tag.len() {
            return Err(Syntax::UnfinishedHeredoc.at(input.len() - rest.len()));
        }
        let Some(after) = rest.strip_prefix(tag) else { continue };
        let ends = match after {
            [] => !tag.is_empty(),
            [b'\r', b'\n', ..] => crlf,
            [next, ..] => matches!(next, b'\n' | b';' | b','),
        };
        if ends {
            let body = &lines[..line_feed];
            let body = body.strip_suffix(b"\r").filter(|_| crlf).unwrap_or(body);
            return Ok(Some(Heredoc { body, crlf, end: input.len() - after.len() }));
        }
    }
    Err(Syntax::UnfinishedHeredoc.at(input.len()))
}

impl<'a> Heredoc<'a> {
    pub fn text(&self, out: &'a mut Buffer) -> Result<&'a [u8]> {
        if self.crlf { without_crlf(self.body, out) } else { Ok(self.body) }
    }
}
