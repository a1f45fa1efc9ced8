//! What is kept beside the tree, on request: comments and origins.
//!
//! A document without notes pays one test of a pointer for each value.

mod comments;
mod origins;
mod source;
mod warning;

use std::ops::Range;

pub use comments::Comments;
#[cfg(feature = "capi")]
pub use origins::ByNode;
pub use origins::{Defeat, Origin, Origins};
pub use source::{Place, Source};
pub use warning::WarningKind;

use super::error::Result;
use crate::sys::TryPush;
use crate::tree::{NodeId, NodeRef, Owned};

/// Where a value and its key were written in the present input.
pub struct Spans {
    pub key: Option<Range<usize>>,
    pub value: Range<usize>,
}

#[derive(Default)]
pub struct Notes {
    pub comments: Option<Comments>,
    pub origins: Option<Origins>,
    /// The present input's number in `origins`.
    pub source: usize,
    /// For each outranked value that is still being read, the value that beat it.
    winners: Vec<NodeId>,
}

impl Notes {
    /// Whether there may be something to note about the next value, or to warn of.
    #[inline(always)]
    pub fn want_next_value(&self) -> bool {
        self.origins.is_some() || self.comments.as_ref().is_some_and(Comments::are_waiting)
    }

    #[inline(never)]
    pub fn added(&mut self, value: NodeId, spans: Spans) -> Result<()> {
        if let Some(comments) = &mut self.comments {
            comments.value_added(value, spans.key.is_some())?;
        }
        if let Some(origins) = &mut self.origins {
            origins.record(value, spans.key, Place { source: self.source, span: spans.value })?;
        }
        Ok(())
    }

    /// Places `array`, which the parser made to gather a key's values, at the first of them.
    pub fn gathered(&mut self, array: Option<NodeRef<'_>>) -> Result<()> {
        if let (Some(origins), Some(array)) = (&mut self.origins, array)
            && let (None, Some(first)) = (origins.of(array.id()), array.element(0))
        {
            origins.derive(array.id(), first.id(), None)?;
        }
        Ok(())
    }

    /// Says that `heir` has taken the place of `old`, and gives that back unless it is kept.
    pub fn replaced(&mut self, old: Owned, heir: NodeId, why: Defeat) -> Result<Option<Owned>> {
        if let Some(comments) = &mut self.comments {
            comments.hand_down(old.get().id(), heir)?;
        }
        self.defeated(old, heir, why)
    }

    /// Origins keep the loser, since callers ask for it.
    fn defeated(&mut self, loser: Owned, winner: NodeId, why: Defeat) -> Result<Option<Owned>> {
        if let Some(comments) = &mut self.comments {
            comments.forget(loser.get())?;
        }
        match self.origins.as_mut().filter(|origins| origins.records_values()) {
            Some(origins) => Ok(origins.defeat(loser, winner, why).map(|()| None)?),
            None => Ok(Some(loser)),
        }
    }

    /// Says that the value just added will be [discarded](Self::discarded) in favour of `winner`.
    pub fn outranked_by(&mut self, winner: NodeId) -> Result<()> {
        Ok(self.winners.try_push(winner)?)
    }

    /// Says that a value has no place in the tree, and gives it back unless it is kept.
    pub fn discarded(&mut self, value: Owned) -> Result<Option<Owned>> {
        match self.winners.pop() {
            Some(winner) => self.defeated(value, winner, Defeat::LowerPriority),
            None => self.forget(value.get()).map(|()| Some(value)),
        }
    }

    /// Drops the notes on a value, which would pass to the next one at its address.
    pub fn forget(&mut self, value: NodeRef<'_>) -> Result<()> {
        if let Some(comments) = &mut self.comments {
            comments.forget(value)?;
        }
        match &mut self.origins {
            Some(origins) => Ok(value.visit_all(|node| origins.forget(node.id()))?),
            None => Ok(()),
        }
    }
}
