//! The binary formats. They differ only in how they spell an item. A repeated key is written as an
//! array, as in JSON.

mod cbor;
mod msgpack;

use std::marker::PhantomData;

pub use cbor::Cbor;
pub use msgpack::MessagePack;

use super::walk::{self, Layout};
use super::{EmitError, Output, Part, Placement};
use crate::sys::Buffer;
use crate::tree::{Flags, Kind, NodeId, NodeRef};

/// The items of a binary format.
pub trait Items {
    /// False, true and null.
    const CONSTANTS: [u8; 3];

    /// Writes the start of a map or an array.
    fn header(kind: Kind, entries: usize, out: &mut Buffer);

    /// Writes a string of text.
    fn text(text: &[u8], out: &mut Buffer);

    /// Writes a string of bytes.
    fn bytes(bytes: &[u8], out: &mut Buffer);

    /// Writes an integer.
    fn int(number: i64, out: &mut Buffer);

    /// Writes a double.
    fn double(number: f64, out: &mut Buffer);
}

/// Writes `part` in the format `I`.
pub fn write<I: Items>(part: Part<'_>, out: &mut Output<'_>) -> Result<(), EmitError> {
    let mut layout = Packed::<I>(PhantomData);
    match part {
        Part::Whole(value, placement) => {
            layout.begin(value, placement, out);
            if !value.kind().is_container() {
                return walk::scalar(value, &mut layout, out);
            }
            I::header(value.kind(), value.child_count(), &mut out.buffer);
            return walk::contents(value, layout, out);
        }
        // As in libucl this is the header alone, and the caller writes that many values.
        Part::Start(container, _) => {
            I::header(container.kind(), container.child_count(), &mut out.buffer);
        }
        Part::End(..) => {}
    }
    Ok(())
}

/// Writes the entries of `container`, without its header.
#[cfg(feature = "capi")]
pub fn contents<I: Items>(container: NodeRef<'_>, out: &mut Output<'_>) -> Result<(), EmitError> {
    walk::contents(container, Packed::<I>(PhantomData), out)
}

struct Packed<I>(PhantomData<I>);

impl<I: Items> Layout for Packed<I> {
    #[inline(always)]
    fn begin(&mut self, value: NodeRef<'_>, placement: Placement, out: &mut Output<'_>) {
        if placement.keyed {
            I::text(value.key().unwrap_or_default(), &mut out.buffer);
        }
    }

    #[inline(always)]
    fn string(&mut self, text: &[u8], flags: Flags, out: &mut Output<'_>) {
        if flags.contains(Flags::BINARY) {
            I::bytes(text, &mut out.buffer);
        } else {
            I::text(text, &mut out.buffer);
        }
    }

    #[inline(always)]
    fn int(&mut self, number: i64, out: &mut Output<'_>) {
        I::int(number, &mut out.buffer);
    }

    #[inline(always)]
    fn double(&mut self, number: f64, out: &mut Output<'_>) {
        I::double(number, &mut out.buffer);
    }

    #[inline(always)]
    fn constant(&mut self, truth: Option<bool>, out: &mut Output<'_>) {
        out.buffer.push(I::CONSTANTS[truth.map_or(2, usize::from)]);
    }

    fn userdata(&mut self, text: Option<&[u8]>, out: &mut Output<'_>) {
        I::text(text.unwrap_or(b"null"), &mut out.buffer);
    }

    #[inline(always)]
    fn open(
        &mut self,
        _: NodeId,
        kind: Kind,
        entries: impl FnOnce() -> usize,
        out: &mut Output<'_>,
    ) -> Result<(), EmitError> {
        I::header(kind, entries(), &mut out.buffer);
        Ok(())
    }
}

/// Writes `marker` and the low `width` bytes of `number`, high byte first.
#[inline(always)]
fn marked(marker: u8, number: u64, width: usize, out: &mut Buffer) {
    let mut block = [marker; 9];
    block[1..].copy_from_slice(&(number << (64 - 8 * width)).to_be_bytes());
    out.extend_from_prefix(&block, 1 + width);
}

/// Which of the widths 1, 2, 4 and 8 is the least that holds `number`, counted from 0.
#[inline(always)]
fn width_step(number: u64) -> u8 {
    u8::from(number > 0xff) + u8::from(number > 0xffff) + u8::from(number > 0xffff_ffff)
}
