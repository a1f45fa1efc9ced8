//! What may put an error right.

#![forbid(unsafe_code)]

mod parser;
mod spelling;
mod violation;

pub use parser::{MACROS, for_parser};
pub use spelling::{distance, suggest};
pub use violation::for_violation;
