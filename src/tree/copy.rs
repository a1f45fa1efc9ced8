//! Deep copies.

#![forbid(unsafe_code)]

use super::{Arena, Children, Elements, Members, NodeRef, Owned, View};
use crate::sys::{AllocError, TryPush};

/// Copies `original`, all below it, and the later values of its key.
#[cfg(feature = "capi")]
pub fn copy(original: NodeRef<'_>) -> Result<Owned, AllocError> {
    let mut arena = Arena::default();
    arena.expect(256 * original.children().take(32).count());
    copy_into(original, &mut arena)
}

/// [`copy`], with the new nodes in `arena`.
pub fn copy_into(original: NodeRef<'_>, arena: &mut Arena) -> Result<Owned, AllocError> {
    let mut first = copy_value(original, arena)?;
    for later in original.values().skip(1) {
        first.get_mut().chain(copy_value(later, arena)?);
    }
    Ok(first)
}

/// A container whose copy is being filled.
struct Level<'a> {
    copy: Owned,
    children: Children<'a>,
    /// The next value of the key that was copied last.
    repeat: Option<NodeRef<'a>>,
    /// Whether the container is itself a later value of its key.
    is_repeat: bool,
}

impl<'a> Level<'a> {
    /// The next node to copy, and whether it repeats the key before it.
    #[inline(always)]
    fn next(&mut self) -> Option<(NodeRef<'a>, bool)> {
        let is_repeat = self.repeat.is_some();
        let next = self.repeat.or_else(|| self.children.next())?;
        // An element's chain is not part of its array.
        self.repeat = next.next().filter(|_| matches!(self.children, Children::Members(_)));
        Some((next, is_repeat))
    }

    #[inline(always)]
    fn add(&mut self, child: Owned, is_repeat: bool) -> Result<(), AllocError> {
        let mut copy = self.copy.get_mut();
        if let Ok(elements) = copy.elements_mut() {
            elements.push(child)?;
        } else if let Ok(members) = copy.members_mut() {
            if is_repeat && let Some(first) = members.at_mut(members.slots().len() - 1) {
                first.get_mut().chain(child);
                return Ok(());
            }
            members.push(child)?;
        }
        copy.adjust_len(1);
        Ok(())
    }
}

/// Copies `original` and all below it, but no other value of its key.
pub fn copy_value(original: NodeRef<'_>, arena: &mut Arena) -> Result<Owned, AllocError> {
    let mut outer = Vec::new();
    let mut copy = arena.duplicate(original)?;
    reserve_like(original, &mut copy, arena)?;
    let mut level = Level { copy, children: original.children(), repeat: None, is_repeat: false };
    loop {
        while let Some((child, is_repeat)) = level.next() {
            let mut copy = arena.duplicate(child)?;
            if reserve_like(child, &mut copy, arena)? {
                let inner = Level { copy, children: child.children(), repeat: None, is_repeat };
                outer.try_push(std::mem::replace(&mut level, inner))?;
            } else {
                level.add(copy, is_repeat)?;
            }
        }
        let Some(parent) = outer.pop() else { return Ok(level.copy) };
        let done = std::mem::replace(&mut level, parent);
        level.add(done.copy, done.is_repeat)?;
    }
}

/// Gives `copy` room for the children of `original`, and says whether there are any.
#[inline(always)]
fn reserve_like(
    original: NodeRef<'_>,
    copy: &mut Owned,
    arena: &mut Arena,
) -> Result<bool, AllocError> {
    match original.view() {
        View::Object(members) if members.count() > 0 => {
            if let Some(own) = copy.get_mut().into_members() {
                *own = Members::with_capacity_in(members.count(), arena)?;
                own.reserve(members.count())?;
            }
        }
        View::Array(elements) if !elements.as_slice().is_empty() => {
            if let Some(own) = copy.get_mut().into_elements() {
                *own = Elements::with_capacity_in(elements.as_slice().len(), arena)?;
            }
        }
        _ => return Ok(false),
    }
    Ok(true)
}
