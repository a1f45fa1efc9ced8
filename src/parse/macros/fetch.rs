//! Getting the bytes of a file or URL that a macro names, within the limits, and checking their
//! signature.

use std::time::Duration;

use crate::parse::error::{Error, ErrorKind, Result};
use crate::parse::input::files::Opened;
use crate::parse::parser::Parser;
use crate::parse::settings::Limit;
use crate::remote::{self, FetchError, FetchLimits, TrustedKeys};
use crate::sys::{AllocError, path_of, try_concat};

impl Parser {
    /// Reads a file that the input asked for, within the limit on included bytes.
    pub(super) fn read_counted(&mut self, file: &Opened) -> Result<Vec<u8>> {
        let contents = file.read(self.document.limits.remaining(Limit::IncludedBytes))?;
        let contents =
            contents.ok_or_else(|| self.document.limits.exceeded(Limit::IncludedBytes))?;
        self.document.limits.spend(Limit::IncludedBytes, contents.len())?;
        Ok(contents)
    }
}

/// The inner error is the server's or the file's, which `try` forgives. The outer one is a limit's.
pub fn fetch(parser: &mut Parser, url: &[u8]) -> Result<Result<Vec<u8>>> {
    parser.document.limits.spend(Limit::Includes, 1)?;
    if let Some(path) = remote::local_path(url)? {
        return match Opened::as_named(path_of(&path))? {
            Ok(file) => parser.read_counted(&file).map(Ok),
            Err(unavailable) => Ok(Err(unavailable.into())),
        };
    }
    let limits = FetchLimits {
        max_bytes: parser.document.limits.remaining(Limit::IncludedBytes),
        timeout: Duration::from_millis(parser.document.limits.get(Limit::FetchMillis) as u64),
    };
    match remote::fetch(url, limits) {
        Ok(bytes) => {
            parser.document.limits.spend(Limit::IncludedBytes, bytes.len()).map(|()| Ok(bytes))
        }
        Err(FetchError::TooLarge(_)) => Err(parser.document.limits.exceeded(Limit::IncludedBytes)),
        Err(FetchError::OutOfMemory) => Err(AllocError::OutOfMemory.into()),
        Err(why) => naming(|url| ErrorKind::Fetch(url, why), url).forgivable().map(Err),
    }
}

/// Checks `contents` against what `read` gives for `name` with `.sig` added.
pub fn verify(
    parser: &mut Parser,
    what: &'static str,
    name: &[u8],
    contents: &[u8],
    read: impl FnOnce(&mut Parser, &[u8]) -> Result<Vec<u8>>,
) -> Result<()> {
    let unverified = |why| naming(|name| ErrorKind::Signature(what, name, why), name);
    TrustedKeys::ensure_supported().map_err(unverified)?;
    let signature = read(parser, &try_concat(&[name, b".sig"])?)?;
    parser.keys.verify(contents, &signature).map_err(unverified)
}

/// A path or URL as messages may show it.
pub fn shown(name: &[u8]) -> Result<Vec<u8>, AllocError> {
    try_concat(&remote::without_password(name))
}

/// An error about a path or URL.
pub fn naming(kind: impl FnOnce(String) -> ErrorKind, name: &[u8]) -> Error {
    shown(name).map_or_else(Error::from, |name| Error::quoting(kind, &name))
}
