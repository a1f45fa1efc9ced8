//! From a tree to a type. The type decides what a repeated key means.

mod access;
mod exact;
mod key;

use std::marker::PhantomData;
use std::time::Duration;

use serde::de::value::{BorrowedStrDeserializer, MapDeserializer};
use serde::de::{DeserializeSeed, Error as _, Expected, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use self::access::{Elements, Members};
use super::depth::Depth;
use super::value::VALUE;
use super::{DURATION, DURATION_FIELDS};
use crate::tree::View;
use crate::{Error, Kind, Location, Origin, ValueRef};

type Result<T> = std::result::Result<T, Error>;

pub fn read<'de, T: Deserialize<'de>>(value: ValueRef<'de>) -> Result<T> {
    let values: Vec<_> = value.values().collect();
    Reader { values: &values, is_member: true, depth: Depth::default() }.read(PhantomData)
}

/// Gives an error that has no place yet the one that `find` gives.
fn locate(error: Error, find: impl FnOnce() -> Option<Location>) -> Error {
    if error.location().is_some() { error } else { error.with_location(find()) }
}

/// An element, or all the values of one key.
#[derive(Clone, Copy)]
struct Reader<'v, 'de> {
    /// At least one.
    values: &'v [ValueRef<'de>],
    /// Whether they are a key's, so that one alone can stand for a sequence.
    is_member: bool,
    depth: Depth,
}

impl<'de> Reader<'_, 'de> {
    fn read<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self).map_err(|error| self.blame(error))
    }

    fn blame(self, error: Error) -> Error {
        locate(error, || self.values[0].origin().map(Origin::location))
    }

    /// Taking the first of several would drop the others without a word.
    fn only(self) -> Result<ValueRef<'de>> {
        let Some(second) = self.values.get(1) else { return Ok(self.values[0]) };
        let count = self.values.len();
        Err(Error::custom(format_args!("the key is given {count} times, but takes one value"))
            .with_location(second.origin().map(Origin::location)))
    }

    fn wrapped(self) -> Result<Self> {
        Ok(Self { depth: self.depth.in_wrapper()?, ..self })
    }

    fn scalar<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.only()?;
        match value.node.view() {
            View::Boolean(truth) => visitor.visit_bool(truth),
            View::Int(number) => visitor.visit_i64(number),
            View::Float(number) => visitor.visit_f64(number),
            View::String(bytes) => visit_string(bytes, visitor),
            _ => Err(mismatch(value, &visitor)),
        }
    }
}

fn visit_string<'de, V: Visitor<'de>>(bytes: &'de [u8], visitor: V) -> Result<V::Value> {
    match str::from_utf8(bytes) {
        Ok(text) => visitor.visit_borrowed_str(text),
        Err(_) => visitor.visit_borrowed_bytes(bytes),
    }
}

fn visit_duration<'de, V: Visitor<'de>>(time: Duration, visitor: V) -> Result<V::Value> {
    let fields = DURATION_FIELDS.into_iter().zip([time.as_secs(), time.subsec_nanos().into()]);
    visitor.visit_map(MapDeserializer::new(fields))
}

#[cold]
fn mismatch(value: ValueRef<'_>, expected: &dyn Expected) -> Error {
    let found = match value.node.view() {
        View::Object(_) => Unexpected::Other("object"),
        View::Array(_) => Unexpected::Other("array"),
        View::Int(number) => Unexpected::Signed(number),
        View::Float(number) => Unexpected::Float(number),
        View::String(bytes) => {
            str::from_utf8(bytes).map_or(Unexpected::Bytes(bytes), Unexpected::Str)
        }
        View::Boolean(truth) => Unexpected::Bool(truth),
        View::Time(_) => Unexpected::Other("time"),
        View::Null | View::Userdata => Unexpected::Other("null"),
    };
    Error::invalid_type(found, expected).with_location(value.origin().map(Origin::location))
}

/// [`mismatch`] where text was wanted. A bare `10`, `5min` or `off` is not text.
#[cold]
fn not_text(value: ValueRef<'_>, expected: &dyn Expected) -> Error {
    let is_bare = !matches!(value.kind(), Kind::Object | Kind::Array | Kind::String);
    mismatch(value, expected).with_hint(is_bare.then_some("put it in quotes to make it a string"))
}

macro_rules! forward {
    ($($method:ident)* => $target:ident) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            self.$target(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Reader<'_, 'de> {
    type Error = Error;

    /// serde also comes here for flattened fields and for enums that are not tagged externally,
    /// before it knows their types. So a time takes the form in which a `Duration` reads it.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let &[value] = self.values else { return self.deserialize_seq(visitor) };
        match (value.kind(), value.as_duration()) {
            (Kind::Object, _) => self.deserialize_map(visitor),
            (Kind::Array, _) => self.deserialize_seq(visitor),
            (Kind::Null, _) => visitor.visit_unit(),
            (Kind::Time, Some(time)) => visit_duration(time, visitor),
            (Kind::Time, None) => self.deserialize_f64(visitor),
            _ => self.scalar(visitor),
        }
    }

    forward! {
        deserialize_bool
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        => scalar
    }
    forward! { deserialize_f32 => deserialize_f64 }
    forward! { deserialize_char deserialize_string deserialize_identifier => deserialize_str }
    forward! { deserialize_byte_buf => deserialize_bytes }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.only()?.node.view() {
            View::Time(seconds) => visitor.visit_f64(seconds),
            _ => self.scalar(visitor),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.only()?;
        visit_string(value.as_bytes().ok_or_else(|| not_text(value, &visitor))?, visitor)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.only()?;
        match value.as_bytes() {
            Some(bytes) => visitor.visit_borrowed_bytes(bytes),
            None if value.kind() == Kind::Array => self.deserialize_seq(visitor),
            None => Err(not_text(value, &visitor)),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.values {
            [value] if value.kind() == Kind::Null => visitor.visit_none(),
            _ => visitor.visit_some(self.wrapped()?),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.only()? {
            value if value.kind() == Kind::Null => visitor.visit_unit(),
            value => Err(mismatch(value, &visitor)),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value> {
        match name {
            VALUE => exact::visit(self, visitor),
            _ => visitor.visit_newtype_struct(self.wrapped()?),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let depth = self.depth.in_container()?;
        match *self.values {
            [array] if array.kind() == Kind::Array => {
                Elements::visit(array.elements(), depth, visitor)
            }
            [value] if !self.is_member => Err(mismatch(value, &visitor)),
            _ => Elements::visit(self.values.iter().copied(), depth, visitor),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.values.iter().find(|value| value.kind() != Kind::Object) {
            Some(&value) => Err(mismatch(value, &visitor)),
            None => visitor.visit_map(Members::of(self.values, self.depth.in_container()?)),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &str,
        fields: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        let is_time = name == DURATION && DURATION_FIELDS.iter().all(|it| fields.contains(it));
        if !is_time || self.only()?.kind() == Kind::Object {
            return self.deserialize_map(visitor);
        }
        let value = self.only()?;
        match (value.as_duration(), value.as_f64()) {
            (Some(time), _) => visit_duration(time, visitor),
            (None, Some(seconds)) => Err(Error::invalid_value(
                Unexpected::Float(seconds),
                &"a time from 0 to 2^64 seconds",
            )),
            (None, None) => Err(mismatch(value, &"a time")),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        let value = self.only()?;
        if let Some(name) = value.as_str() {
            return visitor.visit_enum(BorrowedStrDeserializer::new(name));
        }
        if value.kind() != Kind::Object {
            return Err(not_text(value, &visitor));
        }
        match value.members().count() {
            1 => visitor.visit_enum(Members::of(self.values, self.depth.in_container()?)),
            keys => Err(Error::invalid_length(keys, &"one key, which names a variant")),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }
}
