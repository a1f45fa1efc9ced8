//! Paths that are kept while a tree is walked, and spelt only when one is needed.

use crate::tree::array_index;
use crate::{KeyPath, ValueRef};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step<'a> {
    Key(&'a [u8]),
    Index(usize),
}

impl Step<'_> {
    /// Whether this step of a [`KeyPath`] stands for it.
    pub fn is_named(self, name: &[u8]) -> bool {
        match self {
            Self::Key(key) => key == name,
            Self::Index(index) => array_index(name) == Some(index),
        }
    }
}

/// The elements of an array, or every value of each key.
pub fn children(value: ValueRef<'_>) -> impl Iterator<Item = (Step<'_>, ValueRef<'_>)> {
    let members =
        value.members().flat_map(|(key, first)| first.values().map(move |it| (Step::Key(key), it)));
    members.chain(value.elements().enumerate().map(|(index, it)| (Step::Index(index), it)))
}

/// The steps to the value that a walk has reached, which goes depth first.
#[derive(Default)]
pub struct Way<'a>(Vec<Step<'a>>);

impl<'a> Way<'a> {
    /// Goes back to `depth` steps, and takes `step` from there.
    pub fn turn(&mut self, depth: usize, step: Option<Step<'a>>) {
        self.0.truncate(depth);
        self.0.extend(step);
    }

    pub fn depth(&self) -> usize {
        self.0.len()
    }

    pub fn path(&self) -> KeyPath {
        let name = |step: &Step<'_>| match *step {
            Step::Key(key) => key.to_vec(),
            Step::Index(index) => index.to_string().into(),
        };
        self.0.iter().map(name).collect()
    }
}
