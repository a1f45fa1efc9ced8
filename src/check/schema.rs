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
            let lenient_code = match problem {
                Problem::ForbiddenProperty { member, .. } => {
                    suggest_in_capitals(&mut diagnostic, member.key());
                    Some("unknown-key")
                }
                Problem::WrongType { expected: Kind::Boolean, .. } => {
                    suggest_boolean(&mut diagnostic, at_fault)
                }
                _ => None,
            };
            if let Some(code) = lenient_code.filter(|_| is_lenient) {
                (diagnostic.severity, diagnostic.code) = (Severity::Warning, code);
            }
            diagnostic.fix = diagnostic.fix.take().or_else(|| suggested(&diagnostic));
            Some(diagnostic)
        });
        found.extend(self.each_violation(value, true, |problem, first, error| {
            let Problem::TooManyValues { limit } = problem else { return None };
            let warning = spare_value(first, usize::try_from(limit).ok()?)?;
            Some(Diagnostic { path: as_written(error, value).path, ..warning })
        }));
        found
    }
}

/// Warns if the key of `first` has exactly one value more than `limit`.
fn spare_value(first: ValueRef<'_>, limit: usize) -> Option<Diagnostic> {
    let mut beyond = first.values().skip(limit);
    let (Some(spare), None) = (beyond.next(), beyond.next()) else { return None };
    let message = format!("this is one value more than `maxValues = {limit}`");
    let warning =
        Diagnostic::warning("too-many-values", message).at(spare.origin().map(|it| it.location()));
    Some(warning.with_hint("remove a value; it passes only by a quirk of libucl"))
}

/// Where case is ignored the schema has no capitals, but a person who writes them expects them.
fn suggest_in_capitals(diagnostic: &mut Diagnostic, lowered: Option<&[u8]>) {
    let written = diagnostic.path.as_ref().and_then(|path| path.steps().last());
    if written != lowered
        && written.is_some_and(|key| !key.iter().any(u8::is_ascii_lowercase))
        && let Some((start, key)) = diagnostic.hint.as_ref().and_then(|hint| hint.split_once('`'))
    {
        diagnostic.hint = Some(format!("{start}`{}", key.to_uppercase()));
    }
}

/// Returns the code of a lenient schema, if `value` is one of the letters that pkg takes.
fn suggest_boolean(diagnostic: &mut Diagnostic, value: ValueRef<'_>) -> Option<&'static str> {
    let meant = boolean_for(value)?;
    let booleans = "the booleans are true, false, yes, no, on and off, without quotes";
    diagnostic.hint = Some(format!("write `{meant}`: {booleans}"));
    let fix = |location| Fix { location, text: meant.into(), is_certain: true };
    diagnostic.fix = diagnostic.location.clone().map(fix);
    value.as_bytes().is_none_or(|text| text.len() == 1).then_some("letter-for-boolean")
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
