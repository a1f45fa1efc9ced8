//! Diagnostics for editors and CI. Each has every field but `fix`, with null for what is not known.

use serde_json::{Value, json};
use ucl::{Diagnostic, Fix, Location, Severity};

use super::place;

pub fn to_json(diagnostics: &[Diagnostic]) -> String {
    format!("{:#}\n", Value::from_iter(diagnostics.iter().map(object)))
}

fn object(diagnostic: &Diagnostic) -> Value {
    let location = diagnostic.location.as_ref();
    let file = diagnostic.file.as_ref().map(|file| file.display().to_string());
    let (end_line, end_column) = location.map(place::end).unzip();
    let includes = location.into_iter().flat_map(place::includes);
    let mut object = json!({
        "severity": match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        },
        "code": diagnostic.code,
        "message": diagnostic.message,
        "hint": diagnostic.hint,
        "path": diagnostic.path.as_ref().map(ToString::to_string),
        "file": location.map(place::name_of).or(file),
        "line": location.map(Location::line),
        "column": location.map(Location::character_column),
        "end_line": end_line,
        "end_column": end_column,
        "included_from": Value::from_iter(includes.map(|include| json!({
            "file": place::name_of(&include),
            "line": include.line(),
            "column": include.character_column(),
        }))),
    });
    if let Some(Fix { location, text, is_certain, .. }) = &diagnostic.fix {
        let (end_line, end_column) = place::end(location);
        object["fix"] = json!({
            "text": text,
            "certain": is_certain,
            "line": location.line(),
            "column": location.character_column(),
            "end_line": end_line,
            "end_column": end_column,
        });
    }
    object
}
