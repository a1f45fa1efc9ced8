//! Text that is no UCL at all: prose, templates, HTML and merge conflicts.

use std::ops::Range;

use crate::api::{KNOWN_TEMPLATES, UNKNOWN_TEMPLATE};
use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, is_like_entry, is_literal};
use crate::hints::MACROS;
use crate::parse::encoding::resembles_utf16;
use crate::parse::template;
use crate::syntax::{Node, Part};

/// How many lines decide what a file is.
const SAMPLE: usize = 40;

/// A file that is something else from its start.
pub fn whole_text(text: Text<'_>) -> Option<Finding> {
    let first = text.line(text.trimmed(0..text.bytes.len()).start);
    let line = text.get(first.clone()).to_ascii_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
    let fails = !text.tree.errors().is_empty();
    let status = line.split([':', ' ']).next().and_then(|word| word.parse::<u16>().ok());
    let is_status = status.is_some_and(|it| (400..600).contains(&it))
        && first == text.trimmed(0..text.bytes.len());
    let (what, hint) = if is_status
        && ["not found", "forbidden", "error", "bad gateway"].iter().any(|it| line.contains(it))
    {
        ("a web server's error", "did a download save it in the file's place?")
    } else if !fails {
        return is_prose_throughout(text)
            .then(|| all_of(text, first, "plain text", "a comment needs a `#` on each line"));
    } else if starts(&["<?xml"]) {
        ("XML", "is it the right file?")
    } else if starts(&["<!doctype", "<html", "<head", "<body", "<h1", "<title", "<div", "<meta"]) {
        ("an HTML page", "did a download save a web page or an error in its place?")
    } else if starts(&["#!/", "#! /", "<?php"]) {
        ("a script", "is it the right file?")
    } else if starts(&["diff -", "--- a/", "index: "]) {
        ("a patch", "apply it to the file, with `patch`")
    } else if starts(&["-----begin"]) {
        ("a key or a certificate", "is it the right file?")
    } else if text.bytes.contains(&0)
        && str::from_utf8(text.bytes).is_err()
        && !resembles_utf16(text.bytes)
    {
        ("binary data", "is it compressed, or the wrong file?")
    } else if let Some(item) = first_of_list(text) {
        let hint = "a profile's `ignore` passes over such maps";
        return Some(all_of(text, item, "a list with an item on each line", hint));
    } else if is_prose_throughout(text) {
        ("plain text", "a comment needs a `#` on each line")
    } else {
        return None;
    };
    Some(all_of(text, first, what, hint))
}

fn all_of(text: Text<'_>, first_line: Range<usize>, what: &str, hint: &str) -> Finding {
    let finding =
        Finding::warning("not-ucl", first_line, format!("this file is {what}, not UCL")).hint(hint);
    Finding { is_error: !text.tree.errors().is_empty(), ..finding.hide(0..text.bytes.len()) }
}

/// How many words `line` has, if it has nothing else.
fn words(line: &str) -> Option<usize> {
    let is_word = |word: &str| {
        let word = word.trim_matches(|it: char| "().,:!?\"'`".contains(it));
        word.chars().all(|it| it.is_alphanumeric() || "'’-/.".contains(it))
    };
    let all = line.split_whitespace();
    let is_entry = is_like_entry(line) || all.clone().next()?.contains(['/', '.', '"']);
    (all.clone().all(is_word) && line.starts_with(char::is_alphabetic) && !is_entry)
        .then(|| all.count())
}

/// The first item, if the lines are names, addresses or patterns, as in rspamd's maps. Each may
/// have a value.
fn first_of_list(text: Text<'_>) -> Option<Range<usize>> {
    let is_item = |line: Range<usize>| {
        let line = text.get(line);
        let name = line.split_whitespace().next().unwrap_or_default();
        let is_ucl = is_like_entry(line) || line.ends_with(['{', '}', '[', ';', ',']);
        name.contains(['.', '/', '@']) && !is_ucl && !MACROS.iter().any(|it| name.starts_with(it))
    };
    let items = || text.filled_lines().filter(|line| text.bytes[line.start] != b'#');
    items().next().filter(|_| text.tree.errors().len() > 1 && items().take(SAMPLE).all(is_item))
}

fn is_prose_throughout(text: Text<'_>) -> bool {
    let start = text.get(0..text.bytes.len().min(4096));
    let lines = start
        .lines()
        .map(str::trim)
        .filter(|line| line.contains(char::is_alphabetic) && !line.starts_with('#'));
    let lines: Vec<_> = lines.take(SAMPLE).collect();
    let prose = lines.iter().filter(|line| words(line).is_some_and(|count| count > 3)).count();
    let has_syntax = lines
        .iter()
        .any(|line| line.ends_with(['{', ';']) || line.contains("<<") || line.contains(" = "));
    prose > 1
        && 2 * prose >= lines.len()
        && !has_syntax
        && !start.trim_start().starts_with(['[', '{'])
}

fn lost_hash(line: Range<usize>) -> Finding {
    let finding = Finding::warning(
        "prose",
        line.clone(),
        "this line reads like a comment, but is taken for a key and its value",
    );
    finding
        .hint("a comment needs a `#` on each line")
        .offer_at(line.start..line.start, "# ")
        .hide(line)
}

/// A comment that has lost its `#`.
pub fn prose(text: Text<'_>, key: Node<'_>) -> Option<Finding> {
    key.next_on_line().filter(|next| next.part() == Part::Bare && key.starts_line())?;
    let line = text.line(key.span().start);
    let count = words(text.get(line.clone()))?;
    // In a file that gives its keys no sign, a value may well be a few words.
    let mut keys = key
        .tokens_after()
        .take(8)
        .chain(key.tokens_before().take(8))
        .filter(|it| it.part() == Part::Key);
    let others_have_signs = keys.any(|other| other.sign().is_some());
    let follows_comment = key.previous().is_some_and(|it| it.part() == Part::Comment);
    let is_capital = key.as_str().starts_with(char::is_uppercase)
        && !key.as_str().chars().skip(1).any(char::is_uppercase);
    let has_number = text.get(line.clone()).split_whitespace().any(is_literal);
    let is_prose = match count {
        ..=2 => is_capital && others_have_signs && follows_comment && !has_number,
        3 => is_capital || others_have_signs && follows_comment,
        _ => is_capital || others_have_signs || follows_comment,
    };
    is_prose.then(|| lost_hash(line))
}

pub fn prose_at_error(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let line = Some(text.line(fault.at)).filter(|line| line.start == fault.token.span().start)?;
    let is_rule =
        line.len() > 3 && text.bytes[line.clone()].iter().all(|byte| b"-=*_~".contains(byte));
    let is_prose = words(text.get(line.clone())).is_some_and(|count| count > 2);
    if text.get(line.clone()).starts_with("```") {
        let finding = Finding::error(line.clone(), "this is the fence of a Markdown code block")
            .hint("remove the line");
        return Some(finding.offer("").certain().hide(line));
    }
    (is_rule || is_prose).then(|| lost_hash(line))
}

/// Of a conflict, only the second side is read on.
pub fn conflict(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let start = text.line_start(fault.at);
    conflict_at(text, start)
}

pub fn conflict_in_array(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    value.text().starts_with(b"<<<<<<<").then(|| conflict_at(text, value.span().start))?
}

fn conflict_at(text: Text<'_>, start: usize) -> Option<Finding> {
    let is_marker = |start: usize, mark: u8| {
        text.bytes[start..].starts_with(&[mark; 7]) && text.bytes.get(start + 7) != Some(&mark)
    };
    let line = start..text.line_end(start);
    let finding =
        Finding::warning("not-ucl", line.clone(), "this is the marker of a merge conflict")
            .hint("keep one side of it, and remove the markers");
    if !is_marker(start, b'<') {
        return is_marker(start, b'>').then(|| finding.hide(line));
    }
    let mut later = text.lines_after(start).take_while(|line| !is_marker(line.start, b'<'));
    let middle = later.find(|line| is_marker(line.start, b'=')).unwrap_or(line);
    let end = later.find(|line| is_marker(line.start, b'>'));
    Some(end.into_iter().fold(finding.hide(start..middle.end), Finding::hide).derailing())
}

/// The first template that is an error. The others are passed over with it.
pub fn template(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    // A string that is not closed may well hold what looks like one.
    let line = Some(text.line(fault.at))
        .filter(|line| fault.at < line.end || !fault.token.text().starts_with(b"\""))?;
    let marks = [("{%", "%}"), ("{=", "=}"), ("{{", "}}"), ("<%", "%>")];
    let (start, opening, closing) = marks.into_iter().find_map(|(opening, closing)| {
        let start = line.start + text.get(line.clone()).find(opening)?;
        (start <= fault.at + 1 && text.after(start).contains(closing))
            .then_some((start, opening, closing))
    })?;
    let finding = Finding::error(
        start..start + 2,
        "this is a template, such as Jinja's, which must be expanded first",
    );
    let mut finding = finding
        .hint("check the expanded file; rspamd's own templates need its profile")
        .derailing();
    let closings = memchr::memmem::find_iter(text.bytes, closing).map(|at| at + 2);
    let mut from = start;
    for end in closings.filter(|&end| end > start) {
        let Some(at) =
            text.bytes.get(from..end).and_then(|it| memchr::memmem::find(it, opening.as_bytes()))
        else {
            continue;
        };
        let is_value =
            opening == "{=" || opening == "{{" || text.bytes[from + at..].starts_with(b"<%=");
        finding = finding.hide_under((from + at..end, if is_value { "_" } else { "" }));
        from = end;
    }
    Some(finding)
}

/// `%NAME%`, `%%NAME%%` and `@NAME@`, which a build fills in.
pub fn placeholder(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let rest = text.after(fault.at);
    let mark = ["%%", "%", "@"].into_iter().find(|mark| rest.starts_with(mark))?;
    let (name, _) = rest[mark.len()..].split_once(mark)?;
    let span = fault.at..fault.at + name.len() + 2 * mark.len();
    (name.len() > 1 && name.bytes().all(|it| it.is_ascii_uppercase() || it == b'_')).then(|| {
        Finding::error(span, "this is the placeholder of a template, which must be filled in first")
            .hint("check the finished file")
    })
}

/// For a parser that expands templates, those that it cannot.
pub fn unknown_templates(written: &[u8]) -> impl Iterator<Item = Finding> {
    let unknown = template::find(written).filter(|found| found.lookup.is_none());
    // `{% else %}` and `{% endif %}` belong to a statement that has been reported.
    let is_first = |found: &template::Template<'_>| {
        let words = written[found.span.start + 2..].trim_ascii_start();
        !words.starts_with(b"end") && !words.starts_with(b"el")
    };
    let is_all_later =
        template::find(written).all(|found| found.lookup.is_some() || !is_first(&found));
    unknown
        .filter(move |found| is_all_later || is_first(found))
        .map(|found| Finding::error(found.span, UNKNOWN_TEMPLATE).hint(KNOWN_TEMPLATES))
}

/// `port = <%= @port %>`, which loads.
pub fn template_in_value(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let has = |opening, closing| {
        value.as_str().split_once(opening).is_some_and(|it| it.1.contains(closing))
    };
    (has("<%", "%>") || has("{{ ", " }}") || has("{% ", " %}")).then(|| {
        Finding::warning(
            "not-ucl",
            value.span(),
            "this value has a template in it, which is read as plain text",
        )
        .hint("check the expanded file, or put the value in quotes if it is meant as text")
    })
}
