//! `ucl check`.

use std::collections::HashSet;
use std::path::Path;

use ucl::{Document, Parser, Warning, WarningKind};

use crate::args::{Check, ReportFormat};
use crate::report::{self, Diagnostic, Severity};
use crate::{Failure, Result, input, output};

pub fn run(args: &Check) -> Result {
    input::read_once(args.schema.iter().chain(&args.files))?;
    let is_terse = !args.verbose && args.format == ReportFormat::Text;
    let mut found = Findings { all: Vec::new(), is_terse };
    let parser = args.reading.parser().record_origins(args.schema.is_some());
    let schema = args.schema.as_ref().and_then(|path| found.load(&parser, path));
    let schema = schema.map(|document| args.reading.schema(document));
    schema.iter().for_each(|schema| found.warn(&schema.warnings()));
    for file in &args.files {
        let Some(document) = found.load(&parser, file) else { continue };
        found.warn(&document.warnings());
        let violations = schema.iter().flat_map(|schema| schema.violations(document.root()));
        found.all.extend(violations.map(Diagnostic::from));
    }

    let mut diagnostics = found.all;
    diagnostics.retain(|diagnostic| args.verbose || diagnostic.severity > Severity::Note);
    match args.format {
        ReportFormat::Text => diagnostics.iter().for_each(Diagnostic::show),
        ReportFormat::Json => output::print(report::to_json(&diagnostics).as_bytes())?,
    }
    let failing = if args.strict { Severity::Warning } else { Severity::Error };
    match diagnostics.iter().any(|diagnostic| diagnostic.severity >= failing) {
        true => Err(Failure::Reported),
        false => Ok(()),
    }
}

struct Findings {
    all: Vec<Diagnostic>,
    /// Whether an undefined variable is shown once, and not at each include that has it.
    is_terse: bool,
}

impl Findings {
    /// Reads a file, or notes why it cannot be read.
    fn load(&mut self, parser: &Parser, path: &Path) -> Option<Document> {
        let error = match input::read(path).map(|bytes| input::parse(parser, &bytes, path)) {
            Ok(Ok(document)) => return Some(document),
            Ok(Err(error)) => {
                self.warn(&error.warnings());
                error.into()
            }
            Err(error) => Diagnostic::io("read", path, &error),
        };
        self.all.push(error);
        None
    }

    fn warn(&mut self, warnings: &[Warning]) {
        let mut undefined = HashSet::new();
        let shown = warnings.iter().filter(|warning| match warning.kind() {
            WarningKind::UnknownVariable(name) if self.is_terse => undefined.insert(name),
            _ => true,
        });
        self.all.extend(shown.map(Diagnostic::from));
    }
}
