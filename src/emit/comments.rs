//! Saved comments, in the config format.
//!
//! The comments of a value are one chain. A flag on a comment says on which side it and the
//! unflagged ones after it stand; those before any flag stand before the value.

use super::{Output, Piece};
use crate::parse::has_stray_quote;
use crate::sys::Buffer;
use crate::tree::{Flags, NodeId, NodeRef};

/// Where a comment stands, seen from its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Before,
    Inside,
    After,
}

/// Writes those of `all` comments that stand on `side` of `value`, each on a line of its own.
#[inline(never)]
pub fn write(all: NodeRef<'_>, value: NodeId, side: Side, spaces: usize, out: &mut Output<'_>) {
    let mut run = Side::Before;
    for comment in all.lookup(&value.to_key()).into_iter().flat_map(NodeRef::values) {
        if comment.flags().contains(Flags::INNER_COMMENT) {
            run = Side::Inside;
        } else if comment.flags().contains(Flags::INHERITED) {
            run = Side::After;
        }
        if let Some(text) = comment.as_bytes().filter(|_| run == side) {
            out.piece(Piece::Spaces(spaces));
            line(text, &mut out.buffer);
        }
    }
}

/// Writes a comment, which has its own marks, and ends the line.
fn line(text: &[u8], out: &mut Buffer) {
    let mut from = 0;
    if has_stray_quote(text) {
        for quote in memchr::memchr_iter(b'"', text).filter(|&at| !text[..at].ends_with(b"\\")) {
            out.extend_between(b"", &text[from..quote], b"\\");
            from = quote;
        }
    }
    out.extend_between(b"", &text[from..], b"\n");
}
