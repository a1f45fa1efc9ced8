//! `ucl list`.

use ucl::{KeyPath, Selection, Setting};

use crate::args::List;
use crate::input::Source;
use crate::{Result, output, report, spell, terminal};

pub fn run(args: &List) -> Result {
    let file = args.input.reading.file(args.file.as_ref())?;
    let parser =
        args.input.reading.context(&file)?.parser.record_origins(args.origins || args.changed);
    let document = Source::read_by_name(&file, args.input.from)?.load(&parser)?;
    let under = args.under.clone().unwrap_or_default();
    let selection = Selection::new(document.root(), &under);
    if selection.values().next().is_none() {
        return Err(selection.absence().into());
    }
    // The walk starts at the top, since an override may have brought in a container on the way.
    let is_wanted = |it: &Setting<'_>| {
        let is_empty_top = it.path.is_empty() && spell::is_container(it.value);
        starts_with(&it.path, &under) && (it.is_override || !args.changed) && !is_empty_top
    };
    let mut text = String::new();
    for Setting { path, value, .. } in document.root().settings().filter(is_wanted) {
        text += &format!("{} = {}", spell::path(&path), spell::leaf(value)?);
        if let Some(at) = value.origin().filter(|_| args.origins).map(|it| it.location()) {
            text += &format!("  # {}:{}", terminal::line(report::name_of(&at)), at.line());
        }
        text.push('\n');
    }
    output::print(text.as_bytes())
}

fn starts_with(path: &KeyPath, start: &KeyPath) -> bool {
    path.steps().take(start.steps().len()).eq(start.steps())
}
