//! CBOR, as in RFC 8949, with a container at the top. Tags are dropped.

use super::items::{self, Item, Spelling, UNTIL_MARK, number};
use crate::parse::error::{CborFault as Fault, Dialect, Error, Result};
use crate::parse::parser::Parser;
use crate::sys::Buffer;
use crate::tree::{Content, Kind};

/// The tag with which a document says that it is CBOR.
pub const SELF_DESCRIBED_CBOR: &[u8] = &[0xd9, 0xd9, 0xf7];

// The major types, which are the top three bits of an item's first byte.
const UNSIGNED: u8 = 0;
const NEGATIVE: u8 = 1;
const BYTES: u8 = 2;
const TEXT: u8 = 3;
const ARRAY: u8 = 4;
const MAP: u8 = 5;
const TAG: u8 = 6;

/// In the other five bits: the length is not given.
const INDEFINITE: u8 = 31;
const BREAK: u8 = 0xff;

pub fn read(parser: &mut Parser, input: &[u8]) -> Result<usize> {
    items::read::<Cbor>(parser, input)
}

/// The start of an item.
#[derive(Clone, Copy)]
struct Head {
    first: u8,
    /// A number, a length or a float's bits; [`UNTIL_MARK`] if the length is indefinite.
    argument: u64,
    end: usize,
}

impl Head {
    #[inline(always)]
    fn at(input: &[u8], at: usize) -> Option<Self> {
        let first = *input.get(at)?;
        let (argument, width) = match first & 0x1f {
            small @ 0..24 => (small.into(), 0),
            code @ 24..28 => (number(input, at, 1 << (code - 24))?, 1 << (code - 24)),
            INDEFINITE if !matches!(first >> 5, UNSIGNED | NEGATIVE | TAG) => (UNTIL_MARK, 0),
            _ => return None,
        };
        Some(Self { first, argument, end: at + 1 + width })
    }

    /// [`Self::at`], with the reason if there is none.
    fn read(input: &[u8], at: usize) -> Result<Self> {
        Self::at(input, at).ok_or_else(|| {
            match input.get(at).map(|first| (first >> 5, first & 0x1f)) {
                None => Fault::Incomplete,
                Some((major, INDEFINITE)) => Fault::Indefinite(major),
                Some((_, code @ 28..)) => Fault::Reserved(code),
                Some((_, code)) => {
                    Fault::ShortHead { remaining: input.len() - at, needed: 1 + (1 << (code - 24)) }
                }
            }
            .at(at)
        })
    }

    #[inline(always)]
    fn major(self) -> u8 {
        self.first >> 5
    }

    #[inline(always)]
    fn is_indefinite(self) -> bool {
        self.first & 0x1f == INDEFINITE
    }

    #[inline(always)]
    fn integer(self) -> Option<i64> {
        let magnitude = i64::try_from(self.argument).ok()?;
        Some(if self.major() == NEGATIVE { -1 - magnitude } else { magnitude })
    }

    /// The bytes of a string whose length is given, and their end.
    #[inline(always)]
    fn text(self, input: &[u8]) -> Option<(&[u8], usize)> {
        let text = input.get(self.end..)?.get(..usize::try_from(self.argument).ok()?)?;
        Some((text, self.end + text.len()))
    }
}

struct Cbor;

impl Spelling for Cbor {
    const DIALECT: Dialect = Dialect::Cbor;

    #[inline(always)]
    fn usual_key(input: &[u8], at: usize) -> Option<(&[u8], usize)> {
        Head::at(input, at).filter(|head| matches!(head.major(), BYTES | TEXT))?.text(input)
    }

    #[inline(always)]
    fn usual_value(input: &[u8], at: usize) -> Option<Item<'_>> {
        let head = Head::at(input, at)?;
        let scalar = |content| Some(Item::scalar(content, head.end));
        let container = |kind, least_bytes_each: usize| {
            let fits = head.argument <= ((input.len() - head.end) / least_bytes_each) as u64;
            (fits || head.is_indefinite()).then(|| Item::container(kind, head.argument, head.end))
        };
        match head.major() {
            UNSIGNED | NEGATIVE => scalar(Content::int(head.integer()?)),
            BYTES | TEXT => {
                head.text(input).map(|(text, end)| Item::string(text, head.major() == BYTES, end))
            }
            ARRAY => container(Kind::Array, 1),
            MAP => container(Kind::Object, 2),
            TAG => None,
            _ => match head.first {
                0xfb => scalar(Content::float(f64::from_bits(head.argument))),
                0xfa => scalar(Content::float(f32::from_bits(head.argument as u32).into())),
                0xf9 => scalar(Content::float(half(head.argument as u16))),
                0xf4 | 0xf5 => scalar(Content::boolean(head.first == 0xf5)),
                0xf8 if head.argument < 32 => None,
                BREAK => None,
                _ => scalar(Content::empty(Kind::Null)),
            },
        }
    }

    fn top(input: &[u8]) -> Result<Item<'_>> {
        let at = past_tags(input, 0);
        match input.get(at).map(|first| first >> 5) {
            None => Err(Fault::OnlyTags.at(at)),
            Some(ARRAY | MAP | TAG) => {
                Self::usual_value(input, at).ok_or_else(|| explain(input, at))
            }
            Some(_) => Err(Fault::BadTop.at(at)),
        }
    }

    fn key<'a>(input: &'a [u8], at: usize, scratch: &'a mut Buffer) -> Result<(&'a [u8], usize)> {
        let at = past_tags(input, at);
        let head = Head::read(input, at)?;
        match head.major() {
            BYTES | TEXT if head.is_indefinite() => join_pieces(input, head, scratch),
            BYTES | TEXT => head.text(input).ok_or_else(|| Fault::ShortKey.at(at)),
            UNSIGNED | NEGATIVE => {
                let number = head.integer().ok_or_else(|| Fault::HugeKey(head.argument).at(at))?;
                scratch.extend(itoa::Buffer::new().format(number).as_bytes());
                Ok((scratch.bytes()?, head.end))
            }
            _ if head.first == BREAK => Err(Fault::StrayBreak.at(at)),
            major => Err(Fault::BadKey(major).at(at)),
        }
    }

    fn value<'a>(
        input: &'a [u8],
        at: usize,
        has_key: bool,
        scratch: &'a mut Buffer,
    ) -> Result<Item<'a>> {
        let at = past_tags(input, at);
        if has_key && matches!(input.get(at), None | Some(&BREAK)) {
            return Err(Fault::MissingValue.at(at));
        }
        let head = Head::read(input, at)?;
        if matches!(head.major(), BYTES | TEXT) && head.is_indefinite() {
            let (text, end) = join_pieces(input, head, scratch)?;
            return Ok(Item::string(text, head.major() == BYTES, end));
        }
        Self::usual_value(input, at).ok_or_else(|| explain(input, at))
    }

    fn end_mark(input: &[u8], at: usize) -> Option<usize> {
        let at = past_tags(input, at);
        (input.get(at) == Some(&BREAK)).then_some(at + 1)
    }
}

fn past_tags(input: &[u8], mut at: usize) -> usize {
    while let Some(tag) = Head::at(input, at).filter(|head| head.major() == TAG) {
        at = tag.end;
    }
    at
}

/// The bytes of a string of indefinite length, and its end.
fn join_pieces<'o>(input: &[u8], string: Head, out: &'o mut Buffer) -> Result<(&'o [u8], usize)> {
    let mut at = string.end;
    loop {
        match input.get(at) {
            None => return Err(Fault::UnendedString.at(at)),
            Some(&BREAK) => return Ok((out.bytes()?, at + 1)),
            Some(_) => {}
        }
        let piece = Head::read(input, at)?;
        if piece.major() != string.major() || piece.is_indefinite() {
            return Err(Fault::BadPiece.at(at));
        }
        let (text, end) = piece.text(input).ok_or_else(|| Fault::ShortPiece.at(at))?;
        out.extend(text);
        at = end;
    }
}

/// The value of an IEEE 754 number of 16 bits.
fn half(bits: u16) -> f64 {
    const LEAST: f64 = 1.0 / (1 << 24) as f64;
    let fraction = u64::from(bits & 0x3ff);
    let magnitude = match (bits >> 10) & 0x1f {
        0 => fraction as f64 * LEAST,
        0x1f if fraction == 0 => f64::INFINITY,
        0x1f => f64::NAN,
        exponent => ((0x400 | fraction) << (exponent - 1)) as f64 * LEAST,
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}

/// Why the item at `at` is no value.
#[cold]
fn explain(input: &[u8], at: usize) -> Error {
    let head = match Head::read(input, at) {
        Ok(head) => head,
        Err(error) => return error,
    };
    let (argument, remaining) = (head.argument, input.len() - head.end);
    match head.major() {
        UNSIGNED => Fault::HugeInteger("", argument),
        NEGATIVE => Fault::HugeInteger("-1 - ", argument),
        BYTES | TEXT => Fault::ShortString { remaining, needed: argument },
        ARRAY => Fault::ShortContainer { name: "array", count: argument, remaining },
        MAP => Fault::ShortContainer { name: "map", count: argument, remaining },
        _ if head.first == BREAK => Fault::StrayBreak,
        _ => Fault::LongSimple(argument),
    }
    .at(at)
}
