//! The text that goes with an entry: its separator, its line and its own comments.

use std::collections::HashSet;
use std::ops::Range;

use super::layout::{Layout, free_line_end, leading_blanks, rest_of_line};
use crate::syntax::{Node, Part, has_line_end};

/// The bytes to drop for `entries`, in order and apart.
pub fn spans<'t>(
    entries: impl Iterator<Item = Node<'t>>,
    layout: &Layout<'_>,
) -> Vec<Range<usize>> {
    let entries: Vec<_> = entries.map(with_its_names).collect();
    let going: HashSet<_> = entries.iter().map(|entry| entry.span().start).collect();
    let mut spans = Vec::new();
    for &entry in &entries {
        let own_separator = separator_of(entry);
        spans.push(lines_of(entry, layout).unwrap_or_else(|| within_line(entry)));
        spans.extend(own_separator.map(Node::span));
        // A list that had no separator at its end gets none.
        if own_separator.is_none() && entry.later_siblings().all(|it| !is_content(it)) {
            spans.extend(separator_before(entry, &going));
        }
    }
    spans.sort_by_key(|span| span.start);
    spans.dedup_by(|next, joined| {
        let touches = next.start <= joined.end;
        joined.end = if touches { joined.end.max(next.end) } else { joined.end };
        touches
    });
    spans
}

/// `worker "a" { }` cannot lose its `"a" { }` alone.
fn with_its_names(mut entry: Node<'_>) -> Node<'_> {
    while let Some(section) =
        entry.parent().filter(|it| it.is_section() && it.entries().count() == 1)
    {
        entry = section.parent().unwrap_or(section);
    }
    entry
}

fn is_content(node: Node<'_>) -> bool {
    !matches!(node.part(), Part::Separator | Part::Comment | Part::Open | Part::Close)
}

fn separator_of(entry: Node<'_>) -> Option<Node<'_>> {
    entry
        .later_siblings()
        .find(|it| it.part() != Part::Comment)
        .filter(|it| it.part() == Part::Separator)
}

/// The comma after the last entry that stays before `entry`, or a `;` that parts the two on one
/// line, with the blanks after it.
fn separator_before(entry: Node<'_>, going: &HashSet<usize>) -> Option<Range<usize>> {
    let earlier = entry.parent()?.entries().take_while(|&it| it != entry);
    let separator = separator_of(earlier.filter(|it| !going.contains(&it.span().start)).last()?)?;
    let next = rest_of_line(separator).next().filter(|it| it.part() != Part::Comment);
    let end = next.map_or(separator.span().end, |it| it.span().start);
    (separator.text() == b"," || next.is_some()).then_some(separator.span().start..end)
}

/// The lines of `entry`, if it has them to itself.
fn lines_of(entry: Node<'_>, layout: &Layout<'_>) -> Option<Range<usize>> {
    let end = free_line_end(entry).filter(|_| entry.starts_line())?;
    let line_end = match layout.text[end..] {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    };
    let first = comments_above(entry).last().copied().unwrap_or(entry);
    Some(layout.line_start(first.span().start)..end + line_end)
}

/// The comments directly above `entry` that are about it, from the nearest up.
fn comments_above(entry: Node<'_>) -> Vec<Node<'_>> {
    let is_own = |comment: &Node<'_>| {
        let mut line_ends = comment.gap_after().iter().filter(|byte| b"\r\n".contains(byte));
        let is_adjacent = matches!(
            [line_ends.next(), line_ends.next(), line_ends.next()],
            [_, None, _] | [Some(b'\r'), Some(b'\n'), None]
        );
        // Such a line is more likely a setting that is turned off than a remark.
        let is_setting = matches!(comment.text().trim_ascii_end(), [.., b';' | b'{' | b'}']);
        comment.part() == Part::Comment && comment.starts_line() && is_adjacent && !is_setting
    };
    let comments: Vec<_> = entry.tokens_before().take_while(is_own).collect();

    // What starts the file is its heading or its licence, unless it names the key.
    let starts_file = comments.last().is_some_and(|it| it.tokens_before().next().is_none());
    let key = entry.child(Part::Key).map_or(&[][..], Node::text);
    let key = key.strip_prefix(b"\"").and_then(|it| it.strip_suffix(b"\"")).unwrap_or(key);
    let names_key = |comment: &Node<'_>| {
        let mut words =
            comment.text().split(|it| !it.is_ascii_alphanumeric() && !b"_-".contains(it));
        words.any(|word| word.eq_ignore_ascii_case(key))
    };
    if starts_file && !(comments.len() == 1 && comments.iter().any(names_key)) {
        Vec::new()
    } else {
        comments
    }
}

/// The text of an entry that shares its line, with the blanks on one side.
fn within_line(entry: Node<'_>) -> Range<usize> {
    let separator = rest_of_line(entry).next().filter(|it| it.part() == Part::Separator);
    let last = separator.unwrap_or(entry);
    let (start, end) = (entry.span().start, last.span().end);
    let (before, after) = (entry.gap_before(), last.gap_after());
    match rest_of_line(last).next() {
        Some(next) if is_content(next) || next.part() == Part::Open || has_line_end(before) => {
            start..end + leading_blanks(after).len()
        }
        _ if has_line_end(before) => start..end,
        _ => start - before.len()..end,
    }
}
