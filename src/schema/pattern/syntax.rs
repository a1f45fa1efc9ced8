//! From a pattern's text to its automaton, in one pass.
//!
//! Where POSIX leaves the meaning open, this accepts and refuses what glibc does.

use super::bytes::{ByteSet, read_bracket};
use super::{Anchor, Automaton, State};
use crate::schema::budget::{Budget, Halt};
use crate::sys::{AllocError, TryPush};

/// The largest count in braces: glibc's `RE_DUP_MAX`.
const MAX_COUNT: usize = 32_767;
const MAX_STATES: usize = 250_000;
/// The steps that it costs to keep one state, and one set or group.
const STATE_COST: usize = 4;
const SET_COST: usize = 16;
/// How many groups a back-reference can name.
pub const NAMED_GROUPS: u8 = 9;

pub enum Error {
    Syntax,
    Halted(Halt),
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<AllocError> for Error {
    fn from(error: AllocError) -> Self {
        Self::Halted(error.into())
    }
}

/// The whole pattern, or a parenthesis that is still open.
#[derive(Default)]
struct Group {
    number: Option<u8>,
    /// The first state of the group, and of its current alternative.
    start: usize,
    branch_start: usize,
    /// How many of the compiler's `exits` belong to the groups around it.
    outer_exits: usize,
    /// A bit for each group that was closed before this one, or in its earlier alternatives.
    closed_before: u16,
    closed_in_branches: u16,
}

struct Compiler<'c, 'a> {
    rest: &'c [u8],
    automaton: Automaton,
    budget: &'c mut Budget<'a>,
    group: Group,
    outer_groups: Vec<Group>,
    /// The jumps from the ends of alternatives, which wait for their group to close.
    exits: Vec<usize>,
    groups_opened: u8,
    /// A bit for each group that a back-reference may name here.
    closed: u16,
}

pub fn compile(pattern: &[u8], budget: &mut Budget<'_>) -> Result<Automaton, Error> {
    let mut compiler = Compiler {
        rest: pattern,
        automaton: Automaton::default(),
        budget,
        group: Group::default(),
        outer_groups: Vec::new(),
        exits: Vec::new(),
        groups_opened: 0,
        closed: 0,
    };
    let mut operand = None;
    while let Some(&byte) = compiler.rest.split_off_first() {
        operand = compiler.token(byte, operand)?;
    }
    if !compiler.outer_groups.is_empty() {
        return Err(Error::Syntax);
    }
    compiler.join_branches();
    compiler.push(State::Match)?;
    Ok(compiler.automaton)
}

impl Compiler<'_, '_> {
    /// Reads the token that starts with `byte`. `operand` is the first state of what a
    /// repetition would apply to, and the result is the same for the next token.
    fn token(&mut self, byte: u8, operand: Option<usize>) -> Result<Option<usize>, Error> {
        let state = match byte {
            b'*' | b'+' | b'?' | b'{' => {
                let (min, max) = self.counts(byte).ok_or(Error::Syntax)?;
                self.repeat(operand.ok_or(Error::Syntax)?, min, max)?;
                return Ok(operand);
            }
            b'|' => return self.next_branch().map(|()| None),
            b'(' => return self.open_group().map(|()| None),
            b')' => match self.outer_groups.pop() {
                Some(outer) => return self.close_group(outer).map(Some),
                None => State::Byte(byte),
            },
            b'^' => State::Assert(Anchor::Start),
            b'$' => State::Assert(Anchor::End),
            b'.' => self.set(ByteSet::default().complement())?,
            b'[' => self.bracket()?,
            b'\\' => self.escape()?,
            _ => State::Byte(byte),
        };
        let start = self.len();
        self.push(state)?;
        Ok((!matches!(state, State::Assert(_))).then_some(start))
    }

    fn bracket(&mut self) -> Result<State, Error> {
        // FreeBSD's spellings of `\<` and `\>`, which glibc refuses.
        for (spelling, anchor) in [(b"[:<:]]", Anchor::WordStart), (b"[:>:]]", Anchor::WordEnd)] {
            if let Some(rest) = self.rest.strip_prefix(spelling) {
                self.rest = rest;
                self.automaton.has_word_anchors = true;
                return Ok(State::Assert(anchor));
            }
        }
        let set = read_bracket(&mut self.rest).ok_or(Error::Syntax)?;
        self.set(set)
    }

    fn escape(&mut self) -> Result<State, Error> {
        let byte = *self.rest.split_off_first().ok_or(Error::Syntax)?;
        self.automaton.has_word_anchors |= b"<>bB".contains(&byte);
        Ok(match byte {
            b'1'..=b'9' if self.closed & (1 << (byte - b'1')) == 0 => return Err(Error::Syntax),
            b'1'..=b'9' => {
                self.automaton.has_back_references = true;
                State::BackReference(byte - b'1')
            }
            b'w' => self.set(ByteSet::WORD)?,
            b'W' => self.set(ByteSet::WORD.complement())?,
            b's' => self.set(ByteSet::SPACE)?,
            b'S' => self.set(ByteSet::SPACE.complement())?,
            b'`' => State::Assert(Anchor::Start),
            b'\'' => State::Assert(Anchor::End),
            b'<' => State::Assert(Anchor::WordStart),
            b'>' => State::Assert(Anchor::WordEnd),
            b'b' => State::Assert(Anchor::WordEdge),
            b'B' => State::Assert(Anchor::NotWordEdge),
            _ => State::Byte(byte),
        })
    }

    /// The least and the most times that the repetition which starts with `byte` allows.
    fn counts(&mut self, byte: u8) -> Option<(usize, Option<usize>)> {
        let (min, max) = match byte {
            b'*' => (0, None),
            b'+' => (1, None),
            b'?' => (0, Some(1)),
            _ => match (self.count(), self.rest.split_off_first()?) {
                (Some(count), b'}') => (count, Some(count)),
                (min, b',') => {
                    let max = self.count();
                    self.rest = self.rest.strip_prefix(b"}")?;
                    (min.unwrap_or(0), max)
                }
                _ => return None,
            },
        };
        (min..=MAX_COUNT).contains(&max.unwrap_or(min)).then_some((min, max))
    }

    fn count(&mut self) -> Option<usize> {
        let length = self.rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let digits = self.rest.split_off(..length).filter(|digits| !digits.is_empty())?;
        let append = |count: usize, digit: &u8| count * 10 + usize::from(digit - b'0');
        Some(digits.iter().fold(0, |count, digit| append(count, digit).min(MAX_COUNT + 1)))
    }

    /// Repeats the states from `start` on, by writing them out as often as needed.
    fn repeat(&mut self, start: usize, min: usize, max: Option<usize>) -> Result<(), Error> {
        let length = self.len() - start;
        if max == Some(0) || length == 0 {
            self.automaton.states.truncate(start);
            return Ok(());
        }
        let copies = max.unwrap_or(min).max(1);
        // A fork before each optional copy skips all the rest, and one after the last makes a loop.
        let forks = copies - min + usize::from(max.is_none());
        let added = (copies - 1).saturating_mul(length).saturating_add(forks);
        self.reserve(added)?;
        let end = self.len() + added;
        let mut body = start;
        if min == 0 {
            self.insert_fork(start, end)?;
            body += 1;
        }
        let states = &mut self.automaton.states;
        for copy in 1..copies {
            if copy >= min {
                states.push(State::Fork((end - states.len()) as i32));
            }
            states.extend_from_within(body..body + length);
        }
        if max.is_none() {
            states.push(State::Fork(-(length as i32)));
        }
        Ok(())
    }

    fn open_group(&mut self) -> Result<(), Error> {
        let start = self.len();
        let number = (self.groups_opened < NAMED_GROUPS).then_some(self.groups_opened);
        if let Some(number) = number {
            self.groups_opened += 1;
            self.push(State::Mark(2 * number))?;
        }
        self.budget.spend(SET_COST)?;
        let group = Group {
            number,
            start,
            branch_start: self.len(),
            outer_exits: self.exits.len(),
            closed_before: self.closed,
            closed_in_branches: 0,
        };
        Ok(self.outer_groups.try_push(std::mem::replace(&mut self.group, group))?)
    }

    /// Returns the group's first state.
    fn close_group(&mut self, outer: Group) -> Result<usize, Error> {
        self.join_branches();
        let group = std::mem::replace(&mut self.group, outer);
        self.closed |= group.closed_in_branches;
        if let Some(number) = group.number {
            self.closed |= 1 << number;
            self.push(State::Mark(2 * number + 1))?;
        }
        Ok(group.start)
    }

    fn next_branch(&mut self) -> Result<(), Error> {
        self.reserve(2)?;
        self.insert_fork(self.group.branch_start, self.len() + 2)?;
        self.exits.try_push(self.len())?;
        self.automaton.states.push(State::Jump(0));
        self.group.branch_start = self.len();
        self.group.closed_in_branches |= self.closed;
        self.closed = self.group.closed_before;
        Ok(())
    }

    fn join_branches(&mut self) {
        let end = self.len();
        for exit in self.exits.drain(self.group.outer_exits..) {
            self.automaton.states[exit] = State::Jump((end - exit) as i32);
        }
    }

    /// Puts a fork at `at`, for which there is room. `target` counts the fork itself.
    fn insert_fork(&mut self, at: usize, target: usize) -> Result<(), Halt> {
        self.budget.spend((self.len() - at) / 8)?;
        self.automaton.states.insert(at, State::Fork((target - at) as i32));
        Ok(())
    }

    fn set(&mut self, set: ByteSet) -> Result<State, Error> {
        self.budget.spend(SET_COST)?;
        let index = u32::try_from(self.automaton.sets.len()).map_err(|_| Halt::OutOfMemory)?;
        self.automaton.sets.try_push(set)?;
        Ok(State::Set(index))
    }

    fn push(&mut self, state: State) -> Result<(), Error> {
        self.reserve(1)?;
        self.automaton.states.push(state);
        Ok(())
    }

    fn reserve(&mut self, states: usize) -> Result<(), Halt> {
        if states > MAX_STATES - self.len() {
            return Err(Halt::PatternSize(MAX_STATES));
        }
        self.budget.spend(states * STATE_COST)?;
        Ok(self.automaton.states.try_reserve(states)?)
    }

    fn len(&self) -> usize {
        self.automaton.states.len()
    }
}
