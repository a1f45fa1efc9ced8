//! Checks that the property tests and the fuzzers share. They see only the C interface.

#![allow(unsafe_code, reason = "this code stands in for a C program")]

pub mod ffi;
pub mod handles;
pub mod model;
pub mod read_back;
pub mod sequence;
pub mod value;
