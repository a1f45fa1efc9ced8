//! What follows a value: separators, comments and closing marks.

use super::bytes::skip_blanks;
use super::{Expect, Reader, Step};
use crate::parse::document::Opening;
use crate::parse::error::{Error, ErrorKind, Position, Result, Syntax};
use crate::parse::notes::WarningKind;
use crate::tree::Kind;

impl Reader<'_, '_> {
    #[inline(always)]
    pub(super) fn separator(&mut self, mut at: usize) -> Step {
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
        match self.parser.document.tree.innermost().map(|container| container.kind()) {
            Some(Kind::Array) => Ok((Expect::Element, at)),
            Some(_) => Ok((Expect::Member, at)),
            None => self.ignore_rest(at).map(|()| (Expect::Nothing, at)),
        }
    }

    /// Closes a container with `mark`, and the sections around it. Says whether it was the top.
    #[inline(always)]
    fn close(&mut self, mark: u8, at: usize) -> Result<bool> {
        self.count_lines_while_cached(at);
        let document = &mut self.parser.document;
        let Some((container, frame)) = document.tree.frames().next() else {
            return Err(Syntax::CloseWithoutOpen.at(at));
        };
        if (container.kind() == Kind::Object) != (mark == b'}') {
            return Err(Syntax::MismatchedClose.at(at));
        }
        if frame.guest_braces > 0 || frame.opening != Opening::Brace {
            return self.close_guest(at).map(|()| false);
        }
        loop {
            document.close(at + 1)?;
            match document.tree.mark() {
                Some(frame) if frame.opening == Opening::Section => {}
                outer => return Ok(outer.is_none()),
            }
        }
    }

    /// The lines are counted at the end in any case. In a large input, that would fetch it again.
    #[inline(always)]
    fn count_lines_while_cached(&mut self, at: usize) {
        const CACHED: usize = 16 * 1024;
        let known = &mut self.parser.chunk.known_position;
        if at > known.offset + CACHED {
            *known = known.seek(self.input, at);
        }
    }

    /// A `}` that ends no container is right only as the outer brace of an included file.
    #[cold]
    fn close_guest(&mut self, at: usize) -> Result<()> {
        let (chunk, mut line) = (self.parser.chunk.number, self.parser.carried.top_line);
        if let Some(frame) = self.parser.document.tree.mark() {
            if frame.guest_braces > 0 {
                frame.guest_braces -= 1;
                return self.parser.document.comments().map_or(Ok(()), |comments| comments.flush());
            }
            if frame.opening == Opening::Section && frame.chunk == chunk {
                line = Position::START.seek(self.input, frame.offset).line;
            }
        }
        Err(Error::from(ErrorKind::UnopenedBrace(line)).at(at))
    }

    #[cold]
    fn ignore_rest(&mut self, from: usize) -> Result<()> {
        if self.parser.origins().is_none() {
            return Ok(());
        }
        let mut at = self.peek_past_trivia(from);
        while let Some(b',' | b';' | 0) = self.byte(at) {
            at = self.peek_past_trivia(at + 1);
        }
        let rest = &self.input[at..];
        if !rest.is_empty() {
            let line = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            self.parser.document.warn(at..at + line, WarningKind::TextAfterTop)?;
        }
        Ok(())
    }
}
