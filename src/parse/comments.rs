//! Saved comments.
//!
//! They are kept in a UCL object whose layout C callers rely on: each key is the address of a
//! value, and its value a chain of strings.

use super::Result;
use crate::tree::{Content, Flags, Kind, NodeId, NodeRef, Owned};

pub struct Comments {
    by_value: Owned,
    waiting: Option<Owned>,
    /// Those that were waiting when the present key was read.
    before_key: Option<Owned>,
    latest: Option<NodeId>,
}

impl Comments {
    pub fn new() -> Result<Self> {
        let by_value = Owned::new(Content::empty(Kind::Object))?;
        Ok(Self { by_value, waiting: None, before_key: None, latest: None })
    }

    pub fn object(&self) -> NodeRef<'_> {
        self.by_value.get()
    }

    pub fn save(&mut self, text: &[u8]) -> Result<()> {
        let comment = Owned::new(Content::string(text))?;
        match &mut self.waiting {
            Some(first) => drop(first.get_mut().chain(comment)),
            None => self.waiting = Some(comment),
        }
        Ok(())
    }

    /// A member takes the comments up to its key's line, and leaves later ones for the next.
    pub fn key_read(&mut self) {
        self.before_key = self.waiting.take();
    }

    /// Gives a new value the comments before it.
    pub fn value_added(&mut self, value: NodeId, has_key: bool) -> Result<()> {
        self.latest = Some(value);
        let comments = if has_key { self.before_key.take() } else { self.waiting.take() };
        self.attach(comments, value)
    }

    /// Makes `value` the one that leftover comments follow.
    pub fn set_latest(&mut self, value: NodeId) {
        self.latest = Some(value);
    }

    /// Puts the comments that are still waiting after the latest value.
    pub fn flush(&mut self) -> Result<()> {
        let Some(latest) = self.latest else { return Ok(()) };
        let mut comments = self.waiting.take();
        if let Some(first) = &mut comments {
            first.get_mut().add_flags(Flags::INHERITED);
        }
        self.attach(comments, latest)
    }

    /// Gives `heir` the comments of `old`, ahead of its own.
    pub fn hand_down(&mut self, old: NodeId, heir: NodeId) -> Result<()> {
        let [older, own] = [old, heir].map(|value| self.by_value.get_mut().remove(&value.to_key()));
        self.attach(older, heir)?;
        self.attach(own, heir)
    }

    fn attach(&mut self, comments: Option<Owned>, value: NodeId) -> Result<()> {
        if let Some(comments) = comments {
            self.by_value.get_mut().insert(&value.to_key(), comments)?;
        }
        Ok(())
    }
}
