//! The public interface: safe handles on the core.
//!
//! Nodes are counted, and C callers share them, but nothing here takes a second count. A
//! [`Value`] is the only owner of its nodes and a clone is a deep copy, so the borrow checker
//! alone keeps edits exclusive. A [`Document`] cannot be edited, so its origins stay true.

#![forbid(unsafe_code)]

mod access;
mod convert;
mod document;
mod edit;
mod error;
mod input_format;
mod key_path;
mod location;
mod macros;
mod origin;
mod output;
mod parser;
mod read;
mod rewrite;
mod schema;
mod value;

#[cfg(feature = "serde")]
pub(crate) use convert::widen;
pub use document::{Document, Warning};
pub use edit::ValueMut;
pub use error::{Error, ErrorKind};
pub use input_format::InputFormat;
pub use key_path::KeyPath;
pub use location::Location;
pub use macros::MacroCall;
pub use origin::Origin;
pub use output::Format;
pub use parser::Parser;
pub(crate) use parser::read_file;
pub use read::{Kind, ValueRef};
pub(crate) use rewrite::{KNOWN_TEMPLATES, UNKNOWN_TEMPLATE};
pub use schema::Schema;
pub use value::Value;

pub use crate::parse::{Defeat, Duplicates, Limit, WarningKind};
