//! What can go wrong, as values. They display in libucl's words, which programs match.

mod cbor;
mod kind;
mod malformed;
mod position;
mod syntax;

use std::fmt;
use std::path::PathBuf;

pub use cbor::CborFault;
pub use kind::ErrorKind;
pub use malformed::{Dialect, Malformed};
pub use position::Position;
pub use syntax::Syntax;

use super::settings::Limit;
use crate::sys::{AllocError, try_box};
use crate::tree::EditError;

pub type Result<T, E = Error> = std::result::Result<T, E>;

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
    /// The input's number in the origins, if those are recorded.
    pub source: Option<usize>,
}

impl Syntax {
    /// An error of this kind at `offset` in the input being read.
    #[cold]
    #[inline(never)]
    pub(super) fn at(self, offset: usize) -> Error {
        Error::from(ErrorKind::Syntax(self)).at(offset)
    }
}

impl Malformed {
    /// The same for binary input.
    #[cold]
    pub(super) fn at(self, offset: usize) -> Error {
        Error::from(ErrorKind::Binary(self)).at(offset)
    }
}

impl CborFault {
    /// The same for CBOR.
    #[cold]
    pub(super) fn at(self, offset: usize) -> Error {
        Malformed::Cbor(self).at(offset)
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

    /// Its offset in the input being read.
    pub fn offset(&self) -> Option<usize> {
        self.0.as_ref()?.offset
    }

    /// Gives the error an offset in the input being read, unless it has one.
    #[cold]
    pub fn at(mut self, offset: usize) -> Self {
        if let Some(details) = &mut self.0 {
            details.offset.get_or_insert(offset);
        }
        self
    }

    /// Turns the offset into a location, unless an input further in has done so.
    pub fn locate(mut self, locate: impl FnOnce(usize) -> Result<Location, AllocError>) -> Self {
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
            Limit(limit, _) => *limit != self::Limit::Chunks,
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
            Limit(self::Limit::Chunks, _) => kind.fmt(f),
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
