//! The text of a serialized tree, whose depth is bounded and whose strings are UTF-8.
//!
//! The emitter must write libucl's bytes, in which a time is a plain number and a `$` may
//! start a variable. Here both read back as what they were.

use std::fmt::{Display, Formatter, Result, Write};
use std::iter::repeat;
use std::ops::Range;

use crate::tree::View;
use crate::{Error, Format, Kind, ValueRef};

const INDENT: usize = 4;
/// Other times need an exponent: the parser refuses a whole number beyond `i64`, and takes a very
/// long one for a string.
const PLAIN_TIMES: Range<f64> = 1e-9..1e18;

pub fn document(root: ValueRef<'_>) -> std::result::Result<String, Error> {
    Ok(match root.kind() {
        Kind::Object => Members(root, 0).to_string(),
        // A lone scalar is a document only if it is JSON.
        Kind::Float | Kind::Time => {
            String::from_utf8_lossy(&root.emit(Format::Json)?).into_owned() + "\n"
        }
        _ => format!("{}\n", Text(root, 0)),
    })
}

/// An object without its braces, and the indentation of its lines.
struct Members<'a>(ValueRef<'a>, usize);

impl Display for Members<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let &Self(object, indent) = self;
        let members = object.members();
        for (key, value) in members.flat_map(|(key, first)| repeat(key).zip(first.values())) {
            write!(f, "{:indent$}", "")?;
            write_key(key, f)?;
            match value.kind() {
                Kind::Object => writeln!(f, " {}", Text(value, indent))?,
                _ => writeln!(f, " = {};", Text(value, indent))?,
            }
        }
        Ok(())
    }
}

/// A value, and the indentation of the line on which it starts.
struct Text<'a>(ValueRef<'a>, usize);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let &Self(value, indent) = self;
        match value.node.view() {
            View::Object(members) if members.count() == 0 => f.write_str("{}"),
            View::Object(_) => write!(f, "{{\n{}{:indent$}}}", Members(value, indent + INDENT), ""),
            View::Array(_) => write_array(value, indent, f),
            View::Int(number) => write!(f, "{number}"),
            View::Float(number) if number.is_nan() => f.write_str("nan"),
            View::Float(number) => write!(f, "{number:?}"),
            View::String(text) => write_string(text, f),
            View::Boolean(truth) => write!(f, "{truth}"),
            View::Time(seconds) if seconds == 0.0 || PLAIN_TIMES.contains(&seconds.abs()) => {
                write!(f, "{seconds}s")
            }
            View::Time(seconds) => write!(f, "{seconds:e}s"),
            View::Null | View::Userdata => f.write_str("null"),
        }
    }
}

/// Scalars share a line, and containers each have their own.
fn write_array(array: ValueRef<'_>, indent: usize, f: &mut Formatter<'_>) -> Result {
    f.write_char('[')?;
    if array.elements().any(|element| element.node.kind().is_container()) {
        let inner = indent + INDENT;
        for element in array.elements() {
            write!(f, "\n{:inner$}{},", "", Text(element, inner))?;
        }
        write!(f, "\n{:indent$}", "")?;
    } else {
        for (index, element) in array.elements().enumerate() {
            write!(f, "{}{}", if index > 0 { ", " } else { "" }, Text(element, indent))?;
        }
    }
    f.write_char(']')
}

fn write_key(key: &[u8], f: &mut Formatter<'_>) -> Result {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-".contains(byte);
    if key.first().is_some_and(u8::is_ascii_alphabetic) && key.iter().all(is_word) {
        return f.write_str(&String::from_utf8_lossy(key));
    }
    write_string(key, f)
}

fn write_string(text: &[u8], f: &mut Formatter<'_>) -> Result {
    f.write_char('"')?;
    for character in String::from_utf8_lossy(text).chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}")?,
            '\n' => f.write_str("\\n")?,
            '\t' => f.write_str("\\t")?,
            // The parser looks for variables only in a string that has a plain `$`.
            _ if character == '$' || character.is_control() => {
                write!(f, "\\u{:04x}", u32::from(character))?
            }
            _ => f.write_char(character)?,
        }
    }
    f.write_char('"')
}
