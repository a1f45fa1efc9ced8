//! Quotes that are missing, mismatched or typographic.

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, is_like_entry};
use crate::edit::double_quoted;
use crate::parse::Syntax;
use crate::syntax::{Node, Part, has_line_end};

/// What word processors and other languages put for a quote.
const TYPOGRAPHIC: [char; 10] = ['“', '”', '„', '‘', '’', '‚', '«', '»', '´', '″'];
/// How many lines are searched for the end of a string in double quotes.
const MOST_LINES: usize = 32;

pub fn typographic(text: Text<'_>, token: Node<'_>) -> Option<Finding> {
    let start = token.span().start;
    let opening = token.as_str().chars().next().filter(|it| TYPOGRAPHIC.contains(it))?;
    let rest = &text.after(start)[opening.len_utf8()..];
    // An apostrophe does not close a double quote.
    let is_single = |quote| matches!(quote, '‘' | '’' | '‚' | '´' | '\'');
    let closes = |it: char| {
        (TYPOGRAPHIC.contains(&it) || it == '"' || it == '\'')
            && is_single(it) == is_single(opening)
    };
    let (len, closing) = rest.match_indices(closes).next()?;
    let span = start..start + opening.len_utf8() + len + closing.len();
    // A sentence may well start with a quotation.
    if token.part() == Part::Bare && span.end < token.span().end {
        return None;
    }
    let quote = if is_single(opening) && token.part() == Part::Bare { '\'' } else { '"' };
    let message = "these quotes are typographic, and so are part of the text";
    let finding = Finding::warning("typographic-quotes", span.clone(), message)
        .hint(format!("write straight quotes, `{quote}`"))
        .offer(format!("{quote}{}{quote}", &rest[..len]))
        .certain_if(!rest[..len].contains([quote, '\\']));
    Some(if token.part() == Part::MacroValue { finding } else { finding.hide_value(span) })
}

/// `map = /etc/x.map";`
pub fn opening_missing(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let text = value.as_str();
    let quote = text.chars().next_back().filter(|it| matches!(it, '"' | '\''))?;
    let inside = &text[..text.len() - 1];
    // An inch, or `the users'`.
    let is_meant = inside.parse::<f64>().is_ok()
        && quote == '"'
        && value.key_has(&["size", "width", "height"])
        || quote == '\'' && inside.ends_with('s') && inside.contains(' ');
    (!inside.contains(quote) && !inside.ends_with('\\') && !is_meant).then(|| {
        Finding::warning(
            "unmatched-quote",
            value.span(),
            "this value ends in a quote, but does not start with one",
        )
        .hint("the quote is part of the string; add the opening one")
        .offer(format!("{quote}{text}"))
    })
}

/// A single quote that is closed only by the first quote of a later entry.
pub fn runaway(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let inside = value.as_str().strip_prefix('\'')?.strip_suffix('\'')?;
    let last_line = inside.rsplit_once('\n')?.1.trim_start();
    let is_cut = value
        .next()
        .is_some_and(|next| next.part() == Part::Skipped && next.gap_before().is_empty());
    let ends_at_value = is_like_entry(last_line) && last_line.trim_end().ends_with(['=', ':', '[']);
    let first_line = text.after(value.span().start);
    // Otherwise it may be a long text with an apostrophe.
    let ends_as_entry =
        first_line.ends_with([';', ',', '"', ']']) || !last_line.ends_with(char::is_alphabetic);
    (ends_at_value || is_cut && ends_as_entry).then(|| unclosed(text, value.span().start, '\''))
}

pub fn unclosed_single(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let is_cut =
        matches!(fault.syntax()?, Syntax::UnfinishedSingleQuotes | Syntax::UnfinishedEscape);
    let start = fault.token.span().start;
    (is_cut && text.bytes[start] == b'\'').then(|| unclosed(text, start, '\''))
}

/// The string that opens with `quote` at `start`, and was meant to end on that line.
fn unclosed(text: Text<'_>, start: usize, quote: char) -> Finding {
    let line = text.after(start);
    let inside = line[1..].trim_end_matches([';', ',', ']', '}', ' ']);
    let (span, end) = (start..start + 1 + inside.len(), start + 1 + inside.len());
    let other = inside
        .chars()
        .next_back()
        .filter(|&it| it == '"' || it == '\'' || TYPOGRAPHIC.contains(&it));
    let finding = |message| Finding::warning("unmatched-quote", span.clone(), message);
    let finding = match other {
        Some(_) if inside.ends_with(&format!("\\{quote}")) => {
            finding("a backslash keeps this string's last quote from closing it".to_owned())
                .hint("in double quotes, a backslash itself is written `\\\\`")
        }
        Some(other) => {
            finding(format!("this string opens with `{quote}`, but ends with `{other}`"))
                .hint("its two quotes must be the same")
                .offer_at(end - other.len_utf8()..end, quote)
        }
        None => finding(format!("this quote, `{quote}`, is not closed on its line"))
            .hint(format!("close the string with `{quote}`"))
            .offer_at(end..end, quote),
    };
    finding.hide_value(span).derailing()
}

/// The start of the string in double quotes that has no end on its line.
fn open_string(text: Text<'_>, fault: Fault<'_>) -> Option<usize> {
    let is_at_end = matches!(text.bytes.get(fault.at), None | Some(b'\n' | b'\r'));
    let is_open = matches!(
        fault.syntax()?,
        Syntax::NewlineInString | Syntax::UnfinishedString | Syntax::ControlInString
    );
    Some(fault.token.span().start)
        .filter(|&start| is_open && is_at_end && text.bytes[start] == b'"')
}

pub fn unclosed_double(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let start = open_string(text, fault)?;
    let inside = text.after(start)[1..].trim_end_matches([';', ',', ']', '}', ' ']);
    let end = start + 1 + inside.len();
    if inside.ends_with(|it| it == '"' || it == '\'' || TYPOGRAPHIC.contains(&it)) {
        return Some(Finding { derails: false, ..unclosed(text, start, '"') });
    }
    let plain = super::plain(fault.error, fault.at).offer_at(end..end, "\"");
    if let Some(brace) = inside
        .split('#')
        .next()?
        .trim_end()
        .strip_suffix(" {")
        .filter(|_| fault.token.member().is_none())
    {
        let end = start + 1 + brace.len();
        return Some(plain.offer_at(end..end, "\"").hide_under((start..end, "k")));
    }
    // The marks that close on this line still count.
    let closes = fault.token.member().is_some() || fault.token.is_in_array();
    Some(if closes && !inside.contains(['{', '[']) { plain.hide_value(start..end) } else { plain })
}

/// Text of several lines in double quotes, or in three of them.
pub fn several_lines(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let triple = fault.at.checked_sub(2).filter(|&at| {
        matches!(text.bytes[at..], [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..])
    });
    let (start, end) = if let Some(start) = triple {
        let (quotes, rest) = text.bytes[start..].split_at(3);
        (start, memchr::memmem::find(rest, quotes).map_or(text.bytes.len(), |len| start + len + 6))
    } else {
        let start = open_string(text, fault).filter(|&at| !text.after(at).ends_with(';'))?;
        let mut lines =
            text.lines_after(fault.at).take(MOST_LINES).map(|line| (line.start, text.get(line)));
        let (at, line) =
            lines.find(|(_, line)| line.contains('"') || is_like_entry(line.trim_start()))?;
        let (inside, after) = line.split_once('"')?;
        let is_end =
            after.trim().trim_matches([';', ',']).is_empty() && !is_like_entry(inside.trim_start());
        (start, is_end.then_some(at + inside.len() + 1)?)
    };
    let message = match triple {
        Some(_) => "UCL has no strings in three quotes",
        None => "a string in double quotes must end on the line where it starts",
    };
    let hint = "text of several lines goes between `<<EOD` and a line with `EOD` alone, or in \
                single quotes";
    Some(Finding::error(start..start + 1, message).hint(hint).hide_value(start..end).derailing())
}

pub fn single_quoted_key(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let rest = text
        .after(fault.at)
        .strip_prefix('\'')
        .filter(|_| fault.syntax() == Some(Syntax::InvalidKeyStart))?;
    let key =
        rest.split_once('\'').filter(|(_, after)| after.starts_with([' ', '\t', '=', ':']))?.0;
    let span = fault.at..fault.at + key.len() + 2;
    let finding = super::plain(fault.error, fault.at).offer_at(span.clone(), double_quoted(key));
    Some(finding.certain_if(!key.contains('\\')).hide_under((span, "k")))
}

/// The string in quotes that ends just where `fault` is.
fn string_before(fault: Fault<'_>) -> Option<Node<'_>> {
    fault.token.previous().filter(|it| it.part() == Part::Quoted && it.span().end == fault.at)
}

/// `"x""`
pub fn doubled(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let at = fault.at;
    let rest = text.after(at).strip_prefix(char::from(string_before(fault)?.text()[0]))?;
    rest.trim_end_matches([';', ',', ']', '}', ' ']).is_empty().then(|| {
        let finding = Finding::error(at..at + 1, "this quote is one too many").hint("remove it");
        finding.offer("").hide(at..at + 1).derailing()
    })
}

/// `'it's'`, and `"say "no" now"`.
pub fn inner(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let string = string_before(fault)?;
    let quote = char::from(string.text()[0]);
    let is_word =
        text.after(fault.at).starts_with(|it: char| it.is_alphanumeric() || "/%$".contains(it));
    let has_more = text.after(fault.at).contains(quote) || has_line_end(string.text());
    (fault.syntax()? == Syntax::MissingDelimiter && is_word && has_more).then(|| {
        let finding = Finding::error(
            fault.at - 1..fault.at,
            "this quote ends the string, and more text follows it",
        );
        finding.hint(format!(
            "inside the string write `\\{quote}`, or use the other kind of quotes; or is an \
             earlier quote not closed?"
        ))
    })
}
