//! `ucl set`, `ucl add` and `ucl unset`.

use std::collections::HashSet;

use ucl::{Diagnostic, Document, Editor, Error, Literal, Severity};

use crate::args::{Editing, Put, Unset};
use crate::checking::{self, Mains};
use crate::input::{Context, Source};
use crate::replace::Original;
use crate::{Failure, Result, input, output, patch, report, terminal};

/// The warnings of an edit.
type Edited = std::result::Result<Vec<Diagnostic>, Error>;

pub fn set(args: &Put) -> Result {
    if args.path.is_empty() {
        return Err(Failure::Usage("set needs a path with at least one key"));
    }
    run(&args.editing, |editor, _| editor.set(&args.path, args.editing.literal(&args.value)))
}

pub fn add(args: &Put) -> Result {
    run(&args.editing, |editor, _| editor.add(&args.path, args.editing.literal(&args.value)))
}

pub fn unset(args: &Unset) -> Result {
    if args.path.is_empty() && args.value.is_none() {
        return Err(Failure::Usage("unset needs a path with at least one key"));
    }
    run(&args.editing, |editor, is_new| match &args.value {
        _ if is_new => Ok(Vec::new()),
        Some(value) => editor.unset_value(&args.path, args.editing.literal(value)),
        None => editor.unset(&args.path),
    })
}

/// `edit` is also told whether the file was missing.
fn run(args: &Editing, edit: impl FnOnce(&mut Editor, bool) -> Edited) -> Result {
    if input::is_standard(&args.file) {
        return Err(Failure::Usage("an edit needs a file to change, not standard input"));
    }
    let warnings = if args.dry_run { preview(args, edit)? } else { apply(args, edit)? };
    for warning in warnings {
        report::show(&match warning.code {
            "string-retyped" => warning.with_hint("`--string` sets a string"),
            _ => warning,
        });
    }
    Ok(())
}

fn apply(
    args: &Editing,
    edit: impl FnOnce(&mut Editor, bool) -> Edited,
) -> Result<Vec<Diagnostic>> {
    let mut file = if args.create {
        Original::open_or_create(&args.file)?
    } else {
        Original::open(&args.file)?
    };
    let old = file.read()?;
    let mut editor = editor(args, &old)?;
    let mut warnings = edit(&mut editor, file.is_new())?;
    let new = editor.to_bytes();
    warnings.extend(new_findings(args, &old, &new));
    if new != old || file.is_new() {
        file.replace(&new)?;
    }
    Ok(warnings)
}

fn preview(
    args: &Editing,
    edit: impl FnOnce(&mut Editor, bool) -> Edited,
) -> Result<Vec<Diagnostic>> {
    let is_new = args.create && !args.file.exists();
    let old = if is_new { Vec::new() } else { input::read(&args.file)? };
    let mut editor = editor(args, &old)?;
    let mut warnings = edit(&mut editor, is_new)?;
    let new = editor.to_bytes();
    warnings.extend(new_findings(args, &old, &new));
    let (old, new) = (input::from_utf16(&old), input::from_utf16(&new));
    let name = terminal::line(&*input::name(&args.file));
    output::print_changes(&patch::unified(&name, (!is_new).then_some(&old), &new))?;
    Ok(warnings)
}

/// What `check` would say about the values of the file, that it did not say before.
fn new_findings(args: &Editing, old: &[u8], new: &[u8]) -> Vec<Diagnostic> {
    /// Checking a larger file twice would take longer than the edit.
    const MOST_BYTES: usize = 1 << 20;
    // The editor has said those in its own words, and a variable may be meant as text.
    const KNOWN: [&str; 4] = ["repeated-section", "variable-as-text", "not-utf8", "yaml-as-ucl"];
    let findings = |bytes: &[u8]| {
        let mut context =
            args.reading.context(&args.file).ok().filter(|_| bytes.len() <= MOST_BYTES)?;
        context.parser = context.parser.unsaved(&args.file, bytes);
        let source = Source::of(&args.file, bytes.into(), None);
        Some(checking::check(&source, &context, &mut Mains::default()).ok()?.diagnostics)
    };
    let Some((before, mut after)) = findings(old).zip(findings(new)) else { return Vec::new() };
    let known: HashSet<_> = before.iter().map(|it| (&it.message, &it.path)).collect();
    after.retain(|it| {
        it.severity > Severity::Note
            && !KNOWN.contains(&it.code)
            && !known.contains(&(&it.message, &it.path))
    });
    after.iter_mut().for_each(|it| it.severity = Severity::Warning);
    after
}

fn editor(args: &Editing, bytes: &[u8]) -> Result<Editor> {
    input::expect_text(bytes, &args.file)?;
    if input::is_named_yaml(&args.file) {
        report::show(&input::yaml_as_ucl(&args.file));
    }
    let Context { parser, main, .. } = args.reading.context(&args.file)?;
    let editor = Editor::as_file(&parser, bytes, &args.file);
    let mut warnings = editor.as_ref().map_or_else(Error::warnings, |it| it.document().warnings());
    // The profile's main file is of use only if it loads.
    let main = args.main.clone().or_else(|| main.filter(|main| parser.parse_file(main).is_ok()));
    // No include finds a file that a dry run only pretends to make.
    let main = main.filter(|_| args.file.exists());
    let whole = args.main.as_ref().and(main.as_ref()).map(|main| parser.parse_file(main));
    warnings.extend(
        whole.iter().flat_map(|it| it.as_ref().map_or_else(Error::warnings, Document::warnings)),
    );
    report::show_briefly(&warnings);
    whole.transpose()?;
    Ok(main.into_iter().fold(editor?, Editor::within))
}

impl Editing {
    fn literal(&self, text: &str) -> Literal {
        if self.string { text.into() } else { Literal::typed(text) }
    }
}
