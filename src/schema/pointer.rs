//! JSON pointers, as they stand after the `#` of a reference.
//!
//! What libucl finds, this finds too: the first `/` is optional, a last one is ignored, and a
//! key may be written without its escapes.

use super::violation::Flaw;
use super::{Halt, Problem, Violation};
use crate::remote::percent_decoded;
use crate::tree::{Kind, NodeRef};

pub struct Pointer<'a> {
    text: &'a [u8],
    /// The whole reference, which messages quote.
    reference: &'a [u8],
    /// Room for any one step without its escapes, if `text` has some.
    unescaped: Option<Vec<u8>>,
}

impl<'a> Pointer<'a> {
    pub fn new(text: &'a [u8], reference: &'a [u8]) -> Result<Self, Halt> {
        let mut unescaped = text.iter().any(|byte| b"%~".contains(byte)).then(Vec::new);
        if let Some(room) = &mut unescaped {
            room.try_reserve_exact(text.len())?;
        }
        Ok(Self { text, reference, unescaped })
    }

    /// The subschema that this points to below `root`.
    pub fn follow(&mut self, root: NodeRef<'a>) -> Result<NodeRef<'a>, Violation<'a>> {
        let Self { text, reference, .. } = *self;
        if text.is_empty() {
            return Ok(root);
        }
        let mut node = root;
        let mut rest = text.strip_prefix(b"/").unwrap_or(text);
        while let Some(end) = rest.iter().position(|&byte| byte == b'/') {
            node = self.child(node, &rest[..end]).map_err(|flaw| match end {
                0 => Problem::BadReference { reference, flaw: Flaw::EmptyStep }.at(node),
                _ => Problem::BadReference { reference: rest, flaw }.at(node),
            })?;
            rest = &rest[end + 1..];
        }
        match self.child(node, rest).ok().or(rest.is_empty().then_some(node)) {
            Some(found) if found.kind() == Kind::Object => Ok(found),
            found => {
                let problem = Problem::BadReference { reference, flaw: Flaw::NoSchema };
                Err(problem.at(found.unwrap_or(node)))
            }
        }
    }

    fn child(&mut self, parent: NodeRef<'a>, step: &[u8]) -> Result<NodeRef<'a>, Flaw> {
        match parent.kind() {
            Kind::Object => {
                let key = self.unescaped.as_mut().map(|room| unescape(step, room));
                let decoded = key.and_then(|key| parent.lookup(key));
                decoded.or_else(|| parent.lookup(step)).ok_or(Flaw::MissingKey)
            }
            Kind::Array => {
                let digits = str::from_utf8(step.trim_ascii_start()).map_err(|_| Flaw::BadIndex)?;
                let index: i64 = digits.parse().map_err(|_| Flaw::BadIndex)?;
                let item = usize::try_from(index).ok().and_then(|index| parent.element(index));
                item.ok_or(Flaw::MissingIndex(index))
            }
            _ => Err(Flaw::ThroughScalar),
        }
    }
}

/// `step` without its `%XX`, `~0` and `~1`, written over `key`.
fn unescape<'k>(step: &[u8], key: &'k mut Vec<u8>) -> &'k [u8] {
    key.clear();
    let mut after_tilde = false;
    for byte in percent_decoded(step) {
        match (byte, key.last_mut().filter(|_| after_tilde)) {
            (b'0', Some(_)) => {}
            (b'1', Some(tilde)) => *tilde = b'/',
            _ => key.push(byte),
        }
        after_tilde = byte == b'~';
    }
    key
}
