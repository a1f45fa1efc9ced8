//! Merging one tree into another, which leaves nodes in both.
//!
//! The two may overlap or be the same, so every step works on counts of its own and borrows
//! only for a moment.

use super::node::{NodeMut, NodeRef, Owned};
use crate::sys::TryPush;
use crate::tree::{EditError, Kind};

impl NodeMut<'_> {
    /// Merges `source` into this container.
    ///
    /// An array gains the elements of an array, or any other value itself. An object gains the
    /// members of an object, or any other value under its own key. Where it has the key
    /// already, a container is merged into and a scalar is replaced.
    ///
    /// # Safety
    /// As for [`NodeRef::share`], for `source` and all below it.
    pub unsafe fn merge(self, source: Owned) -> Result<(), EditError> {
        // SAFETY: the caller allows sharing, and no borrow outlasts a statement below.
        let share = |node: NodeRef<'_>| unsafe { node.share() };
        let mut pending = vec![(share(self.get()), source)];
        while let Some((mut target, source)) = pending.pop() {
            let mut incoming = Vec::new();
            if source.get().kind() == target.get().kind() {
                source.get().children().try_for_each(|child| incoming.try_push(share(child)))?;
            } else {
                incoming.push(source);
            }
            let mut target = target.get_mut();
            if target.get().kind() != Kind::Object {
                target.elements_mut()?.reserve(incoming.len())?;
                incoming.into_iter().try_for_each(|element| target.push(element))?;
                continue;
            }
            for member in incoming {
                match target.slot_for(&member)? {
                    None => target.push_member(member)?,
                    Some(old) if old.get().kind().is_container() => {
                        pending.try_push((share(old.get()), member))?;
                    }
                    Some(old) => *old = member,
                }
            }
        }
        Ok(())
    }

    /// Adds `value` to this object under its own key, folding it into an earlier value.
    ///
    /// Two objects are joined key by key, in the same way. An object and another value leave
    /// the object, with the other inside it. Two other values make a repeated key.
    ///
    /// # Safety
    /// As for [`NodeRef::share`], for all below `value`.
    pub unsafe fn insert_merged(self, value: Owned) -> Result<(), EditError> {
        // SAFETY: the caller allows sharing, and no borrow outlasts a statement below.
        let share = |node: NodeRef<'_>| unsafe { node.share() };
        let mut pending = vec![(share(self.get()), value)];
        while let Some((mut target, mut value)) = pending.pop() {
            let mut target = target.get_mut();
            let Some(mut old) = target.slot_for(&value)?.map(|old| share(old.get())) else {
                target.push_member(value)?;
                continue;
            };
            match (old.get().kind(), value.get().kind()) {
                _ if old.get().meets(value.get()) => {}
                (Kind::Object, Kind::Object) => {
                    let first = pending.len();
                    for member in value.get().children() {
                        pending.try_push((share(old.get()), share(member)))?;
                    }
                    pending[first..].reverse();
                    if let Some(later) = value.get().next() {
                        old.get_mut().chain(share(later));
                    }
                }
                (Kind::Object, _) => old.get_mut().insert_unless_chained(value)?,
                (_, Kind::Object) => {
                    target.members_mut()?.reserve(1)?;
                    value.get_mut().insert_unless_chained(old)?;
                    target.remove(value.get().key().unwrap_or_default());
                    target.push_member(value)?;
                }
                _ => drop(old.get_mut().chain(value)),
            }
        }
        Ok(())
    }

    fn insert_unless_chained(&mut self, value: Owned) -> Result<(), EditError> {
        match self.slot_for(&value)? {
            Some(old) if old.get().meets(value.get()) => Ok(()),
            _ => self.insert_keyed(value),
        }
    }
}
