//! From bytes to a tree.
//!
//! A [`Parser`] takes chunks. Each is handed to the reader of its format, which adds values
//! to the one [`Document`](document::Document); that applies the rules for repeated keys and
//! keeps comments and origins when asked to.
//!
//! Each of `settings`, `error`, `input`, `notes`, `grammar` and `document` uses only those before
//! it. The parser, its readers and the macros call each other, because an include is read in the
//! middle of a text.

#![forbid(unsafe_code)]

mod binary;
mod document;
mod error;
pub mod grammar;
mod input;
mod macros;
mod notes;
mod parser;
mod settings;
mod text;

pub use binary::SELF_DESCRIBED_CBOR;
pub use error::{Error, ErrorKind, Location, Malformed, Position, Result, Syntax};
pub use grammar::has_stray_quote;
pub use input::{encoding, template};
pub use notes::{Defeat, Origin, Origins, Place, Source, WarningKind};
pub use parser::{MacroCall, Parser, Scope};
pub use settings::{ChunkOptions, Duplicates, Format, Limit, Options};
pub use text::{check_range, is_literal};
#[cfg(feature = "capi")]
pub use {
    error::Dialect,
    notes::ByNode,
    parser::IncludeEvent,
    text::{Conversions, convert},
};
