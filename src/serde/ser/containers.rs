//! Arrays and objects that are being filled.

use std::time::Duration;

use serde::Serialize;
use serde::ser::{
    SerializeMap, SerializeSeq, SerializeStruct, SerializeStructVariant, SerializeTuple,
    SerializeTupleStruct, SerializeTupleVariant,
};

use super::{Builder, Result, tagged, unwritable};
use crate::serde::value::{append, to_key};
use crate::serde::{DURATION_FIELDS, under};
use crate::{Error, Value, ValueRef};

fn under_variant(variant: Option<&str>, error: Error) -> Error {
    variant.into_iter().fold(error, |error, variant| under(variant, error))
}

pub struct Array {
    value: Value,
    inside: Builder,
    variant: Option<&'static str>,
}

impl Array {
    pub(super) fn new(inside: Builder, variant: Option<&'static str>) -> Self {
        Self { value: Value::array(), inside, variant }
    }

    fn push<T: Serialize + ?Sized>(&mut self, element: &T) -> Result<()> {
        let index = self.value.view().elements().len();
        let pushed = element.serialize(self.inside).and_then(|value| self.value.edit().push(value));
        pushed.map_err(|error| under_variant(self.variant, under(index.to_string(), error)))
    }
}

macro_rules! array_traits {
    ($($trait:ident::$method:ident,)*) => {$(
        impl $trait for Array {
            type Ok = Value;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, element: &T) -> Result<()> {
                self.push(element)
            }

            fn end(self) -> Result<Value> {
                tagged(self.variant, self.value)
            }
        }
    )*};
}

array_traits! {
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field,
    SerializeTupleVariant::serialize_field,
}

pub struct Object {
    value: Value,
    inside: Builder,
    variant: Option<&'static str>,
    may_be_time: bool,
    /// The key whose value is to come.
    key: Vec<u8>,
}

impl Object {
    pub(super) fn new(inside: Builder, variant: Option<&'static str>) -> Self {
        Self { value: Value::object(), inside, variant, may_be_time: false, key: Vec::new() }
    }

    pub(super) fn maybe_time(self, may_be_time: bool) -> Self {
        Self { may_be_time, ..self }
    }

    fn insert<T: Serialize + ?Sized>(&mut self, key: &[u8], member: &T) -> Result<()> {
        let inserted = match self.value.view().get(key) {
            Some(_) => Err(unwritable("a map with the same key twice")),
            None => {
                member.serialize(self.inside).and_then(|value| append(&mut self.value, key, value))
            }
        };
        inserted.map_err(|error| under_variant(self.variant, under(key, error)))
    }

    fn finish(self) -> Result<Value> {
        let time = self.may_be_time.then(|| exact_time(self.value.view())).flatten();
        tagged(self.variant, time.unwrap_or(self.value))
    }
}

/// The time for the fields of a `Duration`, unless a double would round them.
fn exact_time(fields: ValueRef<'_>) -> Option<Value> {
    let [seconds, nanos] = DURATION_FIELDS.map(|name| fields.get(name)?.as_i64());
    let nanos = u32::try_from(nanos?).ok().filter(|&nanos| nanos < 1_000_000_000)?;
    let duration = Duration::new(seconds?.try_into().ok()?, nanos);
    let time = Value::from(duration);
    (fields.members().count() == 2 && time.view().as_duration() == Some(duration)).then_some(time)
}

impl SerializeMap for Object {
    type Ok = Value;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.key = to_key(&key.serialize(self.inside)?)?;
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, member: &T) -> Result<()> {
        let key = std::mem::take(&mut self.key);
        self.insert(&key, member)
    }

    fn end(self) -> Result<Value> {
        self.finish()
    }
}

macro_rules! struct_traits {
    ($($trait:ident)*) => {$(
        impl $trait for Object {
            type Ok = Value;
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &str, field: &T) -> Result<()> {
                self.insert(key.as_bytes(), field)
            }

            fn end(self) -> Result<Value> {
                self.finish()
            }
        }
    )*};
}

struct_traits! { SerializeStruct SerializeStructVariant }
