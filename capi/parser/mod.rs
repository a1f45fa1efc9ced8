//! `struct ucl_parser`: a [`Parser`], and what only its C callers need.
//!
//! A callback may use the parser that called it. While it runs, the handle holds a [`Loan`] of the
//! caller's own borrow, so that the parser is never borrowed twice.

mod failure;
mod hooks;
mod input;
mod origins;
mod settings;
mod state;

use std::cell::{Cell, UnsafeCell};
use std::ffi::{c_int, c_uint};
use std::mem::offset_of;
use std::ptr::{self, NonNull};

use self::failure::Failure;
use super::pointers::lend;
use super::types::ucl_object_t;
use crate::parse::{Error, Options, Parser, Position, Scope};
use crate::sys::try_box;
use crate::tree::Postponed;

#[allow(non_camel_case_types)]
#[repr(C)]
pub struct ucl_parser {
    padding: [u32; 6],
    /// Compiled Lua bindings read the root here, where libucl's private struct has it.
    top_obj: Cell<*const ucl_object_t>,
    lent: Cell<Option<Loan>>,
    default_priority: Cell<c_uint>,
    failure: Failure,
    parser: UnsafeCell<Parser>,
}

const _: () = assert!(offset_of!(ucl_parser, top_obj) == 24);

/// The [`Scope`] of the callback that is running. One that leaves by `longjmp` never ends its
/// loan, so nothing here points to a stack frame of ours.
#[derive(Clone, Copy)]
struct Loan {
    parser: NonNull<Parser>,
    /// The input that is being read, and the place in it. The place can be asked for even when
    /// the input is gone.
    reading: Option<(NonNull<[u8]>, Position)>,
}

/// Gives the handle its earlier loan back, also when a callback throws.
struct Repayment<'h>(&'h ucl_parser, Option<Loan>);

impl Drop for Repayment<'_> {
    fn drop(&mut self) {
        self.0.lent.set(self.1);
    }
}

impl ucl_parser {
    /// Gives `job` the parser. Destructors that it sets off run after it.
    #[inline]
    fn with<T>(&self, job: impl FnOnce(&mut Parser) -> T) -> T {
        let (result, destructors) = self.borrow(|parser| (job(parser), self.hand_over(parser)));
        drop(destructors);
        result
    }

    #[inline(always)]
    fn borrow<T>(&self, job: impl FnOnce(&mut Parser) -> T) -> T {
        let parser = self.lent.get().map_or(self.parser.get(), |loan| loan.parser.as_ptr());
        // SAFETY: by the contract, only a callback can call while another call is under way.
        // Then that call's borrow is lent to us; otherwise nothing else borrows the parser.
        job(unsafe { &mut *parser })
    }

    /// [`Self::with`] for a setting whose call cannot say that it failed. Input might be misread
    /// without it, so none is read then.
    fn configure(&self, set: impl FnOnce(&mut Parser) -> Result<(), Error>) {
        self.failure.check(self.with(|parser| set(parser).inspect_err(|_| parser.poison())));
    }

    /// Readies the tree for C, which may read and edit it.
    fn hand_over(&self, parser: &mut Parser) -> Postponed {
        self.top_obj.set(lend(parser.root()));
        parser.hand_over()
    }

    /// Runs a C callback, which may come back through [`Self::with`].
    fn call_out<T>(&self, scope: &mut Scope<'_>, callback: impl FnOnce() -> T) -> T {
        let destructors = self.hand_over(scope.parser);
        let reading = scope.place().map(|(input, position)| (input.into(), position));
        let loan = Loan { parser: NonNull::from(&mut *scope.parser), reading };
        let _repayment = Repayment(self, self.lent.replace(Some(loan)));
        drop(destructors);
        let result = callback();
        if let Some((_, position)) = self.lent.get().and_then(|loan| loan.reading) {
            scope.move_to(position.offset);
        }
        result
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_parser_new(flags: c_int) -> *mut ucl_parser {
    let Ok(parser) = Parser::new(Options::from_bits_truncate(flags.cast_unsigned())) else {
        return ptr::null_mut();
    };
    let handle = ucl_parser {
        padding: [0; 6],
        top_obj: Cell::new(ptr::null()),
        lent: Cell::new(None),
        default_priority: Cell::new(0),
        failure: Failure::default(),
        parser: parser.into(),
    };
    let ready = try_box(handle).ok().filter(|new| new.borrow(Parser::fix_working_folder).is_ok());
    ready.map_or(ptr::null_mut(), Box::into_raw)
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_free(parser: *mut ucl_parser) {
    // SAFETY: by the contract, the parser is one of ours, and is not used again.
    unsafe {
        let Some(handle) = parser.as_ref() else { return };
        // The tree goes first, since its destructors may still ask the parser.
        handle.top_obj.set(ptr::null());
        drop(handle.borrow(Parser::abandon_tree));
        drop(Box::from_raw(parser));
    }
}
