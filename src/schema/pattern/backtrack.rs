//! Matching by trying one path after another, which back-references need.
//!
//! This can take exponential time. The budget is what ends it.

use super::syntax::NAMED_GROUPS;
use super::{Automaton, State};
use crate::schema::budget::{Budget, Halt};
use crate::sys::TryPush;

const MAX_CHOICES: usize = 4_000_000;
const MARKS: usize = 2 * NAMED_GROUPS as usize;
const UNSET: usize = usize::MAX;

/// What to do when a path fails.
enum Undo {
    /// Take the other way at a fork.
    Resume { state: u32, at: usize },
    /// Give a slot its earlier position.
    Restore { slot: u32, at: usize },
}

/// Scratch space, kept from one search to the next.
#[derive(Default)]
pub struct Backtracker {
    trail: Vec<Undo>,
    /// Positions on the current path: of each mark, then of each loop's latest turn, by state.
    slots: Vec<usize>,
}

impl Backtracker {
    pub fn search(
        &mut self,
        automaton: &Automaton,
        text: &[u8],
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        let slots = MARKS + automaton.states.len();
        budget.spend(slots / 8)?;
        self.trail.clear();
        self.slots.clear();
        self.slots.try_reserve(slots)?;
        self.slots.resize(slots, UNSET);
        for start in 0..=if automaton.is_anchored() { 0 } else { text.len() } {
            self.note(Undo::Resume { state: 0, at: start })?;
            while let Some(undo) = self.trail.pop() {
                match undo {
                    Undo::Restore { slot, at } => self.slots[slot as usize] = at,
                    Undo::Resume { state, at } => {
                        if self.follow(automaton, state as usize, text, at, budget)? {
                            return Ok(true);
                        }
                    }
                }
            }
        }
        Ok(false)
    }

    /// Follows one path, and returns whether it ends in a match.
    fn follow(
        &mut self,
        automaton: &Automaton,
        mut index: usize,
        text: &[u8],
        mut at: usize,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        loop {
            budget.spend(1)?;
            let mut next = index + 1;
            match automaton.states[index] {
                State::Match => return Ok(true),
                State::Byte(_) | State::Set(_) => match text.get(at) {
                    Some(&byte) if automaton.takes(index, byte) => at += 1,
                    _ => return Ok(false),
                },
                State::Assert(anchor) if anchor.holds(text, at) => {}
                State::Assert(_) => return Ok(false),
                State::Jump(offset) => next = index.wrapping_add_signed(offset as isize),
                // A loop whose last turn took nothing does not turn again.
                State::Fork(..0) if self.slots[MARKS + index] == at => {}
                State::Fork(offset) => {
                    if offset < 0 {
                        self.set_slot(MARKS + index, at)?;
                    }
                    let state = index.wrapping_add_signed(offset as isize) as u32;
                    self.note(Undo::Resume { state, at })?;
                }
                State::Mark(mark) => self.set_slot(mark.into(), at)?,
                State::BackReference(group) => {
                    let mark = 2 * usize::from(group);
                    let Some(earlier) = text.get(self.slots[mark]..self.slots[mark + 1]) else {
                        return Ok(false);
                    };
                    budget.read(earlier)?;
                    if !text[at..].starts_with(earlier) {
                        return Ok(false);
                    }
                    at += earlier.len();
                }
            }
            index = next;
        }
    }

    fn set_slot(&mut self, slot: usize, at: usize) -> Result<(), Halt> {
        let at = std::mem::replace(&mut self.slots[slot], at);
        self.note(Undo::Restore { slot: slot as u32, at })
    }

    fn note(&mut self, undo: Undo) -> Result<(), Halt> {
        if self.trail.len() == MAX_CHOICES {
            return Err(Halt::Backtracking(MAX_CHOICES));
        }
        Ok(self.trail.try_push(undo)?)
    }
}
