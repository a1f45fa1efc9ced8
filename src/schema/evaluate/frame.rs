//! How far one subschema has got with one value.

use std::num::NonZeroUsize;

use crate::schema::rule::{SchemaId, Span};
use crate::tree::{NodeId, NodeRef};

/// Which values of a repeated key a frame is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Only the one that it starts with.
    Value,
    /// All of them.
    Key,
    /// The one that its parent is at, and all later ones.
    Rest,
}

#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub schema: SchemaId,
    pub value: NodeRef<'a>,
    pub reach: Reach,
    /// The first value of the same key, and how many there are from `value` on.
    pub first_value: NodeId,
    pub values_left: usize,
    /// `values_left` at the start, if the outcome is to be remembered.
    pub run_start: Option<NonZeroUsize>,

    /// A branch of `anyOf`, `oneOf` or `not`: its failure need not be its parent's.
    pub is_trial: bool,
    /// This frame or one above it is a trial.
    pub within_trial: bool,
    /// The references followed since the evaluation came to `value`.
    pub references: u32,

    pub has_begun: bool,
    pub rules: Span,
    pub rule: u32,
    /// How far the current rule has got.
    pub cursor: usize,
    pub trials_passed: u8,
}

impl<'a> Frame<'a> {
    /// The frame for a whole document.
    #[inline]
    pub fn root(schema: SchemaId, value: NodeRef<'a>) -> Self {
        Self {
            schema,
            value,
            reach: Reach::Key,
            first_value: value.id(),
            values_left: value.values().count(),
            run_start: None,
            is_trial: false,
            within_trial: false,
            references: 0,
            has_begun: false,
            rules: Span::default(),
            rule: 0,
            cursor: 0,
            trials_passed: 0,
        }
    }

    /// A frame for all values of one of this object's keys.
    #[inline]
    pub fn member(&self, schema: SchemaId, member: NodeRef<'a>) -> Self {
        Self { within_trial: self.within_trial, ..Self::root(schema, member) }
    }

    /// A frame for one of this array's items.
    #[inline]
    pub fn item(&self, schema: SchemaId, item: NodeRef<'a>) -> Self {
        Self { reach: Reach::Value, ..self.member(schema, item) }
    }

    /// A frame for another subschema that this value must satisfy.
    #[inline]
    pub fn branch(&self, schema: SchemaId) -> Self {
        Self {
            schema,
            reach: Reach::Rest,
            run_start: None,
            is_trial: false,
            has_begun: false,
            cursor: 0,
            trials_passed: 0,
            ..*self
        }
    }

    /// A branch that may fail.
    #[inline]
    pub fn trial(&self, schema: SchemaId) -> Self {
        Self { is_trial: true, within_trial: true, ..self.branch(schema) }
    }

    /// A frame for what `$ref` leads to.
    #[inline]
    pub fn referent(&self, schema: SchemaId) -> Self {
        Self { reach: Reach::Value, references: self.references + 1, ..self.branch(schema) }
    }

    /// Whether a `$ref` has led to this frame.
    pub fn is_referent(&self) -> bool {
        self.reach == Reach::Value && self.references > 0
    }

    #[inline]
    pub fn is_key_repeated(&self) -> bool {
        self.values_left > 1 || self.value.id() != self.first_value
    }

    /// Returns the cursor, and moves it on.
    #[inline]
    pub fn step(&mut self) -> usize {
        self.cursor += 1;
        self.cursor - 1
    }

    /// The member of this object at or after the cursor, which then moves past it.
    #[inline]
    pub fn next_member(&mut self) -> Option<NodeRef<'a>> {
        self.value.child_at(&mut self.cursor)
    }

    #[inline]
    pub fn next_rule(&mut self) {
        (self.rule, self.cursor, self.trials_passed) = (self.rule + 1, 0, 0);
    }

    /// Starts the rules again for the next value, if the frame has one.
    #[inline]
    pub fn next_value(&mut self) -> bool {
        let Some(next) = self.value.next().filter(|_| self.reach != Reach::Value) else {
            return false;
        };
        (self.value, self.values_left) = (next, self.values_left.saturating_sub(1));
        (self.rule, self.references) = (self.rules.start, 0);
        true
    }
}
