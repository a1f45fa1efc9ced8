//! Turning a subschema into rules, the first time that a value reaches it.
//!
//! Only the first violation is reported, so the order of the rules is libucl's. So is the
//! treatment of a keyword of the wrong type: some are ignored, and some are a fault of the
//! schema, but only for a value that the keyword is about.

use std::collections::HashMap;

use super::budget::{Budget, Halt};
use super::equality::Choices;
use super::keywords::Keywords;
use super::number::Number;
use super::pattern::Patterns;
use super::reference::{Resolver, Target};
use super::rule::{Additional, Kinds, Rule, SchemaId, Span, Test};
use super::{Problem, Validator, Violation, text_of};
use crate::sys::{SecretState, TryPush};
use crate::tree::{Kind, NodeId, NodeRef, Owned, View};

/// The steps that it costs to keep one rule or subschema.
const ENTRY_COST: usize = 16;
/// Room for the rules or subschemas of a small schema, within what allocators serve fastest.
const FIRST_CAPACITY: usize = 24;

/// A subschema, ready to evaluate.
#[derive(Clone, Copy, Default)]
pub struct Compiled {
    pub rules: Span,
    /// `minValues` and `maxValues`, if either is there, by their place in `value_limits`.
    pub value_limits: Option<u32>,
}

/// `minValues` and `maxValues`.
#[derive(Clone, Copy)]
pub struct ValueLimits {
    pub min: Option<i64>,
    pub max: Option<i64>,
}

struct Subschema<'a> {
    source: Target<'a>,
    compiled: Option<Compiled>,
}

/// As much of a schema as has been reached.
pub struct Program<'a> {
    pub rules: Vec<Rule<'a>>,
    pub faults: Vec<Violation<'a>>,
    pub enums: Vec<Choices<'a>>,
    pub value_limits: Vec<ValueLimits>,
    pub patterns: Patterns<'a>,
    subschemas: Vec<Subschema<'a>>,
    /// What references have led to, so that recursion closes a loop instead of unrolling.
    targets: HashMap<(NodeId, NodeId), SchemaId, SecretState>,
    resolver: Resolver<'a>,
}

impl<'a> Program<'a> {
    /// The subschema that a validation starts from.
    pub const START: SchemaId = 0;

    pub fn new(validator: &'a Validator<'a>) -> Result<Self, Halt> {
        let (mut rules, mut subschemas) = (Vec::new(), Vec::new());
        rules.try_reserve_exact(FIRST_CAPACITY)?;
        subschemas.try_reserve_exact(FIRST_CAPACITY)?;
        let source = Target { node: validator.schema, root: validator.root };
        subschemas.try_push(Subschema { source, compiled: None })?;
        Ok(Self {
            rules,
            faults: Vec::new(),
            enums: Vec::new(),
            value_limits: Vec::new(),
            patterns: Patterns::default(),
            subschemas,
            targets: HashMap::default(),
            resolver: Resolver::new(validator),
        })
    }

    /// How many different subschemas references have led to.
    pub fn target_count(&self) -> usize {
        self.targets.len()
    }

    pub fn source(&self, schema: SchemaId) -> NodeRef<'a> {
        self.subschemas[schema as usize].source.node
    }

    #[inline]
    pub fn compiled(
        &mut self,
        schema: SchemaId,
        budget: &mut Budget<'a>,
    ) -> Result<Compiled, Halt> {
        match self.subschemas[schema as usize].compiled {
            Some(compiled) => Ok(compiled),
            None => self.compile(schema, budget),
        }
    }

    #[inline(never)]
    fn compile(&mut self, schema: SchemaId, budget: &mut Budget<'a>) -> Result<Compiled, Halt> {
        let source = self.subschemas[schema as usize].source;
        let keywords = Keywords::of(source.node);
        budget.spend(source.node.public_len() as usize)?;
        let start = next_index(&self.rules)?;
        let patterns = Span::default();
        Compiler { program: self, budget, source, keywords: &keywords, patterns }.subschema()?;
        let rules = Span { start, end: next_index(&self.rules)? };
        let value_limits = match (keywords.min_values, keywords.max_values) {
            (None, None) => None,
            (min, max) => Some(append(&mut self.value_limits, ValueLimits { min, max })?),
        };
        Ok(*self.subschemas[schema as usize].compiled.insert(Compiled { rules, value_limits }))
    }
}

/// Appends the rules of one subschema to a program.
struct Compiler<'c, 'a> {
    program: &'c mut Program<'a>,
    budget: &'c mut Budget<'a>,
    source: Target<'a>,
    keywords: &'c Keywords<'a>,
    /// The rules that `patternProperties` gave.
    patterns: Span,
}

impl<'a> Compiler<'_, 'a> {
    fn subschema(&mut self) -> Result<(), Halt> {
        let schema = self.source.node;
        let Some(members) = schema.members() else {
            let problem = Problem::SchemaNotObject { found: schema.kind() };
            return self.fault(Kinds::ALL, problem.at(schema));
        };
        if let Some(reference) = self.keywords.reference {
            return self.reference(reference);
        }
        self.first_keywords()?;
        members.iter().try_for_each(|keyword| self.keyword_as_written(keyword))?;
        self.last_keywords()
    }

    fn first_keywords(&mut self) -> Result<(), Halt> {
        let Keywords { choices, all_of, any_of, one_of, not, types, .. } = *self.keywords;
        if let Some(choices) = choices.and_then(NodeRef::elements) {
            let index = append(&mut self.program.enums, Choices::new(choices))?;
            self.rule(Kinds::ALL, Test::Enum(index))?;
        }
        if let Some(list) = all_of {
            let branches = self.children(list)?;
            self.rule(Kinds::ALL, Test::AllOf(branches))?;
        }
        any_of.map_or(Ok(()), |list| self.alternatives("anyOf", list, Test::AnyOf))?;
        one_of.map_or(Ok(()), |list| self.alternatives("oneOf", list, Test::OneOf))?;
        if let Some(not) = not {
            let schema = self.child(not)?;
            self.rule(Kinds::ALL, Test::Not(schema))?;
        }
        types.map_or(Ok(()), |types| self.types(types))
    }

    fn alternatives(
        &mut self,
        keyword: &'static str,
        list: NodeRef<'a>,
        test: fn(Span) -> Test<'a>,
    ) -> Result<(), Halt> {
        match self.children(list)? {
            branches if branches.get(0).is_some() => self.rule(Kinds::ALL, test(branches)),
            _ => self.fault(Kinds::ALL, Problem::BadKeyword { keyword }.at(list)),
        }
    }

    fn keyword_as_written(&mut self, node: NodeRef<'a>) -> Result<(), Halt> {
        let Keywords { exclusive_minimum, exclusive_maximum, .. } = *self.keywords;
        let bad = |keyword| Problem::BadKeyword { keyword }.at(node);
        let (count, number) = (node.to_int(), Number::of(node));
        let (kinds, test) = match (node.key().unwrap_or_default(), node.view()) {
            (b"properties", View::Object(_)) => return self.properties(node),
            (b"patternProperties", _) => return self.pattern_properties(node),
            (b"dependencies", View::Object(_)) => return self.dependencies(node),
            (b"minProperties", _) => (Kinds::OBJECT, count.map(Test::MinProperties)),
            (b"maxProperties", _) => (Kinds::OBJECT, count.map(Test::MaxProperties)),

            (b"items", View::Object(_)) => (Kinds::ARRAY, Some(Test::Items(self.child(node)?))),
            (b"items", View::Array(_)) => (Kinds::ARRAY, Some(Test::Tuple(self.children(node)?))),
            (b"minItems", _) => (Kinds::ARRAY, count.map(Test::MinItems)),
            (b"maxItems", _) => (Kinds::ARRAY, count.map(Test::MaxItems)),

            (b"multipleOf", _) if number.is_some_and(|divisor| divisor <= Number::Int(0)) => {
                return self.fault(Kinds::NUMBER, Problem::BadDivisor.at(node));
            }
            (b"multipleOf", _) => (Kinds::NUMBER, number.map(Test::MultipleOf)),
            (b"minimum", _) => {
                let test = |limit| Test::Minimum { limit, exclusive: exclusive_minimum };
                (Kinds::NUMBER, number.map(test))
            }
            (b"maximum", _) => {
                let test = |limit| Test::Maximum { limit, exclusive: exclusive_maximum };
                (Kinds::NUMBER, number.map(test))
            }

            (b"minLength", View::Int(limit)) => (Kinds::STRING, Some(Test::MinLength(limit))),
            (b"maxLength", View::Int(limit)) => (Kinds::STRING, Some(Test::MaxLength(limit))),
            (b"pattern", View::String(_)) => {
                let Some(text) = text_of(node) else {
                    return self.fault(Kinds::STRING, bad("pattern"));
                };
                let pattern = self.program.patterns.add(text, self.budget)?;
                (Kinds::STRING, Some(Test::Pattern { pattern, source: node }))
            }

            (b"required", View::Array(_))
            | (b"additionalProperties" | b"additionalItems", View::Boolean(_) | View::Object(_)) => {
                return Ok(());
            }
            (b"required", _) => return self.fault(Kinds::OBJECT, bad("required")),
            (b"additionalProperties", _) => {
                return self.fault(Kinds::OBJECT, bad("additionalProperties"));
            }
            (b"items", _) => return self.fault(Kinds::ARRAY, bad("items")),
            (b"additionalItems", _) => return self.fault(Kinds::ARRAY, bad("additionalItems")),
            _ => return Ok(()),
        };
        test.map_or(Ok(()), |test| self.rule(kinds, test))
    }

    fn last_keywords(&mut self) -> Result<(), Halt> {
        let keywords = self.keywords;
        // Where both fail, libucl reports the missing key and not the additional one.
        if let Some(names) = keywords.required.and_then(NodeRef::elements) {
            self.rule(Kinds::OBJECT, Test::Required(names))?;
        }
        if let Some(rest) = self.additional(keywords.additional_properties)? {
            let (declared, patterns) = (keywords.properties, self.patterns);
            self.rule(Kinds::OBJECT, Test::AdditionalProperties { declared, patterns, rest })?;
        }
        if let Some(declared) = keywords.tuple_length
            && let Some(rest) = self.additional(keywords.additional_items)?
        {
            self.rule(Kinds::ARRAY, Test::AdditionalItems { declared, rest })?;
        }
        if keywords.unique_items {
            self.rule(Kinds::ARRAY, Test::UniqueItems)?;
        }
        Ok(())
    }

    fn reference(&mut self, reference: NodeRef<'a>) -> Result<(), Halt> {
        let target = match self.program.resolver.resolve(reference, self.source, self.budget)? {
            Ok(target) => target,
            Err(violation) => return self.fault(Kinds::ALL, violation),
        };
        let key = (target.node.id(), target.root.id());
        let schema = match self.program.targets.get(&key) {
            Some(&schema) => schema,
            None => {
                let schema = self.add(target)?;
                self.program.targets.try_reserve(1)?;
                self.program.targets.insert(key, schema);
                schema
            }
        };
        self.rule(Kinds::ALL, Test::Reference(schema))
    }

    /// A value of no listed type gets the complaint about the last name in the list.
    fn types(&mut self, types: NodeRef<'a>) -> Result<(), Halt> {
        let bad = |node| Problem::BadKeyword { keyword: "Type" }.at(node);
        let single = (types.kind() != Kind::Array).then_some(types);
        let listed = types.elements().unwrap_or_default().iter().map(Owned::get);
        let (mut refused, mut last) = (Kinds::ALL, None);
        for name in single.into_iter().chain(listed) {
            self.budget.spend(1)?;
            let Some(kind) = text_of(name).and_then(Kind::from_name) else {
                return self.fault(Kinds::ALL, bad(name));
            };
            refused = match kind {
                Kind::Float => refused.without(Kinds::NUMBER).without(Kinds::of(Kind::Time)),
                _ => refused.without(Kinds::of(kind)),
            };
            last = Some(kind);
        }
        match last {
            Some(expected) => self.rule(refused, Test::WrongType { expected }),
            None => self.fault(Kinds::ALL, bad(types)),
        }
    }

    fn properties(&mut self, properties: NodeRef<'a>) -> Result<(), Halt> {
        properties.children().try_for_each(|entry| {
            let (key, schema) = (entry.key().unwrap_or_default(), self.child(entry)?);
            self.rule(Kinds::OBJECT, Test::Property { key, schema })
        })
    }

    /// Unlike other keywords, this one applies with each of its values if it is repeated.
    fn pattern_properties(&mut self, first: NodeRef<'a>) -> Result<(), Halt> {
        let start = next_index(&self.program.rules)?;
        for value in first.values() {
            self.budget.spend(1)?;
            let Some(entries) = value.members() else {
                let problem = Problem::BadKeyword { keyword: "patternProperties" };
                self.fault(Kinds::OBJECT, problem.at(value))?;
                continue;
            };
            for entry in entries.iter() {
                let text = entry.key().unwrap_or_default();
                let pattern = self.program.patterns.add(text, self.budget)?;
                let schema = self.child(entry)?;
                self.rule(Kinds::OBJECT, Test::PatternProperty { pattern, schema })?;
            }
        }
        self.patterns = Span { start, end: next_index(&self.program.rules)? };
        Ok(())
    }

    fn dependencies(&mut self, dependencies: NodeRef<'a>) -> Result<(), Halt> {
        dependencies.children().try_for_each(|entry| match entry.kind() {
            Kind::Array => self.rule(Kinds::OBJECT, Test::KeyDependency(entry)),
            Kind::Object => {
                let (key, schema) = (entry.key().unwrap_or_default(), self.child(entry)?);
                self.rule(Kinds::OBJECT, Test::SchemaDependency { key, schema })
            }
            _ => self.budget.spend(1),
        })
    }

    fn additional(&mut self, keyword: Option<NodeRef<'a>>) -> Result<Option<Additional>, Halt> {
        Ok(match keyword.map(|node| (node, node.view())) {
            Some((_, View::Boolean(false))) => Some(Additional::Forbidden),
            Some((node, View::Object(_))) => Some(Additional::Checked(self.child(node)?)),
            _ => None,
        })
    }

    fn children(&mut self, list: NodeRef<'a>) -> Result<Span, Halt> {
        let start = next_index(&self.program.subschemas)?;
        list.children().try_for_each(|node| self.child(node).map(drop))?;
        Ok(Span { start, end: next_index(&self.program.subschemas)? })
    }

    fn child(&mut self, node: NodeRef<'a>) -> Result<SchemaId, Halt> {
        self.add(Target { node, ..self.source })
    }

    fn add(&mut self, source: Target<'a>) -> Result<SchemaId, Halt> {
        self.budget.spend(ENTRY_COST)?;
        append(&mut self.program.subschemas, Subschema { source, compiled: None })
    }

    fn fault(&mut self, kinds: Kinds, violation: Violation<'a>) -> Result<(), Halt> {
        let index = append(&mut self.program.faults, violation)?;
        self.rule(kinds, Test::Fault(index))
    }

    fn rule(&mut self, kinds: Kinds, test: Test<'a>) -> Result<(), Halt> {
        self.budget.spend(ENTRY_COST)?;
        Ok(self.program.rules.try_push(Rule { kinds, test })?)
    }
}

fn next_index<T>(list: &[T]) -> Result<u32, Halt> {
    u32::try_from(list.len()).map_err(|_| Halt::OutOfMemory)
}

fn append<T>(list: &mut Vec<T>, item: T) -> Result<u32, Halt> {
    let index = next_index(list)?;
    list.try_push(item)?;
    Ok(index)
}
