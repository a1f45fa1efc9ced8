//! The limits of one validation.
//!
//! References can branch, and patterns backtrack, so that a few lines of schema ask for years
//! of work. Everything that a schema can multiply is therefore paid for in *steps*, each worth
//! a few nanoseconds or a few bytes of memory.

use std::collections::TryReserveError;
use std::fmt;

use super::Options;
use crate::sys::AllocError;
use crate::tree::NodeRef;

const WORK_LIMIT: u64 = 20_000_000;
const UNTRUSTED_WORK_LIMIT: u64 = 2_000_000;
/// The work limit is granted once more for each this many values of the document.
const VALUES_PER_GRANT: u64 = 20_000;
/// Text counts as one value for each this many bytes.
const BYTES_PER_VALUE: usize = 8;
/// How many bytes one step compares, counts or hashes.
const BYTES_PER_STEP: usize = 16;

const DEPTH_LIMIT: usize = 1 << 20;
const UNTRUSTED_DEPTH_LIMIT: usize = 1 << 16;

/// Why a validation ended without a verdict. A limit comes with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// Too many steps.
    Work(u64),
    /// Too many subschemas open at once.
    Depth(usize),
    /// A pattern with too many states.
    PatternSize(usize),
    /// A pattern with back-references that has too many choices open.
    Backtracking(usize),
    /// References to too many files and URLs.
    Documents(usize),
    /// The allocator refused.
    OutOfMemory,
}

impl fmt::Display for Halt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, limit, unit) = match *self {
            Self::Work(limit) => ("work", limit, "steps"),
            Self::Depth(limit) => ("nesting", limit as u64, "subschemas"),
            Self::PatternSize(limit) => ("pattern size", limit as u64, "states"),
            Self::Backtracking(limit) => ("backtracking", limit as u64, "choices"),
            Self::Documents(limit) => ("external reference", limit as u64, "documents"),
            Self::OutOfMemory => return f.write_str("cannot allocate memory"),
        };
        write!(f, "schema {name} limit is reached: {limit} {unit}")
    }
}

impl From<AllocError> for Halt {
    fn from(_: AllocError) -> Self {
        Self::OutOfMemory
    }
}

impl From<TryReserveError> for Halt {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// The steps that a validation has left.
pub struct Budget<'a> {
    left: u64,
    granted: u64,
    /// The document, until its size has been counted. Few validations get that far.
    unmeasured: Option<NodeRef<'a>>,
    /// How many subschemas may be open at once.
    pub max_depth: usize,
}

impl<'a> Budget<'a> {
    pub fn new(options: Options, document: Option<NodeRef<'a>>) -> Self {
        let (work, max_depth) = match options.untrusted {
            true => (UNTRUSTED_WORK_LIMIT, UNTRUSTED_DEPTH_LIMIT),
            false => (WORK_LIMIT, DEPTH_LIMIT),
        };
        let granted = options.work_limit.unwrap_or(work);
        Self { left: granted, granted, unmeasured: document, max_depth }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        match self.left.checked_sub(steps as u64) {
            Some(left) => self.left = left,
            None => self.extend(steps as u64)?,
        }
        Ok(())
    }

    /// Pays for one pass over `text`.
    #[inline]
    pub fn read(&mut self, text: &[u8]) -> Result<(), Halt> {
        self.spend(1 + text.len() / BYTES_PER_STEP)
    }

    #[cold]
    fn extend(&mut self, steps: u64) -> Result<(), Halt> {
        if let Some(document) = self.unmeasured.take() {
            let more = self.granted.saturating_mul(size(document)?) / VALUES_PER_GRANT;
            self.granted = self.granted.saturating_add(more);
            self.left = self.left.saturating_add(more);
        }
        self.left = self.left.checked_sub(steps).ok_or(Halt::Work(self.granted))?;
        Ok(())
    }
}

/// The number of values in `document`, with keys and strings counted by length.
fn size(document: NodeRef<'_>) -> Result<u64, AllocError> {
    let mut size = 0;
    document.visit_all(|value| {
        let bytes = value.key().map_or(0, <[u8]>::len) + value.as_bytes().map_or(0, <[u8]>::len);
        size += 1 + (bytes / BYTES_PER_VALUE) as u64;
    })?;
    Ok(size)
}
