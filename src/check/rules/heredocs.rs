//! Heredocs that start or end wrongly.

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, split_word};
use crate::parse::Syntax;
use crate::syntax::Node;

/// How many lines are searched for the end of what may be no heredoc.
const MOST_LINES: usize = 64;

/// `<<eod`, `<< EOD`, `<<-EOD`, `<<'EOD'`, `EOD` alone, and more after the tag.
pub fn bad_start(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let start = value.span().start;
    // That is a string too often to be blamed in a file that loads.
    let is_bare_tag = matches!(value.text(), [b'E', b'O', b'A'..=b'Z'])
        && value.next().is_some_and(Node::starts_line)
        && !text.tree.errors().is_empty()
        && text.lines_after(start).take(MOST_LINES).any(|it| text.get(it) == value.as_str());
    let line =
        (value.as_str().starts_with("<<") || value.as_str().starts_with("<EO") || is_bare_tag)
            .then(|| text.get(start..text.line_end(start)))?;
    let from_tag = line.trim_start_matches(['<', ' ', '-', '~', '\'', '"']);
    let (tag, after) = split_word(from_tag)?;
    let more = after.trim_matches(['\'', '"', ';', ',', ' ', '\t']);
    // `<<placeholder>>` is plain text.
    if !more.is_empty() && !more.starts_with('#') && !tag.starts_with("EO") {
        return None;
    }
    let is_renamed = !tag.bytes().all(|byte| byte.is_ascii_uppercase());
    let message = match after.trim() {
        _ if is_renamed => "its tag must be capital letters only",
        _ if !line.strip_prefix("<<").is_some_and(|it| it.starts_with(tag)) => {
            "its tag must follow `<<` at once, without quotes"
        }
        "" => "a blank follows its tag, where the line must end",
        _ => "the line must end right after its tag",
    };
    let end = text
        .lines_after(start)
        .map(|it| text.trimmed(it))
        .find(|it| is_tag(text.get(it.clone()), tag));

    let meant: String =
        tag.chars().filter(char::is_ascii_alphabetic).collect::<String>().to_ascii_uppercase();
    let finding = Finding::warning(
        "heredoc-start",
        start..start + line.len(),
        format!("this starts no heredoc: {message}"),
    )
    .hint(format!(
        "write `<<{meant}` at the end of the line, and later a line with `{meant}` alone"
    ));
    let Some(end) = end else {
        return Some(finding.hide_value(start..text.bytes.len()).unfinished());
    };
    let finding = match str::from_utf8(&text.bytes[start + line.len()..text.line_start(end.start)])
    {
        Ok(body) if is_renamed => {
            finding.offer_at(start..end.start + tag.len(), format!("<<{meant}{body}{meant}"))
        }
        _ => finding.offer(format!("<<{meant}")).certain_if(after.trim().is_empty() && !is_renamed),
    };
    Some(finding.hide_value(start..end.start + tag.len()).derailing())
}

/// Whether `line` was meant to end a heredoc.
fn is_tag(line: &str, tag: &str) -> bool {
    line.split_at_checked(tag.len()).is_some_and(|(word, rest)| {
        let rest = rest.trim_start_matches([' ', '\t', ';', ',', '}', ']', '\r', '\u{a0}']);
        word.eq_ignore_ascii_case(tag) && (rest.is_empty() || rest.starts_with('#'))
    })
}

/// The heredoc at `start` that was meant to end before `limit`, at a tag that is not quite right,
/// or else before the next one starts.
fn missed_end(text: Text<'_>, start: usize, limit: usize) -> Option<Finding> {
    let tag = Some(text.after(start).strip_prefix("<<")?).filter(|tag| !tag.is_empty())?;
    let (opening, own) = (start..start + 2 + tag.len(), format!("<<{tag}"));
    let opens_next = |line: &str| {
        line.ends_with(&own)
            && line.strip_suffix(&own).is_some_and(|key| {
                split_word(key).is_some_and(|(_, sign)| {
                    matches!(sign.trim(), "=" | ":") || sign == " " && key != "cat "
                })
            })
    };
    let lines = text.lines_after(start).take_while(|line| line.start < limit);
    let line = lines
        .map(|it| text.trimmed(it))
        .find(|it| is_tag(text.get(it.clone()), tag) || opens_next(text.get(it.clone())))?;
    let whole = text.line_start(line.start)..text.line_end(line.start);
    let Some(after) =
        Some(text.get(line.clone())).filter(|it| is_tag(it, tag)).map(|it| it[tag.len()..].trim())
    else {
        let finding = Finding::warning(
            "heredoc-end",
            opening,
            format!("no `{tag}` ends this heredoc before the next one starts"),
        );
        let finding = finding
            .also(line, "this is read as its text")
            .hint(format!("end it with a line that has `{tag}` alone"));
        return Some(finding.hide_value(start..whole.start).derailing());
    };
    let (why, meant) = match text.get(whole.clone()).trim_end_matches([';', ',']) == tag {
        true => ("a heredoc needs at least one line", None),
        false if after.is_empty() || after == ";" || after == "," => (
            "the tag must be alone on its line, without blanks, and in capitals",
            Some(format!("{tag}{after}")),
        ),
        false => ("only `;` or `,` may follow the tag on its line", None),
    };
    let finding = Finding::warning(
        "heredoc-end",
        line.start..line.start + tag.len(),
        format!("this `{tag}` does not end the heredoc"),
    )
    .also(opening, "it starts here")
    .hint(why);
    let finding =
        meant.into_iter().fold(finding, |it, meant| it.offer_at(whole.clone(), meant).certain());
    Some(finding.hide_value(start..line.start + tag.len()).derailing())
}

/// A heredoc that is ended only by the tag of a later one.
pub fn runs_on(text: Text<'_>, heredoc: Node<'_>) -> Option<Finding> {
    let (opening, body) = heredoc.as_str().split_once('\n')?;
    let has_another = body.lines().any(|line| line.ends_with(opening.trim_end()));
    has_another
        .then(|| missed_end(text, heredoc.span().start, text.line_start(heredoc.span().end)))?
}

pub fn unclosed(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let start = Some(fault.token.span().start)
        .filter(|_| fault.syntax() == Some(Syntax::UnfinishedHeredoc))?;
    missed_end(text, start, text.bytes.len()).or_else(|| {
        let tag = text.after(start).strip_prefix("<<")?;
        let finding =
            Finding::error(start..start + 2 + tag.len(), format!("no `{tag}` ends this heredoc"));
        let hint = format!("end it with a line that has `{tag}` alone");
        Some(finding.hint(hint).hide_value(start..text.bytes.len()).unfinished())
    })
}
