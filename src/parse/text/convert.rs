//! Making a value of a string that is not part of a document, for
//! `ucl_object_fromstring_common` and `.load`.

use super::number::{self, Amount, Unit};
use super::scalar::boolean;
use crate::parse::grammar::bytes::{is_space, is_terminator, skip_blanks};
use crate::sys::{AllocError, Buffer};
use crate::tree::{Content, Owned};

bitflags::bitflags! {
    /// What to do to a string, with libucl's numbers.
    #[derive(Clone, Copy, Debug)]
    pub struct Conversions: u32 {
        /// Write JSON's escapes into it.
        const ESCAPE = 1 << 0;
        /// Cut white space from both ends.
        const TRIM = 1 << 1;
        /// Make a boolean of it, if it is one.
        const BOOLEAN = 1 << 2;
        /// Make an integer of it, if it is one.
        const INT = 1 << 3;
        /// The same, for integers and doubles.
        const FLOAT = 1 << 4;
        /// The same, for integers and times.
        const TIME = 1 << 5;
        /// `k`, `m` and `g` are powers of 1024.
        const BYTES = 1 << 6;
    }
}

/// A new value for `text`. A number or boolean keeps the text that it was made from.
pub fn convert(text: &[u8], how: Conversions) -> Result<Owned, AllocError> {
    let mut escaped = Buffer::default();
    let text = if how.contains(Conversions::TRIM) { trim(text) } else { text };
    let text = if how.contains(Conversions::ESCAPE) { escape(text, &mut escaped)? } else { text };
    let as_boolean = if how.contains(Conversions::BOOLEAN) { boolean(text) } else { None };
    let Some(content) = as_boolean.map(Content::boolean).or_else(|| as_number(text, how)) else {
        return Owned::new(Content::string(text));
    };
    let value = Owned::new(content)?;
    value.get().keep_text(text)?;
    Ok(value)
}

/// Unlike in a document, whatever follows a terminator is ignored, and a suffix cannot have
/// blanks after it.
fn as_number(text: &[u8], how: Conversions) -> Option<Content<'static>> {
    if !how.intersects(Conversions::INT | Conversions::FLOAT | Conversions::TIME) {
        return None;
    }
    let (amount, len) = number::digits(text, how.contains(Conversions::FLOAT)).ok()??;
    let rest = &text[len..];
    let suffix = &rest[..rest.iter().position(|&byte| is_terminator(byte)).unwrap_or(rest.len())];
    let suffix = if skip_blanks(suffix, 0) == suffix.len() { &[] } else { suffix };
    let unit = Unit::named(suffix, how.contains(Conversions::TIME));
    // With BYTES, libucl takes any second letter for `b`, and so knows no `min`. A fraction
    // needs such a letter to become binary.
    let unit = match (unit, suffix, amount) {
        _ if !how.contains(Conversions::BYTES) => unit,
        (Some(Unit::Times(_)), &[prefix], Amount::Int(_)) | (None, &[prefix, _], _) => {
            Unit::named(&[prefix, b'b'], false)
        }
        _ => unit.filter(|_| suffix.len() < 3),
    };
    unit?.apply(amount).ok()
}

fn trim(text: &[u8]) -> &[u8] {
    let start = text.iter().position(|&byte| !is_space(byte)).unwrap_or(text.len());
    let end = text.iter().rposition(|&byte| !is_space(byte)).map_or(start, |last| last + 1);
    &text[start..end]
}

fn escape<'o>(text: &[u8], out: &'o mut Buffer) -> Result<&'o [u8], AllocError> {
    for &byte in text {
        match byte {
            0 | 0x08..=0x0d | b'"' | b'\\' => crate::emit::escape_byte(byte, out),
            _ => out.push(byte),
        }
    }
    out.bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// pkg reads its environment variables so.
    #[test]
    fn one_character_is_a_boolean_only_for_pkg() {
        for (text, value) in [(b"1", true), (b"y", true), (b"0", false), (b"F", false)] {
            let converted = convert(text, Conversions::BOOLEAN | Conversions::INT).unwrap();
            assert_eq!(converted.get().as_bool(), cfg!(feature = "pkg-booleans").then_some(value));
        }
    }
}
