//! Which text of the file a path stands for.

use std::ops::Range;

use super::{needs_person, refusal};
use crate::inspect::{Found, is_container, kind_name};
use crate::syntax::{Node, Part};
use crate::{Error, Kind, Selection, SyntaxTree};

/// A value that is written out in the file, with its text.
#[derive(Clone, Copy)]
pub struct Written<'a, 't> {
    pub found: Found<'a>,
    /// Its member, or else the value itself. Only the top of an empty text has neither.
    pub entry: Option<Node<'t>>,
}

/// Where the value of `found` is, unless another file or a macro made it.
pub fn own_span(found: &Found<'_>) -> Option<Range<usize>> {
    let origin = found.value.origin().filter(|origin| origin.inherited_at().is_none())?;
    Some(origin.location()).filter(|it| it.included_from().is_none()).map(|it| it.span())
}

impl<'a, 't> Written<'a, 't> {
    pub fn of(found: Found<'a>, tree: &'t SyntaxTree<'_>) -> Option<Self> {
        let start = own_span(&found)?.start;
        let entry = match found.value.origin()?.key() {
            Some(key) => tree.starting_at(key.span().start).find(|it| it.part() == Part::Member),
            // What a macro made has no key, and the macro for its place.
            None => tree.starting_at(start).find(|it| {
                it.part().is_value() && it.parent().is_some_and(|it| it.part() == Part::Array)
            }),
        };
        Some(Self { found, entry: Some(entry?) })
    }

    /// The value's own node, unless the text ends before it.
    pub fn value(&self) -> Option<Node<'t>> {
        self.entry.and_then(|it| if it.part() == Part::Member { it.value() } else { Some(it) })
    }

    fn is_section(&self) -> bool {
        self.value().is_some_and(Node::is_section)
    }
}

pub enum Target<'a, 't> {
    Replace(Written<'a, 't>),
    Insert(Room<'a, 't>),
}

/// A container to put the steps of the path from `depth` on into.
pub struct Room<'a, 't> {
    pub container: Written<'a, 't>,
    pub depth: usize,
    /// How many of those steps head a section, as in `worker "normal" { }`.
    pub names: usize,
    /// The entry to follow, if not the last.
    pub after: Option<Node<'t>>,
}

/// Follows a selection through one file.
pub struct Finder<'s, 'a, 't> {
    pub selection: &'s Selection<'a>,
    pub tree: &'t SyntaxTree<'t>,
}

impl<'a, 't> Finder<'_, 'a, 't> {
    /// Where the path's one value is, or would be.
    pub fn for_set(&self) -> Result<Target<'a, 't>, Error> {
        let last = self.selection.depth();
        self.check_single(last)?;
        match self.written(last) {
            written if written.is_empty() => self.room().map(Target::Insert),
            written => self.only(last, written).map(Target::Replace),
        }
    }

    /// Where one more value would be: in the path's array, or after the key's other values.
    pub fn for_add(&self) -> Result<Room<'a, 't>, Error> {
        let (selection, last) = (self.selection, self.selection.depth());
        let is_array = |found: &Found<'_>| found.value.kind() == Kind::Array;
        let written = self.written(last);
        if selection.counting(last).any(is_array) {
            self.check_single(last)?;
        }
        if written.iter().any(|it| is_array(&it.found)) {
            return Ok(Room {
                container: self.only(last, written)?,
                depth: last,
                names: 1,
                after: None,
            });
        }
        let Some(latest) = written.iter().max_by_key(|it| it.entry.map(|it| it.span().start))
        else {
            return self.room();
        };
        let parent = latest.entry.and_then(Node::parent);
        let mut around = self.written(last - 1);
        around.retain(|it| it.value() == parent);
        let container = self.only(last - 1, around)?;
        if latest.found.is_element {
            let (path, kind) = (selection.path(), kind_name(latest.found.value));
            let message = format!("nothing can be added to `{path}`: it is {kind} in an array");
            return Err(refusal(message, latest.found.location()));
        }
        // The values of the key may lie in several objects, of which none is the obvious one.
        if written.iter().any(|it| it.entry.and_then(Node::parent) != parent) {
            return Err(self.ambiguous(last, written.iter().map(|it| &it.found)));
        }
        self.check_room(last - 1, &container)?;
        Ok(Room { container, depth: last - 1, names: 1, after: latest.entry })
    }

    /// The values that the first `depth` steps lead to in this file.
    fn written(&self, depth: usize) -> Vec<Written<'a, 't>> {
        let all = self.selection.at(depth).iter();
        match depth {
            0 => all.map(|&found| Written { found, entry: self.tree.top() }).collect(),
            _ => all.filter_map(|&found| Written::of(found, self.tree)).collect(),
        }
    }

    /// The deepest container on the path, whose value is not in this file.
    fn room(&self) -> Result<Room<'a, 't>, Error> {
        let last = self.selection.depth();
        let reached = (0..last).rfind(|&depth| !self.written(depth).is_empty()).unwrap_or(0);
        // A new name beside those of some sections gets a section of its own.
        let is_open = |depth| !self.written(depth).iter().all(Written::is_section);
        let depth = if reached + 1 < last { (0..=reached).rfind(|&it| is_open(it)) } else { None };
        let depth = depth.unwrap_or(reached);
        let container = self.only(depth, self.written(depth))?;
        self.check_room(depth, &container)?;
        Ok(Room { container, depth, names: reached + 1 - depth, after: None })
    }

    fn check_single(&self, depth: usize) -> Result<(), Error> {
        match self.selection.counting(depth).nth(1) {
            Some(_) => Err(self.ambiguous(depth, self.selection.counting(depth))),
            None => Ok(()),
        }
    }

    /// The one of `written` that counts, or else the only one.
    fn only(
        &self,
        depth: usize,
        mut written: Vec<Written<'a, 't>>,
    ) -> Result<Written<'a, 't>, Error> {
        if written.iter().any(|it| it.found.counts()) {
            written.retain(|it| it.found.counts());
        }
        match written[..] {
            [only] => Ok(only),
            _ => Err(self.ambiguous(depth, written.iter().map(|it| &it.found))),
        }
    }

    fn ambiguous<'f>(&self, depth: usize, all: impl Iterator<Item = &'f Found<'f>>) -> Error {
        const MOST_SHOWN: usize = 8;
        let places: Vec<_> = all.filter_map(Found::location).collect();
        let (path, name, count) = (self.selection.path(), self.selection.name(depth), places.len());
        needs_person(format!("`{path}` is ambiguous: `{name}` has {count} values"), None)
            .with_related(places.into_iter().take(MOST_SHOWN))
    }

    /// Fails unless step `depth` of the path can be added to `container`.
    fn check_room(&self, depth: usize, container: &Written<'_, '_>) -> Result<(), Error> {
        let (value, path) = (container.found.value, self.selection.path());
        let next_index = value.len().to_string();
        let fault = match value.kind() {
            Kind::Object if container.is_section() => "holds named sections, not values".into(),
            Kind::Array if path.steps().nth(depth) != Some(next_index.as_bytes()) => {
                format!("is an array, and its next index is {next_index}")
            }
            _ if is_container(value) => return Ok(()),
            _ => format!("is {}", kind_name(value)),
        };
        let message = format!("`{path}` cannot be added: `{}` {fault}", self.selection.name(depth));
        Err(refusal(message, container.found.location()))
    }
}
