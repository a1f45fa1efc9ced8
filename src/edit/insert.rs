//! Writing a value, in the manner of the text around it.

use super::layout::{Layout, free_line_end, needs_separator, separator_after};
use super::target::{Room, Written};
use super::{Splice, literal};
use crate::syntax::{Node, Part};

/// Puts `value` in the place of `old`.
pub fn replace(old: &Written<'_, '_>, value: &str) -> Option<Splice> {
    let entry = old.entry?;
    let is_member = entry.part() == Part::Member;
    let was_container = old.value().is_some_and(|it| !it.part().is_scalar());
    let is_scalar = !value.starts_with(['{', '[']);
    // Without `=`, libucl takes a brace in a string for the start of a section.
    let wants_sign = is_scalar && (was_container || value.contains(['{', '[']));
    let sign = if wants_sign && is_member && entry.child(Part::Sign).is_none() { "= " } else { "" };
    let Some(node) = old.value() else {
        // The key ends the file, and has no value.
        let end = entry.children().filter(|it| it.part() != Part::Comment).last()?.span().end;
        return Some(Splice::at(end, format!(" {sign}{value}")));
    };
    let separator = match is_scalar && needs_separator(node) {
        true if is_member => ";",
        true => ",",
        false => "",
    };
    Some(Splice { old: node.span(), new: format!("{sign}{value}{separator}").into() })
}

/// Adds `value` to `room`, below `keys`. In an array, the first key stands for the new element.
pub fn insert(room: &Room<'_, '_>, keys: &[&str], value: &str, layout: &Layout<'_>) -> Splice {
    let container = room.container.value();
    let entries: Vec<_> = container.into_iter().flat_map(Node::entries).collect();
    let in_array = container.is_some_and(|it| it.part() == Part::Array);
    let style = Style::of(&entries, in_array, layout);
    let entry = Entry { keys, names: room.names, value, style, layout };
    // After the last entry, it comes before any includes that end the container.
    match (room.after.or(entries.last().copied()), container.and_then(|it| it.child(Part::Open))) {
        (Some(last), _) => entry.after(last),
        (None, Some(open)) => entry.first_in_braces(open),
        (None, None) => entry.first_in_file(),
    }
}

/// How the entries of one container are written.
#[derive(Clone, Copy)]
struct Style {
    in_array: bool,
    quotes_keys: bool,
    /// Whether commas part the entries.
    commas: bool,
    /// What stands between a key and a scalar, and after the scalar.
    sign: &'static str,
    terminator: &'static str,
}

impl Style {
    fn of(entries: &[Node<'_>], in_array: bool, layout: &Layout<'_>) -> Self {
        let commas =
            layout.is_json || in_array || entries.iter().any(|&it| separator_after(it) == ",");
        let key_and_scalar = |entry: Node<'_>| {
            let value = entry.value().filter(|it| it.part().is_scalar())?;
            Some(&layout.text[entry.child(Part::Key)?.span().end..value.span().start])
        };
        let scalar = entries.iter().rev().find_map(|&it| Some((it, key_and_scalar(it)?)));
        let sign = match scalar.map(|(_, between)| between) {
            Some(b"=") => "=",
            Some(b":") => ":",
            Some([b':', ..]) => ": ",
            _ if layout.is_json => ": ",
            _ => " = ",
        };
        let is_quoted = |it: &Node<'_>| !in_array && it.text().starts_with(b"\"");
        let quotes_keys = layout.is_json || (!entries.is_empty() && entries.iter().all(is_quoted));
        let terminator =
            if commas { "" } else { scalar.map_or(";", |(it, _)| separator_after(it)) };
        Self { in_array, quotes_keys, commas, sign, terminator }
    }
}

/// A value to add, below one or more keys.
struct Entry<'a> {
    keys: &'a [&'a str],
    /// How many of the keys stand together before the first brace.
    names: usize,
    value: &'a str,
    style: Style,
    layout: &'a Layout<'a>,
}

impl Entry<'_> {
    fn after(&self, last: Node<'_>) -> Splice {
        let (layout, end) = (self.layout, last.span().end);
        let Some(line_end) = free_line_end(last) else {
            let separator = if self.style.commas { "," } else { ";" };
            let gap = if self.style.sign == ":" { "" } else { " " };
            let after = if needs_separator(last) { separator } else { "" };
            return Splice::at(end, format!("{separator}{gap}{}{after}", self.text(None)));
        };
        // A list of commas keeps its last one, or its lack of one.
        let (before, after) = match separator_after(last) {
            "" if self.style.commas => (",", ""),
            "," => ("", ","),
            _ => ("", self.terminator()),
        };
        let indentation = layout.indentation_at(last.span().start);
        let line =
            format!("{}{indentation}{}{after}", layout.line_end, self.text(Some(indentation)));
        let new = [before.as_bytes(), &layout.text[end..line_end], line.as_bytes()].concat();
        Splice { old: end..line_end, new }
    }

    fn first_in_braces(&self, open: Node<'_>) -> Splice {
        let (layout, inside, end) = (self.layout, open.span().end, self.terminator());
        if let Some(at) = free_line_end(open) {
            let indentation = [layout.indentation_at(inside), layout.indent].concat();
            let entry = self.text(Some(&indentation));
            return Splice::at(at, format!("{}{indentation}{entry}{end}", layout.line_end));
        }
        let gap = if self.style.commas { "" } else { " " };
        let last_gap = if layout.text[inside] == b'}' { gap } else { "" };
        Splice::at(inside, format!("{gap}{}{end}{last_gap}", self.text(None)))
    }

    fn first_in_file(&self) -> Splice {
        let Layout { text, line_end, indent, .. } = *self.layout;
        let entry = match self.layout.is_json {
            true => format!("{{{line_end}{indent}{}{line_end}}}", self.text(Some(indent))),
            false => self.text(Some("")) + self.terminator(),
        };
        let before = if text.is_empty() || text.ends_with(b"\n") { "" } else { line_end };
        Splice::at(text.len(), format!("{before}{entry}{line_end}"))
    }

    fn terminator(&self) -> &'static str {
        if self.keys.len() > 1 { "" } else { self.style.terminator }
    }

    /// The keys and the value: on lines from this `indentation`, or else on one line.
    fn text(&self, indentation: Option<&str>) -> String {
        let Style { in_array, quotes_keys, sign, terminator, .. } = self.style;
        let gap = |level: usize| match indentation {
            Some(outer) => {
                [self.layout.line_end, outer, &self.layout.indent.repeat(level)].concat()
            }
            None if sign == ":" => String::new(),
            None => " ".into(),
        };
        let (mut text, mut open) = (String::new(), 0);
        for (number, key) in self.keys.iter().enumerate() {
            let is_last = number + 1 == self.keys.len();
            if number > 0 || !in_array {
                text += &literal::key(key, quotes_keys || (1..self.names).contains(&number));
                let needs_sign = is_last || (sign.contains(':') && self.names == 1);
                text += if needs_sign { sign } else { " " };
            }
            if !is_last && number + 1 >= self.names {
                open += 1;
                text += &format!("{{{}", gap(open));
            }
        }
        text += self.value;
        text += if open > 0 { terminator } else { "" };
        text.extend((0..open).rev().map(|level| gap(level) + "}"));
        text
    }
}
