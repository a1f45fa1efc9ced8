//! Derived types, through serde.
//!
//! Both directions go by way of a tree, so reading has every feature of the parser and pays
//! for that tree. serde recurses, so nesting has a lower limit here than elsewhere.

#![forbid(unsafe_code)]

mod de;
mod depth;
mod ser;

use std::fmt::Display;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Error, ErrorKind, Parser, ValueRef};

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
pub fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    from_value(Parser::new().record_origins(true).parse(text)?.root())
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
