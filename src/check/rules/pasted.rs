//! What comes along with lines that are copied from a patch, a web page or another format.

use std::ops::Range;

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text, is_like_entry, split_word};
use crate::syntax::Node;

/// `+port = 80`
pub fn patch_line(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let (at, line) = (fault.at, text.after(fault.at));
    let entry = line.strip_prefix(['+', '-']).filter(|_| text.line_start(at) == at)?;
    // `- key: value` is an item of YAML.
    (is_like_entry(entry.trim_start()) && !line.starts_with("- ")).then(|| {
        let finding = Finding::error(at..at + 1, format!("this `{}` is from a patch", &line[..1]));
        let finding = finding.hint("drop the lines that start with `-`, and the `+` of the others");
        finding.hide(at..at + 1)
    })
}

/// `name = &quot;x&quot;;`
pub fn entity(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let start = value.span().start;
    let inside = text.after(start).strip_prefix("&quot;")?.split_once("&quot;")?.0;
    let span = start..start + inside.len() + 2 * "&quot;".len();
    let finding = Finding::warning("foreign-syntax", span.clone(), "`&quot;` is HTML, not a quote");
    Some(finding.hint("write `\"`").offer(format!("\"{inside}\"")).hide_value(span))
}

/// `<Section>`, as Apache and XML write it. All such lines are one mistake.
pub fn tag(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let is_tag = |line: &Range<usize>| {
        let inside = text.get(line.clone()).strip_prefix('<').and_then(|it| it.strip_suffix('>'));
        inside.and_then(|it| split_word(it.trim_start_matches('/'))).is_some()
    };
    let first = Some(text.line(fault.at)).filter(|line| line.start == fault.at && is_tag(line))?;
    let finding = Finding::error(first.clone(), "this is a tag, as Apache, XML and HTML have them")
        .hint("a section is written `name { ... }`");
    let later = text.lines_after(fault.at).map(|line| text.trimmed(line)).filter(is_tag);
    Some(later.fold(finding.hide(first), Finding::hide).derailing())
}
