//! What a node knows about its own memory, in the first slot of C's `trash_stack`.
//!
//! On libucl that slot holds a key from `malloc`, and C may put one there. So our word is odd, and
//! an even one is null or such a key, on a node that was allocated alone.

use std::ptr;

use super::memory::Home;

const OURS: usize = 1 << 0;
const HAS_TEXT: usize = 1 << 1;
const CASELESS: usize = 1 << 2;
const KEY_ROOM_SHIFT: u32 = 3;
const HOME_SHIFT: u32 = KEY_ROOM_SHIFT + u8::BITS;

const _: () = assert!(HOME_SHIFT + Home::BITS <= u32::BITS);

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Label(*mut u8);

impl Label {
    /// That of a node which is followed by `key_room` bytes and then, if it `has_text`, a string.
    #[inline(always)]
    pub fn new(home: Home, key_room: usize, has_text: bool) -> Self {
        let counted_room = key_room.min(u8::MAX.into());
        let text = if has_text { HAS_TEXT } else { 0 };
        let home = (home.0 as usize) << HOME_SHIFT;
        Self(ptr::without_provenance_mut(home | counted_room << KEY_ROOM_SHIFT | text | OURS))
    }

    /// The key that C has put here, if it has.
    #[inline(always)]
    pub fn foreign_key(self) -> Option<*mut u8> {
        (self.0.addr() & OURS == 0).then_some(self.0)
    }

    #[inline(always)]
    fn bits(self) -> usize {
        if self.foreign_key().is_some() { 0 } else { self.0.addr() }
    }

    #[inline(always)]
    pub fn home(self) -> Home {
        Home((self.bits() >> HOME_SHIFT) as u32)
    }

    /// How many bytes after the node are set aside for a key and its NUL, counted up to 255.
    #[inline(always)]
    pub fn key_room(self) -> usize {
        usize::from((self.bits() >> KEY_ROOM_SHIFT) as u8)
    }

    /// Whether a string and its NUL follow the room for the key.
    #[inline(always)]
    #[cfg(feature = "capi")]
    pub fn has_text(self) -> bool {
        self.bits() & HAS_TEXT != 0
    }

    /// Whether the node, as an object, ignores case in keys. Its storage knows that too, but an
    /// empty object has none.
    #[inline(always)]
    pub fn is_caseless(self) -> bool {
        self.bits() & CASELESS != 0
    }

    #[inline(always)]
    pub fn set_caseless(&mut self) {
        if self.foreign_key().is_none() {
            self.0 = self.0.map_addr(|bits| bits | CASELESS);
        }
    }
}
