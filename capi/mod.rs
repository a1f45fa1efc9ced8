//! The C interface. `include/ucl.h` and `include/ucl_ext.h` document each export.
//!
//! An export checks its arguments, converts them, and delegates to the core.
//!
//! # The contract
//!
//! Every export is `unsafe` on the same terms, which the `SAFETY` notes call "the contract":
//!
//! - A pointer is null, or points to a live value of its type for as long as the header says. A
//!   string is NUL-terminated or as long as its length says.
//! - Nothing else uses a tree, parser, iterator or emitter during a call that changes it, except
//!   the callbacks of that call.
//! - A call that the header says takes an object is given one count of it.
//! - A callback may be called with the user data that came with it, and returns, throws or leaves
//!   by `longjmp`. An export that can run one is `C-unwind`, and holds no borrow of a tree across
//!   it.

#![allow(unsafe_code)]

mod arrays;
mod comments;
mod cursor;
mod emit;
mod iterate;
mod keys;
mod lookup;
mod numbers;
mod objects;
mod parser;
mod pointers;
mod schema;
mod types;
mod values;
