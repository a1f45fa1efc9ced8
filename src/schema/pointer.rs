//! JSON pointers, as they stand after the `#` of a reference.
//!
//! What libucl finds, this finds too: the first `/` is optional, a last one is ignored, and a
//! key may be written without its escapes.

use super::violation::Flaw;
use super::{Problem, Violation};
use crate::tree::{Kind, NodeRef};

/// The subschema at `pointer` below `root`. Messages quote the whole `reference`.
pub fn follow<'a>(
    root: NodeRef<'a>,
    pointer: &'a [u8],
    reference: &'a [u8],
) -> Result<NodeRef<'a>, Violation<'a>> {
    if pointer.is_empty() {
        return Ok(root);
    }
    let mut node = root;
    let mut rest = pointer.strip_prefix(b"/").unwrap_or(pointer);
    while let Some(end) = memchr::memchr(b'/', rest) {
        node = child(node, &rest[..end]).map_err(|flaw| match end {
            0 => Problem::BadReference { reference, flaw: Flaw::EmptyStep }.at(node),
            _ => Problem::BadReference { reference: rest, flaw }.at(node),
        })?;
        rest = &rest[end + 1..];
    }
    match child(node, rest).ok().or(rest.is_empty().then_some(node)) {
        Some(found) if found.kind() == Kind::Object => Ok(found),
        found => {
            Err(Problem::BadReference { reference, flaw: Flaw::NoSchema }.at(found.unwrap_or(node)))
        }
    }
}

fn child<'a>(parent: NodeRef<'a>, step: &[u8]) -> Result<NodeRef<'a>, Flaw> {
    match parent.kind() {
        Kind::Object => {
            let decoded = unescape(step).and_then(|key| parent.lookup(&key));
            decoded.or_else(|| parent.lookup(step)).ok_or(Flaw::MissingKey)
        }
        Kind::Array => {
            let digits = str::from_utf8(step.trim_ascii_start()).ok();
            let index: i64 = digits.and_then(|digits| digits.parse().ok()).ok_or(Flaw::BadIndex)?;
            let item = usize::try_from(index).ok().and_then(|index| parent.element(index));
            item.ok_or(Flaw::MissingIndex(index))
        }
        _ => Err(Flaw::ThroughScalar),
    }
}

/// `step` without its `%XX`, `~0` and `~1`, if it may have any.
fn unescape(step: &[u8]) -> Option<Vec<u8>> {
    memchr::memchr2(b'%', b'~', step)?;
    let hex = |digit: &u8| char::from(*digit).to_digit(16);
    let mut key = Vec::new();
    key.try_reserve_exact(step.len()).ok()?;
    let mut rest = step;
    let mut after_tilde = false;
    while let [first, tail @ ..] = rest {
        let escaped = match rest {
            [b'%', high, low, ..] => hex(high).zip(hex(low)).map(|(h, l)| (h << 4 | l) as u8),
            _ => None,
        };
        rest = if escaped.is_some() { &tail[2..] } else { tail };
        let byte = escaped.unwrap_or(*first);
        match (after_tilde, byte) {
            (true, b'0') => {}
            (true, b'1') => *key.last_mut()? = b'/',
            _ => key.push(byte),
        }
        after_tilde = byte == b'~';
    }
    Some(key)
}
