//! The four text formats. They are one writer, compiled once for each.

use std::marker::PhantomData;

use super::{EmitError, Emitter, MAX_INDENT, Part, Placement, Sink, Style, string};
use crate::sys::TryPush;
use crate::tree::{Children, Flags, Kind, NodeRef, View};

pub trait Dialect {
    const STYLE: Style;
    const IS_CONFIG: bool = matches!(Self::STYLE, Style::Config);
    const IS_COMPACT: bool = matches!(Self::STYLE, Style::CompactJson);
    const IS_JSON: bool = matches!(Self::STYLE, Style::Json | Style::CompactJson);
}

pub enum Json {}
pub enum CompactJson {}
pub enum Config {}
pub enum Yaml {}

impl Dialect for Json {
    const STYLE: Style = Style::Json;
}

impl Dialect for CompactJson {
    const STYLE: Style = Style::CompactJson;
}

impl Dialect for Config {
    const STYLE: Style = Style::Config;
}

impl Dialect for Yaml {
    const STYLE: Style = Style::Yaml;
}

pub fn write<D: Dialect>(
    emitter: &mut Emitter<'_>,
    value: NodeRef<'_>,
    part: Part,
    sink: &mut impl Sink,
) -> Result<(), EmitError> {
    let mut writer = Writer { state: *emitter, sink, dialect: PhantomData::<D> };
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
    fn next<D: Dialect>(&mut self) -> Option<NodeRef<'t>> {
        if let Some(repeat) = self.repeats {
            self.repeats = repeat.next();
            return Some(repeat);
        }
        let child = self.children.next()?;
        if D::IS_CONFIG && self.kind == Kind::Object {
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

impl<S: Sink, D: Dialect> Writer<'_, '_, S, D> {
    fn part(&mut self, value: NodeRef<'_>, part: Part) -> Result<(), EmitError> {
        match part {
            Part::Whole(placement) => {
                self.begin_entry(value, placement);
                if self.scalar_or_open(value, placement.keyed) {
                    self.contents(Level::of(value))?;
                    self.close(value, value.kind());
                }
                self.trailing_comments(value);
            }
            Part::Start(Placement { first, keyed }) => {
                // libucl indents a container that it starts this way only after a comma.
                if !D::IS_CONFIG && !first {
                    self.new_line(false);
                }
                if keyed {
                    self.key(value, first);
                }
                if value.kind().is_container() {
                    self.open(value, value.kind());
                    self.contents(Level::of(value))?;
                }
            }
            Part::End(kind) => self.close(value, kind),
        }
        Ok(())
    }

    /// Writes all that is inside `level`, which is open and stays so.
    fn contents<'t>(&mut self, mut level: Level<'t>) -> Result<(), EmitError> {
        let mut outer: Vec<Level<'t>> = Vec::new();
        let mut first = true;
        loop {
            while let Some(value) = level.next::<D>() {
                let keyed = level.kind == Kind::Object;
                self.begin_entry(value, Placement { first, keyed });
                let inner = if !D::IS_CONFIG && keyed && value.next().is_some() {
                    self.open(value, Kind::Array);
                    Level::of_repeats(value)
                } else if self.scalar_or_open(value, keyed) {
                    Level::of(value)
                } else {
                    self.trailing_comments(value);
                    first = false;
                    continue;
                };
                if !D::IS_COMPACT && self.state.indent > MAX_INDENT {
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
        if D::IS_CONFIG && self.state.comments.is_some() {
            self.leading_comments(value);
        }
        if keyed {
            self.key(value, first);
        }
    }

    #[inline(always)]
    fn new_line(&mut self, first: bool) {
        match D::STYLE {
            Style::Config => {}
            Style::CompactJson => self.sink.prefix(b",", usize::from(!first)),
            Style::Yaml if self.state.indent == 0 => self.sink.prefix(b"\n", usize::from(!first)),
            _ => self.sink.prefix(b",\n", 2 * usize::from(!first)),
        }
        self.indent();
    }

    #[inline(always)]
    fn indent(&mut self) {
        if !D::IS_COMPACT {
            self.sink.repeat(b' ', 4 * self.state.indent);
        }
    }

    #[inline(always)]
    fn key(&mut self, value: NodeRef<'_>, first: bool) {
        let key = value.key().unwrap_or_default();
        let bare =
            !D::IS_JSON && string::is_bare(key, value.flags(), || first && self.state.indent == 0);
        match D::STYLE {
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
            View::String(text) if D::IS_CONFIG => {
                string::config_string(text, value.flags(), self.sink)
            }
            View::String(text) => string::double_quoted(text, b"\"", self.sink),
            View::Int(number) => self.sink.int(number),
            View::Float(number) | View::Time(number) => self.sink.double(number),
            View::Boolean(true) => self.sink.literal(b"true"),
            View::Boolean(false) => self.sink.literal(b"false"),
            View::Null => self.sink.literal(b"null"),
            View::Userdata => self.userdata(value),
        }
        if D::IS_CONFIG && value.id() != self.state.top {
            self.sink.literal(if keyed { b";\n" } else { b",\n" });
        }
        false
    }

    #[cold]
    fn userdata(&mut self, value: NodeRef<'_>) {
        string::double_quoted(value.userdata_text(), b"\"", self.sink);
    }

    #[inline(always)]
    fn has_braces(&self, container: NodeRef<'_>, kind: Kind) -> bool {
        D::IS_JSON || kind == Kind::Array || container.id() != self.state.top
    }

    #[inline(always)]
    fn open(&mut self, container: NodeRef<'_>, kind: Kind) {
        if self.has_braces(container, kind) {
            let mark = if kind == Kind::Array { b"[\n" } else { b"{\n" };
            self.sink.prefix(mark, if D::IS_COMPACT { 1 } else { 2 });
            self.state.indent += 1;
        }
    }

    #[inline(always)]
    fn close(&mut self, container: NodeRef<'_>, kind: Kind) {
        if !self.has_braces(container, kind) {
            return;
        }
        self.state.indent = self.state.indent.saturating_sub(1);
        if !D::IS_COMPACT && !D::IS_CONFIG {
            self.sink.literal(b"\n");
        }
        self.indent();
        let ends_line = D::IS_CONFIG && container.id() != self.state.top;
        let mark = if kind == Kind::Array { b"]\n" } else { b"}\n" };
        self.sink.prefix(mark, 1 + usize::from(ends_line));
    }

    #[inline(never)]
    fn leading_comments(&mut self, value: NodeRef<'_>) {
        for comment in comments(self.state.comments, value, false) {
            string::comment(comment, self.sink);
            self.indent();
        }
    }

    #[inline(always)]
    fn trailing_comments(&mut self, value: NodeRef<'_>) {
        if D::IS_CONFIG && self.state.comments.is_some() {
            self.write_trailing_comments(value);
        }
    }

    #[inline(never)]
    fn write_trailing_comments(&mut self, value: NodeRef<'_>) {
        for (number, comment) in comments(self.state.comments, value, true).enumerate() {
            if number > 0 {
                self.indent();
            }
            string::comment(comment, self.sink);
        }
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
