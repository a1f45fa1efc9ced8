//! What becomes of a value in the whole configuration, of which its file is a part.

use super::put::Manner;
use super::{Editor, doubts, name_of, verify};
use crate::inspect::Found;
use crate::{Diagnostic, Document, Error, KeyPath, Selection};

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
    let (file, offset) = (place.file(), place.span().start);
    let Some(path) = main.root().path_at(file, offset) else {
        let message = format!("the main file does not get this value from {}", name_of(&place));
        return vec![Diagnostic::warning("not-included", message)];
    };
    let selection = Selection::new(main.root(), &path);
    let (ours, others): (Vec<&Found<'_>>, Vec<_>) = selection
        .at(selection.depth())
        .iter()
        .partition(|found| found.value.starts_at(file, offset));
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
