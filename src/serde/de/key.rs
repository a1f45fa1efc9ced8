//! Keys. They are text, and are parsed for a map that wants numbers or booleans.

use std::str::FromStr;

use serde::de::Visitor;
use serde::de::value::BorrowedStrDeserializer;
use serde::{Deserializer, forward_to_deserialize_any};

use super::{Result, visit_string};
use crate::Error;
use crate::serde::depth::Depth;

pub struct Key<'de> {
    pub bytes: &'de [u8],
    pub depth: Depth,
}

impl Key<'_> {
    fn parsed<T: FromStr>(&self) -> Option<T> {
        str::from_utf8(self.bytes).ok()?.parse().ok()
    }

    fn wrapped(self) -> Result<Self> {
        Ok(Self { depth: self.depth.in_wrapper()?, ..self })
    }
}

/// A key that does not parse goes to the visitor as text, for it to refuse in its own words.
macro_rules! parse {
    ($($method:ident)* => $visit:ident) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match self.parsed() {
                Some(value) => visitor.$visit(value),
                None => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Key<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visit_string(self.bytes, visitor)
    }

    parse! { deserialize_bool => visit_bool }
    parse! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        => visit_i64
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        match str::from_utf8(self.bytes) {
            Ok(name) => visitor.visit_enum(BorrowedStrDeserializer::new(name)),
            Err(_) => self.deserialize_any(visitor),
        }
    }

    forward_to_deserialize_any! {
        f32 f64 char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}
