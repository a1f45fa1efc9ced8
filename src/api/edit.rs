//! Editing a tree. Values move in and out of it, and so never have two owners.

use std::fmt;

use super::{Error, ErrorKind, KeyPath, Kind, Value, ValueRef};
use crate::tree::{EditError, Flags, NodeMut, array_index};

/// A value in a [`Value`], for editing.
///
/// ```
/// let mut config: ucl::Value = "pool { host = a; host = b; port = 80 }".parse()?;
///
/// let mut pool = config.edit().get("pool").unwrap();
/// pool.set("port", 443)?;
/// pool.append("host", "c")?;
/// assert_eq!(pool.remove("host").len(), 3);
/// assert_eq!(config, "pool { port = 443 }".parse()?);
/// # Ok::<(), ucl::Error>(())
/// ```
///
/// Nothing else can see the tree meanwhile:
///
/// ```compile_fail,E0502
/// let mut config: ucl::Value = "name = a".parse().unwrap();
/// let name = config.view().get("name").unwrap().as_str();
/// config.edit().remove("name");
/// println!("{name:?}");
/// ```
pub struct ValueMut<'a>(pub(super) NodeMut<'a>);

impl ValueMut<'_> {
    /// Borrows it for reading.
    pub fn view(&self) -> ValueRef<'_> {
        ValueRef { node: self.0.get(), origins: None }
    }

    /// Lends it to a call that would use it up.
    pub fn reborrow(&mut self) -> ValueMut<'_> {
        ValueMut(self.0.reborrow())
    }

    /// The first value of `key`, if this is an object that has it.
    pub fn get(self, key: impl AsRef<[u8]>) -> Option<Self> {
        self.0.into_member(key.as_ref()).map(Self)
    }

    /// Element `index`, if this is an array that has it.
    pub fn element(self, index: usize) -> Option<Self> {
        self.0.into_element(index).map(Self)
    }

    /// The value that [`ValueRef::lookup`] finds.
    pub fn lookup(self, path: impl Into<KeyPath>) -> Option<Self> {
        path.into().steps().try_fold(self, |value, step| match value.view().kind() {
            Kind::Array => value.element(array_index(step)?),
            _ => value.get(step),
        })
    }

    /// The next value of the same key.
    pub fn next_value(self) -> Option<Self> {
        self.0.into_next().map(Self)
    }

    /// Makes `value` the only value of `key`. Fails unless this is an object.
    pub fn set(&mut self, key: impl AsRef<[u8]>, value: impl Into<Value>) -> Result<(), Error> {
        let (key, Value(mut value)) = (key.as_ref(), value.into());
        value.get_mut().set_key(key).map_err(Error::from_alloc)?;
        value.get_mut().add_flags(Flags::for_key(key));
        self.0.replace_keyed(value).map(drop).map_err(needs_object)
    }

    /// Adds `value` after any values that `key` has. Fails unless this is an object.
    pub fn append(&mut self, key: impl AsRef<[u8]>, value: impl Into<Value>) -> Result<(), Error> {
        self.0.insert(key.as_ref(), value.into().0).map_err(needs_object)
    }

    /// Takes out all values of `key`.
    pub fn remove(&mut self, key: impl AsRef<[u8]>) -> Vec<Value> {
        let mut rest = self.0.remove(key.as_ref());
        let next = || {
            let mut value = rest.take()?;
            rest = value.split_chain();
            Some(Value(value))
        };
        std::iter::from_fn(next).collect()
    }

    /// Adds an element at the end. Fails unless this is an array.
    pub fn push(&mut self, value: impl Into<Value>) -> Result<(), Error> {
        self.0.push(value.into().0).map_err(needs_array)
    }

    /// Replaces element `index`. Fails unless this is an array that has it.
    pub fn set_element(&mut self, index: usize, value: impl Into<Value>) -> Result<(), Error> {
        let elements = self.0.elements_mut().map_err(needs_array)?.as_mut_slice();
        let absent = || Error::new(ErrorKind::Type, format!("the array has no element {index}"));
        *elements.get_mut(index).ok_or_else(absent)? = value.into().0;
        Ok(())
    }

    /// Takes out element `index`, if this is an array that has it.
    pub fn remove_element(&mut self, index: usize) -> Option<Value> {
        self.0.remove_element(index).map(Value)
    }
}

fn needs_object(error: EditError) -> Error {
    Error::from_edit(error, "an object")
}

fn needs_array(error: EditError) -> Error {
    Error::from_edit(error, "an array")
}

impl fmt::Debug for ValueMut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
