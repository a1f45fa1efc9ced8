//! What follows a value: separators, comments and closing marks.

use super::bytes::skip_blanks;
use super::{Expect, Opening, Reader, Receiver, Step};
use crate::parse::error::{Error, ErrorKind, Result, Syntax};
use crate::parse::notes::WarningKind;
use crate::tree::Kind;

impl<'i, R: Receiver<'i>> Reader<'i, R> {
    #[inline(always)]
    pub fn separator(&mut self, mut at: usize) -> Step {
        let (input, mut parted) = (self.input, false);
        loop {
            if let Some(&mark @ (b'}' | b']')) = input.get(at) {
                if self.close(mark, at)? {
                    return self.ignore_rest(at + 1).map(|()| (Expect::Nothing, at));
                }
                (at, parted) = (at + 1, true);
            }
            // The usual end of a line, in either style, ahead of the general case.
            if let Some(b',' | b';') = input.get(at) {
                (at, parted) = (at + 1, true);
            }
            if input.get(at) == Some(&b'\n') {
                (at, parted) = (skip_blanks(input, at + 1), true);
            }
            let Some(&byte) = input.get(at) else { break };
            // What starts most entries, ahead of a jump through a table.
            if parted && (byte == b'"' || byte == b'{' || byte == b'[') {
                break;
            }
            match byte {
                b'}' | b']' => {}
                b' ' | b'\t' => at += 1,
                b',' | b';' | b'\n' | b'\r' | 0 => (at, parted) = (at + 1, true),
                b'#' => (at, parted) = (self.comment(at)?, true),
                b'/' if self.byte(at + 1) == Some(b'*') => (at, parted) = (self.comment(at)?, true),
                _ if parted => break,
                _ => return Err(Syntax::MissingDelimiter.at(at)),
            }
        }
        match self.receiver.innermost() {
            Some((kind, _)) => Ok((Expect::entry_of(Some(kind)), at)),
            None => self.ignore_rest(at).map(|()| (Expect::Nothing, at)),
        }
    }

    /// Closes a container with `mark`, and the sections around it. Says whether it was the top.
    #[inline(always)]
    fn close(&mut self, mark: u8, at: usize) -> Result<bool> {
        let Some((kind, opening)) = self.receiver.innermost() else {
            return Err(Syntax::CloseWithoutOpen.at(at));
        };
        if (kind == Kind::Object) != (mark == b'}') {
            return Err(Syntax::MismatchedClose.at(at));
        }
        if self.receiver.close_guest()? {
            return Ok(false);
        }
        if opening != Opening::Brace {
            let line = self.receiver.innermost_line();
            return Err(Error::from(ErrorKind::UnopenedBrace(line)).at(at));
        }
        loop {
            self.receiver.close(at)?;
            match self.receiver.innermost() {
                Some((_, Opening::Section)) => {}
                outer => return Ok(outer.is_none()),
            }
        }
    }

    #[cold]
    fn ignore_rest(&mut self, from: usize) -> Result<()> {
        if !self.receiver.wants_warnings() {
            return Ok(());
        }
        let mut at = self.peek_past_trivia(from);
        while let Some(b',' | b';' | 0) = self.byte(at) {
            at = self.peek_past_trivia(at + 1);
        }
        let rest = &self.input[at..];
        if !rest.is_empty() {
            let line = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            self.receiver.warn(at..at + line, WarningKind::TextAfterTop)?;
        }
        Ok(())
    }
}
