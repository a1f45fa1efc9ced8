//! Checks that the property tests and the fuzzers share. They see only public interfaces.

#![allow(unsafe_code, reason = "this code stands in for a C program")]

pub mod ffi;
pub mod handles;
pub mod model;
pub mod read_back;
pub mod rewrite;
pub mod sequence;
pub mod value;
