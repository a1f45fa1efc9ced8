//! Where output goes.

use super::write_double;
use crate::sys::Buffer;

/// A destination for output. Numbers arrive as numbers, because C callers format their own.
pub trait Sink {
    /// Whether a write is so cheap that the writer's own speed matters.
    const IS_MEMORY: bool = false;

    /// Writes `bytes`.
    fn write(&mut self, bytes: &[u8]);

    /// Writes `count` copies of `byte`.
    fn repeat(&mut self, byte: u8, count: usize);

    /// Writes an integer as text.
    fn int(&mut self, number: i64);

    /// Writes a double as text.
    fn double(&mut self, number: f64);

    /// Whether output has been lost, so that going on is pointless.
    fn failed(&self) -> bool;

    /// Writes the first `len` bytes of `block`.
    #[inline(always)]
    fn prefix<const N: usize>(&mut self, block: &[u8; N], len: usize) {
        self.write(&block[..len]);
    }

    /// Writes a few bytes that are known in advance.
    #[inline(always)]
    fn literal<const N: usize>(&mut self, bytes: &[u8; N]) {
        self.prefix(bytes, N);
    }

    /// Writes `bytes` between two literals.
    #[inline(always)]
    fn between<const B: usize, const A: usize>(
        &mut self,
        before: &[u8; B],
        bytes: &[u8],
        after: &[u8; A],
    ) {
        self.write(before);
        self.write(bytes);
        self.write(after);
    }
}

impl Sink for Buffer {
    const IS_MEMORY: bool = true;

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.extend(bytes);
    }

    #[inline(always)]
    fn repeat(&mut self, byte: u8, count: usize) {
        Buffer::repeat(self, byte, count);
    }

    #[inline]
    fn int(&mut self, number: i64) {
        self.extend(itoa::Buffer::new().format(number).as_bytes());
    }

    #[inline]
    fn double(&mut self, number: f64) {
        write_double(number, self);
    }

    #[inline(always)]
    fn failed(&self) -> bool {
        Buffer::failed(self)
    }

    #[inline(always)]
    fn prefix<const N: usize>(&mut self, block: &[u8; N], len: usize) {
        self.extend_from_prefix(block, len);
    }

    #[inline(always)]
    fn between<const B: usize, const A: usize>(
        &mut self,
        before: &[u8; B],
        bytes: &[u8],
        after: &[u8; A],
    ) {
        self.extend_between(before, bytes, after);
    }
}
