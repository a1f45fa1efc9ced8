//! From a tree to bytes, laid out exactly as libucl lays them out: checksums depend on it.
//!
//! The writers keep their own stack, and write to a [`Sink`].

#![forbid(unsafe_code)]

mod double;
mod msgpack;
mod sink;
mod stream;
mod string;
mod text;

pub use double::write_double;
pub use sink::Sink;
pub use stream::{PackedStream, Stream};
pub use string::escape_byte;

use crate::sys::{AllocError, Buffer};
use crate::tree::{Kind, NodeId, NodeRef, View};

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
            _ => return None,
        })
    }
}

/// Why a tree was not written, or not all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmitError {
    /// There is no room for the output.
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
pub enum Part {
    /// The whole value.
    Whole(Placement),
    /// A container's start, and the values that it has.
    Start(Placement),
    /// The end of an object or an array.
    End(Kind),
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

impl<'a> Emitter<'a> {
    /// An emitter at the start of the document `top`.
    pub fn new(style: Style, top: NodeRef<'_>) -> Self {
        Self { style, indent: 0, top: top.id(), comments: None }
    }

    /// Writes `part` of `value`.
    pub fn write(
        &mut self,
        value: NodeRef<'_>,
        part: Part,
        sink: &mut impl Sink,
    ) -> Result<(), EmitError> {
        match self.style {
            Style::MessagePack => msgpack::write(value, part, sink),
            _ => text::write(self, value, part, sink),
        }?;
        if sink.failed() { Err(EmitError::OutOfMemory) } else { Ok(()) }
    }
}

/// The whole of `value`, in memory.
pub fn to_buffer(value: NodeRef<'_>, style: Style) -> Result<Buffer, EmitError> {
    let mut out = Buffer::default();
    Emitter::new(style, value).write(value, Part::Whole(Placement::TOP), &mut out)?;
    Ok(out)
}

/// [`summarize`] as a C string that the value keeps. `None` if memory is short.
#[inline]
pub fn as_c_text(value: NodeRef<'_>) -> Option<*const u8> {
    #[cold]
    fn first_time(value: NodeRef<'_>) -> Option<*const u8> {
        let mut text = Buffer::default();
        summarize(value, &mut text);
        value.keep_text(text.bytes().ok()?).ok()
    }
    value.own_text().or_else(|| first_time(value))
}

/// A value as a word: a scalar without quotes, and anything else by the name of its kind.
pub fn summarize(value: NodeRef<'_>, out: &mut Buffer) {
    match value.view() {
        View::Int(number) => out.int(number),
        View::Float(number) | View::Time(number) => out.double(number),
        View::String(text) => out.extend(text),
        View::Boolean(true) => out.extend(b"true"),
        View::Boolean(false) => out.extend(b"false"),
        _ => out.extend(value.kind().name().as_bytes()),
    }
}
