//! Habits from JavaScript, Perl, the shell and INI files.

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, split_word};
use crate::parse::Syntax;
use crate::syntax::{Node, Part};

/// `key += value` and `key => value`.
pub fn operator(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let start = match value.previous().filter(|_| !value.starts_line())? {
        sign if sign.text() == b"=" && value.gap_before().is_empty() => sign.span().start,
        key if key.part() == Part::Key => value.span().start,
        _ => return None,
    };
    let finding = foreign_sign(text, start)?;
    Some(finding.hide_under(text.rest_of_entry(value)))
}

fn foreign_sign(text: Text<'_>, start: usize) -> Option<Finding> {
    let signs = ["+=", "-=", ".=", "?=", "|=", "=>", "->", ":=", "=="];
    let rest = text.after(start);
    let sign = signs.into_iter().find(|sign| rest.starts_with(sign))?;
    // `min=>5` compares.
    if sign == "=>" && !rest[2..].starts_with([' ', '"', '\'', '{', '[']) {
        return None;
    }
    let finding =
        Finding::warning("foreign-syntax", start..start + 2, format!("UCL has no `{sign}`"));
    Some(match sign {
        "+=" | ".=" => {
            finding.hint("give the key again with `=` to add a value, or write an array").offer("=")
        }
        "-=" | "?=" | "|=" => finding.hint("a key takes `=` or `:`"),
        _ => finding.hint("a key takes `=` or `:`").offer("=").certain(),
    })
}

/// `export NAME=value` and `const name = value`.
pub fn declaration(text: Text<'_>, key: Node<'_>) -> Option<Finding> {
    if key.text() == b"module.exports" {
        let finding = Finding::warning(
            "foreign-syntax",
            key.span(),
            "this is JavaScript, and here a key like any other",
        );
        return Some(finding.hint("keep only what is between the braces"));
    }
    let is_keyword = matches!(
        key.as_str(),
        "export" | "var" | "let" | "const" | "my" | "our" | "local" | "declare"
    );
    let next = key.next_on_line().filter(|next| is_keyword && next.part() != Part::Sign)?;
    let (_, rest) = split_word(text.after(next.span().start).trim_start_matches(['$', '@', '%']))?;
    rest.trim_start().starts_with('=').then(|| {
        let message =
            format!("`{}` is read as a key, and the rest of the line as its value", key.as_str());
        let finding = Finding::warning("foreign-syntax", key.span(), message)
            .hint("UCL declares nothing: write `name = value`");
        finding
            .offer_at(key.span().start..next.span().start, "")
            .hide_under(text.rest_of_entry(key))
    })
}

/// `$(command)`, `` `command` ``, `${NAME:-default}`, `("a" "b")` and `qw(a b)`.
pub fn substitution(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let text = value.as_str();
    let is_between =
        |text: &str, start, end| text.len() > 2 && text.starts_with(start) && text.ends_with(end);
    let inside = text.trim_matches('"');
    let (message, hint) = if is_between(text, "$(", ")") || is_between(text, "`", "`") {
        (
            "UCL runs no command and has no backticks, so this is plain text",
            "put it in single quotes if that is meant",
        )
    } else if inside.starts_with("${")
        && split_word(&inside[2..])
            .is_some_and(|it| it.1.starts_with(":-") || it.1.starts_with(":="))
    {
        (
            "a variable has no default as in the shell, so this is plain text",
            "put it in single quotes if that is meant",
        )
    } else if is_between(text, "qw(", ")")
        || is_between(text, "(\"", "\")")
        || is_between(text, "( \"", "\" )")
    {
        (
            "parentheses make no list, so this is one string",
            "a list goes in brackets, as in `[a, b]`",
        )
    } else {
        return None;
    };
    Some(Finding::warning("foreign-syntax", value.span(), message).hint(hint))
}

/// `[section]` on a line of its own.
fn ini_heading(text: Text<'_>, start: usize) -> Option<Finding> {
    let line = Some(text.line(start)).filter(|line| line.start == start)?;
    let name =
        text.get(line.clone()).strip_prefix('[')?.strip_suffix(']')?.trim_matches(['[', ']']);
    split_word(name).filter(|_| !name.contains(','))?;
    let finding = Finding::warning(
        "foreign-syntax",
        line.clone(),
        "this heading is from an INI or TOML file; in UCL it is an array",
    );
    Some(finding.hint(format!("a section is written `{name} {{ ... }}`")).hide(line).derailing())
}

pub fn ini_section(text: Text<'_>, open: Node<'_>) -> Option<Finding> {
    let is_top = open.parent()?.parent()?.part() == Part::File;
    let tail =
        is_top.then(|| open.parent()?.tokens_after().find(|it| it.part() == Part::Ignored))??;
    Some(ini_heading(text, open.span().start)?.also(tail.span(), "all this is ignored"))
}

/// The `[0] =` or `[] =` after a key.
fn is_index(text: &str) -> bool {
    let inside = text.strip_prefix('[').map(|it| it.trim_start_matches(char::is_numeric));
    inside.and_then(|it| it.strip_prefix(']')).is_some_and(|it| it.trim_start().starts_with('='))
}

/// The same habits where they are errors, and strings that are joined.
pub fn at_error(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let (at, rest) = (fault.at, text.after(fault.at));
    let finding = match fault.syntax()? {
        Syntax::InvalidKeyStart if rest.starts_with('[') => {
            return ini_heading(text, at).map(|it| Finding { derails: false, ..it });
        }
        Syntax::InvalidKeyStart if rest.starts_with(['$', '@', '%']) && rest.contains('=') => {
            Finding::error(at..at + 1, "a file cannot define a variable, as Perl or PHP would")
                .hint("a key has no `$`; variables come from the program that reads the file")
        }
        Syntax::UnexpectedEquals => foreign_sign(text, at - 1)?,
        Syntax::InvalidKeyCharacter if is_index(rest) => {
            Finding::error(at..at + 1, "a key has no index in UCL")
                .hint("write an array, or give the key once for each value")
        }
        Syntax::InvalidKeyCharacter => {
            foreign_sign(text, at).or_else(|| foreign_sign(text, at - 1))?
        }
        Syntax::MissingDelimiter
            if rest.starts_with(['+', '.', '\\'])
                && (rest.len() == 1 || rest.contains(['"', '\'', '$'])) =>
        {
            Finding::error(at..at + 1, "UCL cannot join or continue strings")
                .hint("write one string, or a heredoc")
        }
        _ => return None,
    };
    Some(finding)
}
