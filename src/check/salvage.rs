//! Stand-ins: texts of the same length as one with errors, which the parser can get through.

use std::ops::Range;

use crate::SyntaxTree;
use crate::parse::encoding::Encoding;
use crate::parse::template;
use crate::syntax::{Node, Part};

/// Puts `cover` and then blanks in place of `bytes`. Their line ends stay, unless `cover` needs the
/// room.
pub fn blank(bytes: &mut [u8], cover: &str) {
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    bytes.iter_mut().filter(|byte| !is_line_end(byte)).for_each(|byte| *byte = b' ');
    bytes.iter_mut().zip(cover.bytes()).for_each(|(byte, new)| *byte = new);
}

/// The top entries of `tree` that have no error, and the macros of the others, so that no include
/// is missed. `written` is the text with its templates.
pub fn sound_parts(tree: &SyntaxTree<'_>, written: &[u8]) -> Vec<u8> {
    let mut faults: Vec<_> = tree.faults().iter().filter_map(|fault| fault.offset()).collect();
    faults.sort_unstable();
    let is_sound = |entry: Node<'_>| {
        let end = entry.tokens_after().next().map_or(usize::MAX, |next| next.span().start);
        let first_fault = faults.get(faults.partition_point(|&at| at < entry.span().start));
        let is_whole = entry.part() == Part::Macro || entry.value().is_some();
        is_whole && first_fault.is_none_or(|&at| at > end)
    };
    let (text, mut kept_to) = (tree.text(), 0);
    let mut stand_in = vec![b' '; text.len()];
    let top = tree.top();
    for entry in tree.nodes() {
        let is_wanted =
            entry.part() == Part::Macro || entry.part() == Part::Member && entry.parent() == top;
        let span = entry.span();
        if is_wanted && span.start >= kept_to && is_sound(entry) {
            stand_in[span.clone()].copy_from_slice(&text[span.clone()]);
            stand_in.iter_mut().skip(span.end).take(1).for_each(|byte| *byte = b'\n');
            kept_to = span.end;
        }
    }
    for found in template::find(written).filter(|it| it.lookup.is_some()) {
        if stand_in[found.span.clone()].iter().all(|&byte| byte == template::FILLER) {
            stand_in[found.span.clone()].copy_from_slice(&written[found.span]);
        }
    }
    stand_in
}

/// `text` without the innermost entry at `offset`, if there is one.
pub fn without_entry(text: &[u8], offset: usize, has_templates: bool) -> Option<Vec<u8>> {
    let tree = SyntaxTree::read(text.into(), Encoding::Plain, None, has_templates).ok()?;
    let holds = |span: Range<usize>| span.start <= offset && offset <= span.end && !span.is_empty();
    let is_entry = |node: &Node<'_>| {
        matches!(node.part(), Part::Member | Part::Macro)
            || node.part().is_value() && node.is_in_array()
    };
    let entry = tree.nodes().filter(|node| holds(node.span())).filter(is_entry).last()?;
    let separator = entry.next().filter(|next| next.part() == Part::Separator);
    let mut stand_in = text.to_vec();
    blank(&mut stand_in[entry.span().start..separator.unwrap_or(entry).span().end], "");
    Some(stand_in).filter(|stand_in| stand_in != text)
}
