//! Visiting every value of a tree with its path, without recursion.

#![forbid(unsafe_code)]

use super::{Children, NodeRef};
use crate::sys::{AllocError, TryPush};

/// The containers above a value, and how far each has been walked.
pub struct Trail<'a>(Vec<Level<'a>>);

struct Level<'a> {
    children: Children<'a>,
    /// The value being visited, and how many keys or elements have been begun.
    current: Option<NodeRef<'a>>,
    begun: usize,
}

impl<'a> Level<'a> {
    fn advance(&mut self) -> Option<NodeRef<'a>> {
        self.current = self.current.and_then(NodeRef::next).or_else(|| {
            self.begun += 1;
            self.children.next()
        });
        self.current
    }

    fn key(&self) -> Option<&'a [u8]> {
        self.current?.key().filter(|_| matches!(self.children, Children::Members(_)))
    }
}

impl<'a> Trail<'a> {
    /// The key of the value, if it is a member of an object that is being walked.
    pub fn key(&self) -> Option<&'a [u8]> {
        self.0.last()?.key()
    }

    /// The keys and indices that lead to the value.
    pub fn path<P: FromIterator<Vec<u8>>>(&self) -> P {
        let step = |level: &Level<'_>| match level.key() {
            Some(key) => key.to_vec(),
            None => (level.begun - 1).to_string().into_bytes(),
        };
        self.0.iter().map(step).collect()
    }
}

/// Calls `visit` for `top` and every value below it, in the order in which they are written out,
/// until it gives something back.
pub fn find_with_trail<'a, T>(
    top: NodeRef<'a>,
    mut visit: impl FnMut(NodeRef<'a>, &Trail<'a>) -> Option<T>,
) -> Result<Option<T>, AllocError> {
    let (mut value, mut trail) = (top, Trail(Vec::new()));
    loop {
        if let Some(found) = visit(value, &trail) {
            return Ok(Some(found));
        }
        if value.kind().is_container() {
            let level = Level { children: value.children(), current: None, begun: 0 };
            trail.0.try_push(level)?;
        }
        value = loop {
            let Some(level) = trail.0.last_mut() else { return Ok(None) };
            match level.advance() {
                Some(next) => break next,
                None => trail.0.pop(),
            };
        };
    }
}
