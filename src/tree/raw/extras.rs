//! What a few nodes own outside their own allocation.
//!
//! Readers add to the list (`ucl_object_tostring_forced` keeps its result here), so it is
//! lock-free and only grows until the node is edited or freed.

use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{Acquire, Release};

use crate::sys::{AllocError, Shared, try_box};

/// The callbacks of a userdata value. Copies of the node share them, and the last one to go
/// calls the destructor.
pub struct Userdata {
    destructor: Option<unsafe extern "C" fn(*mut c_void)>,
    emitter: Option<unsafe extern "C-unwind" fn(*mut c_void) -> *const c_char>,
}

impl Userdata {
    /// # Safety
    /// Both functions accept the node's pointer, on any thread that uses the node. The
    /// emitter returns null or a C string that lasts while it is being written out.
    pub unsafe fn new(
        destructor: Option<unsafe extern "C" fn(*mut c_void)>,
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
}

pub(super) enum Extra {
    /// A key that did not fit beside the node, with its NUL.
    Key(Vec<u8>),
    /// The value as text, with its NUL.
    Text(Vec<u8>),
    Userdata(Shared<Userdata>),
}

struct Link {
    extra: Extra,
    next: *mut Link,
}

#[derive(Default)]
#[repr(transparent)]
pub(super) struct Extras(AtomicPtr<Link>);

impl Extras {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.load(Acquire).is_null()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Extra> {
        // SAFETY: a published link is freed only through `&mut self`.
        let follow = |link: *mut Link| unsafe { link.as_ref() };
        std::iter::successors(follow(self.0.load(Acquire)), move |link| follow(link.next))
            .map(|link| &link.extra)
    }

    #[cold]
    pub fn push(&self, extra: Extra) -> Result<(), AllocError> {
        try_box(Link { extra, next: ptr::null_mut() }).map(|link| self.publish(link))
    }

    fn publish(&self, link: Box<Link>) {
        let link = Box::into_raw(link);
        let mut first = self.0.load(Acquire);
        loop {
            // SAFETY: no other thread sees the link until the exchange succeeds.
            unsafe { (*link).next = first };
            match self.0.compare_exchange_weak(first, link, Release, Acquire) {
                Ok(_) => return,
                Err(newer) => first = newer,
            }
        }
    }

    /// Frees the keys, except one that starts at `keep`.
    #[cold]
    pub fn drop_keys_except(&mut self, keep: *const u8) {
        let mut old = std::mem::take(self);
        while let Some(link) = old.pop() {
            if !matches!(&link.extra, Extra::Key(key) if key.as_ptr() != keep) {
                self.publish(link);
            }
        }
    }

    /// Frees everything, for a dying node whose `value` is `pointer`.
    #[cold]
    pub fn clear(&mut self, pointer: *mut c_void) {
        while let Some(link) = self.pop() {
            if let Extra::Userdata(shared) = link.extra
                && let Some(destructor) = shared.into_last().and_then(|last| last.destructor)
            {
                // SAFETY: `Userdata::new` was promised this call.
                unsafe { destructor(pointer) };
            }
        }
    }

    fn pop(&mut self) -> Option<Box<Link>> {
        let first = self.0.get_mut();
        // SAFETY: links come from `Box::into_raw`, and this one is unlinked at once.
        let link = (!first.is_null()).then(|| unsafe { Box::from_raw(*first) })?;
        *first = link.next;
        Some(link)
    }
}
