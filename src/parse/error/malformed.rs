//! Faults in binary input.
//!
//! libucl's messages give numbers from its own tables, and its choice of message often
//! depends on where the input ends. Both are kept, since callers can see them.

use std::fmt;

use super::cbor::CborFault;
use crate::parse::settings::Limit;

/// One of the binary formats. It displays as libucl's messages name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    MessagePack,
    Cbor,
    SExpression,
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MessagePack => "msgpack",
            Self::Cbor => "cbor",
            Self::SExpression => "csexp",
        })
    }
}

/// What is wrong with binary input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Malformed {
    /// The parser has a tree already; `inside` if a container of it is open.
    NotFirstChunk { dialect: Dialect, inside: bool },
    /// The containers of this format nest deeper than this limit.
    TooDeep(Dialect, usize),
    /// A key of this length, which is over the limit.
    LongKey(Dialect, usize),
    /// The same for a string.
    LongString(Dialect, usize),

    /// A map for the key of an array under `merge`, or the reverse.
    Mismatch { dialect: Dialect, is_map: bool },

    /// A fault that only CBOR can have.
    Cbor(CborFault),

    /// A small integer at the top.
    BadTop,
    /// Any other scalar at the top; `ended` if the input ends with its header.
    ScalarAtTop { ended: bool },
    /// A first byte that MessagePack does not use.
    UnknownMarker(u8),
    /// The input ends inside a header.
    ShortHeader { remaining: usize, needed: usize },
    /// The input ends straight after the header of a container with this many entries.
    MissingEntries(u32),
    /// The input ends straight after the header of a key.
    MissingKey,
    /// The input ends straight after the header of a value.
    MissingValue,
    /// The input ends inside a key.
    ShortKey,
    /// The input ends inside a value with this first byte and length.
    ShortValue(u8, usize),
    /// A key with this first byte, which is no string's.
    BadKey(u8),
    /// An unsigned integer that is too large for a signed one.
    HugeInteger(u64),
    /// A container as a key.
    ContainerAsKey,
    /// A container lacks entries, or has an extension value for one.
    Incomplete,
    /// Bytes after the top container.
    Trailing,

    /// An S-expression that starts with this byte.
    BadStart(u8),
    /// This byte where a length should be.
    BadLengthByte(u8),
    /// An atom of no bytes.
    EmptyAtom,
    /// A length beyond 32 bits.
    HugeAtom,
    /// An atom longer than the rest of the input, or a `)` too many.
    BadLength { len: usize, remaining: usize },
    /// The input ends in a length; `complete` if after its colon.
    EndsInLength { complete: bool },
    /// An atom after the top list.
    AtomOutsideList,
    /// The input ends inside a list.
    UnclosedList,
}

impl Malformed {
    /// The limit that the input passes, if that is all that is wrong.
    pub fn limit(self) -> Option<Limit> {
        match self {
            Self::TooDeep(..) => Some(Limit::Depth),
            Self::LongKey(..) => Some(Limit::KeyLength),
            Self::LongString(..) => Some(Limit::StringLength),
            _ => None,
        }
    }
}

/// The place of a first byte's family in the MessagePack specification's table.
fn family(marker: u8) -> u8 {
    match marker {
        0x00..=0x7f => 0,
        0x80..=0x8f => 1,
        0x90..=0x9f => 2,
        0xa0..=0xbf => 3,
        0xc0..=0xc1 => 4,
        0xc2..=0xdf => marker - 0xc2 + 5,
        0xe0..=0xff => 35,
    }
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const STOPPED: &str = "invalid state machine finishing state";
        match *self {
            Self::NotFirstChunk { dialect, inside: true } => {
                write!(f, "{dialect} cannot continue inside a container opened by another parser")
            }
            Self::NotFirstChunk { dialect, .. } => write!(
                f,
                "{dialect} documents cannot be concatenated: the parser already holds a top level \
                 object"
            ),
            Self::Mismatch { dialect, is_map } => {
                let (new, old) = if is_map { ("map", "array") } else { ("array", "object") };
                write!(f, "cannot merge a {dialect} {new} into an {old}")
            }
            Self::ContainerAsKey => f.write_str("cannot insert object with no key"),
            Self::TooDeep(Dialect::SExpression, limit) => {
                write!(f, "csexp nesting too deep (over {limit})")
            }
            Self::TooDeep(dialect, limit) => {
                write!(f, "{dialect} containers are nested too deep (over {limit})")
            }
            Self::LongKey(dialect, len) => write!(f, "{dialect} key is too long: {len}"),
            Self::LongString(dialect, len) => write!(f, "{dialect} string is too long: {len}"),
            Self::Cbor(fault) => fault.fmt(f),
            Self::HugeInteger(value) => {
                write!(f, "msgpack integer does not fit into int64: {value}")
            }
            Self::BadTop => f.write_str("bad top level object for msgpack"),
            Self::ScalarAtTop { ended: false } => f.write_str("invalid state machine state"),
            Self::ScalarAtTop { ended: true } => write!(f, "{STOPPED}: 8"),
            Self::UnknownMarker(marker) => write!(f, "unknown msgpack format: {marker:x}"),
            Self::ShortHeader { remaining, needed } => write!(
                f,
                "not enough data remain to read object's length: {remaining} remain, {needed} \
                 needed"
            ),
            Self::MissingEntries(len) => {
                write!(f, "invalid non-empty container at the end; len={len}")
            }
            Self::MissingKey => write!(f, "{STOPPED}: 3"),
            Self::MissingValue => f.write_str("unfinished value at the end"),
            Self::ShortKey => f.write_str("too long or empty key"),
            Self::ShortValue(marker, len) => {
                write!(f, "cannot parse type {} of len {len}", family(marker))
            }
            Self::BadKey(marker) => {
                write!(f, "bad type for key: {}, expected string", family(marker))
            }
            Self::Incomplete => f.write_str("incomplete container"),
            Self::Trailing => f.write_str("empty container"),
            Self::BadStart(byte) => write!(f, "bad starting character for sexp block: {byte:x}"),
            Self::BadLengthByte(byte) => write!(f, "bad length character: {byte:x}"),
            Self::EmptyAtom => f.write_str("zero length element"),
            Self::HugeAtom => f.write_str("too big length of an element"),
            Self::BadLength { len, remaining } => {
                write!(f, "invalid length: {len}, {remaining} remain")
            }
            Self::EndsInLength { complete } => {
                write!(f, "invalid finishing state: {}", 2 + u8::from(complete))
            }
            Self::AtomOutsideList => f.write_str("value outside of any list"),
            Self::UnclosedList => f.write_str("extra data"),
        }
    }
}
