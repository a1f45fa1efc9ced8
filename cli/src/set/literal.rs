//! From what the user typed to text that means one value, and nothing more.

use ucl::{Document, Format, Kind, Parser, Value, ValueRef};

use super::layout::{self, Layout};
use crate::Result;
use crate::args::Set;
use crate::report::Diagnostic;

/// A value is read as that of this key, since few may stand alone.
const ENTRY: &str = "value = ";

pub struct Literal {
    pub text: String,
    /// What the file must give for it.
    pub value: Value,
}

impl Literal {
    pub fn new(args: &Set, layout: &Layout<'_>, parser: &Parser) -> Result<Self> {
        let typed = args.value.as_str();
        let Some(value) = whole_value(typed).filter(|_| !args.string) else {
            return Ok(Self { text: string(typed, layout.is_json), value: typed.into() });
        };
        let text = if layout.is_json && !layout::is_json(typed) {
            let json = value.view().emit(Format::CompactJson);
            let json = json.map_err(|error| Diagnostic::from(error).hint("the file is JSON"))?;
            String::from_utf8_lossy(&json).into()
        } else {
            typed.replace("\r\n", "\n").replace('\n', layout.line_end)
        };
        // With the file's own parser, for the sake of its variables.
        let entry = parser.parse_as_file(format!("{ENTRY}{text}\n"), &args.file)?;
        Ok(Self { value: only_value(&entry).map_or(value, ValueRef::to_value), text })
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

/// `text` in quotes, such that no program's variables are found in it.
fn string(text: &str, is_json: bool) -> String {
    let starts_name = |it: char| it.is_alphabetic() || it == '_' || it == '{';
    if !text.split('$').skip(1).any(|after| after.starts_with(starts_name)) {
        double_quoted(text)
    } else if is_json || text.contains(|it: char| it.is_control() || it == '\'' || it == '\\') {
        double_quoted(text).replace('$', "\\u0024")
    } else {
        format!("'{text}'")
    }
}

pub fn double_quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// `key`, bare if it may be.
pub fn key(key: &str, always_quoted: bool) -> String {
    let is_bare = key.starts_with(|it: char| it.is_ascii_alphanumeric() || it == '_')
        && key.chars().all(|it| it.is_ascii_alphanumeric() || "_-".contains(it));
    if is_bare && !always_quoted { key.into() } else { double_quoted(key) }
}
