//! `unset`.

use super::layout::Layout;
use super::target::Written;
use super::verify::{self, AtPath, Change};
use super::{Editor, Literal, Splice, name_of, needs_person, refusal, remove};
use crate::inspect::Found;
use crate::{Diagnostic, Error, ErrorKind, KeyPath, Selection, Value};

impl Editor {
    pub(super) fn remove(
        &mut self,
        path: &KeyPath,
        only: Option<&Literal>,
    ) -> Result<Vec<Diagnostic>, Error> {
        if path.is_empty() && only.is_none() {
            return Err(refusal("the path needs at least one key".into(), None));
        }
        let (before, tree) = (Selection::new(self.document.root(), path), self.syntax()?);
        let layout = Layout::of(&tree, self.file.as_deref());
        let only = only.map(|it| it.spell(&layout, |entry| self.read(entry))).transpose()?;
        let wanted = only.as_ref().map(|it| &it.value);

        let unwanted = matching(&before, wanted);
        let written: Vec<_> = unwanted.iter().filter_map(|&it| Written::of(it, &tree)).collect();
        let Some(&Written { found: first, .. }) = written.first() else {
            return Err(match only {
                _ if unwanted.iter().any(Found::counts) => verify::elsewhere(
                    &before,
                    format!("`{path}` is not written out in this file"),
                    "unset",
                ),
                Some(only) if before.values().next().is_some() => {
                    Error::new(ErrorKind::Absent, format!("`{path}` has no value {}", only.text))
                }
                _ => before.absence(),
            });
        };
        let old = remove::spans(written.iter().filter_map(|it| it.entry), &layout);
        drop(tree);

        let splices: Vec<_> =
            old.iter().map(|old| Splice { old: old.clone(), new: Vec::new() }).collect();
        let bytes = self.spliced(&splices);
        let garbled = || {
            let message = format!("`{path}` cannot be removed without changing more of the file");
            needs_person(message, first.location())
        };
        let document = self.read(&bytes).map_err(|_| garbled())?;
        let after = Selection::new(document.root(), path);
        if !(Change { old: &old, new: 0..0, at_path: AtPath::Uncovered })
            .leaves_the_rest(&before, &after)
        {
            return Err(garbled());
        }

        // The index of an element that has gone is now another's.
        let keeps_meaning = wanted.is_some() || !first.is_element;
        let warning = match self.main_with(&bytes)? {
            _ if !keeps_meaning => None,
            Some(main) => self
                .path_in_main(&first, &before)?
                .and_then(|path| still_set(&Selection::new(main.root(), path), wanted)),
            None => still_set(&after, wanted),
        };
        self.document = document;
        Ok(Vec::from_iter(warning))
    }

    /// What the main file calls the path of `before`, which leads to `found` or to its array.
    fn path_in_main(
        &self,
        found: &Found<'_>,
        before: &Selection<'_>,
    ) -> Result<Option<KeyPath>, Error> {
        let main = self.main_with(&self.to_bytes())?;
        let whole = main
            .zip(found.location())
            .and_then(|(main, at)| main.root().path_at(at.file(), at.span().start));
        let is_in_array = before.at(before.depth()).iter().all(|it| it.value != found.value);
        Ok(whole.map(|it| it.steps().take(it.steps().len() - usize::from(is_in_array)).collect()))
    }
}

/// The values at the path, or else those values and their elements that equal `wanted`.
fn matching<'a>(selection: &Selection<'a>, wanted: Option<&Value>) -> Vec<Found<'a>> {
    let mut all = Vec::new();
    for &found in selection.at(selection.depth()) {
        match wanted.map(Value::view) {
            Some(wanted) if found.value != wanted => {
                let equal = found.value.elements().filter(|&element| element == wanted);
                all.extend(equal.map(|value| Found { value, is_element: true, ..found }));
            }
            _ => all.push(found),
        }
    }
    all
}

/// Warns if what was to go is still there, from another file or a macro.
fn still_set(after: &Selection<'_>, wanted: Option<&Value>) -> Option<Diagnostic> {
    let location = matching(after, wanted).into_iter().find(Found::counts)?.location()?;
    let message =
        format!("`{}` is removed here, but {} sets it too", after.path(), name_of(&location));
    Some(Diagnostic::warning("still-set", message).at(location))
}
