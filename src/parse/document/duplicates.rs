//! What happens when an object is given a key that it has.

use std::cmp::Ordering;

use super::limits::{Limits, Size};
use crate::parse::error::{Error, ErrorKind, Result};
use crate::parse::notes::Defeat;
use crate::parse::settings::Duplicates;
use crate::tree::{Content, EditError, Flags, Kind, NodeMut, NodeRef, Owned};

/// Where, among the values of its key, a value stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    First,
    Last,
    /// At the start of the array that gathers them.
    FirstGathered,
    /// At the end of the array that gathers them.
    Gathered,
}

impl Slot {
    pub fn find(self, object: NodeMut<'_>, position: usize) -> Option<NodeMut<'_>> {
        let first = object.into_member_at(position)?;
        match self {
            Self::First => Some(first),
            Self::Last => Some(first.into_last()),
            Self::FirstGathered => first.into_element(0),
            Self::Gathered => first.into_last_child(),
        }
    }
}

pub enum Outcome {
    /// The new value, or the container that it reopens, is in `slot`.
    Kept { slot: Slot, displaced: Option<(Owned, Defeat)> },
    /// The new value has the lower priority.
    Outranked(Owned),
}

pub struct Rules {
    pub strategy: Duplicates,
    /// Whether the values of a key make an array instead of a chain.
    pub gathers: bool,
}

impl Rules {
    /// The container that another would be merged into, given the member `old` of its key.
    pub fn reopens<'a>(&self, old: NodeRef<'a>) -> Option<NodeRef<'a>> {
        let first = self.first_value(old);
        (self.strategy == Duplicates::Merge && first.kind().is_container()).then_some(first)
    }

    fn first_value<'a>(&self, member: NodeRef<'a>) -> NodeRef<'a> {
        member.element(0).filter(|_| self.gathers && is_gathering(member)).unwrap_or(member)
    }

    /// Settles between `new` and the member of `object` at `position`.
    pub fn apply(
        &self,
        mut object: NodeMut<'_>,
        position: usize,
        new: Owned,
        limits: &mut Limits,
    ) -> Result<Outcome> {
        let old = object.members_mut()?.at_mut(position).ok_or(EditError::WrongKind)?;
        let gathered = self.gathers && is_gathering(old.get());
        let mut outranks = Defeat::LowerPriority;
        match (self.strategy, self.reopens(old.get())) {
            (Duplicates::Error, _) => return Err(repeated(new.get().key().unwrap_or_default())),
            (Duplicates::Rewrite, _) => return Ok(replace(old, new, Defeat::Rewritten)),
            (Duplicates::Append, _) if old.get().flags().contains(Flags::INHERITED) => {
                return Ok(replace(old, new, Defeat::Inherited));
            }
            (_, Some(container)) if container.kind() == new.get().kind() => {
                let is_member = container.id() == old.get().id();
                let slot = if is_member { Slot::First } else { Slot::FirstGathered };
                return Ok(Outcome::Kept { slot, displaced: None });
            }
            (_, Some(_)) if new.get().kind().is_container() => {
                return Err(ErrorKind::MergeMismatch.into());
            }
            (_, Some(_)) => outranks = Defeat::MergedOver,
            (_, None) => {}
        }

        let priority = self.first_value(old.get()).flags().priority();
        let slot = match new.get().flags().priority().cmp(&priority) {
            Ordering::Less => return Ok(Outcome::Outranked(new)),
            Ordering::Greater => return Ok(replace(old, new, outranks)),
            Ordering::Equal if self.gathers => {
                if !gathered {
                    limits.admit(Size::default())?;
                    gather(old)?;
                    old.get_mut().set_priority(priority);
                }
                old.get_mut().push(new)?;
                Slot::Gathered
            }
            Ordering::Equal => {
                old.get_mut().add_flags(Flags::MULTIVALUE);
                old.get_mut().chain(new);
                object.adjust_len(1);
                Slot::Last
            }
        };
        Ok(Outcome::Kept { slot, displaced: None })
    }
}

#[cold]
pub fn repeated(key: &[u8]) -> Error {
    Error::quoting(ErrorKind::DuplicateKey, key)
}

/// Replaces the values of a member with an array of them.
pub fn gather(member: &mut Owned) -> Result<()> {
    let mut array = Owned::new(Content::empty(Kind::Array))?;
    let mut edit = array.get_mut();
    edit.set_key(member.get().key().unwrap_or_default())?;
    edit.set_flags(Flags::MULTIVALUE);
    edit.elements_mut()?.reserve(member.get().values().count() + 1)?;
    let mut values = Some(std::mem::replace(member, array));
    while let Some(mut value) = values {
        values = value.split_chain();
        member.get_mut().push(value)?;
    }
    Ok(())
}

/// Takes the last value of `key` out of `object`, if it is null.
pub fn take_last_null(mut object: NodeMut<'_>, key: &[u8]) -> Option<Owned> {
    let position = object.get().members()?.position(key)?;
    let first = object.members_mut().ok()?.at_mut(position)?;
    if is_gathering(first.get()) {
        let last = first.get().elements()?.len().checked_sub(1)?;
        first.get().element(last).filter(|value| value.kind() == Kind::Null)?;
        let null = first.get_mut().remove_element(last);
        // An array that was made only for the null goes with it.
        if last == 1 {
            *first = first.get_mut().remove_element(0)?;
        }
        return null;
    }
    if first.get().last().kind() != Kind::Null {
        return None;
    }
    let Some(mut value) = first.split_chain() else { return object.remove_member(position) };
    while let Some(rest) = value.split_chain() {
        first.get_mut().chain(std::mem::replace(&mut value, rest));
    }
    object.adjust_len(-1);
    Some(value)
}

fn is_gathering(value: NodeRef<'_>) -> bool {
    value.kind() == Kind::Array && value.flags().contains(Flags::MULTIVALUE)
}

/// As in libucl, the object's `len` still counts the later values of the old chain.
fn replace(old: &mut Owned, new: Owned, why: Defeat) -> Outcome {
    Outcome::Kept { slot: Slot::First, displaced: Some((std::mem::replace(old, new), why)) }
}
