//! `--fix`.

use std::collections::BTreeMap;

use ucl::{Diagnostic, Fix, Severity, SyntaxTree};

use crate::replace::Original;
use crate::{Result, report};

/// Corrects the files, and returns the number of corrections.
pub fn make_certain_ones(diagnostics: &[Diagnostic]) -> Result<usize> {
    let mut by_file = BTreeMap::<_, Vec<_>>::new();
    for fix in diagnostics.iter().filter_map(|it| it.fix.as_ref()).filter(|fix| fix.is_certain) {
        // An included URL is no file.
        if let Some(path) = fix.location.file().filter(|path| path.is_file()) {
            by_file.entry(path).or_default().push(fix);
        }
    }
    let mut total = 0;
    for (path, fixes) in by_file {
        let name = report::name_of(&fixes[0].location);
        let mut file = Original::open(path)?;
        let old = file.read()?;
        let (text, count) = Fix::apply(&old, fixes);
        if count > 0 && (is_sound(&text) || !is_sound(&old)) {
            file.replace(&text)?;
            let places = if count == 1 { "place" } else { "places" };
            let mut note =
                Diagnostic::warning("fixed", format!("corrected {count} {places} in {name}"));
            note.severity = Severity::Note;
            report::show(&note);
            total += count;
        }
    }
    Ok(total)
}

/// No correction may break a file that loads.
fn is_sound(text: &[u8]) -> bool {
    SyntaxTree::parse(text)
        .and_then(SyntaxTree::with_templates)
        .is_ok_and(|tree| tree.errors().is_empty())
}
