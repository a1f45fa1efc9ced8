//! From a tree to any serializer.

use serde::ser::{Error as _, SerializeMap, SerializeSeq};
use serde::{Serialize, Serializer};

use super::{BINARY, REPEATED, TIME};
use crate::serde::depth::Depth;
use crate::tree::{Flags, View};
use crate::{Value, ValueRef};

/// As [`ValueRef`] is serialized.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.view().serialize(serializer)
    }
}

/// This value alone, without the later ones of its key. Below it, a repeated key is a sequence,
/// a time is its seconds, and a string or key that is not UTF-8 is bytes. It fails if containers
/// nest more than 128 deep.
///
/// ```
/// let config: ucl::Value = "host = a; host = b; timeout = 2min".parse()?;
/// assert_eq!(serde_json::to_string(&config)?, r#"{"host":["a","b"],"timeout":120.0}"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for ValueRef<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Single(*self, Depth::default()).serialize(serializer)
    }
}

/// One value.
struct Single<'a>(ValueRef<'a>, Depth);

impl Serialize for Single<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let &Self(value, depth) = self;
        match value.node.view() {
            View::Object(_) => object(value, depth, serializer),
            View::Array(_) => sequence(value.elements(), value.len(), depth, serializer),
            View::Int(number) => serializer.serialize_i64(number),
            View::Float(number) => serializer.serialize_f64(number),
            View::String(bytes) if value.node.flags().contains(Flags::BINARY) => {
                serializer.serialize_newtype_struct(BINARY, &Text(bytes))
            }
            View::String(bytes) => Text(bytes).serialize(serializer),
            View::Boolean(truth) => serializer.serialize_bool(truth),
            View::Time(seconds) => serializer.serialize_newtype_struct(TIME, &seconds),
            View::Null | View::Userdata => serializer.serialize_unit(),
        }
    }
}

/// All the values of a key.
struct Member<'a>(ValueRef<'a>, Depth);

impl Serialize for Member<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let &Self(first, depth) = self;
        match first.node.next() {
            Some(_) => serializer.serialize_newtype_struct(REPEATED, &Repeats(first, depth)),
            None => Single(first, depth).serialize(serializer),
        }
    }
}

/// Those values as a sequence.
struct Repeats<'a>(ValueRef<'a>, Depth);

impl Serialize for Repeats<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let &Self(first, depth) = self;
        sequence(first.values(), first.values().count(), depth, serializer)
    }
}

/// A string or a key.
struct Text<'a>(&'a [u8]);

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match str::from_utf8(self.0) {
            Ok(text) => serializer.serialize_str(text),
            Err(_) => serializer.serialize_bytes(self.0),
        }
    }
}

fn object<S: Serializer>(
    object: ValueRef<'_>,
    depth: Depth,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    // The serializer goes first, since ours refuses the same depth with the right kind of error.
    let mut map = serializer.serialize_map(Some(object.len()))?;
    let depth = depth.in_container().map_err(S::Error::custom)?;
    for (key, first) in object.members() {
        map.serialize_entry(&Text(key), &Member(first, depth))?;
    }
    map.end()
}

fn sequence<'a, S: Serializer>(
    mut values: impl Iterator<Item = ValueRef<'a>>,
    len: usize,
    depth: Depth,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut sequence = serializer.serialize_seq(Some(len))?;
    let depth = depth.in_container().map_err(S::Error::custom)?;
    values.try_for_each(|value| sequence.serialize_element(&Single(value, depth)))?;
    sequence.end()
}
