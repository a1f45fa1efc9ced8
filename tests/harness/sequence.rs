//! Any sequence of API calls agrees with the [model](super::model).
//!
//! Each four bytes are a call and its arguments. Nodes may be shared, outlive their containers
//! and be of the wrong type for a call. Only what no caller may do is left out: making a
//! cycle, and renaming a node that an object still holds.

use std::ptr;

use super::ffi::{self, Node, OURS};
use super::handles::{Tree, terminated};
use super::model::Model;
use super::read_back;
use super::value::{Bytes, Double, Value};

const MAX_HANDLES: usize = 12;
/// Sharing can double a tree with each call. One that has more nodes than this is dropped.
const MAX_NODES: usize = 300;
const KEYS: [&[u8]; 6] = [b"a", b"b", b"", b"a\0b", b".x y", &[b'k'; 300]];

/// A reference that the caller owns, in both worlds.
struct Handle {
    real: Tree,
    model: Model,
}

impl Handle {
    fn new(shape: Value) -> Self {
        Self { real: Tree::build(&shape, 0), model: Model::new(shape) }
    }

    /// # Safety
    /// `real` is null, or a reference that the caller gives up.
    unsafe fn adopt(real: Node, model: Option<Model>) -> Option<Self> {
        assert_eq!(real.is_null(), model.is_none());
        // SAFETY: the caller's promise.
        Some(Self { real: unsafe { Tree::adopt(&OURS, real)? }, model: model? })
    }

    fn raw(&self) -> Node {
        self.real.view().raw
    }

    fn share(&self) -> Self {
        // SAFETY: the node is live, and the call gives a new reference.
        unsafe { Self::adopt(ffi::ucl_object_ref(self.raw()), Some(self.model.clone())).unwrap() }
    }

    fn reach(&self) -> Vec<Model> {
        self.model.reach(MAX_NODES).unwrap()
    }

    /// Ends a call that takes this reference if it succeeds.
    fn give(self, taken: bool, expected: bool) {
        assert_eq!(taken, expected);
        if taken {
            self.real.into_raw();
        }
    }
}

/// Makes the calls that `script` spells, and checks every tree after each.
pub fn check(script: &[u8]) {
    let mut handles = Vec::new();
    for &[call, first, second, detail] in script.as_chunks().0 {
        if handles.is_empty() {
            handles.extend([0, 1].map(shape).map(Handle::new));
        }
        let [first, second] = [first, second].map(|index| usize::from(index) % handles.len());
        let (top, other) = (handles[first].share(), &handles[second]);
        let result = match call % 32 {
            0 => Some(Handle::new(shape(detail))),
            1..=4 => {
                insert(&top, Handle::new(shape(call / 32 + detail / 2)), detail, call % 32 == 4)
            }
            5..=6 => insert(&top, handles.remove(second), detail, call % 32 == 6),
            7..=9 => place(&top, Handle::new(shape(detail)), call / 32),
            10..=11 => place(&top, other.share(), detail),
            12..=13 => merge(&top, other, detail),
            14..=17 => find(&top, detail),
            18..=21 => take(&top, other, call / 32, detail),
            22..=23 => rearrange(&top, detail),
            24..=26 => read(&top, other, detail),
            27 => fill(&top, detail),
            28..=29 => Some(Handle::new(shape(detail % 2))),
            _ => {
                handles.remove(first);
                None
            }
        };
        drop(top);
        handles.extend(result);
        handles.drain(..handles.len().saturating_sub(MAX_HANDLES));
        handles.retain(|handle| handle.model.reach(MAX_NODES).is_some());
        handles.iter().for_each(|handle| handle.model.assert_describes(handle.real.view()));
    }
}

fn shape(choice: u8) -> Value {
    let size = choice / 8;
    match choice % 8 {
        0 | 7 => Value::Object(Vec::new()),
        1 => Value::Array(Vec::new()),
        2 => Value::Int(size.into()),
        3 => Value::Float(Double(f64::from(size) / 8.0)),
        4 => Value::String(Bytes(vec![b's'; usize::from(size).pow(2)])),
        5 => Value::Boolean(size.is_multiple_of(2)),
        _ => Value::Null,
    }
}

/// Mostly one of a few, so that keys meet.
fn key(choice: u8) -> Bytes {
    Bytes(match choice {
        ..192 => KEYS[usize::from(choice) % KEYS.len()].into(),
        _ => choice.to_string().into(),
    })
}

fn overlap(left: &[Model], right: &[Model]) -> bool {
    left.iter().any(|node| right.contains(node))
}

fn insert(top: &Handle, new: Handle, choice: u8, replace: bool) -> Option<Handle> {
    // The later values of a key keep their name, so the first must too.
    let key = if new.model.next().is_some() { new.model.key() } else { key(choice) };
    let is_held_elsewhere = new.model.count() > 1;
    let mut holders = top.model.lookup(&key).map_or(Vec::new(), |first| first.chain());
    holders.push(top.model.clone());
    if is_held_elsewhere || overlap(&new.reach(), &holders) {
        return Some(new);
    }
    let call = if replace { ffi::ucl_object_replace_key } else { ffi::ucl_object_insert_key };
    // SAFETY: both nodes are live, the key is copied, and no cycle is made.
    let taken =
        unsafe { call(top.raw(), new.raw(), terminated(&key.0).as_ptr(), key.0.len(), true) };
    let expected = top.model.insert(&key, new.model.clone(), replace);
    new.give(taken, expected);
    None
}

/// Takes a container past the sizes at which it changes its form.
fn fill(top: &Handle, choice: u8) -> Option<Handle> {
    for number in 0..choice % 64 {
        insert(top, Handle::new(Value::Int(number.into())), 192 + number, true);
        place(top, Handle::new(Value::Int(number.into())), choice / 64);
    }
    None
}

fn place(top: &Handle, new: Handle, choice: u8) -> Option<Handle> {
    if new.reach().contains(&top.model) {
        return None;
    }
    let (model, index) = (new.model.clone(), usize::from(choice / 4 % 8));
    // SAFETY: both nodes are live, and no cycle is made. What is displaced is ours.
    unsafe {
        if choice % 4 == 3 {
            let old = ffi::ucl_array_replace_index(top.raw(), new.raw(), index as _);
            let expected =
                top.model.array(|all| Some(std::mem::replace(all.get_mut(index)?, model)));
            new.give(!old.is_null(), expected.is_some());
            return Handle::adopt(old, expected);
        }
        let at_front = choice % 4 == 2;
        let call = if at_front { ffi::ucl_array_prepend } else { ffi::ucl_array_append };
        let expected = top.model.array(|all| {
            all.insert(if at_front { 0 } else { all.len() }, model);
            Some(())
        });
        let taken = call(top.raw(), new.raw());
        new.give(taken, expected.is_some());
    }
    None
}

fn merge(top: &Handle, other: &Handle, choice: u8) -> Option<Handle> {
    let (kind, own, copy) = (top.model.kind(), top.reach(), choice.is_multiple_of(2));
    // Where a node is met twice, the result depends on the order of the steps.
    let is_a_tree = (1..own.len()).all(|index| !own[..index].contains(&own[index]));
    if kind > ffi::ARRAY
        || kind != other.model.kind()
        || !is_a_tree
        || (!copy && overlap(&own, &other.reach()))
    {
        return None;
    }
    let call = if kind == ffi::ARRAY { ffi::ucl_array_merge } else { ffi::ucl_object_merge };
    // SAFETY: both nodes are live, and no cycle is made.
    assert!(unsafe { call(top.raw(), other.raw(), copy) });
    top.model.merge(&if copy { other.model.copy(false) } else { other.model.clone() });
    None
}

fn find(top: &Handle, choice: u8) -> Option<Handle> {
    let (Bytes(name), index) = (key(choice), usize::from(choice % 8));
    // SAFETY: the node is live, and so is what it holds. `ref` allows null.
    unsafe {
        let (real, model) = match top.model.next() {
            Some(next) if choice >= 128 => (top.real.view().fields().next, Some(next)),
            _ if top.model.kind() == ffi::ARRAY => (
                ffi::ucl_array_find_index(top.raw(), index as _),
                top.model.array(|all| all.get(index).cloned()),
            ),
            _ => (
                ffi::ucl_object_lookup_len(top.raw(), terminated(&name).as_ptr(), name.len()),
                top.model.lookup(&key(choice)),
            ),
        };
        Handle::adopt(ffi::ucl_object_ref(real), model)
    }
}

fn take(top: &Handle, other: &Handle, how: u8, choice: u8) -> Option<Handle> {
    let (key, model) = (key(choice), &top.model);
    let (name, len) = (terminated(&key.0), key.0.len());
    // SAFETY: both nodes are live, and what is taken out is ours.
    unsafe {
        let (real, model) = match how {
            0 | 1 => (ffi::ucl_object_pop_keyl(top.raw(), name.as_ptr(), len), model.remove(&key)),
            2 | 3 => {
                let deleted = ffi::ucl_object_delete_keyl(top.raw(), name.as_ptr(), len);
                assert_eq!(deleted, model.remove(&key).is_some());
                (ptr::null_mut(), None)
            }
            4 | 5 => (
                ffi::ucl_array_pop_first(top.raw()),
                model.array(|all| (!all.is_empty()).then(|| all.remove(0))),
            ),
            6 => (ffi::ucl_array_pop_last(top.raw()), model.array(Vec::pop)),
            _ => (
                ffi::ucl_array_delete(top.raw(), other.raw()),
                model.array(|all| Some(all.remove(all.iter().position(|it| *it == other.model)?))),
            ),
        };
        Handle::adopt(real, model)
    }
}

fn rearrange(top: &Handle, choice: u8) -> Option<Handle> {
    // Two objects may each be greater than the other, so they have no one order.
    let has_objects = top.reach().iter().any(|node| node.kind() == ffi::OBJECT);
    // SAFETY: the node is live.
    unsafe {
        if choice >= 128 {
            ffi::ucl_object_reserve(top.raw(), usize::from(choice - 128));
        } else if has_objects {
            ffi::ucl_object_sort_keys(top.raw(), 0);
            top.model.sort_keys();
        } else {
            ffi::ucl_object_array_sort(top.raw(), ffi::ucl_object_compare_qsort);
            let mut sorted = top.model.children();
            sorted.sort_by(Model::compare);
            top.model.array(|all| Some(std::mem::replace(all, sorted)));
        }
    }
    None
}

fn read(top: &Handle, other: &Handle, choice: u8) -> Option<Handle> {
    // SAFETY: both nodes are live, and a copy is ours.
    unsafe {
        let order = ffi::ucl_object_compare(top.raw(), other.raw());
        assert_eq!(order.cmp(&0), top.model.compare(&other.model));
        match choice % 4 {
            0 => assert!(!ffi::ucl_object_tostring_forced(top.raw()).is_null()),
            1 => read_back::check(top.real.view(), None),
            _ => return Handle::adopt(ffi::ucl_object_copy(top.raw()), Some(top.model.copy(true))),
        }
    }
    None
}
