//! libucl's safe iterator, over all the values of a key.

#![forbid(unsafe_code)]

use super::NodeRef;

/// How far a [`Walker`] goes once a container is exhausted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expand {
    /// It stops there.
    FirstValue,
    /// It goes on with the next value of the same key.
    AllValues,
}

/// Walks a chain of values, yielding each scalar itself and the children of each container.
pub struct Walker<'a> {
    current: Option<NodeRef<'a>>,
    cursor: usize,
}

impl<'a> Walker<'a> {
    /// A walk that starts at `first`.
    pub fn new(first: Option<NodeRef<'a>>) -> Self {
        Self { current: first, cursor: 0 }
    }

    /// The next value.
    pub fn step(&mut self, expand: Expand) -> Option<NodeRef<'a>> {
        loop {
            let current = self.current?;
            if !current.kind().is_container() {
                self.current = current.next();
                return Some(current);
            }
            let child = current.child_at(&mut self.cursor);
            if child.is_some() || expand == Expand::FirstValue {
                return child;
            }
            *self = Self::new(current.next());
        }
    }
}
