//! Finding a key's place first, for a caller who must keep its value if that fails.

#![forbid(unsafe_code)]

use super::members::Digest;
use super::{EditError, Found, Kind, NodeMut, Owned};

/// The place of one key in an object.
pub enum Entry<'a> {
    /// The first of the values that the key has.
    Occupied(&'a mut Owned),
    /// The key is new, and there is room for it.
    Vacant(Vacancy<'a>),
}

/// Room for one more member.
pub struct Vacancy<'a>(NodeMut<'a>, Digest);

impl Vacancy<'_> {
    /// Adds `member`, which has the key that was asked for.
    #[inline(always)]
    pub fn fill(self, member: Owned) {
        let Self(mut object, digest) = self;
        if let Ok(members) = object.members_mut() {
            members.add(digest, member);
            object.adjust_len(1);
        }
    }
}

impl<'a> NodeMut<'a> {
    /// The place of `key` in this object. Null becomes an object first.
    #[inline(always)]
    pub fn into_entry(mut self, key: &[u8]) -> Result<Entry<'a>, EditError> {
        self.null_to_object();
        let position = match self.members_mut()?.find_or_reserve(key)? {
            Found::At(position) => position,
            Found::Room(digest) => return Ok(Entry::Vacant(Vacancy(self, digest))),
        };
        let first = self.into_members().and_then(|members| members.at_mut(position));
        first.map(Entry::Occupied).ok_or(EditError::WrongKind)
    }

    /// Makes room for `total` values in a container. Other values need none. An empty container
    /// has no storage, so for it this only finds out whether there would be room.
    pub fn reserve_total(&mut self, total: usize) -> Result<(), EditError> {
        let additional = total.saturating_sub(self.get().child_count());
        let reserved = match self.get().kind() {
            Kind::Object => self.members_mut()?.reserve(additional),
            Kind::Array => self.elements_mut()?.reserve(additional),
            _ => Ok(()),
        };
        self.shed_storage_if_empty();
        Ok(reserved?)
    }
}
