//! From a path or a descriptor to the bytes that a reader gets.

pub mod encoding;
pub mod files;
pub mod template;
