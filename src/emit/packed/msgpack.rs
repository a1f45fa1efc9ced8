//! The items of MessagePack.

use super::{Items, marked, width_step};
use crate::sys::Buffer;
use crate::tree::Kind;

/// MessagePack, as [`Items`].
pub enum MessagePack {}

impl Items for MessagePack {
    const CONSTANTS: [u8; 3] = [0xc2, 0xc3, 0xc0];

    #[inline(always)]
    fn header(kind: Kind, entries: usize, out: &mut Buffer) {
        let (short, long) = if kind == Kind::Object { (0x80, 0xde) } else { (0x90, 0xdc) };
        match entries {
            0..=0xf => out.push(short | entries as u8),
            0x10..=0xffff => marked(long, entries as u64, 2, out),
            _ => marked(long + 1, entries as u64, 4, out),
        }
    }

    #[inline(always)]
    fn text(text: &[u8], out: &mut Buffer) {
        match text.len() {
            len @ 0..=0x1f => out.extend_between(&[0xa0 | len as u8], text, b""),
            _ => long_string(0xd9, text, out),
        }
    }

    fn bytes(bytes: &[u8], out: &mut Buffer) {
        long_string(0xc4, bytes, out);
    }

    #[inline(always)]
    fn int(number: i64, out: &mut Buffer) {
        // libucl goes by the magnitude, so the lowest number of each width takes the next one.
        let (first, bits) = match number {
            -32..=0x7f => return out.push(number as u8),
            0x80.. => (0xcc, number.unsigned_abs()),
            _ => (0xd0, number.unsigned_abs().saturating_mul(2)),
        };
        let step = width_step(bits);
        marked(first + step, number.cast_unsigned(), 1 << step, out);
    }

    #[inline(always)]
    fn double(number: f64, out: &mut Buffer) {
        marked(0xcb, number.to_bits(), 8, out);
    }
}

/// `first` is the marker for a length of one byte; the next two are for two and four.
fn long_string(first: u8, bytes: &[u8], out: &mut Buffer) {
    let step = width_step(bytes.len() as u64);
    marked(first + step, bytes.len() as u64, 1 << step, out);
    out.extend(bytes);
}
