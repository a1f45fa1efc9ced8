//! A growable byte buffer in `malloc` memory, so that C callers can `free` what we emit.
//!
//! Running out of memory is remembered instead of reported by every write: the writer
//! asks once, through [`Buffer::bytes`].

use std::ptr;

use super::AllocError;

/// Bytes written so far.
#[derive(Debug)]
pub struct Buffer {
    data: *mut u8,
    len: usize,
    capacity: usize,
    failed: bool,
}

// SAFETY: the buffer owns its allocation, and `&self` only reads it.
unsafe impl Send for Buffer {}
// SAFETY: as above.
unsafe impl Sync for Buffer {}

impl Default for Buffer {
    fn default() -> Self {
        Self { data: ptr::null_mut(), len: 0, capacity: 0, failed: false }
    }
}

impl Buffer {
    /// The contents, unless a write was lost.
    #[inline]
    pub fn bytes(&self) -> Result<&[u8], AllocError> {
        if self.failed {
            return Err(AllocError::OutOfMemory);
        }
        if self.data.is_null() {
            return Ok(&[]);
        }
        // SAFETY: the first `len` bytes of the allocation were written.
        Ok(unsafe { std::slice::from_raw_parts(self.data, self.len) })
    }

    /// How many bytes are held.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether a write was lost.
    #[inline]
    pub fn failed(&self) -> bool {
        self.failed
    }

    /// Notes that something which belongs with the contents was lost.
    pub fn fail(&mut self) {
        self.failed = true;
    }

    /// Forgets the contents and any failure, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        (self.len, self.failed) = (0, false);
    }

    /// Appends one byte.
    #[inline(always)]
    pub fn push(&mut self, byte: u8) {
        self.extend_from_prefix(&[byte], 1);
    }

    /// Appends `bytes`.
    #[inline(always)]
    pub fn extend(&mut self, bytes: &[u8]) {
        self.extend_between(&[], bytes, &[]);
    }

    /// Appends the contents of `other`, or takes over its failure.
    #[cfg(feature = "capi")]
    pub fn append(&mut self, other: &Self) {
        match other.bytes() {
            Ok(bytes) => self.extend(bytes),
            Err(_) => self.fail(),
        }
    }

    /// Appends a few bytes whose number is known in advance.
    #[inline(always)]
    pub fn literal<const N: usize>(&mut self, bytes: &[u8; N]) {
        self.extend_from_prefix(bytes, N);
    }

    /// Appends three pieces for the price of one check for room.
    #[inline(always)]
    pub fn extend_between<const B: usize, const A: usize>(
        &mut self,
        before: &[u8; B],
        bytes: &[u8],
        after: &[u8; A],
    ) {
        let total = B + bytes.len() + A;
        let Some(end) = self.room(total) else { return };
        self.len += total;
        // SAFETY: there is room for `total` bytes, and nothing borrows from `self`.
        unsafe {
            end.cast::<[u8; B]>().write(*before);
            copy_bytes(bytes, end.add(B));
            end.add(B + bytes.len()).cast::<[u8; A]>().write(*after);
        }
    }

    /// Appends the first `len` bytes of `block` with a store of fixed width.
    #[inline(always)]
    pub fn extend_from_prefix<const N: usize>(&mut self, block: &[u8; N], len: usize) {
        let Some(end) = self.room(N) else { return };
        self.len += len.min(N);
        // SAFETY: there is room for the whole block.
        unsafe { end.cast::<[u8; N]>().write(*block) };
    }

    /// Appends `count` copies of `byte`.
    #[inline(always)]
    pub fn repeat(&mut self, byte: u8, count: usize) {
        const WIDTH: usize = 32;
        if count <= WIDTH {
            return self.extend_from_prefix(&[byte; WIDTH], count);
        }
        let Some(end) = self.room(count) else { return };
        self.len += count;
        // SAFETY: there is room for `count` bytes.
        unsafe { end.write_bytes(byte, count) };
    }

    /// Writes a NUL after the contents, uncounted, and returns their address. The address
    /// is null only if nothing could ever be allocated.
    #[cfg(feature = "capi")]
    pub fn terminate(&mut self) -> *mut u8 {
        if !self.data.is_null() || self.grow(0) {
            // SAFETY: `room` keeps `len` below the capacity.
            unsafe { self.data.add(self.len).write(0) };
        }
        self.data
    }

    /// Hands the NUL-terminated contents to a caller who will `free` them.
    #[cfg(feature = "capi")]
    pub fn into_raw(mut self) -> *mut u8 {
        let data = self.terminate();
        self.data = ptr::null_mut();
        data
    }

    /// The end of the contents, with `needed` writable bytes after it.
    #[inline(always)]
    fn room(&mut self, needed: usize) -> Option<*mut u8> {
        if self.capacity - self.len <= needed && !self.grow(needed) {
            return None;
        }
        // SAFETY: `len` is below the capacity of a live allocation.
        Some(unsafe { self.data.add(self.len) })
    }

    #[cold]
    fn grow(&mut self, needed: usize) -> bool {
        // Small buffers quadruple, since the calls cost them more than the spare bytes.
        let factor = if self.capacity < 16 * 1024 { 4 } else { 2 };
        let least = self.len.saturating_add(needed).saturating_add(1);
        let capacity = least.max(self.capacity.saturating_mul(factor)).max(1000);
        if !self.failed && isize::try_from(capacity).is_ok() {
            // SAFETY: `data` is null or came from this same call.
            let data = unsafe { libc::realloc(self.data.cast(), capacity) };
            if !data.is_null() {
                (self.data, self.capacity) = (data.cast(), capacity);
                return true;
            }
        }
        self.failed = true;
        false
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: `data` is null or ours, from `realloc`.
        unsafe { libc::free(self.data.cast()) }
    }
}

/// `memcpy`, without the call for the short strings that most keys and values are.
///
/// # Safety
/// `to` is valid for `bytes.len()` bytes and does not overlap `bytes`.
#[inline(always)]
pub unsafe fn copy_bytes(bytes: &[u8], to: *mut u8) {
    /// Copies between `N` and `2 * N` bytes as two blocks that may overlap.
    #[inline(always)]
    unsafe fn both_ends<const N: usize>(bytes: &[u8], to: *mut u8) {
        let last = bytes.len() - N;
        // SAFETY: both blocks lie inside the first `bytes.len()` bytes.
        unsafe {
            ptr::copy_nonoverlapping(bytes.as_ptr(), to, N);
            ptr::copy_nonoverlapping(bytes.as_ptr().add(last), to.add(last), N);
        }
    }

    let len = bytes.len();
    // SAFETY: each arm stays inside the `len` bytes that the caller vouches for.
    unsafe {
        if len > 16 {
            if len <= 32 {
                both_ends::<16>(bytes, to);
            } else {
                ptr::copy_nonoverlapping(bytes.as_ptr(), to, len);
            }
        } else if len >= 8 {
            both_ends::<8>(bytes, to);
        } else if len >= 4 {
            both_ends::<4>(bytes, to);
        } else if len > 0 {
            for at in [0, len / 2, len - 1] {
                to.add(at).write(bytes[at]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_is_copied_exactly() {
        let source: Vec<u8> = (1..=100).collect();
        let (mut buffer, mut expected) = (Buffer::default(), Vec::new());
        for len in 0..source.len() {
            buffer.extend_between(b"<", &source[..len], b">");
            buffer.repeat(b' ', len);
            expected.extend([b"<", &source[..len], b">", &vec![b' '; len]].concat());
        }
        assert_eq!(buffer.bytes(), Ok(&expected[..]));
    }

    #[test]
    fn a_lost_write_is_remembered() {
        let mut buffer = Buffer::default();
        buffer.repeat(b'x', usize::MAX);
        buffer.push(b'y');
        assert_eq!(buffer.bytes(), Err(AllocError::OutOfMemory));
    }
}
