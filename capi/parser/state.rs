//! What a parser has read, and where it stands.

use std::ffi::{CStr, c_char, c_uchar, c_uint};
use std::ptr;

use super::ucl_parser;
use crate::capi::pointers::{give_shared, lend};
use crate::capi::types::ucl_object_t;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_object(parser: *mut ucl_parser) -> *mut ucl_object_t {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return ptr::null_mut() };
    handle.with(|parser| give_shared(parser.result()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_current_stack_object(
    parser: *mut ucl_parser,
    depth: c_uint,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return ptr::null_mut() };
    handle.with(|parser| give_shared(parser.open_object(depth as usize)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_comments(parser: *mut ucl_parser) -> *const ucl_object_t {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return ptr::null() };
    handle.with(|parser| lend(parser.comments()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_cur_file(parser: *mut ucl_parser) -> *const c_char {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return ptr::null() };
    handle.with(|parser| parser.file().map_or(ptr::null(), CStr::as_ptr))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_linenum(parser: *mut ucl_parser) -> c_uint {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return 0 };
    handle.with_scope(|scope| scope.position().line).try_into().unwrap_or(c_uint::MAX)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_column(parser: *mut ucl_parser) -> c_uint {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return 0 };
    handle.with_scope(|scope| scope.position().column).try_into().unwrap_or(c_uint::MAX)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_chunk_peek(parser: *mut ucl_parser) -> c_uchar {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return 0 };
    handle.with_scope(|scope| scope.peek()).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_chunk_skip(parser: *mut ucl_parser) -> bool {
    // SAFETY: by the contract, the parser is alive.
    unsafe { parser.as_ref() }.is_some_and(|handle| handle.with_scope(|scope| scope.skip()))
}
