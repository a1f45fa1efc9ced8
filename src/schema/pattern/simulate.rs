//! Matching by following all paths through an automaton at once, in one pass over the text.

use super::bytes::ByteSet;
use super::{Automaton, State};
use crate::schema::budget::{Budget, Halt};

/// Scratch space, kept from one search to the next.
#[derive(Default)]
pub struct Simulator {
    /// The states that wait for the current byte, and for the next.
    current: Vec<usize>,
    next: Vec<usize>,
    pending: Vec<usize>,
    /// For each state, the last round that reached it. There is one round for each byte.
    reached: Vec<u64>,
    round: u64,
}

impl Simulator {
    pub fn search(
        &mut self,
        automaton: &Automaton,
        text: &[u8],
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        self.prepare(automaton.states.len())?;
        let is_anchored = automaton.is_anchored();
        // Bytes seen to lead from the current states back to them, as in the middle of `[a-z]*`.
        let mut idle = ByteSet::default();
        let mut at = 0;
        loop {
            if at == 0 || !is_anchored {
                self.pending.push(0);
            }
            if self.expand(automaton, text, at, budget)? {
                return Ok(true);
            }
            if at == text.len() || (is_anchored && self.next.is_empty()) {
                return Ok(false);
            }
            if at > 0 && !automaton.has_word_anchors && self.next.iter().eq(&self.current) {
                idle.insert(text[at - 1]);
                // The last byte is never skipped, since `$` holds after it.
                let inner = &text[at..text.len() - 1];
                let skipped = inner.iter().take_while(|&&byte| idle.contains(byte)).count();
                budget.spend(skipped / 4)?;
                at += skipped;
            } else {
                idle = ByteSet::default();
            }
            std::mem::swap(&mut self.current, &mut self.next);
            // Reversed, so that they come off the stack in the same order in every round.
            let takers =
                self.current.iter().rev().filter(|&&state| automaton.takes(state, text[at]));
            self.pending.extend(takers.map(|state| state + 1));
            at += 1;
        }
    }

    /// Makes room, so that nothing grows during a search.
    fn prepare(&mut self, states: usize) -> Result<(), Halt> {
        self.pending.clear();
        if self.reached.len() < states {
            for list in [&mut self.current, &mut self.next, &mut self.pending] {
                list.try_reserve(states + 1)?;
            }
            self.reached.try_reserve(states)?;
            self.reached.resize(states, 0);
        }
        Ok(())
    }

    /// Fills `next` with the states that `pending` leads to without taking a byte, and returns
    /// whether the match is among them.
    #[inline]
    fn expand(
        &mut self,
        automaton: &Automaton,
        text: &[u8],
        at: usize,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        self.round += 1;
        self.next.clear();
        let (mut steps, mut matched) = (0, false);
        while let Some(mut index) = self.pending.pop() {
            // A path ends where it stands still, since that state has then been reached.
            while std::mem::replace(&mut self.reached[index], self.round) != self.round {
                steps += 1;
                match automaton.states[index] {
                    State::Byte(_) | State::Set(_) => self.next.push(index),
                    State::Match => matched = true,
                    State::Fork(offset) => {
                        self.pending.push(index + 1);
                        index = index.wrapping_add_signed(offset as isize);
                    }
                    State::Jump(offset) => index = index.wrapping_add_signed(offset as isize),
                    State::Assert(anchor) => index += usize::from(anchor.holds(text, at)),
                    State::Mark(_) => index += 1,
                    State::BackReference(_) => {}
                }
            }
        }
        budget.spend(steps)?;
        Ok(matched)
    }
}
