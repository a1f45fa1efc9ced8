//! What a few nodes own outside their own allocation, in the second slot of C's `trash_stack`.
//!
//! On libucl that slot holds the value's text, from `malloc`, and C may put one there. So it is a
//! list whose links have odd addresses, and whose end is null or such a text.
//!
//! Readers add to it (`ucl_object_tostring_forced` keeps its result here), so it is lock-free and
//! only grows until the node is edited or freed.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Acquire};

use crate::sys::{AllocError, Shared};

/// The callbacks of a userdata value. Copies of the node share them, and the last one to go
/// calls the destructor.
pub struct Userdata {
    destructor: Option<unsafe extern "C-unwind" fn(*mut c_void)>,
    emitter: Option<unsafe extern "C-unwind" fn(*mut c_void) -> *const c_char>,
}

impl Userdata {
    /// # Safety
    /// Both functions accept the node's pointer, on any thread that uses the node. The
    /// emitter returns null or a C string that lasts while it is being written out.
    #[cfg(feature = "capi")]
    pub unsafe fn new(
        destructor: Option<unsafe extern "C-unwind" fn(*mut c_void)>,
        emitter: Option<unsafe extern "C-unwind" fn(*mut c_void) -> *const c_char>,
    ) -> Self {
        Self { destructor, emitter }
    }

    pub(super) fn text(&self, pointer: *mut c_void) -> Option<&[u8]> {
        let emitter = self.emitter?;
        // SAFETY: `new` was promised both the call and its result.
        unsafe {
            let text = emitter(pointer);
            Some(if text.is_null() { b"null" } else { CStr::from_ptr(text).to_bytes() })
        }
    }

    pub(super) fn destroy(self, pointer: *mut c_void) {
        if let Some(destructor) = self.destructor {
            // SAFETY: `new` was promised this call.
            unsafe { destructor(pointer) };
        }
    }
}

/// A link from `malloc`. One without callbacks is followed by a key and its NUL.
struct Link {
    rest: Extras,
    callbacks: Option<Shared<Userdata>>,
}

#[derive(Default)]
#[repr(transparent)]
pub(super) struct Extras(AtomicPtr<u8>);

impl Extras {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.load(Acquire).is_null()
    }

    /// The callbacks of a userdata value.
    pub fn callbacks(&self) -> Option<&Shared<Userdata>> {
        // SAFETY: a published link is freed only through `&mut self`.
        self.links().find_map(|link| unsafe { link.as_ref() }.callbacks.as_ref())
    }

    /// Whether one of the keys starts at `key`.
    pub fn has_key_at(&self, key: *const u8) -> bool {
        self.links().any(|link| key_of(link).cast_const() == key)
    }

    /// The NUL-terminated text of the value.
    #[inline]
    pub fn text(&self) -> Option<*mut u8> {
        Some(self.end().1).filter(|text| !text.is_null())
    }

    pub fn add_callbacks(&self, callbacks: Shared<Userdata>) -> Result<(), AllocError> {
        self.add_link(Some(callbacks), b"").map(drop)
    }

    /// Keeps a NUL-terminated copy of `key`, and returns it.
    pub fn add_key(&self, key: &[u8]) -> Result<*mut u8, AllocError> {
        self.add_link(None, key).map(key_of)
    }

    /// Keeps a NUL-terminated copy of `text` unless there is a text, and returns the one kept.
    pub fn add_text(&self, text: &[u8]) -> Result<*mut u8, AllocError> {
        let copy = allocate(0, text)?.as_ptr();
        loop {
            let (end, kept) = self.end();
            if !kept.is_null() {
                // SAFETY: another thread was first, so nobody has seen the copy.
                unsafe { libc::free(copy.cast()) };
                return Ok(kept);
            }
            if end.0.compare_exchange(kept, copy, AcqRel, Acquire).is_ok() {
                return Ok(copy);
            }
        }
    }

    /// Frees the keys, except one that starts at `keep`.
    #[cold]
    pub fn drop_keys_except(&mut self, keep: *const u8) {
        let mut list = self;
        while let Some(mut link) = as_link(*list.0.get_mut()) {
            // SAFETY: the list is ours alone, and so are its links.
            let fields = unsafe { link.as_mut() };
            if fields.callbacks.is_some() || key_of(link).cast_const() == keep {
                list = &mut fields.rest;
            } else {
                list.pop();
            }
        }
    }

    /// Frees everything, and returns the callbacks if no other node shares them.
    pub fn clear(&mut self) -> Option<Userdata> {
        let mut callbacks = None;
        while let Some(held) = self.pop() {
            callbacks = held.or(callbacks);
        }
        // SAFETY: the end of the list is null, or ours to free.
        unsafe { libc::free(std::mem::take(self.0.get_mut()).cast()) };
        callbacks?.into_last()
    }

    fn links(&self) -> impl Iterator<Item = NonNull<Link>> {
        // SAFETY: a published link is freed only through `&mut self`.
        let rest = |link: &NonNull<Link>| as_link(unsafe { link.as_ref() }.rest.0.load(Acquire));
        std::iter::successors(as_link(self.0.load(Acquire)), rest)
    }

    /// The slot at the end of the list, and what it holds.
    #[inline]
    fn end(&self) -> (&Self, *mut u8) {
        let mut list = self;
        loop {
            let word = list.0.load(Acquire);
            let Some(link) = as_link(word) else { return (list, word) };
            // SAFETY: a published link is freed only through `&mut self`.
            list = &unsafe { link.as_ref() }.rest;
        }
    }

    fn add_link(
        &self,
        callbacks: Option<Shared<Userdata>>,
        key: &[u8],
    ) -> Result<NonNull<Link>, AllocError> {
        let link = allocate(size_of::<Link>(), key)?.cast::<Link>();
        let tagged = link.as_ptr().cast::<u8>().wrapping_add(1);
        // SAFETY: the link is fresh, and no other thread sees it until the exchange succeeds.
        unsafe {
            link.write(Link { rest: Self::default(), callbacks });
            let mut first = ptr::null_mut();
            while let Err(newer) = self.0.compare_exchange(first, tagged, AcqRel, Acquire) {
                first = newer;
                (*link.as_ptr()).rest = Self(first.into());
            }
        }
        Ok(link)
    }

    /// Frees the first link, if there is one, and returns its callbacks.
    fn pop(&mut self) -> Option<Option<Shared<Userdata>>> {
        let link = as_link(*self.0.get_mut())?;
        // SAFETY: the link is ours, from `malloc`, and is unlinked at once.
        let Link { rest, callbacks } = unsafe {
            let fields = link.read();
            libc::free(link.as_ptr().cast());
            fields
        };
        *self = rest;
        Some(callbacks)
    }
}

#[inline(always)]
fn as_link(word: *mut u8) -> Option<NonNull<Link>> {
    NonNull::new(word.wrapping_sub(1).cast()).filter(|_| word.addr() & 1 == 1)
}

fn key_of(link: NonNull<Link>) -> *mut u8 {
    link.as_ptr().wrapping_add(1).cast()
}

/// Room from `malloc` for `header` bytes, followed by `text` and a NUL.
fn allocate(header: usize, text: &[u8]) -> Result<NonNull<u8>, AllocError> {
    // SAFETY: a slice is short enough for the sum, and all that is written lies inside it. Two
    // bytes or more have an even address from any allocator.
    unsafe {
        let start = libc::malloc(header + text.len().max(1) + 1).cast::<u8>();
        let start = NonNull::new(start).ok_or(AllocError::OutOfMemory)?;
        ptr::copy_nonoverlapping(text.as_ptr(), start.as_ptr().add(header), text.len());
        start.add(header + text.len()).write(0);
        Ok(start)
    }
}
