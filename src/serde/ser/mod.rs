//! From a type to a tree. What would not read back is refused here, where its path is known.

mod containers;
mod text;

use serde::ser::Error as _;
use serde::{Serialize, Serializer};

use self::containers::{Array, Object};
use super::depth::Depth;
use super::value::{BINARY, REPEATED, TIME, repeated};
use super::{DURATION, under};
use crate::api::widen;
use crate::tree::{Content, View};
use crate::{Error, Kind, Value};

type Result<T> = std::result::Result<T, Error>;

pub fn write<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    text::document(value.serialize(Builder { depth: Depth::default(), for_text: true })?.view())
}

pub fn build<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    value.serialize(Builder { depth: Depth::default(), for_text: false })
}

#[derive(Clone, Copy)]
struct Builder {
    depth: Depth,
    /// Whether the tree will be written as text, which holds less than a tree does.
    for_text: bool,
}

impl Builder {
    fn in_container(self) -> Result<Self> {
        Ok(Self { depth: self.depth.in_container()?, ..self })
    }

    fn in_wrapper(self) -> Result<Self> {
        Ok(Self { depth: self.depth.in_wrapper()?, ..self })
    }

    fn time(self, seconds: f64) -> Result<Value> {
        if self.for_text && !seconds.is_normal() && seconds != 0.0 {
            return Err(unwritable(format_args!("a time of {seconds:?} seconds")));
        }
        Value::try_new(Content::time(seconds))
    }
}

pub fn unwritable(what: impl std::fmt::Display) -> Error {
    Error::custom(format_args!("UCL has no way to write {what}"))
}

/// `content` under the name of its variant, if it has one.
fn tagged(variant: Option<&str>, content: Value) -> Result<Value> {
    let Some(variant) = variant else { return Ok(content) };
    let mut object = Value::object();
    object.edit().set(variant, content)?;
    Ok(object)
}

macro_rules! integers {
    ($($method:ident: $type:ty,)*) => {$(
        fn $method(self, number: $type) -> Result<Value> {
            self.serialize_i128(number.into())
        }
    )*};
}

impl Serializer for Builder {
    type Ok = Value;
    type Error = Error;
    type SerializeSeq = Array;
    type SerializeTuple = Array;
    type SerializeTupleStruct = Array;
    type SerializeTupleVariant = Array;
    type SerializeMap = Object;
    type SerializeStruct = Object;
    type SerializeStructVariant = Object;

    fn serialize_bool(self, truth: bool) -> Result<Value> {
        Ok(truth.into())
    }

    integers! {
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64,
    }

    fn serialize_i128(self, number: i128) -> Result<Value> {
        i64::try_from(number).map(Value::from).map_err(|_| unwritable(number))
    }

    fn serialize_u128(self, number: u128) -> Result<Value> {
        i64::try_from(number).map(Value::from).map_err(|_| unwritable(number))
    }

    fn serialize_f32(self, number: f32) -> Result<Value> {
        self.serialize_f64(widen(number))
    }

    fn serialize_f64(self, number: f64) -> Result<Value> {
        if self.for_text && (number.is_subnormal() || number == f64::NEG_INFINITY) {
            return Err(unwritable(format_args!("{number:?}")));
        }
        Ok(number.into())
    }

    fn serialize_char(self, character: char) -> Result<Value> {
        self.serialize_str(character.encode_utf8(&mut [0; 4]))
    }

    fn serialize_str(self, text: &str) -> Result<Value> {
        Value::try_new(Content::string(text.as_bytes()))
    }

    /// As numbers in text, which has no escape for a byte that is not UTF-8.
    fn serialize_bytes(self, bytes: &[u8]) -> Result<Value> {
        if self.for_text { self.collect_seq(bytes) } else { Value::try_binary(bytes) }
    }

    fn serialize_none(self) -> Result<Value> {
        Ok(Value::null())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, content: &T) -> Result<Value> {
        match content.serialize(self.in_wrapper()?)? {
            null if null.view().kind() == Kind::Null => Err(unwritable("a `Some` of null")),
            value => Ok(value),
        }
    }

    fn serialize_unit(self) -> Result<Value> {
        Ok(Value::null())
    }

    fn serialize_unit_struct(self, _: &str) -> Result<Value> {
        Ok(Value::null())
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<Value> {
        Ok(variant.into())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &str,
        content: &T,
    ) -> Result<Value> {
        // Seconds are judged as a time, not as a float.
        let inside = Self { for_text: self.for_text && name != TIME, ..self.in_wrapper()? };
        let value = content.serialize(inside)?;
        match (name, value.0.get().view()) {
            (TIME, View::Float(seconds)) => self.time(seconds),
            (BINARY, View::String(bytes)) => Value::try_binary(bytes),
            (REPEATED, View::Array(_)) => Ok(repeated(value)),
            _ => Ok(value),
        }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        content: &T,
    ) -> Result<Value> {
        let content = content.serialize(self.in_container()?);
        tagged(Some(variant), content.map_err(|error| under(variant, error))?)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Array> {
        Ok(Array::new(self.in_container()?, None))
    }

    fn serialize_tuple(self, _: usize) -> Result<Array> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Array> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Array> {
        Ok(Array::new(self.in_container()?.in_container()?, Some(variant)))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Object> {
        Ok(Object::new(self.in_container()?, None))
    }

    fn serialize_struct(self, name: &str, _: usize) -> Result<Object> {
        Ok(self.serialize_map(None)?.maybe_time(name == DURATION))
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Object> {
        Ok(Object::new(self.in_container()?.in_container()?, Some(variant)))
    }
}
