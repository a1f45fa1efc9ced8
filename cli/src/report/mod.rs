//! Errors, warnings and notes: for people on standard error, and as JSON for programs.

mod json;
mod place;
mod text;

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

pub use json::to_json;
pub use place::{Excerpt, includes, name_of, position};
use ucl::{ErrorKind, KeyPath, Location, Warning, WarningKind};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    Warning,
    Error,
}

/// One thing to say. Its text is as the input has it, and is made harmless when it is shown.
pub struct Diagnostic {
    pub severity: Severity,
    /// A name for its sort, for programs.
    code: &'static str,
    message: String,
    path: Option<KeyPath>,
    location: Option<Location>,
    /// The file, where there is no place in it to point at.
    file: Option<PathBuf>,
    /// Other places that bear on it, each with a label.
    related: Vec<(Location, &'static str)>,
    hint: Option<String>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            code: "other",
            message: message.into(),
            path: None,
            location: None,
            file: None,
            related: Vec::new(),
            hint: None,
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        let message = format!("cannot {verb} {}: {reason}", path.display());
        Self { code: "io", file: Some(path.into()), ..Self::error(message) }
    }

    pub fn at(self, location: impl Into<Option<Location>>) -> Self {
        Self { location: location.into(), ..self }
    }

    pub fn also(mut self, places: impl IntoIterator<Item = Location>, label: &'static str) -> Self {
        self.related.extend(places.into_iter().map(|place| (place, label)));
        self
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }
}

impl From<ucl::Error> for Diagnostic {
    fn from(error: ucl::Error) -> Self {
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
            _ => "other",
        };
        let hint = match kind {
            WarningKind::UnknownVariable(name) => Some(format!("define it with `-D {name}=...`")),
            _ => kind.hint().map(Into::into),
        };
        Self {
            severity: if kind.is_note() { Severity::Note } else { Severity::Warning },
            code,
            location: Some(warning.location().clone()),
            hint,
            ..Self::error(kind.to_string())
        }
    }
}

/// Shows the first warning of each wording on one line, and no notes. `check` shows more.
pub fn show_briefly(warnings: &[Warning]) {
    let mut seen = HashSet::new();
    for warning in warnings.iter().filter(|warning| !warning.kind().is_note()) {
        let message = warning.kind().to_string();
        if seen.insert(message.clone()) {
            Diagnostic::warning(format!("{}: {message}", position(warning.location()))).show();
        }
    }
}
