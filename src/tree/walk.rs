//! Iterators over the values in a container.

#![forbid(unsafe_code)]

use std::slice;

use super::{Members, NodeRef, Owned, View};
use crate::sys::{AllocError, TryPush};

/// The values directly below a node: an array's elements, or the first value of each key.
#[derive(Clone)]
pub enum Children<'a> {
    /// What is left of an object.
    Members(slice::Iter<'a, Option<Owned>>),
    /// What is left of an array.
    Elements(slice::Iter<'a, Owned>),
}

impl<'a> Iterator for Children<'a> {
    type Item = NodeRef<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<NodeRef<'a>> {
        match self {
            Self::Members(slots) => slots.find_map(Option::as_ref),
            Self::Elements(elements) => elements.next(),
        }
        .map(Owned::get)
    }
}

impl<'a> NodeRef<'a> {
    /// The values directly below this one. A scalar has none.
    #[inline(always)]
    pub fn children(self) -> Children<'a> {
        match self.members() {
            Some(members) => Children::Members(members.slots().iter()),
            None => Children::Elements(self.elements().unwrap_or_default().iter()),
        }
    }

    /// Visits this value, the rest of its chain, and every value below them.
    pub fn visit_all(self, mut visit: impl FnMut(Self)) -> Result<(), AllocError> {
        let (mut next, mut pending) = (Some(self), Vec::new());
        while let Some(value) = next {
            visit(value);
            value.children().try_for_each(|child| pending.try_push(child))?;
            next = value.next().or_else(|| pending.pop());
        }
        Ok(())
    }

    /// How many [children](Self::children) there are.
    #[inline(always)]
    pub fn child_count(self) -> usize {
        self.members().map_or(self.slots().len(), Members::count)
    }

    /// The cursor that has the last `left` [slots](Self::slots) still before it.
    pub fn cursor_before_last(self, left: usize) -> usize {
        let position = self.slots().len().saturating_sub(left);
        self.members().map_or(position, |members| members.cursor_at(position))
    }

    /// The [slots](Self::slots) that `cursor` has still before it.
    pub fn slots_from(self, cursor: usize) -> &'a [Option<Owned>] {
        let position = self.members().map_or(cursor, |members| members.position_of(cursor));
        self.slots().get(position..).unwrap_or_default()
    }

    /// The child at `cursor`, which is then moved past it. A cursor starts at zero and stays
    /// valid when members come and go. As in libucl, an object's goes back to zero at the end.
    #[inline(always)]
    pub fn child_at(self, cursor: &mut usize) -> Option<Self> {
        match self.view() {
            View::Object(members) => {
                let found = members.step(*cursor);
                *cursor = found.map_or(0, |(_, next)| next);
                found.map(|(member, _)| member)
            }
            _ => self.element(*cursor).inspect(|_| *cursor += 1),
        }
    }
}
