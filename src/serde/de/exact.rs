//! What a [`Value`](crate::Value) is told beyond the types that serde knows.

use serde::Deserializer;
use serde::de::value::{BorrowedStrDeserializer, MapAccessDeserializer};
use serde::de::{DeserializeSeed, MapAccess, Visitor};

use super::{Reader, Result};
use crate::Error;
use crate::serde::value::{REPEATED, TIME};
use crate::tree::{Flags, View};

pub fn visit<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value> {
    let node = reader.values[0].node;
    let name = match node.view() {
        _ if reader.values.len() > 1 => REPEATED,
        View::Time(_) => TIME,
        View::String(bytes) if node.flags().contains(Flags::BINARY) => {
            return visitor.visit_borrowed_bytes(bytes);
        }
        _ => return reader.deserialize_any(visitor),
    };
    visitor.visit_enum(MapAccessDeserializer::new(Variant { name: Some(name), content: reader }))
}

/// A map with one key, of which serde makes an enum.
struct Variant<'v, 'de> {
    name: Option<&'static str>,
    content: Reader<'v, 'de>,
}

impl<'de> MapAccess<'de> for Variant<'_, 'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let name = self.name.take().map(BorrowedStrDeserializer::new);
        name.map(|name| seed.deserialize(name)).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        seed.deserialize(self.content)
    }
}
