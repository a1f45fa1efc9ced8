//! An opening brace or bracket that is missing. The grammar misreads all that it should have
//! opened, so this looks only at the lines and their indentation.

use std::ops::Range;

use crate::check::finding::Finding;
use crate::check::text::{Text, is_like_entry};
use crate::parse::{ErrorKind, Syntax};

/// A line that later, deeper ones may belong to.
struct Heading {
    span: Range<usize>,
    indent: usize,
    has_deeper: bool,
}

pub fn missing(text: Text<'_>) -> Option<Finding> {
    let has_spare_mark = text.tree.faults().iter().any(|fault| {
        matches!(
            fault.kind(),
            ErrorKind::UnopenedBrace(_) | ErrorKind::Syntax(Syntax::MismatchedClose)
        )
    });
    has_spare_mark.then(|| above_its_lines(text).or_else(|| on_one_line(text)))?
}

/// `key =`, deeper lines, and then a closing mark as deep as the key.
fn above_its_lines(text: Text<'_>) -> Option<Finding> {
    let (mut headings, mut tag) = (Vec::<Heading>::new(), None);
    for span in text.filled_lines() {
        let (line, indent) = (text.get(span.clone()), text.indent(span.start));
        if let Some(end) = tag {
            tag = Some(end).filter(|&end| line.trim_end_matches([';', ',']) != end);
            continue;
        }
        tag = line
            .rsplit_once("<<")
            .map(|it| it.1)
            .filter(|it| it.bytes().all(|it| it.is_ascii_uppercase()));
        if line.starts_with('#') {
            headings.last_mut().into_iter().for_each(|it| it.has_deeper |= indent > it.indent);
            continue;
        }
        while headings.pop_if(|it| it.indent > indent).is_some() {}
        if let Some(heading) = headings.pop_if(|it| it.indent == indent && it.has_deeper)
            && let Some(finding) = lacks_mark(text, heading.span, span.start)
        {
            return Some(finding);
        }
        headings.pop_if(|it| it.indent == indent);
        headings.last_mut().into_iter().for_each(|it| it.has_deeper = true);
        headings.push(Heading { span, indent, has_deeper: false });
    }
    None
}

fn lacks_mark(text: Text<'_>, line: Range<usize>, close: usize) -> Option<Finding> {
    let words = text.get(line.clone()).split('#').next()?.trim_end();
    let is_bare = words.ends_with(['=', ':']) || !words.contains(['=', ':', ';', ',']);
    let (mark, cover, at) = match text.bytes[close] {
        _ if words.contains(['{', '[', '}', ']']) => return None,
        b'}' if is_bare => ('{', "k {", words.len()),
        b']' if is_bare => ('[', "k [", words.len()),
        b']' if words.ends_with(',') => ('[', "k [", words.find(['=', ':'])? + 1),
        _ => return None,
    };
    let finding = lacking(line.start..line.start + words.len(), line.start + at, mark, close);
    Some(if line.len() < cover.len() {
        finding.hide(line.start..close + 1)
    } else {
        finding.hide_under((line, cover))
    })
}

/// `key = "a", "b"];`
fn on_one_line(text: Text<'_>) -> Option<Finding> {
    let is_spare = |at: usize| text.bytes.get(at) == Some(&b']');
    let mut faults = text.tree.faults().iter().filter_map(|fault| fault.offset());
    let close = faults.find(|&at| is_spare(at))?;
    let span = text.line(close).start..close + 1;
    let line = text.get(span.clone());
    let sign = line.find(['=', ':']).filter(|_| is_like_entry(line))?;
    let has_opened =
        line[sign + 1..].trim_start().starts_with(['[', '{']) || line[..sign].contains(['[', '{']);
    let is_in_array =
        text.tree.nodes().any(|it| it.text().starts_with(b"[") && it.span().contains(&span.start));
    let value = span.start + sign + 1..span.end;
    (!is_in_array && !has_opened).then(|| lacking(span, value.start, '[', close).hide_value(value))
}

fn lacking(line: Range<usize>, at: usize, mark: char, close: usize) -> Finding {
    let name = if mark == '{' { "brace" } else { "bracket" };
    Finding::error(line, format!("this line seems to lack its opening {name}, `{mark}`"))
        .also(close..close + 1, "this closes it")
        .offer_at(at..at, format!(" {mark}"))
}
