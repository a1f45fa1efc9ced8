//! libucl's order of values: by type, then by length, then by content.

#![forbid(unsafe_code)]

use std::cmp::Ordering;

use super::{Children, NodeRef, View};
use crate::sys::{AllocError, TryPush};

/// What is left to compare of two containers, or of two values of one key.
enum Pending<'a> {
    Elements(Children<'a>, Children<'a>),
    Members(Children<'a>, NodeRef<'a>),
    Repeats(Option<NodeRef<'a>>, Option<NodeRef<'a>>),
}

/// Orders two values and all below them. The order of an object's keys does not matter.
pub fn compare<'a>(left: NodeRef<'a>, right: NodeRef<'a>) -> Result<Ordering, AllocError> {
    let mut pending = Vec::new();
    let mut pair = (left, right);
    loop {
        let (left, right) = pair;
        match compare_shallow(left, right) {
            Ordering::Equal if left.members().is_some() => {
                pending.try_push(Pending::Members(left.children(), right))?;
            }
            Ordering::Equal if left.elements().is_some() => {
                pending.try_push(Pending::Elements(left.children(), right.children()))?;
            }
            Ordering::Equal => {}
            order => return Ok(order),
        }
        pair = loop {
            let (left, right) = match pending.last_mut() {
                None => return Ok(Ordering::Equal),
                Some(Pending::Elements(left, right)) => (left.next(), right.next()),
                Some(Pending::Repeats(left, right)) => {
                    let values = (*left, *right);
                    (*left, *right) = (left.and_then(NodeRef::next), right.and_then(NodeRef::next));
                    values
                }
                Some(Pending::Members(members, object)) => match members.next() {
                    Some(member) => {
                        let other = object.lookup(member.key().unwrap_or_default());
                        pending.try_push(Pending::Repeats(Some(member), other))?;
                        continue;
                    }
                    None => (None, None),
                },
            };
            match (left, right) {
                (Some(left), Some(right)) => break (left, right),
                (Some(_), None) => return Ok(Ordering::Greater),
                (None, Some(_)) => return Ok(Ordering::Less),
                (None, None) => pending.pop(),
            };
        };
    }
}

fn compare_shallow(left: NodeRef<'_>, right: NodeRef<'_>) -> Ordering {
    match (left.view(), right.view()) {
        (View::Object(a), View::Object(b)) => a.count().cmp(&b.count()),
        (View::Array(a), View::Array(b)) => a.as_slice().len().cmp(&b.as_slice().len()),
        (View::Int(a), View::Int(b)) => a.cmp(&b),
        (View::Float(a), View::Float(b)) | (View::Time(a), View::Time(b)) => {
            // Sorting needs a total order, so NaN equals itself and follows every number.
            a.partial_cmp(&b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
        }
        (View::String(a), View::String(b)) => (a.len(), a).cmp(&(b.len(), b)),
        (View::Boolean(a), View::Boolean(b)) => a.cmp(&b),
        _ => (left.kind() as u16).cmp(&(right.kind() as u16)),
    }
}
