//! A key on its way to its value, which may be in the next chunk.

use std::ops::Range;

use super::{Filler, Role};
use crate::parse::document::{Entry, Size};
use crate::parse::error::Result;
use crate::parse::grammar::{Expect, Key, Reader, Step, string};
use crate::parse::settings::{Limit, Options};
use crate::sys::{Buffer, try_concat};
use crate::tree::{Content, Flags, Kind};

pub(super) struct Waiting<'i> {
    /// Its text, unless that is in the scratch buffer for keys.
    source: Option<&'i [u8]>,
    flags: Flags,
    size: Size,
    span: Range<usize>,
}

impl<'i> Waiting<'i> {
    fn text<'k>(&self, scratch: &'k Buffer) -> Result<&'k [u8]>
    where
        'i: 'k,
    {
        Ok(self.source.map_or_else(|| scratch.bytes(), Ok)?)
    }
}

impl<'a> Entry<'a> {
    /// The same value under `key`, if there is one.
    pub(super) fn keyed(self, key: Option<Waiting<'a>>, scratch: &'a Buffer) -> Result<Self> {
        let Some(key) = key else { return Ok(self) };
        let (flags, size) = (self.flags | key.flags, self.size + key.size);
        Ok(Self { key: Some(key.text(scratch)?), flags, size, key_span: key.span, ..self })
    }
}

impl Filler<'_, '_> {
    pub(super) fn hold_key(&mut self, Key { span, is_quoted, has_escape }: Key) -> Result<()> {
        let quote = usize::from(is_quoted);
        let source = &self.input[span.start + quote..span.end - quote];
        let lowers = self.parser.options.contains(Options::LOWERCASE_KEYS);
        let scratch = &mut self.scratch.key;
        match (lowers, has_escape) {
            (false, false) => source,
            (true, false) => lowered(source, scratch)?,
            (false, true) => string::unescape(source, scratch)?,
            // Lowered first, so that `\u0041` still gives a capital.
            (true, true) => string::unescape(lowered(source, &mut Buffer::default())?, scratch)?,
        };
        self.key = Some(Waiting {
            source: (!lowers && !has_escape).then_some(source),
            flags: if is_quoted { Flags::for_key(source) } else { Flags::empty() },
            size: self.copies.key_size(source.len(), has_escape),
            span,
        });
        Ok(())
    }

    /// Refuses the waiting key, if need be, before its value at `at` is read.
    pub(super) fn check_key(&mut self, at: usize) -> Result<()> {
        let (Some(key), document) = (&self.key, &mut self.parser.document) else { return Ok(()) };
        let length = document.limits.check(Limit::KeyLength, key.size.key);
        length.map_err(|error| error.at(key.span.start))?;
        document.check_new_key(key.text(&self.scratch.key)?).map_err(|error| error.at(at))?;
        if let Some(comments) = document.comments() {
            comments.key_read();
        }
        Ok(())
    }

    /// The text has ended. The key is null, unless the next chunk has its value.
    #[cold]
    pub(super) fn add_key_alone(&mut self) -> Result<()> {
        let (Some(key), parser) = (self.key.take(), &mut *self.parser) else { return Ok(()) };
        let (text, end) = (key.text(&self.scratch.key)?, self.input.len());
        if self.role == Role::Chunk {
            parser.carried.key_without_value = try_concat(&[text])?;
            parser.carried.its_strategy = parser.document.duplicates;
            parser.carried.its_flags = key.flags;
            parser.carried.its_priority = parser.chunk.options.priority;
        }
        if parser.document.would_reopen(text) {
            return parser.document.limits.admit(key.size);
        }
        let null = parser.entry(Content::empty(Kind::Null), end..end);
        parser.document.add(null.keyed(Some(key), &self.scratch.key)?)
    }
}

impl<'i> Reader<'i, Filler<'_, 'i>> {
    /// Reads the value of a key that the last chunk ended with.
    #[cold]
    pub(super) fn late_value(&mut self, at: usize) -> Step {
        let Filler { parser, key, scratch, .. } = &mut self.receiver;
        let text = std::mem::take(&mut parser.carried.key_without_value);
        parser.document.retract_null(&text)?;
        // The null was counted, with the key, in its stead.
        parser.document.limits.refund(Limit::Nodes, 1);
        scratch.key.clear();
        scratch.key.extend(&text);
        let flags = parser.carried.its_flags;
        *key = Some(Waiting { source: None, flags, size: Size::default(), span: at..at });

        let own = parser.chunk.options.priority;
        parser.chunk.options.priority = parser.carried.its_priority;
        parser.document.duplicates = parser.carried.its_strategy;
        let step = self.step(Expect::LateValue, at);
        let parser = &mut self.receiver.parser;
        parser.document.duplicates = parser.chunk.options.duplicates;
        parser.chunk.options.priority = own;
        step
    }
}

#[inline(never)]
pub(super) fn lowered<'k>(text: &[u8], out: &'k mut Buffer) -> Result<&'k [u8]> {
    out.clear();
    for part in text.chunks(32) {
        let mut block = [0; 32];
        block[..part.len()].copy_from_slice(part);
        block.make_ascii_lowercase();
        out.extend_from_prefix(&block, part.len());
    }
    Ok(out.bytes()?)
}
