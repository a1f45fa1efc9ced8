//! What stands between two tokens on one line.

use crate::syntax::{Node, Part};

/// The blanks to write for `gap`, in a container that `is_padded` or is not.
pub fn space_between<'t>(
    last: Node<'_>,
    gap: &'t [u8],
    next: Node<'_>,
    is_padded: bool,
) -> &'t [u8] {
    let has_space = match (last.part(), next.part()) {
        _ if is_fragile(last) => return gap,
        // People align these.
        (_, Part::Comment | Part::Ignored) if !gap.is_empty() => return gap,
        (_, Part::Comment) => true,
        (Part::Open, Part::Close) | (_, Part::Separator) => false,
        (Part::MacroName, Part::MacroArguments) => false,
        (Part::Key, Part::Sign) => next.text() == b"=",
        (Part::Comment, _) => true,
        (Part::Open, _) | (_, Part::Close) => is_padded,
        _ => true,
    };
    if has_space { b" " } else { b"" }
}

/// Whether the blanks after `token` may decide what it is. Those after `<<EOD` keep it from
/// starting a heredoc, and those after a backslash are escaped.
pub fn is_fragile(token: Node<'_>) -> bool {
    match token.part() {
        Part::Bare => token.text().starts_with(b"<<") || token.text().ends_with(b"\\"),
        Part::MacroValue => !matches!(token.text(), [b'"' | b'{', ..]),
        part => part == Part::Ignored,
    }
}

/// Whether the container that `open` starts has a space inside each mark: `{ a = 1 }` does, but
/// `[1]` and JSON's `{"a": 1}` do not.
pub fn is_padded(open: Node<'_>) -> bool {
    let first = open.later_siblings().find(|node| node.part() != Part::Comment);
    open.text() == b"{" && first.is_none_or(|entry| !entry.text().starts_with(b"\""))
}
