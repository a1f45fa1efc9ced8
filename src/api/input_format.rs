//! The formats of input, and telling them apart.

use super::Parser;
use crate::parse;

/// The syntax of an input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// UCL text, which includes JSON.
    #[default]
    Text,
    /// MessagePack.
    MessagePack,
    /// A canonical S-expression.
    SExpression,
    /// CBOR.
    Cbor,
}

impl InputFormat {
    /// The format that `input` looks like. CBOR is known by its self-describing tag or by a map
    /// at its top; an array would pass for MessagePack.
    pub fn detect(input: &[u8]) -> Self {
        match input {
            _ if input.starts_with(parse::SELF_DESCRIBED_CBOR) => Self::Cbor,
            // No character of UTF-8 starts so.
            [0xa0..=0xbb | 0xbf, ..] if is_cbor(input) => Self::Cbor,
            [0x80..=0x9f, ..] => Self::MessagePack,
            // These start long maps and arrays, but also letters of UTF-8.
            [0xdc..=0xdf, ..] if str::from_utf8(input).is_err() => Self::MessagePack,
            [b'(', ..] => Self::SExpression,
            _ => Self::Text,
        }
    }
}

/// Text in another encoding may start as a map of CBOR does, so the whole of it has a say.
fn is_cbor(input: &[u8]) -> bool {
    Parser::new().format(InputFormat::Cbor).parse(input).is_ok()
}
