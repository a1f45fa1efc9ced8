//! `ucl check`.

mod fix;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use ucl::{Diagnostic, Schema, Severity};

use crate::args::{Check, ReportFormat};
use crate::checking::{self, Checked, Mains};
use crate::input::{self, Source, folder};
use crate::{Failure, Result, output, report};

/// One correction may uncover another.
const MOST_ROUNDS_OF_FIXES: usize = 32;

pub fn run(args: &Check) -> Result {
    let main = args.files.is_empty().then(|| args.input.reading.file(None)).transpose()?;
    let files: Vec<_> = args.files.iter().cloned().chain(main).collect();
    input::read_once(args.schema.iter().chain(&files))?;
    if args.fix && args.schema.iter().chain(&files).any(|path| input::is_standard(path)) {
        return Err(Failure::Usage("--fix needs files, not standard input"));
    }
    let mut diagnostics = check_all(args, &files);
    for _ in 0..if args.fix { MOST_ROUNDS_OF_FIXES } else { 0 } {
        if fix::make_certain_ones(&diagnostics)? == 0 {
            break;
        }
        diagnostics = check_all(args, &files);
    }

    let mut undefined = HashSet::new();
    let is_terse = !args.verbose && args.format == ReportFormat::Text;
    diagnostics.retain(|it| {
        !is_terse || it.code != "unknown-variable" || undefined.insert(it.message.clone())
    });
    diagnostics.retain(|it| args.verbose || it.severity > Severity::Note);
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

/// What one file has given.
#[derive(Default)]
struct Outcome {
    diagnostics: Vec<Diagnostic>,
    /// The real paths of the files that it includes.
    includes: Vec<PathBuf>,
}

fn check_all(args: &Check, paths: &[PathBuf]) -> Vec<Diagnostic> {
    let (mut all, mut mains) = (Vec::new(), Mains::default());
    let schema = args.schema.as_ref().and_then(|path| {
        let schema = read_schema(args, path)
            .map_err(|failure| all.extend(failure.into_diagnostic()))
            .ok()?;
        all.extend(schema.warnings().iter().map(Diagnostic::from));
        Some(schema)
    });
    let mut check = |path: &Path| {
        check_file(args, path, schema.as_ref(), &mut mains).unwrap_or_else(|failure| Outcome {
            diagnostics: Vec::from_iter(failure.into_diagnostic()),
            ..Outcome::default()
        })
    };
    for path in paths {
        if !path.is_dir() {
            all.extend(check(path).diagnostics);
            continue;
        }
        let (files, failures) = folder::files(path, &args.input.reading);
        all.extend(failures);
        let outcomes: Vec<_> = files.iter().map(|it| (input::real_path(it), check(it))).collect();
        // A file that another includes has been checked there, unless they include each other.
        let includers = outcomes.iter().filter(|(file, it)| !it.includes.contains(file));
        let included: HashSet<_> = includers.flat_map(|(_, it)| it.includes.clone()).collect();
        let own = outcomes.into_iter().filter(|(file, _)| !included.contains(file));
        all.extend(own.flat_map(|(_, it)| it.diagnostics));
    }

    let mut seen = HashSet::new();
    all.retain(|it| {
        let place = it.location.as_ref().map(|at| (at.file().map(Path::to_owned), at.span()));
        (it.severity == Severity::Error || !args.allow.iter().any(|code| code == it.code))
            && seen.insert((place, it.message.clone(), it.path.clone()))
    });
    all.into_iter().map(report::with_option_hint).collect()
}

fn read_schema(args: &Check, path: &Path) -> Result<Schema> {
    let reading = &args.input.reading;
    let parser = reading.context(path)?.parser.record_origins(true);
    Ok(reading.schema(Source::read(path, None)?.parse(&parser)?))
}

fn check_file(
    args: &Check,
    path: &Path,
    schema: Option<&Schema>,
    mains: &mut Mains,
) -> Result<Outcome> {
    let context = args.input.reading.context(path)?;
    let source = Source::read(path, args.input.from)?;
    let Checked { mut diagnostics, report, is_part_of_main } =
        checking::check(&source, &context, mains)?;
    let own = report.filter(|_| !is_part_of_main);
    if let Some(schema) =
        schema.filter(|_| own.as_ref().is_none_or(|own| own.document.is_some() && own.loads()))
    {
        diagnostics.extend(match own.as_ref().and_then(|own| own.document.as_ref()) {
            Some(document) => schema.findings(document.root(), false),
            None => source
                .parse(&context.parser.clone().record_origins(true))
                .map(|it| schema.findings(it.root(), false))
                .unwrap_or_default(),
        });
    }
    Ok(Outcome {
        diagnostics,
        includes: own.iter().flat_map(|own| &own.includes).map(|(file, _)| file.clone()).collect(),
    })
}
