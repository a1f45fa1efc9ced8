//! The four text formats.
//!
//! They are one layout. The walk over a container is compiled once for each format; everything
//! else asks for the format as it goes, to keep the library small.

use std::marker::PhantomData;

use super::comments::{self, Side};
use super::walk::{self, Layout};
use super::{EmitError, Emitter, MAX_INDENT, Output, Part, Piece, Placement, Style, string};
use crate::tree::{Flags, Kind, NodeId, NodeRef};

/// A format, if it is known at compile time.
trait Dialect {
    const STYLE: Option<Style>;
}

enum Any {}
enum Only<const STYLE: u32> {}

impl Dialect for Any {
    const STYLE: Option<Style> = None;
}

impl<const STYLE: u32> Dialect for Only<STYLE> {
    const STYLE: Option<Style> = Style::from_code(STYLE);
}

pub fn write(
    emitter: &mut Emitter<'_>,
    part: Part<'_>,
    out: &mut Output<'_>,
) -> Result<(), EmitError> {
    let mut text = Text::<Any>::new(*emitter);
    let result = text.part(part, out);
    *emitter = text.state;
    result
}

struct Text<'c, D> {
    state: Emitter<'c>,
    dialect: PhantomData<D>,
}

impl Text<'_, Any> {
    fn part(&mut self, part: Part<'_>, out: &mut Output<'_>) -> Result<(), EmitError> {
        match part {
            Part::Whole(value, placement) => {
                let (id, kind) = (value.id(), value.kind());
                self.begin(value, placement, out);
                if kind.is_container() {
                    self.start(value, out)?;
                    self.end(id, kind, out);
                } else {
                    walk::scalar(value, self, out)?;
                    if id != self.state.top {
                        self.terminate(placement.keyed, out);
                    }
                }
                self.comments(id, Side::After, out);
            }
            Part::Start(value, Placement { first, keyed }) => {
                // libucl indents a container that it starts this way only after a comma.
                if !self.is(Style::Config) && !first {
                    self.new_line(false, out);
                }
                if keyed {
                    self.key(value, first, out);
                }
                if value.kind().is_container() {
                    self.start(value, out)?;
                }
            }
            Part::End(container, kind) => self.end(container, kind, out),
        }
        Ok(())
    }

    fn has_braces(&self, container: NodeId, kind: Kind) -> bool {
        self.is_json() || kind == Kind::Array || container != self.state.top
    }

    /// Opens a container that may be the top one, and writes its values.
    fn start(&mut self, container: NodeRef<'_>, out: &mut Output<'_>) -> Result<(), EmitError> {
        if self.has_braces(container.id(), container.kind()) {
            self.open_brace(container.kind(), out)?;
        }
        self.comments(container.id(), Side::Inside, out);
        match self.style() {
            Style::Json => self.contents::<{ Style::Json as u32 }>(container, out),
            Style::Config => self.contents::<{ Style::Config as u32 }>(container, out),
            Style::Yaml => self.contents::<{ Style::Yaml as u32 }>(container, out),
            _ => self.contents::<{ Style::CompactJson as u32 }>(container, out),
        }
    }

    fn contents<const STYLE: u32>(
        &self,
        container: NodeRef<'_>,
        out: &mut Output<'_>,
    ) -> Result<(), EmitError> {
        walk::contents(container, Text::<Only<STYLE>>::new(self.state), out)
    }

    /// Closes a container that may be the top one.
    fn end(&mut self, container: NodeId, kind: Kind, out: &mut Output<'_>) {
        if self.has_braces(container, kind) {
            self.close_brace(kind, container != self.state.top, out);
        }
    }
}

impl<'c, D: Dialect> Text<'c, D> {
    fn new(state: Emitter<'c>) -> Self {
        Self { state, dialect: PhantomData }
    }

    #[inline(always)]
    fn style(&self) -> Style {
        D::STYLE.unwrap_or(self.state.style)
    }

    #[inline(always)]
    fn is(&self, style: Style) -> bool {
        self.style() == style
    }

    #[inline(always)]
    fn is_json(&self) -> bool {
        matches!(self.style(), Style::Json | Style::CompactJson)
    }

    #[inline(always)]
    fn new_line(&self, first: bool, out: &mut Output<'_>) {
        let (buffer, later) = (&mut out.buffer, usize::from(!first));
        match self.style() {
            Style::Config => {}
            Style::CompactJson => buffer.extend_from_prefix(b",", later),
            Style::Yaml if self.state.indent == 0 => buffer.extend_from_prefix(b"\n", later),
            _ => buffer.extend_from_prefix(b",\n", 2 * later),
        }
        self.indent(out);
    }

    #[inline(always)]
    fn indent(&self, out: &mut Output<'_>) {
        if !self.is(Style::CompactJson) {
            out.piece(Piece::Spaces(4 * self.state.indent));
        }
    }

    #[inline(always)]
    fn key(&self, value: NodeRef<'_>, first: bool, out: &mut Output<'_>) {
        let (key, buffer) = (value.key().unwrap_or_default(), &mut out.buffer);
        let bare = !self.is_json()
            && string::is_bare(key, value.flags(), || first && self.state.indent == 0);
        match self.style() {
            Style::CompactJson => string::double_quoted(key, b"\":", buffer),
            Style::Config if bare && value.kind().is_container() => {
                buffer.extend_between(b"", key, b" ");
            }
            Style::Config if bare => buffer.extend_between(b"", key, b" = "),
            Style::Config => {
                string::double_quoted(key, b"\"", buffer);
                buffer.extend_from_prefix(b" = ", if value.kind().is_container() { 1 } else { 3 });
            }
            _ if bare => buffer.extend_between(b"", key, b": "),
            _ => string::double_quoted(key, b"\": ", buffer),
        }
    }

    #[inline(always)]
    fn terminate(&self, keyed: bool, out: &mut Output<'_>) {
        if self.is(Style::Config) {
            out.buffer.literal(if keyed { b";\n" } else { b",\n" });
        }
    }

    #[inline(always)]
    fn open_brace(&mut self, kind: Kind, out: &mut Output<'_>) -> Result<(), EmitError> {
        let is_compact = self.is(Style::CompactJson);
        let mark = if kind == Kind::Array { b"[\n" } else { b"{\n" };
        out.buffer.extend_from_prefix(mark, 2 - usize::from(is_compact));
        self.state.indent += 1;
        if is_compact || self.state.indent <= MAX_INDENT { Ok(()) } else { Err(EmitError::TooDeep) }
    }

    #[inline(always)]
    fn close_brace(&mut self, kind: Kind, is_inner: bool, out: &mut Output<'_>) {
        self.state.indent = self.state.indent.saturating_sub(1);
        if !self.is(Style::CompactJson) && !self.is(Style::Config) {
            out.buffer.push(b'\n');
        }
        self.indent(out);
        let mark = if kind == Kind::Array { b"]\n" } else { b"}\n" };
        out.buffer.extend_from_prefix(mark, 1 + usize::from(is_inner && self.is(Style::Config)));
    }

    #[inline(always)]
    fn comments(&self, value: NodeId, side: Side, out: &mut Output<'_>) {
        if let Some(all) = self.state.comments.filter(|_| self.is(Style::Config)) {
            comments::write(all, value, side, 4 * self.state.indent, out);
        }
    }
}

impl<D: Dialect> Layout for Text<'_, D> {
    #[inline(always)]
    fn repeats_keys(&self) -> bool {
        self.is(Style::Config)
    }

    #[inline(always)]
    fn begin(&mut self, value: NodeRef<'_>, placement: Placement, out: &mut Output<'_>) {
        self.comments(value.id(), Side::Before, out);
        self.new_line(placement.first, out);
        if placement.keyed {
            self.key(value, placement.first, out);
        }
    }

    #[inline(always)]
    fn string(&mut self, text: &[u8], flags: Flags, out: &mut Output<'_>) {
        if self.is(Style::Config) {
            string::config_string(text, flags, &mut out.buffer);
        } else {
            string::double_quoted(text, b"\"", &mut out.buffer);
        }
    }

    #[inline(always)]
    fn int(&mut self, number: i64, out: &mut Output<'_>) {
        out.piece(Piece::Int(number));
    }

    #[inline(always)]
    fn double(&mut self, number: f64, out: &mut Output<'_>) {
        out.piece(Piece::Double(number));
    }

    #[inline(always)]
    fn constant(&mut self, truth: Option<bool>, out: &mut Output<'_>) {
        match truth {
            Some(true) => out.buffer.literal(b"true"),
            Some(false) => out.buffer.literal(b"false"),
            None => out.buffer.literal(b"null"),
        }
    }

    fn userdata(&mut self, text: Option<&[u8]>, out: &mut Output<'_>) {
        string::escaped(text.unwrap_or_default(), &mut out.buffer);
    }

    #[inline(always)]
    fn end_scalar(&mut self, value: NodeId, keyed: bool, out: &mut Output<'_>) {
        self.terminate(keyed, out);
        self.comments(value, Side::After, out);
    }

    #[inline(always)]
    fn open(
        &mut self,
        container: NodeId,
        kind: Kind,
        _: impl FnOnce() -> usize,
        out: &mut Output<'_>,
    ) -> Result<(), EmitError> {
        self.open_brace(kind, out)?;
        self.comments(container, Side::Inside, out);
        Ok(())
    }

    #[inline(always)]
    fn close(&mut self, container: NodeId, kind: Kind, out: &mut Output<'_>) {
        self.close_brace(kind, true, out);
        self.comments(container, Side::After, out);
    }
}
