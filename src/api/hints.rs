//! What may put an error right.

use super::ValueRef;
use crate::parse::{self, ErrorKind, Limit, Syntax};
use crate::schema::{Problem, Violation};
use crate::tree::{Kind, NodeRef, Owned};

/// These bound the work for one hint, whatever the schema and the data.
const MOST_CANDIDATES: usize = 256;
const LONGEST_WORD: usize = 48;
const MOST_LISTED: usize = 8;

pub fn for_parser(error: &parse::Error) -> Option<String> {
    let hint = match error.kind() {
        ErrorKind::Syntax(syntax) => for_syntax(*syntax, error.location()?.byte)?,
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

pub fn for_violation(violation: &Violation<'_>) -> Option<String> {
    match violation.problem {
        Problem::NotInEnum { choices } => {
            let words = choices.iter().filter_map(|choice| choice.get().as_bytes());
            let misspelt = violation.node.as_bytes().and_then(|word| suggest(word, words));
            misspelt.or_else(|| list(choices))
        }
        Problem::ForbiddenProperty { member, declared } => {
            suggest(member.key()?, declared?.children().filter_map(NodeRef::key))
        }
        Problem::WrongType {
            found: Kind::Int | Kind::Float | Kind::Boolean | Kind::Time,
            expected: Kind::String,
        } => Some("put it in quotes to make it a string".into()),
        _ => None,
    }
}

/// Names the candidate that is nearest to `word`, if a slip of the hand could explain the gap.
fn suggest<'a>(word: &[u8], candidates: impl Iterator<Item = &'a [u8]>) -> Option<String> {
    let allowed = (word.len() / 3).clamp(1, 3);
    let (_, nearest) = (candidates.take(MOST_CANDIDATES))
        .filter(|known| known.len() <= LONGEST_WORD && known.len().abs_diff(word.len()) <= allowed)
        .map(|known| (distance(word, known), known))
        .filter(|&(distance, _)| distance <= allowed && distance < word.len())
        .min_by_key(|&(distance, _)| distance)?;
    Some(format!("did you mean `{}`?", String::from_utf8_lossy(nearest)))
}

/// How many bytes must be added, dropped, changed or swapped with the next, case aside.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let mut rows = vec![Vec::from_iter(0..=b.len())];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let changed = rows[i - 1][j - 1] + usize::from(!same(i, j));
            let mut least = changed.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                least = least.min(rows[i - 2][j - 2] + 1);
            }
            row.push(least);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// Names all the choices, if they are few and short.
fn list(choices: &[Owned]) -> Option<String> {
    let show = |choice: &Owned| {
        let node = choice.get();
        let is_short = !node.kind().is_container()
            && node.as_bytes().is_none_or(|text| text.len() <= LONGEST_WORD);
        is_short.then(|| format!("{:?}", ValueRef { node, origins: None }))
    };
    let few = (1..=MOST_LISTED).contains(&choices.len()).then_some(choices)?;
    Some(format!(
        "the choices are {}",
        few.iter().map(show).collect::<Option<Vec<_>>>()?.join(", ")
    ))
}
