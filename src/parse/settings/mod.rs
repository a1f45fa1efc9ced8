//! What a caller chooses.

mod limit;
mod options;

pub use limit::Limit;
pub use options::{ChunkOptions, Duplicates, Format, Options};
