//! Checking one file in the light of its profile, for `ucl check` and the language server.

use std::collections::HashMap;
use std::iter::successors;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ucl::{Checker, Diagnostic, Location, Report, Severity};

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
    let mut checked = Checked {
        diagnostics: Vec::from_iter(source.doubt()),
        report: None,
        is_part_of_main: false,
    };
    let rule = context.profile.rule_for(source.path);
    if rule.is_some_and(|rule| {
        !source.bytes.trim_ascii_start().starts_with(rule.starts_with.as_bytes())
    }) {
        return Ok(checked);
    }
    let Some(parser) = source.adapt(&context.parser) else {
        return source.parse(&context.parser).map(|_| checked);
    };
    let mut checker = Checker::new(&parser);
    if !context.profile.is_empty() {
        checker = checker.with_all_variables(&context.profile.placeholders);
    }

    let real = source.path.canonicalize().unwrap_or_else(|_| source.path.into());
    let main = context.main.as_ref().filter(|main| main.canonicalize().is_ok_and(|it| it != real));
    let whole = main.filter(|_| !input::is_standard(source.path)).map(|main| {
        Rc::clone(mains.0.entry(main.clone()).or_insert_with(|| checker.check_file(main).into()))
    });
    let about_it =
        whole.iter().flat_map(|whole| &whole.diagnostics).filter(|it| concerns(it, &real));
    checked.diagnostics.extend(about_it.cloned());
    checked.is_part_of_main = whole.as_ref().is_some_and(|whole| whole.files.contains(&real));
    let report = whole.filter(|_| checked.is_part_of_main).unwrap_or_else(|| {
        let own = match input::is_standard(source.path) {
            true => checker.check(&source.bytes),
            false => checker.check_as_file(&source.bytes, source.path),
        };
        checked.diagnostics.extend(own.diagnostics.iter().cloned());
        own.into()
    });

    if checked.diagnostics.iter().all(|it| it.severity < Severity::Error) {
        checked.diagnostics.extend(violations(source, context));
        for file in report.files.iter().skip(1).filter(|_| !checked.is_part_of_main) {
            let included =
                context.profile.rule_for(file).and_then(|_| Source::read(file, None).ok());
            checked.diagnostics.extend(included.iter().flat_map(|it| violations(it, context)));
        }
    }
    Ok(Checked { report: Some(report), ..checked })
}

/// Whether it is about `file`, or about one that `file` includes.
fn concerns(diagnostic: &Diagnostic, file: &Path) -> bool {
    let mut places = successors(diagnostic.location.clone(), Location::included_from);
    diagnostic.file.as_deref() == Some(file) || places.any(|place| place.file() == Some(file))
}

/// What the profile's schema for a file says about that file by itself.
fn violations(source: &Source<'_>, context: &Context) -> Vec<Diagnostic> {
    let Some((rule, schema)) =
        context.profile.rule_for(source.path).and_then(|it| Some((it, it.schema.as_ref()?)))
    else {
        return Vec::new();
    };
    let parser = context.parser.clone().record_origins(true).lowercase_keys(rule.ignore_case);
    source.parse(&parser).map(|it| schema.findings(it.root(), rule.is_lenient)).unwrap_or_default()
}

impl Failure {
    /// What is wrong with an input, if that is what it is.
    pub fn into_diagnostic(self) -> Option<Diagnostic> {
        let Self::Input(diagnostic) = self else { return None };
        Some(*diagnostic)
    }
}
