//! Macros that lack their dot, or get another value than was meant.

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, split_word};
use crate::edit::double_quoted;
use crate::hints::MACROS;
use crate::parse::Syntax;
use crate::syntax::{Node, Part};
use crate::tree::Flags;

/// `include "other.conf"`
pub fn without_dot(_: Text<'_>, key: Node<'_>) -> Option<Finding> {
    let name = MACROS.into_iter().find(|name| name[1..] == *key.as_str())?;
    let value = key.next_on_line().filter(|next| next.part().is_scalar())?.as_str();
    let is_meant = match name {
        ".priority" => false,
        ".inherit" => value.starts_with('"'),
        ".load" => false,
        _ => value.contains(['.', '/', '$']),
    };
    is_meant.then(|| {
        let message = format!("`{}` is a key like any other; the macro is `{name}`", key.as_str());
        Finding::warning("macro-without-dot", key.span(), message)
            .hint("if it is meant as a key, write `=` after it")
            .offer(name)
    })
}

pub fn value(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (call, written) = (value.parent()?, value.as_str());
    let name = call.child(Part::MacroName).filter(|name| MACROS.contains(&name.as_str()))?;
    let arguments = call.child(Part::MacroArguments).map_or("", Node::as_str);
    let finding = |message: &str| Finding::warning("macro-value", value.span(), message);
    let is_entry = split_word(written).is_some_and(|(_, rest)| rest.starts_with([' ', '=', ':']))
        || written.starts_with(".inc");
    if value.starts_line() && is_entry {
        let message = format!(
            "`{}` has no value on its line, so it takes the next line for one",
            name.as_str()
        );
        let hint = "give it its path or name, in double quotes";
        let finding = Finding::warning("macro-value", name.span(), message).hint(hint);
        return Some(finding.hide(name.span().start..value.span().start).derailing());
    }
    if let Some(rest) = written.strip_prefix(['=', ':']) {
        return Some(
            finding("a macro takes no `=` or `:`, so that is part of its value")
                .offer(rest.trim_start())
                .certain(),
        );
    }
    if let Some(inside) = written.strip_prefix('\'').and_then(|it| it.trim_end().strip_suffix('\''))
    {
        let finding = finding("a macro takes no single quotes, so they are part of its value");
        return Some(finding.hint("use double quotes").offer(double_quoted(inside)).certain());
    }
    let is_pattern = name.as_str().contains("include") && written.contains('*');
    (is_pattern && !arguments.contains("glob")).then(|| {
        finding("without `glob = true`, the `*` is part of the file's name")
            .hint("write `.include(glob = true)`")
    })
}

/// `include(try = true) "x"`, `@include "x"`, and options after the value.
pub fn at_error(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let start = fault.token.span().start;
    let rest = text.after(start);
    if rest.starts_with('(')
        && fault.syntax() == Some(Syntax::MissingMacroValue)
        && !rest.contains(')')
    {
        let finding = Finding::error(start..start + 1, "this `(` is never closed")
            .hint("end the macro's options with `)`");
        return Some(
            finding.hide(fault.token.parent()?.span().start..text.line_end(start)).derailing(),
        );
    }
    if rest.starts_with('(') && fault.token.previous()?.part() == Part::MacroValue {
        let finding = Finding::error(start..start + 1, "a macro's options come before its value");
        return Some(finding.hint("write them as in `.include(try = true) \"file\"`"));
    }
    let (word, after) = split_word(rest.trim_start_matches(['@', '!', '%', '$']))?;
    let name =
        MACROS.into_iter().find(|name| name[1..] == *word && after.starts_with(['(', ' ', '"']))?;
    let finding = Finding::error(
        start..start + rest.len() - after.len(),
        format!("a macro starts with a dot, as `{name}` does"),
    );
    Some(
        finding
            .offer(name)
            .certain_if(after.starts_with('('))
            .hide_under(text.rest_of_entry(fault.token)),
    )
}

/// `#include "other.conf"`
pub fn as_in_c(_: Text<'_>, comment: Node<'_>) -> Option<Finding> {
    let path = comment.as_str().strip_prefix("#include ").filter(|_| comment.starts_line())?;
    path.starts_with(['"', '<']).then(|| {
        let span = comment.span().start..comment.span().start + "#include".len();
        Finding::warning("macro-without-dot", span, "this is a comment; the macro is `.include`")
            .hint("if it is meant as a comment, put a blank after the `#`")
            .offer(".include")
    })
}

/// `.include(try=true priority=1)`
pub fn options_run_together(_: Text<'_>, arguments: Node<'_>) -> Option<Finding> {
    let all = arguments.as_str();
    let at = all.match_indices(' ').take(64).map(|(at, _)| at).find(|&at| {
        let is_after_value = all[..at].rsplit_once(['=', ':']).is_some_and(|(_, value)| {
            !value.contains([',', ';', '\n', '"']) && !value.trim().is_empty()
        });
        is_after_value
            && split_word(all[at..].trim_start())
                .is_some_and(|(_, rest)| rest.trim_start().starts_with('='))
    })?;
    let (call, at) = (arguments.parent()?.span(), arguments.span().start + at);
    let message = "a comma is missing between two options, so both are ignored";
    Some(
        Finding::warning("missing-separator", call, message)
            .hint("part them with a separator, `,` or `;`")
            .offer_at(at..at, ",")
            .certain(),
    )
}

/// `priority = 20` and `.priority 20`, of which only four bits count.
pub fn priority(_: Text<'_>, token: Node<'_>) -> Option<Finding> {
    let name = token.parent()?.child(Part::MacroName)?.as_str();
    let written = match token.part() {
        Part::MacroArguments if MACROS.contains(&name) => {
            let (_, rest) = token.as_str().split_once("priority")?;
            rest.trim_start().strip_prefix(['=', ':'])?.split([',', ';', ')']).next()?
        }
        _ => Some(token.as_str().trim_matches('"')).filter(|_| name == ".priority")?,
    };
    let number = written.trim().parse::<i64>().ok()?;
    let kept = Flags::empty().with_priority(number as u8).priority();
    (i64::from(kept) != number).then(|| {
        let message = format!("priority {number} counts as {kept}");
        Finding::warning("macro-value", token.span(), message).hint("priorities go from 0 to 15")
    })
}
