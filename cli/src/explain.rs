//! `ucl explain`: the value that counts, and then those that lost, strongest first.

use std::cmp::Reverse;

use ucl::{Defeat, Format, Kind, Location, ValueRef};

use crate::args::Explain;
use crate::report::{Excerpt, includes, position};
use crate::select::{Found, Loss, Selection};
use crate::{Result, get, input, output, terminal};

pub fn run(args: &Explain) -> Result {
    let document = input::load(&args.reading.parser().record_origins(true), &args.file)?;
    let selection = Selection::new(document.root(), &args.path);
    let depth = selection.depth();
    let (winners, mut losers): (Vec<&Found<'_>>, Vec<_>) =
        selection.at(depth).iter().partition(|found| found.counts());
    losers.sort_by_key(|found| Reverse(found.value.priority()));

    let mut paragraphs = Vec::new();
    for (number, found) in winners.iter().enumerate() {
        let which = match winners.len() {
            1 => String::new(),
            count => format!(" (value {} of {count})", number + 1),
        };
        let name = terminal::line(selection.name(depth));
        paragraphs.push(format!("{name}{which} = {}\n{}", shown(found.value)?, history(found)));
    }
    for found in losers {
        let reason = found.loss.map(|loss| reason(&selection, loss)).unwrap_or_default();
        let (value, history) = (shown(found.value)?, history(found));
        paragraphs.push(format!("overridden: {value}\n{history}  {}\n", terminal::line(reason)));
    }
    output::print(paragraphs.join("\n").as_bytes())?;
    if winners.is_empty() { Err(selection.absence().into()) } else { Ok(()) }
}

/// Why a value does not count.
fn reason(selection: &Selection<'_>, Loss { loser, winner, why, depth }: Loss<'_>) -> String {
    let winner_at = winner.origin().map(|it| position(&it.location())).unwrap_or_default();
    let why = match why {
        Defeat::LowerPriority => {
            format!("priority {} is lower than {}", loser.priority(), winner.priority())
        }
        Defeat::Rewritten => "that came later, under duplicate=rewrite".into(),
        Defeat::Inherited => "an inherited value gives way to one that is written out".into(),
        Defeat::MergedOver => {
            "under duplicate=merge a scalar of higher priority replaces a container".into()
        }
        _ => "that took its place".into(),
    };
    if depth == selection.depth() {
        format!("lost to {winner_at}: {why}")
    } else {
        format!("lost with all of `{}` to {winner_at}: {why}", selection.name(depth))
    }
}

/// The value as UCL.
fn shown(value: ValueRef<'_>) -> Result<String> {
    let bare = || terminal::line(get::bare(value));
    Ok(match value.kind() {
        Kind::Object => {
            let members = terminal::lines(&value.emit(Format::Ucl)?);
            let indented: String = members.lines().map(|line| format!("    {line}\n")).collect();
            if indented.is_empty() { "{}".into() } else { format!("{{\n{indented}}}") }
        }
        Kind::Array => terminal::lines(&value.emit(Format::Ucl)?),
        Kind::String => terminal::line(value.emit_as_libucl(Format::CompactJson)?),
        Kind::Time => format!("{}s", bare().trim_end_matches(".0")),
        _ => bare(),
    })
}

/// The lines that say where a value was set.
fn history(found: &Found<'_>) -> String {
    let Some(origin) = found.value.origin() else { return String::new() };
    let priority = format!(" with priority {}", found.value.priority());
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
