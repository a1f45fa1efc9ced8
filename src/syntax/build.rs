//! The grammar's receiver that keeps the text itself.

use std::ops::Range;

use super::node::{Part, Record};
use crate::parse::grammar::bytes::is_space;
use crate::parse::grammar::{Form, Key, MacroValue, Macros, Opening, Receiver, Scalar};
use crate::parse::{Position, Result};
use crate::sys::{AllocError, TryPush};
use crate::tree::Kind;

/// An open container.
#[derive(Clone, Copy)]
pub struct Frame {
    pub kind: Kind,
    pub opening: Opening,
    pub offset: usize,
}

pub struct Builder<'i> {
    text: &'i [u8],
    records: Vec<Record>,
    /// The index of the node that gets the next one.
    current: usize,
    /// The end of the last token.
    covered: usize,
    frames: Vec<Frame>,
    /// From where lines are counted for the top, and for a section.
    known: [Position; 2],
}

impl<'i> Builder<'i> {
    /// `text` is shorter than 4 GiB.
    pub fn new(text: &'i [u8]) -> Self {
        let file = Record { part: Part::File, start: 0, end: 0, parent: 0, after: 1 };
        let known = [Position::START; 2];
        Self { text, records: vec![file], current: 0, covered: 0, frames: Vec::new(), known }
    }

    pub fn covered(&self) -> usize {
        self.covered
    }

    /// The open containers, from the outermost in.
    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    /// Accounts for the text up to `end`, which the grammar has not reported. Whatever is not a
    /// sign, a separator or white space starts one token, of the part `rest`.
    pub fn cover(&mut self, end: usize, rest: Part) -> Result<()> {
        for at in self.covered..end {
            match self.text[at] {
                b'=' | b':' if rest != Part::Ignored => self.push(Part::Sign, at..at + 1)?,
                b';' | b',' | 0 => self.push(Part::Separator, at..at + 1)?,
                byte if is_space(byte) => {}
                _ => {
                    let spaces = self.text[at..end].iter().rev().take_while(|&&it| is_space(it));
                    return self.push(rest, at..end - spaces.count());
                }
            }
        }
        Ok(())
    }

    /// Ends the member or macro that is being read, if there is one.
    pub fn end_entry(&mut self) {
        if matches!(self.records[self.current].part, Part::Member | Part::Macro) {
            self.end();
        }
    }

    /// Ends the innermost container, with or without its mark.
    pub fn end_container(&mut self) {
        self.end_entry();
        if self.frames.pop().is_some() {
            self.end();
            self.end_entry();
        }
    }

    /// Ends whatever is open.
    pub fn finish(mut self) -> Vec<Record> {
        while self.current > 0 {
            self.end();
        }
        self.covered = self.text.len();
        self.end();
        self.records
    }

    fn token(&mut self, part: Part, span: Range<usize>) -> Result<()> {
        self.cover(span.start, Part::Skipped)?;
        self.push(part, span)
    }

    fn begin(&mut self, part: Part, at: usize) -> Result<()> {
        self.token(part, at..at)?;
        self.current = self.records.len() - 1;
        Ok(())
    }

    fn end(&mut self) {
        let after = self.records.len() as u32;
        let record = &mut self.records[self.current];
        (record.end, record.after) = (self.covered as u32, after);
        self.current = record.parent as usize;
    }

    fn push(&mut self, part: Part, span: Range<usize>) -> Result<()> {
        let after = u32::try_from(self.records.len() + 1).map_err(|_| AllocError::TooLarge)?;
        let (start, end, parent) = (span.start as u32, span.end as u32, self.current as u32);
        self.covered = span.end;
        Ok(self.records.try_push(Record { part, start, end, parent, after })?)
    }
}

impl<'i> Receiver<'i> for Builder<'i> {
    type Call = ();

    fn innermost(&self) -> Option<(Kind, Opening)> {
        self.frames.last().map(|frame| (frame.kind, frame.opening))
    }

    fn innermost_line(&mut self) -> usize {
        let known = &mut self.known[usize::from(self.frames.len() > 1)];
        *known = known.seek(self.text, self.frames.last().map_or(0, |frame| frame.offset));
        known.line
    }

    fn takes_lone_scalar(&self) -> bool {
        true
    }

    fn lone_scalar(&mut self, scalar: Scalar<'i>) -> Result<()> {
        self.scalar(scalar)
    }

    fn top(&mut self, kind: Kind, opening: Opening, at: usize) -> Result<()> {
        self.open(kind, opening, at)
    }

    fn comment(&mut self, span: Range<usize>) -> Result<()> {
        let ends_in_cr = self.text[span.end - 1] == b'\r';
        self.token(Part::Comment, span.start..span.end - usize::from(ends_in_cr))
    }

    fn key(&mut self, key: Key) -> Result<()> {
        self.begin(Part::Member, key.span.start)?;
        self.push(Part::Key, key.span)
    }

    fn value_follows(&mut self, at: usize) -> Result<()> {
        self.cover(at, Part::Skipped)
    }

    fn scalar(&mut self, scalar: Scalar<'i>) -> Result<()> {
        let part = match scalar.form {
            Form::DoubleQuoted(_) | Form::SingleQuoted => Part::Quoted,
            Form::Heredoc(_) => Part::Heredoc,
            Form::Bare(_) => Part::Bare,
        };
        self.token(part, scalar.span).map(|()| self.end_entry())
    }

    fn no_value(&mut self) -> Result<()> {
        self.end_entry();
        Ok(())
    }

    fn open(&mut self, kind: Kind, opening: Opening, offset: usize) -> Result<()> {
        self.begin(if kind == Kind::Array { Part::Array } else { Part::Object }, offset)?;
        self.frames.try_push(Frame { kind, opening, offset })?;
        if opening == Opening::Brace { self.push(Part::Open, offset..offset + 1) } else { Ok(()) }
    }

    fn close(&mut self, at: usize) -> Result<()> {
        if self.frames.last().is_some_and(|frame| frame.opening == Opening::Brace) {
            self.token(Part::Close, at..at + 1)?;
        }
        self.end_container();
        Ok(())
    }

    fn macros(&self) -> Macros {
        Macros::Called
    }

    fn macro_name(&mut self, span: Range<usize>) -> Result<()> {
        self.begin(Part::Macro, span.start)?;
        self.push(Part::MacroName, span)
    }

    fn macro_arguments(&mut self, (): &mut (), span: Range<usize>) -> Result<()> {
        self.token(Part::MacroArguments, span)
    }

    fn macro_value(&mut self, (): (), value: MacroValue, next: usize) -> Result<usize> {
        self.token(Part::MacroValue, value.span)?;
        self.end_entry();
        Ok(next)
    }

    fn macro_cut_short(&mut self) -> Result<()> {
        self.end_entry();
        Ok(())
    }
}
