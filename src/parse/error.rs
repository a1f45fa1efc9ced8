//! What can go wrong, as values. They display in libucl's words, which programs match.

use std::path::PathBuf;
use std::{fmt, io};

use super::binary::Malformed;
use super::{Limit, Position};
use crate::sys::{AllocError, try_box};
use crate::tree::{EditError, Kind};

/// A failure to parse. It is one word wide, to keep it out of the readers' way. Without
/// details it is a lack of memory, which must be told without any.
#[derive(Debug)]
pub struct Error(Option<Box<Details>>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    offset: Option<usize>,
    location: Option<Location>,
}

/// Where in an input an error was met.
#[derive(Clone, Debug)]
pub struct Location {
    /// The file, if the input has a name.
    pub file: Option<PathBuf>,
    /// The place in the input.
    pub position: Position,
    /// The byte there, unless the input has ended.
    pub byte: Option<u8>,
    /// The input's number in [`Origins`](super::Origins), if those are recorded.
    pub source: Option<usize>,
}

/// What went wrong. Text from the input is held as valid UTF-8, made so if need be.
#[derive(Debug)]
pub enum ErrorKind {
    /// Text that is not UCL.
    Syntax(Syntax),
    /// MessagePack or an S-expression that is not well formed.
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
    PreprocessorFailed,
    /// This macro would read a file or URL for an untrusted input.
    Untrusted(String),
    /// The file cannot be opened.
    Open(PathBuf, io::Error),
    /// The file or descriptor, so described, cannot be read.
    Read(String, io::Error),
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
    /// The file or URL, so described, is not signed by a trusted key.
    Signature(String, crate::remote::SignError),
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

/// A fault in UCL text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the messages below say what each one is")]
pub enum Syntax {
    UnfinishedComment,
    NumberOutOfRange,
    NewlineInString,
    ControlInString,
    UnfinishedEscape,
    InvalidUnicodeEscape,
    UnfinishedString,
    UnfinishedSingleQuotes,
    UnfinishedHeredoc,
    InvalidKeyStart,
    InvalidKeyCharacter,
    UnfinishedKey,
    UnexpectedEquals,
    UnexpectedColon,
    EmptyValue,
    MissingDelimiter,
    MismatchedClose,
    CloseWithoutOpen,
    KeyAfterTop,
    InvalidMacroArguments,
    MissingMacroValue,
    UnfinishedMacroValue,
    InvalidUtf16,
    Utf16WithoutMark,
}

impl Syntax {
    /// An error of this kind at `offset` in the input being read.
    #[cold]
    #[inline(never)]
    pub(super) fn at(self, offset: usize) -> Error {
        Error::from(ErrorKind::Syntax(self)).at(offset)
    }

    fn message(self) -> &'static str {
        match self {
            Self::UnfinishedComment => "unfinished multiline comment",
            Self::NumberOutOfRange => "numeric value out of range",
            Self::NewlineInString => "unexpected newline",
            Self::ControlInString => "unexpected control character",
            Self::UnfinishedEscape => "unfinished escape character",
            Self::InvalidUnicodeEscape => "invalid utf escape",
            Self::UnfinishedString => "no quote at the end of json string",
            Self::UnfinishedSingleQuotes => "no quote at the end of single quoted string",
            Self::UnfinishedHeredoc => "unterminated multiline value",
            Self::InvalidKeyStart => "key must begin with a letter",
            Self::InvalidKeyCharacter => "invalid character in a key",
            Self::UnfinishedKey => "unfinished key",
            Self::UnexpectedEquals => "unexpected '=' character",
            Self::UnexpectedColon => "unexpected ':' character",
            Self::EmptyValue => "string value must not be empty",
            Self::MissingDelimiter => "delimiter is missing",
            Self::MismatchedClose => "unexpected terminating symbol detected",
            Self::CloseWithoutOpen => "end of array or object detected without corresponding start",
            Self::KeyAfterTop => "top object is finished but the parser expects a key",
            Self::InvalidMacroArguments => "macro arguments parsing error",
            Self::MissingMacroValue => "unexpected end of input while parsing macro value",
            Self::UnfinishedMacroValue => "unterminated macro value, missing '}'",
            Self::InvalidUtf16 => "invalid UTF-16 after a UTF-16 byte order mark",
            Self::Utf16WithoutMark => "looks like UTF-16 without a byte order mark; save as UTF-8",
        }
    }
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        static OUT_OF_MEMORY: ErrorKind = ErrorKind::Alloc(AllocError::OutOfMemory);
        self.0.as_ref().map_or(&OUT_OF_MEMORY, |details| &details.kind)
    }

    /// Where, unless no input was being read.
    pub fn location(&self) -> Option<&Location> {
        self.0.as_ref()?.location.as_ref()
    }

    /// Gives the error an offset in the input being read, unless it has one.
    #[cold]
    pub(super) fn at(mut self, offset: usize) -> Self {
        if let Some(details) = &mut self.0 {
            details.offset.get_or_insert(offset);
        }
        self
    }

    /// Turns the offset into a location, unless an input further in has done so.
    pub(super) fn locate(mut self, locate: impl FnOnce(usize) -> Location) -> Self {
        if let Some(details) = self.0.as_mut().filter(|details| details.location.is_none()) {
            details.location = Some(locate(details.offset.unwrap_or(0)));
        }
        self
    }

    /// The same fault, to be placed again by an input further out.
    pub(super) fn unplaced(self) -> Self {
        self.0.map_or(Self(None), |details| details.kind.into())
    }

    /// Whether the input may well be right, and is refused for what it would cost.
    pub(super) fn is_about_limits(&self) -> bool {
        matches!(self.kind(), ErrorKind::Limit(..) | ErrorKind::Alloc(_) | ErrorKind::Untrusted(_))
    }

    /// Whether the parser gives up its tree and takes no more input. As in libucl, it keeps
    /// what it has read when a file is missing, a macro fails or a brace is left open.
    pub(super) fn poisons(&self) -> bool {
        use ErrorKind::*;
        match self.kind() {
            Limit(limit, _) => *limit != super::Limit::Chunks,
            Binary(malformed) => !matches!(malformed, Malformed::NotFirstChunk { .. }),
            Syntax(_) | UnopenedBrace(_) | DuplicateKey(_) | MergeMismatch => true,
            Alloc(_) | InvalidMacroName | UnknownMacro(_) | Untrusted(_) | Signature(..) => true,
            _ => false,
        }
    }
}

impl From<ErrorKind> for Error {
    #[cold]
    #[inline(never)]
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::Alloc(AllocError::OutOfMemory) => Self(None),
            _ => Self(try_box(Details { kind, offset: None, location: None }).ok()),
        }
    }
}

impl From<AllocError> for Error {
    #[cold]
    #[inline(never)]
    fn from(error: AllocError) -> Self {
        ErrorKind::Alloc(error).into()
    }
}

impl From<EditError> for Error {
    #[cold]
    #[inline(never)]
    fn from(error: EditError) -> Self {
        match error {
            EditError::WrongKind => ErrorKind::Syntax(Syntax::KeyAfterTop).into(),
            EditError::Alloc(error) => error.into(),
        }
    }
}

/// Text from the input, made fit for a message.
pub(super) fn printable(bytes: &[u8]) -> String {
    const LONGEST: usize = 4096;
    String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST)]).into_owned()
}

/// What strerror(3) says, without Rust's "(os error 2)".
fn reason(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text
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
                write!(f, "objects are nesting too deep (over the depth limit of {value})")
            }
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
                write!(f, "cannot open file {}: {}", path.display(), reason(error))
            }
            Self::Read(what, error) => write!(f, "cannot read {what}: {}", reason(error)),
            Self::NotRegular(path) => write!(f, "file {} is not a regular file", path.display()),
            Self::SelfInclude(path) => {
                write!(f, "trying to include the file {} from itself", path.display())
            }
            Self::NoMatch(pattern) => write!(f, "cannot match any files for pattern {pattern}"),
            Self::NotInSearchPath(name) => write!(f, "cannot find file: {name} in search path"),
            Self::Fetch(url, error) => write!(f, "error fetching URL {url}: {error}"),
            Self::Signature(what, error) => write!(f, "cannot verify {what}: {error}"),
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

/// The whole message. libucl has a different frame for each family of faults.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ErrorKind::*;
        let kind = self.kind();
        let Some(Location { file, position, byte, .. }) = self.location() else {
            return kind.fmt(f);
        };
        let Position { line, column, .. } = position;
        let name =
            |unnamed: &'static str| file.as_ref().map_or(unnamed.into(), |f| f.to_string_lossy());
        match kind {
            UnopenedBrace(_) => write!(f, "{}:{line} {kind}", name("memory")),
            UnclosedBraces { lines, .. } => lines
                .iter()
                .try_for_each(|open| write!(f, "{}:{line} {kind} at {open}; ", name("memory"))),
            InvalidMacroName | UnknownMacro(_) | MacroFailed(..) | Untrusted(_) => {
                write!(f, "error at {}:{line} at column {column}: {kind}", name("memory"))?;
                match (kind, byte) {
                    (UnknownMacro(_), Some(byte)) => write!(f, ", character: '{}'", *byte as char),
                    _ => Ok(()),
                }
            }
            Limit(super::Limit::Chunks, _) => kind.fmt(f),
            Syntax(_) | DuplicateKey(_) | MergeMismatch | Limit(..) | Alloc(_) => {
                write!(f, "error while parsing {}: ", name("<unknown>"))?;
                let Some(byte) = byte else { return write!(f, "at the end of chunk: {kind}") };
                write!(f, "line: {line}, column: {column} - '{kind}', character: ")?;
                if byte.is_ascii_graphic() {
                    write!(f, "'{}'", *byte as char)
                } else {
                    write!(f, "'{byte:#04x}'")
                }
            }
            _ => kind.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
