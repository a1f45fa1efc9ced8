//! Keeping cursors good when an object closes its holes.
//!
//! C callers may add and delete keys while they iterate, and their cursor is only a number. So a
//! member keeps its number for life: the position that it would have if no hole were ever closed.

#![forbid(unsafe_code)]

use crate::sys::AllocError;

#[derive(Default)]
pub struct Cursors {
    /// Those of the members that have moved, which come first. They ascend.
    moved: Vec<usize>,
    /// How many holes have been closed, all before the other members.
    closed: usize,
}

impl Cursors {
    /// The cursor that stands at `position`.
    #[inline]
    pub fn at(&self, position: usize) -> usize {
        self.moved.get(position).copied().unwrap_or(position.wrapping_add(self.closed))
    }

    /// The first position at or after `cursor`.
    #[inline]
    pub fn position(&self, cursor: usize) -> usize {
        match self.moved.last() {
            Some(&last) if cursor <= last => self.moved.partition_point(|&moved| moved < cursor),
            _ => cursor.saturating_sub(self.closed).max(self.moved.len()),
        }
    }

    /// The cursors once the holes among `slots` are closed, which leaves `kept` of them.
    pub fn after_closing<T>(&self, slots: &[Option<T>], kept: usize) -> Result<Self, AllocError> {
        let mut moved = Vec::new();
        moved.try_reserve_exact(kept)?;
        moved.extend((0..slots.len()).filter(|&at| slots[at].is_some()).map(|at| self.at(at)));
        Ok(Self { moved, closed: self.closed.wrapping_add(slots.len() - kept) })
    }
}
