//! Checking one file in the light of its profile, for `ucl check` and the language server.

use std::collections::HashMap;
use std::iter::successors;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ucl::{Checker, Diagnostic, Document, Location, Parser, Report, Severity};

use crate::input::{self, Context, Source};
use crate::{Failure, Result};

/// The reports on main files, each of which serves all the files that it includes.
#[derive(Default)]
pub struct Mains(HashMap<PathBuf, Rc<Report>>);

pub struct Checked {
    /// About the file and what it includes.
    pub diagnostics: Vec<Diagnostic>,
    /// About the main file, if that reads this one, or else about this one.
    pub report: Option<Rc<Report>>,
    pub is_part_of_main: bool,
}

pub fn check(source: &Source<'_>, context: &Context, mains: &mut Mains) -> Result<Checked> {
    let mut diagnostics = Vec::from_iter(source.doubt());
    let start = context.profile.rule_for(source.path).map_or("", |rule| &rule.starts_with);
    let is_plain_text = !source.bytes.trim_ascii_start().starts_with(start.as_bytes());
    let Some(parser) = source.adapt(&context.parser).filter(|_| !is_plain_text) else {
        if !is_plain_text {
            source.parse(&context.parser)?;
        }
        return Ok(Checked { diagnostics, report: None, is_part_of_main: false });
    };
    let mut checker = Checker::new(&parser);
    if !context.profile.is_empty() {
        checker = checker.with_all_variables(&context.profile.placeholders);
    }

    let real = input::real_path(source.path);
    let main = context
        .main
        .as_ref()
        .filter(|main| !input::is_standard(source.path) && input::real_path(main) != real);
    let whole = main.map(|main| {
        let check = || {
            with_violations(checker.check_file(main), main, |it| it.parse_file(main).ok(), context)
        };
        Rc::clone(mains.0.entry(main.clone()).or_insert_with(|| check().into()))
    });
    diagnostics.extend(
        whole.iter().flat_map(|it| &it.diagnostics).filter(|it| concerns(it, &real)).cloned(),
    );
    let whole = whole.filter(|whole| whole.includes.iter().any(|(file, _)| *file == real));
    let is_part_of_main = whole.is_some();
    let report = whole.unwrap_or_else(|| {
        let own = match input::is_standard(source.path) {
            true => checker.check(&source.bytes),
            false => checker.check_as_file(&source.bytes, source.path),
        };
        let own = with_violations(own, source.path, |parser| source.parse(parser).ok(), context);
        diagnostics.extend(own.diagnostics.iter().cloned());
        own.into()
    });
    let is_allowed = |it: &Diagnostic| context.profile.allow.iter().any(|code| code == it.code);
    diagnostics.retain(|it| it.severity == Severity::Error || !is_allowed(it));
    Ok(Checked { diagnostics, report: Some(report), is_part_of_main })
}

/// Whether it is about `file`, or about one that `file` includes.
fn concerns(diagnostic: &Diagnostic, file: &Path) -> bool {
    let mut places = successors(diagnostic.location.clone(), Location::included_from);
    diagnostic.file.as_deref() == Some(file) || places.any(|place| place.file() == Some(file))
}

/// Adds what the profile's schemas say about the file at `top`, which `parse` reads, and about each
/// file that it includes.
fn with_violations(
    mut report: Report,
    top: &Path,
    parse: impl Fn(&Parser) -> Option<Document>,
    context: &Context,
) -> Report {
    let violations = |file: &Path, parse: &dyn Fn(&Parser) -> Option<Document>| {
        let (schema, rule) = context.profile.schema_for(file)?;
        let document =
            parse(&context.parser.clone().record_origins(true).lowercase_keys(rule.ignore_case))?;
        Some(schema.findings(document.root(), rule.is_lenient))
    };
    let included = report
        .includes
        .iter()
        .filter_map(|(file, _)| violations(file, &|it| it.parse_file(file).ok()));
    let in_order = |mut found: Vec<Diagnostic>| {
        found.sort_by_key(|it| {
            it.location.as_ref().map(|at| (at.file().map(Path::to_owned), at.span().start))
        });
        found
    };
    let found: Vec<_> =
        violations(top, &parse).into_iter().chain(included).flat_map(in_order).collect();
    report.diagnostics.extend(found);
    report
}

impl Failure {
    /// What is wrong with an input, if that is what it is.
    pub fn into_diagnostic(self) -> Option<Diagnostic> {
        let Self::Input(diagnostic) = self else { return None };
        Some(*diagnostic)
    }
}
