//! Habits from YAML.

use std::ops::Range;

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, is_like_entry, split_word};
use crate::syntax::{Node, Part};

/// Where the lines end that YAML would nest under the one of `key`, if there are any.
fn block_end(text: Text<'_>, key: usize) -> Option<usize> {
    let indent = text.indent(key);
    let lines =
        text.lines_after(key).map(|line| text.trimmed(line)).filter(|line| !line.is_empty());
    let is_nested = |line: &Range<usize>| {
        let words = text.get(line.clone());
        let least = indent + usize::from(!words.starts_with("- "));
        text.indent(line.start) >= least && !words.starts_with(['}', ']'])
    };
    Some(lines.take_while(is_nested).last()?.end)
}

/// `key:`, and then indented entries or `- items`.
pub fn nesting(text: Text<'_>, key: Node<'_>) -> Option<Finding> {
    let sign = key.next_on_line().filter(|next| next.text() == b":")?;
    let first =
        sign.tokens_after().find(|it| it.part() != Part::Comment).filter(|it| it.starts_line())?;
    let line = text.after(first.span().start);
    let is_nested = is_like_entry(line) || split_word(line).is_some_and(|(_, rest)| rest == ":");
    let (code, hint) = match line.starts_with("- ") {
        true => ("yaml", "a list goes in brackets, as in `[a, b]`"),
        false if is_nested => {
            ("value-from-next-line", "put the nested entries between braces, `{ }`")
        }
        false => return None,
    };
    let end = block_end(text, key.span().start)?;
    // A brace that closes the block shows that only the opening one is missing.
    let is_closed =
        text.bytes[end..].trim_ascii_start().starts_with(b"}") && !text.tree.errors().is_empty();
    let message = "indentation nests nothing as it does in YAML, so this key takes the next line \
                   as its value";
    (!is_closed)
        .then(|| Finding::warning(code, key.span(), message).hint(hint).hide(key.span().start..end))
}

/// `key: |`, and then indented text.
pub fn block_text(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let is_mark =
        matches!(value.as_str(), "|" | "|-" | "|+" | ">" | ">-" | ">+") && value.member().is_some();
    let end = is_mark.then(|| block_end(text, value.span().start))??;
    let message = format!(
        "`{}` starts a block of text in YAML, but here it is the whole value",
        value.as_str()
    );
    let hint = "text of several lines goes between `<<EOD` and a line with `EOD` alone";
    Some(
        Finding::warning("yaml", value.span(), message)
            .hint(hint)
            .hide_value(value.span().start..end),
    )
}

/// `---`, and `- item` where a key belongs.
pub fn marker(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let line = Some(text.line(fault.at)).filter(|line| line.start == fault.at)?;
    let words = text.get(line.clone());
    if matches!(words, "---" | "...") || words.starts_with("%YAML") {
        let finding = Finding::error(line.clone(), "this line is YAML, and means nothing in UCL");
        return Some(finding.hint("remove it, or convert the file from YAML").offer("").hide(line));
    }
    let indent = words.starts_with("- ").then(|| text.indent(line.start))?;
    let is_item = |it: &Range<usize>| {
        text.get(it.clone()).starts_with("- ") || text.indent(it.start) > indent
    };
    let end = text
        .lines_after(line.start)
        .map(|it| text.trimmed(it))
        .take_while(is_item)
        .last()
        .unwrap_or(line.clone())
        .end;
    let finding = Finding::error(line.start..line.start + 1, "this is a list as YAML writes it");
    Some(finding.hint("a list goes in brackets, as in `[a, b]`").hide(line.start..end))
}

/// `key: &anchor` and `key: !!type value`.
pub fn anchor_or_tag(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let words = value.sign().filter(|sign| sign.text() == b":").map(|_| value.as_str())?;
    let (mark, what) = [("&", "an anchor"), ("!!", "a type")]
        .into_iter()
        .find(|(mark, _)| words.strip_prefix(mark).and_then(split_word).is_some())?;
    let message = format!("`{mark}` starts {what} in YAML, but here it is part of a string");
    let hint = "`.inherit` copies a section; put the value in quotes if it is meant as text";
    let end = block_end(text, value.span().start).unwrap_or(value.span().end);
    let finding = Finding::warning("yaml", value.span(), message).hint(hint);
    Some(finding.hide_value(value.span().start..end))
}
