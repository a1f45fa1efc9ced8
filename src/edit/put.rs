//! `set` and `add`.

use std::ops::Range;

use super::layout::Layout;
use super::literal::Spelling;
use super::target::{Finder, Target, own_span};
use super::verify::{self, AtPath, Change};
use super::{Editor, Literal, Splice, doubts, insert, needs_person, refusal, whole};
use crate::inspect::Found;
use crate::{Diagnostic, Error, KeyPath, Kind, Selection, ValueRef};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    Set,
    Add,
}

/// A change of text, and what it is meant to do.
struct Plan<'a> {
    splice: Splice,
    value: Spelling,
    /// The value that is replaced, or else the container that is added to.
    target: Found<'a>,
    /// How many steps of the path lead to the first key that may be new. None is, if a value is
    /// replaced.
    new_from: Option<usize>,
    /// Whether the value goes into the array at the path.
    appends: bool,
    is_json: bool,
}

impl Editor {
    pub(super) fn put(
        &mut self,
        path: &KeyPath,
        literal: &Literal,
        manner: Manner,
    ) -> Result<Vec<Diagnostic>, Error> {
        let before = Selection::new(self.document.root(), path);
        let plan = self.plan(&before, literal, manner)?;
        let bytes = self.spliced(std::slice::from_ref(&plan.splice));
        let document = self.read(&bytes).map_err(|_| plan.garbled(path, manner))?;
        let after = Selection::new(document.root(), path);
        let written = plan.check(&before, &after, manner)?;

        let mut warnings = Vec::from_iter(doubts::lost_variable(literal));
        if plan.new_from.is_none() {
            warnings.extend(doubts::retyped(path, plan.target.value, plan.value.value.view()));
        } else {
            warnings.extend(doubts::mistaken_key(&before));
        }
        if plan.is_json && !plan.appends && after.values().nth(1).is_some() {
            warnings.push(doubts::repeated_in_json(path));
        }
        match self.main_with(&bytes)? {
            Some(main) => warnings.extend(whole::fate(&main, path, plan.appends, written, manner)),
            None => {
                warnings.extend(doubts::section_of_file(&before, self.file.as_deref()));
                warnings.extend(verify::overridden(&after, &written));
            }
        }
        self.document = document;
        Ok(warnings)
    }

    fn plan<'a>(
        &self,
        before: &Selection<'a>,
        literal: &Literal,
        manner: Manner,
    ) -> Result<Plan<'a>, Error> {
        let (path, tree) = (before.path(), self.syntax()?);
        if path.is_empty() && (manner == Manner::Set || self.document.root().kind() != Kind::Array)
        {
            return Err(refusal("the path needs at least one key".into(), None));
        }
        let layout = Layout::of(&tree, self.file.as_deref());
        let value = literal.spell(&layout, |entry| self.read(entry));
        let is_ascii =
            value.iter().all(|it| it.text.is_ascii()) && path.steps().all(<[u8]>::is_ascii);
        if !is_ascii && str::from_utf8(layout.text).is_err() {
            let message = "the file is not UTF-8, so only ASCII can be added to it";
            return Err(refusal(message.into(), None).with_hint(Some("save it as UTF-8 first")));
        }
        let finder = Finder { selection: before, tree: &tree };
        let target = match manner {
            Manner::Set => finder.for_set()?,
            Manner::Add => Target::Insert(finder.for_add()?),
        };
        let (value, is_json) = (value?, layout.is_json);
        Ok(match target {
            Target::Replace(old) => {
                let splice =
                    insert::replace(&old, &value.text).unwrap_or(Splice::at(0, String::new()));
                Plan { splice, value, target: old.found, new_from: None, appends: false, is_json }
            }
            Target::Insert(room) => {
                let keys: Vec<_> =
                    path.steps().skip(room.depth).map(String::from_utf8_lossy).collect();
                let keys: Vec<&str> = keys.iter().map(AsRef::as_ref).collect();
                let appends = keys.is_empty();
                let splice = insert::insert(
                    &room,
                    if appends { &[""] } else { &keys },
                    &value.text,
                    &layout,
                );
                let (target, new_from) = (room.container.found, Some(room.depth + room.names));
                Plan { splice, value, target, new_from, appends, is_json }
            }
        })
    }
}

impl Plan<'_> {
    /// The new value in `after`, if the text means what it was meant to, and does no harm.
    fn check<'a>(
        &self,
        before: &Selection<'_>,
        after: &Selection<'a>,
        manner: Manner,
    ) -> Result<Found<'a>, Error> {
        let garbled = || self.garbled(before.path(), manner);
        let start = self.splice.old.start;
        let new = start..start + self.splice.new.len();
        let written = self.find(after, &new).ok_or_else(garbled)?;
        // An included file may have merged more into a container.
        let is_merged = written.value.origin().is_some_and(|it| it.reopened().next().is_some());
        if written.value != self.value.value.view() && !is_merged {
            return Err(garbled());
        }

        // `add` may repeat its own key, unless that has an array, to which it was meant to append.
        let has_array = before.values().any(|it| it.kind() == Kind::Array);
        let may_repeat = manner == Manner::Add && !has_array;
        let depths = self.new_from.unwrap_or(1)..=after.depth() - usize::from(may_repeat);
        if let Some(depth) = verify::repeated(before, after, depths, written.value.priority()) {
            return Err(verify::set_elsewhere(before, depth, manner.verb()));
        }
        let at_path = if manner == Manner::Set { AtPath::Anything } else { AtPath::Same };
        let old = std::slice::from_ref(&self.splice.old);
        if !(Change { old, new, at_path }).leaves_the_rest(before, after) {
            let displaced = self.new_from.and_then(|depth| verify::displaced(before, depth));
            return Err(displaced.unwrap_or_else(garbled));
        }
        Ok(written)
    }

    /// The value at the path, or in its array, that is written in `span`.
    fn find<'a>(&self, after: &Selection<'a>, span: &Range<usize>) -> Option<Found<'a>> {
        let is_new = |found: &Found<'_>| own_span(found).is_some_and(|it| span.contains(&it.start));
        let mut all = after.at(after.depth()).iter().copied();
        if !self.appends {
            return all.find(is_new);
        }
        let elements = |array: Found<'a>| {
            ValueRef::elements(array.value).map(move |value| Found {
                value,
                is_element: true,
                ..array
            })
        };
        all.flat_map(elements).find(is_new)
    }

    fn garbled(&self, path: &KeyPath, manner: Manner) -> Error {
        let done = if manner == Manner::Set { "set" } else { "added to" };
        let message = format!("`{path}` cannot be {done} without changing more of the file");
        needs_person(message, self.target.location())
    }
}

impl Manner {
    fn verb(self) -> &'static str {
        if self == Self::Set { "set" } else { "add to" }
    }
}
