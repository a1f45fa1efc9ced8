//! Merging one tree into another, which leaves nodes in both.
//!
//! The two may overlap or be the same, so every step works on pointers and borrows only for a
//! moment. No node dies before the end, which keeps those pointers good and destructors away.

use std::ptr::NonNull;

use super::node::{Node, NodeMut, NodeRef, Owned};
use crate::sys::TryPush;
use crate::tree::{EditError, Kind};

/// A node that is alive until the merge ends. It is not counted, since it may be C's constant.
#[derive(Clone, Copy)]
struct Alive(NonNull<Node>);

/// No result of these methods outlasts the next edit through another.
impl Alive {
    fn get<'a>(self) -> NodeRef<'a> {
        self.edit().into_ref()
    }

    fn edit<'a>(self) -> NodeMut<'a> {
        // SAFETY: the node is alive, and is borrowed only for a moment.
        unsafe { NodeMut::new(self.0) }
    }

    fn share(self) -> Owned {
        // SAFETY: whoever began the merge allows sharing.
        unsafe { self.get().share() }
    }

    /// The first value that this object has for the key of `value`.
    fn rival_of(self, value: Self) -> Option<Self> {
        self.get().lookup(value.get().key().unwrap_or_default()).map(|rival| Self(rival.0))
    }
}

impl NodeMut<'_> {
    /// Merges `source` into this container, and puts the values that it replaces in `displaced`.
    ///
    /// An array gains the elements of an array, or any other value itself. An object gains the
    /// members of an object, or any other value under its own key. Where it has the key
    /// already, a container is merged into and a scalar is replaced.
    ///
    /// # Safety
    /// As for [`NodeRef::share`], for `source` and all below it.
    pub unsafe fn merge(
        self,
        source: NodeRef<'_>,
        displaced: &mut Vec<Owned>,
    ) -> Result<(), EditError> {
        let (mut pending, mut incoming) = (Vec::new(), Vec::new());
        let mut next = Some((Alive(self.0), Alive(source.0)));
        while let Some((target, source)) = next {
            if source.get().kind() == target.get().kind() {
                source.get().children().try_for_each(|child| incoming.try_push(Alive(child.0)))?;
            } else {
                incoming.try_push(source)?;
            }
            match target.get().kind() {
                Kind::Object => {}
                Kind::Array if incoming.is_empty() => {}
                _ => target.edit().elements_mut()?.reserve(incoming.len())?,
            }
            for value in incoming.drain(..) {
                match target.rival_of(value) {
                    None if target.get().is(Kind::Array) => target.edit().push(value.share())?,
                    None => target.edit().push_member(value.share())?,
                    Some(old) if old.get().kind().is_container() => {
                        pending.try_push((old, value))?
                    }
                    Some(_) => {
                        displaced.try_reserve(1).map_err(crate::sys::AllocError::from)?;
                        displaced.extend(target.edit().replace_keyed(value.share())?);
                    }
                }
            }
            next = pending.pop();
        }
        Ok(())
    }

    /// Adds `value` to this object under its own key, folding it into an earlier value.
    ///
    /// Two objects are joined key by key, in the same way. An object and another value leave
    /// the object, with the other inside it. Two other values make a repeated key.
    ///
    /// # Safety
    /// As for [`NodeRef::share`], for `value` and all below it.
    pub unsafe fn insert_merged(self, value: NodeRef<'_>) -> Result<(), EditError> {
        let mut pending = Vec::new();
        let mut next = Some((Alive(self.0), Alive(value.0)));
        while let Some((target, value)) = next {
            let old = target.rival_of(value);
            match old.map(|old| (old, old.get().kind(), value.get().kind())) {
                None => target.edit().push_member(value.share())?,
                Some((old, ..)) if old.get().meets(value.get()) => {}
                Some((old, Kind::Object, Kind::Object)) => {
                    let first = pending.len();
                    for member in value.get().children() {
                        pending.try_push((old, Alive(member.0)))?;
                    }
                    pending[first..].reverse();
                    if let Some(later) = value.get().next() {
                        old.edit().chain(Alive(later.0).share());
                    }
                }
                Some((old, Kind::Object, _)) => insert_unless_chained(old, value)?,
                Some((old, _, Kind::Object)) => {
                    target.edit().members_mut()?.reserve(1)?;
                    insert_unless_chained(value, old)?;
                    // In this order the object is never empty, and so keeps the room.
                    let key = value.get().key().unwrap_or_default();
                    let position = target.get().members().and_then(|all| all.position(key));
                    target.edit().push_member(value.share())?;
                    position.and_then(|position| target.edit().remove_member(position));
                }
                Some((old, ..)) => drop(old.edit().chain(value.share())),
            }
            next = pending.pop();
        }
        Ok(())
    }
}

fn insert_unless_chained(object: Alive, value: Alive) -> Result<(), EditError> {
    match object.rival_of(value) {
        Some(old) if old.get().meets(value.get()) => Ok(()),
        _ => object.edit().insert_keyed(value.share()),
    }
}
