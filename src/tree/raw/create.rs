//! Making nodes. A node, its key and its string are one piece of memory.

use std::ffi::CStr;
#[cfg(feature = "capi")]
use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::{AtomicPtr, AtomicU32};

use super::extras::Extras;
#[cfg(feature = "capi")]
use super::extras::Userdata;
use super::label::Label;
use super::memory::{Arena, Piece};
use super::node::{Node, NodeRef, Owned, Payload};
#[cfg(feature = "capi")]
use crate::sys::Shared;
use crate::sys::{AllocError, copy_bytes};
use crate::tree::{Flags, Kind};

/// A node that is made alone usually gets a key next; this much room spares an allocation.
const SPARE_KEY_ROOM: usize = 24;

/// What a new node will hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Content<'a> {
    kind: Kind,
    bits: u64,
    text: &'a [u8],
}

impl<'a> Content<'a> {
    /// The zero of `kind`: an empty container or string, 0, false or null.
    #[inline(always)]
    pub const fn empty(kind: Kind) -> Self {
        Self { kind, bits: 0, text: &[] }
    }

    /// A boolean.
    #[inline(always)]
    pub fn boolean(value: bool) -> Self {
        Self { bits: value.into(), ..Self::empty(Kind::Boolean) }
    }

    /// An integer.
    #[inline(always)]
    pub fn int(value: i64) -> Self {
        Self { bits: value.cast_unsigned(), ..Self::empty(Kind::Int) }
    }

    /// A double.
    #[inline(always)]
    pub fn float(value: f64) -> Self {
        Self { bits: value.to_bits(), ..Self::empty(Kind::Float) }
    }

    /// A number of seconds.
    #[inline(always)]
    pub fn time(seconds: f64) -> Self {
        Self { bits: seconds.to_bits(), ..Self::empty(Kind::Time) }
    }

    /// A string, which the node will copy.
    #[inline(always)]
    pub fn string(text: &'a [u8]) -> Self {
        Self { text, ..Self::empty(Kind::String) }
    }

    /// The kind of node that this makes.
    #[inline(always)]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The bytes of a string.
    #[inline(always)]
    pub fn text(&self) -> &'a [u8] {
        self.text
    }
}

impl Arena {
    /// Makes a node in this arena, with copies of its key and string.
    #[inline(always)]
    pub fn node(
        &mut self,
        key: Option<&[u8]>,
        content: Content<'_>,
        flags: Flags,
    ) -> Result<Owned, AllocError> {
        let key_room = key.map_or(0, |key| key.len() + 1);
        create(Some(self), key, key_room, content, flags)
    }

    /// Copies one node, without its children or the rest of its chain.
    #[inline(always)]
    pub fn duplicate(&mut self, original: NodeRef<'_>) -> Result<Owned, AllocError> {
        let content = match original.kind() {
            Kind::String => Content::string(original.text()),
            kind @ (Kind::Object | Kind::Array) => Content::empty(kind),
            kind => Content { bits: original.int().cast_unsigned(), ..Content::empty(kind) },
        };
        let flags = original.flags().difference(Flags::EPHEMERAL);
        let mut copy = self.node(original.key(), content, flags)?;
        if !original.fields().extras.is_empty() {
            copy.inherit_extras(original)?;
        }
        Ok(copy)
    }
}

impl Owned {
    /// Makes a node that pins no block.
    #[inline]
    pub fn new(content: Content<'_>) -> Result<Self, AllocError> {
        create(None, None, SPARE_KEY_ROOM, content, Flags::empty())
    }

    /// Makes the zero of `kind`. As in libucl, a string then points to nothing.
    #[cfg(feature = "capi")]
    pub fn zero(kind: Kind) -> Result<Self, AllocError> {
        let mut node = Self::new(Content::empty(Kind::Null))?;
        node.get_mut().fields_mut().kind = kind as u16;
        Ok(node)
    }

    /// Makes a node that holds a caller's pointer.
    #[cfg(feature = "capi")]
    pub fn userdata(callbacks: Userdata, pointer: *mut c_void) -> Result<Self, AllocError> {
        let mut node = Self::zero(Kind::Userdata)?;
        node.get_mut().fields_mut().value.get_mut().pointer = pointer;
        node.get().fields().extras.add_callbacks(Shared::new(callbacks)?)?;
        Ok(node)
    }

    #[cold]
    fn inherit_extras(&mut self, original: NodeRef<'_>) -> Result<(), AllocError> {
        let extras = &original.fields().extras;
        if let Some(callbacks) = extras.callbacks() {
            *self.get_mut().fields_mut().value.get_mut() = original.payload();
            self.get().fields().extras.add_callbacks(callbacks.clone())?;
        }
        if let Some(text) = extras.text().filter(|_| original.kind() != Kind::String) {
            // SAFETY: the text ends in a NUL, and lasts as long as its node.
            self.get().keep_text(unsafe { CStr::from_ptr(text.cast()) }.to_bytes())?;
        }
        Ok(())
    }
}

/// `key_room` is more than the length of `key`, if there is one.
#[inline(always)]
fn create(
    arena: Option<&mut Arena>,
    key: Option<&[u8]>,
    key_room: usize,
    content: Content<'_>,
    flags: Flags,
) -> Result<Owned, AllocError> {
    let key_len = key.map_or(0, <[u8]>::len);
    if u32::try_from(key_len | content.text.len()).is_err() {
        return Err(AllocError::TooLarge);
    }
    let has_text = content.kind == Kind::String;
    let text_offset = size_of::<Node>() + key_room;
    let size = (text_offset as u64) + content.text.len() as u64 + u64::from(has_text);
    let size = isize::try_from(size).map_err(|_| AllocError::TooLarge)?;
    let Piece { start, home } = Piece::new(size.cast_unsigned(), arena)?;

    let (mut value, mut own_key) = (Payload { int: content.bits.cast_signed() }, ptr::null_mut());
    // SAFETY: the piece is fresh, and `size` counts both strings and their NULs.
    unsafe {
        if let Some(key) = key {
            own_key = store(key, start.as_ptr().add(size_of::<Node>()));
        }
        if has_text {
            value.pointer = store(content.text, start.as_ptr().add(text_offset)).cast();
        }
    }
    let node = start.cast::<Node>();
    let fields = Node {
        value: value.into(),
        key: AtomicPtr::new(own_key),
        next: ptr::null_mut(),
        prev: AtomicPtr::new(node.as_ptr()),
        key_len: key_len as u32,
        len: AtomicU32::new(content.text.len() as u32),
        count: AtomicU32::new(1),
        flags,
        kind: content.kind as u16,
        label: Label::new(home, key_room, has_text),
        extras: Extras::default(),
    };
    // SAFETY: the piece is aligned for a node and starts with room for one.
    unsafe { node.write(fields) };
    Ok(Owned(node))
}

/// Copies `bytes` and a NUL, and returns `to`.
///
/// # Safety
/// There is room for them at `to`, apart from `bytes`.
#[inline(always)]
unsafe fn store(bytes: &[u8], to: *mut u8) -> *mut u8 {
    // SAFETY: by the caller's promise.
    unsafe {
        copy_bytes(bytes, to);
        to.add(bytes.len()).write(0);
    }
    to
}
