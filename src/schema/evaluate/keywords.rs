//! What each rule asks of a value.

use super::frame::Frame;
use super::{Evaluation, Step, Stop};
use crate::schema::equality::ValueSet;
use crate::schema::number::Number;
use crate::schema::pattern::PatternId;
use crate::schema::rule::{Additional, SchemaId, Span, Test};
use crate::schema::{Problem, text_of};
use crate::tree::{Flags, NodeRef, Owned};

/// The steps that it costs to turn two doubles into decimals and divide them.
const DIVISION_COST: usize = 16;

type Outcome<'a> = Result<Step<'a>, Stop>;

impl<'a> Evaluation<'a, '_> {
    /// Applies `test` to the frame's value, which is of a kind that the test is for.
    #[inline]
    pub(super) fn apply(&mut self, test: Test<'a>, frame: &mut Frame<'a>) -> Outcome<'a> {
        let value = frame.value;
        let count = value.public_len();
        match test {
            Test::Fault(index) => self.report(frame, self.program.faults[index as usize])?,
            Test::WrongType { expected } => {
                self.fail(frame, Problem::WrongType { found: value.kind(), expected })?;
            }
            Test::Enum(index) => {
                let choices = &mut self.program.enums[index as usize];
                if !self.comparer.is_among(value, choices, &mut self.budget)? {
                    let choices = choices.values;
                    self.fail(frame, Problem::NotInEnum { choices })?;
                }
            }
            Test::Reference(schema) => return self.reference(frame, schema),
            Test::AllOf(branches) => {
                if let Some(schema) = branches.get(frame.step()) {
                    return Ok(Step::Visit(frame.branch(schema)));
                }
            }
            Test::AnyOf(_) if frame.trials_passed > 0 => {}
            Test::OneOf(_) if frame.trials_passed > 1 => {
                self.fail(frame, Problem::SeveralAlternatives)?;
            }
            Test::AnyOf(branches) | Test::OneOf(branches) => {
                return self.next_alternative(frame, branches);
            }
            Test::Not(_) if frame.trials_passed > 0 => self.fail(frame, Problem::MatchesNot)?,
            Test::Not(schema) => {
                if frame.step() == 0 {
                    return Ok(Step::Visit(frame.trial(schema)));
                }
            }

            Test::Property { key, schema } => {
                if let Some(member) = self.lookup(value, key)? {
                    return Ok(Step::Finally(frame.member(schema, member)));
                }
            }
            Test::PatternProperty { pattern, schema } => {
                return self.pattern_property(frame, pattern, schema);
            }
            Test::AdditionalProperties { declared, patterns, rest } => {
                return self.additional_properties(frame, declared, patterns, rest);
            }
            Test::Required(names) => self.require(frame, names, None)?,
            Test::KeyDependency(entry) => {
                if let Some(member) = self.lookup(value, entry.key().unwrap_or_default())? {
                    self.require(frame, entry.elements().unwrap_or_default(), Some(member))?;
                }
            }
            Test::SchemaDependency { key, schema } => {
                if self.lookup(value, key)?.is_some() {
                    return Ok(Step::Finally(frame.branch(schema)));
                }
            }
            Test::MinProperties(limit) if i64::from(count) < limit => {
                self.fail(frame, Problem::TooFewProperties { count, limit })?;
            }
            Test::MaxProperties(limit) if i64::from(count) > limit => {
                self.fail(frame, Problem::TooManyProperties { count, limit })?;
            }
            Test::MinProperties(_) | Test::MaxProperties(_) => {}

            Test::Items(schema) => {
                if let Some(item) = value.element(frame.step()) {
                    return Ok(Step::Visit(frame.item(schema, item)));
                }
            }
            Test::Tuple(schemas) => {
                let index = frame.step();
                if let Some((schema, item)) = schemas.get(index).zip(value.element(index)) {
                    return Ok(Step::Visit(frame.item(schema, item)));
                }
            }
            Test::AdditionalItems { declared, rest } => {
                match (value.element(declared + frame.step()), rest) {
                    (Some(item), Additional::Checked(schema)) => {
                        return Ok(Step::Visit(frame.item(schema, item)));
                    }
                    (Some(item), Additional::Forbidden) => {
                        self.fail(frame, Problem::ForbiddenItem { item })?;
                    }
                    (None, _) => {}
                }
            }
            Test::UniqueItems => self.unique_items(frame)?,
            Test::MinItems(limit) if i64::from(count) < limit => {
                self.fail(frame, Problem::TooFewItems { count, limit })?;
            }
            Test::MaxItems(limit) if i64::from(count) > limit => {
                self.fail(frame, Problem::TooManyItems { count, limit })?;
            }
            Test::MinItems(_) | Test::MaxItems(_) => {}

            Test::MultipleOf(_) | Test::Minimum { .. } | Test::Maximum { .. } => {
                self.number(frame, test)?;
            }
            Test::MinLength(_) | Test::MaxLength(_) => self.length(frame, test)?,
            Test::Pattern { pattern, source } => self.pattern(frame, pattern, source)?,
        }
        Ok(Step::Done)
    }

    fn reference(&mut self, frame: &Frame<'a>, schema: SchemaId) -> Outcome<'a> {
        // With more references followed than there are targets, one has come round again.
        if frame.references as usize > self.program.target_count() {
            return Err(Stop::Looping);
        }
        Ok(Step::Finally(frame.referent(schema)))
    }

    /// As in libucl, where no branch fits, the complaint is that of the last.
    fn next_alternative(&mut self, frame: &mut Frame<'a>, branches: Span) -> Outcome<'a> {
        match branches.get(frame.step()) {
            Some(schema) => return Ok(Step::Visit(frame.trial(schema))),
            None if frame.trials_passed == 0 => self.report(frame, self.latest)?,
            None => {}
        }
        Ok(Step::Done)
    }

    fn pattern_property(
        &mut self,
        frame: &mut Frame<'a>,
        pattern: PatternId,
        schema: SchemaId,
    ) -> Outcome<'a> {
        while let Some(member) = frame.next_member() {
            if self.key_matches(pattern, member.key().unwrap_or_default())? {
                return Ok(Step::Visit(frame.member(schema, member)));
            }
        }
        Ok(Step::Done)
    }

    /// As in libucl, a pattern that does not compile matches no key.
    fn key_matches(&mut self, pattern: PatternId, key: &[u8]) -> Result<bool, Stop> {
        Ok(self.program.patterns.matches(pattern, key, &mut self.budget)? == Some(true))
    }

    /// Whether `key` matches the pattern of one of these rules.
    fn key_matches_any(&mut self, rules: Span, key: &[u8]) -> Result<bool, Stop> {
        for rule in rules.start..rules.end {
            self.budget.spend(1)?;
            if let Test::PatternProperty { pattern, .. } = self.program.rules[rule as usize].test
                && self.key_matches(pattern, key)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn additional_properties(
        &mut self,
        frame: &mut Frame<'a>,
        declared: Option<NodeRef<'a>>,
        patterns: Span,
        rest: Additional,
    ) -> Outcome<'a> {
        while let Some(member) = frame.next_member() {
            let key = member.key().unwrap_or_default();
            self.budget.read(key)?;
            let is_declared = declared.is_some_and(|declared| declared.lookup(key).is_some());
            if is_declared || self.key_matches_any(patterns, key)? {
                continue;
            }
            match rest {
                Additional::Checked(schema) => {
                    return Ok(Step::Visit(frame.member(schema, member)));
                }
                Additional::Forbidden => {
                    self.fail(frame, Problem::ForbiddenProperty { member, declared })?;
                }
            }
        }
        Ok(Step::Done)
    }

    /// Demands the keys in `names`, for the sake of the member `dependent` if there is one.
    fn require(
        &mut self,
        frame: &Frame<'a>,
        names: &'a [Owned],
        dependent: Option<NodeRef<'a>>,
    ) -> Result<(), Stop> {
        for entry in names.iter().map(Owned::get) {
            let violation = match (text_of(entry), dependent) {
                (Some(name), _) if self.lookup(frame.value, name)?.is_some() => continue,
                (Some(name), None) => Problem::MissingProperty { name }.at(frame.value),
                (Some(name), Some(member)) => {
                    let of = member.key().unwrap_or_default();
                    Problem::MissingDependency { name, of }.at(member)
                }
                (None, None) => Problem::BadKeyword { keyword: "required" }.at(entry),
                (None, Some(_)) => Problem::BadKeyword { keyword: "dependencies" }.at(entry),
            };
            self.report(frame, violation)?;
        }
        Ok(())
    }

    #[inline]
    fn lookup(&mut self, object: NodeRef<'a>, key: &[u8]) -> Result<Option<NodeRef<'a>>, Stop> {
        self.budget.read(key)?;
        Ok(object.lookup(key))
    }

    fn unique_items(&mut self, frame: &Frame<'a>) -> Result<(), Stop> {
        let items = frame.value.elements().unwrap_or_default();
        let mut seen = ValueSet::default();
        for (index, item) in items.iter().enumerate() {
            if self.comparer.repeats(items, index, &mut seen, &mut self.budget)? {
                self.report(frame, Problem::DuplicateItem.at(item.get()))?;
            }
        }
        Ok(())
    }

    #[inline]
    fn number(&mut self, frame: &Frame<'a>, test: Test<'a>) -> Result<(), Stop> {
        let Some(number) = Number::of(frame.value) else { return Ok(()) };
        let value = number.to_float();
        let problem = match test {
            Test::Minimum { limit, exclusive }
                if number < limit || (exclusive && number == limit) =>
            {
                Problem::TooSmall { value, limit: limit.to_float() }
            }
            Test::Maximum { limit, exclusive }
                if number > limit || (exclusive && number == limit) =>
            {
                Problem::TooBig { value, limit: limit.to_float() }
            }
            Test::MultipleOf(divisor) => {
                self.budget.spend(DIVISION_COST)?;
                if number.is_multiple_of(divisor) {
                    return Ok(());
                }
                Problem::NotMultiple { value, divisor: divisor.to_float() }
            }
            _ => return Ok(()),
        };
        self.fail(frame, problem)
    }

    #[inline]
    fn length(&mut self, frame: &Frame<'a>, test: Test<'a>) -> Result<(), Stop> {
        let text = frame.value.as_bytes().unwrap_or_default();
        self.budget.read(text)?;
        let length = if text.is_ascii() || frame.value.flags().contains(Flags::BINARY) {
            text.len() as u32
        } else {
            self.budget.spend(text.len() / 4)?;
            count_characters(text)
        };
        match test {
            Test::MinLength(limit) if i64::from(length) < limit => {
                self.fail(frame, Problem::TooShort { length, limit })
            }
            Test::MaxLength(limit) if i64::from(length) > limit => {
                self.fail(frame, Problem::TooLong { length, limit })
            }
            _ => Ok(()),
        }
    }

    fn pattern(
        &mut self,
        frame: &Frame<'a>,
        id: PatternId,
        source: NodeRef<'a>,
    ) -> Result<(), Stop> {
        let text = text_of(frame.value);
        let pattern = source.as_bytes().unwrap_or_default();
        // A pattern that does not compile is reported for a binary string too.
        match self.program.patterns.matches(id, text.unwrap_or_default(), &mut self.budget)? {
            Some(true) if text.is_some() => Ok(()),
            Some(_) => self.fail(frame, Problem::NoMatch { pattern }),
            None => self.report(frame, Problem::BadPattern { pattern }.at(source)),
        }
    }
}

/// The characters in UTF-8 text. A byte that continues no character counts as one of its own.
fn count_characters(text: &[u8]) -> u32 {
    let (mut count, mut awaited) = (0, 0);
    for byte in text {
        match byte.leading_ones() {
            1 if awaited > 0 => awaited -= 1,
            length @ 2..=4 => (count, awaited) = (count + 1, length - 1),
            _ => (count, awaited) = (count + 1, 0),
        }
    }
    count
}
