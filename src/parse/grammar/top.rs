//! The start of a document.

use super::bytes::{skip_spaces, starts_comment};
use super::{Expect, Opening, Reader, Receiver, Step, string, value};
use crate::parse::error::Position;
use crate::tree::Kind;

impl<'i, R: Receiver<'i>> Reader<'i, R> {
    #[inline(never)]
    pub(super) fn top(&mut self, start: usize) -> Step {
        if self.receiver.takes_lone_scalar()
            && let Some(at) = lone_json_scalar(self.input)
        {
            self.receiver.lone_scalar(value::scalar(self.input, at)?.0)?;
            return Ok((Expect::Separator, self.input.len()));
        }
        let at = self.trivia(start)?;
        let (kind, opening, next) = match self.byte(at) {
            Some(b'{') => (Kind::Object, Opening::Brace, at + 1),
            Some(b'[') => (Kind::Array, Opening::Brace, at + 1),
            _ => (Kind::Object, Opening::Implicit, at),
        };
        self.receiver.top(kind, opening, at)?;
        Ok((self.expect_entry(), next))
    }

    /// The line that libucl's messages give as the start of a top object without braces: the
    /// one after the leading comments, or else after the leading white space.
    pub fn first_line(&mut self, start: usize) -> usize {
        let mut at = start;
        while starts_comment(self.input, at)
            && let Some(end) = self.comment_end(at)
        {
            at = end + usize::from(self.input[at] == b'#');
        }
        let at = if at == start { skip_spaces(self.input, start) } else { at };
        Position::START.seek(self.input, at).line
    }
}

/// Where the value starts, if the whole of `input` is one JSON string, number or word.
fn lone_json_scalar(input: &[u8]) -> Option<usize> {
    let start = input.len() - input.trim_ascii_start().len();
    let text = input.trim_ascii();
    let whole = match text {
        [b'"', ..] => string::double_quoted(text, 0).is_ok_and(|quoted| quoted.end == text.len()),
        b"true" | b"false" | b"null" => true,
        _ => is_json_number(text),
    };
    whole.then_some(start)
}

pub fn is_json_number(text: &[u8]) -> bool {
    /// What follows one or more digits.
    fn digits(text: &[u8]) -> Option<&[u8]> {
        let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then(|| &text[count..])
    }

    let rest = match text.strip_prefix(b"-").unwrap_or(text) {
        [b'0', rest @ ..] => Some(rest),
        unsigned => digits(unsigned),
    };
    let rest = match rest {
        Some([b'.', fraction @ ..]) => digits(fraction),
        other => other,
    };
    let rest = match rest {
        Some([b'e' | b'E', b'+' | b'-', exponent @ ..]) => digits(exponent),
        Some([b'e' | b'E', exponent @ ..]) => digits(exponent),
        other => other,
    };
    rest.is_some_and(<[u8]>::is_empty)
}
