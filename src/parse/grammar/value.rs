//! Values: which kind starts here, and where it ends.

use super::bytes::{is_space, starts_comment};
use super::{Expect, Form, Opening, Reader, Receiver, Scalar, Step, heredoc, string};
use crate::parse::error::{Result, Syntax};
use crate::tree::Kind;

impl<'i, R: Receiver<'i>> Reader<'i, R> {
    /// Reads the value of a key, or an element.
    #[inline(never)]
    pub(super) fn value(&mut self, has_key: bool, mut at: usize) -> Step {
        if self.byte(at).is_some_and(is_space) || starts_comment(self.input, at) {
            at = self.trivia(at)?;
        }
        let kind = match self.byte(at) {
            Some(b'{') => Kind::Object,
            Some(b'[') => Kind::Array,
            Some(b']') if !has_key => return Ok((Expect::Separator, at)),
            None if !has_key => return Ok((Expect::Element, at)),
            None => return self.receiver.no_value().map(|()| (Expect::LateValue, at)),
            Some(_) => {
                let (scalar, next) = scalar(self.input, at)?;
                self.receiver.scalar(scalar).map_err(|error| error.at(at))?;
                return Ok((Expect::Separator, next));
            }
        };
        self.receiver.open(kind, Opening::Brace, at).map_err(|error| error.at(at))?;
        Ok((Expect::entry_of(Some(kind)), at + 1))
    }
}

/// The scalar at `start`, and the offset to go on from.
pub(super) fn scalar(input: &[u8], start: usize) -> Result<(Scalar<'_>, usize)> {
    let (end, next, form) = if input[start] == b'"' {
        let quoted = string::double_quoted(input, start)?;
        (quoted.end, quoted.end, Form::DoubleQuoted(quoted))
    } else if input[start] == b'\'' {
        let end = string::single_quoted(input, start)?;
        (end, end, Form::SingleQuoted)
    } else if let Some(heredoc) = heredoc::read(input, start)? {
        (heredoc.end, heredoc.end, Form::Heredoc(heredoc))
    } else {
        let bare = string::unquoted(input, start);
        if bare.source.is_empty() {
            return Err(Syntax::EmptyValue.at(bare.next));
        }
        (start + bare.source.len(), bare.next, Form::Bare(bare))
    };
    Ok((Scalar { span: start..end, form }, next))
}
