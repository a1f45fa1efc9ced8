//! Validation, with each violation at its value's place and path.

use std::collections::HashMap;
use std::os::unix::ffi::OsStrExt;

use super::{Document, Error, ErrorKind, ValueRef, Warning, WarningKind};
use crate::hints;
use crate::schema::{self, Category, Problem, Validator, Violation};
use crate::tree::find_with_trail;

/// A JSON Schema, draft 4, with libucl's `minValues` and `maxValues`.
///
/// ```
/// use ucl::{Parser, Schema};
///
/// let parser = Parser::new().record_origins(true);
/// let schema = Schema::new(parser.parse("properties { port { type = integer } }")?);
/// let config = parser.parse("host = a\nport = eighty")?;
///
/// let error = schema.validate(config.root()).unwrap_err();
/// assert_eq!(error.to_string(), "2:8: port: Invalid type of string, expected integer");
/// # Ok::<(), ucl::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Schema {
    pub(crate) document: Document,
    options: schema::Options,
    is_offline: bool,
}

impl Schema {
    /// A schema whose references may read files and URLs. If it came from a file, relative ones
    /// start there. A fault in it shows when a value reaches the faulty part.
    pub fn new(schema: impl Into<Document>) -> Self {
        Self { document: schema.into(), options: schema::Options::default(), is_offline: false }
    }

    /// Whether the schema or the data is a stranger's. References then read no file or URL, and
    /// less work is allowed.
    pub fn untrusted(mut self, untrusted: bool) -> Self {
        self.options.untrusted = untrusted;
        self
    }

    /// Whether references may read only files, and no URL.
    pub fn offline(self, is_offline: bool) -> Self {
        Self { is_offline, ..self }
    }

    /// Checks `value` and the later values of its key, up to the first violation.
    pub fn validate(&self, value: ValueRef<'_>) -> Result<(), Error> {
        let validator = self.validator();
        let Err(violation) = validator.validate(value.node) else { return Ok(()) };
        self.describe(&[violation], value).pop().map_or(Ok(()), Err)
    }

    /// Every violation, in the order in which they were found.
    pub fn violations(&self, value: ValueRef<'_>) -> Vec<Error> {
        self.describe(&self.validator().violations(value.node).collect::<Vec<_>>(), value)
    }

    /// The warnings about the schema's text and its patterns, if its origins were recorded.
    pub fn warnings(&self) -> Vec<Warning> {
        let root = self.document.root();
        let patterns = schema::patterns_with_digit_escape(root.node).unwrap_or_default();
        let about_patterns = patterns.into_iter().map(root.wrap()).filter_map(|pattern| {
            let origin = pattern.origin()?;
            let location =
                if pattern.as_bytes().is_some() { origin.location() } else { origin.key()? };
            Some(Warning { kind: WarningKind::DigitEscape, location })
        });
        self.document.warnings().into_iter().chain(about_patterns).collect()
    }

    /// What `make` gives for each violation. If it `counts_exactly`, `maxValues` allows no spare
    /// value, and only its violations are given.
    pub(crate) fn each_violation<T>(
        &self,
        value: ValueRef<'_>,
        counts_exactly: bool,
        mut make: impl FnMut(Problem<'_>, ValueRef<'_>, Error) -> Option<T>,
    ) -> Vec<T> {
        let validator = self.validator().counting_exactly(counts_exactly);
        let is_wanted = |it: &Violation<'_>| {
            !counts_exactly || matches!(it.problem, Problem::TooManyValues { .. })
        };
        let violations: Vec<_> = validator.violations(value.node).filter(is_wanted).collect();
        let described = violations.iter().zip(self.describe(&violations, value));
        described
            .filter_map(|(it, error)| {
                make(it.problem, ValueRef { node: it.node, origins: value.origins }, error)
            })
            .collect()
    }

    fn validator(&self) -> Validator<'_> {
        let file = self.document.file.as_ref().map(|file| file.as_os_str().as_bytes());
        Validator::new(self.document.root().node, self.options)
            .with_location(file.unwrap_or_default())
            .offline(self.is_offline)
    }

    fn describe(&self, violations: &[Violation<'_>], data: ValueRef<'_>) -> Vec<Error> {
        let mut paths: HashMap<_, _> = violations.iter().map(|v| (v.place().id(), None)).collect();
        let mut find_paths = |top| {
            find_with_trail(top, |node, trail| {
                paths.entry(node.id()).and_modify(|path| *path = Some(trail.path()));
                None::<()>
            })
            .map(drop)
        };
        if !violations.is_empty()
            && let Err(error) = data.node.values().try_for_each(&mut find_paths)
        {
            return vec![Error::from_alloc(error)];
        }
        let describe = |violation: &Violation<'_>| {
            let node = violation.place();
            let (kind, document) = match violation.problem.category() {
                Category::InvalidSchema => (ErrorKind::Schema, self.document.root()),
                Category::Internal => (ErrorKind::TooLarge, data),
                _ => (ErrorKind::Violation, data),
            };
            let value = ValueRef { node, origins: document.origins };
            let error = Error::new(kind, violation)
                .with_path(paths[&node.id()].clone())
                .with_hint(hints::for_violation(violation));
            error.with_location(value.origin().map(|origin| match violation.problem {
                Problem::ForbiddenProperty { .. } => origin.key().unwrap_or(origin.location()),
                _ => origin.location(),
            }))
        };
        violations.iter().map(describe).collect()
    }
}
