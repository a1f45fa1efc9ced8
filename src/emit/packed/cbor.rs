//! The items of CBOR (RFC 8949), with definite lengths, the shortest heads and no tags.

use super::{Items, marked, width_step};
use crate::sys::Buffer;
use crate::tree::Kind;

const UNSIGNED: u8 = 0 << 5;
const NEGATIVE: u8 = 1 << 5;
const BYTES: u8 = 2 << 5;
const TEXT: u8 = 3 << 5;
const ARRAY: u8 = 4 << 5;
const MAP: u8 = 5 << 5;
/// The first argument that does not fit a head's own byte, and the mark of one that follows it.
const FOLLOWS: u8 = 24;

/// CBOR, as [`Items`].
pub enum Cbor {}

impl Items for Cbor {
    const CONSTANTS: [u8; 3] = [0xf4, 0xf5, 0xf6];

    #[inline(always)]
    fn header(kind: Kind, entries: usize, out: &mut Buffer) {
        head(if kind == Kind::Object { MAP } else { ARRAY }, entries as u64, out);
    }

    #[inline(always)]
    fn text(text: &[u8], out: &mut Buffer) {
        if text.len() < FOLLOWS.into() {
            out.extend_between(&[TEXT | text.len() as u8], text, b"");
        } else {
            string(TEXT, text, out);
        }
    }

    fn bytes(bytes: &[u8], out: &mut Buffer) {
        string(BYTES, bytes, out);
    }

    #[inline(always)]
    fn int(number: i64, out: &mut Buffer) {
        let (major, argument) = if number < 0 { (NEGATIVE, !number) } else { (UNSIGNED, number) };
        head(major, argument.cast_unsigned(), out);
    }

    #[inline(always)]
    fn double(number: f64, out: &mut Buffer) {
        let single = number as f32;
        if f64::from(single) == number {
            marked(0xfa, single.to_bits().into(), 4, out);
        } else {
            marked(0xfb, number.to_bits(), 8, out);
        }
    }
}

fn string(major: u8, bytes: &[u8], out: &mut Buffer) {
    head(major, bytes.len() as u64, out);
    out.extend(bytes);
}

#[inline(always)]
fn head(major: u8, argument: u64, out: &mut Buffer) {
    if argument < FOLLOWS.into() {
        return out.push(major | argument as u8);
    }
    let step = width_step(argument);
    marked(major | (FOLLOWS + step), argument, 1 << step, out);
}
