//! Values: which kind starts here, and adding it to the document.

use std::ops::Range;

use super::bytes::{is_space, starts_comment};
use super::key::Key;
use super::{Expect, Reader, Role, Step, ValueScratch, heredoc, number, string};
use crate::parse::document::{Entry, Opening, Size};
use crate::parse::error::{Error, ErrorKind, Result, Syntax};
use crate::parse::settings::{Limit, Options};
use crate::sys::{Buffer, try_concat};
use crate::tree::{Content, Flags, Kind};

impl<'a> Entry<'a> {
    #[inline(always)]
    pub(super) fn keyed(self, key: Option<Key<'a>>) -> Self {
        let Some(key) = key else { return self };
        let (flags, size) = (self.flags | key.flags, self.size + key.size);
        Self { key: Some(key.text), flags, size, key_span: key.span, ..self }
    }
}

impl<'i> Reader<'_, 'i> {
    /// Reads the value of `key`, or an element.
    #[inline(never)]
    pub(super) fn value(
        &mut self,
        key: Option<Key<'_>>,
        mut at: usize,
        scratch: &mut ValueScratch,
    ) -> Step {
        if self.byte(at).is_some_and(is_space) || starts_comment(self.input, at) {
            at = self.trivia(at)?;
        }
        let (kind, inside) = match self.byte(at) {
            Some(b'{') => (Kind::Object, Expect::Member),
            Some(b'[') => (Kind::Array, Expect::Element),
            Some(b']') if key.is_none() => return Ok((Expect::Separator, at)),
            None => return self.no_value(key),
            Some(_) => {
                let (entry, end) = self.scalar(at, scratch).map_err(|error| error.at(at))?;
                self.parser.document.add(entry.keyed(key)).map_err(|error| error.at(at))?;
                return Ok((Expect::Separator, end));
            }
        };
        let entry = self.parser.entry(Content::empty(kind), at..at + 1).keyed(key);
        let frame = self.frame(Opening::Brace, at);
        self.parser.document.open(entry, frame).map_err(|error| error.at(at))?;
        Ok((inside, at + 1))
    }

    /// The text has ended. A key is null, unless the next chunk has its value.
    #[cold]
    fn no_value(&mut self, key: Option<Key<'_>>) -> Step {
        let end = self.input.len();
        let Some(key) = key else { return Ok((Expect::Element, end)) };
        if self.role == Role::Chunk {
            self.parser.carried.key_without_value = try_concat(&[key.text])?;
            self.parser.carried.its_strategy = self.parser.document.duplicates;
            self.parser.carried.its_flags = key.flags;
            self.parser.carried.its_priority = self.parser.chunk.options.priority;
        }
        if self.parser.document.would_reopen(key.text) {
            self.parser.document.limits.admit(key.size)?;
        } else {
            let null = self.parser.entry(Content::empty(Kind::Null), end..end);
            self.parser.document.add(null.keyed(Some(key)))?;
        }
        Ok((Expect::LateValue, end))
    }

    /// The scalar at `start`, and the offset to go on from.
    pub(super) fn scalar<'s>(
        &mut self,
        start: usize,
        scratch: &'s mut ValueScratch,
    ) -> Result<(Entry<'s>, usize)>
    where
        'i: 's,
    {
        let (input, ValueScratch { unescaped, expanded }) = (self.input, scratch);
        let (text, flags, has_dollar, size, end, next);
        if input[start] == b'"' {
            let quoted = string::double_quoted(input, start)?;
            let source = &input[start + 1..quoted.end - 1];
            text = if quoted.has_escape { string::unescape(source, unescaped)? } else { source };
            (flags, has_dollar) = (Flags::empty(), quoted.has_dollar);
            size = self.string_size(source.len(), quoted.has_escape, has_dollar);
            (end, next) = (quoted.end, quoted.end);
        } else if input[start] == b'\'' {
            let (mut text, end) = string::single_quoted(input, start, unescaped)?;
            let written = end - start - 2;
            let size = self.string_size(written, text.len() < written, false);
            if string::has_saved_crlf(text, &input[end..]) {
                text = string::without_crlf(text, expanded)?;
            }
            let entry = self.parser.entry(Content::string(text), start..end);
            return Ok((Entry { flags: entry.flags | Flags::SINGLE_QUOTED, size, ..entry }, end));
        } else if let Some(heredoc) = heredoc::read(input, start)? {
            (text, end) = (heredoc.text(unescaped)?, heredoc.end);
            (flags, has_dollar, next) = (Flags::MULTILINE, text.contains(&b'$'), end);
            size = self.string_size(text.len(), false, has_dollar);
        } else {
            let times = !self.parser.options.contains(Options::NO_TIME);
            if let Some(number) = number::value(input, start, times)? {
                return Ok((self.parser.entry(number.content, start..number.end), number.next));
            }
            let bare = string::unquoted(input, start);
            let source = bare.source;
            (end, next) = (start + source.len(), bare.next);
            if source.is_empty() {
                return Err(Syntax::EmptyValue.at(next));
            }
            if let Some(content) = word(source) {
                return Ok((self.parser.entry(content, start..end), next));
            }
            text = if bare.has_escape { string::unescape(source, unescaped)? } else { source };
            (flags, has_dollar) = (Flags::empty(), bare.has_dollar);
            size = self.string_size(source.len(), bare.has_escape, has_dollar);
        }
        let (text, size) = match has_dollar && self.parser.may_expand(text) {
            true => self.expand(text, size, start..next, expanded)?,
            false => (text, size),
        };
        let entry = self.parser.entry(Content::string(text), start..end);
        Ok((Entry { flags: entry.flags | flags, size, ..entry }, next))
    }

    /// The string `text`, written at `span`, with its variables replaced, and its new size.
    fn expand<'s>(
        &mut self,
        text: &'s [u8],
        size: Size,
        span: Range<usize>,
        out: &'s mut Buffer,
    ) -> Result<(&'s [u8], Size)> {
        self.parser.document.limits.check(Limit::StringLength, size.string)?;
        if !self.scope(span.end).expand(text, out)?.changed {
            return Ok((text, size));
        }
        if !self.parser.document.limits.allows(Limit::StringLength, out.len()) {
            return Err(Error::from(ErrorKind::ExpandedTooLong).at(span.start));
        }
        Ok((out.bytes()?, Size::of_string(size.string.max(out.len()), true)))
    }
}

/// The value of a bare word that is not a string.
#[inline(always)]
pub(super) fn word(text: &[u8]) -> Option<Content<'static>> {
    match text {
        b"null" => Some(Content::empty(Kind::Null)),
        b"nan" => Some(Content::float(f64::NAN)),
        b"inf" => Some(Content::float(f64::INFINITY)),
        _ => boolean(text).map(Content::boolean),
    }
}

#[inline(always)]
pub(super) fn boolean(text: &[u8]) -> Option<bool> {
    // Setting this bit lowers a capital, and makes a letter of nothing else.
    let is = |word: &[u8]| text.iter().zip(word).all(|(byte, letter)| byte | 0x20 == *letter);
    match text.len() {
        1 if cfg!(feature = "pkg-booleans") => match text[0] {
            b'y' | b'Y' | b't' | b'T' | b'1' => Some(true),
            b'n' | b'N' | b'f' | b'F' | b'0' => Some(false),
            _ => None,
        },
        2 if is(b"on") => Some(true),
        2 if is(b"no") => Some(false),
        3 if is(b"yes") => Some(true),
        3 if is(b"off") => Some(false),
        4 if is(b"true") => Some(true),
        5 if is(b"false") => Some(false),
        _ => None,
    }
}
