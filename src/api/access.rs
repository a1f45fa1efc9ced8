//! Reading a [`Value`] without a [view](Value::view) of it.

use std::ops::Index;
use std::sync::LazyLock;
use std::time::Duration;

use super::{Kind, Value};
use crate::tree::Owned;

/// What indexing gives for a value that is not there.
static ABSENT: LazyLock<Value> = LazyLock::new(Value::null);

impl Value {
    /// Its type.
    pub fn kind(&self) -> Kind {
        self.view().kind()
    }

    /// Whether it is null.
    pub fn is_null(&self) -> bool {
        self.view().is_null()
    }

    /// The value of a boolean.
    pub fn as_bool(&self) -> Option<bool> {
        self.view().as_bool()
    }

    /// The value of an integer.
    pub fn as_i64(&self) -> Option<i64> {
        self.view().as_i64()
    }

    /// The value of an integer, unless it is negative.
    pub fn as_u64(&self) -> Option<u64> {
        self.view().as_u64()
    }

    /// The value of any number, or the seconds of a time.
    pub fn as_f64(&self) -> Option<f64> {
        self.view().as_f64()
    }

    /// A time or a number of seconds, unless it is negative or too great.
    pub fn as_duration(&self) -> Option<Duration> {
        self.view().as_duration()
    }

    /// The text of a string, if it is UTF-8.
    pub fn as_str(&self) -> Option<&str> {
        self.view().as_str()
    }

    /// The bytes of a string.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        self.view().as_bytes()
    }

    /// The number of an array's elements, or of an object's distinct keys. Anything else, even
    /// a string, has none.
    pub fn len(&self) -> usize {
        self.view().len()
    }

    /// Whether [`len`](Self::len) is zero.
    pub fn is_empty(&self) -> bool {
        self.view().is_empty()
    }

    /// The first value of `key`, if this is an object that has it.
    ///
    /// ```
    /// let pool: ucl::Value = "host = a; host = b; proxy = null".parse()?;
    /// assert!(pool.get("proxy").is_some() && pool.get("port").is_none());
    ///
    /// let host = pool.get("host").unwrap();
    /// assert_eq!(host.as_str(), Some("a"));
    /// assert_eq!(host.view().values().count(), 2);
    /// # Ok::<(), ucl::Error>(())
    /// ```
    pub fn get(&self, key: impl AsRef<[u8]>) -> Option<&Self> {
        let members = self.0.get().members()?;
        members.slots().get(members.position(key.as_ref())?)?.as_ref().map(Owned::as_value)
    }
}

/// The first value of a key, or null unless this is an object that has it.
impl<Key: AsRef<[u8]> + ?Sized> Index<&Key> for Value {
    type Output = Self;

    fn index(&self, key: &Key) -> &Self {
        self.get(key).unwrap_or_else(|| &ABSENT)
    }
}

/// The first value of a key, or null unless this is an object that has it.
impl Index<String> for Value {
    type Output = Self;

    fn index(&self, key: String) -> &Self {
        &self[&key]
    }
}

/// An element, or null unless this is an array that has it.
impl Index<usize> for Value {
    type Output = Self;

    fn index(&self, index: usize) -> &Self {
        let element = self.0.get().elements().and_then(|elements| elements.get(index));
        element.map_or_else(|| &*ABSENT, Owned::as_value)
    }
}
