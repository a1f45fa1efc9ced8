//! What may put an error right.

#![forbid(unsafe_code)]

mod parser;
mod spelling;
mod violation;

pub use parser::for_parser;
pub use violation::for_violation;
