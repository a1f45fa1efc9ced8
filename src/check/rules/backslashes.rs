//! Backslashes that UCL takes for its own.

use crate::check::finding::Finding;
use crate::check::text::Text;
use crate::syntax::Node;

/// `"\d+"` loses its backslash, and `"C:\new"` gets a line break.
pub fn lost(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    memchr::memchr(b'\\', value.text())?;
    let text = Some(value.as_str()).filter(|text| !text.starts_with('\''))?;
    let inside = text.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(text);
    let is_path = inside
        .strip_prefix(|it: char| it.is_ascii_alphabetic())
        .is_some_and(|rest| rest.starts_with(":\\") && !rest.starts_with(":\\\\"));
    let is_pattern = inside.len() > 3
        && (inside.starts_with(['/', '^']) || inside.starts_with("\\b") && inside.ends_with("\\b"));
    let mut characters = inside.chars();
    let mut escapes =
        std::iter::from_fn(|| characters.find(|&it| it == '\\').and_then(|_| characters.next()));
    let letter = escapes.find(|&letter| match letter {
        'b' => is_path || is_pattern,
        'n' | 'r' | 't' | 'f' | 'u' => is_path,
        _ => letter.is_ascii_alphanumeric(),
    })?;
    let message = match letter {
        'b' | 'n' | 'r' | 't' | 'f' | 'u' => {
            format!("`\\{letter}` is an escape, so this backslash and letter are lost")
        }
        _ => format!(
            "`\\{letter}` is no escape of UCL, so it loses its backslash and becomes `{letter}`"
        ),
    };
    let finding = Finding::warning("lost-backslash", value.span(), message)
        .hint("single quotes keep every backslash; in double quotes write `\\\\`");
    let needs_double =
        inside.contains(['\'', '"']) || inside.contains("\\\\") || inside.ends_with('\\');
    Some(if needs_double { finding } else { finding.offer(format!("'{inside}'")) })
}

/// A backslash at the end of a line, which joins lines in the shell.
pub fn continuation(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (line, _) = value.as_str().split_once('\n')?;
    let at = value.span().start + line.trim_end_matches('\r').strip_suffix('\\')?.len();
    let message = "a backslash does not join lines here, so the value keeps this line break";
    let finding = Finding::warning("foreign-syntax", at..at + 1, message);
    Some(finding.hint("write the value on one line, or as a heredoc"))
}
