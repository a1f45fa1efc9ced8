//! Formatting.

use serde_json::{Value, json};
use ucl::{Indent, SyntaxPart, SyntaxTree};

use super::workspace::File;

/// As `ucl fmt`, whatever the editor's own settings. After an error nothing is certain, so only the
/// top entries before the first one are tidied.
pub fn format(file: &File<'_>, _: &Value) -> Option<Value> {
    let (end, new) =
        match file.tree.errors().iter().filter_map(|it| Some(it.location()?.span().start)).min() {
            None => (file.text.len(), file.tree.format(Indent::AsFound).ok()?),
            Some(error) => {
                let entries = file
                    .tree
                    .top()?
                    .children()
                    .filter(|it| matches!(it.part(), SyntaxPart::Member | SyntaxPart::Macro));
                let line_after = |end| file.lines.span_of(file.lines.line_of(end) + 1).start;
                let end = entries
                    .map(|it| line_after(it.span().end))
                    .take_while(|&end| end <= error && end < file.text.len())
                    .last()?;
                let sound = SyntaxTree::parse(&file.text.as_bytes()[..end])
                    .and_then(SyntaxTree::with_templates)
                    .ok()?;
                (end, sound.format(Indent::AsFound).ok()?)
            }
        };
    let new = String::from_utf8(new).ok()?;
    let edit = (new != file.text[..end])
        .then(|| json!({ "range": file.lines.range(0..end), "newText": new }));
    Some(Value::from_iter(edit))
}
