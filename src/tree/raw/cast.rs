//! Lending a container's child as the public [`Value`], since `Index` must give a reference.

use std::ptr;

use super::Owned;
use crate::Value;

impl Owned {
    /// Borrows it as a [`Value`], with its key and the rest of its chain.
    ///
    /// There is no such cast for `&mut`. A member holds its own key, so an assignment would
    /// leave its object with a member that has none, or has another's.
    pub fn as_value(&self) -> &Value {
        // SAFETY: `Value` is a `repr(transparent)` wrapper of `Owned`, and a shared reference
        // can neither edit the node nor give up its count.
        unsafe { &*ptr::from_ref(self).cast() }
    }
}
