//! Comments that start or end where they were not meant to, and those of other languages.

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, is_literal, shown};
use crate::edit::double_quoted;
use crate::parse::Syntax;
use crate::syntax::{Node, Part};

const HOW_TO_COMMENT: &str = "a comment starts with `#`, or stands between `/*` and `*/`";

/// Offers `#` for the `mark` at `start`, and hides the rest of the line, but for a closing mark
/// that ends it.
fn as_hash(text: Text<'_>, finding: Finding, start: usize, mark: &str, is_sure: bool) -> Finding {
    let (rest, finding) = (text.after(start), finding.hint(HOW_TO_COMMENT));
    let words = rest.trim_end_matches(['}', ']', ';', ',', ' ']);
    let closes = rest[words.len()..].contains(['}', ']']) && !words.contains(['{', '[']);
    if closes && text.line(start).start < start {
        return finding.hide(start..start + words.len());
    }
    let finding = finding.offer_at(start..start + mark.len(), "#");
    finding.certain_if(is_sure && !rest.contains("/*")).hide(start..text.line_end(start))
}

pub fn slashes_as_key(text: Text<'_>, key: Node<'_>) -> Option<Finding> {
    key.text().starts_with(b"//").then(|| {
        let finding = Finding::warning(
            "slashes-as-key",
            key.span(),
            "`//` is read as a key, not as a comment",
        );
        as_hash(text, finding, key.span().start, "//", key.text() == b"//")
    })
}

/// `rows = 200 // per page`
pub fn foreign_after_value(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let words = value.as_str();
    let at = words.match_indices("//").map(|(at, _)| at).find(|&at| {
        let (before, after) = (&words[..at], &words[at + 2..]);
        let is_apart = (before.ends_with([' ', '\t']) || at == 0 && value.is_in_array())
            && !after.starts_with(|it: char| !it.is_whitespace());
        is_apart || is_literal(before.trim_end())
    })?;
    let (start, is_sure) = (value.span().start + at, at == 0 || is_literal(words[..at].trim_end()));
    let message = "`//` starts no comment, so it and what follows are read as a value";
    let finding = Finding::warning("foreign-comment", start..start + 2, message);
    Some(as_hash(text, finding, start, "//", is_sure))
}

/// The last line of a comment that has lost its start.
pub fn stray_end(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let end = value.span().end;
    (value.text() == b"*/" || value.text().ends_with(b" */")).then(|| closes_nothing(end - 2))
}

fn closes_nothing(start: usize) -> Finding {
    Finding::warning("foreign-comment", start..start + 2, "this `*/` closes no comment")
        .hint("is a `/*` missing, or does an earlier `*/` end the comment too soon?")
}

/// `; words` at the start of a line, as in an INI file.
pub fn semicolon(text: Text<'_>, separator: Node<'_>) -> Option<Finding> {
    let next =
        separator.next_on_line().filter(|_| separator.text() == b";" && separator.starts_line())?;
    matches!(next.part(), Part::Key | Part::Skipped).then(|| {
        let message = "`;` starts no comment, so the rest of this line is read";
        as_hash(
            text,
            Finding::warning("foreign-comment", separator.span(), message),
            separator.span().start,
            ";",
            false,
        )
    })
}

/// The same habits where they are errors.
pub fn foreign(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let start = fault.token.span().start;
    let rest = text.after(start);
    if rest.starts_with("*/") {
        return Some(closes_nothing(start));
    }
    let marks = ["//", "-- ", "<!--", "; ", ";;", "% "];
    let mark = marks.into_iter().find(|mark| rest.starts_with(mark))?.trim_end();
    let finding =
        Finding::error(start..start + mark.len(), format!("`{mark}` starts no comment in UCL"));
    Some(as_hash(text, finding, start, mark, mark == "//"))
}

/// `url = http://host/#top`, and `cmd = echo "a # b"`.
pub fn hash_cuts_value(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let comment = value.next_on_line().filter(|next| next.text().starts_with(b"#"))?;
    let (kept, cut) = (value.as_str(), text.after(comment.span().start));
    let is_glued =
        comment.gap_before().is_empty() && cut.len() > 1 && !cut[1..].starts_with([' ', '#']);
    let is_in_quotes = ['"', '\''].into_iter().any(|quote| {
        kept.matches(quote).count() % 2 == 1
            && cut.matches(quote).count() % 2 == 1
            && kept.contains(&format!(" {quote}"))
    });
    let is_remark =
        is_literal(kept) && (cut.contains(' ') || cut[1..].chars().all(char::is_alphabetic));
    (is_in_quotes || is_glued && !is_remark).then(|| {
        let whole = text.after(value.span().start).trim_end_matches([';', ',']);
        let span = value.span().start..value.span().start + whole.len();
        let message = format!("`#` starts a comment here, so the value is only {}", shown(kept));
        let finding = Finding::warning("cut-value", span, message);
        finding
            .hint("put the value in quotes, or a blank before a real comment")
            .offer(double_quoted(whole))
    })
}

/// `colour = #ff0000`
pub fn hash_for_value(text: Text<'_>, comment: Node<'_>) -> Option<Finding> {
    let word = comment.as_str().trim_end().trim_end_matches([';', ',']);
    let is_word = word.len() > 1 && word.starts_with('#') && !word.contains(' ');
    let before = comment
        .previous()
        .filter(|it| it.part() == Part::Sign && is_word && !comment.starts_line())?;
    let span = comment.span().start..comment.span().start + word.len();
    let finding = Finding::warning(
        "cut-value",
        span,
        "`#` starts a comment here, so this key has no value on its line",
    );
    Some(
        finding
            .hint("put the value in quotes")
            .offer(double_quoted(word))
            .hide_under(text.rest_of_entry(before))
            .hide(comment.span()),
    )
}

/// `path = /etc/*.cf`
pub fn glob_opens_comment(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let rest = text.after(value.span().end).strip_prefix("/*")?;
    let is_comment = rest.starts_with([' ', '*']) && rest.contains(" */")
        || rest.starts_with(' ')
        || is_literal(value.as_str());
    (!is_comment).then(|| pattern(text, value.span().start))
}

fn pattern(text: Text<'_>, start: usize) -> Finding {
    let whole = text.after(start).split([';', ',', ' ', ']', '}']).next().unwrap_or_default();
    let span = start..start + whole.len();
    Finding::warning(
        "cut-value",
        span.clone(),
        "`/*` starts a comment here, which takes the rest of the value",
    )
    .hint("put the value in quotes")
    .offer(double_quoted(whole))
    .hide_value(span)
    .derailing()
}

pub fn unclosed(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let token = Some(fault.token).filter(|_| fault.syntax() == Some(Syntax::UnfinishedComment))?;
    let start = token.span().start + memchr::memmem::find(token.text(), b"/*")?;
    if token.member().is_some() && text.after(start)[2..].starts_with(['.', '/']) {
        return Some(pattern(text, start));
    }
    let rest = &text.bytes[start + 2..];
    let end = memchr::memmem::find(rest, b"*/");
    let finding = Finding::error(start..start + 2, "this comment is never closed");
    Some(match end.and_then(|end| Some((memchr::memmem::find(&rest[..=end], b"/*")?, end))) {
        Some((inner, end)) => finding
            .also(start + 2 + inner..start + 4 + inner, "this opens another inside it")
            .hint("comments nest, so each `/*` needs its own `*/`")
            .hide(start..start + end + 4)
            .derailing(),
        None => finding.hint("end it with `*/`").hide(start..text.bytes.len()).unfinished(),
    })
}
