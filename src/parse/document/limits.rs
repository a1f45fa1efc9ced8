//! The account of what an input has spent against each limit.

use crate::parse::error::{Error, ErrorKind, Result};
use crate::parse::settings::Limit;

const COUNT: usize = Limit::StringLength as usize + 1;
/// What libucl reckons for a node and its place in a container.
const NODE_BYTES: u64 = size_of::<crate::tree::Node>() as u64 + 64;
/// The limits that each new value is held against.
const ON_VALUES: [Limit; 4] =
    [Limit::KeyLength, Limit::StringLength, Limit::Nodes, Limit::TreeBytes];

/// The text of one value, as the limits see it.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub key: usize,
    pub string: usize,
    /// The bytes that libucl would copy. We copy more, but the same input must pass.
    pub copied: usize,
}

impl Size {
    #[inline(always)]
    pub fn of_key(len: usize, is_copied: bool) -> Self {
        Self { key: len, string: 0, copied: (len + 1) * usize::from(is_copied) }
    }

    #[inline(always)]
    pub fn of_string(len: usize, is_copied: bool) -> Self {
        Self { key: 0, string: len, copied: (len + 1) * usize::from(is_copied) }
    }
}

impl std::ops::Add for Size {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            key: self.key + other.key,
            string: self.string + other.string,
            copied: self.copied + other.copied,
        }
    }
}

/// The value of each [`Limit`], and how much of the cumulative ones is spent.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    bounds: [Option<u64>; COUNT],
    /// For [`Limit::TreeBytes`] only the text: the nodes' share follows from their number.
    spent: [u64; COUNT],
    /// Whether any of [`ON_VALUES`] is set. Most parsers only count.
    bounds_values: bool,
}

impl Default for Limits {
    #[inline]
    fn default() -> Self {
        use Limit::*;
        let mut bounds = [None; COUNT];
        for limit in [Depth, Chunks, Includes, IncludedBytes, ExpandedBytes, FetchMillis] {
            bounds[limit as usize] = limit.initial(false);
        }
        Self { bounds, spent: [0; COUNT], bounds_values: false }
    }
}

impl Limits {
    /// The value of `limit`, if there is one.
    #[inline(always)]
    pub fn bound(&self, limit: Limit) -> Option<u64> {
        self.bounds[limit as usize]
    }

    /// The value of `limit`, or `usize::MAX` if there is none or it is more.
    pub fn get(&self, limit: Limit) -> usize {
        self.bound(limit).and_then(|bound| bound.try_into().ok()).unwrap_or(usize::MAX)
    }

    pub(in crate::parse) fn set(&mut self, limit: Limit, bound: Option<u64>) {
        self.bounds[limit as usize] = bound;
        self.bounds_values = ON_VALUES.iter().any(|&limit| self.bound(limit).is_some());
    }

    /// Lowers the limits to those for input from a stranger.
    pub(in crate::parse) fn tighten(&mut self) {
        for limit in [Limit::Depth, Limit::ExpandedBytes] {
            self.set(limit, self.bound(limit).into_iter().chain(limit.initial(true)).min());
        }
    }

    /// Whether `amount` is within a limit that is not cumulative.
    #[inline(always)]
    pub(in crate::parse) fn allows(&self, limit: Limit, amount: usize) -> bool {
        self.bound(limit).is_none_or(|bound| amount as u64 <= bound)
    }

    pub(in crate::parse) fn check(&self, limit: Limit, amount: usize) -> Result<()> {
        if self.allows(limit, amount) { Ok(()) } else { Err(self.exceeded(limit)) }
    }

    pub(in crate::parse) fn remaining(&self, limit: Limit) -> usize {
        self.get(limit).saturating_sub(self.spent[limit as usize] as usize)
    }

    #[inline]
    pub(in crate::parse) fn spend(&mut self, limit: Limit, amount: usize) -> Result<()> {
        let total = self.spent[limit as usize].saturating_add(amount as u64);
        if self.bound(limit).is_some_and(|bound| total > bound) {
            return Err(self.exceeded(limit));
        }
        self.spent[limit as usize] = total;
        Ok(())
    }

    pub(in crate::parse) fn refund(&mut self, limit: Limit, amount: usize) {
        self.spent[limit as usize] = self.spent[limit as usize].saturating_sub(amount as u64);
    }

    /// The first limit that one more value, of this `size`, would pass.
    #[inline(always)]
    pub(in crate::parse) fn passed_by(&self, size: Size) -> Option<Limit> {
        if !self.bounds_values {
            return None;
        }
        let nodes = self.spent[Limit::Nodes as usize] + 1;
        let bytes = nodes * NODE_BYTES + self.spent[Limit::TreeBytes as usize] + size.copied as u64;
        let passes =
            |limit, amount| self.bound(limit).filter(|&bound| amount > bound).and(Some(limit));
        passes(Limit::KeyLength, size.key as u64)
            .or_else(|| passes(Limit::StringLength, size.string as u64))
            .or_else(|| passes(Limit::Nodes, nodes))
            .or_else(|| passes(Limit::TreeBytes, bytes))
    }

    /// Counts a value that [passes](Self::passed_by) no limit.
    #[inline(always)]
    pub(in crate::parse) fn count(&mut self, size: Size) {
        self.spent[Limit::Nodes as usize] += 1;
        self.spent[Limit::TreeBytes as usize] += size.copied as u64;
    }

    /// Counts a value, or fails.
    #[inline]
    pub(in crate::parse) fn admit(&mut self, size: Size) -> Result<()> {
        if let Some(limit) = self.passed_by(size) {
            return Err(self.exceeded(limit));
        }
        self.count(size);
        Ok(())
    }

    #[cold]
    pub(in crate::parse) fn exceeded(&self, limit: Limit) -> Error {
        ErrorKind::Limit(limit, self.get(limit)).into()
    }
}
