//! `ucl convert`.

use ucl::InputFormat;

use crate::args::Convert;
use crate::output::Output;
use crate::report::{self, Diagnostic};
use crate::{Failure, Result, input};

pub fn run(args: &Convert) -> Result {
    input::read_once(args.schema.iter().chain([&args.file]))?;
    let parser = args.reading.parser().record_origins(args.schema.is_some());
    let bytes =
        input::read(&args.file).map_err(|error| Diagnostic::io("read", &args.file, &error))?;
    let format = args.from.map_or_else(|| InputFormat::detect(&bytes), InputFormat::from);
    let document =
        input::with_warnings_shown(input::parse_as(&parser, format, &bytes, &args.file))?;
    drop(bytes);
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
