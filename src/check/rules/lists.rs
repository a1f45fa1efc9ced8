//! Lists without their brackets or commas, and arrays that hold entries.

use std::ops::Range;

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, is_like_entry, is_literal};
use crate::edit::double_quoted;
use crate::parse::Syntax;
use crate::syntax::{Node, Part};

const COMMA_ENDS: &str = "the comma ends this value, and what follows it is read as a key";
const HOW_TO_LIST: &str = "a list goes in brackets, as in `[a, b]`; text with a comma needs quotes";

/// `hosts = a, b` and `comment = Fast, small tool`.
pub fn without_brackets(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let comma = value.next_on_line().filter(|next| next.text() == b",")?;
    let next = comma.next().filter(|_| value.sign().is_some())?;
    if next.starts_line() {
        return goes_on_below(text, value, next);
    }
    let is_lone = match next.part() {
        Part::Key => {
            next.sign().is_none() && next.member()?.value().is_none_or(|it| it.part().is_scalar())
        }
        Part::Skipped => {
            !is_like_entry(text.after(next.span().start))
                && !text.after(next.span().start).contains(['=', ':'])
                || next.text().starts_with(b"\"")
                || next.text()[0].is_ascii_digit()
        }
        _ => false,
    };
    let (entry, cover) = is_lone.then(|| text.rest_of_entry(value))?;
    let all = text.get(value.span().start..entry.end.max(value.span().end));
    let all = all
        .split([';', '#'])
        .next()
        .filter(|_| value.part() == Part::Bare)
        .unwrap_or(all)
        .trim_end_matches([';', ',', ' ']);
    let span = value.span().start..value.span().start + all.len();
    let is_text = value.part() == Part::Bare && all.split(',').any(|it| it.trim().contains(' '));
    let meant = match all.strip_prefix('(').and_then(|it| it.strip_suffix(')')) {
        Some(inside) => format!("[{inside}]"),
        None if is_text => double_quoted(all),
        None => format!("[{all}]"),
    };
    Some(
        Finding::warning("list-without-brackets", span, COMMA_ENDS)
            .hint(HOW_TO_LIST)
            .offer(meant)
            .hide_under((entry, cover)),
    )
}

/// `hosts = "a",` and on the next lines `"b",` and `"c";`.
fn goes_on_below(text: Text<'_>, value: Node<'_>, next: Node<'_>) -> Option<Finding> {
    let is_item = |line: &Range<usize>| {
        let item = text.get(line.clone()).strip_suffix([',', ';']).unwrap_or_default();
        item.len() > 1
            && item.starts_with('"')
            && item.ends_with('"')
            && item.matches('"').count() == 2
    };
    is_item(&text.line(next.span().start)).then_some(())?;
    let last =
        text.lines_after(value.span().end).map(|it| text.trimmed(it)).take_while(is_item).last()?;
    let span = value.span().start..last.end - 1;
    let finding =
        Finding::warning("list-without-brackets", value.span(), COMMA_ENDS).hint(HOW_TO_LIST);
    Some(finding.offer_at(span.clone(), format!("[{}]", text.get(span.clone()))).hide_value(span))
}

/// `ports = [80 443]`
pub fn commas_missing(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let words = Some(value.as_str())
        .filter(|it| value.is_in_array() && it.contains(' '))?
        .split_whitespace();
    let is_alone = value.previous()?.part() == Part::Open && value.next()?.part() == Part::Close;
    let is_name = |word: &str| word.trim_end_matches('.').contains(['.', '/']) || word.len() == 1;
    (words.clone().all(is_literal) || is_alone && words.clone().all(is_name)).then(|| {
        let message = "blanks do not part the elements of an array, so this is one string";
        let finding = Finding::warning("missing-separator", value.span(), message);
        finding.hint("put a comma between them").offer(Vec::from_iter(words).join(", "))
    })
}

/// An array whose `]` is missing, or that was meant as an object.
pub fn entry_in_array(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let array = value.parent().filter(|_| value.is_in_array() && is_like_entry(value.as_str()))?;
    let (open, start) = (array.span().start, value.span().start);
    let is_outside =
        value.starts_line() && text.indent(start) <= text.indent(open) && array.member().is_some();
    if is_outside && (array.entries().next() != Some(value) || !text.tree.errors().is_empty()) {
        let finding = Finding::warning(
            "entry-in-array",
            open..open + 1,
            "this array is not closed, so it takes in the entries after it",
        );
        let finding =
            finding.also(value.span(), "this is read as a string in it").hint("close it with `]`");
        return Some(finding.hide(array.member()?.span().start..start).derailing());
    }
    let is_first = array.entries().next() == Some(value);
    let is_sure = value.as_str().contains(" = ") || value.as_str().split_whitespace().count() == 2;
    (is_first && is_sure).then(|| {
        let finding = Finding::warning(
            "entry-in-array",
            value.span(),
            "an array has no keys, so this is one string",
        );
        finding
            .hint("entries go between braces, `{ }`, not brackets; if it is text, put it in quotes")
    })
}

/// `[ "key": 1 ]` and `{ "a", "b" }`.
pub fn at_error(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let previous = fault.token.previous()?;
    let rest = text.after(fault.at);
    if fault.token.is_in_array() && rest.starts_with([':', '=']) {
        let open = fault.token.parent()?.span().start;
        let finding = Finding::error(fault.at..fault.at + 1, "an array has no keys")
            .also(open..open + 1, "it opens here");
        return Some(finding.hint("is its `]` missing? Entries go between braces, `{ }`"));
    }
    let opens = fault.token.tokens_before().take(2).find(|it| it.text() == b"{");
    let is_item = matches!(fault.syntax()?, Syntax::EmptyValue | Syntax::InvalidKeyCharacter)
        && rest.starts_with(',');
    let open = opens
        .filter(|_| is_item && previous.part() != Part::Sign && fault.token.part() != Part::Sign)?;
    let finding = Finding::error(open.span(), "braces hold keys with values, and this is a list");
    let list = open.parent()?.span();
    Some(finding.hint("a list goes in brackets, as in `[a, b]`").hide_value(list))
}

/// `[2001:db8::]/64` and `[::1]:80`, which start as arrays.
pub fn bracketed_address(text: Text<'_>, open: Node<'_>) -> Option<Finding> {
    let start = open.span().start;
    let inside = open.next_on_line().filter(|it| it.part() == Part::Bare && open.text() == b"[")?;
    let close =
        inside.next_on_line().filter(|it| it.text() == b"]" && it.gap_before().is_empty())?;
    let after = text.after(close.span().end).split([',', ';', ' ', ']', '}', '#']).next()?;
    let is_glued =
        after.len() > 1 && after.starts_with([':', '/', '+', '*']) && !after.starts_with("/*");
    // `[SPAM] %s`
    let text_after = close
        .next_on_line()
        .filter(|next| next.part() == Part::Skipped && !next.text().starts_with(b"//"));
    let text_after = text_after.filter(|_| {
        !is_glued
            && !close.gap_after().is_empty()
            && open.parent().is_some_and(|it| it.member().is_some())
    });
    (is_glued || text_after.is_some()).then(|| {
        let end = text_after.map_or(close.span().end + after.len(), |it| {
            it.span().start + it.as_str().trim_end_matches(';').len()
        });
        let span = start..end;
        let is_all = is_glued
            && (!text.after(end).starts_with(',') || open.parent().is_some_and(Node::is_in_array));
        let finding =
            Finding::warning("cut-value", span.clone(), "`[` starts an array here, not a string");
        let meant = double_quoted(text.get(span.clone()));
        finding
            .hint("put the value in quotes")
            .offer(meant)
            .certain_if(is_all)
            .hide_value(span)
            .derailing()
    })
}
