//! The tree that the readers of all formats add to.

pub mod duplicates;
mod limits;

use std::ops::Range;

use duplicates::{Outcome, Rules, Slot};
pub use limits::{Limits, Size};

use super::error::{Result, printable};
use super::grammar::Opening;
use super::notes::{Comments, Notes, Origins, Place, Spans, WarningKind};
use super::settings::{Duplicates, Limit, Options};
use crate::sys::try_box;
use crate::tree::{Builder, Content, EditError, Flags, Found, Kind, NodeId, NodeMut, Owned};

/// What is remembered about an open container.
#[derive(Clone, Copy)]
pub struct Frame {
    pub opening: Opening,
    /// The number of the chunk that opened it, and the offset there.
    pub chunk: u32,
    pub offset: usize,
    /// The outer braces of included files, which add to this container instead of making one.
    pub guest_braces: u32,
}

/// A value to add, and where it was written.
pub struct Entry<'a> {
    pub key: Option<&'a [u8]>,
    pub content: Content<'a>,
    pub flags: Flags,
    pub size: Size,
    pub key_span: Range<usize>,
    pub span: Range<usize>,
}

pub struct Document {
    pub tree: Builder<Frame>,
    pub notes: Option<Box<Notes>>,
    /// What becomes of a repeated key in the present chunk.
    pub duplicates: Duplicates,
    pub limits: Limits,
    /// The levels of the depth limit that an enclosing document uses.
    pub outer_depth: usize,
    gathers: bool,
}

impl Document {
    pub fn new(options: Options) -> Result<Self> {
        let mut document = Self {
            tree: Builder::new(options.contains(Options::LOWERCASE_KEYS)),
            notes: None,
            duplicates: Duplicates::default(),
            limits: Limits::default(),
            outer_depth: 0,
            gathers: options.contains(Options::NO_IMPLICIT_ARRAYS),
        };
        if options.contains(Options::SAVE_COMMENTS) {
            document.start_notes()?.comments = Some(Comments::new()?);
        }
        Ok(document)
    }

    /// The notes, which are kept from now on.
    pub fn start_notes(&mut self) -> Result<&mut Notes> {
        let notes = self.notes.take().map_or_else(|| try_box(Notes::default()), Ok)?;
        Ok(self.notes.insert(notes))
    }

    #[inline(always)]
    pub fn comments(&mut self) -> Option<&mut Comments> {
        self.notes.as_mut()?.comments.as_mut()
    }

    /// The origins, and the number in them of the present input.
    #[inline(always)]
    pub fn origins(&mut self) -> Option<(&mut Origins, usize)> {
        let notes = self.notes.as_mut()?;
        Some((notes.origins.as_mut()?, notes.source))
    }

    /// Records a warning about the present input, if anybody asked for them.
    pub fn warn(&mut self, span: Range<usize>, kind: WarningKind) -> Result<()> {
        if let Some((origins, source)) = self.origins() {
            origins.warn(kind, Place { source, span })?;
        }
        Ok(())
    }

    /// The same for a warning that quotes `text`.
    pub fn warn_quoting(
        &mut self,
        span: Range<usize>,
        kind: fn(String) -> WarningKind,
        text: &[u8],
    ) -> Result<()> {
        if self.origins().is_none() {
            return Ok(());
        }
        self.warn(span, kind(printable(text)?))
    }

    /// The innermost open container.
    #[inline(always)]
    pub fn container(&mut self) -> Result<NodeMut<'_>, EditError> {
        self.tree.innermost_mut().ok_or(EditError::WrongKind)
    }

    /// Makes `content` the whole tree. With a `frame`, it is also opened.
    pub fn start(&mut self, entry: &Entry<'_>, frame: Option<Frame>) -> Result<()> {
        self.limits.admit(entry.size)?;
        let root = self.tree.arena().node(None, entry.content, entry.flags)?;
        let id = root.get().id();
        self.clear()?;
        self.tree.set_root(root);
        if let Some(frame) = frame {
            self.check_depth(1)?;
            self.tree.enter_root(frame)?;
        }
        self.made_by_reader(id, entry.span.clone())
    }

    /// Drops the tree.
    #[inline]
    pub fn clear(&mut self) -> Result<()> {
        while self.tree.depth() > 0 {
            self.leave()?;
        }
        self.tree.take_root().map_or(Ok(()), |old| self.retire(old))
    }

    /// [`Self::add`] for a new key, or none, if there is nothing to note about the value and it
    /// passes no limit. `None` if it did nothing.
    #[inline(always)]
    pub fn add_quickly(
        &mut self,
        key: Option<&[u8]>,
        value: Content<'_>,
        flags: Flags,
        size: Size,
    ) -> Option<()> {
        if !self.takes_quickly(size) {
            return None;
        }
        let added = self.tree.try_add(key, value, flags)?.get().id();
        self.limits.count(size);
        if let Some(comments) = self.comments() {
            comments.set_latest(added);
        }
        Some(())
    }

    /// The same for [`Self::open`].
    #[inline(always)]
    pub fn open_quickly(
        &mut self,
        key: Option<&[u8]>,
        kind: Kind,
        flags: Flags,
        size: Size,
        frame: Frame,
    ) -> Option<()> {
        if !self.takes_quickly(size) || !self.may_open(1) {
            return None;
        }
        self.tree.try_open(key, kind, flags, frame)?;
        self.limits.count(size);
        if let Some(notes) = &mut self.notes
            && let (Some(comments), Some(opened)) = (&mut notes.comments, self.tree.innermost())
        {
            comments.set_latest(opened.id());
        }
        Some(())
    }

    #[inline(always)]
    fn takes_quickly(&self, size: Size) -> bool {
        self.notes.as_ref().is_none_or(|notes| !notes.want_next_value())
            && self.limits.passed_by(size).is_none()
    }

    /// Adds a scalar to the innermost container.
    pub fn add(&mut self, entry: Entry<'_>) -> Result<()> {
        self.place(entry, None)
    }

    /// Adds a container to the innermost one, and opens it.
    pub fn open(&mut self, entry: Entry<'_>, frame: Frame) -> Result<()> {
        self.check_depth(1)?;
        self.place(entry, Some(frame))
    }

    /// Closes the innermost container, whose text ends at `end`.
    #[inline(always)]
    pub fn close(&mut self, end: usize) -> Result<()> {
        if self.notes.is_some() {
            return self.close_with_notes(end);
        }
        self.tree.leave();
        Ok(())
    }

    #[inline(never)]
    fn close_with_notes(&mut self, end: usize) -> Result<()> {
        let innermost = self.tree.frames().next().map(|(node, frame)| (node.id(), frame.opening));
        let Some((container, opening)) = innermost else { return Ok(()) };
        if let Some((origins, source)) = self.origins() {
            origins.close(container, source, end);
        }
        match (self.comments(), opening) {
            (Some(comments), Opening::Brace) => comments.closed(container)?,
            (Some(comments), Opening::Section) => comments.set_latest(container),
            _ => {}
        }
        self.leave()
    }

    /// Closes the innermost container, whose text has no end.
    pub fn leave(&mut self) -> Result<()> {
        self.tree.leave().map_or(Ok(()), |lost| self.discard(lost))
    }

    /// Whether `levels` more containers may be opened.
    #[inline(always)]
    pub fn may_open(&self, levels: usize) -> bool {
        self.limits.allows(Limit::Depth, self.outer_depth + self.tree.depth() + levels)
    }

    #[inline(always)]
    pub fn check_depth(&self, levels: usize) -> Result<()> {
        if self.may_open(levels) { Ok(()) } else { Err(self.limits.exceeded(Limit::Depth)) }
    }

    /// Fails if the strategy forbids `key` here. Lets a reader say so before it reads the value.
    #[inline(always)]
    pub fn check_new_key(&self, key: &[u8]) -> Result<()> {
        if self.duplicates == Duplicates::Error && self.has_key(key) {
            return Err(duplicates::repeated(key));
        }
        Ok(())
    }

    /// Whether giving `key` again would go back into a container.
    pub fn would_reopen(&self, key: &[u8]) -> bool {
        let old = self.tree.innermost().and_then(|object| object.lookup(key));
        old.is_some_and(|old| self.rules().reopens(old).is_some())
    }

    /// Whether the innermost container has `key`.
    #[inline(never)]
    pub fn has_key(&self, key: &[u8]) -> bool {
        self.tree.innermost().is_some_and(|object| object.lookup(key).is_some())
    }

    /// Notes a value that did not come through [`Self::add`], as written at `span`.
    pub fn made_by_reader(&mut self, value: NodeId, span: Range<usize>) -> Result<()> {
        if let Some(comments) = self.comments() {
            comments.set_latest(value);
        }
        if let Some((origins, source)) = self.origins() {
            origins.record(value, None, Place { source, span })?;
        }
        Ok(())
    }

    /// Takes back the null that stands for `key` because its chunk ended before its value.
    pub fn retract_null(&mut self, key: &[u8]) -> Result<()> {
        match duplicates::take_last_null(self.container()?, key) {
            Some(null) => {
                if let Some(comments) = self.comments() {
                    comments.value_retracted(null.get().id());
                }
                self.retire(null)
            }
            None => Ok(()),
        }
    }

    fn rules(&self) -> Rules {
        Rules { strategy: self.duplicates, gathers: self.gathers }
    }

    #[inline(never)]
    fn place(&mut self, entry: Entry<'_>, frame: Option<Frame>) -> Result<()> {
        self.limits.admit(entry.size)?;
        let node = self.tree.arena().node(entry.key, entry.content, entry.flags)?;
        let id = node.get().id();
        let spans = Spans { key: entry.key.map(|_| entry.key_span), value: entry.span };
        let mut container = self.container()?;
        if let Some(key) = entry.key {
            let members = container.members_mut()?;
            match members.find_or_reserve(key)? {
                Found::At(position) => return self.place_repeat(node, position, spans, frame),
                Found::Room(digest) => members.add(digest, node),
            }
            container.adjust_len(1);
        } else {
            container.push(node)?;
        }
        if let Some(notes) = &mut self.notes {
            notes.added(id, spans)?;
        }
        if let Some(frame) = frame {
            self.tree.enter(frame, |container| container.into_last_child())?;
        }
        Ok(())
    }

    #[inline(never)]
    fn place_repeat(
        &mut self,
        node: Owned,
        position: usize,
        spans: Spans,
        frame: Option<Frame>,
    ) -> Result<()> {
        let rules = self.rules();
        let object = self.tree.innermost_mut().ok_or(EditError::WrongKind)?;
        let outcome = rules.apply(object, position, node, &mut self.limits)?;
        let mut object = self.tree.innermost_mut().ok_or(EditError::WrongKind)?;
        let first = object.get().members().and_then(|members| members.at(position));
        let first = first.ok_or(EditError::WrongKind)?.id();
        match outcome {
            Outcome::Kept { slot, displaced } => {
                let kept = slot.find(object.reborrow(), position).ok_or(EditError::WrongKind)?;
                let kept = kept.get().id();
                if let Some(notes) = &mut self.notes {
                    notes.added(kept, spans)?;
                    if slot == Slot::Gathered {
                        notes.gathered(object.get().members().and_then(|all| all.at(position)))?;
                    }
                }
                if let Some(frame) = frame {
                    self.tree.enter(frame, |object| slot.find(object, position))?;
                }
                if let Some((old, why)) = displaced {
                    self.free(old, |notes, old| notes.replaced(old, kept, why))?;
                }
            }
            Outcome::Outranked(new) => {
                if let Some(notes) = &mut self.notes {
                    notes.added(new.get().id(), spans)?;
                    notes.outranked_by(first)?;
                }
                match frame {
                    // A container that lost is read all the same, to check and pass its text.
                    Some(frame) => self.tree.enter_detached(new, frame)?,
                    None => self.discard(new)?,
                }
            }
        }
        Ok(())
    }

    /// Disposes of a value that is complete and has no place in the tree.
    #[cold]
    fn discard(&mut self, value: Owned) -> Result<()> {
        self.free(value, Notes::discarded)
    }

    /// Frees a value, and the notes on it.
    fn retire(&mut self, value: Owned) -> Result<()> {
        self.free(value, |notes, value| notes.forget(value.get()).map(|()| Some(value)))
    }

    /// Frees a value that has left the tree, unless the notes keep it when they are `told`.
    #[inline]
    fn free(
        &mut self,
        value: Owned,
        told: impl FnOnce(&mut Notes, Owned) -> Result<Option<Owned>>,
    ) -> Result<()> {
        let unwanted = match &mut self.notes {
            Some(notes) => told(notes, value)?,
            None => Some(value),
        };
        unwanted.into_iter().for_each(|value| self.tree.discard(value));
        Ok(())
    }
}
