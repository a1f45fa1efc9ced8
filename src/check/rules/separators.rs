//! Separators that are missing or mistaken, so that one entry swallows the next.

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, is_like_entry, is_literal, shown, split_word};
use crate::edit::double_quoted;
use crate::parse::Syntax;
use crate::syntax::{Node, Part};

const HOW_TO_PART: &str = "part entries with a separator, `;` or `,`, or with a new line";

/// `score = 5 group = "x"`
pub fn missing(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let sign = value.sign()?;
    let (first, rest) = value.as_str().split_once([' ', '\t'])?;
    let rest = rest.trim_start();
    let (key, after) =
        rest.strip_prefix('"').map_or_else(|| split_word(rest), |it| it.split_once('"'))?;
    let next_value =
        after.trim_start().strip_prefix(sign.as_str()).filter(|it| !it.starts_with(['=', '/']))?;
    // A command line may have `name=value`, and a sentence a colon.
    let is_spaced_alike =
        after.starts_with(' ') == (sign.text() == b"=" && !sign.gap_before().is_empty());
    let is_one_value =
        next_value.trim_start().starts_with(['"', '[']) || !next_value.trim().contains(' ');
    let is_plain =
        first.starts_with(|it: char| !it.is_uppercase()) && !first.contains(['"', '\'', '=']);
    let is_entry =
        is_literal(first) || is_plain && is_spaced_alike && (is_one_value || sign.text() == b"=");
    is_entry.then(|| {
        let end = value.span().start + first.len();
        let message = format!("the entry {} is read as part of the value before it", shown(key));
        let finding =
            Finding::warning("missing-separator", value.span(), message).hint(HOW_TO_PART);
        finding
            .offer_at(end..end, if rest.starts_with('"') { "," } else { ";" })
            .certain_if(is_literal(first))
    })
}

/// `max size = 10`
pub fn blank_in_key(_: Text<'_>, key: Node<'_>) -> Option<Finding> {
    let value = key.next_on_line().filter(|next| next.part() == Part::Bare)?;
    let end = value.as_str().find(['=', ':'])?;
    let (words, rest) = value.as_str().split_at(end);
    let is_sign = rest.starts_with("= ") && words.ends_with(' ')
        || rest.starts_with(": ") && !words.contains(' ');
    let are_words =
        words.split_whitespace().all(|it| split_word(it).is_some_and(|it| it.1.is_empty()));
    (is_sign && are_words && (1..=3).contains(&words.split_whitespace().count())).then(|| {
        let span = key.span().start..value.span().start + words.trim_end().len();
        let whole = format!("{} {}", key.key_name(), words.trim_end());
        let message = format!(
            "the key is only {}, and the rest of the line is its value",
            shown(key.as_str())
        );
        let hint = "a key with a blank needs double quotes; a section needs braces";
        Finding::warning("blank-in-key", span, message).hint(hint).offer(double_quoted(&whole))
    })
}

/// `port = 80:`
pub fn colon_after_literal(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let meant = value.as_str().strip_suffix(':').filter(|meant| is_literal(meant))?;
    let message = format!("the colon makes a string of {}", shown(meant));
    let finding = Finding::warning("colon-for-semicolon", value.span(), message);
    Some(finding.hint("did you mean `;`?").offer(format!("{meant};")))
}

pub fn at_error(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let (at, rest) = (fault.at, text.after(fault.at));
    let before = text.trimmed(text.line_start(at)..at);
    let follows_value = text.get(before.clone()).ends_with(['"', '\'', ']', '}']);
    let is_parted = fault.syntax()? != Syntax::MissingDelimiter;
    if follows_value && rest.split('#').next()?.trim_end() == ":" {
        let finding =
            Finding::error(at..at + 1, "a colon cannot end an entry").hint("did you mean `;`?");
        return Some(finding.offer(";").certain().hide(at..at + 1));
    }
    let finding = super::plain(fault.error, at);
    let is_in_array = fault.token.is_in_array() && rest.starts_with(['"', '\'', '{']);
    let is_entry = is_like_entry(rest) || rest.starts_with('"') && rest.contains("\":");
    let mark = if is_in_array || rest.starts_with('"') { "," } else { ";" };
    (!is_parted && (is_in_array || is_entry))
        .then(|| finding.offer_at(before.end..before.end, mark).certain())
}

/// `dsn = host=a;user=b`
pub fn semicolon_cuts_value(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let is_pair = |pair: &str| split_word(pair).is_some_and(|(_, rest)| rest.starts_with('='));
    let rest = text.after(value.span().end).strip_prefix(';').filter(|_| value.sign().is_some())?;
    (is_pair(value.as_str()) && is_pair(rest)).then(|| {
        let whole = text.after(value.span().start).trim_end_matches(';');
        let message = format!("`;` ends the value, so it is only {}", shown(value.as_str()));
        let span = value.span().start..value.span().start + whole.len();
        Finding::warning("cut-value", span, message)
            .hint("put the value in quotes")
            .offer(double_quoted(whole))
    })
}
