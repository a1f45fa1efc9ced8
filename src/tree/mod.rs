//! The object model: libucl's 64-byte node, and what can be done to trees of them.
//!
//! [`raw`] owns the nodes and their memory, and offers three handles that follow Rust's
//! rules: [`Owned`], [`NodeRef`] and [`NodeMut`]. The rest of this module is safe code on top.
//! Nothing here recurses, so a tree may be of any depth.

mod compare;
mod copy;
mod cursors;
mod edit;
#[cfg(feature = "capi")]
mod entry;
mod flags;
mod index;
mod members;
mod path;
mod raw;
#[cfg(feature = "capi")]
mod sort;
mod trail;
mod walk;
#[cfg(feature = "capi")]
mod walker;

pub use compare::compare;
pub use copy::{copy_into, copy_value};
pub use edit::EditError;
pub use flags::{Flags, Kind};
pub use members::{Found, Members};
pub use path::array_index;
pub use raw::{
    Arena, Builder, Content, Elements, Node, NodeId, NodeMut, NodeRef, Owned, Pin, View,
};
pub use trail::find_with_trail;
pub use walk::Children;
#[cfg(feature = "capi")]
pub use {
    copy::copy,
    entry::Entry,
    path::lookup_path,
    raw::{Postponed, Userdata},
    sort::{KeyOrder, sort_keys},
    walker::{Expand, Walker},
};
