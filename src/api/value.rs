//! Trees that the caller owns.

use std::fmt;
use std::str::FromStr;

use super::{Document, Error, Parser, ValueMut, ValueRef};
use crate::tree::{Content, Flags, Kind, Owned};

/// A value and all below it. [`view`](Self::view) reads it and [`edit`](Self::edit) changes it.
///
/// ```
/// use ucl::{Format, Value};
///
/// let mut server = Value::object();
/// server.edit().set("host", "example.org")?;
/// server.edit().set("ports", Value::from_iter([80, 443]))?;
/// let json = server.view().emit(Format::CompactJson)?;
/// assert_eq!(json, br#"{"host":"example.org","ports":[80,443]}"#);
/// # Ok::<(), ucl::Error>(())
/// ```
///
/// An index gives the first value of a key, or an element. What is not there is null.
///
/// ```
/// let config: ucl::Value = "pool { port = 80; hosts = [a, b] }".parse()?;
/// assert_eq!(config["pool"]["port"].as_u64(), Some(80));
/// assert_eq!(config["pool"]["hosts"][1].as_str(), Some("b"));
/// assert!(config["cache"]["size"].is_null());
/// # Ok::<(), ucl::Error>(())
/// ```
///
/// An index cannot be assigned to, because a member holds its own key and an assignment would
/// replace that too. Use [`ValueMut::set`] and [`ValueMut::set_element`].
///
/// ```compile_fail,E0594
/// let mut config = ucl::Value::object();
/// config["port"] = 80.into();
/// ```
///
/// # Panics
/// Making, cloning or comparing values panics if memory runs out, and making a string of 4 GiB
/// or more does too. Parsing, editing, writing and validating return an error instead.
#[repr(transparent)] // `Owned::as_value` relies on it.
pub struct Value(pub(crate) Owned);

impl Value {
    /// An object without keys.
    pub fn object() -> Self {
        Self::new(Content::empty(Kind::Object))
    }

    /// An array without elements.
    pub fn array() -> Self {
        Self::new(Content::empty(Kind::Array))
    }

    /// Null.
    pub fn null() -> Self {
        Self::new(Content::empty(Kind::Null))
    }

    /// A string that is not text. MessagePack writes it as `bin`.
    pub fn binary(bytes: &[u8]) -> Self {
        or_panic(Self::try_binary(bytes))
    }

    /// Borrows it for reading.
    pub fn view(&self) -> ValueRef<'_> {
        ValueRef { node: self.0.get(), origins: None }
    }

    /// Borrows it for editing.
    pub fn edit(&mut self) -> ValueMut<'_> {
        ValueMut(self.0.get_mut())
    }

    pub(super) fn new(content: Content<'_>) -> Self {
        or_panic(Self::try_new(content))
    }

    pub(crate) fn try_new(content: Content<'_>) -> Result<Self, Error> {
        Owned::new(content).map(Self).map_err(Error::from_alloc)
    }

    pub(crate) fn try_binary(bytes: &[u8]) -> Result<Self, Error> {
        let mut value = Self::try_new(Content::string(bytes))?;
        value.0.get_mut().add_flags(Flags::BINARY);
        Ok(value)
    }
}

/// For calls that, like those of `Vec`, have no way to report that there is no room.
pub(super) fn or_panic<T>(result: Result<T, impl fmt::Debug>) -> T {
    result.expect("no room for a UCL value")
}

/// Null.
impl Default for Value {
    fn default() -> Self {
        Self::null()
    }
}

/// Parses as [`Parser::new`] does, so the text may include files.
impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Parser::new().parse(text).map(Document::into_value)
    }
}

impl Clone for Value {
    fn clone(&self) -> Self {
        self.view().to_value()
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.view() == other.view()
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}

/// As [`ValueRef`] displays: JSON on one line, or indented with `{:#}`.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
