//! The readers of the binary formats. None believes a length before the bytes are there.

mod cbor;
mod items;
mod msgpack;
mod sexp;

pub use cbor::{SELF_DESCRIBED_CBOR, read as read_cbor};
pub use msgpack::read as read_msgpack;
pub use sexp::read as read_sexp;

use super::document::Size;
use super::error::{Dialect, Malformed, Result};
use super::parser::Parser;
use super::settings::Limit;

impl Parser {
    /// A binary chunk is a whole document, which cannot be joined to another.
    fn begin_binary(&mut self, dialect: Dialect) -> Result<()> {
        if !self.carried.is_fresh() {
            let inside = self.document.tree.depth() > 0;
            return Err(Malformed::NotFirstChunk { dialect, inside }.at(0));
        }
        self.carried.finish();
        Ok(())
    }

    /// The document checks this too, but in the words for text.
    fn check_binary_depth(&self, dialect: Dialect, at: usize) -> Result<()> {
        let limit = self.document.limits.get(Limit::Depth);
        if self.document.may_open(1) {
            Ok(())
        } else {
            Err(Malformed::TooDeep(dialect, limit).at(at))
        }
    }

    /// The same for the lengths of a key and a string.
    fn check_binary_size(&self, dialect: Dialect, size: Size, at: usize) -> Result<()> {
        match self.document.limits.passed_by(size) {
            Some(Limit::KeyLength) => Err(Malformed::LongKey(dialect, size.key).at(at)),
            Some(Limit::StringLength) => Err(Malformed::LongString(dialect, size.string).at(at)),
            _ => Ok(()),
        }
    }
}
