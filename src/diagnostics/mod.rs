//! Errors, warnings and notes in one shape, for whatever shows them.

#![forbid(unsafe_code)]

mod fix;

use std::fmt;
use std::path::PathBuf;

pub use fix::Fix;

use crate::inert::Inert;
use crate::{Error, ErrorKind, KeyPath, Location, Warning, WarningKind};

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It is often meant.
    Note,
    /// It works, but hardly as meant.
    Warning,
    /// It does not work.
    Error,
}

/// One thing to tell a person. An [`Error`] and a [`Warning`] both convert to it.
///
/// Its fields quote the input as it is. It displays as one line, with control characters escaped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// A name for its sort, such as `syntax`, on which programs can rely.
    pub code: &'static str,
    /// What is the matter.
    pub message: String,
    /// What may put it right.
    pub hint: Option<String>,
    /// The path of the value at fault.
    pub path: Option<KeyPath>,
    /// The text in question.
    pub location: Option<Location>,
    /// The file, where there is no text in it to point at.
    pub file: Option<PathBuf>,
    /// Other places that bear on it, each with a label.
    pub related: Vec<(Location, &'static str)>,
    /// The corrected text, where that can be guessed.
    pub fix: Option<Fix>,
}

impl Diagnostic {
    /// An error with the code `other`.
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            code: "other",
            message: message.into(),
            hint: None,
            path: None,
            location: None,
            file: None,
            related: Vec::new(),
            fix: None,
        }
    }

    /// A warning.
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, code, ..Self::error(message) }
    }

    /// The same with a hint.
    #[must_use]
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub(crate) fn at(self, location: impl Into<Option<Location>>) -> Self {
        Self { location: location.into(), ..self }
    }
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        let code = match error.kind() {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Conflict => "conflict",
            ErrorKind::Io => "io",
            ErrorKind::Macro => "macro",
            ErrorKind::Untrusted => "untrusted",
            ErrorKind::Signature => "signature",
            ErrorKind::Limit(_) | ErrorKind::TooLarge => "limit",
            ErrorKind::Violation => "violation",
            ErrorKind::Schema => "schema",
            _ => "other",
        };
        Self {
            code,
            path: error.path().cloned(),
            location: error.location().cloned(),
            related: error.related().iter().map(|it| (it.clone(), "one is here")).collect(),
            hint: error.hint().map(Into::into),
            ..Self::error(error.message())
        }
    }
}

impl From<&Warning> for Diagnostic {
    fn from(warning: &Warning) -> Self {
        let kind = warning.kind();
        let code = match kind {
            WarningKind::TextAfterTop => "text-after-top",
            WarningKind::SlashesAsKey => "slashes-as-key",
            WarningKind::ValueFromNextLine => "value-from-next-line",
            WarningKind::UnknownOption(_) => "unknown-option",
            WarningKind::UnknownVariable(_) => "unknown-variable",
            WarningKind::NotUtf8 => "not-utf8",
            WarningKind::DigitEscape => "digit-escape",
            WarningKind::SkippedInclude(_) => "skipped-include",
            WarningKind::SkippedMacro(_) => "skipped-macro",
        };
        Self {
            severity: if kind.is_note() { Severity::Note } else { Severity::Warning },
            code,
            location: Some(warning.location().clone()),
            hint: kind.hint().map(Into::into),
            ..Self::error(kind.to_string())
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{location}: ")?;
        }
        Inert(&self.message).fmt(f)
    }
}
