//! Errors, warnings and notes: for people on standard error, and as JSON for programs.

mod json;
mod place;
mod text;

use std::cell::RefCell;
use std::collections::HashSet;
use std::io;
use std::path::Path;

pub use json::to_json;
pub use place::{Excerpt, includes, name_of, position};
pub use text::show;
use ucl::{Diagnostic, Warning};

pub fn io(verb: &str, path: &Path, error: &io::Error) -> Diagnostic {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    let mut error = Diagnostic::error(format!("cannot {verb} {}: {reason}", path.display()));
    (error.code, error.file) = ("io", Some(path.into()));
    error
}

/// Gives a diagnostic of the library a hint that knows the command line, if there is a better one.
pub fn with_option_hint(diagnostic: Diagnostic) -> Diagnostic {
    match (diagnostic.code, diagnostic.message.split('`').nth(1)) {
        ("unknown-variable", Some(name)) => {
            let hint = format!("define it with `-D {name}=...`, or give `--profile`");
            diagnostic.with_hint(hint)
        }
        _ => diagnostic,
    }
}

/// Shows what many files may lead to, unless it has been shown.
pub fn show_once(diagnostic: Diagnostic) {
    thread_local!(static SHOWN: RefCell<HashSet<String>> = RefCell::default());
    if SHOWN.with_borrow_mut(|shown| shown.insert(diagnostic.to_string())) {
        show(&diagnostic);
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
