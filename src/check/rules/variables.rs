//! Variables that the program does not define.

use crate::check::finding::Finding;
use crate::check::text::{Text, split_word};
use crate::edit::double_quoted;
use crate::hints::suggest;
use crate::syntax::Node;

/// `${NAME}`. Without its braces, `$name` is too often meant for something else.
pub fn undefined(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (placeholders, written) = (text.checker.placeholders.as_ref()?, value.as_str());
    let parser = &text.checker.parser;
    let (at, name) = written.match_indices("${").filter(|_| !written.starts_with('\'')).find_map(
        |(at, _)| {
            let (name, _) =
                split_word(&written[at + 2..]).filter(|(_, rest)| rest.starts_with('}'))?;
            let is_meant = written[..at].ends_with('$') || placeholders.iter().any(|it| it == name);
            (!is_meant && parser.lacks_variable(name)).then_some((value.span().start + at, name))
        },
    )?;
    let message = format!("variable `{name}` is not defined, so it stays in the value as text");
    let hint = suggest(name.as_bytes(), parser.variable_names());
    let finding = Finding::warning("undefined-variable", at..at + name.len() + 3, message);
    Some(finding.hint(
        hint.unwrap_or_else(|| "define it, or use single quotes if it is meant as text".into()),
    ))
}

/// `'${ABI}'`, where the program has such a variable.
pub fn in_single_quotes(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (parser, _) = (&text.checker.parser, text.checker.placeholders.as_ref()?);
    let inside = value.as_str().strip_prefix('\'')?.strip_suffix('\'')?;
    let mut names = inside.split("${").skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let name = names.find(|name| parser.expands_values() && !parser.lacks_variable(name))?;
    let message = format!("in single quotes, the variable `{name}` is not replaced");
    let finding =
        Finding::warning("variable-as-text", value.span(), message).hint("use double quotes");
    Some(finding.offer(double_quoted(inside)))
}
