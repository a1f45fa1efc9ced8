//! MessagePack, with a container at the top and strings for keys.

use super::Malformed;
use crate::parse::document::Entry;
use crate::parse::{Error, Parser, Result};
use crate::sys::TryPush;
use crate::tree::{Content, Flags, Kind};

/// One value, or the header of a container.
struct Item<'a> {
    content: Content<'a>,
    flags: Flags,
    /// How many entries follow, if it is a container.
    entries: u32,
    end: usize,
}

/// What an item is read as, which decides the wording of a fault.
#[derive(Clone, Copy)]
enum Purpose {
    Top,
    Key,
    Value,
}

#[inline(never)]
pub fn read(parser: &mut Parser, input: &[u8]) -> Result<usize> {
    parser.begin_binary()?;
    let top = item(input, 0).filter(|top| top.content.kind().is_container());
    let top = top.ok_or_else(|| explain(input, 0, Purpose::Top))?;
    check_container(parser, input, &top, 0)?;
    let frame = parser.binary_frame(0);
    parser.document.start(&parser.entry(top.content, 0..top.end), Some(frame))?;

    let (mut outer, priority) = (Vec::new(), parser.chunk.options.priority);
    let (mut at, mut left, mut in_map) = (top.end, top.entries, top.content.kind() == Kind::Object);
    loop {
        if left == 0 {
            parser.document.close(at)?;
            let Some(resumed) = outer.pop() else { break };
            (left, in_map) = resumed;
            continue;
        }
        left -= 1;
        let (key_at, mut key) = (at, None);
        if in_map {
            let (text, end) =
                key_item(input, at).ok_or_else(|| explain(input, at, Purpose::Key))?;
            (key, at) = (Some(text), end);
        }
        let value = item(input, at).ok_or_else(|| explain(input, at, Purpose::Value))?;
        let (content, flags) = (value.content, value.flags.with_priority(priority));
        let added = if content.kind().is_container() {
            check_container(parser, input, &value, at)?;
            outer.try_push((left, in_map))?;
            (left, in_map) = (value.entries, content.kind() == Kind::Object);
            let frame = parser.binary_frame(at);
            parser.document.open_quickly(key, content.kind(), flags, frame)
        } else {
            parser.document.add_quickly(key, content, flags)
        };
        if added.is_none() {
            add_by_the_whole_rule(parser, input, key_at, at).map_err(|error| error.at(key_at))?;
        }
        at = value.end;
    }
    if at < input.len() {
        return Err(Malformed::Trailing.at(at));
    }
    Ok(at)
}

/// Reads the entry again, so that the loop need keep none of it in memory for this call.
#[inline(never)]
fn add_by_the_whole_rule(
    parser: &mut Parser,
    input: &[u8],
    key_at: usize,
    at: usize,
) -> Result<()> {
    let key = key_item(input, key_at).filter(|_| key_at < at).map(|(text, _)| text);
    let value = item(input, at).ok_or_else(|| explain(input, at, Purpose::Value))?;
    let entry = parser.entry(value.content, at..value.end);
    let entry = Entry { key, key_span: key_at..at, flags: entry.flags | value.flags, ..entry };
    if value.content.kind().is_container() {
        let frame = parser.binary_frame(at);
        parser.document.open(entry, frame)
    } else {
        parser.document.add(entry)
    }
}

#[inline(always)]
fn check_container(parser: &Parser, input: &[u8], header: &Item<'_>, at: usize) -> Result<()> {
    if header.entries > 0 && header.end == input.len() {
        return Err(Malformed::MissingEntries(header.entries).at(at));
    }
    let limit = parser.document.max_depth;
    let too_deep = |_| Malformed::TooDeep("msgpack containers are nested", limit).at(at);
    parser.document.check_depth(1).map_err(too_deep)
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
    let made = move |content, entries: u64, width: usize| {
        Some(Item { content, flags: Flags::empty(), entries: entries as u32, end: at + 1 + width })
    };
    match marker {
        0x00..=0x7f | 0xe0..=0xff => made(Content::int(marker.cast_signed().into()), 0, 0),
        0x80..=0x8f => made(Content::empty(Kind::Object), (marker & 0xf).into(), 0),
        0x90..=0x9f => made(Content::empty(Kind::Array), (marker & 0xf).into(), 0),
        0xa0..=0xbf | 0xc4..=0xc6 | 0xd9..=0xdb => {
            let (text, end) = key_item(input, at)?;
            let flags = if matches!(marker, 0xc4..=0xc6) { Flags::BINARY } else { Flags::empty() };
            Some(Item { content: Content::string(text), flags, entries: 0, end })
        }
        0xc0 => made(Content::empty(Kind::Null), 0, 0),
        0xc2 | 0xc3 => made(Content::boolean(marker == 0xc3), 0, 0),
        0xca => made(Content::float(f32::from_bits(number(input, at, 4)? as u32).into()), 0, 4),
        0xcb => made(Content::float(f64::from_bits(number(input, at, 8)?)), 0, 8),
        0xcc => made(Content::int(unsigned(input, at, 1)?), 0, 1),
        0xcd => made(Content::int(unsigned(input, at, 2)?), 0, 2),
        0xce => made(Content::int(unsigned(input, at, 4)?), 0, 4),
        0xcf => made(Content::int(unsigned(input, at, 8)?), 0, 8),
        0xd0..=0xd3 => made(Content::int(signed(input, at, width(marker))?), 0, width(marker)),
        0xdc..=0xdf => {
            let kind = if marker < 0xde { Kind::Array } else { Kind::Object };
            made(Content::empty(kind), number(input, at, width(marker))?, width(marker))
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

/// A uint64 wraps, as in libucl.
#[inline(always)]
fn unsigned(input: &[u8], at: usize, width: usize) -> Option<i64> {
    number(input, at, width).map(u64::cast_signed)
}

#[inline(always)]
fn signed(input: &[u8], at: usize, width: usize) -> Option<i64> {
    let unused = 64 - 8 * width;
    Some((unsigned(input, at, width)? << unused) >> unused)
}

/// The big-endian number of one to eight bytes after the marker at `at`.
#[inline(always)]
fn number(input: &[u8], at: usize, width: usize) -> Option<u64> {
    let rest = input.get(at + 1..)?;
    match rest.first_chunk() {
        Some(word) => Some(u64::from_be_bytes(*word) >> (64 - 8 * width)),
        None => Some(rest.get(..width)?.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte))),
    }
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
        Purpose::Top => Malformed::ScalarAtTop { ended },
        Purpose::Key if is_container && ended && len > 0 => Malformed::MissingEntries(len as u32),
        Purpose::Key if is_container => Malformed::ContainerAsKey,
        Purpose::Key if ended => Malformed::MissingKey,
        Purpose::Key if is_string => Malformed::ShortKey,
        Purpose::Key => Malformed::BadKey(marker),
        Purpose::Value if ended && len > 0 => Malformed::MissingValue,
        Purpose::Value if is_extension && remaining - header > len => Malformed::Incomplete,
        Purpose::Value => Malformed::ShortValue(marker, len),
    }
    .at(at)
}
