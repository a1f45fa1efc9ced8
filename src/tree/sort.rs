//! Sorting an object's keys, in libucl's order: shorter keys first.

#![forbid(unsafe_code)]

use std::cmp::Ordering;
use std::ffi::c_char;

use super::{NodeMut, Owned};
use crate::sys::{AllocError, TryPush};

/// How keys of the same length are ordered.
#[derive(Clone, Copy)]
pub enum KeyOrder {
    /// By their bytes.
    Bytes,
    /// As libucl orders them when asked to ignore case.
    Caseless,
}

/// Sorts the keys of `object`, and if `recursive` those of each object that is a member.
pub fn sort_keys(object: NodeMut<'_>, order: KeyOrder, recursive: bool) -> Result<(), AllocError> {
    let (mut first, mut pending, mut scratch) = (Some(object), Vec::new(), Vec::new());
    while let Some(node) = first.take().or_else(|| pending.pop()) {
        let Some(members) = node.into_members() else { continue };
        scratch.try_reserve(members.count())?;
        members.rearrange(|slots| merge_sort(slots, &mut scratch, order));
        if recursive {
            members.iter_mut().try_for_each(|member| pending.try_push(member))?;
        }
    }
    Ok(())
}

/// A stable bottom-up merge sort. The standard sorts may panic on the caseless order, which
/// is not transitive.
fn merge_sort(slots: &mut [Option<Owned>], merged: &mut Vec<Option<Owned>>, order: KeyOrder) {
    fn key(slot: &Option<Owned>) -> &[u8] {
        slot.as_ref().and_then(|member| member.get().key()).unwrap_or_default()
    }

    let mut width = 1;
    while width < slots.len() {
        for run in slots.chunks_mut(2 * width).filter(|run| run.len() > width) {
            let (mut left, mut right) = (0, width);
            while merged.len() < run.len() {
                let from_left = right == run.len()
                    || (left < width && order.compare(key(&run[left]), key(&run[right])).is_le());
                let next = if from_left { &mut left } else { &mut right };
                merged.push(run[*next].take());
                *next += 1;
            }
            run.swap_with_slice(merged);
            merged.clear();
        }
        width *= 2;
    }
}

impl KeyOrder {
    fn compare(self, left: &[u8], right: &[u8]) -> Ordering {
        left.len().cmp(&right.len()).then_with(|| match self {
            Self::Bytes => left.cmp(right),
            Self::Caseless => compare_caseless(left, right),
        })
    }
}

/// Stored files keep this order, odd as it is: whole groups of four bytes compare as machine
/// words, and in the rest the first real difference is judged with its case, as a C `char`. So it
/// depends on the processor, as libucl's does.
fn compare_caseless(left: &[u8], right: &[u8]) -> Ordering {
    let word = |group: &[u8; 4]| i32::from_ne_bytes(group.map(|byte| byte.to_ascii_lowercase()));
    let ((left_groups, left_rest), (right_groups, right_rest)) =
        (left.as_chunks(), right.as_chunks());
    let groups = left_groups.iter().zip(right_groups).map(|(a, b)| word(a).wrapping_sub(word(b)));
    let rest = left_rest.iter().zip(right_rest).filter(|(a, b)| !a.eq_ignore_ascii_case(b));
    let as_char = |byte: &u8| i32::from(c_char::from_ne_bytes([*byte]));
    groups
        .chain(rest.map(|(a, b)| as_char(a) - as_char(b)))
        .find(|&difference| difference != 0)
        .map_or(Ordering::Equal, |difference| difference.cmp(&0))
}
