//! Applying rules to a document, over an explicit stack.
//!
//! This file moves between subschemas and between the values of a repeated key;
//! [`keywords`] has what each rule means.

mod frame;
mod keywords;

use std::collections::{HashMap, HashSet};

use self::frame::{Frame, Reach};
use super::budget::{Budget, Halt};
use super::compile::Program;
use super::equality::Comparer;
use super::rule::SchemaId;
use super::{Category, Problem, Validator, Violation};
use crate::sys::{AllocError, SecretState, TryPush};
use crate::tree::{NodeId, NodeRef};

/// The steps that it costs to apply a subschema to a value, apart from its rules.
const VISIT_COST: usize = 2;
/// The steps that it costs to keep a violation or a [`Run`].
const RECORD_COST: usize = 32;

/// Why a frame ends before its last rule.
enum Stop {
    /// The evaluation's `latest` violation.
    Invalid,
    /// The references that led to the frame go round in a circle.
    Looping,
    Halted(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<AllocError> for Stop {
    fn from(error: AllocError) -> Self {
        Self::Halted(error.into())
    }
}

/// What a rule asks for next.
enum Step<'a> {
    /// The next rule.
    Done,
    /// This frame, and then the next rule.
    Finally(Frame<'a>),
    /// This frame, and then the same rule again.
    Visit(Frame<'a>),
}

/// What a subschema made of some consecutive values of a repeated key.
///
/// libucl applies the branches of `anyOf` and its kin to a value *and all later ones*, for each
/// value in turn. Remembering the last run keeps that from taking quadratic time.
struct Run<'a> {
    /// The first and last value, each as the number of values from there on.
    first: usize,
    last: usize,
    /// What is wrong with the last. If nothing is, the run reached the end of the key.
    violation: Option<Violation<'a>>,
}

/// One validation in progress.
pub struct Evaluation<'a, 'r> {
    program: Program<'a>,
    spare_values: i64,
    budget: Budget<'a>,
    comparer: Comparer<'a>,
    /// By subschema, the key's first value, and whether the run was within a trial.
    runs: HashMap<(SchemaId, NodeId, bool), Run<'a>, SecretState>,
    latest: Violation<'a>,
    /// Where violations go, if the first is not to end the validation.
    collected: Option<&'r mut Vec<Violation<'a>>>,
}

impl<'a, 'r> Evaluation<'a, 'r> {
    /// Returns the violation that ended the validation, if one did.
    pub fn run(
        validator: &'a Validator<'a>,
        document: NodeRef<'a>,
        collected: Option<&'r mut Vec<Violation<'a>>>,
    ) -> Result<(), Violation<'a>> {
        let mut evaluation = Self {
            program: Program::new(validator).map_err(|halt| Problem::Halted(halt).at(document))?,
            spare_values: validator.spare_values,
            budget: Budget::new(validator.options, Some(document)),
            comparer: Comparer::default(),
            runs: HashMap::default(),
            latest: Problem::NoValue.at(document),
            collected,
        };
        let mut frame = Frame::root(Program::START, document);
        match evaluation.drive(&mut frame) {
            Ok(true) => Ok(()),
            Ok(false) => Err(evaluation.latest),
            Err(halt) => Err(Problem::Halted(halt).at(frame.value)),
        }
    }

    fn drive(&mut self, frame: &mut Frame<'a>) -> Result<bool, Halt> {
        let mut parents = Vec::new();
        loop {
            let valid = match self.advance(frame) {
                Ok(Some(child)) => {
                    if parents.len() >= self.budget.max_depth {
                        return Err(Halt::Depth(self.budget.max_depth));
                    }
                    parents.try_push(std::mem::replace(frame, child))?;
                    continue;
                }
                Ok(None) => true,
                // No other branch makes up for a fault of the schema.
                Err(Stop::Invalid) if self.latest.problem.category() == Category::InvalidSchema => {
                    return Ok(false);
                }
                Err(Stop::Invalid) => false,
                Err(Stop::Looping) => {
                    parents.try_push(*frame)?;
                    self.latest = self.blame_loop(&parents)?;
                    return Ok(false);
                }
                Err(Stop::Halted(halt)) => return Err(halt),
            };
            // A failure takes its parents with it, up to the nearest trial.
            loop {
                if let Some(first) = frame.run_start {
                    self.remember(frame, first.get(), valid)?;
                }
                let was_trial = frame.is_trial;
                let Some(parent) = parents.pop() else { return Ok(valid) };
                *frame = parent;
                frame.trials_passed += u8::from(was_trial && valid);
                if valid || was_trial {
                    break;
                }
            }
        }
    }

    /// Finds the reference that first led back to a subschema, for the value of the last frame.
    /// Loops are noticed some turns later, by a count, which costs other validations nothing.
    #[cold]
    fn blame_loop(&self, frames: &[Frame<'a>]) -> Result<Violation<'a>, Halt> {
        let start = frames.iter().rposition(|frame| frame.references == 0).unwrap_or(0);
        let mut reached = HashSet::with_hasher(SecretState);
        reached.try_reserve(self.program.target_count() + 1)?;
        let mut steps = frames[start..].windows(2).filter(|step| step[1].is_referent());
        let closing = steps.find(|step| !reached.insert(step[1].schema));
        let schema = self.program.source(closing.map_or(&frames[start], |step| &step[0]).schema);
        let keyword = schema.lookup(b"$ref").unwrap_or(schema);
        Ok(Problem::ReferenceLoop { reference: keyword.as_bytes().unwrap_or_default() }.at(keyword))
    }

    /// Goes on with `frame` until it needs another one, or is done.
    #[inline]
    fn advance(&mut self, frame: &mut Frame<'a>) -> Result<Option<Frame<'a>>, Stop> {
        if !frame.has_begun && !self.begin(frame)? {
            return Ok(None);
        }
        loop {
            let kind = frame.value.kind();
            while frame.rule < frame.rules.end {
                let rule = &self.program.rules[frame.rule as usize];
                if !rule.kinds.contains(kind) {
                    frame.rule += 1;
                    continue;
                }
                match self.apply(rule.test, frame)? {
                    Step::Done => frame.next_rule(),
                    Step::Visit(child) => return Ok(Some(child)),
                    Step::Finally(child) => {
                        frame.next_rule();
                        return Ok(Some(child));
                    }
                }
            }
            if !frame.next_value() {
                return Ok(None);
            }
            self.pay_for_visit(frame)?;
        }
    }

    /// Prepares a new frame, and returns whether its rules need applying.
    #[inline]
    fn begin(&mut self, frame: &mut Frame<'a>) -> Result<bool, Stop> {
        let compiled = self.program.compiled(frame.schema, &mut self.budget)?;
        (frame.rules, frame.rule, frame.has_begun) = (compiled.rules, compiled.rules.start, true);
        self.pay_for_visit(frame)?;
        if frame.reach == Reach::Value {
            return Ok(true);
        }
        if let Some(index) = compiled.value_limits {
            self.count_values(frame, index)?;
        }
        match frame.reach {
            Reach::Rest if frame.is_key_repeated() => self.recall(frame),
            Reach::Key => Ok(self.budget.spend(frame.values_left).map(|()| true)?),
            _ => Ok(true),
        }
    }

    #[inline]
    fn pay_for_visit(&mut self, frame: &Frame<'a>) -> Result<(), Halt> {
        self.budget.spend(VISIT_COST + (frame.rules.end - frame.rules.start) as usize)
    }

    fn count_values(&mut self, frame: &Frame<'a>, index: u32) -> Result<(), Stop> {
        let limits = self.program.value_limits[index as usize];
        let count = frame.values_left as i64;
        if let Some(limit) = limits.max.filter(|&limit| count - self.spare_values > limit) {
            self.fail(frame, Problem::TooManyValues { limit })?;
        }
        match limits.min.filter(|&limit| count < limit) {
            Some(limit) => self.fail(frame, Problem::TooFewValues { limit }),
            None => Ok(()),
        }
    }

    /// Settles `frame` from an earlier run if it can, and otherwise returns true.
    fn recall(&mut self, frame: &mut Frame<'a>) -> Result<bool, Stop> {
        let run = self.runs.get(&(frame.schema, frame.first_value, frame.within_trial));
        let Some(run) = run.filter(|run| (run.last..=run.first).contains(&frame.values_left))
        else {
            frame.run_start = frame.values_left.try_into().ok();
            return Ok(true);
        };
        let Some(violation) = run.violation else { return Ok(false) };
        self.latest = violation;
        Err(Stop::Invalid)
    }

    fn remember(&mut self, frame: &Frame<'a>, first: usize, valid: bool) -> Result<(), Halt> {
        self.budget.spend(RECORD_COST)?;
        let run =
            Run { first, last: frame.values_left, violation: (!valid).then_some(self.latest) };
        self.runs.try_reserve(1)?;
        self.runs.insert((frame.schema, frame.first_value, frame.within_trial), run);
        Ok(())
    }

    /// Reports a problem with the frame's value.
    fn fail(&mut self, frame: &Frame<'a>, problem: Problem<'a>) -> Result<(), Stop> {
        self.report(frame, problem.at(frame.value))
    }

    /// Ends the frame, unless violations are being collected and this one is sure to count.
    #[inline(never)]
    fn report(&mut self, frame: &Frame<'a>, violation: Violation<'a>) -> Result<(), Stop> {
        match &mut self.collected {
            Some(all) if !frame.within_trial && !violation.problem.is_fatal() => {
                self.budget.spend(RECORD_COST)?;
                Ok(all.try_push(violation)?)
            }
            _ => {
                self.latest = violation;
                Err(Stop::Invalid)
            }
        }
    }
}
