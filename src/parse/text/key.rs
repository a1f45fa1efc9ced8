//! A member of an object: its key, and what stands between that and its value.

use std::ops::Range;

use super::bytes::{is_blank, is_terminator, skip_blanks, skip_spaces, starts_comment};
use super::{Expect, Reader, Scratch, Step, ValueScratch, string};
use crate::parse::document::{Opening, Size};
use crate::parse::error::{Result, Syntax};
use crate::parse::notes::WarningKind;
use crate::parse::settings::{Limit, Options};
use crate::scan::{self, Class, NotBareKey};
use crate::sys::Buffer;
use crate::tree::{Content, Flags, Kind};

pub(super) struct Key<'a> {
    pub text: &'a [u8],
    pub flags: Flags,
    pub size: Size,
    pub span: Range<usize>,
}

impl<'i> Reader<'_, 'i> {
    #[inline(never)]
    pub(super) fn member(&mut self, mut at: usize, scratch: &mut Scratch) -> Step {
        at = skip_spaces(self.input, at);
        let key = match self.byte(at) {
            Some(b'"') => self.quoted_key(at, &mut scratch.key)?,
            Some(byte) if starts_bare_key(byte) && !starts_comment(self.input, at) => {
                self.bare_key(at, &mut scratch.key)?
            }
            Some(b'}') => return Ok((Expect::Separator, at)),
            None => return Ok((Expect::Member, at)),
            Some(_) => return self.not_a_key(at, &mut scratch.value),
        };
        let (value_at, is_section) = self.after_key(key.span.clone())?;
        self.parser
            .document
            .limits
            .check(Limit::KeyLength, key.size.key)
            .map_err(|error| error.at(at))?;
        self.parser.document.check_new_key(key.text).map_err(|error| error.at(value_at))?;
        if let Some(comments) = self.parser.document.comments() {
            comments.key_read();
        }
        if is_section {
            return self.open_section(key, value_at);
        }
        self.value(Some(key), value_at, &mut scratch.value)
    }

    /// Reads the value of a key that the last chunk ended with.
    #[cold]
    pub(super) fn late_value(&mut self, at: usize, scratch: &mut ValueScratch) -> Step {
        let text = std::mem::take(&mut self.parser.carried.key_without_value);
        self.parser.document.retract_null(&text)?;
        // The null was counted, with the key, in its stead.
        self.parser.document.limits.refund(Limit::Nodes, 1);
        let key = Key {
            text: &text,
            flags: self.parser.carried.its_flags,
            size: Size::default(),
            span: at..at,
        };
        let priority = self.parser.carried.its_priority;
        let own_priority = std::mem::replace(&mut self.parser.chunk.options.priority, priority);
        self.parser.document.duplicates = self.parser.carried.its_strategy;
        let step = self.value(Some(key), at, scratch);
        self.parser.document.duplicates = self.parser.chunk.options.duplicates;
        self.parser.chunk.options.priority = own_priority;
        step
    }

    #[inline(never)]
    fn not_a_key(&mut self, at: usize, scratch: &mut ValueScratch) -> Step {
        if starts_comment(self.input, at) {
            Ok((Expect::Member, self.trivia(at)?))
        } else if self.parser.document.tree.depth() == 0 {
            Err(Syntax::KeyAfterTop.at(at))
        } else if self.input[at] != b'.' || self.parser.refuses_macros {
            Err(Syntax::InvalidKeyStart.at(at))
        } else if self.parser.options.contains(Options::NO_MACROS) {
            self.skip_macro(at)
        } else {
            self.call(at, &mut scratch.expanded)
        }
    }

    fn bare_key<'k>(&mut self, start: usize, scratch: &'k mut Buffer) -> Result<Key<'k>>
    where
        'i: 'k,
    {
        let end = scan::find::<NotBareKey>(self.input, start);
        match self.byte(end) {
            Some(b' ' | b'\t' | b'=' | b':') => {}
            Some(_) => return Err(Syntax::InvalidKeyCharacter.at(end)),
            None => return Err(Syntax::UnfinishedKey.at(end)),
        }
        let mut text = &self.input[start..end];
        if let [b'/', b'/', ..] = text {
            self.parser.document.warn(start..end, WarningKind::SlashesAsKey)?;
        }
        if self.parser.options.contains(Options::LOWERCASE_KEYS) {
            text = lowered(text, scratch)?;
        }
        Ok(Key {
            text,
            flags: Flags::empty(),
            size: self.key_size(end - start, false),
            span: start..end,
        })
    }

    fn quoted_key<'k>(&mut self, start: usize, scratch: &'k mut Buffer) -> Result<Key<'k>>
    where
        'i: 'k,
    {
        if start + 1 == self.input.len() {
            return Err(Syntax::UnfinishedKey.at(start + 1));
        }
        let quoted = string::double_quoted(self.input, start)?;
        let source = &self.input[start + 1..quoted.end - 1];
        let lowercase = self.parser.options.contains(Options::LOWERCASE_KEYS);
        let text = match (lowercase, quoted.has_escape) {
            (false, false) => source,
            (true, false) => lowered(source, scratch)?,
            (false, true) => string::unescape(source, scratch)?,
            // Lowered first, so that `\u0041` still gives a capital.
            (true, true) => string::unescape(lowered(source, &mut Buffer::default())?, scratch)?,
        };
        let size = self.key_size(source.len(), quoted.has_escape);
        Ok(Key { text, flags: Flags::for_key(source), size, span: start..quoted.end })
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
        if self.parser.origins().is_some() {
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
            self.parser.document.warn(key, WarningKind::ValueFromNextLine)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn open_section(&mut self, key: Key<'_>, at: usize) -> Step {
        let entry = self.parser.entry(Content::empty(Kind::Object), at..at).keyed(Some(key));
        let frame = self.frame(Opening::Section, at);
        self.parser.document.open(entry, frame).map_err(|error| error.at(at))?;
        Ok((Expect::Member, at))
    }
}

#[inline(always)]
pub(super) fn starts_bare_key(byte: u8) -> bool {
    !NotBareKey::test(byte) && !matches!(byte, b'-' | b'.')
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
