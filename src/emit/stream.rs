//! Writing a binary document whose values arrive one by one.
//!
//! A header gives its container's size, so each container is held back to its end.

use super::packed::{self, Cbor, Items, MessagePack};
use super::{EmitError, Output, Style};
use crate::sys::{Buffer, TryPush};
use crate::tree::{Kind, NodeRef};

/// The containers that a binary stream has open. It is given bytes rather than values, so that it
/// is not borrowed while the emitter of a userdata value runs.
#[derive(Default)]
pub struct PackedStream {
    open: Vec<Held>,
}

/// A container and its entries so far.
pub struct Held {
    style: Style,
    /// Its key, if it needs one.
    key: Buffer,
    kind: Kind,
    entries: usize,
    body: Buffer,
}

impl Held {
    /// `container` with the values that it has, in the binary format `style`.
    pub fn new(container: NodeRef<'_>, keyed: bool, style: Style) -> Result<Self, EmitError> {
        let (mut key, mut body) = (Buffer::default(), Output::default());
        let (kind, entries) = (container.kind(), container.child_count());
        let cbor = style == Style::Cbor;
        if keyed {
            let text = if cbor { Cbor::text } else { MessagePack::text };
            text(container.key().unwrap_or_default(), &mut key);
        }
        let contents =
            if cbor { packed::contents::<Cbor> } else { packed::contents::<MessagePack> };
        contents(container, &mut body)?;
        Ok(Self { style, key, kind, entries, body: body.buffer })
    }

    /// Writes the whole container.
    pub fn release(self, out: &mut Buffer) {
        let header = if self.style == Style::Cbor { Cbor::header } else { MessagePack::header };
        out.append(&self.key);
        header(self.kind, self.entries, out);
        out.append(&self.body);
    }
}

impl PackedStream {
    /// Whether the next value needs its key. `None` if no container is open.
    pub fn is_keyed(&self) -> Option<bool> {
        self.open.last().map(|parent| parent.kind == Kind::Object)
    }

    /// Opens `container`.
    pub fn start(&mut self, container: Held) -> Result<(), EmitError> {
        Ok(self.open.try_push(container)?)
    }

    /// Counts one more entry of the innermost container, and gives the place for its bytes.
    pub fn next_entry(&mut self) -> Option<&mut Buffer> {
        let parent = self.open.last_mut()?;
        parent.entries += 1;
        Some(&mut parent.body)
    }

    /// Takes the innermost container off, to be released.
    pub fn end(&mut self) -> Option<Held> {
        self.open.pop()
    }
}
