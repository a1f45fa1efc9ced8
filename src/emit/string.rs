//! Strings and keys. Whichever form is chosen, the text reads back as text.

use crate::parse::encoding::Encoding;
use crate::scan::{self, NotBareKey, class};
use crate::sys::Buffer;
use crate::tree::Flags;

class!(NeedsEscape = |b| b.within(0, 0x1f) | b.is(b'"') | b.is(b'\\') | b.is(0x7f));

/// A string with a line break and more bytes than this becomes a heredoc.
const LONG: usize = 80;

/// Writes `text` in double quotes. `after` is the closing quote, and whatever follows it.
#[inline(always)]
pub fn double_quoted<const N: usize>(text: &[u8], after: &[u8; N], out: &mut Buffer) {
    if scan::contains::<NeedsEscape>(text) {
        escaped(text, out);
        out.extend(&after[1..]);
    } else {
        out.extend_between(b"\"", text, after);
    }
}

/// Writes any text in double quotes.
#[inline(never)]
pub fn escaped(text: &[u8], out: &mut Buffer) {
    out.literal(b"\"");
    let mut from = 0;
    loop {
        let special = scan::find::<NeedsEscape>(text, from);
        out.extend(&text[from..special]);
        let Some(&byte) = text.get(special) else { return out.literal(b"\"") };
        escape_byte(byte, out);
        from = special + 1;
    }
}

/// Writes JSON's escape for an ASCII byte.
pub fn escape_byte(byte: u8, out: &mut Buffer) {
    let letter = match byte {
        b'\n' => b'n',
        b'\r' => b'r',
        b'\t' => b't',
        0x08 => b'b',
        0x0c => b'f',
        b'"' | b'\\' => byte,
        _ => {
            let [high, low] = [byte >> 4, byte & 0xf].map(|d| b"0123456789ABCDEF"[usize::from(d)]);
            return out.literal(&[b'\\', b'u', b'0', b'0', high, low]);
        }
    };
    out.literal(&[b'\\', letter]);
}

/// Whether `key` may be written without quotes.
#[inline(always)]
pub fn is_bare(key: &[u8], flags: Flags, starts_document: impl FnOnce() -> bool) -> bool {
    let starts_well = match key.first() {
        None | Some(b'-' | b'.') => false,
        // The reader would skip a byte order mark there.
        Some(0xef..) => Encoding::of(key) == Encoding::Plain || !starts_document(),
        Some(_) => true,
    };
    starts_well && !flags.contains(Flags::QUOTE_KEY) && !scan::contains::<NotBareKey>(key)
}

/// Writes a string of the config format in the form that it was read in, where that is safe.
#[inline(always)]
pub fn config_string(text: &[u8], flags: Flags, out: &mut Buffer) {
    if flags.intersects(Flags::MULTILINE | Flags::SINGLE_QUOTED)
        || scan::contains::<NeedsEscape>(text)
    {
        return special_config_string(text, flags, out);
    }
    out.extend_between(b"\"", text, b"\"");
}

#[inline(never)]
fn special_config_string(text: &[u8], flags: Flags, out: &mut Buffer) {
    let may_be_heredoc = text.len() > LONG || flags.contains(Flags::MULTILINE);
    if may_be_heredoc && memchr::memchr(b'\n', text).is_some() {
        if !ends_heredoc(text) {
            return out.extend_between(b"<<EOD\n", text, b"\nEOD");
        }
    } else if flags.contains(Flags::SINGLE_QUOTED) && fits_single_quotes(text) {
        return single_quoted(text, out);
    }
    escaped(text, out);
}

fn ends_heredoc(text: &[u8]) -> bool {
    memchr::memchr_iter(b'\n', text).any(|line_feed| {
        matches!(text[line_feed + 1..].strip_prefix(b"EOD"), Some([] | [b'\n' | b';' | b',', ..]))
    })
}

/// Single quotes have no way to write a backslash before a quote, a line break or their end.
fn fits_single_quotes(mut text: &[u8]) -> bool {
    while let Some(backslash) = memchr::memchr(b'\\', text) {
        match text[backslash + 1..] {
            // libucl gives up on any backslash before a quote, even the second of a pair.
            [] | [b'\'' | b'\n' | b'\r', ..] | [b'\\', b'\'', ..] => return false,
            _ => text = &text[backslash + 2..],
        }
    }
    true
}

fn single_quoted(text: &[u8], out: &mut Buffer) {
    out.literal(b"'");
    let mut from = 0;
    for quote in memchr::memchr_iter(b'\'', text) {
        out.extend_between(b"", &text[from..quote], b"\\'");
        from = quote + 1;
    }
    out.extend_between(b"", &text[from..], b"'");
}
