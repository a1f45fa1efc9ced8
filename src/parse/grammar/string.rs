//! Strings in double quotes, in single quotes and in none, and their escapes.

use super::bytes::{is_terminator, trim_end_blanks};
use crate::parse::error::{Result, Syntax};
use crate::scan::{self, class};
use crate::sys::Buffer;

// libucl lets 0x1f through.
class!(SpecialInQuotes = |b| b.is(b'"') | b.is(b'\\') | b.is(b'$') | b.within(0, 0x1e));
class! {
    SpecialUnquoted = |b| b.within(0, b'\r') | b.within(b'#', b'$') | b.is(b',') | b.is(b'/')
        | b.is(b';') | b.within(b'[', b']') | b.within(b'{', b'}')
}

/// The text and the end of the string at `start`, if it stands for itself.
/// [`double_quoted`] has the whole rule.
#[inline(always)]
pub fn plain_double_quoted(input: &[u8], start: usize) -> Option<(&[u8], usize)> {
    let end = scan::find::<SpecialInQuotes>(input, start + 1);
    (input.get(end) == Some(&b'"')).then(|| (&input[start + 1..end], end + 1))
}

/// The same for a string whose escapes are all JSON's, and what [`double_quoted`] says of it.
/// It is read once, where the whole rule checks first and then [replaces](unescape).
#[inline]
pub fn usual_double_quoted<'o>(
    input: &'o [u8],
    start: usize,
    out: &'o mut Buffer,
) -> Option<(&'o [u8], Quoted)> {
    let (mut copied, mut at, mut has_dollar) = (start + 1, start + 1, false);
    out.clear();
    loop {
        at = scan::find::<SpecialInQuotes>(input, at);
        match *input.get(at)? {
            b'"' => break,
            b'$' => (at, has_dollar) = (at + 1, true),
            b'\\' => {
                let before = &input[copied..at];
                at += match *input.get(at + 1)? {
                    b'u' => {
                        let (code, len) = unicode_escape(&input[at..])?;
                        out.extend(before);
                        push_code_point(code, out);
                        len
                    }
                    letter @ (b'n' | b'r' | b't' | b'b' | b'f' | b'"' | b'\\' | b'/') => {
                        out.extend_between(&[], before, &[escaped(letter)]);
                        2
                    }
                    _ => return None,
                };
                copied = at;
            }
            _ => return None,
        }
    }
    let quoted = Quoted { end: at + 1, has_escape: copied > start + 1, has_dollar };
    if !quoted.has_escape {
        return Some((&input[copied..at], quoted));
    }
    out.extend(&input[copied..at]);
    Some((out.bytes().ok()?, quoted))
}

pub struct Quoted {
    /// The offset after the closing quote.
    pub end: usize,
    pub has_escape: bool,
    pub has_dollar: bool,
}

/// Checks the string whose opening quote is at `start`.
pub fn double_quoted(input: &[u8], start: usize) -> Result<Quoted> {
    let (mut at, mut has_escape, mut has_dollar) = (start + 1, false, false);
    loop {
        at = scan::find::<SpecialInQuotes>(input, at);
        match input.get(at) {
            Some(b'"') => return Ok(Quoted { end: at + 1, has_escape, has_dollar }),
            Some(b'$') => (at, has_dollar) = (at + 1, true),
            Some(b'\\') => (at, has_escape) = (check_escape(input, at + 1)?, true),
            Some(b'\n') => return Err(Syntax::NewlineInString.at(at)),
            Some(_) => return Err(Syntax::ControlInString.at(at)),
            None => return Err(Syntax::UnfinishedString.at(at)),
        }
    }
}

/// Where to go on after a backslash, given the offset after it.
fn check_escape(input: &[u8], at: usize) -> Result<usize> {
    match &input[at..] {
        [b'"' | b'\\', ..] => Ok(at + 1),
        [b'u', rest @ ..] => match rest.iter().take(4).position(|byte| !byte.is_ascii_hexdigit()) {
            Some(bad) => Err(Syntax::InvalidUnicodeEscape.at(at + 1 + bad)),
            None if rest.len() > 4 => Ok(at + 5),
            None => Err(Syntax::UnfinishedEscape.at(input.len())),
        },
        // Any other byte is judged as if no backslash came before it.
        [_, ..] => Ok(at),
        [] => Err(Syntax::UnfinishedEscape.at(at)),
    }
}

/// `source` with its escapes replaced. An unknown one loses its backslash.
pub fn unescape<'o>(mut source: &[u8], out: &'o mut Buffer) -> Result<&'o [u8]> {
    out.clear();
    while let Some(backslash) = memchr::memchr(b'\\', source) {
        out.extend(&source[..backslash]);
        source = &source[backslash..];
        if let Some((code, len)) = unicode_escape(source) {
            push_code_point(code, out);
            source = &source[len..];
            continue;
        }
        if let [_, b'\r', b'\n', ..] = source {
            source = &source[1..];
        }
        let Some(&letter) = source.get(1) else { break };
        out.push(escaped(letter));
        source = &source[2..];
    }
    out.extend(source);
    Ok(out.bytes()?)
}

/// What `letter` stands for after a backslash.
#[inline]
fn escaped(letter: u8) -> u8 {
    match letter {
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'b' => 0x08,
        b'f' => 0x0c,
        other => other,
    }
}

/// The code point and the length of a `\uXXXX`, or of a surrogate pair of them.
fn unicode_escape(source: &[u8]) -> Option<(u32, usize)> {
    let unit = |source: &[u8]| {
        let digits = source.strip_prefix(b"\\u")?.get(..4)?;
        digits.iter().try_fold(0, |unit, &digit| Some(unit << 4 | char::from(digit).to_digit(16)?))
    };
    Some(match (unit(source)?, unit(&source[6..])) {
        (high @ 0xd800..0xdc00, Some(low @ 0xdc00..0xe000)) => {
            (0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00), 12)
        }
        (unit, _) => (unit, 6),
    })
}

fn push_code_point(code: u32, out: &mut Buffer) {
    match char::from_u32(code) {
        Some(character) => out.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        // A lone surrogate gets the three bytes that it would have if it were a character.
        None => out.extend(&[0xed, 0x80 | ((code >> 6) as u8 & 0x3f), 0x80 | (code as u8 & 0x3f)]),
    }
}

/// The end of the string whose opening single quote is at `start`.
pub fn single_quoted(input: &[u8], start: usize) -> Result<usize> {
    let mut at = start + 1;
    loop {
        at += memchr::memchr2(b'\'', b'\\', &input[at..])
            .ok_or_else(|| Syntax::UnfinishedSingleQuotes.at(input.len()))?;
        match input[at..] {
            [b'\'', ..] => return Ok(at + 1),
            [_] => return Err(Syntax::UnfinishedEscape.at(input.len())),
            _ => at += 2,
        }
    }
}

/// What stands between single quotes, where a backslash escapes only a quote or a line end.
pub fn unescape_single<'o>(source: &'o [u8], out: &'o mut Buffer) -> Result<&'o [u8]> {
    out.clear();
    let (mut copied, mut at) = (0, 0);
    while let Some(len) = source.get(at..).and_then(|rest| memchr::memchr(b'\\', rest)) {
        at += len;
        let (dropped, passed) = match source[at + 1..] {
            [b'\'', ..] => (1, 2),
            [b'\r', b'\n', ..] => (3, 3),
            [b'\r' | b'\n', ..] => (2, 2),
            _ => (0, 2),
        };
        if dropped > 0 {
            out.extend(&source[copied..at]);
            copied = at + dropped;
        }
        at += passed;
    }
    if copied == 0 {
        return Ok(source);
    }
    out.extend(&source[copied..]);
    Ok(out.bytes()?)
}

/// `text` with a line feed for each CRLF.
pub fn without_crlf<'o>(text: &[u8], out: &'o mut Buffer) -> Result<&'o [u8]> {
    out.clear();
    let mut copied = 0;
    for line_feed in memchr::memchr_iter(b'\n', text) {
        let line = &text[copied..line_feed];
        out.extend_between(&[], line.strip_suffix(b"\r").unwrap_or(line), b"\n");
        copied = line_feed + 1;
    }
    out.extend(&text[copied..]);
    Ok(out.bytes()?)
}

/// Whether the line breaks in `text` are those of a file saved with CRLF, as the one in `rest`
/// after it shows. The config format writes CRLF in single quotes, but never after them.
pub fn has_saved_crlf(text: &[u8], rest: &[u8]) -> bool {
    let first_break =
        |bytes: &[u8]| memchr::memchr(b'\n', bytes).map(|at| bytes[..at].ends_with(b"\r"));
    first_break(text) == Some(true) && first_break(rest) == Some(true)
}

pub struct Unquoted<'a> {
    /// Without trailing blanks.
    pub source: &'a [u8],
    /// The offset of what ended it.
    pub next: usize,
    pub has_escape: bool,
    pub has_dollar: bool,
}

pub fn unquoted(input: &[u8], start: usize) -> Unquoted<'_> {
    let (mut at, mut has_escape, mut has_dollar) = (start, false, false);
    let (mut braces, mut brackets) = (0_usize, 0_usize);
    loop {
        at = scan::find::<SpecialUnquoted>(input, at);
        match input[at..] {
            [b'{', ..] => braces += 1,
            [b'[', ..] => brackets += 1,
            [b'}', ..] if braces > 0 => braces -= 1,
            [b']', ..] if brackets > 0 => brackets -= 1,
            [b'$', ..] => has_dollar = true,
            [b'\\', b'\r', b'\n', ..] => (at, has_escape) = (at + 2, true),
            [b'\\', _, ..] => (at, has_escape) = (at + 1, true),
            [] | [b'/', b'*', ..] => break,
            [byte, ..] if is_terminator(byte) => break,
            _ => {}
        }
        at += 1;
    }
    Unquoted { source: trim_end_blanks(&input[start..at]), next: at, has_escape, has_dollar }
}
