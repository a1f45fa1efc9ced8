//! Symbols, folds and colours, which need only the syntax tree.

use serde_json::{Value, json};
use ucl::{Kind, Literal, SyntaxNode, SyntaxPart};

use super::cursor::key_of;
use super::workspace::File;
use crate::terminal;

pub const TOKEN_TYPES: [&str; 8] =
    ["property", "string", "number", "keyword", "comment", "macro", "parameter", "operator"];

/// Symbols nest no deeper than the JSON that editors read.
const MOST_LEVELS: usize = 32;

pub fn symbols(file: &File<'_>, _: &Value) -> Option<Value> {
    Some(file.tree.top().map(|top| symbols_in(file, top, 0)).unwrap_or_default().into())
}

fn symbols_in(file: &File<'_>, container: SyntaxNode<'_>, level: usize) -> Vec<Value> {
    let entries =
        container.children().filter(|it| it.part() == SyntaxPart::Member || it.part().is_value());
    let symbols =
        entries.enumerate().filter(|_| level < MOST_LEVELS).filter_map(|(index, entry)| {
            let value =
                if entry.part() == SyntaxPart::Member { entry.value() } else { Some(entry) };
            let kind = match value.map(|it| (it.part(), kind_of(it))) {
                Some((SyntaxPart::Object, _)) => 19,
                Some((SyntaxPart::Array, _)) => 18,
                _ if entry.part() != SyntaxPart::Member => return None,
                Some((_, Kind::Int | Kind::Float | Kind::Time)) => 16,
                Some((_, Kind::Boolean)) => 17,
                Some((_, Kind::Null)) | None => 21,
                _ => 15,
            };
            let name = key_of(entry).map_or_else(|| index.to_string(), terminal::line);
            Some(json!({
                "name": if name.trim().is_empty() { "\"\"" } else { &name },
                "kind": kind,
                "range": file.lines.range(entry.span()),
                "selectionRange": file.lines.range(entry.children().next().unwrap_or(entry).span()),
                "children": value.map(|it| symbols_in(file, it, level + 1)).unwrap_or_default(),
            }))
        });
    symbols.collect()
}

fn kind_of(value: SyntaxNode<'_>) -> Kind {
    match str::from_utf8(value.text()) {
        Ok(text) if value.part() == SyntaxPart::Bare => Literal::typed(text).kind(),
        _ => Kind::String,
    }
}

pub fn folds(file: &File<'_>, _: &Value) -> Option<Value> {
    let mut folds: Vec<(usize, usize, bool)> = Vec::new();
    for node in file.tree.nodes() {
        let (first, last) =
            (file.lines.line_of(node.span().start), file.lines.line_of(node.span().end));
        let starts_line = || {
            file.text[file.lines.span_of(first).start..node.span().start]
                .bytes()
                .all(|it| it <= b' ')
        };
        match (node.part(), folds.last_mut()) {
            (SyntaxPart::Comment, _) if !starts_line() => {}
            (SyntaxPart::Comment, Some((_, end, true))) if *end + 1 == first => *end = last,
            (SyntaxPart::Comment, _) => folds.push((first, last, true)),
            (SyntaxPart::Heredoc | SyntaxPart::Quoted, _) => folds.push((first, last, false)),
            (SyntaxPart::Open, _) => {
                // The line of the closing mark stays in sight.
                let container = node.parent()?;
                let is_closed = container.child(SyntaxPart::Close).is_some();
                folds.push((
                    first,
                    file.lines.line_of(container.span().end).saturating_sub(is_closed.into()),
                    false,
                ));
            }
            _ => {}
        }
    }
    let fold = |(first, last, is_comment)| {
        let kind = if is_comment { "comment" } else { "region" };
        json!({ "startLine": first, "endLine": last, "kind": kind })
    };
    Some(folds.into_iter().filter(|(first, last, _)| first < last).map(fold).collect())
}

pub fn tokens(file: &File<'_>, _: &Value) -> Option<Value> {
    let (lines, mut data, mut last) = (&file.lines, Vec::new(), (0, 0));
    for (token, sort) in file.tree.nodes().filter_map(|it| Some((it.span(), token_type(it)?))) {
        // Not every editor takes a token of several lines.
        for line in lines.line_of(token.start)..=lines.line_of(token.end) {
            let span = lines.span_of(line);
            let (start, end) = (token.start.max(span.start), token.end.min(span.end));
            if start < end {
                let column = lines.column_of(start);
                let step = if line == last.0 { column - last.1 } else { column };
                data.extend([line - last.0, step, lines.column_of(end) - column, sort, 0]);
                last = (line, column);
            }
        }
    }
    Some(json!({ "data": data }))
}

fn token_type(token: SyntaxNode<'_>) -> Option<usize> {
    let name = match token.part() {
        SyntaxPart::Key => "property",
        SyntaxPart::Quoted | SyntaxPart::Heredoc | SyntaxPart::MacroValue => "string",
        SyntaxPart::Bare => match kind_of(token) {
            Kind::Int | Kind::Float | Kind::Time => "number",
            Kind::Boolean | Kind::Null => "keyword",
            _ => "string",
        },
        SyntaxPart::Comment | SyntaxPart::Ignored => "comment",
        SyntaxPart::MacroName => "macro",
        SyntaxPart::MacroArguments => "parameter",
        SyntaxPart::Sign => "operator",
        _ => return None,
    };
    TOKEN_TYPES.iter().position(|it| *it == name)
}
