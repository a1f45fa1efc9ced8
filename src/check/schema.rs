//! What a schema has to say, for people.

use crate::edit::key;
use crate::schema::Problem;
use crate::tree::Kind;
use crate::{Diagnostic, Error, Fix, KeyPath, Literal, Schema, Severity, ValueRef};

impl Schema {
    /// The [violations](Self::violations) as `ucl check` shows them, with corrected text where that
    /// can be guessed, and a warning for a key that has one value more than its `maxValues`.
    ///
    /// If it is `lenient`, as for a program that grows, a key that the schema does not allow and a
    /// letter such as `y` for a boolean are only warnings.
    pub fn findings(&self, value: ValueRef<'_>, is_lenient: bool) -> Vec<Diagnostic> {
        let mut found = self.each_violation(value, false, |problem, at_fault, error| {
            let mut diagnostic = as_written(error, value);
            let mut warn = |code| if is_lenient { (diagnostic.severity, diagnostic.code) = (Severity::Warning, code) };
            match problem {
                Problem::ForbiddenProperty { member, .. } => {
warn("unknown-key");
// Where case is ignored, the schema has no capitals, but a person who writes them expects them.
let written = diagnostic.path.as_ref().and_then(|path| path.steps().last());
if written != member.key() && written.is_some_and(|key| !key.iter().any(u8::is_ascii_lowercase)) {
diagnostic.hint = diagnostic.hint.map(|hint| hint.split_once('`').map_or(hint.clone(), |(start, key)| format!("{start}`{}", key.to_uppercase())));
}
}
                Problem::WrongType { expected: Kind::Boolean, .. } => {
                    if let Some(meant) = boolean_for(at_fault) {
                        if at_fault.as_bytes().is_none_or(|text| text.len() == 1) {
                            warn("letter-for-boolean");
                        }
                        diagnostic.hint = Some(format!("write `{meant}`: the booleans are true, false, yes, no, on and off, without quotes"));
                        diagnostic.fix = diagnostic.location.clone().map(|location| Fix { location, text: meant.into(), is_certain: true });
                    }
                }
                _ => {}
            }
            diagnostic.fix = diagnostic.fix.take().or_else(|| suggested(&diagnostic));
            Some(diagnostic)
        });
        found.extend(self.each_violation(value, true, |problem, at_fault, error| {
            let Problem::TooManyValues { limit } = problem else { return None };
            let (extra, None) = (at_fault.values().nth(usize::try_from(limit).ok()?)?, at_fault.values().nth(limit as usize + 1)) else { return None };
            let message = format!("this is one value more than `maxValues = {limit}`, which passes only by a quirk of libucl");
            let warning = Diagnostic::warning("too-many-values", message).at(extra.origin().map(|it| it.location()));
            Some(Diagnostic { path: as_written(error, value).path, ..warning.with_hint("remove a value") })
        }));
        found
    }
}

/// The word that a hint asks about, in place of the key or string at fault.
fn suggested(diagnostic: &Diagnostic) -> Option<Fix> {
    let meant = diagnostic.hint.as_ref()?.strip_prefix("did you mean `")?.strip_suffix("`?")?;
    let location = diagnostic.location.clone()?;
    let is_quoted = location.source_text()?[location.span()].starts_with(b"\"")
        || Literal::typed(meant).kind() != crate::Kind::String;
    Some(Fix { location, text: key(meant, is_quoted), is_certain: false })
}

fn boolean_for(value: ValueRef<'_>) -> Option<&'static str> {
    let number = value.as_i64().map(|number| number.to_string());
    match value.as_str().or(number.as_deref())?.to_ascii_lowercase().as_str() {
        "y" | "t" | "1" | "yes" | "true" | "on" => Some("true"),
        "n" | "f" | "0" | "no" | "false" | "off" => Some("false"),
        _ => None,
    }
}

/// Gives the keys of the error's path the case that they have in the text.
fn as_written(error: Error, top: ValueRef<'_>) -> Diagnostic {
    let (mut diagnostic, mut value) = (Diagnostic::from(error), Some(top));
    diagnostic.path = diagnostic.path.map(|path| {
        KeyPath::from_iter(path.steps().map(|step| {
            value = value.and_then(|it| it.lookup(KeyPath::from_iter([step])));
            let key = value.and_then(|it| it.origin()?.key());
            let written = key.as_ref().and_then(|key| Some(&key.source_text()?[key.span()]));
            let written = written.map(|it| {
                it.strip_prefix(b"\"").and_then(|it| it.strip_suffix(b"\"")).unwrap_or(it)
            });
            written.filter(|it| it.eq_ignore_ascii_case(step)).unwrap_or(step).to_vec()
        }))
    });
    diagnostic
}
