//! What a parser has read, and where it stands.

use std::ffi::{CStr, c_char, c_uchar, c_uint};
use std::ptr;

use super::{Loan, ucl_parser};
use crate::capi::pointers::{give_shared, lend};
use crate::capi::types::ucl_object_t;
use crate::parse::Position;

impl ucl_parser {
    /// The place reached, or else the place where the last chunk stopped.
    fn position(&self) -> Position {
        let reading = self.lent.get().and_then(|loan| loan.reading);
        reading.map_or_else(|| self.borrow(|parser| parser.stopped_at()), |(_, position)| position)
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_object(parser: *mut ucl_parser) -> *mut ucl_object_t {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return ptr::null_mut() };
    handle.borrow(|parser| give_shared(parser.result()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_current_stack_object(
    parser: *mut ucl_parser,
    depth: c_uint,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return ptr::null_mut() };
    handle.borrow(|parser| give_shared(parser.open_object(depth as usize)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_comments(parser: *mut ucl_parser) -> *const ucl_object_t {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return ptr::null() };
    handle.borrow(|parser| lend(parser.comments()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_cur_file(parser: *mut ucl_parser) -> *const c_char {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return ptr::null() };
    handle.borrow(|parser| parser.file().map_or(ptr::null(), CStr::as_ptr))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_linenum(parser: *mut ucl_parser) -> c_uint {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return 0 };
    handle.position().line.try_into().unwrap_or(c_uint::MAX)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_column(parser: *mut ucl_parser) -> c_uint {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return 0 };
    handle.position().column.try_into().unwrap_or(c_uint::MAX)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_chunk_peek(parser: *mut ucl_parser) -> c_uchar {
    // SAFETY: by the contract, the parser is alive, and so is the input during a callback.
    unsafe {
        let reading = parser.as_ref().and_then(|handle| handle.lent.get()?.reading);
        reading.and_then(|(input, position)| input.as_ref().get(position.offset)).map_or(0, |&b| b)
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_chunk_skip(parser: *mut ucl_parser) -> bool {
    // SAFETY: by the contract, the parser is alive, and so is the input during a callback.
    unsafe {
        let Some(handle) = parser.as_ref() else { return false };
        let Some(loan @ Loan { reading: Some((input, position)), .. }) = handle.lent.get() else {
            return false;
        };
        let next = position.seek(input.as_ref(), position.offset + 1);
        handle.lent.set(Some(Loan { reading: Some((input, next)), ..loan }));
        next != position
    }
}
