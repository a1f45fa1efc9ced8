//! Every sort of fault, and libucl's words for it.

use std::fmt;
use std::path::PathBuf;

use super::malformed::Malformed;
use super::syntax::Syntax;
use crate::parse::settings::Limit;
use crate::sys::{AllocError, OsError};
use crate::tree::Kind;

/// What went wrong. Text from the input is held as valid UTF-8, made so if need be.
#[derive(Debug)]
pub enum ErrorKind {
    /// Text that is not UCL.
    Syntax(Syntax),
    /// Binary input that is not well formed, or passes a limit that has words of its own.
    Binary(Malformed),
    /// A closing brace for a container that began, on this line, without one.
    UnopenedBrace(usize),
    /// Braces that are still open at the end.
    UnclosedBraces {
        /// Their lines, innermost first.
        lines: Vec<usize>,
        /// The offset of the innermost.
        innermost: usize,
    },
    /// A key given again under the `error` strategy.
    DuplicateKey(String),
    /// An array and an object for one key under the `merge` strategy.
    MergeMismatch,
    /// This limit, of this value, would be passed.
    Limit(Limit, usize),
    /// Variables make a string pass the limit on its length.
    ExpandedTooLong,
    /// There is no room for a value.
    Alloc(AllocError),
    /// The parser has failed before.
    Poisoned,
    /// A dot that no name follows.
    InvalidMacroName,
    /// A macro that is not registered.
    UnknownMacro(String),
    /// The handler of this macro failed, with its reason if it gave one.
    MacroFailed(String, Option<String>),
    /// A special handler failed.
    #[cfg_attr(not(feature = "capi"), expect(dead_code, reason = "it serves C callers"))]
    PreprocessorFailed,
    /// This macro would read a file or URL for an untrusted input.
    Untrusted(String),
    /// The file cannot be opened.
    Open(PathBuf, OsError),
    /// The file cannot be read.
    Read(PathBuf, OsError),
    /// This descriptor cannot be read.
    #[cfg_attr(not(feature = "capi"), expect(dead_code, reason = "it serves C callers"))]
    ReadDescriptor(i32, OsError),
    /// The path names a folder or a device.
    NotRegular(PathBuf),
    /// The file includes itself.
    SelfInclude(PathBuf),
    /// No file matches the pattern.
    NoMatch(String),
    /// No folder of the search path has the file.
    NotInSearchPath(String),
    /// The URL cannot be fetched.
    Fetch(String, crate::remote::FetchError),
    /// The "file" or "url" of this name is not signed by a trusted key.
    Signature(&'static str, String, crate::remote::SignError),
    /// A public key cannot be used.
    PublicKey(crate::remote::SignError),
    /// The `key` of an include names a value that is not an object.
    IncludeConflict {
        /// That key.
        key: String,
        /// The include's `target`.
        target: String,
        /// What the key holds.
        found: Kind,
    },
    /// `.priority` with this value, which is not a number.
    InvalidPriority(String),
    /// This macro lacks its value.
    MissingValue(&'static str),
    /// `.load` without `key`.
    LoadWithoutKey,
    /// `.load` into a key that exists.
    LoadIntoExisting(String),
    /// `.inherit` from something that is not a top-level object.
    NothingToInherit(String),
}

impl ErrorKind {
    /// The limit that would be passed, if that is the fault.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Limit(limit, _) => Some(*limit),
            Self::ExpandedTooLong => Some(Limit::StringLength),
            Self::Binary(malformed) => malformed.limit(),
            _ => None,
        }
    }
}

/// The fault alone, without its place.
impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(syntax) => f.write_str(syntax.message()),
            Self::Binary(malformed) => malformed.fmt(f),
            Self::UnopenedBrace(line) => {
                write!(f, "object closed with }} is not opened with {{ at line {line}")
            }
            Self::UnclosedBraces { .. } => f.write_str("unmatched open brace"),
            Self::DuplicateKey(key) => write!(f, "duplicate element for key '{key}' found"),
            Self::MergeMismatch => f.write_str("cannot merge an object with an array"),
            Self::Limit(Limit::Chunks, value) => {
                write!(f, "maximum include nesting limit is reached: {}", value.saturating_add(1))
            }
            Self::Limit(Limit::Depth, value) => {
                write!(f, "data is nested too deep (over the depth limit of {value})")
            }
            Self::Limit(Limit::Nodes, _) => f.write_str("input has too many elements"),
            Self::Limit(Limit::TreeBytes, _) => {
                f.write_str("input requires too much memory to represent")
            }
            Self::Limit(Limit::KeyLength | Limit::StringLength, _) => {
                f.write_str("string is too long")
            }
            Self::ExpandedTooLong => f.write_str("string is too long after variables expansion"),
            Self::Limit(limit, value) => write!(f, "over the {limit} limit of {value}"),
            Self::Alloc(AllocError::OutOfMemory) => f.write_str("cannot allocate memory"),
            Self::Alloc(AllocError::TooLarge) => f.write_str("over the 32-bit length limit"),
            Self::Poisoned => f.write_str("a parser is in an invalid state"),
            Self::InvalidMacroName => f.write_str("invalid macro name"),
            Self::UnknownMacro(name) => write!(f, "unknown macro: '{name}'"),
            Self::MacroFailed(name, None) => write!(f, "macro '{name}' failed"),
            Self::MacroFailed(name, Some(why)) => write!(f, "macro '{name}' failed: {why}"),
            Self::PreprocessorFailed => f.write_str("call for external handler failed"),
            Self::Untrusted(name) => write!(f, ".{name} is not allowed in untrusted input"),
            Self::Open(path, error) => {
                write!(f, "cannot open file {}: {error}", path.display())
            }
            Self::Read(path, error) => write!(f, "cannot read file {}: {error}", path.display()),
            Self::ReadDescriptor(fd, error) => write!(f, "cannot read fd {fd}: {error}"),
            Self::NotRegular(path) => write!(f, "file {} is not a regular file", path.display()),
            Self::SelfInclude(path) => {
                write!(f, "trying to include the file {} from itself", path.display())
            }
            Self::NoMatch(pattern) => write!(f, "cannot match any files for pattern {pattern}"),
            Self::NotInSearchPath(name) => write!(f, "cannot find file: {name} in search path"),
            Self::Fetch(url, error) => write!(f, "error fetching URL {url}: {error}"),
            Self::Signature(what, name, error) => write!(f, "cannot verify {what} {name}: {error}"),
            Self::PublicKey(error) => error.fmt(f),
            Self::IncludeConflict { key, target, found } => {
                write!(f, "Conflicting type for key: {key}, asked {target}, has {}", found.name())
            }
            Self::InvalidPriority(value) => write!(f, "Invalid priority value in macro: {value}"),
            Self::MissingValue(name) => write!(f, "Unable to parse {name} macro"),
            Self::LoadWithoutKey => f.write_str("No Key specified in load macro"),
            Self::LoadIntoExisting(key) => write!(f, "Key {key} already exists"),
            Self::NothingToInherit(name) => write!(f, "Unable to find inherited object {name}"),
        }
    }
}
