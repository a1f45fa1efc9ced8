//! Byte order marks. Text without one is passed through, whatever its encoding.

use std::borrow::Cow;

use crate::parse::error::{Result, Syntax};
use crate::sys::AllocError;

/// What the first bytes of a text say about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// No mark.
    Plain,
    /// UTF-8 with a mark.
    Utf8,
    /// UTF-16 with a mark, low byte first.
    Utf16Le,
    /// UTF-16 with a mark, high byte first.
    Utf16Be,
}

impl Encoding {
    /// The encoding that `input` declares.
    pub fn of(input: &[u8]) -> Self {
        match input {
            [0xef, 0xbb, 0xbf, ..] => Self::Utf8,
            [0xff, 0xfe, ..] => Self::Utf16Le,
            [0xfe, 0xff, ..] => Self::Utf16Be,
            _ => Self::Plain,
        }
    }

    /// The opposite of [`decode`].
    pub fn encode(self, text: Vec<u8>) -> Vec<u8> {
        const MARK: &str = "\u{feff}";
        let unit = match self {
            Self::Plain => return text,
            Self::Utf8 => return [MARK.as_bytes(), &text].concat(),
            Self::Utf16Le => u16::to_le_bytes,
            Self::Utf16Be => u16::to_be_bytes,
        };
        let text = String::from_utf8_lossy(&text);
        MARK.encode_utf16().chain(text.encode_utf16()).flat_map(unit).collect()
    }
}

/// `input` without its mark, and as UTF-8 if it was UTF-16.
pub fn decode(input: &[u8]) -> Result<Cow<'_, [u8]>> {
    let unit = match Encoding::of(input) {
        Encoding::Plain => return Ok(input.into()),
        Encoding::Utf8 => return Ok(input[3..].into()),
        Encoding::Utf16Le => u16::from_le_bytes,
        Encoding::Utf16Be => u16::from_be_bytes,
    };
    let (units, odd_byte) = input[2..].as_chunks();
    if !odd_byte.is_empty() {
        return Err(Syntax::InvalidUtf16.at(input.len()));
    }
    let mut text = String::new();
    text.try_reserve(units.len().saturating_mul(3)).map_err(AllocError::from)?;
    let mut offset = 2;
    for character in char::decode_utf16(units.iter().copied().map(unit)) {
        let character = character.map_err(|_| Syntax::InvalidUtf16.at(offset))?;
        offset += 2 * character.len_utf16();
        text.push(character);
    }
    Ok(text.into_bytes().into())
}

/// Whether a text starts as ASCII does in UTF-16.
pub fn resembles_utf16(input: &[u8]) -> bool {
    matches!(input, [1..=0xff, 0, 1..=0xff, 0, ..] | [0, 1..=0xff, 0, 1..=0xff, ..])
}
