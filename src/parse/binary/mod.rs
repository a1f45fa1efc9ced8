//! The readers of the binary formats. Neither believes a length before the bytes are there.

mod malformed;
mod msgpack;
mod sexp;

pub use malformed::Malformed;
pub use msgpack::read as read_msgpack;
pub use sexp::read as read_sexp;

use super::document::{Frame, Opening};
use super::{Parser, Result};

impl Parser {
    /// A binary chunk is a whole document, which cannot be joined to another.
    fn begin_binary(&mut self) -> Result<()> {
        if !self.carried.is_fresh() {
            return Err(Malformed::NotFirstChunk { inside: self.document.tree.depth() > 0 }.at(0));
        }
        self.carried.finish();
        Ok(())
    }

    #[inline(always)]
    fn binary_frame(&self, offset: usize) -> Frame {
        Frame { opening: Opening::Brace, chunk: self.chunk.number, offset, guest_braces: 0 }
    }
}
