//! Where output gathers, and how it is passed on.
//!
//! A call costs more than the few bytes of a key or a comma, so a [`Receiver`] gets its output in
//! batches. That also leaves few places where code other than ours runs.

use super::{EmitError, write_double, write_int};
use crate::sys::{Buffer, TryPush};

/// How many bytes and pieces gather before they are passed on.
#[cfg(feature = "capi")]
const BATCH: usize = 16 * 1024;

/// A piece of output that a [`Receiver`] may want to spell itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece {
    /// An integer.
    Int(i64),
    /// A double.
    Double(f64),
    /// So many spaces of indentation.
    Spaces(usize),
}

/// Takes output as it is made. It may edit the tree that is being written.
pub trait Receiver {
    /// Whether it wants numbers and indentation as [`Piece`]s, and not among the bytes.
    #[cfg(feature = "capi")]
    fn spells_pieces(&self) -> bool;

    /// Takes `bytes`, of which there are some.
    fn bytes(&mut self, bytes: &[u8]) -> Result<(), EmitError>;

    /// Takes a piece that it has asked to spell.
    fn piece(&mut self, piece: Piece) -> Result<(), EmitError>;
}

/// Output that has not been passed on.
pub struct Output<'r> {
    /// The bytes, which are all that there is without a receiver.
    pub buffer: Buffer,
    /// What goes between the bytes, each after so many of them.
    pieces: Vec<(usize, Piece)>,
    keeps_pieces: bool,
    /// The length of `buffer` at which a batch is due.
    due_at: usize,
    receiver: Option<&'r mut dyn Receiver>,
}

impl Default for Output<'_> {
    /// Output that stays in memory.
    fn default() -> Self {
        let (buffer, pieces) = Default::default();
        Self { buffer, pieces, keeps_pieces: false, due_at: usize::MAX, receiver: None }
    }
}

impl<'r> Output<'r> {
    /// Output for `receiver`, which has all of it after a [`Self::flush`].
    #[cfg(feature = "capi")]
    pub fn to(receiver: &'r mut dyn Receiver) -> Self {
        let keeps_pieces = receiver.spells_pieces();
        Self { keeps_pieces, due_at: BATCH, receiver: Some(receiver), ..Self::default() }
    }

    /// Writes `piece`.
    #[inline(always)]
    pub fn piece(&mut self, piece: Piece) {
        match piece {
            _ if self.keeps_pieces => self.keep(piece),
            Piece::Int(number) => write_int(number, &mut self.buffer),
            Piece::Double(number) => write_double(number, &mut self.buffer),
            Piece::Spaces(count) => self.buffer.repeat(b' ', count),
        }
    }

    fn keep(&mut self, piece: Piece) {
        if piece != Piece::Spaces(0) && self.pieces.try_push((self.buffer.len(), piece)).is_err() {
            self.buffer.fail();
        }
    }

    /// Whether it is time for a [`Self::flush`].
    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.buffer.len() >= self.due_at || self.buffer.failed()
    }

    /// Passes on what has gathered, if there is a receiver. Fails if any of it was lost.
    pub fn flush(&mut self) -> Result<(), EmitError> {
        let bytes = self.buffer.bytes()?;
        let Some(receiver) = &mut self.receiver else { return Ok(()) };
        let mut from = 0;
        for &(at, piece) in &self.pieces {
            if at > from {
                receiver.bytes(&bytes[from..at])?;
            }
            receiver.piece(piece)?;
            from = at;
        }
        if bytes.len() > from {
            receiver.bytes(&bytes[from..])?;
        }
        self.buffer.clear();
        self.pieces.clear();
        Ok(())
    }
}
