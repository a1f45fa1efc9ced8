//! From any deserializer to a tree.

use std::fmt;

use serde::de::{
    self, DeserializeSeed, EnumAccess, Error as _, MapAccess, SeqAccess, Unexpected, VariantAccess,
    Visitor,
};
use serde::{Deserialize, Deserializer};

use super::{REPEATED, TIME, VALUE, append, keyless, repeated, to_key};
use crate::Value;
use crate::serde::depth::Depth;
use crate::tree::Content;

/// Reads any format that describes itself. A key that comes again is a repeated key. It fails for
/// an integer beyond `i64`, and if containers nest more than 128 deep.
///
/// ```
/// let config: ucl::Value = serde_json::from_str(r#"{"ports": [80, 443]}"#)?;
/// assert_eq!(config["ports"][1].as_u64(), Some(443));
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Any(Depth::default()).deserialize(deserializer).map(keyless)
    }
}

/// Takes whatever comes. The other side may have no limit on depth, so this has its own.
#[derive(Clone, Copy)]
struct Any(Depth);

impl Any {
    fn in_container<E: de::Error>(self) -> Result<Self, E> {
        self.0.in_container().map(Self).map_err(E::custom)
    }

    fn unwrap<'de, D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        content.deserialize_any(Self(self.0.in_wrapper().map_err(D::Error::custom)?))
    }
}

impl<'de> DeserializeSeed<'de> for Any {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_newtype_struct(VALUE, self)
    }
}

/// A key. Formats seldom expect a newtype there.
struct Key(Any);

impl<'de> DeserializeSeed<'de> for Key {
    type Value = Vec<u8>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Vec<u8>, D::Error> {
        to_key(&deserializer.deserialize_any(self.0)?).map_err(D::Error::custom)
    }
}

fn make<E: de::Error>(content: Content<'_>) -> Result<Value, E> {
    Value::try_new(content).map_err(E::custom)
}

macro_rules! wide_integers {
    ($($method:ident: $type:ty,)*) => {$(
        fn $method<E: de::Error>(self, number: $type) -> Result<Value, E> {
            let too_wide = |_| {
                E::invalid_value(Unexpected::Other(&format!("integer `{number}`")), &"i64")
            };
            self.visit_i64(number.try_into().map_err(too_wide)?)
        }
    )*};
}

impl<'de> Visitor<'de> for Any {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_bool<E: de::Error>(self, truth: bool) -> Result<Value, E> {
        make(Content::boolean(truth))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Value, E> {
        make(Content::int(number))
    }

    wide_integers! { visit_u64: u64, visit_i128: i128, visit_u128: u128, }

    fn visit_f32<E: de::Error>(self, number: f32) -> Result<Value, E> {
        Ok(number.into())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Value, E> {
        make(Content::float(number))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Value, E> {
        make(Content::string(text.as_bytes()))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Value, E> {
        Value::try_binary(bytes).map_err(E::custom)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Value, E> {
        Ok(Value::null())
    }

    fn visit_none<E: de::Error>(self) -> Result<Value, E> {
        Ok(Value::null())
    }

    fn visit_some<D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        self.unwrap(content)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        self.unwrap(content)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<Value, A::Error> {
        let (inside, mut array) = (self.in_container()?, Value::array());
        while let Some(element) = elements.next_element_seed(inside)? {
            array.edit().push(keyless(element)).map_err(A::Error::custom)?;
        }
        Ok(array)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Value, A::Error> {
        let (inside, mut object) = (self.in_container()?, Value::object());
        while let Some((key, value)) = members.next_entry_seed(Key(inside), inside)? {
            append(&mut object, &key, value).map_err(A::Error::custom)?;
        }
        Ok(object)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<Value, A::Error> {
        let wrapped = Self(self.0.in_wrapper().map_err(A::Error::custom)?);
        let (name, content) = data.variant_seed(Key(wrapped))?;
        match str::from_utf8(&name) {
            Ok(TIME) => make(Content::time(content.newtype_variant()?)),
            Ok(REPEATED) => content.newtype_variant_seed(Repeats(wrapped)),
            // Such as a tag of YAML. An enum is an object with one key.
            _ => {
                let (value, mut object) =
                    (content.newtype_variant_seed(self.in_container()?)?, Value::object());
                append(&mut object, &name, value).map_err(A::Error::custom).map(|()| object)
            }
        }
    }
}

/// The values of one key.
struct Repeats(Any);

impl<'de> DeserializeSeed<'de> for Repeats {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_seq(self.0).map(repeated)
    }
}
