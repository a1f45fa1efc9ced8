//! `struct ucl_parser`: a [`Parser`], and what only its C callers need.
//!
//! A callback may use the parser that called it. While it runs, the handle lends it the
//! callback's own [`Scope`], so that the parser is never borrowed twice.

mod failure;
mod hooks;
mod input;
mod origins;
mod settings;
mod state;

use std::cell::{Cell, UnsafeCell};
use std::ffi::{c_int, c_uint};
use std::mem::offset_of;
use std::ptr;

use self::failure::Failure;
use super::pointers::lend;
use super::types::ucl_object_t;
use crate::parse::{Options, Parser, Scope};

#[allow(non_camel_case_types)]
#[repr(C)]
pub struct ucl_parser {
    padding: [u32; 6],
    /// Compiled Lua bindings read the root here, where libucl's private struct has it.
    top_obj: Cell<*const ucl_object_t>,
    /// The scope of the callback that is running, or null.
    lent: Cell<*mut ()>,
    default_priority: Cell<c_uint>,
    failure: Failure,
    parser: UnsafeCell<Parser>,
}

const _: () = assert!(offset_of!(ucl_parser, top_obj) == 24);

impl ucl_parser {
    /// Gives `job` the parser, at the place that it has reached.
    fn with_scope<T>(&self, job: impl FnOnce(&mut Scope<'_>) -> T) -> T {
        let lent = self.lent.get();
        // SAFETY: by the contract, only a callback can call while another call is under way.
        // Then that call's scope is lent to us; otherwise nothing else borrows the parser.
        let scope = unsafe {
            match lent.cast::<Scope<'_>>().as_mut() {
                Some(scope) => scope,
                None => &mut Scope::idle(&mut *self.parser.get()),
            }
        };
        let result = job(scope);
        self.hand_over(scope.parser);
        result
    }

    /// [`Self::with_scope`] for a job that needs no place.
    fn with<T>(&self, job: impl FnOnce(&mut Parser) -> T) -> T {
        self.with_scope(|scope| job(scope.parser))
    }

    /// Readies the tree for C, which may read and edit it.
    fn hand_over(&self, parser: &mut Parser) {
        parser.pin_open_containers();
        self.top_obj.set(lend(parser.root()));
    }

    /// Runs a C callback, which may come back through [`Self::with_scope`].
    fn call_out<T>(&self, scope: &mut Scope<'_>, callback: impl FnOnce() -> T) -> T {
        self.hand_over(scope.parser);
        let outer = self.lent.replace(ptr::from_mut(scope).cast());
        let result = callback();
        self.lent.set(outer);
        result
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_parser_new(flags: c_int) -> *mut ucl_parser {
    let Ok(parser) = Parser::new(Options::from_bits_truncate(flags.cast_unsigned())) else {
        return ptr::null_mut();
    };
    Box::into_raw(Box::new(ucl_parser {
        padding: [0; 6],
        top_obj: Cell::new(ptr::null()),
        lent: Cell::new(ptr::null_mut()),
        default_priority: Cell::new(0),
        failure: Failure::default(),
        parser: parser.into(),
    }))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_free(parser: *mut ucl_parser) {
    if !parser.is_null() {
        // SAFETY: by the contract, the parser is one of ours, and is not used again.
        drop(unsafe { Box::from_raw(parser) });
    }
}
