//! Errors, warnings and notes: for people on standard error, and as JSON for programs.

mod json;
mod place;
mod text;

use std::collections::HashSet;
use std::io;
use std::path::Path;

pub use json::to_json;
pub use place::{Excerpt, includes, name_of, position};
pub use text::show;
use ucl::{Diagnostic, Warning, WarningKind};

pub fn io(verb: &str, path: &Path, error: &io::Error) -> Diagnostic {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    let mut error = Diagnostic::error(format!("cannot {verb} {}: {reason}", path.display()));
    (error.code, error.file) = ("io", Some(path.into()));
    error
}

/// The library's diagnostic, with a hint that knows the command line.
pub fn of_warning(warning: &Warning) -> Diagnostic {
    let diagnostic = Diagnostic::from(warning);
    match warning.kind() {
        WarningKind::UnknownVariable(name) => {
            diagnostic.with_hint(format!("define it with `-D {name}=...`"))
        }
        _ => diagnostic,
    }
}

/// Shows the first warning of each wording on one line, and no notes. `check` shows more.
pub fn show_briefly(warnings: &[Warning]) {
    let mut seen = HashSet::new();
    for warning in warnings.iter().filter(|warning| !warning.kind().is_note()) {
        let Diagnostic { code, message, .. } = warning.into();
        if seen.insert(message.clone()) {
            show(&Diagnostic::warning(
                code,
                format!("{}: {message}", position(warning.location())),
            ));
        }
    }
}
