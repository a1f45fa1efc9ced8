//! What each finding of the grammar does to the document.

use std::ops::Range;

use super::call::Call;
use super::{Filler, OuterBrace, Role};
use crate::parse::document::Document;
use crate::parse::error::{Position, Result, Syntax};
use crate::parse::grammar::{Key, MacroValue, Macros, Opening, Receiver, Scalar};
use crate::parse::notes::WarningKind;
use crate::parse::settings::Options;
use crate::tree::{Content, Kind};

impl<'i> Receiver<'i> for Filler<'_, 'i> {
    type Call = Call;

    #[inline(always)]
    fn innermost(&self) -> Option<(Kind, Opening)> {
        let (container, frame) = self.parser.document.tree.frames().next()?;
        Some((container.kind(), frame.opening))
    }

    #[cold]
    fn innermost_line(&mut self) -> usize {
        let chunk = self.parser.chunk.number;
        match self.parser.document.tree.mark() {
            Some(frame) if frame.opening == Opening::Section && frame.chunk == chunk => {
                Position::START.seek(self.input, frame.offset).line
            }
            _ => self.parser.carried.top_line,
        }
    }

    fn takes_lone_scalar(&self) -> bool {
        self.role == Role::Chunk
    }

    fn lone_scalar(&mut self, scalar: Scalar<'i>) -> Result<()> {
        self.with_entry(scalar, |document, entry| document.start(&entry, None))
    }

    fn top(&mut self, kind: Kind, opening: Opening, at: usize) -> Result<()> {
        if self.role.is_guest() {
            return self.join_host(kind, opening, at);
        }
        let span = if opening == Opening::Brace { at..at + 1 } else { 0..self.input.len() };
        let (entry, frame) =
            (self.parser.entry(Content::empty(kind), span), self.parser.frame(opening, at));
        self.parser.document.start(&entry, Some(frame))
    }

    fn comment(&mut self, span: Range<usize>) -> Result<()> {
        self.parser.document.comments().map_or(Ok(()), |saved| saved.save(&self.input[span]))
    }

    fn key(&mut self, key: Key) -> Result<()> {
        self.hold_key(key)
    }

    fn value_follows(&mut self, at: usize) -> Result<()> {
        self.check_key(at)
    }

    fn scalar(&mut self, scalar: Scalar<'i>) -> Result<()> {
        self.with_entry(scalar, Document::add)
    }

    fn no_value(&mut self) -> Result<()> {
        self.add_key_alone()
    }

    fn open(&mut self, kind: Kind, opening: Opening, at: usize) -> Result<()> {
        let span = at..at + usize::from(opening == Opening::Brace);
        let (entry, frame) =
            (self.parser.entry(Content::empty(kind), span), self.parser.frame(opening, at));
        self.parser.document.open(entry.keyed(self.key.take(), &self.scratch.key)?, frame)
    }

    #[inline(always)]
    fn close(&mut self, at: usize) -> Result<()> {
        self.count_lines_while_cached(at);
        self.parser.document.close(at + 1)
    }

    #[inline(always)]
    fn close_guest(&mut self) -> Result<bool> {
        let document = &mut self.parser.document;
        let Some(frame) = document.tree.mark().filter(|frame| frame.guest_braces > 0) else {
            return Ok(false);
        };
        frame.guest_braces -= 1;
        document.comments().map_or(Ok(()), |comments| comments.flush()).map(|()| true)
    }

    fn macros(&self) -> Macros {
        match self.parser.options.contains(Options::NO_MACROS) {
            _ if self.parser.refuses_macros => Macros::Refused,
            true => Macros::Skipped,
            false => Macros::Called,
        }
    }

    fn macro_name(&mut self, span: Range<usize>) -> Result<Call> {
        self.begin_call(span)
    }

    fn macro_arguments(&mut self, call: &mut Call, span: Range<usize>) -> Result<()> {
        self.read_arguments(call, span)
    }

    fn macro_value(&mut self, call: Call, value: MacroValue, next: usize) -> Result<usize> {
        self.run(&call, value, next)
    }

    /// As in libucl, only an inserted text is blamed for that.
    fn macro_cut_short(&mut self) -> Result<()> {
        match self.role {
            Role::Insert => Err(Syntax::UnfinishedMacro.at(self.input.len())),
            _ => Ok(()),
        }
    }

    fn macro_skipped(&mut self, span: Range<usize>, name: &[u8]) -> Result<()> {
        self.parser.document.warn_quoting(span.clone(), WarningKind::SkippedMacro, name)?;
        self.comment(span)
    }

    fn wants_warnings(&self) -> bool {
        self.parser.origins().is_some()
    }

    fn warn(&mut self, span: Range<usize>, kind: WarningKind) -> Result<()> {
        self.parser.document.warn(span, kind)
    }
}

impl Filler<'_, '_> {
    /// Starts a guest, whose top is the container that is open already.
    fn join_host(&mut self, kind: Kind, opening: Opening, at: usize) -> Result<()> {
        let tree = &mut self.parser.document.tree;
        let (depth, in_array) =
            (tree.depth(), tree.innermost().is_some_and(|host| host.is(Kind::Array)));
        match (kind, in_array, tree.mark()) {
            (Kind::Array, false, _) => return Err(Syntax::ArrayWithoutKey.at(at)),
            (Kind::Object, true, _) if at < self.input.len() => {
                return Err(Syntax::KeyInArray.at(at));
            }
            (Kind::Object, _, Some(frame)) if opening == Opening::Brace => {
                frame.guest_braces += 1;
                self.outer_brace =
                    Some(OuterBrace { offset: at, depth, count: frame.guest_braces });
            }
            _ => {}
        }
        Ok(())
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
}
