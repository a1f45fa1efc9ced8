//! What becomes of a value in the whole configuration, of which its file is a part.

use std::ops::Range;
use std::path::Path;

use ucl::{Document, KeyPath, Origin, ValueRef};

use super::paths::{PathId, Paths, children};
use super::verify;
use crate::report::Diagnostic;
use crate::select::{Found, Selection};

/// Warns unless the value at `span` in `file` is the one that counts in `main`.
pub fn check(main: &Document, file: &Path, span: &Range<usize>) -> Option<Diagnostic> {
    let real = file.canonicalize().ok();
    let is_ours = |value: ValueRef<'_>| {
        let written = value.origin().filter(|origin| origin.inherited_at().is_none());
        written
            .map(Origin::location)
            .is_some_and(|it| it.span() == *span && it.file() == real.as_deref())
    };
    let Some(path) = path_of(main.root(), is_ours) else {
        let name = file.display();
        return Some(Diagnostic::warning(format!(
            "the main file does not get this value from {name}"
        )));
    };
    let selection = Selection::new(main.root(), &path);
    let ours = selection.at(selection.depth()).iter().find(|found| is_ours(found.value))?;
    verify::overridden(&selection, ours).or_else(|| {
        let others = selection.counting(selection.depth()).filter(|found| !is_ours(found.value));
        let places: Vec<_> = others.filter_map(Found::location).collect();
        let warning = Diagnostic::warning(format!("`{path}` is set, but has other values too"));
        (!places.is_empty()).then(|| warning.also(places, "one is here"))
    })
}

/// The path of the value that is `wanted`, among those that count and those that lost.
fn path_of(root: ValueRef<'_>, wanted: impl Fn(ValueRef<'_>) -> bool) -> Option<KeyPath> {
    let (mut paths, mut pending) = (Paths::default(), vec![(PathId::TOP, root)]);
    while let Some((path, first)) = pending.pop() {
        for value in first.values() {
            if wanted(value) {
                return Some(paths.spell(path));
            }
            let losers = value.origin().into_iter().flat_map(Origin::overrode);
            pending.extend(losers.map(|(loser, _)| (path, loser)));
            pending.extend(children(value).map(|(step, it)| (paths.below(path, step), it)));
        }
    }
    None
}
