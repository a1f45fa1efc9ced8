//! `ucl check`.

use std::path::Path;

use ucl::{Document, Parser, Warning};

use crate::args::{Check, ReportFormat};
use crate::report::{self, Diagnostic, Severity};
use crate::{Failure, Result, input, output};

pub fn run(args: &Check) -> Result {
    input::read_once(args.schema.iter().chain(&args.files))?;
    let mut found = Findings::default();
    let parser = args.reading.parser().record_origins(args.schema.is_some());
    let schema = args.schema.as_ref().and_then(|path| found.load(&parser, path));
    let schema = schema.map(|document| args.reading.schema(document));
    schema.iter().for_each(|schema| found.warn(&schema.warnings()));
    for file in &args.files {
        let Some(document) = found.load(&parser, file) else { continue };
        found.warn(&document.warnings());
        let violations = schema.iter().flat_map(|schema| schema.violations(document.root()));
        found.0.extend(violations.map(Diagnostic::from));
    }

    let Findings(mut diagnostics) = found;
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

#[derive(Default)]
struct Findings(Vec<Diagnostic>);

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
        self.0.push(error);
        None
    }

    fn warn(&mut self, warnings: &[Warning]) {
        self.0.extend(warnings.iter().map(Diagnostic::from));
    }
}
