//! The ways to write a change, in the manner of the text around it.

use std::ops::Range;

use ucl::{KeyPath, Kind, ValueRef};

use super::layout::Layout;
use super::literal;
use super::target::{Target, Written};
use crate::select::{Found, is_container};

/// Bytes to put in the place of others.
pub struct Splice {
    pub old: Range<usize>,
    new: Vec<u8>,
}

impl Splice {
    fn new(old: Range<usize>, new: impl Into<Vec<u8>>) -> Self {
        Self { old, new: new.into() }
    }

    pub fn apply(&self, text: &[u8]) -> Vec<u8> {
        [&text[..self.old.start], &self.new, &text[self.old.end..]].concat()
    }

    /// Where its bytes are once it is applied.
    pub fn new_span(&self) -> Range<usize> {
        self.old.start..self.old.start + self.new.len()
    }
}

/// The splices that may set `path` to `value`, the neatest first.
pub fn candidates(
    target: &Target<'_>,
    path: &KeyPath,
    value: &str,
    layout: &Layout<'_>,
) -> Vec<Splice> {
    match target {
        Target::Replace(old) => replacements(old, value, layout.text),
        Target::Add { container, depth, names } => {
            let keys: Vec<_> = path.steps().skip(*depth).map(String::from_utf8_lossy).collect();
            let keys: Vec<&str> = keys.iter().map(AsRef::as_ref).collect();
            let entries = entries(container);
            let style = Style::of(container, &entries, layout);
            let entry = Entry { keys: &keys, names: *names, value, style, layout };
            entry.insertions(container, entries.last())
        }
    }
}

fn replacements(old: &Written<'_>, value: &str, text: &[u8]) -> Vec<Splice> {
    let is_assigned =
        |key: &Range<usize>| text[key.end..old.span.start].iter().any(|b| b"=:".contains(b));
    let is_bare = old.key.as_ref().is_some_and(|key| !is_assigned(key));
    // Without `=`, libucl takes a brace in a string for the start of a section.
    let wants_sign = is_container(old.found.value) || value.contains(['{', '[']);
    let sign = if is_bare && wants_sign && !value.starts_with(['{', '[']) { "= " } else { "" };

    let mut splices = Vec::new();
    if old.span.is_empty() {
        // The key ends the file, and has no value.
        let end = text[..old.span.start].trim_ascii_end().len();
        splices.push(Splice::new(end..end, format!(" {sign}{value}")));
    }
    // A container needs nothing after it, but a scalar in its place may.
    splices
        .extend(["", ";"].map(|end| Splice::new(old.span.clone(), format!("{sign}{value}{end}"))));
    splices
}

/// The values that are written in `container`, whether or not they count, in their order.
fn entries<'a>(container: &Written<'a>) -> Vec<Written<'a>> {
    let value = container.found.value;
    let mut pending: Vec<_> =
        value.members().map(|(_, first)| first).chain(value.elements()).collect();
    let mut entries = Vec::new();
    while let Some(first) = pending.pop() {
        for value in first.values() {
            let overrode = value.origin().into_iter().flat_map(ucl::Origin::overrode);
            pending.extend(overrode.map(|(loser, _)| loser));
            let is_element = is_array(container.found.value);
            entries.extend(Written::of(Found { value, is_element, loss: None }));
        }
    }
    entries.sort_by_key(|entry| entry.span.start);
    entries
}

fn is_array(value: ValueRef<'_>) -> bool {
    value.kind() == Kind::Array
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
    fn of(container: &Written<'_>, entries: &[Written<'_>], layout: &Layout<'_>) -> Self {
        let (text, in_array) = (layout.text, is_array(container.found.value));
        let separator = |entry: &Written<'_>| layout.separator_after(entry.span.end);
        let commas = layout.is_json || in_array || entries.iter().any(|it| separator(it) == ",");
        let scalar = entries.iter().rfind(|entry| !is_container(entry.found.value));
        let key = scalar.and_then(|it| it.key.clone());
        let sign = match key.as_ref().zip(scalar).map(|(key, it)| &text[key.end..it.span.start]) {
            Some(b"=") => "=",
            Some(b":") => ":",
            Some([b':', ..]) => ": ",
            _ if layout.is_json => ": ",
            _ => " = ",
        };
        let is_quoted =
            |it: &Written<'_>| it.key.as_ref().is_some_and(|key| text[key.start] == b'"');
        let quotes_keys = layout.is_json || (!entries.is_empty() && entries.iter().all(is_quoted));
        let terminator = if commas { "" } else { scalar.map_or(";", separator) };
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
    /// It goes after the `last` entry, and so before any includes that end the container.
    fn insertions(&self, container: &Written<'_>, last: Option<&Written<'_>>) -> Vec<Splice> {
        let (layout, start) = (self.layout, container.span.start);
        let Some(last) = last else {
            return match layout.text.get(start) {
                Some(b'{' | b'[') => vec![self.first_in_braces(start + 1)],
                _ => vec![self.first_in_file()],
            };
        };
        let end = last.span.end;
        let on_own_line = layout.free_line_end(end).map(|line_end| {
            let indentation = layout.indentation_at(last.key.as_ref().unwrap_or(&last.span).start);
            // A list of commas keeps its last one, or its lack of one.
            let (before, after) = match layout.separator_after(end) {
                "" if self.style.commas => (",", ""),
                "," => ("", ","),
                _ => ("", self.terminator()),
            };
            let line =
                format!("{}{indentation}{}{after}", layout.line_end, self.text(Some(indentation)));
            Splice::new(
                end..line_end,
                [before.as_bytes(), &layout.text[end..line_end], line.as_bytes()].concat(),
            )
        });
        let separator = if self.style.commas { "," } else { ";" };
        let gap = if self.style.sign == ":" { "" } else { " " };
        let in_line = ["", separator].map(|after| {
            Splice::new(end..end, format!("{separator}{gap}{}{after}", self.text(None)))
        });
        on_own_line.into_iter().chain(in_line).collect()
    }

    fn first_in_braces(&self, inside: usize) -> Splice {
        let (layout, end) = (self.layout, self.terminator());
        if let Some(at) = layout.free_line_end(inside) {
            let indentation = [layout.indentation_at(inside), layout.indent].concat();
            let entry = self.text(Some(&indentation));
            return Splice::new(at..at, format!("{}{indentation}{entry}{end}", layout.line_end));
        }
        let gap = if self.style.commas { "" } else { " " };
        let last_gap = if layout.text[inside] == b'}' { gap } else { "" };
        Splice::new(inside..inside, format!("{gap}{}{end}{last_gap}", self.text(None)))
    }

    fn first_in_file(&self) -> Splice {
        let Layout { text, line_end, indent, .. } = *self.layout;
        let entry = match self.layout.is_json {
            true => format!("{{{line_end}{indent}{}{line_end}}}", self.text(Some(indent))),
            false => self.text(Some("")) + self.terminator(),
        };
        let before = if text.is_empty() || text.ends_with(b"\n") { "" } else { line_end };
        Splice::new(text.len()..text.len(), format!("{before}{entry}{line_end}"))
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
