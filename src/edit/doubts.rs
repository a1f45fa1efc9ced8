//! Edits that work, but are hardly what was meant.

use std::path::Path;

use super::Literal;
use super::literal::double_quoted;
use crate::inspect::kind_name;
use crate::{Diagnostic, KeyPath, Kind, Selection, ValueRef};

/// A variable in a string that is written so as to stay text.
pub fn lost_variable(literal: &Literal) -> Option<Diagnostic> {
    let quoted = double_quoted(literal.with_lost_variable()?);
    let warning = Diagnostic::warning(
        "variable-as-text",
        "the value is written as plain text, so no variable in it will be replaced",
    );
    Some(
        warning.with_hint(format!(
            "to keep the variable, give the value with double quotes: {quoted}"
        )),
    )
}

/// A change of type, as when `1.10` was meant as a version.
pub fn retyped(path: &KeyPath, old: ValueRef<'_>, new: ValueRef<'_>) -> Option<Diagnostic> {
    let (was, is) = (kind_name(old), kind_name(new));
    let both_numeric = old.as_f64().is_some() && new.as_f64().is_some();
    if was == is || both_numeric || old.is_null() || new.is_null() {
        return None;
    }
    let code = if old.kind() == Kind::String { "string-retyped" } else { "retyped" };
    Some(Diagnostic::warning(code, format!("`{path}` was {was}, and is now {is}")))
}

pub fn repeated_in_json(path: &KeyPath) -> Diagnostic {
    let message =
        format!("`{path}` is now repeated, and most readers of JSON keep only one of its values");
    Diagnostic::warning("repeated-in-json", message).with_hint("make it an array first")
}

/// A new key that looks like a slip for something that is there.
pub fn mistaken_key(before: &Selection<'_>) -> Option<Diagnostic> {
    let steps: Vec<_> = before.path().steps().collect();
    let known = (0..=steps.len()).rfind(|&depth| !before.at(depth).is_empty())?;
    let (found, new) = steps.split_at(known);
    let siblings = || before.at(known).iter().flat_map(|it| it.value.members()).map(|(key, _)| key);
    let meant = with_indices(new)
        .or_else(|| with_other_case(new, siblings()))
        .or_else(|| with_dotted_key(new, &Vec::from_iter(siblings())))?;
    let meant = KeyPath::from_iter(found.iter().map(|step| step.to_vec()).chain(meant));
    let message = format!("`{}` is a new key", before.name(known + 1));
    Some(Diagnostic::warning("mistaken-key", message).with_hint(format!("did you mean `{meant}`?")))
}

/// `tags.2` for `tags[2]`.
fn with_indices(steps: &[&[u8]]) -> Option<Vec<Vec<u8>>> {
    let mut meant = Vec::new();
    for mut step in steps.iter().copied() {
        let first_index = meant.len();
        while let Some(inside) = step.strip_suffix(b"]")
            && let Some(open) = inside.iter().rposition(|byte| !byte.is_ascii_digit())
            && inside[open] == b'['
            && open + 1 < inside.len()
        {
            meant.insert(first_index, inside[open + 1..].to_vec());
            step = &inside[..open];
        }
        meant.splice(first_index..first_index, (!step.is_empty()).then(|| step.to_vec()));
    }
    (meant != steps && steps.iter().all(|step| !step.is_empty())).then_some(meant)
}

/// `Site.x` for `site.x`.
fn with_other_case<'k>(
    steps: &[&'k [u8]],
    mut siblings: impl Iterator<Item = &'k [u8]>,
) -> Option<Vec<Vec<u8>>> {
    let (first, rest) = steps.split_first()?;
    let key = siblings.find(|key| key.eq_ignore_ascii_case(first))?;
    Some([key].iter().chain(rest).map(|step| step.to_vec()).collect())
}

/// `"example.org".port` for `example.org.port`, if that key is there or most others are like it.
fn with_dotted_key(steps: &[&[u8]], siblings: &[&[u8]]) -> Option<Vec<Vec<u8>>> {
    let parts = |key: &[u8]| key.split(|&byte| byte == b'.').count();
    let dotted: Vec<_> =
        siblings.iter().filter(|key| (2..=steps.len()).contains(&parts(key))).collect();
    let is_meant = |key: &&&&[u8]| steps[..parts(key)].join(&b'.') == ***key;
    let is_usual = 2 * dotted.len() > siblings.len() && !steps.first()?.contains(&b'.');
    let len = parts(dotted.iter().find(is_meant).or(dotted.first().filter(|_| is_usual))?);
    let rest = steps[len..].iter().map(|step| step.to_vec());
    Some([steps[..len].join(&b'.')].into_iter().chain(rest).collect())
}

/// `actions.reject` in a file that the main file includes inside `around`, which ends in `actions`.
pub fn section_around(path: &KeyPath, around: &[&[u8]]) -> Option<Diagnostic> {
    let steps: Vec<_> = path.steps().collect();
    let repeated = (1..steps.len()).rfind(|&len| around.ends_with(&steps[..len]))?;
    Some(repeats_section(&steps, repeated, "is"))
}

/// The same without a main file, for a file that is named after the path's first key.
pub fn section_of_file(before: &Selection<'_>, file: Option<&Path>) -> Option<Diagnostic> {
    let (file, steps) = (file?, Vec::from_iter(before.path().steps()));
    let [first, second, ..] = steps[..] else { return None };
    let is_named = file.file_stem()?.as_encoded_bytes() == first && before.at(1).is_empty();
    // rspamd includes the files of these two folders inside the sections that they are named after.
    let folder = std::path::absolute(file).ok()?.parent()?.file_name()?.to_owned();
    let is_inside = folder == "local.d"
        || folder == "override.d"
        || before.at(0)[0].value.get(second).is_some();
    (is_named && is_inside).then(|| repeats_section(&steps, 1, "seems to be"))
}

fn repeats_section(steps: &[&[u8]], len: usize, is: &str) -> Diagnostic {
    let [section, meant] = [&steps[..len], &steps[len..]].map(KeyPath::from_iter);
    let message = format!(
        "this file {is} included inside `{section}`, so that gets another `{section}` in it"
    );
    Diagnostic::warning("repeated-section", message).with_hint(format!("did you mean `{meant}`?"))
}
