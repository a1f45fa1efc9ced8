//! C callbacks, wrapped as the parser's hooks.
//!
//! Each wrapper keeps a pointer to the handle. The handle's parser owns the wrapper, so the
//! pointer is good whenever the wrapper runs.

#![allow(non_camel_case_types)]

use std::ffi::{c_char, c_uchar, c_void};
use std::ptr;

use super::ucl_parser;
use crate::capi::pointers::{bytes, c_string, lend};
use crate::capi::types::{ucl_object_t, ucl_special_handler_flags};
use crate::parse::{Error, ErrorKind, IncludeEvent, MacroCall, Scope};
use crate::sys::{terminated, try_concat};

pub type ucl_macro_handler = Option<
    unsafe extern "C-unwind" fn(*const c_uchar, usize, *const ucl_object_t, *mut c_void) -> bool,
>;

pub type ucl_context_macro_handler = Option<
    unsafe extern "C-unwind" fn(
        *const c_uchar,
        usize,
        *const ucl_object_t,
        *const ucl_object_t,
        *mut c_void,
    ) -> bool,
>;

pub type ucl_variable_handler = Option<
    unsafe extern "C-unwind" fn(
        *const c_uchar,
        usize,
        *mut *mut c_uchar,
        *mut usize,
        *mut bool,
        *mut c_void,
    ) -> bool,
>;

pub type ucl_include_trace_func_t = Option<
    unsafe extern "C-unwind" fn(
        *mut ucl_parser,
        *const ucl_object_t,
        *const ucl_object_t,
        *const c_char,
        usize,
        *mut c_void,
    ),
>;

pub type ucl_parser_special_handler_t = Option<
    unsafe extern "C-unwind" fn(
        *mut ucl_parser,
        *const c_uchar,
        usize,
        *mut *mut c_uchar,
        *mut usize,
        *mut c_void,
    ) -> bool,
>;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct ucl_parser_special_handler {
    pub magic: *const c_uchar,
    pub magic_len: usize,
    pub flags: ucl_special_handler_flags,
    pub handler: ucl_parser_special_handler_t,
    pub free_function: Option<unsafe extern "C-unwind" fn(*mut c_uchar, usize, *mut c_void)>,
    pub user_data: *mut c_void,
    pub next: *mut ucl_parser_special_handler,
}

#[cfg(target_pointer_width = "64")]
const _: () = {
    use std::mem::offset_of;
    type Handler = ucl_parser_special_handler;
    assert!(size_of::<Handler>() == 56 && offset_of!(Handler, flags) == 16);
    assert!(offset_of!(Handler, handler) == 24 && offset_of!(Handler, next) == 48);
};

/// `handler` gets the macro's value with a NUL after it, its arguments and the root.
///
/// # Safety
/// `parser` is null or alive, and `name` null or a C string.
unsafe fn register(
    parser: *mut ucl_parser,
    name: *const c_char,
    handler: impl Fn(*const c_uchar, usize, *const ucl_object_t, *const ucl_object_t) -> bool + 'static,
) -> bool {
    let hook = move |scope: &mut Scope<'_>, call: &MacroCall<'_>| {
        // Handlers call strtol and the like on the value, which must not run off its end.
        let value = terminated(call.value).map_err(|_| None)?;
        let (arguments, root) = (lend(call.arguments), lend(scope.parser.root()));
        let run = || handler(value.as_ptr(), call.value.len(), arguments, root);
        // SAFETY: the handle outlives its hooks.
        unsafe { &*parser }.call_out(scope, run).then_some(()).ok_or(None)
    };
    // SAFETY: by the caller's promise.
    let arguments = unsafe { parser.as_ref().zip(c_string(name)) };
    arguments.is_some_and(|(handle, name)| {
        handle.failure.check(handle.with(|parser| parser.register_macro(name, hook)))
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_register_macro(
    parser: *mut ucl_parser,
    name: *const c_char,
    handler: ucl_macro_handler,
    ud: *mut c_void,
) -> bool {
    let Some(handler) = handler else { return false };
    // SAFETY: by the contract, the parser is alive, the name readable and the handler callable.
    unsafe { register(parser, name, move |data, len, args, _| handler(data, len, args, ud)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_register_context_macro(
    parser: *mut ucl_parser,
    name: *const c_char,
    handler: ucl_context_macro_handler,
    ud: *mut c_void,
) -> bool {
    let Some(handler) = handler else { return false };
    // SAFETY: by the contract, the parser is alive, the name readable and the handler callable.
    unsafe { register(parser, name, move |data, len, args, top| handler(data, len, args, top, ud)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_set_variables_handler(
    parser: *mut ucl_parser,
    handler: ucl_variable_handler,
    ud: *mut c_void,
) {
    let hook = handler.map(|handler| {
        // SAFETY: the handle outlives its hooks. By the contract the handler is callable, and
        // leaves readable bytes, from `malloc` if it asks us to free them.
        move |scope: &mut Scope<'_>, name: &[u8]| unsafe {
            let (mut value, mut len, mut need_free) = (ptr::null_mut(), 0, false);
            let run =
                || handler(name.as_ptr(), name.len(), &mut value, &mut len, &mut need_free, ud);
            if !(*parser).call_out(scope, run) {
                return Ok(None);
            }
            let copy = try_concat(&[bytes(value, len).unwrap_or_default()]);
            if need_free {
                libc::free(value.cast());
            }
            Ok(Some(copy?))
        }
    });
    // SAFETY: by the contract, the parser is alive.
    if let Some(handle) = unsafe { parser.as_ref() } {
        handle.configure(|parser| parser.set_variable_handler(hook));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_set_include_tracer(
    parser: *mut ucl_parser,
    func: ucl_include_trace_func_t,
    user_data: *mut c_void,
) {
    let hook = func.map(|tracer| {
        move |scope: &mut Scope<'_>, event: &IncludeEvent<'_>| {
            let copy = terminated(event.path)?;
            let (path, len) = (copy.as_ptr().cast(), event.path.len());
            let (parent, args) = (lend(scope.parser.open_object(0)), lend(event.arguments));
            // SAFETY: the handle outlives its hooks, and by the contract the tracer is callable.
            unsafe {
                (*parser).call_out(scope, || tracer(parser, parent, args, path, len, user_data));
            }
            Ok(())
        }
    });
    // SAFETY: by the contract, the parser is alive.
    if let Some(handle) = unsafe { parser.as_ref() } {
        handle.configure(|parser| parser.set_include_tracer(hook));
    }
}

impl ucl_parser_special_handler {
    const PREPROCESS_ALL: ucl_special_handler_flags = 1 << 0;

    /// What to read instead of `input`, if that is meant for this handler.
    ///
    /// # Safety
    /// The fields are as the header asks, and `scope` belongs to `parser`.
    unsafe fn run(
        self,
        parser: *mut ucl_parser,
        scope: &mut Scope<'_>,
        input: &[u8],
    ) -> Result<Option<Vec<u8>>, Error> {
        // SAFETY: by the caller's promise. The output is copied before it is released.
        unsafe {
            let wanted = self.flags & Self::PREPROCESS_ALL != 0
                || input.starts_with(bytes(self.magic, self.magic_len).unwrap_or_default());
            let Some(handler) = self.handler.filter(|_| wanted) else { return Ok(None) };
            let (mut output, mut len) = (ptr::null_mut(), 0);
            let (source, ud) = (input.as_ptr(), self.user_data);
            let run = || handler(parser, source, input.len(), &mut output, &mut len, ud);
            if !(*parser).call_out(scope, run) {
                return Err(ErrorKind::PreprocessorFailed.into());
            }
            let copy = try_concat(&[bytes(output, len).unwrap_or_default()]);
            match self.free_function {
                Some(free) => (*parser).call_out(scope, || free(output, len, ud)),
                None => libc::free(output.cast()),
            }
            Ok(Some(copy?))
        }
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_add_special_handler(
    parser: *mut ucl_parser,
    handler: *mut ucl_parser_special_handler,
) {
    // SAFETY: by the contract, the parser is alive and the handler outlives it. The caller may
    // change its fields meanwhile, so they are read for each input.
    unsafe {
        let Some(handle) = parser.as_ref().filter(|_| !handler.is_null()) else { return };
        (*handler).next = ptr::null_mut();
        let hook = move |scope: &mut Scope<'_>, input: &[u8], _: Option<&std::path::Path>| {
            (*handler).run(parser, scope, input)
        };
        handle.configure(|parser| parser.add_preprocessor(hook));
    }
}
