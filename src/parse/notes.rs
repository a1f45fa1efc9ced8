//! What is kept beside the tree, on request: comments and origins.
//!
//! A document without notes pays one test of a pointer for each value.

use std::ops::Range;

use super::comments::Comments;
use super::document::Opening;
use super::{Defeat, Origins, Place, Result};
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
    /// Values that left the tree, kept so that no new one takes an address that has notes.
    retired: Vec<Owned>,
}

impl Notes {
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

    #[inline(never)]
    pub fn closed(&mut self, container: NodeId, opening: Opening, end: usize) -> Result<()> {
        if let Some(origins) = &mut self.origins {
            origins.close(container, self.source, end);
        }
        match (&mut self.comments, opening) {
            (Some(comments), Opening::Brace) => comments.flush()?,
            (Some(comments), Opening::Section) => comments.set_latest(container),
            _ => {}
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

    pub fn defeated(&mut self, loser: Owned, winner: NodeId, why: Defeat) -> Result<()> {
        // libucl reuses the container's node for the scalar, and so its comments.
        if let (Some(comments), Defeat::MergedOver) = (&mut self.comments, why) {
            comments.hand_down(loser.get().id(), winner)?;
        }
        match &mut self.origins {
            Some(origins) => Ok(origins.defeat(loser, winner, why)?),
            None => self.retire(loser),
        }
    }

    /// Says that the value just added will be [discarded](Self::discarded) in favour of `winner`.
    pub fn outranked_by(&mut self, winner: NodeId) -> Result<()> {
        Ok(self.winners.try_push(winner)?)
    }

    pub fn discarded(&mut self, value: Owned) -> Result<()> {
        match self.winners.pop() {
            Some(winner) => self.defeated(value, winner, Defeat::LowerPriority),
            None => self.retire(value),
        }
    }

    pub fn retire(&mut self, value: Owned) -> Result<()> {
        let retired = self.origins.as_mut().map_or(&mut self.retired, |kept| &mut kept.retired);
        Ok(retired.try_push(value)?)
    }
}
