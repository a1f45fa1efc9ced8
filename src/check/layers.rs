//! Mistakes in how files and repeated keys are laid over each other.

use std::collections::HashMap;

use crate::inspect::{Step, children, is_container};
use crate::{Diagnostic, Format, KeyPath, Kind, Location, ValueRef};

pub fn find(root: ValueRef<'_>) -> Vec<Diagnostic> {
    let (mut found, mut pending) = (Vec::new(), vec![(root, [None; 2])]);
    while let Some((container, keys)) = pending.pop() {
        for (key, first) in container.members() {
            found.extend(repeated_section(container, keys, key, first));
            if first.values().nth(1).is_some() {
                found.extend(pasted_twice(key, first));
                found.extend(merge_repeats(key, first).or_else(|| set_both_ways(key, first)));
            }
        }
        pending.extend(children(container).filter(|(_, it)| is_container(*it)).map(
            |(step, it)| match step {
                Step::Key(key) => (it, [Some((key, it)), keys[0]]),
                Step::Index(_) => (it, [None; 2]),
            },
        ));
    }
    found
}

/// The key and the value of an object, and those of the one around it.
type Keys<'a> = [Option<(&'a [u8], ValueRef<'a>)>; 2];

fn key_of(value: ValueRef<'_>) -> Option<Location> {
    value.origin().filter(|origin| origin.inherited_at().is_none())?.key()
}

fn source(location: &Location) -> Option<usize> {
    Some(location.place()?.source)
}

fn name(key: &[u8]) -> KeyPath {
    KeyPath::from_iter([key])
}

/// `dkim { }` at the top of a file that is included inside `dkim`.
fn repeated_section(
    parent: ValueRef<'_>,
    around: Keys<'_>,
    key: &[u8],
    value: ValueRef<'_>,
) -> Option<Diagnostic> {
    let (_, section) =
        around.into_iter().flatten().find(|(it, _)| *it == key && value.kind() == Kind::Object)?;
    let (at, heading, nearest) = (key_of(value)?, key_of(section)?, key_of(parent)?);
    // The outer key counts only in a heading such as `worker "normal"`.
    let is_one_heading = source(&heading) == source(&nearest) && heading.line() == nearest.line();
    let is_at_top = source(&at) != source(&nearest) && at.included_from().is_some();
    (is_one_heading && is_at_top).then(|| {
        let key = name(key);
        let message =
            format!("this file is included inside `{key}`, so this makes another `{key}` in that");
        let mut warning = Diagnostic::warning("repeated-section", message).at(at);
        warning.related.push((heading, "it is opened here"));
        warning
            .with_hint(format!("leave out `{key} {{` and its `}}`, and keep what is between them"))
    })
}

fn pasted_twice(key: &[u8], first: ValueRef<'_>) -> Vec<Diagnostic> {
    let mut seen = HashMap::new();
    let sections = first.values().filter(|it| it.kind() == Kind::Object && !it.is_empty());
    let repeats = sections.filter_map(|section| {
        let (at, whole) = (key_of(section)?, section.emit(Format::MessagePack).ok()?);
        let earlier = seen.insert(whole, at.clone())?;
        let message = format!("the section `{}` is given twice, with the same contents", name(key));
        let mut warning = Diagnostic::warning("pasted-twice", message).at(at);
        warning.related.push((earlier, "here is the first"));
        Some(warning.with_hint("the key now has two values; remove one"))
    });
    repeats.collect()
}

fn set_both_ways(key: &[u8], first: ValueRef<'_>) -> Option<Diagnostic> {
    let setting =
        first.as_bool().filter(|_| first.values().all(|it| it.kind() == Kind::Boolean))?;
    let other = first.values().find(|it| it.as_bool() != Some(setting))?;
    let message = format!(
        "`{}` is set both ways, and a later value does not replace an earlier one",
        name(key)
    );
    let mut warning = Diagnostic::warning("set-both-ways", message).at(key_of(other)?);
    warning.related.extend(key_of(first).map(|it| (it, "here is the first")));
    Some(
        warning.with_hint(
            "the key has both values, and most programs read only the first; remove one",
        ),
    )
}

fn is_like_list(key: &[u8]) -> bool {
    const ENDS: [&str; 12] = [
        "s", "host", "server", "socket", "map", "path", "file", "ip", "addr", "domain", "url",
        "list",
    ];
    ENDS.iter().any(|end| key.to_ascii_lowercase().ends_with(end.as_bytes()))
}

/// A merged value at the priority of the one that it was meant to replace.
fn merge_repeats(key: &[u8], first: ValueRef<'_>) -> Option<Diagnostic> {
    let second = first.values().nth(1).filter(|it| !is_container(*it) && !is_container(first))?;
    let (earlier, at) = (key_of(first)?, key_of(second)?);
    let include =
        at.included_from().filter(|_| source(&at) != source(&earlier) && first != second)?;
    let arguments = include.source_text()?[include.span()].split(|&byte| byte == b')').next()?;
    // Several hosts or paths may well be meant as a list.
    let is_single =
        first.values().count() == 2 && (second.kind() != Kind::String || !is_like_list(key));
    (is_single && memchr::memmem::find(arguments, b"merge").is_some()).then(|| {
        let message = format!(
            "this does not replace `{}`, but gives it a second value, since both have the same \
             priority",
            name(key)
        );
        let mut warning = Diagnostic::warning("merge-repeats", message).at(at);
        warning.related.push((earlier, "here is the first"));
        warning.with_hint(format!("include this file with `priority = {}`", first.priority() + 1))
    })
}
