//! Saved comments.
//!
//! They are kept in a UCL object whose layout C callers rely on: each key is the address of a
//! value, and its value a chain of strings. A flag on a string starts a run of comments that
//! stand after the value or inside it.

use crate::parse::error::Result;
use crate::tree::{Content, Flags, Kind, NodeId, NodeRef, Owned};

pub struct Comments {
    by_value: Owned,
    waiting: Option<Owned>,
    /// Those that were waiting when the present key was read.
    before_key: Option<Owned>,
    /// The value that leftover comments follow.
    latest: Option<NodeId>,
}

impl Comments {
    pub fn new() -> Result<Self> {
        let by_value = Owned::new(Content::empty(Kind::Object))?;
        Ok(Self { by_value, waiting: None, before_key: None, latest: None })
    }

    #[cfg(any(test, feature = "capi"))]
    pub fn object(&self) -> NodeRef<'_> {
        self.by_value.get()
    }

    pub fn save(&mut self, text: &[u8]) -> Result<()> {
        let comment = Owned::new(Content::string(text))?;
        append(&mut self.waiting, Some(comment));
        Ok(())
    }

    /// Whether the next value will get a comment.
    #[inline(always)]
    pub fn are_waiting(&self) -> bool {
        self.waiting.is_some() || self.before_key.is_some()
    }

    /// A member takes the comments up to its key's line, and leaves later ones for the next.
    pub fn key_read(&mut self) {
        append(&mut self.before_key, self.waiting.take());
    }

    /// Gives a new value the comments before it.
    pub fn value_added(&mut self, value: NodeId, has_key: bool) -> Result<()> {
        self.latest = Some(value);
        let comments = if has_key { self.before_key.take() } else { self.waiting.take() };
        self.attach(comments, value)
    }

    /// Keeps the comments of a member that is taken back for the one that comes instead.
    pub fn value_retracted(&mut self, value: NodeId) {
        self.before_key = self.detach(value);
    }

    /// Makes `value` the one that leftover comments follow.
    #[inline(always)]
    pub fn set_latest(&mut self, value: NodeId) {
        self.latest = Some(value);
    }

    /// Puts the comments that are still waiting after the latest value.
    pub fn flush(&mut self) -> Result<()> {
        self.flush_as(Flags::INHERITED)
    }

    /// The same at the end of `container`, but inside it if it got no value.
    #[inline]
    pub fn closed(&mut self, container: NodeId) -> Result<()> {
        if self.waiting.is_some() {
            let is_empty = self.latest == Some(container);
            self.flush_as(if is_empty { Flags::INNER_COMMENT } else { Flags::INHERITED })?;
        }
        self.latest = Some(container);
        Ok(())
    }

    /// Gives `heir` the comments of `old`, ahead of its own.
    pub fn hand_down(&mut self, old: NodeId, heir: NodeId) -> Result<()> {
        let Some(older) = self.detach(old) else { return Ok(()) };
        let own = self.detach(heir);
        self.attach(Some(older), heir)?;
        self.attach(own, heir)
    }

    /// Drops the comments of `gone`, its chain and all below them, whose addresses will be reused.
    pub fn forget(&mut self, gone: NodeRef<'_>) -> Result<()> {
        Ok(gone.visit_all(|value| {
            let value = value.id();
            self.latest.take_if(|latest| *latest == value);
            self.detach(value);
        })?)
    }

    /// Comments after a value that is gone go with it.
    fn flush_as(&mut self, place: Flags) -> Result<()> {
        let (Some(mut comments), Some(latest)) = (self.waiting.take(), self.latest) else {
            return Ok(());
        };
        comments.get_mut().add_flags(place);
        self.attach(Some(comments), latest)
    }

    fn attach(&mut self, comments: Option<Owned>, value: NodeId) -> Result<()> {
        if let Some(mut comments) = comments {
            comments.get_mut().set_key(&value.to_key())?;
            self.by_value.get_mut().insert_keyed(comments)?;
        }
        Ok(())
    }

    fn detach(&mut self, value: NodeId) -> Option<Owned> {
        self.by_value.get_mut().remove(&value.to_key())
    }
}

fn append(chain: &mut Option<Owned>, more: Option<Owned>) {
    match (chain, more) {
        (Some(first), Some(more)) => drop(first.get_mut().chain(more)),
        (empty @ None, more) => *empty = more,
        (Some(_), None) => {}
    }
}
