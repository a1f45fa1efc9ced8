//! Hints for an input that does not parse.

use super::spelling::suggest;
use crate::parse::{ErrorKind, Limit, Syntax};

pub const MACROS: [&str; 6] =
    [".include", ".try_include", ".includes", ".load", ".inherit", ".priority"];

/// `found` is the byte at which the parser stopped.
pub fn for_parser(kind: &ErrorKind, found: Option<u8>) -> Option<String> {
    if let ErrorKind::UnknownMacro(name) = kind
        && let Some(hint) =
            suggest(format!(".{name}").as_bytes(), MACROS.map(str::as_bytes).into_iter())
    {
        return Some(hint);
    }
    let hint = match kind {
        ErrorKind::Syntax(syntax) => for_syntax(*syntax, found)?,
        ErrorKind::UnclosedBraces { lines, .. } => {
            return Some(format!("nothing closes what opens on line {}", lines.first()?));
        }
        ErrorKind::UnopenedBrace(_) => "remove this `}`, or add the `{` that it closes",
        ErrorKind::UnknownMacro(_) | ErrorKind::InvalidMacroName => {
            "the built-in macros are .include, .try_include, .includes, .load, .inherit and \
             .priority; a key that starts with a dot needs double quotes"
        }
        ErrorKind::Open(path, _) if path.to_string_lossy().contains('$') => {
            "a variable that is not defined stays in the path"
        }
        ErrorKind::Open(path, _) if path.is_relative() => {
            "a relative path starts at the working folder; `$CURDIR/` starts at this file's"
        }
        ErrorKind::Open(..) | ErrorKind::NoMatch(_) => "`try = true` lets the file be absent",
        ErrorKind::Limit(Limit::Chunks, _) => "do the files include each other?",
        ErrorKind::NothingToInherit(_) => "it must be an object at the top, written earlier",
        _ => return None,
    };
    Some(hint.into())
}

fn for_syntax(syntax: Syntax, found: Option<u8>) -> Option<&'static str> {
    Some(match (syntax, found) {
        (Syntax::NewlineInString | Syntax::UnfinishedString, _) => {
            "close the string with `\"`; a line break inside one is written `\\n`"
        }
        (Syntax::ControlInString, Some(b'\r')) => "close the string with `\"`",
        (Syntax::ControlInString, _) => "write it as an escape, such as `\\t` or `\\u001b`",
        (Syntax::InvalidUnicodeEscape, _) => {
            "`\\u` takes four hexadecimal digits; a backslash itself is written `\\\\`"
        }
        (Syntax::UnfinishedSingleQuotes, _) => "close the string with `'`; `\\'` does not close it",
        (Syntax::UnfinishedHeredoc, _) => "the closing tag must stand alone, without blanks",
        (Syntax::UnfinishedComment, _) => "comments nest, so each `/*` needs its own `*/`",
        (Syntax::NumberOutOfRange, _) => "put it in quotes if it is not meant as a number",
        (Syntax::InvalidKeyStart, Some(b'\'')) => "a key takes double quotes, not single ones",
        (Syntax::InvalidKeyStart, Some(b'{' | b'[')) => "a key must come before this",
        (Syntax::InvalidKeyStart, Some(b',' | b';')) => {
            "no separator may come before the first key"
        }
        (Syntax::InvalidKeyCharacter, Some(b'{' | b'[')) => "put a blank after the key",
        (Syntax::InvalidKeyCharacter, Some(b'\n' | b'\r' | b';' | b',' | b'}'))
        | (Syntax::UnfinishedKey, _) => "a key needs a value, as in `key = true`",
        (Syntax::InvalidKeyStart | Syntax::InvalidKeyCharacter, _) => {
            "a key in double quotes may hold any character"
        }
        (Syntax::UnexpectedEquals | Syntax::UnexpectedColon, _) => {
            "a key takes one `=` or `:`; a value that starts with one needs quotes"
        }
        (Syntax::EmptyValue, _) => "write `\"\"` for an empty string, or `null` for no value",
        (Syntax::MissingDelimiter, _) => "end the value before this with `;`, `,` or a new line",
        (Syntax::MismatchedClose, _) => "`}` closes an object, and `]` an array",
        (Syntax::ArrayWithoutKey, _) => "an included file holds keys; give the array one",
        (Syntax::InvalidMacroArguments, _) => "they are UCL, as in `(try = true, priority = 1)`",
        _ => return None,
    })
}
