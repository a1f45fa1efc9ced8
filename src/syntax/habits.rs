//! The manner in which a file is written, which new or tidied text follows.

use super::{Node, Part, SyntaxTree, has_line_end};
use crate::parse::grammar::is_json_number;

/// The steps of indentation that count as a habit. The first is for a file that shows none.
const STEPS: [&str; 6] = ["    ", "  ", "\t", "   ", "        ", "\t\t"];

impl SyntaxTree<'_> {
    /// Whether the text is strict JSON.
    pub fn is_json(&self) -> bool {
        let mut last = None;
        let fits = |token| fits_json(token, last.replace(token.part()));
        self.errors.is_empty() && self.tokens().all(fits) && last.is_some()
    }

    /// Whether it has a comment.
    pub fn has_comments(&self) -> bool {
        self.nodes().any(|node| node.part() == Part::Comment)
    }

    /// Whether it has a macro, such as `.include`.
    pub fn has_macros(&self) -> bool {
        self.nodes().any(|node| node.part() == Part::Macro)
    }

    /// How its first line ends.
    pub(crate) fn line_end(&self) -> &'static str {
        match memchr::memchr2(b'\r', b'\n', &self.text).map(|at| &self.text[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) if !self.text.contains(&b'\n') => "\r",
            _ => "\n",
        }
    }

    /// What is most often added to the indentation after a line that opens a container.
    pub(crate) fn indentation_step(&self) -> &'static str {
        let (mut counts, mut outer, mut last) = ([0_usize; STEPS.len()], &b""[..], None);
        for token in self.tokens() {
            let gap = token.gap_before();
            if has_line_end(gap) || last.is_none() {
                let own = gap.rsplit(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
                if last == Some(Part::Open)
                    && token.part() != Part::Close
                    && !token.is_block_of_lines()
                    && let Some(step) = own.strip_prefix(outer)
                    && let Some(known) = STEPS.iter().position(|it| it.as_bytes() == step)
                {
                    counts[known] += 1;
                }
                outer = own;
            }
            if token.part() != Part::Comment || last != Some(Part::Open) {
                last = Some(token.part());
            } else if has_line_end(gap) {
                last = Some(Part::Comment);
            }
        }
        (0..STEPS.len()).rev().max_by_key(|&step| counts[step]).map_or(STEPS[0], |it| STEPS[it])
    }
}

impl Node<'_> {
    /// Whether it is a comment of several lines, which are aligned with each other.
    pub(crate) fn is_block_of_lines(self) -> bool {
        self.part() == Part::Comment && self.text().contains(&b'\n')
    }
}

/// Whether JSON allows `token` after one that is `last`.
fn fits_json(token: Node<'_>, last: Option<Part>) -> bool {
    let starts_entry = matches!(last, Some(Part::Open | Part::Separator));
    let follows_value = matches!(last, Some(Part::Quoted | Part::Bare | Part::Close));
    let starts_value = matches!(last, None | Some(Part::Sign)) || starts_entry;
    match (token.part(), token.text()) {
        (Part::Key, text) => starts_entry && is_json_string(text),
        (Part::Sign, text) => text == b":",
        (Part::Open, _) | (Part::Bare, b"true" | b"false" | b"null") => starts_value,
        (Part::Bare, text) => starts_value && is_json_number(text),
        (Part::Quoted, text) => starts_value && is_json_string(text),
        (Part::Separator, text) => {
            follows_value && text == b"," && token.parent().map(Node::part) != Some(Part::File)
        }
        (Part::Close, _) => follows_value || last == Some(Part::Open),
        _ => false,
    }
}

fn is_json_string(text: &[u8]) -> bool {
    let mut is_escaped = false;
    text.starts_with(b"\"")
        && text.iter().all(|byte| {
            let is_valid = if is_escaped { b"\"\\/bfnrtu".contains(byte) } else { *byte >= b' ' };
            is_escaped = !is_escaped && *byte == b'\\';
            is_valid
        })
}
