//! From a tree to bytes, laid out exactly as libucl lays them out: checksums depend on it.
//!
//! One [`walk`] serves libucl's formats, and writes to an [`Output`].

#![forbid(unsafe_code)]

mod comments;
mod number;
mod output;
mod packed;
#[cfg(feature = "capi")]
mod stream;
mod string;
mod text;
mod walk;
pub mod yaml;

pub use number::{write_double, write_int};
#[cfg(feature = "capi")]
pub use output::Receiver;
pub use output::{Output, Piece};
#[cfg(feature = "capi")]
pub use stream::{Held, PackedStream};
pub use string::escape_byte;

use self::packed::{Cbor, MessagePack};
use crate::sys::{AllocError, Buffer};
#[cfg(feature = "capi")]
use crate::tree::View;
use crate::tree::{Kind, NodeId, NodeRef};

/// A format to write, with libucl's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// JSON, indented.
    Json = 0,
    /// JSON without white space.
    CompactJson = 1,
    /// UCL, as nginx would write it.
    Config = 2,
    /// libucl's YAML, which is JSON with bare keys and no top braces.
    Yaml = 3,
    /// MessagePack.
    MessagePack = 4,
    /// CBOR.
    Cbor = 5,
}

impl Style {
    /// The style with this number in `ucl.h`.
    pub const fn from_code(code: u32) -> Option<Self> {
        Some(match code {
            0 => Self::Json,
            1 => Self::CompactJson,
            2 => Self::Config,
            3 => Self::Yaml,
            4 => Self::MessagePack,
            5 => Self::Cbor,
            _ => return None,
        })
    }

    /// Whether the format is binary, and so gives each container's size before its contents.
    #[cfg(feature = "capi")]
    pub const fn is_packed(self) -> bool {
        matches!(self, Self::MessagePack | Self::Cbor)
    }
}

/// Why a tree was not written, or not all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmitError {
    /// There is no room for the output, or its receiver did not take it.
    OutOfMemory,
    /// An indented format would go beyond [`MAX_INDENT`] levels.
    TooDeep,
}

/// Indentation grows with the square of the depth: this many levels are 256 MiB of spaces.
pub const MAX_INDENT: usize = 8192;

impl From<AllocError> for EmitError {
    fn from(_: AllocError) -> Self {
        Self::OutOfMemory
    }
}

/// Where a value stands in its container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    /// Whether nothing comes before it there.
    pub first: bool,
    /// Whether its key is written.
    pub keyed: bool,
}

impl Placement {
    /// That of a whole document.
    pub const TOP: Self = Self { first: true, keyed: false };
}

/// A piece of output. A container can be written in parts, with more values between them.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "capi"), expect(dead_code, reason = "it serves C callers"))]
pub enum Part<'t> {
    /// The whole value.
    Whole(NodeRef<'t>, Placement),
    /// A container's start, and the values that it has.
    Start(NodeRef<'t>, Placement),
    /// The end of an object or an array, which need not be alive any more.
    End(NodeId, Kind),
}

/// The state of an emitter between parts.
#[derive(Clone, Copy)]
pub struct Emitter<'a> {
    /// The format.
    pub style: Style,
    /// How many containers are open and indented.
    pub indent: usize,
    /// The value that is the whole document.
    pub top: NodeId,
    /// Saved comments, for the config format.
    pub comments: Option<NodeRef<'a>>,
}

impl Emitter<'_> {
    /// An emitter at the start of the document `top`.
    pub fn new(style: Style, top: NodeRef<'_>) -> Self {
        Self { style, indent: 0, top: top.id(), comments: None }
    }

    /// Writes `part`, and passes all output on.
    pub fn write(&mut self, part: Part<'_>, out: &mut Output<'_>) -> Result<(), EmitError> {
        match self.style {
            Style::MessagePack => packed::write::<MessagePack>(part, out),
            Style::Cbor => packed::write::<Cbor>(part, out),
            _ => text::write(self, part, out),
        }?;
        out.flush()
    }
}

/// The whole of `value`, in memory.
pub fn to_buffer(value: NodeRef<'_>, style: Style) -> Result<Buffer, EmitError> {
    let mut out = Output::default();
    Emitter::new(style, value).write(Part::Whole(value, Placement::TOP), &mut out)?;
    Ok(out.buffer)
}

/// [`summarize`] as a C string that the value keeps. `None` if memory is short.
#[inline]
#[cfg(feature = "capi")]
pub fn as_c_text(value: NodeRef<'_>) -> Option<*const u8> {
    #[cold]
    fn first_time(value: NodeRef<'_>) -> Option<*const u8> {
        if let Some(bytes) = value.as_bytes() {
            return value.keep_text(bytes).ok();
        }
        let mut text = Buffer::default();
        summarize(value, &mut text);
        value.keep_text(text.bytes().ok()?).ok()
    }
    value.own_text().or_else(|| first_time(value))
}

/// A value as a word: a scalar without quotes, and anything else by the name of its kind.
#[cfg(feature = "capi")]
pub fn summarize(value: NodeRef<'_>, out: &mut Buffer) {
    match value.view() {
        View::Int(number) => write_int(number, out),
        View::Float(number) | View::Time(number) => write_double(number, out),
        View::String(text) => out.extend(text),
        View::Boolean(true) => out.extend(b"true"),
        View::Boolean(false) => out.extend(b"false"),
        _ => out.extend(value.kind().name().as_bytes()),
    }
}
