//! C's names for our types. An enum arrives as an integer, since C may pass any value.

#![allow(non_camel_case_types)]

use std::ffi::{c_uint, c_void};

pub type ucl_object_t = crate::tree::Node;
pub type ucl_object_iter_t = *mut c_void;

pub type ucl_duplicate_strategy = c_uint;
pub type ucl_emitter = c_uint;
pub type ucl_iterate_type = c_uint;
pub type ucl_limit = c_uint;
pub type ucl_object_keys_sort_flags = c_uint;
pub type ucl_parse_type = c_uint;
pub type ucl_special_handler_flags = c_uint;
pub type ucl_string_flags = c_uint;
pub type ucl_type_t = c_uint;
