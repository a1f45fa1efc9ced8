//! The walk over a tree that all formats share.
//!
//! C code runs in the middle of it, to take a batch or to give the text of userdata, and may edit
//! the tree. So the walk first parks: it trades its borrows for cursors, and pins the nodes that it
//! will come back to.

use std::slice;

use super::{EmitError, Output, Placement};
use crate::sys::TryPush;
use crate::tree::{Flags, Kind, NodeId, NodeRef, Owned, Pin, View};

/// How a format spells what the walk finds.
pub trait Layout {
    /// Whether each value of a repeated key gets the key. Otherwise they make an array.
    fn repeats_keys(&self) -> bool {
        false
    }

    /// Writes what comes before a value, such as its key.
    fn begin(&mut self, value: NodeRef<'_>, placement: Placement, out: &mut Output<'_>);

    /// Writes a string.
    fn string(&mut self, text: &[u8], flags: Flags, out: &mut Output<'_>);

    /// Writes an integer.
    fn int(&mut self, number: i64, out: &mut Output<'_>);

    /// Writes a double.
    fn double(&mut self, number: f64, out: &mut Output<'_>);

    /// Writes a boolean, or else null.
    fn constant(&mut self, truth: Option<bool>, out: &mut Output<'_>);

    /// Writes userdata, which has a text if it has an emitter.
    fn userdata(&mut self, text: Option<&[u8]>, out: &mut Output<'_>);

    /// Writes what comes after a scalar.
    fn end_scalar(&mut self, _value: NodeId, _keyed: bool, _out: &mut Output<'_>) {}

    /// Starts an object or an array that will have so many `entries`.
    fn open(
        &mut self,
        container: NodeId,
        kind: Kind,
        entries: impl FnOnce() -> usize,
        out: &mut Output<'_>,
    ) -> Result<(), EmitError>;

    /// Ends what [`Self::open`] started.
    fn close(&mut self, _container: NodeId, _kind: Kind, _out: &mut Output<'_>) {}
}

/// What is left to do for a value after [`write_plain`].
enum Rest {
    Nothing,
    Container,
    Userdata,
}

/// Writes `value` if it is a scalar for which no callback is needed.
#[inline(always)]
fn write_plain(value: NodeRef<'_>, layout: &mut impl Layout, out: &mut Output<'_>) -> Rest {
    match value.view() {
        View::Object(_) | View::Array(_) => return Rest::Container,
        View::Userdata => return Rest::Userdata,
        View::String(text) => layout.string(text, value.flags(), out),
        View::Int(number) => layout.int(number, out),
        View::Float(number) | View::Time(number) => layout.double(number, out),
        View::Boolean(truth) => layout.constant(Some(truth), out),
        View::Null => layout.constant(None, out),
    }
    Rest::Nothing
}

/// Writes `value`, which is no container and which the caller keeps alive.
pub fn scalar(
    value: NodeRef<'_>,
    layout: &mut impl Layout,
    out: &mut Output<'_>,
) -> Result<(), EmitError> {
    if let Rest::Userdata = write_plain(value, layout, out) {
        out.flush()?;
        layout.userdata(value.userdata_text(), out);
    }
    Ok(())
}

/// How a level was opened. It fills a word, since copying a level's padding stalls the processor.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(usize)]
enum Shape {
    Object,
    Array,
    /// Not as a container, but as the first value of a key whose values make an array.
    Chain,
}

/// A container whose values are being written.
struct Level<'t> {
    container: NodeRef<'t>,
    shape: Shape,
    slots: slice::Iter<'t, Option<Owned>>,
    /// The values of a repeated key that are still to come.
    repeats: Option<NodeRef<'t>>,
}

impl<'t> Level<'t> {
    #[inline(always)]
    fn of(container: NodeRef<'t>) -> Self {
        let shape = if container.is(Kind::Object) { Shape::Object } else { Shape::Array };
        Self { container, shape, slots: container.slots().iter(), repeats: None }
    }

    fn of_repeats(first: NodeRef<'t>) -> Self {
        Self { container: first, shape: Shape::Chain, slots: [].iter(), repeats: Some(first) }
    }

    #[inline(always)]
    fn kind(&self) -> Kind {
        if self.shape == Shape::Object { Kind::Object } else { Kind::Array }
    }

    #[inline(always)]
    fn next(&mut self, repeats_keys: bool) -> Option<NodeRef<'t>> {
        if let Some(repeat) = self.repeats {
            self.repeats = repeat.next();
            return Some(repeat);
        }
        let child = self.slots.find_map(Option::as_ref)?.get();
        if repeats_keys && self.shape == Shape::Object {
            self.repeats = child.next();
        }
        Some(child)
    }
}

/// What a parked level has in place of its borrow.
struct Bookmark<'t> {
    /// Where its children go on, unless it is a chain.
    cursor: Option<usize>,
    _pins: [Option<Pin<'t>>; 2],
}

/// The levels around the one that is being written.
#[derive(Default)]
struct Outer<'t> {
    levels: Vec<Level<'t>>,
    /// Those of the first `parked` levels, and then stale ones, which are dropped only where the
    /// destructors that this may run can do no harm.
    bookmarks: Vec<Bookmark<'t>>,
    parked: usize,
}

impl<'t> Outer<'t> {
    #[inline(always)]
    fn pop(&mut self) -> Option<Level<'t>> {
        let mut level = self.levels.pop()?;
        if self.levels.len() < self.parked {
            self.parked = self.levels.len();
            level.slots = self.resume(level.container);
        }
        Some(level)
    }

    #[cold]
    fn resume(&self, container: NodeRef<'t>) -> slice::Iter<'t, Option<Owned>> {
        self.bookmarks[self.parked].cursor.map_or(&[][..], |at| container.slots_from(at)).iter()
    }

    /// Parks `level` and all around it, and passes the output on.
    #[inline(never)]
    fn pause(&mut self, level: Level<'t>, out: &mut Output<'_>) -> Result<(), EmitError> {
        self.levels.try_push(level)?;
        let stale = self.parked..self.bookmarks.len();
        for (depth, level) in self.levels.iter_mut().enumerate().skip(self.parked) {
            let (container, left) = (level.container, std::mem::take(&mut level.slots).len());
            let cursor = (level.shape != Shape::Chain).then(|| container.cursor_before_last(left));
            // The outermost is the caller's, and may be a constant.
            let pins = [Some(container).filter(|_| depth > 0), level.repeats];
            let _pins = pins.map(|node| node.and_then(NodeRef::pin));
            self.bookmarks.try_push(Bookmark { cursor, _pins })?;
        }
        self.parked = self.levels.len();
        self.bookmarks.drain(stale);
        out.flush()
    }
}

/// Writes all that is inside `container`, which is open and stays so.
#[inline(never)]
pub fn contents(
    container: NodeRef<'_>,
    mut layout: impl Layout,
    out: &mut Output<'_>,
) -> Result<(), EmitError> {
    let (mut level, mut outer, mut first) = (Level::of(container), Outer::default(), true);
    loop {
        if out.is_due() {
            outer.pause(level, out)?;
            let Some(resumed) = outer.pop() else { return Ok(()) };
            level = resumed;
        }
        let Some(value) = level.next(layout.repeats_keys()) else {
            let Some(parent) = outer.pop() else { return Ok(()) };
            layout.close(level.container.id(), level.kind(), out);
            (level, first) = (parent, false);
            continue;
        };
        value.prefetch_later_nodes();
        let keyed = level.shape == Shape::Object;
        layout.begin(value, Placement { first, keyed }, out);
        let inner = if !layout.repeats_keys() && keyed && value.next().is_some() {
            layout.open(value.id(), Kind::Array, || value.values().count(), out)?;
            Level::of_repeats(value)
        } else {
            match write_plain(value, &mut layout, out) {
                Rest::Container => {
                    layout.open(value.id(), value.kind(), || value.child_count(), out)?;
                    if value.slots().is_empty() {
                        layout.close(value.id(), value.kind(), out);
                        first = false;
                        continue;
                    }
                    Level::of(value)
                }
                rest => {
                    if let Rest::Userdata = rest {
                        userdata(value, level, &mut outer, &mut layout, out)?;
                        let Some(resumed) = outer.pop() else { return Ok(()) };
                        level = resumed;
                    }
                    layout.end_scalar(value.id(), keyed, out);
                    first = false;
                    continue;
                }
            }
        };
        outer.levels.try_push(std::mem::replace(&mut level, inner))?;
        first = true;
    }
}

/// Writes `value`, and leaves `level` parked.
#[cold]
fn userdata<'t>(
    value: NodeRef<'t>,
    level: Level<'t>,
    outer: &mut Outer<'t>,
    layout: &mut impl Layout,
    out: &mut Output<'_>,
) -> Result<(), EmitError> {
    let _pin = value.pin();
    outer.pause(level, out)?;
    layout.userdata(value.userdata_text(), out);
    Ok(())
}
