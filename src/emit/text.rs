//! The four text formats.
//!
//! They are one writer. Its loop over a container is compiled once for each format when it
//! writes to memory; everything else asks for the format as it goes, to keep the library small.

use std::marker::PhantomData;

use super::{EmitError, Emitter, MAX_INDENT, Part, Placement, Sink, Style, string};
use crate::sys::TryPush;
use crate::tree::{Children, Flags, Kind, NodeRef, View};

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
    value: NodeRef<'_>,
    part: Part,
    sink: &mut impl Sink,
) -> Result<(), EmitError> {
    let mut writer = Writer { state: *emitter, sink, dialect: PhantomData::<Any> };
    let result = writer.part(value, part);
    *emitter = writer.state;
    result
}

/// A container whose values are being written.
struct Level<'t> {
    container: NodeRef<'t>,
    /// How it ends. A repeated key counts as an array, outside the config format.
    kind: Kind,
    children: Children<'t>,
    /// The values of a repeated key that are still to come.
    repeats: Option<NodeRef<'t>>,
}

impl<'t> Level<'t> {
    #[inline(always)]
    fn of(container: NodeRef<'t>) -> Self {
        Self { container, kind: container.kind(), children: container.children(), repeats: None }
    }

    fn of_repeats(first: NodeRef<'t>) -> Self {
        let children = Children::Elements([].iter());
        Self { container: first, kind: Kind::Array, children, repeats: Some(first) }
    }

    #[inline(always)]
    fn next(&mut self, repeats_keys: bool) -> Option<NodeRef<'t>> {
        if let Some(repeat) = self.repeats {
            self.repeats = repeat.next();
            return Some(repeat);
        }
        let child = self.children.next()?;
        if repeats_keys && self.kind == Kind::Object {
            self.repeats = child.next();
        }
        Some(child)
    }
}

struct Writer<'c, 's, S, D> {
    state: Emitter<'c>,
    sink: &'s mut S,
    dialect: PhantomData<D>,
}

impl<S: Sink> Writer<'_, '_, S, Any> {
    fn part(&mut self, value: NodeRef<'_>, part: Part) -> Result<(), EmitError> {
        let kind = match part {
            Part::Whole(placement) => {
                self.begin_entry(value, placement);
                if !self.scalar_or_open(value, placement.keyed) {
                    self.trailing_comments(value);
                    return Ok(());
                }
                self.children(value)?;
                value.kind()
            }
            Part::Start(Placement { first, keyed }) => {
                // libucl indents a container that it starts this way only after a comma.
                if !self.is(Style::Config) && !first {
                    self.new_line(false);
                }
                if keyed {
                    self.key(value, first);
                }
                if !value.kind().is_container() {
                    return Ok(());
                }
                self.open(value, value.kind());
                return self.children(value);
            }
            Part::End(kind) => kind,
        };
        self.close(value, kind);
        if let Part::Whole(_) = part {
            self.trailing_comments(value);
        }
        Ok(())
    }

    fn children(&mut self, container: NodeRef<'_>) -> Result<(), EmitError> {
        match self.style() {
            _ if !S::IS_MEMORY => self.children_as::<Any>(container),
            Style::Json => self.children_as::<Only<{ Style::Json as u32 }>>(container),
            Style::Config => self.children_as::<Only<{ Style::Config as u32 }>>(container),
            Style::Yaml => self.children_as::<Only<{ Style::Yaml as u32 }>>(container),
            _ => self.children_as::<Only<{ Style::CompactJson as u32 }>>(container),
        }
    }

    #[inline(never)]
    fn children_as<D: Dialect>(&mut self, container: NodeRef<'_>) -> Result<(), EmitError> {
        let mut writer = Writer { state: self.state, sink: self.sink, dialect: PhantomData::<D> };
        writer.contents(Level::of(container))
    }
}

impl<S: Sink, D: Dialect> Writer<'_, '_, S, D> {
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

    /// Writes all that is inside `level`, which is open and stays so.
    #[inline(always)]
    fn contents<'t>(&mut self, mut level: Level<'t>) -> Result<(), EmitError> {
        let mut outer: Vec<Level<'t>> = Vec::new();
        let mut first = true;
        loop {
            while let Some(value) = level.next(self.is(Style::Config)) {
                let keyed = level.kind == Kind::Object;
                self.begin_entry(value, Placement { first, keyed });
                let inner = if !self.is(Style::Config) && keyed && value.next().is_some() {
                    self.open(value, Kind::Array);
                    Level::of_repeats(value)
                } else if self.scalar_or_open(value, keyed) {
                    Level::of(value)
                } else {
                    self.trailing_comments(value);
                    first = false;
                    continue;
                };
                if !self.is(Style::CompactJson) && self.state.indent > MAX_INDENT {
                    return Err(EmitError::TooDeep);
                }
                if self.sink.failed() {
                    return Err(EmitError::OutOfMemory);
                }
                outer.try_push(std::mem::replace(&mut level, inner))?;
                first = true;
            }
            let Some(parent) = outer.pop() else { return Ok(()) };
            self.close(level.container, level.kind);
            self.trailing_comments(level.container);
            (level, first) = (parent, false);
        }
    }

    /// Writes what comes before a value: separator, indentation, comments and key.
    #[inline(always)]
    fn begin_entry(&mut self, value: NodeRef<'_>, Placement { first, keyed }: Placement) {
        self.new_line(first);
        if self.is(Style::Config) && self.state.comments.is_some() {
            leading_comments(self.state, value, self.sink);
        }
        if keyed {
            self.key(value, first);
        }
    }

    #[inline(always)]
    fn new_line(&mut self, first: bool) {
        match self.style() {
            Style::Config => {}
            Style::CompactJson => self.sink.prefix(b",", usize::from(!first)),
            Style::Yaml if self.state.indent == 0 => self.sink.prefix(b"\n", usize::from(!first)),
            _ => self.sink.prefix(b",\n", 2 * usize::from(!first)),
        }
        self.indent();
    }

    #[inline(always)]
    fn indent(&mut self) {
        if !self.is(Style::CompactJson) {
            self.sink.repeat(b' ', 4 * self.state.indent);
        }
    }

    #[inline(always)]
    fn key(&mut self, value: NodeRef<'_>, first: bool) {
        let key = value.key().unwrap_or_default();
        let bare = !self.is_json()
            && string::is_bare(key, value.flags(), || first && self.state.indent == 0);
        match self.style() {
            Style::CompactJson => string::double_quoted(key, b"\":", self.sink),
            Style::Config => {
                if bare {
                    self.sink.write(key);
                } else {
                    string::double_quoted(key, b"\"", self.sink);
                }
                self.sink.prefix(b" = ", if value.kind().is_container() { 1 } else { 3 });
            }
            _ if bare => self.sink.between(b"", key, b": "),
            _ => string::double_quoted(key, b"\": ", self.sink),
        }
    }

    /// Writes a scalar, or opens a container and says so.
    #[inline(always)]
    fn scalar_or_open(&mut self, value: NodeRef<'_>, keyed: bool) -> bool {
        match value.view() {
            View::Object(_) | View::Array(_) => {
                self.open(value, value.kind());
                return true;
            }
            View::String(text) if self.is(Style::Config) => {
                string::config_string(text, value.flags(), self.sink)
            }
            View::String(text) => string::double_quoted(text, b"\"", self.sink),
            View::Int(number) => self.sink.int(number),
            View::Float(number) | View::Time(number) => self.sink.double(number),
            View::Boolean(true) => self.sink.literal(b"true"),
            View::Boolean(false) => self.sink.literal(b"false"),
            View::Null => self.sink.literal(b"null"),
            View::Userdata => userdata(value, self.sink),
        }
        if self.is(Style::Config) && value.id() != self.state.top {
            self.sink.literal(if keyed { b";\n" } else { b",\n" });
        }
        false
    }

    #[inline(always)]
    fn has_braces(&self, container: NodeRef<'_>, kind: Kind) -> bool {
        self.is_json() || kind == Kind::Array || container.id() != self.state.top
    }

    #[inline(always)]
    fn open(&mut self, container: NodeRef<'_>, kind: Kind) {
        if self.has_braces(container, kind) {
            let mark = if kind == Kind::Array { b"[\n" } else { b"{\n" };
            self.sink.prefix(mark, 2 - usize::from(self.is(Style::CompactJson)));
            self.state.indent += 1;
        }
    }

    #[inline(always)]
    fn close(&mut self, container: NodeRef<'_>, kind: Kind) {
        if !self.has_braces(container, kind) {
            return;
        }
        self.state.indent = self.state.indent.saturating_sub(1);
        if !self.is(Style::CompactJson) && !self.is(Style::Config) {
            self.sink.literal(b"\n");
        }
        self.indent();
        let ends_line = self.is(Style::Config) && container.id() != self.state.top;
        let mark = if kind == Kind::Array { b"]\n" } else { b"}\n" };
        self.sink.prefix(mark, 1 + usize::from(ends_line));
    }

    #[inline(always)]
    fn trailing_comments(&mut self, value: NodeRef<'_>) {
        if self.is(Style::Config) && self.state.comments.is_some() {
            trailing_comments(self.state, value, self.sink);
        }
    }
}

#[cold]
fn userdata(value: NodeRef<'_>, sink: &mut impl Sink) {
    string::escaped(value.userdata_text(), sink);
}

#[inline(never)]
fn leading_comments(state: Emitter<'_>, value: NodeRef<'_>, sink: &mut impl Sink) {
    for comment in comments(state.comments, value, false) {
        string::comment(comment, sink);
        sink.repeat(b' ', 4 * state.indent);
    }
}

#[inline(never)]
fn trailing_comments(state: Emitter<'_>, value: NodeRef<'_>, sink: &mut impl Sink) {
    for (number, comment) in comments(state.comments, value, true).enumerate() {
        sink.repeat(b' ', if number > 0 { 4 * state.indent } else { 0 });
        string::comment(comment, sink);
    }
}

/// The comments of `value`, if they stand on the side that `trailing` names.
fn comments<'c>(
    all: Option<NodeRef<'c>>,
    value: NodeRef<'_>,
    trailing: bool,
) -> impl Iterator<Item = &'c [u8]> + use<'c> {
    let first = all.and_then(|all| all.lookup(&value.id().to_key()));
    let first = first.filter(|first| first.flags().contains(Flags::INHERITED) == trailing);
    first.into_iter().flat_map(NodeRef::values).filter_map(NodeRef::as_bytes)
}
