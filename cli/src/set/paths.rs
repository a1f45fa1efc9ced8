//! A number for each path, so that a walk of a deep tree need not copy one for each value.

use std::collections::HashMap;

use ucl::{KeyPath, ValueRef};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step<'a> {
    Key(&'a [u8]),
    Index(usize),
}

impl Step<'_> {
    /// Whether this step of a [`KeyPath`] stands for it.
    pub fn is_named(self, name: &[u8]) -> bool {
        match self {
            Self::Key(key) => key == name,
            Self::Index(index) => {
                str::from_utf8(name).is_ok_and(|it| it.trim().parse() == Ok(index))
            }
        }
    }
}

/// The elements of an array, or the first value of each key.
pub fn children(value: ValueRef<'_>) -> impl Iterator<Item = (Step<'_>, ValueRef<'_>)> {
    let members = value.members().map(|(key, first)| (Step::Key(key), first));
    members.chain(value.elements().enumerate().map(|(index, it)| (Step::Index(index), it)))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PathId(Option<usize>);

impl PathId {
    pub const TOP: Self = Self(None);
}

#[derive(Default)]
pub struct Paths<'a> {
    ids: HashMap<(PathId, Step<'a>), PathId>,
    parts: Vec<(PathId, Step<'a>)>,
}

impl<'a> Paths<'a> {
    pub fn below(&mut self, parent: PathId, step: Step<'a>) -> PathId {
        *self.ids.entry((parent, step)).or_insert_with(|| {
            self.parts.push((parent, step));
            PathId(Some(self.parts.len() - 1))
        })
    }

    pub fn spell(&self, id: PathId) -> KeyPath {
        let part = |PathId(index): PathId| Some(self.parts[index?]);
        let upwards: Vec<_> =
            std::iter::successors(part(id), |&(parent, _)| part(parent)).collect();
        let name = |&(_, step): &(_, Step<'_>)| match step {
            Step::Key(key) => key.to_vec(),
            Step::Index(index) => index.to_string().into(),
        };
        upwards.iter().rev().map(name).collect()
    }
}
