//! Writing a document piece by piece.
//!
//! Text goes through the context's operations, which the caller may have replaced. These calls
//! return nothing, so a failure to write shows only in the caller's own file or callbacks.

use std::cell::{RefCell, UnsafeCell};
use std::ptr;

use super::functions::{Callbacks, ucl_emitter_functions};
use super::operations::{ucl_emitter_context, ucl_emitter_operations};
use crate::capi::types::{ucl_emitter, ucl_object_t};
use crate::emit::{PackedStream, Placement, Sink, Stream, Style};
use crate::tree::{Kind, NodeRef};

/// What a context from [`ucl_object_emit_streamline_new`] is the start of.
#[repr(C)]
struct Streamline {
    context: UnsafeCell<ucl_emitter_context>,
    text: RefCell<Stream>,
    packed: RefCell<PackedStream>,
}

/// In all these methods, the fields of the context are as the contract asks.
impl Streamline {
    /// # Safety
    /// `ctx` is null, or from [`ucl_object_emit_streamline_new`] and in use by nothing else.
    unsafe fn of<'a>(ctx: *mut ucl_emitter_context) -> Option<&'a Self> {
        // SAFETY: by the caller's promise.
        unsafe { ctx.cast::<Self>().as_ref() }
    }

    fn context(&self) -> ucl_emitter_context {
        // SAFETY: the context is only ever copied or written, never borrowed for long.
        unsafe { *self.context.get() }
    }

    fn operations(&self) -> Option<&ucl_emitter_operations> {
        // SAFETY: the table is ours, or the caller's and as long-lived as the context.
        unsafe { self.context().ops.as_ref() }
    }

    fn sink(&self) -> Option<Callbacks> {
        // SAFETY: the functions are as long-lived as the context.
        unsafe { Callbacks::new(self.context().func) }
    }

    fn is_packed(&self) -> bool {
        self.context().style() == Some(Style::MessagePack)
    }

    fn start(&self, container: NodeRef<'_>) -> Option<()> {
        let start = match container.kind() {
            _ if self.is_packed() && container.kind().is_container() => {
                return self.packed.try_borrow_mut().ok()?.start(container).ok();
            }
            Kind::Object => self.operations()?.ucl_emitter_start_object?,
            Kind::Array => self.operations()?.ucl_emitter_start_array?,
            _ => return None,
        };
        let Placement { first, keyed } = self.text.borrow_mut().advance();
        // SAFETY: the caller edits the container only between our calls.
        self.text.borrow_mut().push(unsafe { container.share() }).ok()?;
        // The operation indents only after a comma, as libucl's does.
        if first && matches!(self.context().style(), Some(Style::Json | Style::Yaml)) {
            self.sink()?.repeat(b' ', 4 * self.context().indent as usize);
        }
        // SAFETY: an operation takes its own context and a live node.
        unsafe { start(self.context.get(), container.as_ptr(), first, keyed) };
        Some(())
    }

    fn add(&self, value: NodeRef<'_>) -> Option<()> {
        if self.is_packed() {
            return self.packed.try_borrow_mut().ok()?.add(value, &mut self.sink()?).ok();
        }
        let write = self.operations()?.ucl_emitter_write_elt?;
        let Placement { first, keyed } = self.text.borrow_mut().advance();
        // SAFETY: an operation takes its own context and a live node.
        unsafe { write(self.context.get(), value.as_ptr(), first, keyed) };
        Some(())
    }

    /// `None` if nothing is open.
    fn end(&self) -> Option<()> {
        if self.is_packed() {
            return self.packed.try_borrow_mut().ok()?.end(&mut self.sink()?).ok()?.then_some(());
        }
        let container = self.text.borrow_mut().pop()?;
        let end = match container.get().kind() {
            Kind::Array => self.operations()?.ucl_emitter_end_array?,
            _ => self.operations()?.ucl_emitter_end_object?,
        };
        // SAFETY: an operation takes its own context and a live node.
        unsafe { end(self.context.get(), container.get().as_ptr()) };
        Some(())
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_streamline_new(
    obj: *const ucl_object_t,
    emit_type: ucl_emitter,
    emitter: *mut ucl_emitter_functions,
) -> *mut ucl_emitter_context {
    let Some(style) = Style::from_code(emit_type).filter(|_| !emitter.is_null()) else {
        return ptr::null_mut();
    };
    let context = ucl_emitter_context::new(style, emitter).into();
    let stream = Streamline { context, text: RefCell::default(), packed: RefCell::default() };
    let ctx = Box::into_raw(Box::new(stream)).cast();
    // SAFETY: the context is fresh, and by the contract the node is alive.
    unsafe { ucl_object_emit_streamline_start_container(ctx, obj) };
    ctx
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_streamline_start_container(
    ctx: *mut ucl_emitter_context,
    obj: *const ucl_object_t,
) -> bool {
    // SAFETY: by the contract, the context is ours to change and the node is alive.
    unsafe {
        let Some((stream, container)) = Streamline::of(ctx).zip(NodeRef::from_ptr(obj)) else {
            return false;
        };
        if (*ctx).top.is_null() {
            (*ctx).top = obj;
        }
        stream.start(container).is_some()
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_streamline_add_object(
    ctx: *mut ucl_emitter_context,
    obj: *const ucl_object_t,
) {
    // SAFETY: by the contract, the context is ours to change and the node is alive.
    if let Some((stream, value)) = unsafe { Streamline::of(ctx).zip(NodeRef::from_ptr(obj)) } {
        stream.add(value);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_streamline_end_container(ctx: *mut ucl_emitter_context) {
    // SAFETY: by the contract, the context is ours to change.
    unsafe { Streamline::of(ctx) }.and_then(Streamline::end);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_streamline_finish(ctx: *mut ucl_emitter_context) {
    // SAFETY: by the contract, the context is ours, and is not used again.
    unsafe {
        let Some(stream) = Streamline::of(ctx) else { return };
        while stream.end().is_some() {}
        drop(Box::from_raw(ctx.cast::<Streamline>()));
    }
}
