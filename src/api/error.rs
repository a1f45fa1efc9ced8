//! The one error type.

use std::fmt;
use std::io;
use std::sync::Arc;

use super::{KeyPath, Limit, Location, Origin, ValueRef, Warning};
use crate::hints;
use crate::inert::Inert;
use crate::parse::{self, Origins, Place};
use crate::sys::AllocError;
use crate::tree::EditError;

/// A failure to parse, edit, write or validate.
///
/// It displays as one line, with what is known of the place and path before the message, and
/// with control characters escaped.
///
/// ```
/// let error = ucl::Parser::new().parse("a = 1\nb = \"open\n").unwrap_err();
/// assert_eq!(error.kind(), ucl::ErrorKind::Syntax);
/// assert_eq!(error.to_string(), "2:10: unexpected newline");
/// ```
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    location: Option<Location>,
    path: Option<KeyPath>,
    related: Vec<Location>,
    origins: Option<Arc<Origins>>,
    source: Option<Arc<io::Error>>,
}

/// The sort of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not well formed.
    Syntax,
    /// A key is given again where that is not allowed.
    Conflict,
    /// A file or URL cannot be found or read.
    Io,
    /// A macro is unknown, is used wrongly or has failed.
    Macro,
    /// An untrusted input asks for a file or URL.
    Untrusted,
    /// A signature or a public key is not good.
    Signature,
    /// This limit would be passed.
    Limit(Limit),
    /// There is no room, or the work would be too great.
    TooLarge,
    /// A value is not of the type that the call needs.
    Type,
    /// The format has no way to write a value.
    Unwritable,
    /// A value is not as its schema asks.
    Violation,
    /// The schema itself is at fault.
    Schema,
    /// A path leads to no value.
    Absent,
    /// A text cannot be changed as asked without harm to the rest of it.
    Edit,
}

impl Error {
    /// Its sort.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong, without the place. Text from the input is quoted as it is.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What may put it right.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// Where the fault is written. For a value, that is known only if origins were recorded.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// The path of the value at fault, from the one that the call was given.
    pub fn path(&self) -> Option<&KeyPath> {
        self.0.path.as_ref()
    }

    /// What a parser had warned of when it failed, which often names the cause.
    pub fn warnings(&self) -> Vec<Warning> {
        Warning::all(self.0.origins.as_ref())
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        let message = message.to_string();
        Self(Box::new(Details {
            kind,
            message,
            hint: None,
            location: None,
            path: None,
            related: Vec::new(),
            origins: None,
            source: None,
        }))
    }

    pub(crate) fn with_hint(mut self, hint: Option<impl Into<String>>) -> Self {
        self.0.hint = hint.map(Into::into);
        self
    }

    pub(crate) fn with_location(mut self, location: Option<Location>) -> Self {
        self.0.location = location;
        self
    }

    pub(crate) fn with_path(mut self, path: Option<KeyPath>) -> Self {
        self.0.path = path;
        self
    }

    pub(crate) fn with_related(mut self, places: impl IntoIterator<Item = Location>) -> Self {
        self.0.related.extend(places);
        self
    }

    pub(crate) fn related(&self) -> &[Location] {
        &self.0.related
    }

    pub(crate) fn with_source(mut self, source: io::Error) -> Self {
        self.0.source = Some(Arc::new(source));
        self
    }

    /// Blames `value`, which stands at `path`.
    pub(crate) fn about(self, value: ValueRef<'_>, path: KeyPath) -> Self {
        self.with_path(Some(path)).with_location(value.origin().map(Origin::location))
    }

    pub(crate) fn from_parser(error: &parse::Error, origins: Option<Arc<Origins>>) -> Self {
        let (kind, stop) = (error.kind(), error.location());
        let location = stop.map(|stop| match (&origins, stop.source) {
            (Some(origins), Some(source)) => {
                let offset = match kind {
                    parse::ErrorKind::UnclosedBraces { innermost, .. } => *innermost,
                    _ => stop.position.offset,
                };
                Location::recorded(origins, Place { source, span: offset..offset })
            }
            _ => Location::stop(stop.clone()),
        });
        let mut public = Self::new(sort(kind), kind)
            .with_hint(hints::for_parser(kind, stop.and_then(|stop| stop.byte)))
            .with_location(location);
        public.0.origins = origins;
        match kind {
            parse::ErrorKind::Open(_, cause) | parse::ErrorKind::Read(_, cause) => {
                public.with_source(io::Error::from_raw_os_error(cause.0))
            }
            _ => public,
        }
    }

    /// A fault in the first text of `origins`.
    pub(crate) fn at_offset(
        kind: &parse::ErrorKind,
        origins: &Arc<Origins>,
        offset: usize,
    ) -> Self {
        let found = origins.sources()[0].text.get(offset).copied();
        let location = Location::recorded(origins, Place { source: 0, span: offset..offset });
        Self::new(sort(kind), kind)
            .with_hint(hints::for_parser(kind, found))
            .with_location(Some(location))
    }

    /// What the parser had recorded when it failed.
    pub(crate) fn origins(&self) -> Option<&Arc<Origins>> {
        self.0.origins.as_ref()
    }

    pub(super) fn with_origins(mut self, origins: Option<Arc<Origins>>) -> Self {
        self.0.origins = origins;
        self
    }

    pub(super) fn from_edit(error: EditError, needed: &str) -> Self {
        match error {
            EditError::WrongKind => {
                Self::new(ErrorKind::Type, format!("the value is not {needed}"))
            }
            EditError::Alloc(error) => Self::from_alloc(error),
        }
    }

    pub(crate) fn from_alloc(error: AllocError) -> Self {
        Self::new(ErrorKind::TooLarge, parse::ErrorKind::Alloc(error))
    }
}

fn sort(kind: &parse::ErrorKind) -> ErrorKind {
    use parse::ErrorKind::*;
    if let Some(limit) = kind.limit() {
        return ErrorKind::Limit(limit);
    }
    match kind {
        Binary(parse::Malformed::Mismatch { .. }) => ErrorKind::Conflict,
        Syntax(_) | Binary(_) | UnopenedBrace(_) | UnclosedBraces { .. } => ErrorKind::Syntax,
        DuplicateKey(_) | MergeMismatch | IncludeConflict { .. } | LoadIntoExisting(_) => {
            ErrorKind::Conflict
        }
        Open(..) | Read(..) | ReadDescriptor(..) | NotRegular(_) | NoMatch(_)
        | NotInSearchPath(_) | Fetch(..) => ErrorKind::Io,
        Untrusted(_) => ErrorKind::Untrusted,
        Signature(..) | PublicKey(_) => ErrorKind::Signature,
        Alloc(_) => ErrorKind::TooLarge,
        _ => ErrorKind::Macro,
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = self.location() {
            write!(f, "{location}: ")?;
        }
        if let Some(path) = self.path().filter(|path| !path.is_empty()) {
            write!(f, "{}: ", Inert(path))?;
        }
        Inert(self.message()).fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

/// The source of a failure to read or write is an [`io::Error`].
impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_deref().map(|source| source as _)
    }
}
