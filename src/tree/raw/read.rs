//! Reading a node.

use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::Elements;
use super::memory::prefetch_after;
use super::node::{NodeRef, Owned, Payload};
use crate::sys::AllocError;
use crate::tree::{Flags, Kind, Members};

/// A node's value, by kind.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// An object's members.
    Object(&'a Members),
    /// An array's elements.
    Array(&'a Elements),
    /// An integer.
    Int(i64),
    /// A double.
    Float(f64),
    /// A string's bytes.
    String(&'a [u8]),
    /// A boolean.
    Boolean(bool),
    /// A number of seconds.
    Time(f64),
    /// A C caller's pointer; see [`NodeRef::userdata_text`].
    Userdata,
    /// Null.
    Null,
}

impl<'a> NodeRef<'a> {
    /// The node's type. A number that libucl does not know counts as null.
    #[inline(always)]
    pub fn kind(self) -> Kind {
        Kind::from_code(self.fields().kind.into()).unwrap_or(Kind::Null)
    }

    /// `self.kind() == kind`, for any kind but null, in one comparison.
    #[inline(always)]
    pub fn is(self, kind: Kind) -> bool {
        self.fields().kind == kind as u16
    }

    /// Says that the nodes after this one will be wanted soon.
    #[inline(always)]
    pub fn prefetch_later_nodes(self) {
        prefetch_after(self.0.cast());
    }

    /// The node's flags and priority.
    #[inline(always)]
    pub fn flags(self) -> Flags {
        self.fields().flags
    }

    /// The public `len` field. For an object it is no exact count; see [`Members::count`].
    #[inline(always)]
    pub fn public_len(self) -> u32 {
        self.fields().len.load(Relaxed)
    }

    /// The key, if the node ever had one.
    #[inline(always)]
    pub fn key(self) -> Option<&'a [u8]> {
        let key = self.fields().key.load(Acquire);
        // SAFETY: the node owns its key, or a C caller keeps it alive as long as the node.
        (!key.is_null())
            .then(|| unsafe { std::slice::from_raw_parts(key, self.fields().key_len as usize) })
    }

    /// The next value of the same key.
    #[inline(always)]
    pub fn next(self) -> Option<Self> {
        // SAFETY: the node holds a count of its successor.
        unsafe { Self::from_ptr(self.fields().next) }
    }

    /// The value.
    #[inline(always)]
    pub fn view(self) -> View<'a> {
        match self.kind() {
            // SAFETY: the payload is the first field, and the kind says which table it is.
            Kind::Object => View::Object(unsafe { &*self.0.as_ptr().cast() }),
            // SAFETY: as above.
            Kind::Array => View::Array(unsafe { &*self.0.as_ptr().cast() }),
            Kind::Int => View::Int(self.int()),
            Kind::Float => View::Float(f64::from_bits(self.int().cast_unsigned())),
            Kind::String => View::String(self.text()),
            Kind::Boolean => View::Boolean(self.int() == 1),
            Kind::Time => View::Time(f64::from_bits(self.int().cast_unsigned())),
            Kind::Userdata => View::Userdata,
            Kind::Null => View::Null,
        }
    }

    /// The children of a container, with `None` for each hole in an object. A scalar has none.
    #[inline(always)]
    pub fn slots(self) -> &'a [Option<Owned>] {
        match self.view() {
            View::Object(members) => members.slots(),
            // SAFETY: an `Owned` is a `NonNull`, and so has the layout of its `Some`.
            View::Array(elements) => unsafe { &*(ptr::from_ref(elements.as_slice()) as *const _) },
            _ => &[],
        }
    }

    /// What the emitter of a userdata value wants written for it, if it has one.
    pub fn userdata_text(self) -> Option<&'a [u8]> {
        // SAFETY: any bits are a valid raw pointer.
        self.fields().extras.callbacks()?.text(unsafe { self.payload().pointer })
    }

    /// The key with a NUL after it, copied first if the node only borrows it.
    #[cfg(feature = "capi")]
    pub fn own_key(self) -> Option<*const u8> {
        let key = self.key()?;
        if self.owns_key_at(key.as_ptr()) {
            return Some(key.as_ptr());
        }
        let copy = self.fields().extras.add_key(key).ok()?;
        self.fields().key.store(copy, Release);
        Some(copy)
    }

    /// The NUL-terminated text that the node has for its value, if it has one yet.
    #[inline]
    #[cfg(feature = "capi")]
    pub fn own_text(self) -> Option<*const u8> {
        let label = self.fields().label;
        let inline = self.inline_key().wrapping_add(label.key_room());
        // C may have pointed the string at bytes of its own.
        if label.has_text() && self.is(Kind::String) && self.text_pointer().load(Relaxed) == inline
        {
            return Some(inline);
        }
        self.fields().extras.text().map(<*mut u8>::cast_const)
    }

    /// Keeps a copy of `text` for [`Self::own_text`] to return from now on. As in libucl, a string
    /// then points to the copy, and `len` counts the copy unless it counts children.
    pub fn keep_text(self, text: &[u8]) -> Result<*const u8, AllocError> {
        let len = u32::try_from(text.len()).map_err(|_| AllocError::TooLarge)?;
        let kept = self.fields().extras.add_text(text)?;
        match self.kind() {
            Kind::Object | Kind::Array => {}
            Kind::String => self.text_pointer().store(kept, Release),
            _ => self.fields().len.store(len, Relaxed),
        }
        Ok(kept)
    }

    /// Where a string's bytes start, which need not end in a NUL.
    #[inline]
    #[cfg(feature = "capi")]
    pub fn string_start(self) -> Option<*const u8> {
        let start = self.is(Kind::String).then(|| self.text_pointer().load(Acquire))?;
        (!start.is_null()).then_some(start)
    }

    #[inline]
    pub(super) fn owns_key_at(self, key: *const u8) -> bool {
        (ptr::eq(key, self.inline_key()) && self.fields().label.key_room() > 0)
            || self.fields().extras.has_key_at(key)
    }

    /// The payload of anything but a string.
    #[inline(always)]
    pub(super) fn payload(self) -> Payload {
        // SAFETY: readers write only to that of a string.
        unsafe { *self.fields().value.get() }
    }

    /// The payload of a string.
    #[inline(always)]
    fn text_pointer(self) -> &'a AtomicPtr<u8> {
        // SAFETY: it is an aligned pointer, which readers use only through this.
        unsafe { AtomicPtr::from_ptr(self.fields().value.get().cast()) }
    }

    #[inline(always)]
    pub(super) fn int(self) -> i64 {
        // SAFETY: all eight bytes are written when a node is made.
        unsafe { self.payload().int }
    }

    /// The bytes of a node that is known to be a string.
    #[inline(always)]
    pub(super) fn text(self) -> &'a [u8] {
        // SAFETY: a string's payload is null, or points to `len` bytes that last as long as
        // the node.
        unsafe {
            let text = self.text_pointer().load(Acquire);
            if text.is_null() {
                return &[];
            }
            std::slice::from_raw_parts(text, self.public_len() as usize)
        }
    }
}
