//! UCL, the universal configuration language.

// Part of the core serves C callers alone.
#![cfg_attr(not(feature = "capi"), allow(dead_code, unused_imports))]

mod remote;
mod scan;
mod sys;
mod tree;
