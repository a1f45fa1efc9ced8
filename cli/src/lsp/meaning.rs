//! Hover and definition: what a value comes to, and where that is decided.

use serde_json::{Value, json};
use ucl::{KeyPath, Kind, Location, Selection, SyntaxNode, SyntaxPart, ValueRef};

use super::cursor::{steps_to, unquoted, value_of};
use super::workspace::File;
use crate::{report, spell, terminal};

/// How many values, and how much of each, a hover shows.
const MOST_VALUES: usize = 5;
const MOST_CHARACTERS: usize = 200;

pub fn hover(file: &File<'_>, params: &Value) -> Option<Value> {
    let token = file.token_at(file.lines.offset(&params["position"])?)?;
    let value = value_of(token)?;
    let mut paragraphs = Vec::new();
    if let Some((document, path)) = file.document().zip(file.whole_path(value)) {
        let selection = Selection::new(document.root(), &path);
        let in_force = |it| {
            format!("{} = {}\n{}, set at {}", spell::path(&path), brief(it), sort(it), place(it))
        };
        paragraphs.extend(selection.values().take(MOST_VALUES).map(in_force));
        paragraphs.extend(selection.overridden().take(MOST_VALUES).map(|lost| {
            let (value, at) = (brief(lost.value), place(lost.value));
            format!(
                "overridden: {value}, set at {at}\n{}",
                terminal::line(spell::reason(&path, lost))
            )
        }));
    }
    let schemas = file.schemas_at(steps_to(value));
    paragraphs.extend(
        schemas.iter().find_map(|it| it.get("description")?.as_bytes()).map(terminal::lines),
    );
    // As plain text, nothing in a file can pass for a link or an image.
    let contents = json!({ "kind": "plaintext", "value": paragraphs.join("\n\n") });
    (!paragraphs.is_empty())
        .then(|| json!({ "contents": contents, "range": file.lines.range(token.span()) }))
}

fn brief(value: ValueRef<'_>) -> String {
    let text = match value.kind() {
        Kind::Object if !value.is_empty() => "{ ... }".into(),
        Kind::Array => terminal::line(value.to_string()),
        _ => spell::leaf(value).unwrap_or_default(),
    };
    let start: String = text.chars().take(MOST_CHARACTERS).collect();
    if start.len() < text.len() { start + "..." } else { start }
}

/// Its type and unit.
fn sort(value: ValueRef<'_>) -> String {
    let at = value.origin().map(|origin| origin.location());
    let written =
        at.as_ref().and_then(|at| Some(at.source_text()?[at.span()].to_ascii_lowercase()));
    let is_size =
        written.is_some_and(|it| [b"kb", b"mb", b"gb"].iter().any(|unit| it.ends_with(*unit)));
    match value.kind() {
        Kind::Object => {
            format!("an object with {} keys", value.len()).replace(" 1 keys", " one key")
        }
        Kind::Array => format!("an array of {}", value.len()),
        Kind::Int if is_size => "an integer: a size, in bytes".into(),
        Kind::Int => "an integer".into(),
        Kind::Float => "a float".into(),
        Kind::Time => "a time, in seconds".into(),
        Kind::String => "a string".into(),
        Kind::Boolean => "a boolean".into(),
        _ => "null".into(),
    }
}

fn place(value: ValueRef<'_>) -> String {
    let at = value.origin().map(|origin| report::position(&origin.location())).unwrap_or_default();
    format!("{at} with priority {}", value.priority())
}

pub fn definition(file: &File<'_>, params: &Value) -> Option<Value> {
    let token = file.token_at(file.lines.offset(&params["position"])?)?;
    let path = match token.parent().filter(|it| it.part() == SyntaxPart::Macro) {
        Some(call) if call.child(SyntaxPart::MacroName)?.text() != b".inherit" => {
            return included(file, call);
        }
        Some(call) => {
            let name = call.child(SyntaxPart::MacroValue)?.text().trim_ascii();
            KeyPath::from_iter([unquoted(name)])
        }
        None => file.whole_path(value_of(token)?)?,
    };
    let selection = Selection::new(file.document()?.root(), path);
    // With no value left, the winner is what took the place of a container around it.
    let winners = selection
        .overridden()
        .map(|lost| lost.winner)
        .take(usize::from(selection.values().next().is_none()));
    let origins = selection.values().chain(winners).take(MOST_VALUES).filter_map(ValueRef::origin);
    let places = origins.map(|origin| origin.key().unwrap_or_else(|| origin.location()));
    Some(places.map(|at| file.workspace.place(&at, file.uri)).collect())
}

fn included(file: &File<'_>, call: SyntaxNode<'_>) -> Option<Value> {
    let is_call = |at: &Location| at.file() == file.path && at.span().start == call.span().start;
    let includes = file.checked.report.as_ref()?.includes.iter().filter(|(_, at)| is_call(at));
    let uris = includes.map(|(path, _)| file.workspace.uri_of_path(path));
    Some(uris.map(|uri| json!({ "uri": uri, "range": file.lines.range(0..0) })).collect())
}
