//! UCL, the universal configuration language: JSON, and a laxer syntax like nginx's, with
//! includes, priorities and variables. This crate reads it as libucl does.
//!
//! ```
//! use ucl::{Format, Parser};
//!
//! let document = Parser::new().variable("ROOT", "/srv").parse(
//!     r#"
//!     server "main" {
//!         root = "$ROOT/www";  # a comment
//!         buffer = 64kb;
//!     }
//!     "#,
//! )?;
//! let server = document.root().lookup("server.main").unwrap();
//! assert_eq!(server.get("buffer").unwrap().as_i64(), Some(65536));
//! assert_eq!(server.emit(Format::CompactJson)?, br#"{"root":"/srv/www","buffer":65536}"#);
//! # Ok::<(), ucl::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | read text, files, MessagePack or CBOR | [`Parser`], which gives a [`Document`] |
//! | look at values, and write them out | [`ValueRef`] |
//! | index, make and change values | [`Value`] and [`ValueMut`] |
//! | change a file and keep its comments and layout | [`Editor`] |
//! | tidy a file | [`SyntaxTree::format`] |
//! | search repeated sections, list and compare | [`Selection`], [`Setting`] and [`Difference`] |
//! | find mistakes, and how to correct them | [`Checker`] |
//! | learn where a value came from | [`Origin`] and [`Warning`] |
//! | check values against a schema | [`Schema`] |
//!
//! An input may include any file that the program can read. Give a stranger's input to an
//! [untrusted](Parser::untrusted) parser.
//!
//! # Features
//!
//! | feature | adds |
//! | --- | --- |
//! | `serde`, on by default | `from_str`, `to_string` and their kin for derived types, and serde's traits for [`Value`] |
//! | `url` | includes and schema references over http and https, through libcurl |
//! | `sign` | signed includes, through OpenSSL |
//! | `capi` | the C interface of libucl |

mod api;
#[cfg(feature = "capi")]
#[path = "../capi/mod.rs"]
mod capi;
mod check;
mod diagnostics;
mod edit;
mod emit;
mod format;
mod hints;
mod inert;
mod inspect;
mod parse;
mod remote;
mod scan;
mod schema;
#[cfg(feature = "serde")]
mod serde;
mod syntax;
mod sys;
mod tree;

pub use api::{
    Defeat, Document, Duplicates, Error, ErrorKind, Format, InputFormat, KeyPath, Kind, Limit,
    Location, MacroCall, Origin, Parser, Schema, Value, ValueMut, ValueRef, Warning, WarningKind,
};
pub use check::{Checker, Report};
pub use diagnostics::{Diagnostic, Fix, Severity};
pub use edit::{Editor, Literal};
pub use format::Indent;
pub use inspect::{Comparison, Difference, Overridden, Selection, Setting};
pub use syntax::{Node as SyntaxNode, Part as SyntaxPart, SyntaxTree};

#[cfg(feature = "serde")]
pub use crate::serde::{
    from_path, from_reader, from_slice, from_str, from_value, to_string, to_value, to_writer,
};

/// The settings of a property test: the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Runs the examples of the manual's page.
#[cfg(all(doctest, feature = "serde"))]
#[doc = include_str!("../docs/rust.md")]
struct Manual;
