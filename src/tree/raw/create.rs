//! Making nodes. A node, its key and its string are one piece of memory.

use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::{AtomicPtr, AtomicU32};

use super::extras::{Extra, Extras, Userdata};
use super::memory::{Arena, Piece};
use super::node::{Node, NodeRef, Owned, Payload};
use super::shared::with_shared_arena;
use crate::sys::{AllocError, Shared, copy_bytes};
use crate::tree::{Elements, Flags, Kind, Members};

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

    /// [`Self::new`] for one of many, which may pin a small block. A container comes with room for
    /// its first few values.
    #[inline(never)]
    pub fn among_many(content: Content<'_>) -> Result<Self, AllocError> {
        const FIRST_FEW: usize = 8;
        with_shared_arena(|mut arena| {
            let flags = Flags::empty();
            let mut node = create(arena.as_deref_mut(), None, SPARE_KEY_ROOM, content, flags)?;
            let Some(arena) = arena else { return Ok(node) };
            if let Some(members) = node.get_mut().into_members() {
                *members = Members::with_capacity_in(FIRST_FEW, arena)?;
            } else if let Some(elements) = node.get_mut().into_elements() {
                *elements = Elements::with_capacity_in(FIRST_FEW, arena)?;
            }
            Ok(node)
        })
    }

    /// Makes a node that holds a caller's pointer.
    pub fn userdata(callbacks: Userdata, pointer: *mut c_void) -> Result<Self, AllocError> {
        let mut node = Self::new(Content::empty(Kind::Userdata))?;
        node.get_mut().fields_mut().value.pointer = pointer;
        node.get().fields().extras.push(Extra::Userdata(Shared::new(callbacks)?))?;
        Ok(node)
    }

    #[cold]
    fn inherit_extras(&mut self, original: NodeRef<'_>) -> Result<(), AllocError> {
        if let Some(callbacks) = original.userdata() {
            self.get_mut().fields_mut().value = original.payload();
            self.get().fields().extras.push(Extra::Userdata(callbacks.clone()))?;
        }
        match original.kept_text() {
            Some([text @ .., _]) if original.kind() != Kind::String => {
                self.get().keep_text(text).map(drop)
            }
            _ => Ok(()),
        }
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
    let owns_text = content.kind == Kind::String;
    let text_offset = size_of::<Node>() + key_room;
    let size = (text_offset as u64) + content.text.len() as u64 + u64::from(owns_text);
    let size = isize::try_from(size).map_err(|_| AllocError::TooLarge)?;
    let Piece { start, home } = Piece::new(size.cast_unsigned(), arena)?;

    let (mut value, mut own_key) = (Payload { int: content.bits.cast_signed() }, ptr::null_mut());
    // SAFETY: the piece is fresh, and `size` counts both strings and their NULs.
    unsafe {
        if let Some(key) = key {
            own_key = store(key, start.as_ptr().add(size_of::<Node>()));
        }
        if owns_text {
            value.pointer = store(content.text, start.as_ptr().add(text_offset)).cast();
        }
    }
    let node = start.cast::<Node>();
    let fields = Node {
        value,
        key: AtomicPtr::new(own_key),
        next: ptr::null_mut(),
        prev: node.as_ptr(),
        key_len: key_len as u32,
        len: AtomicU32::new(content.text.len() as u32),
        count: AtomicU32::new(1),
        flags,
        kind: content.kind as u16,
        home,
        key_room: key_room.min(u8::MAX.into()) as u8,
        owns_text,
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
