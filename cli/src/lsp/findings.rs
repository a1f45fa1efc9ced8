//! Diagnostics and their quick fixes.

use std::collections::{BTreeMap, HashSet};

use serde_json::{Value, json};
use ucl::{Diagnostic, Location, Severity};

use super::lines::Lines;
use super::workspace::{File, Workspace};
use crate::checking::Checked;
use crate::terminal;

/// More would only slow the editor down.
const MOST_PER_FILE: usize = 500;

/// The errors and warnings that the checks of some documents have found, each under its own file.
pub fn by_uri<'w>(
    workspace: &Workspace,
    checks: impl Iterator<Item = (&'w str, &'w Checked)>,
) -> BTreeMap<String, Vec<Value>> {
    let (mut by_uri, mut seen) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
    for (own, checked) in checks {
        for diagnostic in checked.diagnostics.iter().filter(|it| it.severity > Severity::Note) {
            let at = diagnostic.location.as_ref();
            let uri = at.map_or_else(|| own.into(), |at| workspace.uri_of(at, own));
            if seen.insert((uri.clone(), at.map(Location::span), &diagnostic.message)) {
                by_uri.entry(uri).or_default().push((diagnostic, own));
            }
        }
    }
    let describe_all = |(uri, found): (String, Vec<(&Diagnostic, &str)>)| {
        let text = found.iter().find_map(|(it, _)| it.location.as_ref()?.source_text());
        let lines = Lines::new(text.unwrap_or_default(), workspace.columns);
        (
            uri,
            found
                .iter()
                .take(MOST_PER_FILE)
                .map(|(it, own)| describe(it, &lines, workspace, own))
                .collect(),
        )
    };
    by_uri.into_iter().map(describe_all).collect()
}

fn describe(diagnostic: &Diagnostic, lines: &Lines<'_>, workspace: &Workspace, own: &str) -> Value {
    let span = diagnostic
        .location
        .as_ref()
        .filter(|at| at.source_text().is_some())
        .map_or(0..0, Location::span);
    let path = diagnostic.path.as_ref().filter(|path| !path.is_empty());
    let mut message = terminal::line(
        path.map(|path| format!("{path}: ")).unwrap_or_default() + &diagnostic.message,
    );
    message.extend(diagnostic.hint.iter().map(|hint| format!("\n{}", terminal::line(hint))));
    let related = diagnostic
        .related
        .iter()
        .map(|(at, label)| json!({ "location": workspace.place(at, own), "message": label }));
    json!({
        "range": lines.range(span),
        "severity": if diagnostic.severity == Severity::Error { 1 } else { 2 },
        "code": diagnostic.code,
        "source": "ucl",
        "message": message,
        "relatedInformation": Value::from_iter(related),
    })
}

/// The corrections for the findings on the lines of a range.
pub fn quick_fixes(file: &File<'_>, params: &Value) -> Option<Value> {
    let (lines, span) = (&file.lines, file.lines.span(&params["range"])?);
    let wanted = lines.line_of(span.start)..=lines.line_of(span.end);
    let is_wanted =
        |at: &Location| at.file() == file.path && wanted.contains(&lines.line_of(at.span().start));
    let found =
        file.checked.diagnostics.iter().filter(|it| it.location.as_ref().is_some_and(is_wanted));
    let actions = found.filter_map(|diagnostic| {
        let fix = diagnostic.fix.as_ref()?;
        let title = match fix.text.trim() {
            _ if fix.text.is_empty() => "Remove it".into(),
            text if !(1..60).contains(&text.len()) || text.contains('\n') => "Correct it".into(),
            text => format!("Write {}", terminal::line(text)),
        };
        let edit = json!({ "range": lines.range(fix.location.span()), "newText": fix.text });
        Some(json!({
            "title": title,
            "kind": "quickfix",
            "isPreferred": fix.is_certain,
            "diagnostics": [describe(diagnostic, lines, file.workspace, file.uri)],
            "edit": { "changes": { file.uri: [edit] } },
        }))
    });
    Some(actions.take(MOST_PER_FILE).collect())
}
