//! Writing a tree out, in formats that other programs can read.

use super::{Error, ErrorKind, ValueRef};
use crate::emit::{self, EmitError, MAX_INDENT, Style, yaml};
use crate::sys::{AllocError, Buffer, try_concat};
use crate::tree::{NodeRef, find_with_trail};

/// A format to write. In all but UCL, a repeated key becomes an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// UCL, as nginx would write it.
    Ucl,
    /// JSON, indented.
    Json,
    /// JSON without white space.
    CompactJson,
    /// YAML in block style, which means the same in versions 1.1 and 1.2.
    Yaml,
    /// MessagePack.
    MessagePack,
    /// CBOR, with definite lengths and no tags.
    Cbor,
}

impl ValueRef<'_> {
    /// This value in `format`. JSON and YAML are valid, or there is an error: both need UTF-8,
    /// and JSON has no NaN or infinity.
    ///
    /// ```
    /// use ucl::{Format, Value};
    ///
    /// let config: Value = "size = 1kb; ratio = nan".parse()?;
    /// assert_eq!(config.view().emit(Format::Yaml)?, b"size: 1024\nratio: .nan\n");
    /// let error = config.view().emit(Format::Json).unwrap_err();
    /// assert_eq!(error.to_string(), "ratio: JSON has no way to write NaN");
    /// # Ok::<(), ucl::Error>(())
    /// ```
    pub fn emit(self, format: Format) -> Result<Vec<u8>, Error> {
        match format {
            Format::Json | Format::CompactJson => self.check_fits("JSON", true)?,
            Format::Yaml => {
                self.check_fits("YAML", false)?;
                return into_vec(yaml::to_buffer(self.node));
            }
            Format::Ucl | Format::MessagePack | Format::Cbor => {}
        }
        self.emit_as_libucl(format)
    }

    /// This value in the bytes that libucl writes, for checksums that must match. Its YAML is
    /// seldom valid, and its JSON may hold `nan` or bytes that are not UTF-8.
    pub fn emit_as_libucl(self, format: Format) -> Result<Vec<u8>, Error> {
        let style = match format {
            Format::Ucl => Style::Config,
            Format::Json => Style::Json,
            Format::CompactJson => Style::CompactJson,
            Format::Yaml => Style::Yaml,
            Format::MessagePack => Style::MessagePack,
            Format::Cbor => Style::Cbor,
        };
        into_vec(emit::to_buffer(self.node, style))
    }

    fn check_fits(self, format: &str, finite_only: bool) -> Result<(), Error> {
        let is_binary = |bytes: Option<&[u8]>| bytes.is_some_and(|b| str::from_utf8(b).is_err());
        let misfit = |node: NodeRef<'_>, key| match node.to_float() {
            _ if is_binary(key) => Some("a key that is not UTF-8"),
            Some(number) if finite_only && number.is_nan() => Some("NaN"),
            Some(number) if finite_only && number.is_infinite() => Some("infinity"),
            _ => is_binary(node.as_bytes()).then_some("a string that is not UTF-8"),
        };
        let found = find_with_trail(self.node, |node, trail| {
            let misfit = misfit(node, trail.key())?;
            Some(
                Error::new(ErrorKind::Unwritable, format!("{format} has no way to write {misfit}"))
                    .with_hint(Some("UCL, MessagePack and CBOR can hold it"))
                    .about(self.wrap()(node), trail.path()),
            )
        });
        found.map_err(Error::from_alloc)?.map_or(Ok(()), Err)
    }
}

fn into_vec(written: Result<Buffer, EmitError>) -> Result<Vec<u8>, Error> {
    match written {
        Ok(buffer) => {
            buffer.bytes().and_then(|bytes| try_concat(&[bytes])).map_err(Error::from_alloc)
        }
        Err(EmitError::OutOfMemory) => Err(Error::from_alloc(AllocError::OutOfMemory)),
        Err(EmitError::TooDeep) => {
            Err(Error::new(ErrorKind::TooLarge, format!("more than {MAX_INDENT} levels to indent")))
        }
    }
}
