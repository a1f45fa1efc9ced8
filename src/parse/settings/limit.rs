//! The bounds on the work that an input can cause.

use std::fmt;

const MIB: u64 = 1 << 20;

/// One of a parser's limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// How deep containers may nest.
    Depth,
    /// How many chunks may be added, counting the includes that are open.
    Chunks,
    /// How many files and URLs the input may ask for, found or not.
    Includes,
    /// How many bytes those may hold together.
    IncludedBytes,
    /// How many bytes variables and `.inherit` may add together.
    ExpandedBytes,
    /// How many milliseconds one URL may take.
    FetchMillis,
    /// How many values may be made, counting those that are then replaced.
    Nodes,
    /// How many bytes those may take together: 128 each, and their keys and strings.
    TreeBytes,
    /// How many bytes one key may have, as it is written.
    KeyLength,
    /// How many bytes one string may have, as it is written and with its variables replaced.
    StringLength,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Depth => "depth",
            Self::Chunks => "chunks",
            Self::Includes => "includes",
            Self::IncludedBytes => "included bytes",
            Self::ExpandedBytes => "expanded bytes",
            Self::FetchMillis => "fetch time",
            Self::Nodes => "nodes",
            Self::TreeBytes => "tree bytes",
            Self::KeyLength => "key length",
            Self::StringLength => "string length",
        })
    }
}

impl Limit {
    /// Its value in a new parser. `None` is no limit.
    pub(crate) const fn initial(self, untrusted: bool) -> Option<u64> {
        Some(match (self, untrusted) {
            (Self::Depth, false) => 1024,
            (Self::Depth, true) => 128,
            (Self::Chunks, _) => 16,
            (Self::Includes, _) => 100_000,
            (Self::IncludedBytes, _) | (Self::ExpandedBytes, false) => 128 * MIB,
            (Self::ExpandedBytes, true) => 4 * MIB,
            (Self::FetchMillis, _) => 30_000,
            (Self::Nodes | Self::TreeBytes | Self::KeyLength | Self::StringLength, _) => {
                return None;
            }
        })
    }
}
