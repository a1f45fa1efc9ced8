//! What a scalar means: its escapes, its variables, and whether it is a number or a word.

use std::ops::Range;

use super::{Filler, number};
use crate::parse::document::{Document, Entry, Size};
use crate::parse::error::{Error, ErrorKind, Result};
use crate::parse::grammar::{Form, Scalar, string};
use crate::parse::parser::Scope;
use crate::parse::settings::{Limit, Options};
use crate::sys::Buffer;
use crate::tree::{Content, Flags, Kind};

/// A string on its way to an entry.
struct Text<'s> {
    bytes: &'s [u8],
    flags: Flags,
    /// Its length as the limits count it, before any variable.
    written: usize,
    has_escape: bool,
    has_dollar: bool,
    /// Where the reader goes on after it.
    next: usize,
}

impl Filler<'_, '_> {
    /// Works out the value of `scalar`, and hands it to `place` under any waiting key.
    #[inline(always)]
    pub(super) fn with_entry(
        &mut self,
        Scalar { span, form }: Scalar<'_>,
        place: impl FnOnce(&mut Document, Entry<'_>) -> Result<()>,
    ) -> Result<()> {
        let Self { parser, input, key, scratch, copies, .. } = self;
        let times = !parser.options.contains(Options::NO_TIME);
        let literal = match &form {
            Form::Bare(bare) => number::value(input, span.start, times)?
                .map_or_else(|| word(bare.source), |number| Some(number.content)),
            _ => None,
        };
        let entry = if let Some(content) = literal {
            parser.entry(content, span)
        } else {
            let text = Text::of(input, &span, &form, &mut scratch.unescaped)?;
            let has_variables = text.has_dollar && !parser.variables.is_empty();
            let size = copies.string_size(text.written, text.has_escape || has_variables);
            let (bytes, size) = if text.has_dollar && parser.may_expand(text.bytes) {
                let scope = Scope { parser, input: Some(input), offset: text.next };
                expand(scope, text.bytes, size, span.start, &mut scratch.expanded)?
            } else if text.flags == Flags::SINGLE_QUOTED
                && string::has_saved_crlf(text.bytes, &input[span.end..])
            {
                (string::without_crlf(text.bytes, &mut scratch.expanded)?, size)
            } else {
                (text.bytes, size)
            };
            let entry = parser.entry(Content::string(bytes), span);
            Entry { flags: entry.flags | text.flags, size, ..entry }
        };
        place(&mut parser.document, entry.keyed(key.take(), &scratch.key)?)
    }
}

impl<'s> Text<'s> {
    fn of(
        input: &'s [u8],
        span: &Range<usize>,
        form: &Form<'s>,
        out: &'s mut Buffer,
    ) -> Result<Self> {
        let as_written = |bytes: &'s [u8], flags| Self {
            bytes,
            flags,
            written: bytes.len(),
            has_escape: false,
            has_dollar: false,
            next: span.end,
        };
        let between_quotes = || &input[span.start + 1..span.end - 1];
        let (source, has_escape, has_dollar, next) = match form {
            Form::DoubleQuoted(it) => (between_quotes(), it.has_escape, it.has_dollar, span.end),
            Form::Bare(it) => (it.source, it.has_escape, it.has_dollar, it.next),
            Form::SingleQuoted => {
                let text = as_written(between_quotes(), Flags::SINGLE_QUOTED);
                let bytes = string::unescape_single(text.bytes, out)?;
                return Ok(Self { bytes, has_escape: bytes.len() < text.written, ..text });
            }
            Form::Heredoc(heredoc) => {
                let text = as_written(heredoc.text(out)?, Flags::MULTILINE);
                return Ok(Self { has_dollar: text.bytes.contains(&b'$'), ..text });
            }
        };
        let bytes = if has_escape { string::unescape(source, out)? } else { source };
        Ok(Self { bytes, has_escape, has_dollar, next, ..as_written(source, Flags::empty()) })
    }
}

/// The string `text`, written from `start`, with its variables replaced, and its new size.
fn expand<'s>(
    mut scope: Scope<'_>,
    text: &'s [u8],
    size: Size,
    start: usize,
    out: &'s mut Buffer,
) -> Result<(&'s [u8], Size)> {
    scope.parser.document.limits.check(Limit::StringLength, size.string)?;
    if !scope.expand(text, out)?.changed {
        return Ok((text, size));
    }
    if !scope.parser.document.limits.allows(Limit::StringLength, out.len()) {
        return Err(Error::from(ErrorKind::ExpandedTooLong).at(start));
    }
    Ok((out.bytes()?, Size::of_string(size.string.max(out.len()), true)))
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

/// Whether `text`, without quotes, is any value but a string.
pub fn is_literal(text: &[u8]) -> bool {
    let is_whole = |number: number::Number| number.next == text.len();
    word(text).is_some() || number::value(text, 0, true).is_ok_and(|it| it.is_some_and(is_whole))
}

/// Fails if `text` is a number that no value can hold, whether or not it is read with times.
pub fn check_range(text: &[u8]) -> Result<()> {
    number::value(text, 0, false).map(drop)
}
