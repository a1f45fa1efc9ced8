//! POSIX extended regular expressions with GNU's additions, over bytes, as in the C locale.
//!
//! libucl calls `regcomp`, whose answers depend on the platform and the locale, and which a
//! short pattern can make overflow the stack or take gigabytes. The `regex` crates have another
//! syntax and no back-references. A schema only asks *whether* a pattern matches, so a small
//! matcher does: [`simulate`] takes linear time, and [`backtrack`] serves back-references.
//! Both pay for each step from the validation's budget.

mod backtrack;
mod bytes;
mod simulate;
mod syntax;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use self::backtrack::Backtracker;
use self::bytes::{ByteSet, is_word};
use self::simulate::Simulator;
use self::syntax::Error;
use super::budget::{Budget, Halt};
use crate::sys::{SecretState, TryPush};

/// A pattern's place in its [`Patterns`].
#[derive(Clone, Copy)]
pub struct PatternId(usize);

/// One state of an automaton. Offsets are relative, so that a run of states can be copied.
#[derive(Clone, Copy)]
enum State {
    Byte(u8),
    /// Any byte in one of the automaton's sets.
    Set(u32),
    Assert(Anchor),
    /// Goes on both at the next state and at the offset.
    Fork(i32),
    Jump(i32),
    /// The start (even) or end (odd) of one of the first nine groups.
    Mark(u8),
    /// The text of a group, counted from zero.
    BackReference(u8),
    Match,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Anchor {
    Start,
    End,
    WordStart,
    WordEnd,
    WordEdge,
    NotWordEdge,
}

impl Anchor {
    fn holds(self, text: &[u8], at: usize) -> bool {
        let word_before = || at > 0 && is_word(text[at - 1]);
        let word_after = || text.get(at).is_some_and(|&byte| is_word(byte));
        match self {
            Self::Start => at == 0,
            Self::End => at == text.len(),
            Self::WordStart => !word_before() && word_after(),
            Self::WordEnd => word_before() && !word_after(),
            Self::WordEdge => word_before() != word_after(),
            Self::NotWordEdge => word_before() == word_after(),
        }
    }
}

/// A nondeterministic automaton, which starts at its first state.
#[derive(Default)]
struct Automaton {
    states: Vec<State>,
    sets: Vec<ByteSet>,
    has_back_references: bool,
    has_word_anchors: bool,
}

impl Automaton {
    /// Whether the state at `index` takes `byte`.
    #[inline]
    fn takes(&self, index: usize, byte: u8) -> bool {
        match self.states[index] {
            State::Byte(own) => own == byte,
            State::Set(set) => self.sets[set as usize].contains(byte),
            _ => false,
        }
    }

    /// Whether a match can only begin at the start of the text.
    fn is_anchored(&self) -> bool {
        matches!(self.states[0], State::Assert(Anchor::Start))
    }
}

enum Pattern<'a> {
    Unused(&'a [u8]),
    Invalid,
    Ready(Automaton),
}

/// The patterns of one validation. Each text is compiled once, when it is first needed.
#[derive(Default)]
pub struct Patterns<'a> {
    by_text: HashMap<&'a [u8], PatternId, SecretState>,
    patterns: Vec<Pattern<'a>>,
    simulator: Simulator,
    backtracker: Backtracker,
}

impl<'a> Patterns<'a> {
    pub fn add(&mut self, text: &'a [u8], budget: &mut Budget<'_>) -> Result<PatternId, Halt> {
        budget.spend(text.len())?;
        self.by_text.try_reserve(1)?;
        let id = *self.by_text.entry(text).or_insert(PatternId(self.patterns.len()));
        if id.0 == self.patterns.len() {
            self.patterns.try_push(Pattern::Unused(text))?;
        }
        Ok(id)
    }

    /// Whether the pattern matches anywhere in `text`, or `None` if it is not valid.
    pub fn matches(
        &mut self,
        id: PatternId,
        text: &[u8],
        budget: &mut Budget<'_>,
    ) -> Result<Option<bool>, Halt> {
        budget.spend(1)?;
        let pattern = &mut self.patterns[id.0];
        if let Pattern::Unused(source) = *pattern {
            *pattern = match syntax::compile(source, budget) {
                Ok(automaton) => Pattern::Ready(automaton),
                Err(Error::Syntax) => Pattern::Invalid,
                Err(Error::Halted(halt)) => return Err(halt),
            };
        }
        let Pattern::Ready(automaton) = pattern else { return Ok(None) };
        match automaton.has_back_references {
            true => self.backtracker.search(automaton, text, budget).map(Some),
            false => self.simulator.search(automaton, text, budget).map(Some),
        }
    }
}
