//! `ucl convert`.

use crate::args::Convert;
use crate::output::Output;
use crate::report::{self, Diagnostic};
use crate::{Failure, Result, input};

pub fn run(args: &Convert) -> Result {
    input::read_once(args.schema.iter().chain([&args.file]))?;
    let parser = args.reading.parser().record_origins(args.schema.is_some());
    let document = input::load(&parser, &args.file)?;
    if let Some(path) = &args.schema {
        let bytes = input::read(path).map_err(|error| Diagnostic::io("read", path, &error))?;
        let schema = args.reading.schema(input::parse(&parser, &bytes, path)?);
        report::show_briefly(&schema.warnings());
        let violations = schema.violations(document.root());
        if !violations.is_empty() {
            violations.into_iter().for_each(|violation| Diagnostic::from(violation).show());
            return Err(Failure::Reported);
        }
    }
    Output::of(document.root(), args.format)?.write(&args.out)
}
