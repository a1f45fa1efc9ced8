//! Real YAML, version 1.2 with its core schema and merge keys, as a tree.

use std::collections::HashMap;
use std::path::Path;

use saphyr_parser::{Event, Marker, Parser, ScalarStyle, Tag};
use ucl::{Diagnostic, Kind, Value};

use crate::Failure;

/// As for UCL.
const MOST_LEVELS: usize = 1024;
/// About what a value takes in memory, beside its text.
const NODE_BYTES: usize = 64;
/// Anchors and aliases may copy so many bytes, and so many more for each byte of the input.
const FREE_COPIES: usize = 16 << 20;
const COPIES_PER_BYTE: usize = 100;

type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub fn parse(bytes: &[u8], path: &Path) -> crate::Result<Value> {
    let fault = |at: Option<&Marker>, message: &dyn std::fmt::Display| {
        let at = at.map(|at| format!(":{}:{}", at.line(), at.col() + 1)).unwrap_or_default();
        let mut error = Diagnostic::error(format!("{}{at}: {message}", super::name(path)));
        (error.code, error.file) = ("syntax", Some(path.into()));
        Failure::from(error)
    };
    let bytes = super::from_utf16(bytes);
    let text = str::from_utf8(&bytes).map_err(|_| fault(None, &"YAML must be UTF-8 or UTF-16"))?;
    // The scanner would take it for the end, and drop the rest without a word.
    if text.contains('\0') {
        return Err(fault(None, &"YAML cannot hold a NUL"));
    }
    let budget = text.len().saturating_mul(COPIES_PER_BYTE).saturating_add(FREE_COPIES);
    let mut builder = Builder { budget, ..Builder::default() };
    for event in Parser::new_from_str(text.trim_start_matches('\u{feff}')) {
        let (event, span) = event.map_err(|error| fault(Some(error.marker()), &error.info()))?;
        builder.take(event).map_err(|message| fault(Some(&span.start), &message))?;
    }
    Ok(builder.top.unwrap_or_else(Value::object))
}

#[derive(Clone)]
struct Node {
    value: Value,
    /// The memory of all of it.
    weight: usize,
}

/// A container whose end is yet to come.
struct Open {
    node: Node,
    anchor: usize,
    /// The key whose value comes next.
    key: Option<Key>,
    /// What its merge keys give, which counts only where it has no value of its own.
    defaults: Vec<Value>,
}

enum Key {
    Name(String),
    Merge,
}

#[derive(Default)]
struct Builder {
    open: Vec<Open>,
    anchors: HashMap<usize, Node>,
    /// How many more bytes may be copied.
    budget: usize,
    top: Option<Value>,
}

impl Builder {
    fn take(&mut self, event: Event<'_>) -> Fallible {
        match event {
            Event::DocumentStart(_) if self.top.is_some() => {
                Err("a second document starts here, and only one can be read".into())
            }
            Event::Scalar(text, style, anchor, tag) => {
                let is_plain = style == ScalarStyle::Plain;
                self.scalar(&text, is_plain, anchor, tag.as_deref())
            }
            Event::Alias(anchor) => {
                let node =
                    self.anchors.get(&anchor).ok_or("an alias lies inside its own anchor")?;
                let copy = copy(node, &mut self.budget)?;
                self.add(copy)
            }
            Event::SequenceStart(anchor, tag) => self.start(Value::array(), anchor, tag.as_deref()),
            Event::MappingStart(anchor, tag) => self.start(Value::object(), anchor, tag.as_deref()),
            Event::SequenceEnd | Event::MappingEnd => self.end(),
            _ => Ok(()),
        }
    }

    fn scalar(&mut self, text: &str, is_plain: bool, anchor: usize, tag: Option<&Tag>) -> Fallible {
        let weight = NODE_BYTES + text.len();
        if let Some(open) = self.open.last_mut().filter(|open| open.wants_key()) {
            let merges = is_plain && tag.is_none() && text == "<<";
            open.key = Some(if merges { Key::Merge } else { Key::Name(text.into()) });
            open.node.weight += text.len();
            return self.remember(anchor, &Node { value: text.into(), weight });
        }
        let node = Node { value: resolve(text, is_plain, tag)?, weight };
        self.remember(anchor, &node)?;
        self.add(node)
    }

    fn start(&mut self, value: Value, anchor: usize, tag: Option<&Tag>) -> Fallible {
        if let Some(tag) = tag.filter(|tag| !matches!(core_type(tag), Some("map" | "seq"))) {
            return Err(unknown(tag));
        }
        if self.open.len() == MOST_LEVELS {
            return Err(format!("it is nested more than {MOST_LEVELS} levels deep").into());
        }
        let node = Node { value, weight: NODE_BYTES };
        self.open.push(Open { node, anchor, key: None, defaults: Vec::new() });
        Ok(())
    }

    fn end(&mut self) -> Fallible {
        let Some(Open { mut node, anchor, defaults, .. }) = self.open.pop() else { return Ok(()) };
        for (key, default) in defaults.iter().flat_map(|it| it.view().members()) {
            if node.value.get(key).is_none() {
                default.values().try_for_each(|it| node.value.edit().append(key, it.to_value()))?;
            }
        }
        self.remember(anchor, &node)?;
        self.add(node)
    }

    fn remember(&mut self, anchor: usize, node: &Node) -> Fallible {
        if anchor > 0 {
            self.anchors.insert(anchor, copy(node, &mut self.budget)?);
        }
        Ok(())
    }

    fn add(&mut self, Node { value, weight }: Node) -> Fallible {
        let Some(open) = self.open.last_mut() else {
            self.top = Some(value);
            return Ok(());
        };
        open.node.weight += weight;
        match open.key.take() {
            Some(Key::Name(key)) => open.node.value.edit().append(key, value)?,
            Some(Key::Merge) => {
                spend(weight, &mut self.budget)?;
                open.defaults.extend(mappings(value)?);
            }
            None if open.wants_key() => {
                open.key = Some(Key::Name(value.as_str().ok_or("a key must be text")?.into()));
            }
            None => open.node.value.edit().push(value)?,
        }
        Ok(())
    }
}

impl Open {
    fn wants_key(&self) -> bool {
        self.key.is_none() && self.node.value.kind() == Kind::Object
    }
}

fn copy(node: &Node, budget: &mut usize) -> Fallible<Node> {
    spend(node.weight, budget).map(|()| node.clone())
}

fn spend(bytes: usize, budget: &mut usize) -> Fallible {
    *budget = budget.checked_sub(bytes).ok_or("its aliases make it too large")?;
    Ok(())
}

/// What the value of a merge key names.
fn mappings(value: Value) -> Fallible<Vec<Value>> {
    let all = match value.kind() {
        Kind::Array => value.view().elements().map(|it| it.to_value()).collect(),
        _ => vec![value],
    };
    match all.iter().all(|it| it.kind() == Kind::Object) {
        true => Ok(all),
        false => Err("`<<` needs a mapping, or a list of them".into()),
    }
}

fn resolve(text: &str, is_plain: bool, tag: Option<&Tag>) -> Fallible<Value> {
    let Some(tag) = tag else { return if is_plain { plain(text) } else { Ok(text.into()) } };
    let kind = match core_type(tag) {
        Some("str") => return Ok(text.into()),
        Some("null") => Kind::Null,
        Some("bool") => Kind::Boolean,
        Some("int") => Kind::Int,
        Some("float") => Kind::Float,
        _ => return Err(unknown(tag)),
    };
    let value = plain(text)?;
    match value.as_f64() {
        _ if value.kind() == kind => Ok(value),
        Some(number) if kind == Kind::Float => Ok(number.into()),
        _ => Err(format!("`{text}` is not a !!{}", tag.suffix).into()),
    }
}

/// What a scalar without quotes or a tag means.
fn plain(text: &str) -> Fallible<Value> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (radix, digits, number) = match (text.strip_prefix("0x"), text.strip_prefix("0o")) {
        (Some(digits), _) => (16, digits, digits),
        (_, Some(digits)) => (8, digits, digits),
        _ => (10, unsigned, text),
    };
    let too_large = || format!("the number {text} is out of range");
    Ok(match text {
        "" | "~" | "null" | "Null" | "NULL" => Value::null(),
        "true" | "True" | "TRUE" => true.into(),
        "false" | "False" | "FALSE" => false.into(),
        ".nan" | ".NaN" | ".NAN" => f64::NAN.into(),
        _ if matches!(unsigned, ".inf" | ".Inf" | ".INF") => {
            if text.starts_with('-') { f64::NEG_INFINITY } else { f64::INFINITY }.into()
        }
        _ if !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix)) => {
            i64::from_str_radix(number, radix).map_err(|_| too_large())?.into()
        }
        // Rust also reads `inf` and `nan`, which are words here.
        _ if !unsigned.starts_with(|it: char| it.is_ascii_digit() || it == '.') => text.into(),
        _ => match text.parse::<f64>() {
            Ok(number) if number.is_infinite() => return Err(too_large().into()),
            Ok(number) => number.into(),
            Err(_) => text.into(),
        },
    })
}

fn core_type(tag: &Tag) -> Option<&str> {
    tag.is_yaml_core_schema().then_some(&tag.suffix)
}

fn unknown(tag: &Tag) -> Box<dyn std::error::Error> {
    let handle = if tag.is_yaml_core_schema() { "!!" } else { &tag.handle };
    format!("UCL has nothing for the tag {handle}{}", tag.suffix).into()
}
