//! Adding input to a parser.

use std::borrow::Cow;
#[cfg(feature = "capi")]
use std::fs::File;
use std::ops::Range;
use std::path::Path;

use super::{Parser, Scope};
use crate::parse::document::{Entry, Frame, Size};
use crate::parse::error::{Error, ErrorKind, Location, Position, Result, Syntax};
use crate::parse::grammar::Opening;
use crate::parse::input::encoding;
use crate::parse::input::encoding::Encoding;
#[cfg(feature = "capi")]
use crate::parse::input::files;
use crate::parse::notes::{Place, WarningKind};
use crate::parse::settings::{ChunkOptions, Format, Limit, Options};
use crate::parse::text::Role;
use crate::parse::{binary, text};
use crate::sys::{AllocError, copy_path};
use crate::tree::{Content, Flags, Kind, Owned};

/// What is known about the input being read.
#[derive(Clone, Default)]
pub struct Chunk {
    pub options: ChunkOptions,
    /// Tells its containers from those that other chunks opened.
    pub number: u32,
    pub being_read: bool,
    /// A position in it from which to count lines.
    pub known_position: Position,
    /// The macro that is being run, if one is.
    pub running_macro: Option<Range<usize>>,
}

/// An input on its way to a reader.
pub struct Input<'a> {
    pub bytes: &'a [u8],
    pub options: ChunkOptions,
    pub role: Role,
    /// What to call a guest in origins. A chunk has the name of the present file.
    pub name: Option<&'a Path>,
}

impl Parser {
    /// Reads `bytes`, carrying on where the last chunk stopped.
    pub fn add_chunk(&mut self, bytes: &[u8], options: ChunkOptions) -> Result<()> {
        if self.poisoned {
            return Err(ErrorKind::Poisoned.into());
        }
        self.opener.forget();
        // A chunk counts for good, as in libucl.
        self.document.limits.spend(Limit::Chunks, 1)?;
        let input = Input { bytes, options, role: Role::Chunk, name: None };
        self.read(input).inspect_err(|error| self.poisoned |= error.poisons())
    }

    /// Reads a file. The file variables name it from then on.
    pub fn add_file(&mut self, path: &Path, options: ChunkOptions) -> Result<()> {
        self.opener.forget();
        let opened = self.opener.open(path)??;
        let contents = opened.read(usize::MAX)?.ok_or(AllocError::TooLarge)?;
        self.set_file(&opened.into_path())?;
        self.add_contents(&contents, options)
    }

    /// Reads a descriptor. As in libucl, an empty one adds nothing, not even a top object.
    #[cfg(feature = "capi")]
    pub fn add_descriptor(&mut self, file: &File, options: ChunkOptions) -> Result<()> {
        let contents = files::read_descriptor(file)?;
        if contents.is_empty() {
            return Ok(());
        }
        self.file = None;
        self.add_contents(&contents, options)
    }

    /// libucl borrows nothing from a file, so the limits count all of its text.
    fn add_contents(&mut self, contents: &[u8], options: ChunkOptions) -> Result<()> {
        let flags = self.options;
        self.options.remove(Options::ZERO_COPY);
        let result = self.add_chunk(contents, options);
        self.options = flags;
        result
    }

    /// Reads `bytes` into the innermost open object, as an include does, with the options of
    /// the present chunk.
    pub fn insert_chunk(&mut self, bytes: &[u8]) -> Result<()> {
        if self.poisoned {
            return Err(ErrorKind::Poisoned.into());
        }
        let (options, depth) = (self.chunk.options, self.document.tree.depth());
        let result = self.read_nested(Input { bytes, options, role: Role::Insert, name: None });
        // As in libucl, the outer text may go on after a fault, if it is where it was.
        let has_moved = self.document.tree.depth() != depth;
        if has_moved {
            self.carried.resume_in(self.document.tree.innermost());
        }
        result.inspect_err(|error| {
            self.poisoned |= error.is_out_of_memory() || has_moved && error.poisons();
        })
    }

    /// Reads an input in the middle of another.
    pub(in crate::parse) fn read_nested(&mut self, input: Input<'_>) -> Result<()> {
        self.document.limits.spend(Limit::Chunks, 1)?;
        let result = self.read(input);
        self.document.limits.refund(Limit::Chunks, 1);
        result
    }

    pub(in crate::parse) fn read(&mut self, input: Input<'_>) -> Result<()> {
        let bytes = self.preprocess(input.bytes, input.name)?;
        let included_from = self.running_macro();
        let outer_source = self.document.notes.as_ref().map(|notes| notes.source);
        self.chunks_started = self.chunks_started.wrapping_add(1);
        let chunk = Chunk {
            options: ChunkOptions {
                format: resolve(input.options.format, &bytes),
                ..input.options
            },
            number: self.chunks_started,
            being_read: true,
            known_position: Position::START,
            running_macro: None,
        };
        self.document.duplicates = chunk.options.duplicates;
        let outer = std::mem::replace(&mut self.chunk, chunk);

        let result = self.read_decoded(Input { bytes: &bytes, ..input }, included_from);

        self.chunk.being_read = false;
        if !outer.being_read {
            self.document.tree.rest();
        }
        if input.role.is_guest() || outer.being_read {
            self.document.duplicates = outer.options.duplicates;
            self.chunk = outer;
            if let (Some(notes), Some(source)) = (&mut self.document.notes, outer_source) {
                notes.source = source;
            }
        }
        result
    }

    /// Where the macro that is being run was written, if origins are recorded.
    pub(in crate::parse) fn running_macro(&mut self) -> Option<Place> {
        let span = self.chunk.running_macro.clone()?;
        self.document.origins().map(|(_, source)| Place { source, span })
    }

    fn read_decoded(&mut self, input: Input<'_>, included_from: Option<Place>) -> Result<()> {
        let format = self.chunk.options.format;
        let decoded = match format {
            Format::Text => encoding::decode(input.bytes),
            _ => Ok(input.bytes.into()),
        };
        let (bytes, outcome) = match decoded {
            Ok(bytes) => (bytes, Ok(())),
            Err(error) => (input.bytes.into(), Err(error)),
        };
        self.add_source(&bytes, &input, included_from)?;
        // Values take more bytes than their text, and those of a small document the most.
        self.document.tree.arena().expect(bytes.len().saturating_mul(3).saturating_add(512));

        let outcome = outcome.and_then(|()| match format {
            _ if bytes.is_empty() => self.start_empty().map(|()| 0),
            Format::MessagePack => binary::read_msgpack(self, &bytes),
            Format::Cbor => binary::read_cbor(self, &bytes),
            Format::SExpression => binary::read_sexp(self, &bytes),
            Format::Text | Format::Auto => text::read(self, &bytes, input.role),
        });

        match outcome {
            Ok(end) if input.role == Role::Chunk => {
                // Binary input has no lines, and libucl leaves its position at the start.
                let end = if format == Format::Text { end } else { 0 };
                self.stopped_at = self.chunk.known_position.seek(&bytes, end);
                Ok(())
            }
            Ok(_) => Ok(()),
            Err(error) => Err(self.locate(error, &bytes)),
        }
    }

    #[cold]
    fn locate(&mut self, mut error: Error, bytes: &[u8]) -> Error {
        let is_syntax = matches!(error.kind(), ErrorKind::Syntax(_));
        if is_syntax && error.location().is_none() && encoding::resembles_utf16(bytes) {
            error = Syntax::Utf16WithoutMark.at(0);
        }
        let source = self.document.origins().map(|(_, source)| source);
        let error = error.locate(|offset| {
            Ok(Location {
                file: self.file_path().map(copy_path).transpose()?,
                position: Position::START.seek(bytes, offset),
                byte: bytes.get(offset).copied(),
                source,
            })
        });
        self.stopped_at = error.location().map_or(self.stopped_at, |location| location.position);
        error
    }

    fn preprocess<'b>(&mut self, bytes: &'b [u8], name: Option<&Path>) -> Result<Cow<'b, [u8]>> {
        let mut bytes = Cow::Borrowed(bytes);
        for index in 0..self.hooks.preprocessors.len() {
            let preprocessor = self.hooks.preprocessors[index].clone();
            if let Some(replacement) = preprocessor(&mut Scope::idle(self), &bytes, name)? {
                bytes = replacement.into();
            }
        }
        Ok(bytes)
    }

    fn add_source(&mut self, bytes: &[u8], input: &Input<'_>, from: Option<Place>) -> Result<()> {
        if self.origins().is_none() {
            return Ok(());
        }
        let name = if input.role == Role::Chunk { self.file_path() } else { input.name };
        let name = name.map(copy_path).transpose()?;
        if let Some(notes) = &mut self.document.notes
            && let Some(origins) = &mut notes.origins
        {
            notes.source = origins.add_source(name, bytes, from)?;
        }
        if let (Format::Text, Err(fault)) = (self.chunk.options.format, str::from_utf8(bytes)) {
            let start = fault.valid_up_to();
            let end = fault.error_len().map_or(bytes.len(), |len| start + len);
            self.document.warn(start..end, WarningKind::NotUtf8)?;
        }
        Ok(())
    }

    /// An empty first chunk shows as an empty object, which the next chunk replaces. The limits
    /// do not count it.
    fn start_empty(&mut self) -> Result<()> {
        if self.root().is_none() {
            let mut root = Owned::new(Content::empty(Kind::Object))?;
            root.get_mut().set_priority(self.chunk.options.priority);
            let id = root.get().id();
            self.document.tree.set_root(root);
            self.document.made_by_reader(id, 0..0)?;
        }
        Ok(())
    }

    /// What is kept about a container that opens at `offset` in the present chunk.
    #[inline(always)]
    pub(in crate::parse) fn frame(&self, opening: Opening, offset: usize) -> Frame {
        Frame { opening, chunk: self.chunk.number, offset, guest_braces: 0 }
    }

    /// A value without a key, with the present priority.
    #[inline(always)]
    pub(in crate::parse) fn entry<'c>(
        &self,
        content: Content<'c>,
        span: Range<usize>,
    ) -> Entry<'c> {
        let flags = Flags::empty().with_priority(self.chunk.options.priority);
        Entry { key: None, content, flags, size: Size::default(), key_span: 0..0, span }
    }
}

/// The format to read `input` in, which is never `Auto`.
fn resolve(format: Format, input: &[u8]) -> Format {
    match (format, input) {
        (Format::Auto, _) if Encoding::of(input) != Encoding::Plain => Format::Text,
        (Format::Auto, _) if input.starts_with(binary::SELF_DESCRIBED_CBOR) => Format::Cbor,
        (Format::Auto, [0x80..=0xff, ..]) => Format::MessagePack,
        (Format::Auto, [b'(', ..]) => Format::SExpression,
        (Format::Auto, _) => Format::Text,
        (chosen, _) => chosen,
    }
}
