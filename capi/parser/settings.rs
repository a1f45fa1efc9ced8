//! Priorities, variables, include paths, keys and limits.

use std::ffi::{c_char, c_int, c_uchar, c_uint};
use std::path::Path;

use super::ucl_parser;
use crate::capi::pointers::{bytes, c_string, store};
use crate::capi::types::{ucl_limit, ucl_object_t};
use crate::parse::{Limit, Parser};
use crate::sys::{path_of, real_path};
use crate::tree::{Kind, NodeRef};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_set_default_priority(
    parser: *mut ucl_parser,
    prio: c_uint,
) -> bool {
    // SAFETY: by the contract, the parser is alive.
    unsafe { parser.as_ref() }.map(|handle| handle.default_priority.set(prio)).is_some()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_default_priority(parser: *mut ucl_parser) -> c_int {
    // SAFETY: by the contract, the parser is alive.
    unsafe { parser.as_ref() }.map_or(-1, |handle| handle.default_priority.get().cast_signed())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_register_variable(
    parser: *mut ucl_parser,
    var: *const c_char,
    value: *const c_char,
) {
    // SAFETY: by the contract, the parser is alive and the strings are readable.
    let (arguments, value) = unsafe { (parser.as_ref().zip(c_string(var)), c_string(value)) };
    if let Some((handle, name)) = arguments {
        handle.configure(|parser| parser.set_variable(name, value));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_set_filevars(
    parser: *mut ucl_parser,
    filename: *const c_char,
    need_expand: bool,
) -> bool {
    // SAFETY: by the contract, the parser is alive and the name readable.
    let (Some(handle), name) = (unsafe { (parser.as_ref(), c_string(filename)) }) else {
        return false;
    };
    let set = |path: &Path| handle.failure.check(handle.with(|parser| parser.set_file(path)));
    match name.map(path_of) {
        Some(path) if need_expand => real_path(path).is_ok_and(|real| set(&real)),
        Some(path) => set(path),
        None => handle.failure.check(handle.with(Parser::set_no_file)),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_set_include_path(
    parser: *mut ucl_parser,
    paths: *mut ucl_object_t,
) -> bool {
    // SAFETY: by the contract, the parser and the node are alive.
    let arguments = unsafe { parser.as_ref().zip(NodeRef::from_ptr(paths)) };
    arguments.filter(|(_, paths)| paths.kind() == Kind::Array).is_some_and(|(handle, paths)| {
        handle.failure.check(handle.with(|parser| parser.set_search_path_from(paths)))
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_pubkey_add(
    parser: *mut ucl_parser,
    key: *const c_uchar,
    len: usize,
) -> bool {
    // SAFETY: by the contract, the parser is alive and the key readable.
    let (handle, pem) = unsafe { (parser.as_ref(), bytes(key, len).unwrap_or_default()) };
    handle.is_some_and(|handle| handle.failure.check(handle.with(|parser| parser.trust_key(pem))))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_pubkey_add(
    parser: *mut ucl_parser,
    key: *const c_uchar,
    len: usize,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_parser_pubkey_add(parser, key, len) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_set_untrusted(parser: *mut ucl_parser) -> bool {
    // SAFETY: by the contract, the parser is alive.
    unsafe { parser.as_ref() }.map(|handle| handle.with(Parser::distrust)).is_some()
}

fn limit_of(code: ucl_limit) -> Option<Limit> {
    Some(match code {
        0 => Limit::Depth,
        1 => Limit::Chunks,
        2 => Limit::Includes,
        3 => Limit::IncludedBytes,
        4 => Limit::ExpandedBytes,
        5 => Limit::FetchMillis,
        6 => Limit::Nodes,
        7 => Limit::TreeBytes,
        8 => Limit::KeyLength,
        9 => Limit::StringLength,
        _ => return None,
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_set_limit(
    parser: *mut ucl_parser,
    limit: ucl_limit,
    value: usize,
) -> bool {
    // SAFETY: by the contract, the parser is alive.
    let arguments = unsafe { parser.as_ref() }.zip(limit_of(limit));
    arguments.map(|(handle, limit)| handle.with(|parser| parser.set_limit(limit, value))).is_some()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_limit(parser: *mut ucl_parser, limit: ucl_limit) -> usize {
    // SAFETY: by the contract, the parser is alive.
    let arguments = unsafe { parser.as_ref() }.zip(limit_of(limit));
    arguments.map_or(0, |(handle, limit)| handle.with(|parser| parser.limits().get(limit)))
}

/// libucl's five limits, where 0 means none.
#[allow(non_camel_case_types)]
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ucl_parser_limits {
    max_depth: u64,
    max_nodes: u64,
    max_alloc: u64,
    max_key_length: u64,
    max_string_length: u64,
}

const _: () = assert!(size_of::<ucl_parser_limits>() == 40);

/// In the order of those fields.
const FIELDS: [Limit; 5] =
    [Limit::Depth, Limit::Nodes, Limit::TreeBytes, Limit::KeyLength, Limit::StringLength];

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_set_limits(
    parser: *mut ucl_parser,
    limits: *const ucl_parser_limits,
) {
    // SAFETY: by the contract, the parser is alive and the limits readable.
    let (Some(handle), limits) = (unsafe { (parser.as_ref(), limits.as_ref()) }) else { return };
    handle.with(|parser| {
        let Some(it) = limits else {
            return FIELDS.into_iter().for_each(|limit| parser.reset_limit(limit));
        };
        let values =
            [it.max_depth, it.max_nodes, it.max_alloc, it.max_key_length, it.max_string_length];
        for (limit, value) in FIELDS.into_iter().zip(values) {
            parser.set_bound(limit, Some(value).filter(|&value| value > 0));
        }
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_limits(
    parser: *mut ucl_parser,
    limits: *mut ucl_parser_limits,
) {
    // SAFETY: by the contract, the parser is alive.
    let Some(handle) = (unsafe { parser.as_ref() }) else { return };
    // The struct cannot say "at most 0", and the tightest limit must not read as none.
    let field = |bound: Option<u64>| bound.map_or(0, |bound| bound.max(1));
    let [max_depth, max_nodes, max_alloc, max_key_length, max_string_length] =
        handle.with(|parser| FIELDS.map(|limit| field(parser.limits().bound(limit))));
    let found =
        ucl_parser_limits { max_depth, max_nodes, max_alloc, max_key_length, max_string_length };
    // SAFETY: by the contract, `limits` is null or writable.
    unsafe { store(limits, Some(found)) };
}
