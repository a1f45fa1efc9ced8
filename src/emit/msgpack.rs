//! MessagePack. A repeated key is written as an array, as in JSON.

use super::{EmitError, Part, Sink};
use crate::sys::TryPush;
use crate::tree::{Children, Flags, Kind, NodeRef, View};

pub fn write(value: NodeRef<'_>, part: Part, sink: &mut impl Sink) -> Result<(), EmitError> {
    match part {
        Part::Whole(placement) => {
            if placement.keyed {
                key(value, sink);
            }
            if item(value, sink) {
                contents(value, sink)?;
            }
        }
        // As in libucl this is the header alone, and the caller writes that many values.
        Part::Start(_) => header(value.kind(), value.children().count(), sink),
        Part::End(_) => {}
    }
    Ok(())
}

enum Level<'t> {
    Children(Children<'t>),
    Repeats(Option<NodeRef<'t>>),
}

/// Writes the entries of `container`, without its header.
pub fn contents(container: NodeRef<'_>, sink: &mut impl Sink) -> Result<(), EmitError> {
    let (mut level, mut outer) = (Level::Children(container.children()), Vec::new());
    loop {
        let keyed = matches!(level, Level::Children(Children::Members(_)));
        let next = match &mut level {
            Level::Children(children) => children.next(),
            Level::Repeats(rest) => std::mem::replace(rest, rest.and_then(NodeRef::next)),
        };
        let Some(value) = next else {
            let Some(parent) = outer.pop() else { return Ok(()) };
            level = parent;
            continue;
        };
        if keyed {
            key(value, sink);
        }
        let inner = if keyed && value.next().is_some() {
            header(Kind::Array, value.values().count(), sink);
            Level::Repeats(Some(value))
        } else if item(value, sink) {
            Level::Children(value.children())
        } else {
            continue;
        };
        outer.try_push(std::mem::replace(&mut level, inner))?;
    }
}

#[inline(always)]
pub fn key(value: NodeRef<'_>, sink: &mut impl Sink) {
    string(value.key().unwrap_or_default(), sink);
}

/// Writes a scalar, or the header of a container and says whether entries follow.
#[inline(always)]
fn item(value: NodeRef<'_>, sink: &mut impl Sink) -> bool {
    let mut container = |kind, entries| {
        header(kind, entries, sink);
        entries > 0
    };
    match value.view() {
        View::Object(members) => return container(Kind::Object, members.count()),
        View::Array(elements) => return container(Kind::Array, elements.as_slice().len()),
        View::String(bytes) if value.flags().contains(Flags::BINARY) => {
            long_string(0xc4, bytes, sink);
        }
        View::String(text) => string(text, sink),
        View::Int(number) => int(number, sink),
        View::Float(number) | View::Time(number) => marked(0xcb, number.to_bits(), 8, sink),
        View::Boolean(truth) => sink.literal(&[0xc2 + u8::from(truth)]),
        View::Null => sink.literal(&[0xc0]),
        View::Userdata => string(value.userdata_text(), sink),
    }
    false
}

/// Writes the header of a map or an array.
#[inline(always)]
pub fn header(kind: Kind, entries: usize, sink: &mut impl Sink) {
    let (short, long) = if kind == Kind::Object { (0x80, 0xde) } else { (0x90, 0xdc) };
    match entries {
        0..=0xf => sink.literal(&[short | entries as u8]),
        0x10..=0xffff => marked(long, entries as u64, 2, sink),
        _ => marked(long + 1, entries as u64, 4, sink),
    }
}

#[inline(always)]
fn string(text: &[u8], sink: &mut impl Sink) {
    match text.len() {
        len @ 0..=0x1f => sink.between(&[0xa0 | len as u8], text, b""),
        _ => long_string(0xd9, text, sink),
    }
}

/// `first` is the marker for a length of one byte; the next two are for two and four.
fn long_string(first: u8, bytes: &[u8], sink: &mut impl Sink) {
    let step = u8::from(bytes.len() > 0xff) + u8::from(bytes.len() > 0xffff);
    marked(first + step, bytes.len() as u64, 1 << step, sink);
    sink.write(bytes);
}

#[inline(always)]
fn int(number: i64, sink: &mut impl Sink) {
    if (-32..=0x7f).contains(&number) {
        return sink.literal(&[number as u8]);
    }
    // libucl goes by the magnitude, so the lowest number of each width takes the next one.
    let (first, bits) = match number {
        0.. => (0xcc, u128::from(number.unsigned_abs())),
        _ => (0xd0, u128::from(number.unsigned_abs()) << 1),
    };
    let step = u8::from(bits > 0xff) + u8::from(bits > 0xffff) + u8::from(bits > 0xffff_ffff);
    marked(first + step, number.cast_unsigned(), 1 << step, sink);
}

/// Writes `marker` and the low `width` bytes of `number`, high byte first.
#[inline(always)]
fn marked(marker: u8, number: u64, width: usize, sink: &mut impl Sink) {
    let mut block = [marker; 9];
    block[1..].copy_from_slice(&(number << (64 - 8 * width)).to_be_bytes());
    sink.prefix(&block, 1 + width);
}
