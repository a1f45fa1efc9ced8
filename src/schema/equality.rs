//! Equality by value, for `enum` and `uniqueItems`: 1 is 1.0, NaN is NaN, and keys are in any
//! order.
//!
//! Short lists are scanned. Longer ones are hashed with a random seed, so that the time stays
//! in proportion to their size.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::SharedSeed;
use foldhash::quality::FoldHasher;
use hashbrown::HashTable;

use super::budget::{Budget, Halt};
use super::number::Number;
use crate::sys::{SecretState, TryPush};
use crate::tree::{NodeRef, Owned, View};

/// The longest list that is scanned.
const SHORT: usize = 8;

/// Values with their hashes.
#[derive(Default)]
pub struct ValueSet<'a>(HashTable<(u64, NodeRef<'a>)>);

/// The values of an `enum`.
pub struct Choices<'a> {
    pub values: &'a [Owned],
    /// Built for the second search, since one scan costs less than building it.
    index: Option<ValueSet<'a>>,
    searched: bool,
}

impl<'a> Choices<'a> {
    pub fn new(values: &'a [Owned]) -> Self {
        Self { values, index: None, searched: false }
    }
}

/// Compares and hashes trees, and keeps its scratch space from one to the next.
#[derive(Default)]
pub struct Comparer<'a> {
    pairs: Vec<(NodeRef<'a>, NodeRef<'a>)>,
    paths: Vec<(NodeRef<'a>, u64)>,
    seed: Option<(u64, SharedSeed)>,
}

impl<'a> Comparer<'a> {
    /// Whether `value` is one of `choices`.
    pub fn is_among(
        &mut self,
        value: NodeRef<'a>,
        choices: &mut Choices<'a>,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        if choices.values.len() <= SHORT || !std::mem::replace(&mut choices.searched, true) {
            return self.any_equal(value, choices.values.iter().map(Owned::get), budget);
        }
        let index = match &mut choices.index {
            Some(index) => index,
            unbuilt => {
                let mut index = ValueSet::default();
                for choice in choices.values {
                    self.insert(choice.get(), &mut index, budget)?;
                }
                unbuilt.insert(index)
            }
        };
        let hash = self.hash(value, budget)?;
        self.contains(value, hash, index, budget)
    }

    /// Whether `items[at]` equals an earlier item. Call it for each item in turn, with a `seen`
    /// that starts empty.
    pub fn repeats(
        &mut self,
        items: &'a [Owned],
        at: usize,
        seen: &mut ValueSet<'a>,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        if items.len() <= SHORT {
            return self.any_equal(items[at].get(), items[..at].iter().map(Owned::get), budget);
        }
        seen.0.try_reserve(items.len() - at, |entry| entry.0).map_err(|_| Halt::OutOfMemory)?;
        Ok(!self.insert(items[at].get(), seen, budget)?)
    }

    /// Adds `value`, and returns whether it is new.
    fn insert(
        &mut self,
        value: NodeRef<'a>,
        set: &mut ValueSet<'a>,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        let hash = self.hash(value, budget)?;
        let is_new = !self.contains(value, hash, set, budget)?;
        if is_new {
            set.0.try_reserve(1, |entry| entry.0).map_err(|_| Halt::OutOfMemory)?;
            set.0.insert_unique(hash, (hash, value), |entry| entry.0);
        }
        Ok(is_new)
    }

    fn contains(
        &mut self,
        value: NodeRef<'a>,
        hash: u64,
        set: &ValueSet<'a>,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        let candidates = set.0.iter_hash(hash).filter(|entry| entry.0 == hash);
        self.any_equal(value, candidates.map(|entry| entry.1), budget)
    }

    fn any_equal(
        &mut self,
        value: NodeRef<'a>,
        candidates: impl Iterator<Item = NodeRef<'a>>,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        for candidate in candidates {
            if self.equal(value, candidate, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn equal(
        &mut self,
        left: NodeRef<'a>,
        right: NodeRef<'a>,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        self.pairs.clear();
        let mut next = Some((left, right));
        while let Some((left, right)) = next {
            budget.spend(1)?;
            let alike = match (left.view(), right.view()) {
                (View::Object(a), View::Object(b)) => {
                    a.count() == b.count() && self.pair_members(left, right, budget)?
                }
                (View::Array(a), View::Array(b)) if a.as_slice().len() == b.as_slice().len() => {
                    budget.spend(a.as_slice().len())?;
                    let mut items = left.children().zip(right.children());
                    items.try_for_each(|pair| self.pairs.try_push(pair))?;
                    true
                }
                (View::String(a), View::String(b)) if a.len() == b.len() => {
                    budget.read(a)?;
                    a == b
                }
                (View::Float(a), View::Float(b)) | (View::Time(a), View::Time(b)) => {
                    a == b || (a.is_nan() && b.is_nan())
                }
                (View::Int(_) | View::Float(_), _) => Number::of(left) == Number::of(right),
                (View::Boolean(a), View::Boolean(b)) => a == b,
                (View::Null, View::Null) | (View::Userdata, View::Userdata) => true,
                _ => false,
            };
            if !alike {
                return Ok(false);
            }
            next = self.pairs.pop();
        }
        Ok(true)
    }

    /// Queues each value in `left` with its counterpart in `right`, if all have one.
    fn pair_members(
        &mut self,
        left: NodeRef<'a>,
        right: NodeRef<'a>,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Halt> {
        for member in left.children() {
            let key = member.key().unwrap_or_default();
            budget.read(key)?;
            let mut values = (Some(member), right.lookup(key));
            while let (Some(a), Some(b)) = values {
                budget.spend(1)?;
                self.pairs.try_push((a, b))?;
                values = (a.next(), b.next());
            }
            if !matches!(values, (None, None)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sum, over all nodes, of a hash of the node and the path to it. A sum has no order.
    fn hash(&mut self, value: NodeRef<'a>, budget: &mut Budget<'_>) -> Result<u64, Halt> {
        let (own_seed, shared_seed) = &*self.seed.get_or_insert_with(|| {
            (SecretState.hash_one(0), SharedSeed::from_u64(SecretState.hash_one(1)))
        });
        let mix = |path: u64, number: u64, text: &[u8]| {
            let mut hasher = FoldHasher::with_seed(*own_seed, shared_seed);
            (path, number, text).hash(&mut hasher);
            hasher.finish()
        };
        let mut sum = 0u64;
        let mut next = Some((value, 0));
        while let Some((node, path)) = next {
            let text = node.as_bytes().unwrap_or_default();
            budget.spend(2)?;
            budget.read(text)?;
            sum = sum.wrapping_add(mix(path, fingerprint(node), text));
            for (index, item) in node.elements().unwrap_or_default().iter().enumerate() {
                self.paths.try_push((item.get(), mix(path, index as u64, b"")))?;
            }
            for member in node.members().iter().flat_map(|members| members.iter()) {
                let key = member.key().unwrap_or_default();
                for (index, value) in member.values().enumerate() {
                    budget.read(key)?;
                    self.paths.try_push((value, mix(path, index as u64, key)))?;
                }
            }
            next = self.paths.pop();
        }
        Ok(sum)
    }
}

/// The same for equal nodes. It leaves out text and children.
fn fingerprint(node: NodeRef<'_>) -> u64 {
    let of_float = |value: f64| match Number::Float(value).to_exact_int() {
        Some(whole) => whole.cast_unsigned(),
        None if value.is_nan() => f64::NAN.to_bits(),
        None => value.to_bits(),
    };
    // Other kinds stay clear of small integers, and of each other.
    let of_kind = (node.kind() as u64) << 56;
    match node.view() {
        View::Int(value) => value.cast_unsigned(),
        View::Float(value) => of_float(value),
        View::Time(value) => of_kind ^ of_float(value),
        View::Boolean(value) => of_kind ^ u64::from(value),
        _ => of_kind,
    }
}
