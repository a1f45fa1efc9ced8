//! `ucl diff`.

use std::path::Path;

use ucl::{Comparison, Difference, Format, KeyPath, SyntaxTree};

use crate::args::{Diff, InputFormat, ReportFormat};
use crate::input::{self, Source};
use crate::{Failure, Result, output, spell};

pub fn run(args: &Diff) -> Result {
    match show_differences(args) {
        Ok(0) => Ok(()),
        Ok(_) => Err(Failure::Reported),
        Err(failure) => {
            failure.report();
            Err(Failure::Trouble)
        }
    }
}

/// Returns how many there are.
fn show_differences(args: &Diff) -> Result<usize> {
    input::read_once([&args.old, &args.new])?;
    let load = |path: &Path| -> Result<_> {
        let parser = args.input.reading.context(path)?.parser;
        let source = Source::read_by_name(path, args.input.from)?;
        Ok((source.load(&parser)?, can_hold_all_of_ucl(&source)))
    };
    let ((old, old_is_ucl), (new, new_is_ucl)) = (load(&args.old)?, load(&args.new)?);
    let how = if old_is_ucl && new_is_ucl { Comparison::Exact } else { Comparison::AsJson };
    let found: Vec<_> = old.root().differences(new.root(), how).collect();
    match args.format {
        ReportFormat::Text => output::print_changes(lines(&found)?.as_bytes())?,
        ReportFormat::Json => output::print(json(&found)?.as_bytes())?,
    }
    Ok(found.len())
}

/// Other formats have no times and no repeated keys, so their absence there is no difference.
fn can_hold_all_of_ucl(source: &Source<'_>) -> bool {
    source.format == InputFormat::Ucl
        && SyntaxTree::parse(&source.bytes).is_ok_and(|tree| !tree.is_json())
}

fn lines(found: &[Difference<'_>]) -> Result<String> {
    let mut text = String::new();
    for Difference { path, old, new, .. } in found {
        for (sign, side) in [('-', old), ('+', new)] {
            for setting in side.iter().flat_map(|value| value.settings()) {
                let path =
                    spell::path(&KeyPath::from_iter(path.steps().chain(setting.path.steps())));
                text += &format!("{sign} {path} = {}\n", spell::leaf(setting.value)?);
            }
        }
    }
    Ok(text)
}

/// An array with a line for each difference. A side without a value has no field.
fn json(found: &[Difference<'_>]) -> Result<String> {
    let mut objects = Vec::new();
    for Difference { path, old, new, .. } in found {
        let change = match (old, new) {
            (None, _) => "added",
            (_, None) => "removed",
            _ => "changed",
        };
        let path = serde_json::Value::from(path.to_string());
        let mut fields = format!(r#""path": {path}, "change": "{change}""#);
        for (name, value) in [("old", old), ("new", new)] {
            if let Some(value) = value {
                let json = value.emit(Format::CompactJson)?;
                fields += &format!(r#", "{name}": {}"#, String::from_utf8_lossy(&json));
            }
        }
        objects.push(format!("\n  {{{fields}}}"));
    }
    Ok(format!("[{}{}]\n", objects.join(","), if found.is_empty() { "" } else { "\n" }))
}
