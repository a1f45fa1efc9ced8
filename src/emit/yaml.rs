//! YAML in block style. A string stands bare only where no version of YAML could take it for
//! anything else.

use super::{EmitError, MAX_INDENT, write_int};
use crate::sys::{Buffer, TryPush};
use crate::tree::{Children, NodeRef, View};

/// A key that is written in more bytes than this needs `?`.
const LONGEST_SIMPLE_KEY: usize = 1000;

enum Entries<'a> {
    Children(Children<'a>),
    /// The values of a repeated key, which make a list.
    Repeats(Option<NodeRef<'a>>),
}

impl<'a> Entries<'a> {
    fn of(value: NodeRef<'a>) -> Option<Self> {
        value.children().next().map(|_| Self::Children(value.children()))
    }

    fn next(&mut self) -> Option<NodeRef<'a>> {
        match self {
            Self::Children(children) => children.next(),
            Self::Repeats(rest) => std::mem::replace(rest, rest.and_then(NodeRef::next)),
        }
    }
}

/// All keys and strings in `top` must be UTF-8.
pub fn to_buffer(top: NodeRef<'_>) -> Result<Buffer, EmitError> {
    let mut out = Buffer::default();
    let mut open = Vec::from_iter(Entries::of(top));
    if open.is_empty() {
        scalar_line(top, &mut out);
    }
    // The first entry of a container in a list goes on the line of its dash.
    let mut after_dash = false;
    while let Some(entries) = open.last_mut() {
        let keyed = matches!(entries, Entries::Children(Children::Members(_)));
        let Some(value) = entries.next() else {
            open.pop();
            continue;
        };
        let indent = 2 * (open.len() - 1);
        out.repeat(b' ', if after_dash { 0 } else { indent });
        if keyed {
            key(value.key().unwrap_or_default(), indent, &mut out)?;
        } else {
            out.push(b'-');
        }
        let inner = match value.next() {
            Some(_) if keyed => Some(Entries::Repeats(Some(value))),
            _ => Entries::of(value),
        };
        after_dash = !keyed && inner.is_some();
        out.push(if keyed && inner.is_some() { b'\n' } else { b' ' });
        match inner {
            Some(_) if open.len() > MAX_INDENT => return Err(EmitError::TooDeep),
            Some(inner) => open.try_push(inner)?,
            None => scalar_line(value, &mut out),
        }
    }
    Ok(out)
}

fn key(key: &[u8], indent: usize, out: &mut Buffer) -> Result<(), EmitError> {
    let mut written = Buffer::default();
    string(key, &mut written);
    if written.len() > LONGEST_SIMPLE_KEY {
        out.extend_between(b"? ", written.bytes()?, b"\n");
        out.repeat(b' ', indent);
    } else {
        out.extend(written.bytes()?);
    }
    out.push(b':');
    Ok(())
}

/// Writes a scalar or an empty container.
fn scalar_line(value: NodeRef<'_>, out: &mut Buffer) {
    match value.view() {
        View::Object(_) => out.extend(b"{}"),
        View::Array(_) => out.extend(b"[]"),
        View::Int(number) => write_int(number, out),
        View::Float(number) | View::Time(number) => out.extend(double(number).as_bytes()),
        View::String(text) => string(text, out),
        View::Boolean(true) => out.extend(b"true"),
        View::Boolean(false) => out.extend(b"false"),
        View::Null | View::Userdata => out.extend(b"null"),
    }
    out.push(b'\n');
}

/// YAML 1.1 needs a point, and a sign on any exponent.
fn double(number: f64) -> String {
    let shortest = format!("{number:?}");
    match shortest.split_once('e') {
        _ if !number.is_finite() => shortest.replace("inf", ".inf").replace("NaN", ".nan"),
        None => shortest,
        Some((digits, exponent)) => {
            let point = if digits.contains('.') { "" } else { ".0" };
            let sign = if exponent.starts_with('-') { "" } else { "+" };
            format!("{digits}{point}e{sign}{exponent}")
        }
    }
}

fn string(text: &[u8], out: &mut Buffer) {
    if is_plain(text) {
        return out.extend(text);
    }
    out.push(b'"');
    for character in String::from_utf8_lossy(text).chars() {
        match character {
            '"' | '\\' => out.extend(&[b'\\', character as u8]),
            '\n' => out.extend(b"\\n"),
            '\t' => out.extend(b"\\t"),
            '\0'..' '
            | '\x7f'..='\u{9f}'
            | '\u{2028}'
            | '\u{2029}'
            | '\u{feff}'
            | '\u{fffe}'
            | '\u{ffff}' => {
                out.extend(format!("\\u{:04X}", u32::from(character)).as_bytes());
            }
            _ => out.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    out.push(b'"');
}

fn is_plain(text: &[u8]) -> bool {
    const WORDS: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    text.first().is_some_and(|&first| first.is_ascii_alphabetic() || first == b'/')
        && text.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_-./ ".contains(byte))
        && !text.ends_with(b" ")
        && !WORDS.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(text))
}
