//! MessagePack, with a container at the top and strings for keys.

use super::items::{self, Item, Spelling, number};
use crate::parse::error::{Dialect, Error, Malformed, Result};
use crate::parse::parser::Parser;
use crate::sys::Buffer;
use crate::tree::{Content, Kind};

/// What an item is read as, which decides the wording of a fault.
#[derive(Clone, Copy)]
enum Purpose {
    Top,
    Key,
    Value,
}

pub fn read(parser: &mut Parser, input: &[u8]) -> Result<usize> {
    items::read::<MessagePack>(parser, input)
}

struct MessagePack;

/// Every item that is well formed is a usual one.
impl Spelling for MessagePack {
    const DIALECT: Dialect = Dialect::MessagePack;

    #[inline(always)]
    fn usual_key(input: &[u8], at: usize) -> Option<(&[u8], usize)> {
        key_item(input, at)
    }

    #[inline(always)]
    fn usual_value(input: &[u8], at: usize) -> Option<Item<'_>> {
        item(input, at)
    }

    fn top(input: &[u8]) -> Result<Item<'_>> {
        let top = item(input, 0).filter(|top| top.content.kind().is_container());
        top.ok_or_else(|| explain(input, 0, Purpose::Top))
    }

    fn key<'a>(input: &'a [u8], at: usize, _: &'a mut Buffer) -> Result<(&'a [u8], usize)> {
        key_item(input, at).ok_or_else(|| explain(input, at, Purpose::Key))
    }

    fn value<'a>(input: &'a [u8], at: usize, _: bool, _: &'a mut Buffer) -> Result<Item<'a>> {
        item(input, at).ok_or_else(|| explain(input, at, Purpose::Value))
    }

    fn end_mark(_: &[u8], _: usize) -> Option<usize> {
        None
    }
}

/// The key at `at` and its end, unless [`explain`] has something to say.
#[inline(always)]
fn key_item(input: &[u8], at: usize) -> Option<(&[u8], usize)> {
    let (start, len) = match *input.get(at)? {
        marker @ 0xa0..=0xbf => (at + 1, usize::from(marker & 0x1f)),
        marker @ (0xc4..=0xc6 | 0xd9..=0xdb) => {
            (at + 1 + width(marker), number(input, at, width(marker))? as usize)
        }
        _ => return None,
    };
    Some((input.get(start..)?.get(..len)?, start + len))
}

/// The item at `at`, unless [`explain`] has something to say.
#[inline(always)]
fn item(input: &[u8], at: usize) -> Option<Item<'_>> {
    let marker = *input.get(at)?;
    let scalar = move |content, width: usize| Some(Item::scalar(content, at + 1 + width));
    let container = move |kind, count: u64, width: usize| {
        let end = at + 1 + width;
        (end < input.len() || count == 0).then(|| Item::container(kind, count, end))
    };
    match marker {
        0x00..=0x7f | 0xe0..=0xff => scalar(Content::int(marker.cast_signed().into()), 0),
        0x80..=0x8f => container(Kind::Object, (marker & 0xf).into(), 0),
        0x90..=0x9f => container(Kind::Array, (marker & 0xf).into(), 0),
        0xa0..=0xbf | 0xc4..=0xc6 | 0xd9..=0xdb => {
            let (text, end) = key_item(input, at)?;
            Some(Item::string(text, matches!(marker, 0xc4..=0xc6), end))
        }
        0xc0 => scalar(Content::empty(Kind::Null), 0),
        0xc2 | 0xc3 => scalar(Content::boolean(marker == 0xc3), 0),
        0xca => scalar(Content::float(f32::from_bits(number(input, at, 4)? as u32).into()), 4),
        0xcb => scalar(Content::float(f64::from_bits(number(input, at, 8)?)), 8),
        0xcc => scalar(Content::int(unsigned(input, at, 1)?), 1),
        0xcd => scalar(Content::int(unsigned(input, at, 2)?), 2),
        0xce => scalar(Content::int(unsigned(input, at, 4)?), 4),
        0xcf => scalar(Content::int(unsigned(input, at, 8)?), 8),
        0xd0..=0xd3 => scalar(Content::int(signed(input, at, width(marker))?), width(marker)),
        0xdc..=0xdf => {
            let kind = if marker < 0xde { Kind::Array } else { Kind::Object };
            container(kind, number(input, at, width(marker))?, width(marker))
        }
        0xc1 | 0xc7..=0xc9 | 0xd4..=0xd8 => None,
    }
}

/// How many bytes of length, or of fixed content, follow `marker`.
#[inline(always)]
fn width(marker: u8) -> usize {
    match marker {
        0xc4 | 0xc7 | 0xcc | 0xd0 | 0xd4 | 0xd9 => 1,
        0xc5 | 0xc8 | 0xcd | 0xd1 | 0xd5 | 0xda | 0xdc | 0xde => 2,
        0xc6 | 0xc9 | 0xca | 0xce | 0xd2 | 0xd6 | 0xdb | 0xdd | 0xdf => 4,
        0xcb | 0xcf | 0xd3 | 0xd7 => 8,
        0xd8 => 16,
        _ => 0,
    }
}

#[inline(always)]
fn unsigned(input: &[u8], at: usize, width: usize) -> Option<i64> {
    number(input, at, width)?.try_into().ok()
}

#[inline(always)]
fn signed(input: &[u8], at: usize, width: usize) -> Option<i64> {
    let unused = 64 - 8 * width;
    Some((number(input, at, width)?.cast_signed() << unused) >> unused)
}

/// Why the item at `at` is of no use.
#[cold]
fn explain(input: &[u8], at: usize, purpose: Purpose) -> Error {
    let Some(&marker) = input.get(at) else { return Malformed::Incomplete.at(at) };
    let (width, remaining) = (width(marker), input.len() - at);
    let has_length = matches!(marker, 0xc4..=0xc9 | 0xd9..=0xdf);
    let is_container = matches!(marker, 0x80..=0x9f | 0xdc..=0xdf);
    let is_string = matches!(marker, 0xa0..=0xbf | 0xc4..=0xc6 | 0xd9..=0xdb);
    let is_its_own_value = matches!(marker, 0x00..=0x7f | 0xc0..=0xc3 | 0xe0..=0xff);
    let header = if has_length { 1 + width } else { 1 };
    let ended = remaining == header && !is_its_own_value;
    let len = match marker {
        0xa0..=0xbf => usize::from(marker & 0x1f),
        0x80..=0x9f => usize::from(marker & 0xf),
        _ if has_length => number(input, at, width).unwrap_or(0) as usize,
        _ => width,
    };
    let is_extension = matches!(marker, 0xc7..=0xc9 | 0xd4..=0xd8);
    match purpose {
        Purpose::Top if marker < 0x80 => Malformed::BadTop,
        _ if marker == 0xc1 => Malformed::UnknownMarker(marker),
        _ if remaining - usize::from(has_length) < width => {
            Malformed::ShortHeader { remaining: remaining - usize::from(has_length), needed: width }
        }
        _ if is_container && ended && len > 0 => Malformed::MissingEntries(len as u32),
        Purpose::Top => Malformed::ScalarAtTop { ended },
        Purpose::Key if is_container => Malformed::ContainerAsKey,
        Purpose::Key if ended => Malformed::MissingKey,
        Purpose::Key if is_string => Malformed::ShortKey,
        Purpose::Key => Malformed::BadKey(marker),
        Purpose::Value if marker == 0xcf && remaining > width => {
            Malformed::HugeInteger(number(input, at, width).unwrap_or(0))
        }
        Purpose::Value if ended && len > 0 => Malformed::MissingValue,
        Purpose::Value if is_extension && remaining - header > len => Malformed::Incomplete,
        Purpose::Value => Malformed::ShortValue(marker, len),
    }
    .at(at)
}
