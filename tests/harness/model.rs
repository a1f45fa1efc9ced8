//! The object API as simply as it can be said: counted nodes in vectors.
//!
//! A container counts the first value of each key, and each value counts the next. So the
//! count of an [`Rc`] here is what the `ref` field of the real node must be.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::ffi;
use super::handles::View;
use super::value::{Bytes, Value};

#[derive(Clone)]
pub struct Model(Rc<Node>);

struct Node {
    /// The value of a scalar, or an empty container.
    shape: RefCell<Value>,
    key: RefCell<Bytes>,
    children: RefCell<Vec<Model>>,
    next: RefCell<Option<Model>>,
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Model {
    pub fn new(shape: Value) -> Self {
        let (key, children, next) = Default::default();
        Self(Rc::new(Node { shape: shape.into(), key, children, next }))
    }

    pub fn kind(&self) -> u16 {
        match *self.0.shape.borrow() {
            Value::Object(_) => ffi::OBJECT,
            Value::Array(_) => ffi::ARRAY,
            Value::Int(_) => ffi::INT,
            Value::Float(_) => ffi::FLOAT,
            Value::String(_) => ffi::STRING,
            Value::Boolean(_) => ffi::BOOLEAN,
            Value::Time(_) => ffi::TIME,
            Value::Null => ffi::NULL,
        }
    }

    pub fn key(&self) -> Bytes {
        self.0.key.borrow().clone()
    }

    pub fn next(&self) -> Option<Self> {
        self.0.next.borrow().clone()
    }

    pub fn children(&self) -> Vec<Self> {
        self.0.children.borrow().clone()
    }

    pub fn count(&self) -> usize {
        Rc::strong_count(&self.0)
    }

    pub fn chain(&self) -> Vec<Self> {
        std::iter::successors(Some(self.clone()), Self::next).collect()
    }

    /// All that this node keeps alive, itself too, once for each way there. `None` if that is
    /// more than `limit`.
    pub fn reach(&self, limit: usize) -> Option<Vec<Self>> {
        let mut all = vec![self.clone()];
        for index in 0..limit {
            let Some(node) = all.get(index).cloned() else { return Some(all) };
            all.extend(node.children().into_iter().chain(node.next()));
        }
        None
    }

    /// Runs `edit` on the elements, if this is an array.
    pub fn array<T>(&self, edit: impl FnOnce(&mut Vec<Self>) -> Option<T>) -> Option<T> {
        (self.kind() == ffi::ARRAY).then(|| edit(&mut self.0.children.borrow_mut()))?
    }

    fn position(&self, key: &Bytes) -> Option<usize> {
        let position = self.children().iter().position(|member| member.key() == *key);
        position.filter(|_| self.kind() == ffi::OBJECT)
    }

    pub fn lookup(&self, key: &Bytes) -> Option<Self> {
        self.position(key).map(|position| self.0.children.borrow()[position].clone())
    }

    pub fn remove(&self, key: &Bytes) -> Option<Self> {
        self.position(key).map(|position| self.0.children.borrow_mut().remove(position))
    }

    /// Adds `new` under `key`, after the values that it has or in their place.
    pub fn insert(&self, key: &Bytes, new: Self, replace: bool) -> bool {
        if self.kind() == ffi::NULL {
            self.0.shape.replace(Value::Object(Vec::new()));
        }
        if self.kind() != ffi::OBJECT {
            return false;
        }
        new.0.key.replace(key.clone());
        match (self.position(key), &mut *self.0.children.borrow_mut()) {
            (None, members) => members.push(new),
            (Some(position), members) if replace => members[position] = new,
            (Some(position), members) => {
                *members[position].chain().pop().unwrap().0.next.borrow_mut() = Some(new)
            }
        }
        true
    }

    pub fn merge(&self, other: &Self) {
        let incoming =
            if other.kind() == self.kind() { other.children() } else { vec![other.clone()] };
        for new in incoming {
            match self.lookup(&new.key()) {
                _ if self.kind() == ffi::ARRAY => self.0.children.borrow_mut().push(new),
                Some(old) if old.kind() <= ffi::ARRAY => old.merge(&new),
                _ => assert!(self.insert(&new.key(), new, true)),
            }
        }
    }

    pub fn sort_keys(&self) {
        if self.kind() == ffi::OBJECT {
            self.0.children.borrow_mut().sort_by_key(|member| (member.key().0.len(), member.key()));
        }
    }

    /// A deep copy, with or without the later values of the key.
    pub fn copy(&self, with_chain: bool) -> Self {
        let copy = Self::new(self.0.shape.borrow().clone());
        let children = self.children().into_iter();
        copy.0.children.replace(children.map(|it| it.copy(self.kind() == ffi::OBJECT)).collect());
        copy.0.next.replace(self.next().filter(|_| with_chain).map(|next| next.copy(true)));
        copy.0.key.replace(self.key());
        copy
    }

    /// By type, then by size, then by content.
    pub fn compare(&self, other: &Self) -> Ordering {
        fn lists(left: &[Model], right: &[Model]) -> Ordering {
            let mut orders = left.iter().zip(right).map(|(left, right)| left.compare(right));
            orders.find(|order| order.is_ne()).unwrap_or(left.len().cmp(&right.len()))
        }

        let (mine, theirs) = (self.children(), other.children());
        let sizes = mine.len().cmp(&theirs.len());
        match (&*self.0.shape.borrow(), &*other.0.shape.borrow()) {
            (Value::Object(_), Value::Object(_)) => mine.iter().fold(sizes, |order, member| {
                let same = other.lookup(&member.key()).map_or(Vec::new(), |it| it.chain());
                order.then_with(|| lists(&member.chain(), &same))
            }),
            (Value::Array(_), Value::Array(_)) => sizes.then_with(|| lists(&mine, &theirs)),
            (Value::Int(left), Value::Int(right)) => left.cmp(right),
            (Value::Float(left), Value::Float(right)) => left.0.total_cmp(&right.0),
            (Value::String(left), Value::String(right)) => {
                (left.0.len(), left).cmp(&(right.0.len(), right))
            }
            (Value::Boolean(left), Value::Boolean(right)) => left.cmp(right),
            _ => self.kind().cmp(&other.kind()),
        }
    }

    /// Asserts that `real`, and all that it keeps alive, is what this says.
    pub fn assert_describes(&self, real: View<'_>) {
        assert_eq!((real.fields().kind, real.key()), (self.kind(), self.key()));
        assert_eq!(real.fields().refs as usize, self.count(), "references");
        if self.kind() > ffi::ARRAY {
            assert_eq!(real.value(), *self.0.shape.borrow());
        }
        let (children, real_children) = (self.0.children.borrow(), real.children());
        assert_eq!(real_children.len(), children.len());
        if self.kind() == ffi::ARRAY {
            assert_eq!(real.fields().len as usize, children.len());
        }
        children.iter().zip(real_children).for_each(|(child, real)| child.assert_describes(real));
        match (&*self.0.next.borrow(), real.values().nth(1)) {
            (Some(next), Some(real)) => next.assert_describes(real),
            (next, real) => assert_eq!(real.is_some(), next.is_some(), "the end of a chain"),
        }
    }
}
