//! The insides of containers. An error gains a step of its path from each that it leaves.

use std::collections::HashMap;
use std::marker::PhantomData;
use std::vec;

use serde::Deserializer;
use serde::de::{
    DeserializeSeed, EnumAccess, Error as _, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::key::Key;
use super::{Reader, Result, locate};
use crate::serde::depth::Depth;
use crate::serde::under;
use crate::{Error, ValueRef};

/// The elements of an array, or the values of a key.
pub struct Elements<I> {
    rest: I,
    taken: usize,
    depth: Depth,
}

impl<'de, I: ExactSizeIterator<Item = ValueRef<'de>>> Elements<I> {
    /// Fails if `visitor` leaves some, as a tuple that is too short does.
    pub fn visit<V: Visitor<'de>>(all: I, depth: Depth, visitor: V) -> Result<V::Value> {
        let mut elements = Self { rest: all, taken: 0, depth };
        let result = visitor.visit_seq(&mut elements)?;
        match (elements.taken, elements.rest.len()) {
            (_, 0) => Ok(result),
            (taken, left) => {
                Err(Error::invalid_length(taken + left, &&*format!("{taken} elements")))
            }
        }
    }
}

impl<'de, I: ExactSizeIterator<Item = ValueRef<'de>>> SeqAccess<'de> for Elements<I> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(value) = self.rest.next() else { return Ok(None) };
        let index = self.taken;
        self.taken += 1;
        let reader = Reader { values: &[value], is_member: false, depth: self.depth };
        reader.read(seed).map(Some).map_err(|error| under(index.to_string(), error))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// The keys of one or more objects, each with all its values.
///
/// `server "a" {} server "b" {}` gives `server` two objects, which a map takes as one.
pub struct Members<'de> {
    rest: vec::IntoIter<Member<'de>>,
    /// The one whose key has been read.
    current: Option<Member<'de>>,
    depth: Depth,
}

struct Member<'de> {
    key: &'de [u8],
    values: Vec<ValueRef<'de>>,
}

impl<'de> Members<'de> {
    pub fn of(objects: &[ValueRef<'de>], depth: Depth) -> Self {
        let (mut members, mut positions) = (Vec::new(), HashMap::new());
        for (key, first) in objects.iter().flat_map(|object| object.members()) {
            let position = *positions.entry(key).or_insert_with(|| {
                members.push(Member { key, values: Vec::new() });
                members.len() - 1
            });
            members[position].values.extend(first.values());
        }
        Self { rest: members.into_iter(), current: None, depth }
    }

    fn with_value<T>(&mut self, read: impl FnOnce(Reader<'_, 'de>) -> Result<T>) -> Result<T> {
        let member = self.current.take().ok_or_else(|| Error::custom("a value before its key"))?;
        let reader = Reader { values: &member.values, is_member: true, depth: self.depth };
        read(reader).map_err(|error| under(member.key, reader.blame(error)))
    }
}

impl<'de> MapAccess<'de> for Members<'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.current = self.rest.next();
        let Some(Member { key, values }) = &self.current else { return Ok(None) };
        let blame = |error| under(key, locate(error, || values[0].origin()?.key()));
        seed.deserialize(Key { bytes: key, depth: self.depth }).map(Some).map_err(blame)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.with_value(|reader| seed.deserialize(reader))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// An object's one key names the variant, and its value is the content.
impl<'de> EnumAccess<'de> for Members<'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, Self)> {
        let variant = self.next_key_seed(seed)?.ok_or_else(|| Error::custom("no variant"))?;
        Ok((variant, self))
    }
}

impl<'de> VariantAccess<'de> for Members<'de> {
    type Error = Error;

    fn unit_variant(mut self) -> Result<()> {
        self.next_value_seed(PhantomData)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<S::Value> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(mut self, _: usize, visitor: V) -> Result<V::Value> {
        self.with_value(|reader| reader.deserialize_seq(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(mut self, _: &[&str], visitor: V) -> Result<V::Value> {
        self.with_value(|reader| reader.deserialize_map(visitor))
    }
}
