//! Pairing the values of two lists, in linear time.
//!
//! Values are recognised by a digest of their upper levels. That only chooses the pairs, each of
//! which is then compared in full, so a poor choice makes a longer report but never a wrong one.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::{Kind, ValueRef};

/// How far down a digest looks. Each value is digested once for each such level above it.
const LEVELS: usize = 3;

/// Calls `pair` in order with an index, and the old value, the new one or both.
pub fn align<'a>(
    old: &[ValueRef<'a>],
    new: &[ValueRef<'a>],
    mut pair: impl FnMut(usize, Option<ValueRef<'a>>, Option<ValueRef<'a>>),
) {
    let (mut before, mut after) = (Rest::of(old), Rest::of(new));
    loop {
        let (takes_old, takes_new) = match (before.next_digest(), after.next_digest()) {
            (None, None) => return,
            (Some(old), Some(new)) if old != new => {
                let (is_gone, is_fresh) =
                    (before.has_more(old, &after), after.has_more(new, &before));
                // If neither is, one of them has moved, and shows as removed and then added.
                (is_gone || !is_fresh, is_fresh)
            }
            (old, new) => (old.is_some(), new.is_some()),
        };
        let index = if takes_new { after.next } else { before.next };
        pair(index, takes_old.then(|| old[before.take()]), takes_new.then(|| new[after.take()]));
    }
}

/// What is left of one list.
struct Rest {
    digests: Vec<u64>,
    next: usize,
    counts: HashMap<u64, usize>,
}

impl Rest {
    fn of(values: &[ValueRef<'_>]) -> Self {
        let digests: Vec<_> = values.iter().map(|&value| identity(value)).collect();
        let mut counts = HashMap::new();
        digests.iter().for_each(|&digest| *counts.entry(digest).or_default() += 1);
        Self { digests, next: 0, counts }
    }

    fn next_digest(&self) -> Option<u64> {
        self.digests.get(self.next).copied()
    }

    fn has_more(&self, digest: u64, than: &Self) -> bool {
        let count = |rest: &Self| rest.counts.get(&digest).copied().unwrap_or(0);
        count(self) > count(than)
    }

    /// Passes the next value, and returns its index.
    fn take(&mut self) -> usize {
        self.counts.entry(self.digests[self.next]).and_modify(|count| *count -= 1);
        self.next += 1;
        self.next - 1
    }
}

/// A named section, such as `worker "a" { }`, is known by its name alone.
fn identity(value: ValueRef<'_>) -> u64 {
    match value.members().next() {
        Some((name, inner)) if value.len() == 1 && inner.kind() == Kind::Object => hash(name),
        _ => digest(value, LEVELS),
    }
}

/// It is the same for a time and its seconds, and in whatever order the keys are.
fn digest(value: ValueRef<'_>, levels: usize) -> u64 {
    let Some(levels) = levels.checked_sub(1) else { return 0 };
    let of_list = |values: &mut dyn Iterator<Item = ValueRef<'_>>| {
        values.fold(0, |sum, value| hash((sum, digest(value, levels))))
    };
    match value.kind() {
        Kind::Object => {
            let members =
                value.members().map(|(key, first)| hash((key, of_list(&mut first.values()))));
            members.fold(0, u64::wrapping_add)
        }
        Kind::Array => of_list(&mut value.elements()),
        _ => hash((value.as_bytes(), value.as_bool(), value.as_f64().map(f64::to_bits))),
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
