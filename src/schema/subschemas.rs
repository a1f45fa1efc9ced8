//! Visiting every subschema of a document, whether or not a value would reach it.

use super::Halt;
use crate::sys::TryPush;
use crate::tree::{Kind, NodeRef};

/// Calls `visit` for `root` and each subschema below it, in the order written. What it returns
/// for one is passed to it for those directly inside.
pub fn walk<'a, Scope: Copy>(
    root: NodeRef<'a>,
    scope: Scope,
    mut visit: impl FnMut(NodeRef<'a>, Scope) -> Result<Scope, Halt>,
) -> Result<(), Halt> {
    let mut pending = Vec::new();
    pending.try_push((root, scope))?;
    while let Some((schema, outer)) = pending.pop() {
        let Some(keywords) = schema.members() else { continue };
        let scope = visit(schema, outer)?;
        let first = pending.len();
        for keyword in keywords.iter() {
            let holds_several = match keyword.key().unwrap_or_default() {
                // These hold data, however much it may look like a schema.
                b"enum" | b"default" | b"const" | b"examples" => continue,
                b"properties" | b"dependencies" | b"definitions" => true,
                b"patternProperties" => {
                    pattern_entries(schema)
                        .try_for_each(|inner| pending.try_push((inner, scope)))?;
                    continue;
                }
                // A pointer can lead into any other key, so that one may hold schemas too.
                _ => keyword.kind() == Kind::Array,
            };
            match holds_several {
                true => {
                    keyword.children().try_for_each(|inner| pending.try_push((inner, scope)))?
                }
                false => pending.try_push((keyword, scope))?,
            }
        }
        pending[first..].reverse();
    }
    Ok(())
}

/// The entries of `patternProperties`, from all of its values if it is repeated.
fn pattern_entries(schema: NodeRef<'_>) -> impl Iterator<Item = NodeRef<'_>> {
    let values = schema.lookup(b"patternProperties").into_iter().flat_map(NodeRef::values);
    values.flat_map(NodeRef::children)
}

/// The patterns in `schema` that use `\d` or `\D`, which POSIX takes for letters. Each is the
/// value of a `pattern`, or an entry of `patternProperties`, whose key is the pattern.
pub fn patterns_with_digit_escape(schema: NodeRef<'_>) -> Result<Vec<NodeRef<'_>>, Halt> {
    let mut found = Vec::new();
    walk(schema, (), |subschema, ()| {
        let own = subschema.lookup(b"pattern").map(|node| (node, node.as_bytes()));
        let entries = pattern_entries(subschema);
        for (node, pattern) in own.into_iter().chain(entries.map(|entry| (entry, entry.key()))) {
            if pattern.is_some_and(has_digit_escape) {
                found.try_push(node)?;
            }
        }
        Ok(())
    })?;
    Ok(found)
}

fn has_digit_escape(pattern: &[u8]) -> bool {
    let mut bytes = pattern.iter();
    while bytes.any(|&byte| byte == b'\\') {
        if matches!(bytes.next(), Some(b'd' | b'D')) {
            return true;
        }
    }
    false
}
