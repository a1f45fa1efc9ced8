//! Adding chunks, strings, files and descriptors.

use std::ffi::{CStr, OsStr, c_char, c_int, c_uchar, c_uint};
use std::fs::File;
use std::mem::ManuallyDrop;
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;

use super::ucl_parser;
use crate::capi::pointers::{bytes, bytes_or_c_string, c_string, guard};
use crate::capi::types::{ucl_duplicate_strategy, ucl_parse_type};
use crate::parse::{ChunkOptions, Duplicates, Error, Format, Parser};

const APPEND: ucl_duplicate_strategy = 0;
const TEXT: ucl_parse_type = 0;

fn options(priority: c_uint, strat: ucl_duplicate_strategy, kind: ucl_parse_type) -> ChunkOptions {
    let duplicates = match strat {
        1 => Duplicates::Merge,
        2 => Duplicates::Rewrite,
        3 => Duplicates::Error,
        _ => Duplicates::Append,
    };
    let format = match kind {
        1 => Format::MessagePack,
        2 => Format::SExpression,
        3 => Format::Auto,
        4 => Format::Cbor,
        _ => Format::Text,
    };
    ChunkOptions { priority: priority as u8, duplicates, format }
}

/// Lets `read` add `input`, or leaves the message `invalid` if there is none.
///
/// # Safety
/// `parser` is null or alive.
unsafe fn add<I>(
    parser: *mut ucl_parser,
    input: Option<I>,
    invalid: &'static CStr,
    read: impl FnOnce(&mut Parser, I) -> Result<(), Error>,
) -> bool {
    // SAFETY: by the caller's promise.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return false };
    let Some(input) = input else { return handle.failure.refuse(invalid) };
    // A callback may throw, and the guard would take that for a fault of ours and abort.
    let run = |parser: &mut Parser| match parser.has_hooks() {
        true => Some(read(parser, input)),
        false => guard(|| read(parser, input)),
    };
    match handle.with(run) {
        Some(result) => handle.failure.check(result),
        None => handle.failure.bug(),
    }
}

/// # Safety
/// `parser` is null or alive.
unsafe fn default_priority(parser: *mut ucl_parser) -> c_uint {
    // SAFETY: by the caller's promise.
    unsafe { parser.as_ref() }.map_or(0, |parser| parser.default_priority.get())
}

/// [`bytes`], where no bytes need no pointer.
///
/// # Safety
/// As for that function.
unsafe fn chunk<'a>(data: *const c_uchar, len: usize) -> Option<&'a [u8]> {
    // SAFETY: by the caller's promise.
    if len == 0 { Some(&[]) } else { unsafe { bytes(data, len) } }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_chunk(
    parser: *mut ucl_parser,
    data: *const c_uchar,
    len: usize,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_parser_add_chunk_priority(parser, data, len, default_priority(parser)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_chunk_priority(
    parser: *mut ucl_parser,
    data: *const c_uchar,
    len: usize,
    priority: c_uint,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_parser_add_chunk_full(parser, data, len, priority, APPEND, TEXT) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_chunk_full(
    parser: *mut ucl_parser,
    data: *const c_uchar,
    len: usize,
    priority: c_uint,
    strat: ucl_duplicate_strategy,
    parse_type: ucl_parse_type,
) -> bool {
    let read =
        |parser: &mut Parser, data| parser.add_chunk(data, options(priority, strat, parse_type));
    // SAFETY: by the contract, the parser is alive and the data readable.
    unsafe { add(parser, chunk(data, len), c"invalid chunk added", read) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_insert_chunk(
    parser: *mut ucl_parser,
    data: *const c_uchar,
    len: usize,
) -> bool {
    // SAFETY: by the contract, the parser is alive and the data readable.
    unsafe {
        parser.as_ref().is_some_and(|parser| !parser.top_obj.get().is_null())
            && add(parser, chunk(data, len), c"invalid chunk added", Parser::insert_chunk)
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_string(
    parser: *mut ucl_parser,
    data: *const c_char,
    len: usize,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_parser_add_string_priority(parser, data, len, default_priority(parser)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_string_priority(
    parser: *mut ucl_parser,
    data: *const c_char,
    len: usize,
    priority: c_uint,
) -> bool {
    let read = |parser: &mut Parser, text| parser.add_chunk(text, options(priority, APPEND, TEXT));
    // SAFETY: by the contract, the parser is alive and the text readable.
    unsafe { add(parser, bytes_or_c_string(data, len), c"invalid string added", read) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_file(
    parser: *mut ucl_parser,
    filename: *const c_char,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_parser_add_file_priority(parser, filename, default_priority(parser)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_file_priority(
    parser: *mut ucl_parser,
    filename: *const c_char,
    priority: c_uint,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_parser_add_file_full(parser, filename, priority, APPEND, TEXT) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_file_full(
    parser: *mut ucl_parser,
    filename: *const c_char,
    priority: c_uint,
    strat: ucl_duplicate_strategy,
    parse_type: ucl_parse_type,
) -> bool {
    let read = |parser: &mut Parser, name| {
        parser.add_file(OsStr::from_bytes(name).as_ref(), options(priority, strat, parse_type))
    };
    // SAFETY: by the contract, the parser is alive and the name readable.
    unsafe { add(parser, c_string(filename), c"invalid file name added", read) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_fd(parser: *mut ucl_parser, fd: c_int) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_parser_add_fd_full(parser, fd, default_priority(parser), APPEND, TEXT) }
}

/// libucl ignores the priority, and files that load today rely on what comes of that.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_fd_priority(
    parser: *mut ucl_parser,
    fd: c_int,
    _priority: c_uint,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_parser_add_fd(parser, fd) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_parser_add_fd_full(
    parser: *mut ucl_parser,
    fd: c_int,
    priority: c_uint,
    strat: ucl_duplicate_strategy,
    parse_type: ucl_parse_type,
) -> bool {
    let read = |parser: &mut Parser, file: ManuallyDrop<File>| {
        parser.add_descriptor(&file, options(priority, strat, parse_type))
    };
    // SAFETY: by the contract, the parser is alive. The descriptor is only read, and never
    // closed, so one that is not open just gives an error.
    unsafe {
        let file = (fd >= 0).then(|| ManuallyDrop::new(File::from_raw_fd(fd)));
        add(parser, file, c"cannot read a negative descriptor: Bad file descriptor", read)
    }
}
