//! Values and paths as people read them.

use ucl::{Defeat, Format, KeyPath, Kind, Overridden, ValueRef};

use crate::report::position;
use crate::{Result, terminal};

pub fn is_container(value: ValueRef<'_>) -> bool {
    matches!(value.kind(), Kind::Object | Kind::Array)
}

/// A scalar without quotes. A time is its seconds.
pub fn bare(value: ValueRef<'_>) -> Vec<u8> {
    match (value.kind(), value.as_f64(), value.as_bytes()) {
        (Kind::Float | Kind::Time, Some(number), _) => format!("{number:?}").to_lowercase().into(),
        (_, _, Some(text)) => text.into(),
        _ => format!("{value:?}").into(),
    }
}

/// The value as UCL, made harmless. A container may take several lines.
pub fn value(value: ValueRef<'_>) -> Result<String> {
    let bare = || terminal::line(bare(value));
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

/// A scalar or an empty container, on one line.
pub fn leaf(leaf: ValueRef<'_>) -> Result<String> {
    if leaf.kind() == Kind::Array { Ok("[]".into()) } else { value(leaf) }
}

/// The path as a command takes it, made harmless.
pub fn path(path: &KeyPath) -> String {
    if path.is_empty() { ".".into() } else { terminal::line(path.to_string()) }
}

/// Why a value at the path that was `asked` for does not count.
pub fn reason(
    asked: &KeyPath,
    Overridden { loser, winner, why, path, .. }: Overridden<'_>,
) -> String {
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
    if path == *asked {
        format!("lost to {winner_at}: {why}")
    } else {
        format!("lost with all of `{path}` to {winner_at}: {why}")
    }
}
