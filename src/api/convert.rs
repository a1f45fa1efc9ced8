//! Making a [`Value`] from Rust's own types.

use std::borrow::Cow;
use std::time::Duration;

use super::Value;
use super::value::or_panic;
use crate::tree::Content;

macro_rules! from_scalars {
    ($($($type:ty),* => $content:expr,)*) => {$($(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::new($content(value))
            }
        }
    )*)*};
}

from_scalars! {
    bool => Content::boolean,
    i8, i16, i32, u8, u16, u32 => |number| Content::int(i64::from(number)),
    i64 => Content::int,
    isize => |number| Content::int(number as i64),
    f32 => |number| Content::float(widen(number)),
    f64 => Content::float,
    Duration => |time| Content::time(Duration::as_secs_f64(&time)),
}

/// A cast would turn 0.1 into 0.10000000149011612, so that is the last resort.
pub(crate) fn widen(number: f32) -> f64 {
    let short = number.to_string().parse().ok().filter(|&short: &f64| short as f32 == number);
    short.unwrap_or(number.into())
}

macro_rules! from_wide_integers {
    ($($type:ty)*) => {$(
        /// UCL has no integer beyond `i64::MAX`, so such a number becomes a string of its digits.
        impl From<$type> for Value {
            fn from(number: $type) -> Self {
                i64::try_from(number).map_or_else(|_| number.to_string().into(), Self::from)
            }
        }
    )*};
}

from_wide_integers! { u64 usize }

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::new(Content::string(text.as_bytes()))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<Cow<'_, str>> for Value {
    fn from(text: Cow<'_, str>) -> Self {
        Self::from(&*text)
    }
}

/// Makes null.
impl From<()> for Value {
    fn from((): ()) -> Self {
        Self::null()
    }
}

/// Makes null of `None`.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or_else(Self::null, T::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(elements: Vec<T>) -> Self {
        Self::from_iter(elements)
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(elements: [T; N]) -> Self {
        Self::from_iter(elements)
    }
}

impl<T: Clone + Into<Value>> From<&[T]> for Value {
    fn from(elements: &[T]) -> Self {
        elements.iter().cloned().collect()
    }
}

/// Makes an array.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        let mut array = Self::array();
        elements.into_iter().for_each(|element| or_panic(array.edit().push(element)));
        array
    }
}

/// Makes an object. As in a map, a key that comes again has only its last value.
///
/// ```
/// let ports: ucl::Value = [("http", 80), ("https", 443)].into_iter().collect();
/// assert_eq!(ports.to_string(), r#"{"http":80,"https":443}"#);
/// ```
impl<Key: AsRef<[u8]>, T: Into<Value>> FromIterator<(Key, T)> for Value {
    fn from_iter<I: IntoIterator<Item = (Key, T)>>(members: I) -> Self {
        let mut object = Self::object();
        members.into_iter().for_each(|(key, value)| or_panic(object.edit().set(key, value)));
        object
    }
}
