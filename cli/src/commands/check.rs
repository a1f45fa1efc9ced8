//! `ucl check`.

use std::collections::HashSet;
use std::path::Path;

use ucl::{Diagnostic, Parser, Schema, Severity, Warning, WarningKind};

use crate::args::{Check, InputFormat, ReportFormat};
use crate::input::{self, Parsed, Source};
use crate::{Failure, Result, output, report};

pub fn run(args: &Check) -> Result {
    input::read_once(args.schema.iter().chain(&args.files))?;
    let is_terse = !args.verbose && args.format == ReportFormat::Text;
    let mut found = Findings { all: Vec::new(), is_terse };
    let reading = &args.input.reading;
    let parser = reading.parser().record_origins(args.schema.is_some());
    let schema = args.schema.as_ref().and_then(|path| {
        let Parsed { warnings, document, .. } = parse(&parser, path, None);
        // A schema that loads has the warnings of its document among its own.
        let schema = document.map(|document| reading.schema(document));
        found.warn(&schema.as_ref().map_or(warnings, Schema::warnings));
        found.keep(schema)
    });
    for file in &args.files {
        let Parsed { doubt, warnings, document } = parse(&parser, file, args.input.from);
        found.all.extend(doubt);
        found.warn(&warnings);
        let Some(document) = found.keep(document) else { continue };
        let violations = schema.iter().flat_map(|schema| schema.violations(document.root()));
        found.all.extend(violations.map(Diagnostic::from));
    }

    let mut diagnostics = found.all;
    diagnostics.retain(|diagnostic| args.verbose || diagnostic.severity > Severity::Note);
    match args.format {
        ReportFormat::Text => diagnostics.iter().for_each(report::show),
        ReportFormat::Json => output::print(report::to_json(&diagnostics).as_bytes())?,
    }
    let failing = if args.strict { Severity::Warning } else { Severity::Error };
    match diagnostics.iter().any(|diagnostic| diagnostic.severity >= failing) {
        true => Err(Failure::Reported),
        false => Ok(()),
    }
}

fn parse(parser: &Parser, path: &Path, format: Option<InputFormat>) -> Parsed {
    match Source::read(path, format) {
        Ok(source) => source.parse(parser),
        Err(failure) => Parsed { doubt: None, warnings: Vec::new(), document: Err(failure) },
    }
}

struct Findings {
    all: Vec<Diagnostic>,
    /// Whether an undefined variable is shown once, and not at each include that has it.
    is_terse: bool,
}

impl Findings {
    /// Notes what went wrong, if anything did.
    fn keep<T>(&mut self, outcome: Result<T>) -> Option<T> {
        if let Err(Failure::Input(error)) = outcome {
            self.all.push(*error);
            return None;
        }
        outcome.ok()
    }

    fn warn(&mut self, warnings: &[Warning]) {
        let mut undefined = HashSet::new();
        let shown = warnings.iter().filter(|warning| match warning.kind() {
            WarningKind::UnknownVariable(name) if self.is_terse => undefined.insert(name),
            _ => true,
        });
        self.all.extend(shown.map(report::of_warning));
    }
}
