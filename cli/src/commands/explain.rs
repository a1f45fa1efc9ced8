//! `ucl explain`: the value that counts, and then those that lost, strongest first.

use std::cmp::Reverse;

use ucl::{Location, Selection, ValueRef};

use crate::args::Explain;
use crate::report::{Excerpt, includes, position};
use crate::{Result, output, spell, terminal};

pub fn run(args: &Explain) -> Result {
    let document = args.input.load(args.file.as_ref(), true)?;
    let selection = Selection::new(document.root(), &args.path);
    let winners: Vec<_> = selection.values().collect();
    let mut losers: Vec<_> = selection.overridden().collect();
    losers.sort_by_key(|lost| Reverse(lost.value.priority()));

    let mut paragraphs = Vec::new();
    for (number, &value) in winners.iter().enumerate() {
        let which = match winners.len() {
            1 => String::new(),
            count => format!(" (value {} of {count})", number + 1),
        };
        let name = spell::path(&args.path);
        paragraphs.push(format!("{name}{which} = {}\n{}", spell::value(value)?, history(value)));
    }
    for lost in losers {
        let (value, history) = (spell::value(lost.value)?, history(lost.value));
        let reason = terminal::line(spell::reason(&args.path, lost));
        paragraphs.push(format!("overridden: {value}\n{history}  {reason}\n"));
    }
    output::print(paragraphs.join("\n").as_bytes())?;
    if winners.is_empty() { Err(selection.absence().into()) } else { Ok(()) }
}

/// The lines that say where a value was set.
fn history(value: ValueRef<'_>) -> String {
    let Some(origin) = value.origin() else { return String::new() };
    let priority = format!(" with priority {}", value.priority());
    let mut lines = place("set at", &origin.location(), &priority);
    lines.extend(origin.inherited_at().map(|at| place("copied by", &at, "")));
    lines.extend(origin.reopened().map(|at| place("added to at", &at, "")));
    lines
}

fn place(verb: &str, location: &Location, detail: &str) -> String {
    let mut lines = format!("  {verb} {}{detail}\n", position(location));
    lines.extend(Excerpt::of(location).map(|excerpt| format!("    | {}\n", excerpt.text.trim())));
    lines.extend(includes(location).map(|at| format!("    included from {}\n", position(&at))));
    lines
}
