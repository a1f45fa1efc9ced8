//! `ucl fmt`.

use std::path::Path;

use ucl::{Diagnostic, SyntaxTree};

use crate::args::{Fmt, Reading};
use crate::replace::Original;
use crate::{Failure, Result, input, output, terminal};

pub fn run(args: &Fmt) -> Result {
    input::read_once(&args.files)?;
    let reading = Reading { profile: args.profile.clone(), ..Reading::default() };
    let (mut files, mut unfound) = (Vec::new(), Vec::new());
    for path in &args.files {
        let (found, failures) = if path.is_dir() {
            input::folder::files(path, &reading)
        } else {
            (vec![path.clone()], Vec::new())
        };
        files.extend(found);
        unfound.extend(failures.into_iter().map(Failure::from));
    }
    let failures = unfound
        .into_iter()
        .chain(files.iter().filter_map(|path| tidy_file(args, &reading, path).err()));
    match failures.map(Failure::report).count() {
        0 => Ok(()),
        _ => Err(Failure::Reported),
    }
}

fn tidy_file(args: &Fmt, reading: &Reading, path: &Path) -> Result {
    let old = input::read(path)?;
    let new = tidy(args, reading, &old, path)?;
    match (args.check, new == old) {
        (false, _) if input::is_standard(path) => output::print(&new),
        (_, true) => Ok(()),
        (true, false) => {
            output::print(format!("{}\n", terminal::line(&*input::name(path))).as_bytes())?;
            Err(Failure::Reported)
        }
        (false, false) => {
            // Only now is the file locked, so one that is tidy may be read-only.
            let mut file = Original::open(path)?;
            let now = file.read()?;
            file.replace(&if now == old { new } else { tidy(args, reading, &now, path)? })
        }
    }
}

fn tidy(args: &Fmt, reading: &Reading, bytes: &[u8], path: &Path) -> Result<Vec<u8>> {
    input::expect_text(bytes, path)?;
    if input::is_named_yaml(path) {
        let message =
            format!("{} seems to be YAML, whose indentation has a meaning", path.display());
        return Err(Diagnostic::error(message).with_hint("if it is UCL, use `ucl fmt -`").into());
    }
    let tree = match input::is_standard(path) {
        true => SyntaxTree::parse(bytes)?,
        false => SyntaxTree::parse_as_file(bytes, path)?,
    };
    let has_templates = reading.context(path)?.profile.has_templates();
    let tree = input::minding_templates(tree, has_templates)?;
    if let [first, later @ ..] = tree.errors() {
        let error = Diagnostic::from(first.clone());
        let more = format!(
            "it is the first of {} errors; `ucl check` names their causes",
            1 + later.len()
        );
        return Err(if later.is_empty() { error } else { error.with_hint(more) }.into());
    }
    tree.format(args.indent.unwrap_or_default()).map_err(|error| {
        Diagnostic::error(format!("cannot tidy {}: {}", input::name(path), error.message())).into()
    })
}
