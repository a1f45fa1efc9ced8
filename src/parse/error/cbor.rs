//! Faults that only CBOR can have, in libucl's words.

use std::fmt;

/// What is wrong with CBOR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the messages below say what each one is")]
pub enum CborFault {
    OnlyTags,
    BadTop,
    Trailing,
    Incomplete,
    StrayBreak,
    MissingValue,
    Indefinite(u8),
    Reserved(u8),
    LongSimple(u64),
    HugeInteger(&'static str, u64),
    HugeKey(u64),
    BadKey(u8),
    ShortHead { remaining: usize, needed: usize },
    ShortKey,
    ShortString { remaining: usize, needed: u64 },
    ShortContainer { name: &'static str, count: u64, remaining: usize },
    ShortPiece,
    BadPiece,
    UnendedString,
}

impl fmt::Display for CborFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const PIECES: &str = "indefinite length cbor string";
        match *self {
            Self::OnlyTags => f.write_str("empty cbor input"),
            Self::BadTop => {
                f.write_str("bad top level object for cbor: an array or a map is required")
            }
            Self::Trailing => f.write_str("trailing data after the top level cbor object"),
            Self::Incomplete => f.write_str("incomplete cbor container"),
            Self::StrayBreak => f.write_str("unexpected cbor break stop code"),
            Self::MissingValue => f.write_str("cbor map ends with a key and no value"),
            Self::Indefinite(major) => {
                write!(f, "cbor major type {major} cannot have an indefinite length")
            }
            Self::Reserved(code) => write!(f, "reserved cbor additional information: {code}"),
            Self::LongSimple(value) => {
                write!(f, "cbor simple value {value} must use the one byte form")
            }
            Self::HugeInteger(sign, value) => {
                write!(f, "cbor integer does not fit into int64: {sign}{value}")
            }
            Self::HugeKey(value) => write!(f, "cbor integer key does not fit into int64: {value}"),
            Self::BadKey(major) => write!(
                f,
                "unsupported cbor map key of major type {major}, expected a string or an integer"
            ),
            Self::ShortHead { remaining, needed } => {
                write!(f, "truncated cbor head: {remaining} bytes remain, {needed} needed")
            }
            Self::ShortKey => f.write_str("truncated cbor key"),
            Self::ShortString { remaining, needed } => {
                write!(f, "truncated cbor string: {remaining} bytes remain, {needed} needed")
            }
            Self::ShortContainer { name, count, remaining } => {
                write!(
                    f,
                    "truncated cbor {name}: {count} elements claimed, {remaining} bytes remain"
                )
            }
            Self::ShortPiece => write!(f, "truncated chunk in an {PIECES}"),
            Self::BadPiece => write!(f, "{PIECES} holds a chunk of the wrong type"),
            Self::UnendedString => write!(f, "unterminated {PIECES}"),
        }
    }
}
