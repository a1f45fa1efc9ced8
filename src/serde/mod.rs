//! Derived types, through serde.
//!
//! Both directions go by way of a tree, so reading has every feature of the parser and pays
//! for that tree. serde recurses, so nesting has a lower limit here than elsewhere.

#![forbid(unsafe_code)]

mod de;
mod depth;
mod ser;
mod value;

use std::fmt::Display;
use std::io::{self, Read, Write};
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Error, ErrorKind, InputFormat, Parser, Value, ValueRef};

/// What serde calls a [`std::time::Duration`], and its fields.
const DURATION: &str = "Duration";
const DURATION_FIELDS: [&str; 2] = ["secs", "nanos"];

/// Reads a `T` from UCL text.
///
/// The text may include any file, as with [`Parser::new`]. For a stranger's text, use an
/// [untrusted](Parser::untrusted) parser and [`from_value`].
///
/// ```
/// use std::time::Duration;
///
/// #[derive(Debug, serde::Deserialize)]
/// struct Pool {
///     host: Vec<String>,
///     timeout: Duration,
/// }
///
/// let pool: Pool = ucl::from_str("host = a; host = b; timeout = 2min")?;
/// assert_eq!(pool.host, ["a", "b"]);
/// assert_eq!(pool.timeout, Duration::from_secs(120));
///
/// let error = ucl::from_str::<Pool>("host = a\ntimeout = soon").unwrap_err();
/// assert_eq!(error.to_string(), r#"2:11: timeout: invalid type: string "soon", expected a time"#);
/// # Ok::<(), ucl::Error>(())
/// ```
///
/// # Types
///
/// | type | reads | is written as |
/// | --- | --- | --- |
/// | `Duration` | a time, or a number of seconds | a time such as `1.5s`; `secs` and `nanos` if a double would round it |
/// | `Vec`, set, tuple | an array, or a key given once or many times. One array alone is the list itself, not its first element | an array |
/// | struct, map | an object, or the objects of a repeated key taken together. Keys may be strings, integers, booleans or unit variants | an object |
/// | `Option` | `None` from `null` or an absent key | the value, or `null` |
/// | enum | a string, or an object with one key; or as `tag`, `content` and `untagged` say | the same |
/// | `String` | a string. A bare `10` or `off` is not one, and needs quotes | a quoted string, with `\u0024` for `$` so that no variable is replaced |
/// | bytes | a string, or an array of numbers | an array of numbers |
/// | `f32`, `f64` | any number, or the seconds of a time | the shortest digits |
///
/// - A repeated key is an error for a type that takes one value, so nothing is dropped unnoticed.
/// - What `to_string` writes reads back. It refuses what would not: an integer beyond `i64`, a
///   subnormal `f64`, minus infinity, and `Some(None)`.
/// - Containers may nest 128 deep, in both directions.
/// - For `flatten`, `untagged` and enums with a `tag`, serde reads values before it knows their
///   types. There a `Vec` needs an array or a key given more than once, a `Duration` needs a time,
///   a time is no `f64`, map keys are strings, and an error names the enclosing object.
pub fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    from_value(Parser::new().record_origins(true).parse(text)?.root())
}

/// Reads a `T` from text, as [`from_str`] does, or from a binary format that
/// [`InputFormat::detect`] knows. Text may include any file.
///
/// ```
/// assert_eq!(ucl::from_slice::<Vec<u8>>(b"[1, 2]")?, [1, 2]);
/// assert_eq!(ucl::from_slice::<Vec<u8>>(b"\x92\x01\x02")?, [1, 2]); // MessagePack
/// # Ok::<(), ucl::Error>(())
/// ```
pub fn from_slice<T: DeserializeOwned>(input: &[u8]) -> Result<T, Error> {
    let parser = Parser::new().record_origins(true).format(InputFormat::detect(input));
    from_value(parser.parse(input)?.root())
}

/// Reads `reader` to its end, and then a `T` as [`from_slice`] does. It needs no buffering.
///
/// ```
/// let config: ucl::Value = ucl::from_reader(std::io::Cursor::new("port = 80"))?;
/// assert_eq!(config["port"].as_u64(), Some(80));
/// # Ok::<(), ucl::Error>(())
/// ```
pub fn from_reader<R: Read, T: DeserializeOwned>(mut reader: R) -> Result<T, Error> {
    let mut input = Vec::new();
    reader.read_to_end(&mut input).map_err(|error| io_error("read", error))?;
    from_slice(&input)
}

/// Reads a `T` from a file, which may include others.
pub fn from_path<T: DeserializeOwned>(path: impl AsRef<Path>) -> Result<T, Error> {
    from_value(Parser::new().record_origins(true).parse_file(path)?.root())
}

/// Reads a `T`, which may borrow strings, from `value` and the later values of its key.
///
/// An error has the path from `value` and, if origins were
/// [recorded](Parser::record_origins), the place.
///
/// ```
/// let parser = ucl::Parser::new().untrusted(true).variable("ROOT", "/srv");
/// let document = parser.parse("site { root = $ROOT/a; root = $ROOT/b }")?;
/// let roots: Vec<&str> = ucl::from_value(document.root().lookup("site.root").unwrap())?;
/// assert_eq!(roots, ["/srv/a", "/srv/b"]);
/// # Ok::<(), ucl::Error>(())
/// ```
pub fn from_value<'a, T: Deserialize<'a>>(value: ValueRef<'a>) -> Result<T, Error> {
    de::read(value)
}

/// Writes `value` as UCL text that [`from_str`] reads back.
///
/// It fails for what UCL cannot hold: an integer beyond `i64`, a subnormal float, minus
/// infinity, a `Some` of something null, and a key that is given twice or is no scalar.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Pool {
///     ports: Vec<u16>,
///     timeout: std::time::Duration,
/// }
///
/// let pool = Pool { ports: vec![80, 443], timeout: std::time::Duration::from_millis(1500) };
/// assert_eq!(ucl::to_string(&pool)?, "ports = [80, 443];\ntimeout = 1.5s;\n");
/// # Ok::<(), ucl::Error>(())
/// ```
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String, Error> {
    ser::write(value)
}

/// Writes the text of [`to_string`] to `writer`, and does not flush it. If `value` is refused,
/// nothing is written.
///
/// ```
/// let mut text = Vec::new();
/// ucl::to_writer(&mut text, &[80, 443])?;
/// assert_eq!(text, b"[80, 443]\n");
/// # Ok::<(), ucl::Error>(())
/// ```
pub fn to_writer<W: Write, T: Serialize + ?Sized>(mut writer: W, value: &T) -> Result<(), Error> {
    writer.write_all(to_string(value)?.as_bytes()).map_err(|error| io_error("write", error))
}

/// Makes a tree of `value` that [`from_value`] reads back.
///
/// It is the tree that [`to_string`] writes, except that any float is allowed and bytes are a
/// [binary](Value::binary) string.
///
/// ```
/// let times = ucl::to_value([std::time::Duration::from_secs(90)])?;
/// assert_eq!(times[0].kind(), ucl::Kind::Time);
/// # Ok::<(), ucl::Error>(())
/// ```
///
/// # A `Value` through serde
///
/// | in a `Value` | `to_value` and the `from_` functions | `to_string` and `to_writer` | another format |
/// | --- | --- | --- | --- |
/// | a repeated key | keep it | keep it | gets a sequence |
/// | a time | keep it | keep it, unless it is the whole document | gets its seconds |
/// | a string that is not UTF-8 | keep it | write an array of numbers | gets bytes |
/// | a key that is not UTF-8 | keep it | fail | gets bytes, which JSON refuses |
///
/// - Priorities are not kept, and an integer beyond `i64` is an error.
/// - If the field's own key is repeated, the `Value` is an array of its values.
/// - A `Value` that is read under `flatten`, `untagged` or a `tag` has an array for a repeated key,
///   and an object with `secs` and `nanos` for a time.
pub fn to_value<T: Serialize>(value: T) -> Result<Value, Error> {
    ser::build(&value)
}

fn io_error(verb: &str, error: io::Error) -> Error {
    Error::new(ErrorKind::Io, format_args!("cannot {verb}: {error}")).with_source(error)
}

impl serde::de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::new(ErrorKind::Type, message)
    }
}

impl serde::ser::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::new(ErrorKind::Unwritable, message)
    }
}

/// Adds `step` to the front of the path of an error that is on its way out.
fn under(step: impl AsRef<[u8]>, error: Error) -> Error {
    let inner = error.path().into_iter().flat_map(|path| path.steps());
    let path = [step.as_ref()].into_iter().chain(inner).collect();
    error.with_path(Some(path))
}
