//! The public emitter context, and its table of operations.
//!
//! Callers copy and change a context, so an operation knows nothing but its fields.

#![allow(non_camel_case_types)]

use std::ffi::{c_char, c_int, c_uint};
use std::ptr;

use super::functions::ucl_emitter_functions;
use super::targets::receiver;
use crate::capi::types::ucl_object_t;
use crate::emit::{Emitter, Output, Part, Placement, Style};
use crate::tree::{Kind, NodeId, NodeRef};

pub type WriteOperation =
    Option<unsafe extern "C-unwind" fn(*mut ucl_emitter_context, *const ucl_object_t, bool, bool)>;
pub type EndOperation =
    Option<unsafe extern "C-unwind" fn(*mut ucl_emitter_context, *const ucl_object_t)>;

#[repr(C)]
pub struct ucl_emitter_operations {
    pub ucl_emitter_write_elt: WriteOperation,
    pub ucl_emitter_start_object: WriteOperation,
    pub ucl_emitter_end_object: EndOperation,
    pub ucl_emitter_start_array: WriteOperation,
    pub ucl_emitter_end_array: EndOperation,
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct ucl_emitter_context {
    pub name: *const c_char,
    pub id: c_int,
    pub func: *const ucl_emitter_functions,
    pub ops: *const ucl_emitter_operations,
    pub indent: c_uint,
    pub top: *const ucl_object_t,
    pub comments: *const ucl_object_t,
}

#[cfg(target_pointer_width = "64")]
const _: () = {
    use std::mem::offset_of;
    type Context = ucl_emitter_context;
    assert!(size_of::<ucl_emitter_operations>() == 40 && size_of::<Context>() == 56);
    assert!(offset_of!(Context, id) == 8 && offset_of!(Context, func) == 16);
    assert!(offset_of!(Context, ops) == 24 && offset_of!(Context, indent) == 32);
    assert!(offset_of!(Context, top) == 40 && offset_of!(Context, comments) == 48);
};

impl ucl_emitter_context {
    pub fn new(style: Style, func: *const ucl_emitter_functions) -> Self {
        let name = match style {
            Style::Json => c"json",
            Style::CompactJson => c"json_compact",
            Style::Config => c"config",
            Style::Yaml => c"yaml",
            Style::MessagePack => c"msgpack",
            Style::Cbor => c"cbor",
        };
        let (top, comments) = (ptr::null(), ptr::null());
        Self {
            name: name.as_ptr(),
            id: style as c_int,
            func,
            ops: &OPERATIONS,
            indent: 0,
            top,
            comments,
        }
    }

    pub fn style(&self) -> Option<Style> {
        Style::from_code(self.id.cast_unsigned())
    }
}

static OPERATIONS: ucl_emitter_operations = ucl_emitter_operations {
    ucl_emitter_write_elt: Some(write_whole),
    ucl_emitter_start_object: Some(start),
    ucl_emitter_end_object: Some(end_object),
    ucl_emitter_start_array: Some(start),
    ucl_emitter_end_array: Some(end_array),
};

/// # Safety
/// The contract, for `ctx` and its fields.
unsafe fn write(ctx: *mut ucl_emitter_context, part: Option<Part<'_>>) -> Option<()> {
    // SAFETY: by the caller's promise. The context is not borrowed while callbacks run.
    unsafe {
        let context = *ctx.as_ref()?;
        let mut emitter = Emitter {
            style: context.style()?,
            indent: context.indent as usize,
            top: NodeId::of(context.top),
            comments: NodeRef::from_ptr(context.comments),
        };
        let written = emitter.write(part?, &mut Output::to(&mut receiver(context.func)?));
        (*ctx).indent = emitter.indent as c_uint;
        written.ok()
    }
}

unsafe extern "C-unwind" fn write_whole(
    ctx: *mut ucl_emitter_context,
    obj: *const ucl_object_t,
    first: bool,
    keyed: bool,
) {
    let placement = Placement { first, keyed };
    // SAFETY: the contract is the same.
    unsafe { write(ctx, NodeRef::from_ptr(obj).map(|value| Part::Whole(value, placement))) };
}

unsafe extern "C-unwind" fn start(
    ctx: *mut ucl_emitter_context,
    obj: *const ucl_object_t,
    first: bool,
    keyed: bool,
) {
    let placement = Placement { first, keyed };
    // SAFETY: the contract is the same.
    unsafe { write(ctx, NodeRef::from_ptr(obj).map(|value| Part::Start(value, placement))) };
}

fn end(container: *const ucl_object_t, kind: Kind) -> Option<Part<'static>> {
    (!container.is_null()).then(|| Part::End(NodeId::of(container), kind))
}

unsafe extern "C-unwind" fn end_object(ctx: *mut ucl_emitter_context, obj: *const ucl_object_t) {
    // SAFETY: the contract is the same.
    unsafe { write(ctx, end(obj, Kind::Object)) };
}

unsafe extern "C-unwind" fn end_array(ctx: *mut ucl_emitter_context, obj: *const ucl_object_t) {
    // SAFETY: the contract is the same.
    unsafe { write(ctx, end(obj, Kind::Array)) };
}
