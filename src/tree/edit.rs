//! Everyday reads and edits. These keep the public `len` of a container as libucl does.

#![forbid(unsafe_code)]

use super::{Elements, Flags, Members, NodeMut, NodeRef, Owned, View};
use crate::scan::{self, class};
use crate::sys::AllocError;

class! {
    /// The bytes for which libucl marks a key as needing quotes.
    MarksKey = |b| b.is(0) | b.within(8, 10) | b.within(12, 13) | b.is(b' ') | b.is(b'"')
        | b.is(b'+') | b.is(b':') | b.is(b'=') | b.within(b'[', b'\\') | b.is(b'{')
}

impl Flags {
    /// The flags that `key` calls for.
    #[inline(always)]
    pub fn for_key(key: &[u8]) -> Self {
        if scan::contains::<MarksKey>(key) { Self::QUOTE_KEY } else { Self::empty() }
    }
}

impl<'a> NodeRef<'a> {
    /// The members, if this is an object.
    #[inline(always)]
    pub fn members(self) -> Option<&'a Members> {
        if let View::Object(members) = self.view() { Some(members) } else { None }
    }

    /// The elements, if this is an array.
    #[inline(always)]
    pub fn elements(self) -> Option<&'a [Owned]> {
        if let View::Array(elements) = self.view() { Some(elements.as_slice()) } else { None }
    }

    /// The bytes, if this is a string.
    #[inline]
    pub fn as_bytes(self) -> Option<&'a [u8]> {
        if let View::String(text) = self.view() { Some(text) } else { None }
    }

    /// The value, if this is a boolean.
    #[inline]
    pub fn as_bool(self) -> Option<bool> {
        if let View::Boolean(value) = self.view() { Some(value) } else { None }
    }

    /// Any number or time, as a double.
    #[inline]
    pub fn to_float(self) -> Option<f64> {
        match self.view() {
            View::Int(value) => Some(value as f64),
            View::Float(value) | View::Time(value) => Some(value),
            _ => None,
        }
    }

    /// Any number or time, cut to an integer.
    #[inline]
    pub fn to_int(self) -> Option<i64> {
        match self.view() {
            View::Int(value) => Some(value),
            View::Float(value) | View::Time(value) => Some(value as i64),
            _ => None,
        }
    }

    /// The first value of `key`, if this is an object that has it.
    #[inline(never)]
    pub fn lookup(self, key: &[u8]) -> Option<Self> {
        self.members()?.get(key)
    }

    /// Element `index`, if this is an array that has it.
    #[inline]
    pub fn element(self, index: usize) -> Option<Self> {
        self.elements()?.get(index).map(Owned::get)
    }

    /// This value and the later ones of the same key.
    #[inline]
    pub fn values(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |value| value.next())
    }
}

/// Why a value could not be put into a container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditError {
    /// The container is of another kind.
    WrongKind,
    /// There is no room.
    Alloc(AllocError),
}

impl From<AllocError> for EditError {
    fn from(error: AllocError) -> Self {
        Self::Alloc(error)
    }
}

impl<'a> NodeMut<'a> {
    /// Sets `flags` beside those that the node has.
    #[inline]
    pub fn add_flags(&mut self, flags: Flags) {
        self.set_flags(self.get().flags() | flags);
    }

    /// Sets the priority, modulo 16.
    pub fn set_priority(&mut self, priority: u8) {
        self.set_flags(self.get().flags().with_priority(priority));
    }

    /// The members, if this is an object, ready for more.
    #[inline(always)]
    pub fn members_mut(&mut self) -> Result<&mut Members, EditError> {
        self.reborrow().into_growing_members()
    }

    /// The elements, if this is an array.
    #[inline(always)]
    pub fn elements_mut(&mut self) -> Result<&mut Elements, EditError> {
        self.reborrow().into_elements().ok_or(EditError::WrongKind)
    }

    /// The first value of `key`, if this is an object that has it.
    pub fn into_member(self, key: &[u8]) -> Option<Self> {
        let position = self.get().members()?.position(key)?;
        self.into_member_at(position)
    }

    /// The member at `position`, if this is an object that has one there.
    #[inline(always)]
    pub fn into_member_at(self, position: usize) -> Option<Self> {
        self.into_members()?.at_mut(position).map(Owned::get_mut)
    }

    /// The element or member that was added last.
    #[inline(always)]
    pub fn into_last_child(self) -> Option<Self> {
        match self.get().members().map(|members| members.slots().len()) {
            Some(slots) => self.into_member_at(slots.checked_sub(1)?),
            None => self.into_elements()?.as_mut_slice().last_mut().map(Owned::get_mut),
        }
    }

    /// Element `index`, if this is an array that has it.
    pub fn into_element(self, index: usize) -> Option<Self> {
        self.into_elements()?.as_mut_slice().get_mut(index).map(Owned::get_mut)
    }

    /// Adds `value` under a copy of `key`, after any values that the key has.
    pub fn insert(&mut self, key: &[u8], mut value: Owned) -> Result<(), EditError> {
        value.get_mut().set_key(key)?;
        value.get_mut().add_flags(Flags::for_key(key));
        self.insert_keyed(value)
    }

    /// Adds `value` under its own key, after any values that the key has.
    /// As in libucl, only a new key counts in `len`.
    #[inline]
    pub fn insert_keyed(&mut self, value: Owned) -> Result<(), EditError> {
        match self.slot_for(&value)? {
            Some(first) => drop(first.get_mut().chain(value)),
            None => self.push_member(value)?,
        }
        Ok(())
    }

    /// Puts `value` in the place of all values of its key, and returns those.
    pub fn replace_keyed(&mut self, value: Owned) -> Result<Option<Owned>, EditError> {
        match self.slot_for(&value)? {
            Some(first) => Ok(Some(std::mem::replace(first, value))),
            None => self.push_member(value).map(|()| None),
        }
    }

    /// Takes out all values of `key`.
    pub fn remove(&mut self, key: &[u8]) -> Option<Owned> {
        let position = self.get().members()?.position(key)?;
        self.remove_member(position)
    }

    /// Moves the values of the key `from` behind those of `to`, and says whether there were any.
    /// After a failure they are still under `from`.
    #[cfg(feature = "capi")]
    pub fn rename(&mut self, from: &[u8], to: &[u8]) -> Result<bool, EditError> {
        if self.get().lookup(from).is_none() {
            return Ok(false);
        }
        let members = self.members_mut()?;
        members.reserve(1)?;
        let Some(mut moved) = members.position(from).and_then(|at| members.remove(at)) else {
            return Ok(false);
        };
        let renamed = moved.get_mut().set_key(to);
        self.adjust_len(-1);
        self.insert_keyed(moved)?;
        Ok(renamed.map(|()| true)?)
    }

    /// Takes out the member at `position`.
    pub fn remove_member(&mut self, position: usize) -> Option<Owned> {
        let removed = self.reborrow().into_members()?.remove(position)?;
        self.adjust_len(-1);
        self.shed_storage_if_empty();
        Some(removed)
    }

    /// Adds an element at the end of an array.
    #[inline(always)]
    pub fn push(&mut self, value: Owned) -> Result<(), EditError> {
        self.elements_mut()?.push(value)?;
        self.adjust_len(1);
        Ok(())
    }

    /// Adds an element at the start of an array.
    #[cfg(feature = "capi")]
    pub fn push_front(&mut self, value: Owned) -> Result<(), EditError> {
        self.elements_mut()?.push_front(value)?;
        self.adjust_len(1);
        Ok(())
    }

    /// Takes out element `index` of an array.
    pub fn remove_element(&mut self, index: usize) -> Option<Owned> {
        let removed = self.elements_mut().ok()?.remove(index)?;
        self.adjust_len(-1);
        self.shed_storage_if_empty();
        Some(removed)
    }

    /// Adds a member under its own key, which the object does not have yet.
    #[inline]
    pub fn push_member(&mut self, value: Owned) -> Result<(), EditError> {
        self.members_mut()?.push(value)?;
        self.adjust_len(1);
        Ok(())
    }

    /// The slot that holds the key of `value`, if any does.
    #[inline]
    fn slot_for(&mut self, value: &Owned) -> Result<Option<&mut Owned>, EditError> {
        let members = self.members_mut()?;
        let position = members.position(value.get().key().unwrap_or_default());
        Ok(position.and_then(|position| members.at_mut(position)))
    }
}
