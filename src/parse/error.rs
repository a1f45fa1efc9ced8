//! What can go wrong, as values. They display in libucl's words, which programs match.

use std::fmt;
use std::path::PathBuf;

use super::binary::Malformed;
use super::{Limit, Position};
use crate::sys::{AllocError, OsError, try_box};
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
    PreprocessorFailed,
    /// This macro would read a file or URL for an untrusted input.
    Untrusted(String),
    /// The file cannot be opened.
    Open(PathBuf, OsError),
    /// The file cannot be read.
    Read(PathBuf, OsError),
    /// This descriptor cannot be read.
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
    KeyInArray,
    ArrayWithoutKey,
    NamelessMacro,
    UnfinishedMacro,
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
            Self::KeyInArray => "key outside of an object",
            Self::ArrayWithoutKey => "array value without a key",
            Self::NamelessMacro => "invalid macro name",
            Self::UnfinishedMacro => "unfinished macro",
            Self::InvalidMacroArguments => "macro arguments parsing error",
            Self::MissingMacroValue => "unexpected end of input while parsing macro value",
            Self::UnfinishedMacroValue => "unterminated macro value, missing '}'",
            Self::InvalidUtf16 => "invalid UTF-16 after a UTF-16 byte order mark",
            Self::Utf16WithoutMark => "looks like UTF-16 without a byte order mark; save as UTF-8",
        }
    }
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

impl Error {
    /// An error whose message quotes `text`.
    #[cold]
    pub(super) fn quoting(kind: impl FnOnce(String) -> ErrorKind, text: &[u8]) -> Self {
        printable(text).map_or_else(Self::from, |text| kind(text).into())
    }

    /// Whether it is a lack of memory, which nothing forgives.
    pub fn is_out_of_memory(&self) -> bool {
        self.0.is_none()
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        static OUT_OF_MEMORY: ErrorKind = ErrorKind::Alloc(AllocError::OutOfMemory);
        self.0.as_ref().map_or(&OUT_OF_MEMORY, |details| &details.kind)
    }

    /// An error that the caller may pass over, unless it is a lack of memory.
    pub(super) fn forgivable(self) -> Result<Self, Self> {
        if self.is_out_of_memory() { Err(self) } else { Ok(self) }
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
    pub(super) fn locate(
        mut self,
        locate: impl FnOnce(usize) -> Result<Location, AllocError>,
    ) -> Self {
        if let Some(details) = self.0.as_mut().filter(|details| details.location.is_none()) {
            match locate(details.offset.unwrap_or(0)) {
                Ok(location) => details.location = Some(location),
                Err(error) => return error.into(),
            }
        }
        self
    }

    /// The same fault, to be placed again by an input further out.
    pub(super) fn unplaced(self) -> Self {
        self.0.map_or(Self(None), |details| details.kind.into())
    }

    /// Whether the input may well be right, and is refused for what it would cost.
    pub(super) fn is_about_limits(&self) -> bool {
        let kind = self.kind();
        kind.limit().is_some() || matches!(kind, ErrorKind::Alloc(_) | ErrorKind::Untrusted(_))
    }

    /// Whether the parser gives up its tree and takes no more input. As in libucl, it keeps
    /// what it has read when a file is missing, a macro fails or a brace is left open.
    /// The binary readers see to their own faults.
    pub(super) fn poisons(&self) -> bool {
        use ErrorKind::*;
        match self.kind() {
            Limit(limit, _) => *limit != super::Limit::Chunks,
            Syntax(_) | UnopenedBrace(_) | DuplicateKey(_) | MergeMismatch | ExpandedTooLong => {
                true
            }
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
pub(super) fn printable(bytes: &[u8]) -> Result<String, AllocError> {
    const LONGEST: usize = 4096;
    let mut text = String::new();
    for chunk in bytes[..bytes.len().min(LONGEST)].utf8_chunks() {
        let replacement = if chunk.invalid().is_empty() { "" } else { "\u{fffd}" };
        text.try_reserve(chunk.valid().len() + replacement.len())?;
        text.extend([chunk.valid(), replacement]);
    }
    Ok(text)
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

/// The whole message. libucl has a different frame for each family of faults.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ErrorKind::*;
        let kind = self.kind();
        let Some(Location { file, position, byte, .. }) = self.location() else {
            return kind.fmt(f);
        };
        let Position { line, column, .. } = position;
        let name = |unnamed: &'static str| file.as_deref().unwrap_or(unnamed.as_ref()).display();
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
            Syntax(_) | DuplicateKey(_) | MergeMismatch | Limit(..) | ExpandedTooLong
            | Alloc(_) => {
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
