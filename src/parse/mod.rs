//! From bytes to a tree.
//!
//! A [`Parser`] takes chunks. Each is handed to the reader of its format, which adds values
//! to the one [`Document`](document::Document); that applies the rules for repeated keys and
//! keeps comments and origins when asked to.

#![forbid(unsafe_code)]

mod binary;
mod chunk;
mod comments;
mod document;
mod duplicates;
mod encoding;
mod error;
mod files;
mod hooks;
mod limits;
mod macros;
mod notes;
mod options;
mod origins;
mod parser;
mod position;
#[cfg(test)]
mod testing;
mod text;
mod variables;
mod warning;

pub use binary::{Dialect, Malformed, SELF_DESCRIBED_CBOR};
pub use encoding::Encoding;
pub use error::{Error, ErrorKind, Location, Syntax};
pub use hooks::{IncludeEvent, MacroCall, Scope};
pub use limits::{Limit, Limits};
pub use options::{ChunkOptions, Duplicates, Format, Options};
pub use origins::{ByNode, Defeat, Origin, Origins, Place, Source};
pub use parser::Parser;
pub use position::Position;
pub use text::{Conversions, convert, has_stray_quote};
pub use warning::{Warning, WarningKind};

type Result<T, E = Error> = std::result::Result<T, E>;
