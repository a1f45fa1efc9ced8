//! What becomes of a value in the whole configuration, of which its file is a part.

use super::put::Manner;
use super::{Editor, doubts, name_of, verify};
use crate::inspect::{Found, Way, children};
use crate::{Diagnostic, Document, Error, KeyPath, Location, Origin, Selection, ValueRef};

impl Editor {
    /// The main file, if there is one, as it reads when this one holds `bytes`.
    pub(super) fn main_with(&self, bytes: &[u8]) -> Result<Option<Document>, Error> {
        let (Some(main), Some(file)) = (&self.main, &self.file) else { return Ok(None) };
        self.parser.clone().unsaved(file, bytes).parse_file(main).map(Some)
    }
}

/// Warns unless `written`, at `own_path` in its file or `appended` there, counts in `main`.
pub fn fate(
    main: &Document,
    own_path: &KeyPath,
    appended: bool,
    written: Found<'_>,
    manner: Manner,
) -> Vec<Diagnostic> {
    let Some(place) = written.location() else { return Vec::new() };
    let Some(path) = path_of(main.root(), &place) else {
        let message = format!("the main file does not get this value from {}", name_of(&place));
        return vec![Diagnostic::warning("not-included", message)];
    };
    let selection = Selection::new(main.root(), &path);
    let (ours, others): (Vec<&Found<'_>>, Vec<_>) =
        selection.at(selection.depth()).iter().partition(|found| is_at(found.value, &place));
    let overridden = ours.first().and_then(|ours| verify::overridden(&selection, ours));
    let others = others.into_iter().filter(|found| found.counts()).filter_map(Found::location);
    let mut repeated =
        Diagnostic::warning("other-values", format!("`{path}` is set, but has other values too"));
    repeated.related.extend(others.map(|it| (it, "one is here")));
    let repeated = Some(repeated).filter(|it| manner == Manner::Set && !it.related.is_empty());

    let outside = path.steps().len().saturating_sub(own_path.steps().len() + usize::from(appended));
    let around: Vec<_> = path.steps().take(outside).collect();
    doubts::section_around(own_path, &around).into_iter().chain(overridden.or(repeated)).collect()
}

/// The path of the value that is written at `place`, whether it counts or has lost.
pub fn path_of(root: ValueRef<'_>, place: &Location) -> Option<KeyPath> {
    let (mut way, mut pending) = (Way::default(), vec![(0, None, root)]);
    while let Some((depth, step, value)) = pending.pop() {
        way.turn(depth, step);
        if step.is_some() && is_at(value, place) {
            return Some(way.path());
        }
        let losers = value.origin().into_iter().flat_map(Origin::overrode);
        pending.extend(losers.flat_map(|(first, _)| first.values()).map(|it| (depth, step, it)));
        pending.extend(children(value).map(|(step, it)| (way.depth(), Some(step), it)));
    }
    None
}

/// Whether the text at `place` made `value`, or was merged into it.
fn is_at(value: ValueRef<'_>, place: &Location) -> bool {
    let Some(origin) = value.origin().filter(|it| it.inherited_at().is_none()) else {
        return false;
    };
    let mut places = origin.reopened().chain([origin.location()]);
    places.any(|it| it.span().start == place.span().start && it.file() == place.file())
}
