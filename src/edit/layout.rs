//! The habits of a file and of its lines, which new text follows.

use std::path::Path;

use crate::SyntaxTree;
use crate::syntax::{Node, Part, has_line_end};

pub struct Layout<'a> {
    pub text: &'a [u8],
    /// Whether it is strict JSON, and so must stay so.
    pub is_json: bool,
    pub line_end: &'static str,
    /// One level of indentation.
    pub indent: &'static str,
}

impl<'a> Layout<'a> {
    pub fn of(tree: &'a SyntaxTree<'_>, file: Option<&Path>) -> Self {
        let is_json = match tree.tokens().next() {
            None => file.and_then(Path::extension).is_some_and(|extension| extension == "json"),
            Some(_) => tree.is_json(),
        };
        Self {
            text: tree.text(),
            is_json,
            line_end: tree.line_end(),
            indent: tree.indentation_step(),
        }
    }

    /// Where the line that has `offset` starts.
    pub fn line_start(&self, offset: usize) -> usize {
        memchr::memrchr2(b'\r', b'\n', &self.text[..offset]).map_or(0, |end| end + 1)
    }

    /// The indentation of the line that has `offset`.
    pub fn indentation_at(&self, offset: usize) -> &'a str {
        leading_blanks(&self.text[self.line_start(offset)..])
    }
}

/// The tokens after `node` on its line.
pub fn rest_of_line(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.tokens_after().take_while(|token| !has_line_end(token.gap_before()))
}

/// The `;` or `,` that follows `node`, or nothing.
pub fn separator_after(node: Node<'_>) -> &'static str {
    match rest_of_line(node).next().filter(|it| it.part() == Part::Separator).map(Node::text) {
        Some(b";") => ";",
        Some(b",") => ",",
        _ => "",
    }
}

/// Where the line of `node` ends, if only separators and comments come before that.
pub fn free_line_end(node: Node<'_>) -> Option<usize> {
    let last = rest_of_line(node).try_fold(node, |_, token| {
        let is_trailing = matches!(token.part(), Part::Separator | Part::Comment);
        (is_trailing && !token.is_block_of_lines()).then_some(token)
    })?;
    Some(last.span().end + leading_blanks(last.gap_after()).len())
}

/// Whether a scalar in the place of `node`, or after it, would run into what follows.
pub fn needs_separator(node: Node<'_>) -> bool {
    let parts =
        |next: Node<'_>| matches!(next.part(), Part::Separator | Part::Comment | Part::Close);
    rest_of_line(node).next().is_some_and(|next| !parts(next))
}

pub fn leading_blanks(line: &[u8]) -> &str {
    let len = line.iter().take_while(|byte| b" \t".contains(byte)).count();
    str::from_utf8(&line[..len]).unwrap_or_default()
}
