//! What may be typed next. The text at the cursor is unfinished, so its line decides.

use std::collections::HashSet;

use serde_json::{Value, json};
use ucl::{Kind, Literal, SyntaxPart, ValueRef};

use super::cursor::{key_of, steps_to};
use super::workspace::File;

const MACROS: [&str; 6] = ["include", "try_include", "includes", "load", "inherit", "priority"];
const INCLUDE_OPTIONS: &[&str] =
    &["try", "priority", "duplicate", "glob", "prefix", "key", "target", "path", "url", "sign"];
const LOAD_OPTIONS: &[&str] = &["key", "try", "target", "priority", "multiline", "escape", "trim"];

/// The protocol's numbers for what an item is.
#[derive(Clone, Copy)]
enum Sort {
    Macro = 3,
    Variable = 6,
    Key = 10,
    Value = 20,
}

struct Item {
    label: String,
    sort: Sort,
    description: Option<String>,
}

fn items<T: Into<String>>(sort: Sort, labels: impl IntoIterator<Item = T>) -> Vec<Item> {
    labels.into_iter().map(|label| Item { label: label.into(), sort, description: None }).collect()
}

pub fn complete(file: &File<'_>, params: &Value) -> Option<Value> {
    let offset = file.lines.offset(&params["position"])?;
    if file
        .token_at(offset)
        .is_some_and(|it| it.part() == SyntaxPart::Comment && it.span().start < offset)
    {
        return None;
    }
    let line = &file.text[file.lines.span_of(file.lines.line_of(offset)).start..offset];
    let before = line.trim_end_matches(|it: char| it.is_alphanumeric() || "_-".contains(it));
    let entry = before.rsplit(['{', '}', ';', ',']).next()?.trim_start();
    let call = line.rsplit_once('(').filter(|(_, arguments)| !arguments.contains(')'));
    let call = call
        .and_then(|(name, _)| name.trim_end().rsplit_once('.'))
        .filter(|(_, name)| MACROS.contains(name));

    let found = if before.ends_with('$') || before.ends_with("${") {
        let names = file.context.variable_names.iter().map(|name| String::from_utf8_lossy(name));
        items(Sort::Variable, names.chain(["CURDIR".into(), "FILENAME".into()]))
    } else if let Some((_, name)) = call {
        options(name, before.rsplit(['(', ',', ';']).next()?)
    } else if entry == "." {
        items(
            Sort::Macro,
            MACROS.into_iter().chain(file.context.profile.macros.iter().map(String::as_str)),
        )
    } else {
        from_schema(file, offset, entry)?
    };

    let (range, mut seen) =
        (file.lines.range(offset - (line.len() - before.len())..offset), HashSet::new());
    let unique = found.into_iter().filter(|item| seen.insert(item.label.clone()));
    Some(Value::from_iter(unique.map(|Item { label, sort, description }| {
        json!({
            "label": label,
            "kind": sort as u8,
            "documentation": description.unwrap_or_default(),
            "textEdit": { "range": range, "newText": label },
        })
    })))
}

/// The options of a macro, or the values of the one that `argument` names.
fn options(name: &str, argument: &str) -> Vec<Item> {
    let (sort, labels): (_, &[&str]) =
        match (name, argument.split_once(['=', ':']).map(|it| it.0.trim())) {
            ("load", None) => (Sort::Key, LOAD_OPTIONS),
            ("inherit", None) => (Sort::Key, &["replace"]),
            ("priority", None) => (Sort::Key, &["priority"]),
            (_, None) => (Sort::Key, INCLUDE_OPTIONS),
            (_, Some("duplicate")) => (Sort::Value, &["append", "merge", "rewrite", "error"]),
            ("load", Some("target")) => (Sort::Value, &["string", "int"]),
            (_, Some("target")) => (Sort::Value, &["object", "array"]),
            (_, Some("priority" | "key" | "path")) => (Sort::Value, &[]),
            _ => (Sort::Value, &["true", "false"]),
        };
    items(sort, labels.iter().copied())
}

/// Keys, or else values if `entry` has a key already or is in an array.
fn from_schema(file: &File<'_>, offset: usize, entry: &str) -> Option<Vec<Item>> {
    let container = file.container_at(offset);
    let mut steps = container.map(steps_to).unwrap_or_default();
    let key = entry.split(['=', ':', ' ', '\t']).next()?.trim_matches('"');
    let step = match container {
        Some(array) if array.part() == SyntaxPart::Array => "0",
        _ if !key.is_empty() => key,
        _ => {
            let members = container.into_iter().flat_map(|it| it.children());
            let others = members.filter(|it| !(it.span().start..=it.span().end).contains(&offset));
            let present: HashSet<_> = others.filter_map(key_of).collect();
            let declared = file.schemas_at(steps).into_iter().filter_map(|it| it.get("properties"));
            let absent =
                declared.flat_map(ValueRef::members).filter(|(key, _)| !present.contains(key));
            return Some(Vec::from_iter(absent.map(|(key, schema)| Item {
                label: spelt(&String::from_utf8_lossy(key), entry),
                sort: Sort::Key,
                description: schema.get("description").and_then(ValueRef::as_str).map(Into::into),
            })));
        }
    };
    steps.push(step.into());
    let choices = file.schemas_at(steps).into_iter().flat_map(|schema| {
        let is_switch = schema.get("type").and_then(ValueRef::as_str) == Some("boolean");
        let listed = schema.get("enum").into_iter().flat_map(ValueRef::elements);
        let spell = |it: ValueRef<'_>| {
            it.as_str().map_or_else(|| it.to_string(), |text| spelt(text, entry))
        };
        listed
            .map(spell)
            .chain(["true", "false"].into_iter().filter(move |_| is_switch).map(Into::into))
    });
    Some(items(Sort::Value, choices))
}

/// `text` as it is to be typed after `entry`, such that it stays that string.
fn spelt(text: &str, entry: &str) -> String {
    let quoted = Value::from(text).to_string();
    let is_word = text.starts_with(char::is_alphabetic)
        && text.chars().all(|it| it.is_alphanumeric() || "_-".contains(it));
    let is_string = || Literal::typed(text).kind() == Kind::String;
    match entry.ends_with('"') {
        true => quoted[1..quoted.len() - 1].into(),
        false if is_word && is_string() => text.into(),
        false => quoted,
    }
}
