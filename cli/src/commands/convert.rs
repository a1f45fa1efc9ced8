//! `ucl convert`.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use ucl::{Diagnostic, SyntaxTree};

use crate::args::{Convert, Format, InputFormat};
use crate::input::{self, Source};
use crate::output::Output;
use crate::{Failure, Result, report};

pub fn run(args: &Convert) -> Result {
    let reading = &args.input.reading;
    let file = reading.file(args.file.as_ref())?;
    input::read_once(args.schema.iter().chain([&file]))?;
    let parser = reading.context(&file)?.parser.record_origins(args.schema.is_some());
    let source = Source::read(&file, args.input.from)?;
    let document = source.load(&parser)?;
    let loss = loss_by_overwriting(&source, &args.out);
    drop(source);
    if let Some(path) = &args.schema {
        let schema = reading.schema(Source::read(path, None)?.parse(&parser)?);
        report::show_briefly(&schema.warnings());
        let violations = schema.violations(document.root());
        if !violations.is_empty() {
            violations.into_iter().for_each(|violation| report::show(&violation.into()));
            return Err(Failure::Reported);
        }
    }
    Output::of(document.root(), args.format.unwrap_or(Format::Ucl))?.write(&args.out)?;
    let misnamed = args.format.is_none().then(|| misnamed(&args.out)).flatten();
    loss.iter().chain(&misnamed).for_each(report::show);
    Ok(())
}

/// Warns if `out` is the input itself, and that holds more than values.
fn loss_by_overwriting(source: &Source<'_>, out: &Path) -> Option<Diagnostic> {
    let identity = |path: &Path| {
        let file =
            fs::metadata(path).ok().filter(|it| it.is_file() && !input::is_standard(path))?;
        Some((file.dev(), file.ino()))
    };
    let is_text = matches!(source.format, InputFormat::Ucl | InputFormat::Json);
    if !is_text || identity(out)? != identity(source.path)? {
        return None;
    }
    let tree = SyntaxTree::parse(&source.bytes).ok()?;
    let lost = match (tree.has_comments(), tree.has_macros()) {
        (true, true) => "comments, includes and other macros",
        (true, false) => "comments",
        (false, true) => "includes and other macros",
        (false, false) => return None,
    };
    let message = format!("{} is overwritten, and its {lost} are gone", out.display());
    Some(
        Diagnostic::warning("overwritten", message)
            .with_hint("`ucl fmt` tidies a file and keeps them"),
    )
}

/// Warns if the name of `out` promises another format than UCL.
fn misnamed(out: &Path) -> Option<Diagnostic> {
    let format = match out.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "json" => "json",
        "yaml" | "yml" => "yaml",
        "msgpack" | "mpk" => "msgpack",
        "cbor" => "cbor",
        _ => return None,
    };
    let message = format!("{} is written as UCL, whatever its name says", out.display());
    Some(Diagnostic::warning("misnamed", message).with_hint(format!("did you mean `-f {format}`?")))
}
