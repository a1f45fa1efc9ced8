//! [`Value`] itself, through serde.
//!
//! serde has no time and no repeated key. Both pass under names that only this crate knows, so
//! they survive its own functions, and any other format sees a number and a sequence.

mod de;
mod ser;

use crate::tree::{Flags, View};
use crate::{Error, Value};

/// The newtype that a [`Value`] asks for. Our reader may answer with one of the next two, as
/// the variant of an enum.
pub const VALUE: &str = "$ucl::Value";
/// Holds seconds.
pub const TIME: &str = "$ucl::Time";
/// Holds a sequence of the values of one key.
pub const REPEATED: &str = "$ucl::Repeated";
/// Holds a string that is marked as binary, which may be UTF-8 all the same.
pub const BINARY: &str = "$ucl::Binary";

/// Marks an array as the values of one key, for [`append`].
pub fn repeated(mut array: Value) -> Value {
    array.0.get_mut().add_flags(Flags::MULTIVALUE);
    array
}

/// Leaves a plain array of what is [`repeated`], where there is no key to repeat.
fn keyless(mut value: Value) -> Value {
    let flags = value.0.get().flags().difference(Flags::MULTIVALUE);
    value.0.get_mut().set_flags(flags);
    value
}

/// Adds `value` to the values of `key`, or each of its elements if it is [`repeated`].
pub fn append(object: &mut Value, key: &[u8], mut value: Value) -> Result<(), Error> {
    if !value.0.get().flags().contains(Flags::MULTIVALUE) {
        return object.edit().append(key, value);
    }
    std::iter::from_fn(|| value.edit().remove_element(0))
        .try_for_each(|it| object.edit().append(key, it))
}

/// The key that a string, an integer or a boolean stands for.
pub fn to_key(value: &Value) -> Result<Vec<u8>, Error> {
    match value.0.get().view() {
        View::String(text) => Ok(text.into()),
        View::Int(number) => Ok(number.to_string().into()),
        View::Boolean(truth) => Ok(truth.to_string().into()),
        _ => Err(super::ser::unwritable("a key that is not a string, an integer or a boolean")),
    }
}
