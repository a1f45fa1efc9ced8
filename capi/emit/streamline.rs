//! Writing a document piece by piece.
//!
//! Text goes through the context's operations, which the caller may have replaced. These calls
//! return nothing, so a failure to write shows only in the caller's own file or callbacks.

use std::cell::{RefCell, UnsafeCell};
use std::ptr;

use super::functions::ucl_emitter_functions;
use super::operations::{ucl_emitter_context, ucl_emitter_operations};
use super::targets::receiver;
use crate::capi::types::{ucl_emitter, ucl_object_t};
use crate::emit::{Emitter, Held, Output, PackedStream, Part, Piece, Placement, Style};
use crate::sys::{Buffer, TryPush, try_box};
use crate::tree::{Kind, NodeRef};

/// An open container of a text stream. It is the caller's constant, so it is not counted, and may
/// be gone by its end.
struct Open {
    container: *const ucl_object_t,
    kind: Kind,
    is_empty: bool,
}

/// What a context from [`ucl_object_emit_streamline_new`] is the start of. No cell is borrowed
/// while a callback runs.
#[repr(C)]
struct Streamline {
    context: UnsafeCell<ucl_emitter_context>,
    text: RefCell<Vec<Open>>,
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

    fn set_top(&self, top: *const ucl_object_t) {
        // SAFETY: as in `context`.
        unsafe { (*self.context.get()).top = top };
    }

    fn operations(&self) -> Option<&ucl_emitter_operations> {
        // SAFETY: the table is ours, or the caller's and as long-lived as the context.
        unsafe { self.context().ops.as_ref() }
    }

    fn packed_style(&self) -> Option<Style> {
        self.context().style().filter(|style| style.is_packed())
    }

    /// Passes what `write` writes to the context's functions.
    fn send(&self, write: impl FnOnce(&mut Output<'_>)) -> Option<()> {
        // SAFETY: the functions are as long-lived as the context.
        let mut callbacks = unsafe { receiver(self.context().func) }?;
        let mut out = Output::to(&mut callbacks);
        write(&mut out);
        out.flush().ok()
    }

    /// Adds an entry to the innermost container of a binary stream, or else sends it.
    fn add_packed(&self, write: impl FnOnce(&mut Buffer)) {
        if let Some(entry) = self.packed.borrow_mut().next_entry() {
            return write(entry);
        }
        self.send(|out| write(&mut out.buffer));
    }

    /// The place of the next value of a text stream, which is then taken.
    fn advance(&self) -> Placement {
        self.text.borrow_mut().last_mut().map_or(Placement::TOP, |open| Placement {
            first: std::mem::take(&mut open.is_empty),
            keyed: open.kind == Kind::Object,
        })
    }

    /// Runs an operation on `value`, which lies `depth` containers deep. An inner value is not
    /// the top one, even if it has been given the address of that.
    fn operate(&self, value: *const ucl_object_t, depth: usize, operation: impl FnOnce()) {
        let is_impostor = depth > 0 && value == self.context().top;
        if is_impostor {
            self.set_top(ptr::null());
        }
        operation();
        if is_impostor {
            self.set_top(value);
        }
    }

    fn start(&self, container: NodeRef<'_>) -> Option<()> {
        let kind = Some(container.kind()).filter(|kind| kind.is_container())?;
        if let Some(style) = self.packed_style() {
            let keyed = self.packed.borrow().is_keyed() == Some(true);
            let held = Held::new(container, keyed, style).ok()?;
            return self.packed.borrow_mut().start(held).ok();
        }
        let start = match kind {
            Kind::Array => self.operations()?.ucl_emitter_start_array?,
            _ => self.operations()?.ucl_emitter_start_object?,
        };
        self.text.borrow_mut().try_reserve(1).ok()?;
        let (depth, is_empty) = (self.text.borrow().len(), container.child_count() == 0);
        let (Placement { first, keyed }, container) = (self.advance(), container.as_ptr());
        self.text.borrow_mut().try_push(Open { container, kind, is_empty }).ok()?;
        // The operation indents only after a comma, as libucl's does.
        if first && matches!(self.context().style(), Some(Style::Json | Style::Yaml)) {
            self.send(|out| out.piece(Piece::Spaces(4 * self.context().indent as usize)));
        }
        // SAFETY: an operation takes its own context and a live node.
        self.operate(container, depth, || unsafe {
            start(self.context.get(), container, first, keyed)
        });
        Some(())
    }

    fn add(&self, value: NodeRef<'_>) -> Option<()> {
        if let Some(style) = self.packed_style() {
            let keyed = self.packed.borrow().is_keyed() == Some(true);
            let (part, mut out) =
                (Part::Whole(value, Placement { first: false, keyed }), Output::default());
            Emitter::new(style, value).write(part, &mut out).ok()?;
            self.add_packed(|entry| entry.append(&out.buffer));
            return Some(());
        }
        let write = self.operations()?.ucl_emitter_write_elt?;
        let (depth, value) = (self.text.borrow().len(), value.as_ptr());
        let Placement { first, keyed } = self.advance();
        // SAFETY: an operation takes its own context and a live node.
        self.operate(value, depth, || unsafe { write(self.context.get(), value, first, keyed) });
        Some(())
    }

    /// `None` if nothing is open.
    fn end(&self) -> Option<()> {
        if self.packed_style().is_some() {
            let held = self.packed.borrow_mut().end()?;
            self.add_packed(|entry| held.release(entry));
            return Some(());
        }
        let Open { container, kind, .. } = self.text.borrow_mut().pop()?;
        let end = match kind {
            Kind::Array => self.operations()?.ucl_emitter_end_array?,
            _ => self.operations()?.ucl_emitter_end_object?,
        };
        let depth = self.text.borrow().len();
        // SAFETY: an operation takes its own context. Ours only compare the container's address,
        // and a caller whose own look at it has kept it.
        self.operate(container, depth, || unsafe { end(self.context.get(), container) });
        Some(())
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_emit_streamline_new(
    obj: *const ucl_object_t,
    emit_type: ucl_emitter,
    emitter: *mut ucl_emitter_functions,
) -> *mut ucl_emitter_context {
    let Some(style) = Style::from_code(emit_type).filter(|_| !emitter.is_null()) else {
        return ptr::null_mut();
    };
    let context = ucl_emitter_context::new(style, emitter).into();
    let stream = Streamline { context, text: RefCell::default(), packed: RefCell::default() };
    let ctx = try_box(stream).map_or(ptr::null_mut(), Box::into_raw).cast();
    // SAFETY: the context is fresh, and by the contract the node is alive.
    unsafe {
        let is_container = NodeRef::from_ptr(obj).is_some_and(|top| top.kind().is_container());
        if !ucl_object_emit_streamline_start_container(ctx, obj) && is_container {
            ucl_object_emit_streamline_finish(ctx);
            return ptr::null_mut();
        }
    }
    ctx
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_emit_streamline_start_container(
    ctx: *mut ucl_emitter_context,
    obj: *const ucl_object_t,
) -> bool {
    // SAFETY: by the contract, the context is ours to change and the node is alive.
    let arguments = unsafe { Streamline::of(ctx).zip(NodeRef::from_ptr(obj)) };
    arguments.is_some_and(|(stream, container)| {
        if stream.context().top.is_null() {
            stream.set_top(obj);
        }
        stream.start(container).is_some()
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_emit_streamline_add_object(
    ctx: *mut ucl_emitter_context,
    obj: *const ucl_object_t,
) {
    // SAFETY: by the contract, the context is ours to change and the node is alive.
    if let Some((stream, value)) = unsafe { Streamline::of(ctx).zip(NodeRef::from_ptr(obj)) } {
        stream.add(value);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_emit_streamline_end_container(
    ctx: *mut ucl_emitter_context,
) {
    // SAFETY: by the contract, the context is ours to change.
    unsafe { Streamline::of(ctx) }.and_then(Streamline::end);
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_emit_streamline_finish(ctx: *mut ucl_emitter_context) {
    // SAFETY: by the contract, the context is ours, and is not used again.
    unsafe {
        let Some(stream) = Streamline::of(ctx) else { return };
        while stream.end().is_some() {}
        drop(Box::from_raw(ctx.cast::<Streamline>()));
    }
}
