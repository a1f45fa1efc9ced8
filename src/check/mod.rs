//! Finding mistakes: those that keep a text from loading, and those that make it mean something
//! else.
//!
//! The parser stops at its first error. So a text with errors is [examined](examine), a stand-in
//! without them takes its place, and all is parsed again, until the parser gets to the end.

#![forbid(unsafe_code)]

mod examine;
mod finding;
mod layers;
mod neighbours;
mod rules;
mod salvage;
mod schema;
mod text;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use examine::Examined;

use crate::parse::{Origins, Place};
use crate::{
    Diagnostic, Document, Error, ErrorKind, Location, Parser, Severity, Warning, WarningKind,
};

/// Parsing is tried again so many times, and until it has read so many bytes.
const MOST_ROUNDS: usize = 256;
const MOST_BYTES: usize = 128 << 20;

/// Finds the mistakes in a file and in all that it includes, as `ucl check` does.
///
/// ```
/// let report = ucl::Checker::new(&ucl::Parser::new()).check("ttl = 2days\nname = \"open\n");
/// let [unit, quote] = &report.diagnostics[..] else { panic!() };
/// assert_eq!((unit.code, unit.fix.as_ref().unwrap().text.as_str()), ("unknown-unit", "2d"));
/// assert_eq!(quote.to_string(), "2:13: unexpected newline");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Checker {
    parser: Parser,
    /// The names that `${NAME}` may have without being a variable, if that is looked at.
    placeholders: Option<Vec<String>>,
}

/// What a [`Checker`] has found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// File by file, each in the order of its text.
    pub diagnostics: Vec<Diagnostic>,
    /// The values, with their origins. After an error it has those that could still be read.
    pub document: Option<Document>,
    /// The real path of each file that was included, with the macro that did so.
    pub includes: Vec<(PathBuf, Location)>,
}

impl Checker {
    /// The codes of the warnings and notes that a check may give.
    pub fn codes() -> impl Iterator<Item = &'static str> {
        rules::CODES.iter().copied()
    }

    /// A checker that reads as `parser` does.
    pub fn new(parser: &Parser) -> Self {
        Self { parser: parser.clone().record_origins(true), placeholders: None }
    }

    /// Says that the parser has all the variables of the program, so that any other `${NAME}` in a
    /// value is worth a warning. `placeholders` are the names that the program fills in later.
    pub fn with_all_variables(
        self,
        placeholders: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self { placeholders: Some(placeholders.into_iter().map(Into::into).collect()), ..self }
    }

    /// Checks `input`.
    pub fn check(&self, input: impl AsRef<[u8]>) -> Report {
        Run::new(self).finish(|parser| parser.parse(&input))
    }

    /// Checks `input` as if the file at `path` held it.
    pub fn check_as_file(&self, input: impl AsRef<[u8]>, path: impl AsRef<Path>) -> Report {
        Run::new(self).finish(|parser| parser.parse_as_file(&input, &path))
    }

    /// Checks a file.
    pub fn check_file(&self, path: impl AsRef<Path>) -> Report {
        Run::new(self).finish(|parser| parser.parse_file(&path))
    }
}

impl Report {
    /// Whether the input loads, so that the document is all of it.
    pub fn loads(&self) -> bool {
        self.diagnostics.iter().all(|it| it.severity < Severity::Error)
    }
}

/// One check on its way.
struct Run<'c> {
    checker: &'c Checker,
    /// With the stand-ins so far.
    parser: Parser,
    /// The texts at which the parser has stopped for their syntax.
    broken: HashMap<Vec<u8>, Examined>,
    /// Its other errors, and the warnings that explain them.
    errors: Vec<Diagnostic>,
}

impl<'c> Run<'c> {
    fn new(checker: &'c Checker) -> Self {
        Self { checker, parser: checker.parser.clone(), broken: HashMap::new(), errors: Vec::new() }
    }

    fn finish(mut self, parse: impl Fn(&Parser) -> Result<Document, Error>) -> Report {
        let (mut rounds, mut bytes) = (0, 0);
        let (origins, document) = loop {
            let error = match parse(&self.parser) {
                Ok(document) => break (document.origins.clone(), Some(document)),
                Err(error) => error,
            };
            let origins = error.origins().cloned();
            let may_go_on = rounds < MOST_ROUNDS && bytes < MOST_BYTES;
            rounds += 1;
            bytes +=
                origins.iter().flat_map(|it| it.sources()).map(|it| it.text.len()).sum::<usize>();
            if !self.get_past(error) {
                break (origins, None);
            }
            if !may_go_on {
                self.errors.push(Diagnostic::error("there are too many errors to look for more"));
                break (origins, None);
            }
        };

        let is_whole = self.errors.is_empty() && self.broken.is_empty();
        let mut diagnostics = std::mem::take(&mut self.errors);
        diagnostics.extend(origins.iter().flat_map(|origins| self.about_texts(origins)));
        if let Some(document) = document.as_ref().filter(|_| is_whole) {
            diagnostics.extend(layers::find(document.root()));
            diagnostics.extend(neighbours::find(document));
        }
        let sources = origins.iter().flat_map(|origins| origins.sources());
        let files = Vec::from_iter(sources.clone().filter_map(|source| source.name.as_deref()));
        let includes = sources.filter_map(|source| {
            let at = Location::recorded(origins.as_ref()?, source.included_from.clone()?);
            Some((source.name.clone()?, at))
        });
        Report {
            diagnostics: in_order(diagnostics, &files),
            includes: includes.collect(),
            document,
        }
    }

    /// Notes `error`, and says whether the parser will now get further.
    fn get_past(&mut self, error: Error) -> bool {
        let Some(location) = error.location().cloned() else {
            self.errors.push(error.into());
            return false;
        };
        let is_text = self.parser.reads_text() || location.included_from().is_some();
        let written = location.source_text().unwrap_or_default();
        if is_text && error.kind() == ErrorKind::Syntax && !self.broken.contains_key(written) {
            let mut examined = examine::examine(written, self.checker, true);
            if let Some(stand_in) = examined.stand_in.take() {
                self.parser.stand_in(written, stand_in);
                self.broken.insert(written.into(), examined);
                return true;
            }
        }
        let text = self.parser.stand_in_for(written);
        let stand_in =
            salvage::without_entry(text, location.span().start, self.parser.has_templates());
        // A clash, or nothing to inherit, may come only from what has been left out.
        let is_doubtful = !(self.errors.is_empty() && self.broken.is_empty())
            && (error.kind() == ErrorKind::Conflict
                || text[location.span().start..].starts_with(b".inherit"));
        let can_go_on =
            is_text && !matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::TooLarge);
        if !is_doubtful {
            // The entry is about to be left out, and a warning about it may name the cause.
            let is_cause = |it: &&Warning| {
                matches!(it.kind(), WarningKind::UnknownOption(_) | WarningKind::UnknownVariable(_))
                    && it.location().file() == location.file()
                    && it.location().span().start >= location.span().start
            };
            self.errors.extend(error.warnings().iter().filter(is_cause).map(Diagnostic::from));
            self.errors.push(error.into());
        }
        stand_in.filter(|_| can_go_on).map(|text| self.parser.stand_in(written, text)).is_some()
    }

    /// What the rules and the parser have to say about each text.
    fn about_texts(&self, origins: &Arc<Origins>) -> Vec<Diagnostic> {
        let mut warnings = HashMap::<_, Vec<_>>::new();
        for warning in Warning::all(Some(origins)) {
            let source = warning.location().place().map(|place| place.source);
            warnings.entry(source).or_default().push(Diagnostic::from(&warning));
        }
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        for (number, source) in origins.sources().iter().enumerate() {
            let mut warnings = warnings.remove(&Some(number)).unwrap_or_default();
            if (number > 0 || self.parser.reads_text()) && seen.insert((&source.name, &source.text))
            {
                let whole = Location::recorded(origins, Place { source: number, span: 0..0 });
                let examine = || examine::examine(&source.text, self.checker, false);
                let examined = self.broken.get(&source.text).cloned().unwrap_or_else(examine);
                warnings.retain(|it| {
                    it.location.as_ref().is_none_or(|at| !examined.covers(at.span().start))
                });
                found.extend(examined.findings.into_iter().map(|finding| finding.locate(&whole)));
            }
            found.extend(warnings);
        }
        found
    }
}

/// Sorted by file and place. An error takes the words of a warning in its place, which names the
/// cause.
fn in_order(mut diagnostics: Vec<Diagnostic>, files: &[&Path]) -> Vec<Diagnostic> {
    let ranks: HashMap<_, _> =
        files.iter().enumerate().rev().map(|(rank, file)| (*file, rank)).collect();
    let place = |it: &Diagnostic| {
        it.location.as_ref().map(|at| (at.file().and_then(|file| ranks.get(file)), at.span().start))
    };
    diagnostics.sort_by_cached_key(place);
    diagnostics.dedup_by(|later, first| {
        let is_cause = first.severity == Severity::Error && later.code == "macro-value";
        let is_same_place = place(later) == place(first);
        if is_same_place && is_cause {
            (first.message, first.hint) = (later.message.clone(), later.hint.take());
        }
        is_same_place && first.message == later.message
    });
    diagnostics
}
