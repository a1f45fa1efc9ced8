//! Bounds on the work that an input can cause.

use std::fmt;

use super::{Error, ErrorKind, Result};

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
        })
    }
}

const COUNT: usize = Limit::FetchMillis as usize + 1;
const MIB: usize = 1 << 20;

/// The value of each [`Limit`], and how much of the cumulative ones is spent.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    maximum: [usize; COUNT],
    spent: [usize; COUNT],
}

impl Default for Limits {
    fn default() -> Self {
        let mut limits = Self { maximum: [0; COUNT], spent: [0; COUNT] };
        limits.set(Limit::Depth, 1024);
        limits.set(Limit::Chunks, 16);
        limits.set(Limit::Includes, 100_000);
        limits.set(Limit::IncludedBytes, 128 * MIB);
        limits.set(Limit::ExpandedBytes, 128 * MIB);
        limits.set(Limit::FetchMillis, 30_000);
        limits
    }
}

impl Limits {
    /// The value of `limit`.
    pub fn get(&self, limit: Limit) -> usize {
        self.maximum[limit as usize]
    }

    pub(super) fn set(&mut self, limit: Limit, value: usize) {
        self.maximum[limit as usize] = value;
    }

    /// Lowers the limits to those for input from a stranger.
    pub(super) fn tighten(&mut self) {
        for (limit, value) in [(Limit::Depth, 128), (Limit::ExpandedBytes, 4 * MIB)] {
            self.set(limit, self.get(limit).min(value));
        }
    }

    pub(super) fn remaining(&self, limit: Limit) -> usize {
        self.get(limit).saturating_sub(self.spent[limit as usize])
    }

    pub(super) fn spend(&mut self, limit: Limit, amount: usize) -> Result<()> {
        if amount > self.remaining(limit) {
            return Err(self.exceeded(limit));
        }
        self.spent[limit as usize] += amount;
        Ok(())
    }

    pub(super) fn refund(&mut self, limit: Limit, amount: usize) {
        self.spent[limit as usize] -= amount;
    }

    #[cold]
    pub(super) fn exceeded(&self, limit: Limit) -> Error {
        ErrorKind::Limit(limit, self.get(limit)).into()
    }
}
