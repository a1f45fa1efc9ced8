//! Characters that cannot be seen, or that look like others.

use std::ops::Range;

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text};
use crate::syntax::{Node, Part};

/// The name of such a character, and what was meant by it.
fn odd(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ("a no-break space", " "),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => ("a space of another width", " "),
        '\u{200b}' | '\u{2060}' => ("an invisible space of zero width", ""),
        '\u{200c}' | '\u{200d}' => ("an invisible joiner", ""),
        '\u{feff}' => ("an invisible byte order mark", ""),
        '\u{ad}' => ("an invisible soft hyphen", ""),
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            ("an invisible mark of direction", "")
        }
        '\u{85}' | '\u{2028}' | '\u{2029}' => ("a line break that UCL does not know", "\n"),
        '\u{b}' | '\u{c}' | '\u{1a}' | '\u{1b}' | '\u{7f}' => {
            ("an invisible control character", "")
        }
        '；' | '\u{37e}' => ("a look-alike of `;`", ";"),
        '，' => ("a look-alike of `,`", ","),
        '｛' => ("a look-alike of `{`", "{"),
        '｝' => ("a look-alike of `}`", "}"),
        '＝' => ("a look-alike of `=`", "="),
        '：' => ("a look-alike of `:`", ":"),
        _ => return None,
    })
}

/// The first run of such characters in `span`, unless the text is in a script that uses them.
fn find(text: Text<'_>, span: Range<usize>) -> Option<Finding> {
    let words = text.get(span.clone());
    let (at, character) = words.char_indices().find(|&(_, it)| odd(it).is_some())?;
    let (name, meant) = odd(character)?;
    let count = words[at..].chars().take_while(|&it| it == character).count();
    let len = count * character.len_utf8();
    let is_inside = at > 0 && at + len < words.len();
    if is_inside && words.chars().any(|it| !it.is_ascii() && odd(it).is_none()) {
        return None;
    }
    let message =
        format!("here is U+{:04X}, {name}, which UCL reads as a letter", u32::from(character));
    let hint = match meant {
        "" => "remove it".into(),
        " " => "write a plain space".into(),
        "\n" => "write a plain line break".into(),
        _ => format!("write `{meant}`"),
    };
    let span = span.start + at..span.start + at + len;
    Some(Finding::warning("odd-character", span, message).hint(hint).offer(meant.repeat(count)))
}

pub fn odd_character(text: Text<'_>, token: Node<'_>) -> Option<Finding> {
    let Range { start, end } = token.span();
    if token.text().iter().all(|byte| (b' '..=b'~').contains(byte)) {
        return None;
    }
    let is_quoted = matches!(token.text(), [b'"' | b'\'', _, ..]);
    let span = if is_quoted { start + 1..end - 1 } else { start..end };
    let finding = find(text, span.clone())?;
    let first = text.get(finding.span.clone()).chars().next()?;
    let is_inside = span.start < finding.span.start && finding.span.end < span.end;
    // Prose has such spaces and signs on purpose, and a colour code its escape.
    let is_visible = odd(first).is_some_and(|(_, meant)| !meant.is_empty());
    let is_prose = is_quoted || token.part() == Part::Bare && token.as_str().contains(' ');
    if is_prose
        && (is_inside && is_visible || first.is_control() || "\u{2028}\u{2029}".contains(first))
        || is_quoted && !token.as_str().replace(first, "").is_ascii()
    {
        return None;
    }
    let finding = finding.certain_if(!is_quoted && (!is_inside || token.part() == Part::Key));
    Some(match token.part() {
        Part::Key if !is_quoted => {
            let span = finding.span.clone();
            finding.hide(span)
        }
        _ => finding,
    })
}

pub fn odd_at_error(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let start = fault.token.span().start;
    let finding = find(text, start..text.line_end(start)).filter(|it| it.span.start <= fault.at)?;
    let span = finding.span.clone();
    Some(finding.certain().hide(span))
}

pub fn only_carriage_returns(text: Text<'_>) -> Option<Finding> {
    let first = memchr::memchr(b'\r', text.bytes)
        .filter(|_| memchr::memchr(b'\n', text.bytes).is_none())?;
    let is_inside_string =
        text.tree.tokens().any(|it| it.part().is_scalar() && it.span().contains(&first));
    // Hidden text keeps its line ends.
    if is_inside_string || text.bytes.trim_ascii().is_empty() {
        return None;
    }
    let all = 0..text.bytes.len();
    let message = "the lines end in CR alone, so a `#` comment runs to the end of the file";
    let finding = Finding::warning("lone-cr", first..first + 1, message)
        .hint("save the file with LF line ends");
    let finding =
        match str::from_utf8(text.bytes).ok().filter(|_| !text.checker.parser.has_templates()) {
            Some(whole) => finding.offer_at(all.clone(), whole.replace('\r', "\n")).certain(),
            None => finding,
        };
    Some(Finding { is_error: !text.tree.errors().is_empty(), ..finding.hide(all) })
}

pub fn carriage_return_in_comment(_: Text<'_>, comment: Node<'_>) -> Option<Finding> {
    let words = comment.text().strip_prefix(b"#")?.trim_ascii_end();
    let at = comment.span().start + 1 + memchr::memchr(b'\r', words)?;
    let message = "a CR alone does not end a comment, so the next line is part of this one";
    Some(
        Finding::warning("lone-cr", at..at + 1, message)
            .hint("end the line with LF")
            .offer("\n")
            .certain(),
    )
}

/// A Greek or Cyrillic letter in a key that is otherwise ASCII.
pub fn other_script(_: Text<'_>, key: Node<'_>) -> Option<Finding> {
    let mut others = key.as_str().char_indices().filter(|(_, it)| !it.is_ascii());
    let (at, letter) =
        others.next().filter(|(_, it)| "аеорсухіАВЕКМНОРСТХοΑΒΕΚΜΝΟΡΤΧ".contains(*it))?;
    (others.next().is_none() && key.as_str().contains(|it: char| it.is_ascii_alphabetic())).then(
        || {
            let message = format!(
                "here is U+{:04X}, a Greek or Cyrillic letter that looks like a Latin one",
                u32::from(letter)
            );
            let start = key.span().start + at;
            Finding::warning("odd-character", start..start + letter.len_utf8(), message)
                .hint("type the key again")
        },
    )
}
