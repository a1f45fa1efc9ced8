//! From a value, or what a person typed, to text that means one value and nothing more.

use std::fmt::Write;

use super::layout::Layout;
use crate::{Document, Error, ErrorKind, Format, Kind, Parser, SyntaxTree, Value, ValueRef};

/// A value is read as that of this key, since few may stand alone.
const ENTRY: &str = "value = ";

/// A value for an [`Editor`](crate::Editor) to write. Whatever converts to a [`Value`] converts to
/// this, and a string then stays that very text, whatever it looks like.
#[derive(Clone, Debug)]
pub struct Literal {
    value: Value,
    /// The text that a person gave, if one did.
    typed: Option<String>,
    /// Whether that text is the value's own spelling, and not just the content of a string.
    is_spelt: bool,
}

/// A literal as one file writes it.
pub struct Spelling {
    pub text: String,
    /// What the file must give for it.
    pub value: Value,
}

impl Literal {
    /// What a person means by `text`. If all of it is one UCL value, such as `10min`, `[a, b]` or
    /// `"$DIR/log"` with its quotes, it is written as it is. Any other text is a string.
    pub fn typed(text: &str) -> Self {
        let whole = whole_value(text);
        let is_spelt = whole.is_some();
        Self { value: whole.unwrap_or_else(|| text.into()), typed: Some(text.into()), is_spelt }
    }

    /// The type of its value.
    pub fn kind(&self) -> Kind {
        self.value.kind()
    }

    /// The text that was typed, if a variable seems to be meant in it but will stay text.
    pub(super) fn with_lost_variable(&self) -> Option<&str> {
        self.typed.as_deref().filter(|text| !self.is_spelt && names_variable(text))
    }

    /// Its text in a file of this `layout`, which `read` parses with the file's own variables.
    pub(super) fn spell(
        &self,
        layout: &Layout<'_>,
        read: impl Fn(&[u8]) -> Result<Document, Error>,
    ) -> Result<Spelling, Error> {
        let is_json = |text: &str| SyntaxTree::parse(text.as_bytes()).is_ok_and(|it| it.is_json());
        let value = self.value.view();
        let text = match (self.typed.as_deref().filter(|_| self.is_spelt), value.as_str()) {
            (Some(typed), _) if !layout.is_json || is_json(typed) => {
                typed.replace("\r\n", "\n").replace('\n', layout.line_end)
            }
            (Some(_), _) => json(value)?,
            (None, Some(text)) => {
                return Ok(Spelling {
                    text: string(text, layout.is_json),
                    value: self.value.clone(),
                });
            }
            (None, None) if layout.is_json => json(value)?.replace('$', "\\u0024"),
            (None, None) => inline(value, 0)?,
        };
        let entry = read(format!("{ENTRY}{text}\n").as_bytes())?;
        Ok(Spelling { value: only_value(&entry).unwrap_or(value).to_value(), text })
    }
}

impl<T: Into<Value>> From<T> for Literal {
    fn from(value: T) -> Self {
        Self { value: value.into(), typed: None, is_spelt: false }
    }
}

/// The value that `typed` is, if all of it is one, and not just a string without quotes.
fn whole_value(typed: &str) -> Option<Value> {
    let parser = Parser::new().macros(false).record_origins(true);
    let entry = parser.parse(format!("{ENTRY}{typed}\n")).ok()?;
    let value = only_value(&entry)?;
    let is_whole = value.origin()?.location().span() == (ENTRY.len()..ENTRY.len() + typed.len());
    let is_bare_string = value.kind() == Kind::String && !typed.starts_with(['"', '\'']);
    (is_whole && !is_bare_string).then(|| value.to_value())
}

fn only_value(entry: &Document) -> Option<ValueRef<'_>> {
    entry.root().members().next().map(|(_, value)| value)
}

fn json(value: ValueRef<'_>) -> Result<String, Error> {
    let json = value.emit(Format::CompactJson);
    Ok(String::from_utf8_lossy(&json.map_err(|it| it.with_hint(Some("the file is JSON")))?).into())
}

/// `value` as UCL on one line.
fn inline(value: ValueRef<'_>, depth: usize) -> Result<String, Error> {
    const MOST_LEVELS: usize = 128;
    let unwritable =
        |what| Error::new(ErrorKind::Unwritable, format!("an edit cannot write {what}"));
    let text = |bytes| str::from_utf8(bytes).map_err(|_| unwritable("bytes that are not UTF-8"));
    let list =
        |items: Result<Vec<_>, Error>, between| items.map(|items: Vec<String>| items.join(between));
    Ok(match (value.kind(), value.as_f64().unwrap_or_default()) {
        _ if depth > MOST_LEVELS => return Err(unwritable("a value that is nested so deep")),
        (Kind::Object, _) if value.is_empty() => "{}".into(),
        (Kind::Object, _) => {
            let values =
                value.members().flat_map(|(name, it)| it.values().map(move |it| (name, it)));
            let members = values.map(|(name, it)| {
                Ok(format!("{} = {};", key(text(name)?, false), inline(it, depth + 1)?))
            });
            format!("{{ {} }}", list(members.collect(), " ")?)
        }
        (Kind::Array, _) => {
            format!("[{}]", list(value.elements().map(|it| inline(it, depth + 1)).collect(), ", ")?)
        }
        (Kind::String, _) => string(text(value.as_bytes().unwrap_or_default())?, false),
        (Kind::Float, f64::NEG_INFINITY) => return Err(unwritable("minus infinity")),
        (Kind::Float, number) => format!("{number:?}").to_lowercase(),
        (Kind::Time, seconds) => format!("{}s", format!("{seconds:?}").trim_end_matches(".0")),
        _ => value.to_string(),
    })
}

fn names_variable(text: &str) -> bool {
    let starts_name = |it: char| it.is_alphabetic() || it == '_' || it == '{';
    text.split('$').skip(1).any(|after| after.starts_with(starts_name))
}

/// `text` in quotes, such that no program's variables are found in it.
fn string(text: &str, is_json: bool) -> String {
    if !names_variable(text) {
        double_quoted(text)
    } else if is_json || text.contains(|it: char| it.is_control() || it == '\'' || it == '\\') {
        double_quoted(text).replace('$', "\\u0024")
    } else {
        format!("'{text}'")
    }
}

pub fn double_quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match "\"\\\n\r\t\x08\x0c".find(character) {
            Some(at) => quoted.extend(["\\", &"\"\\nrtbf"[at..=at]]),
            None if character < ' ' => drop(write!(quoted, "\\u{:04x}", u32::from(character))),
            None => quoted.push(character),
        }
    }
    quoted + "\""
}

/// `key`, bare if it may be.
pub fn key(key: &str, always_quoted: bool) -> String {
    let is_bare = key.starts_with(|it: char| it.is_ascii_alphanumeric() || it == '_')
        && key.chars().all(|it| it.is_ascii_alphanumeric() || "_-".contains(it));
    if is_bare && !always_quoted { key.into() } else { double_quoted(key) }
}
