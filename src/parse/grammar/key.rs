//! A member of an object: its key, and what stands between that and its value.

use std::ops::Range;

use super::bytes::{
    is_blank, is_terminator, skip_blanks, skip_spaces, starts_bare_key, starts_comment,
};
use super::{Expect, Key, Macros, Opening, Reader, Receiver, Step, string};
use crate::parse::error::{Result, Syntax};
use crate::parse::notes::WarningKind;
use crate::scan::{self, NotBareKey};
use crate::tree::Kind;

impl<'i, R: Receiver<'i>> Reader<'i, R> {
    #[inline(never)]
    pub(super) fn member(&mut self, mut at: usize) -> Step {
        at = skip_spaces(self.input, at);
        let key = match self.byte(at) {
            Some(b'"') => self.quoted_key(at)?,
            Some(byte) if starts_bare_key(byte) && !starts_comment(self.input, at) => {
                self.bare_key(at)?
            }
            Some(b'}') => return Ok((Expect::Separator, at)),
            None => return Ok((Expect::Member, at)),
            Some(_) => return self.not_a_key(at),
        };
        let span = key.span.clone();
        self.receiver.key(key)?;
        let (at, is_section) = self.after_key(span)?;
        self.receiver.value_follows(at)?;
        if !is_section {
            return self.value(true, at);
        }
        self.receiver.open(Kind::Object, Opening::Section, at).map_err(|error| error.at(at))?;
        Ok((Expect::Member, at))
    }

    #[inline(never)]
    fn not_a_key(&mut self, at: usize) -> Step {
        match (self.input[at], self.receiver.macros()) {
            _ if starts_comment(self.input, at) => Ok((Expect::Member, self.trivia(at)?)),
            _ if self.receiver.innermost().is_none() => Err(Syntax::KeyAfterTop.at(at)),
            (b'.', Macros::Called) => self.call(at),
            (b'.', Macros::Skipped) => self.skip_macro(at),
            _ => Err(Syntax::InvalidKeyStart.at(at)),
        }
    }

    fn bare_key(&mut self, start: usize) -> Result<Key> {
        let end = scan::find::<NotBareKey>(self.input, start);
        match self.byte(end) {
            Some(b' ' | b'\t' | b'=' | b':') => {}
            Some(_) => return Err(Syntax::InvalidKeyCharacter.at(end)),
            None => return Err(Syntax::UnfinishedKey.at(end)),
        }
        if self.input[start..].starts_with(b"//") {
            self.receiver.warn(start..end, WarningKind::SlashesAsKey)?;
        }
        Ok(Key { span: start..end, is_quoted: false, has_escape: false })
    }

    fn quoted_key(&self, start: usize) -> Result<Key> {
        if start + 1 == self.input.len() {
            return Err(Syntax::UnfinishedKey.at(start + 1));
        }
        let quoted = string::double_quoted(self.input, start)?;
        Ok(Key { span: start..quoted.end, is_quoted: true, has_escape: quoted.has_escape })
    }

    /// Where the value starts, and whether the key names a section instead.
    fn after_key(&mut self, key: Range<usize>) -> Result<(usize, bool)> {
        let (mut at, mut assigned) = (key.end, false);
        loop {
            match self.byte(at) {
                None => return Err(Syntax::UnfinishedKey.at(at)),
                Some(b'=') if assigned => return Err(Syntax::UnexpectedEquals.at(at)),
                Some(b':') if assigned => return Err(Syntax::UnexpectedColon.at(at)),
                Some(b'=' | b':') => (at, assigned) = (at + 1, true),
                Some(byte) if is_blank(byte) => at = skip_blanks(self.input, at),
                Some(_) if starts_comment(self.input, at) => at = self.comment(at)?,
                // JSON may break the line before its colon.
                Some(b'\n' | b'\r') if !assigned && self.input[key.start] == b'"' => {
                    match skip_spaces(self.input, at) {
                        colon if self.byte(colon) == Some(b':') => at = colon,
                        _ => break,
                    }
                }
                Some(_) => break,
            }
        }
        let is_section = if assigned { self.sections.is_inside() } else { self.brace_follows(at) };
        if self.receiver.wants_warnings() {
            self.warn_if_value_is_next_entry(key, at)?;
        }
        Ok((at, is_section))
    }

    /// A value may stand on a later line, but a bare one that reads like `key value` was
    /// hardly meant as one.
    #[cold]
    fn warn_if_value_is_next_entry(&mut self, key: Range<usize>, from: usize) -> Result<()> {
        let at = self.peek_past_trivia(from);
        let word_end = scan::find::<NotBareKey>(self.input, at);
        let after = skip_blanks(self.input, word_end);
        let is_entry = self.byte(at).is_some_and(|byte| byte == b'.' || starts_bare_key(byte))
            && match self.input[after..] {
                [b'(', ..] if self.input[at] == b'.' => true,
                [b':', b'/', b'/', ..] | [] => false,
                [b'=' | b':', ..] => true,
                [byte, ..] => after > word_end && !is_terminator(byte),
            };
        if is_entry && self.input[key.end..at].contains(&b'\n') {
            self.receiver.warn(key, WarningKind::ValueFromNextLine)?;
        }
        Ok(())
    }
}
