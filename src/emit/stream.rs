//! Writing a document whose values arrive one by one.

use super::{EmitError, Part, Placement, Sink, msgpack};
use crate::sys::{Buffer, TryPush};
use crate::tree::{Kind, NodeRef, Owned};

/// The containers that a text stream has open, and so where its next value stands.
#[derive(Default)]
pub struct Stream {
    open: Vec<(Owned, bool)>,
}

impl Stream {
    /// The place of the next value, which is then taken.
    pub fn advance(&mut self) -> Placement {
        let Some((container, is_empty)) = self.open.last_mut() else { return Placement::TOP };
        Placement { first: std::mem::take(is_empty), keyed: container.get().kind() == Kind::Object }
    }

    /// Notes that `container` has been started, with the values that it has.
    pub fn push(&mut self, container: Owned) -> Result<(), EmitError> {
        let is_empty = container.get().children().next().is_none();
        Ok(self.open.try_push((container, is_empty))?)
    }

    /// The innermost container, to be ended.
    pub fn pop(&mut self) -> Option<Owned> {
        self.open.pop().map(|(container, _)| container)
    }
}

/// A MessagePack stream. A header gives its container's size, so each is held back to its end.
#[derive(Default)]
pub struct PackedStream {
    open: Vec<Held>,
}

struct Held {
    kind: Kind,
    entries: usize,
    body: Buffer,
}

impl PackedStream {
    /// Opens `container`, with the values that it has.
    pub fn start(&mut self, container: NodeRef<'_>) -> Result<(), EmitError> {
        if let Some(parent) = self.open.last_mut() {
            parent.entries += 1;
            if parent.kind == Kind::Object {
                msgpack::key(container, &mut parent.body);
            }
        }
        let mut body = Buffer::default();
        msgpack::contents(container, &mut body)?;
        let entries = container.children().count();
        Ok(self.open.try_push(Held { kind: container.kind(), entries, body })?)
    }

    /// Adds `value` to the innermost container.
    pub fn add(&mut self, value: NodeRef<'_>, sink: &mut impl Sink) -> Result<(), EmitError> {
        let Some(parent) = self.open.last_mut() else {
            return msgpack::write(value, Part::Whole(Placement::TOP), sink);
        };
        parent.entries += 1;
        let placement = Placement { first: false, keyed: parent.kind == Kind::Object };
        msgpack::write(value, Part::Whole(placement), &mut parent.body)
    }

    /// Ends the innermost container, and says whether there was one.
    pub fn end(&mut self, sink: &mut impl Sink) -> Result<bool, EmitError> {
        let Some(held) = self.open.pop() else { return Ok(false) };
        match self.open.last_mut() {
            Some(parent) => held.release(&mut parent.body)?,
            None => held.release(sink)?,
        }
        Ok(true)
    }
}

impl Held {
    fn release(self, sink: &mut impl Sink) -> Result<(), EmitError> {
        msgpack::header(self.kind, self.entries, sink);
        sink.write(self.body.bytes()?);
        Ok(())
    }
}
