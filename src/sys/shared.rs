//! A counted pointer whose allocation may fail, which that of `Arc` may not.

use std::ops::Deref;
use std::ptr::NonNull;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Relaxed};

use super::{AllocError, try_box};

struct Counted<T> {
    owners: AtomicUsize,
    value: T,
}

/// A value with several owners, dropped with the last.
pub struct Shared<T>(NonNull<Counted<T>>);

// SAFETY: as with `Arc`, any owner may read the value or drop it, and the count is atomic.
unsafe impl<T: Send + Sync> Send for Shared<T> {}
// SAFETY: as above.
unsafe impl<T: Send + Sync> Sync for Shared<T> {}

impl<T> Shared<T> {
    /// The first owner of `value`.
    pub fn new(value: T) -> Result<Self, AllocError> {
        let counted = try_box(Counted { owners: AtomicUsize::new(1), value })?;
        Ok(Self(Box::leak(counted).into()))
    }

    /// Gives up this owner, and returns the value if it was the last.
    pub fn into_last(self) -> Option<T> {
        // SAFETY: `self` is not used again, not even by its `drop`.
        unsafe { std::mem::ManuallyDrop::new(self).give_up() }.map(|counted| counted.value)
    }

    /// # Safety
    /// `self` is not used again.
    unsafe fn give_up(&mut self) -> Option<Box<Counted<T>>> {
        let was_last = self.counted().owners.fetch_sub(1, AcqRel) == 1;
        // SAFETY: the pointer came from a box, and has no other owner now.
        was_last.then(|| unsafe { Box::from_raw(self.0.as_ptr()) })
    }

    fn counted(&self) -> &Counted<T> {
        // SAFETY: this owner keeps the box alive.
        unsafe { self.0.as_ref() }
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        // Each owner takes memory, and none is forgotten in bulk, so the count cannot wrap.
        self.counted().owners.fetch_add(1, Relaxed);
        Self(self.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.counted().value
    }
}

impl<T: std::fmt::Debug> std::fmt::Debug for Shared<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (**self).fmt(f)
    }
}

impl<T> Drop for Shared<T> {
    fn drop(&mut self) {
        // SAFETY: this is its last use.
        drop(unsafe { self.give_up() });
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    #[test]
    fn the_value_goes_with_its_last_owner() {
        let witness = Rc::new(());
        let first = Shared::new(Rc::clone(&witness)).unwrap();
        let (second, third) = (first.clone(), first.clone());
        drop(first);
        assert!(second.into_last().is_none());
        assert_eq!(Rc::strong_count(&third), 2);
        drop(third);
        assert_eq!(Rc::strong_count(&witness), 1);
    }
}
