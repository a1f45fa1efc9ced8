//! The object model: libucl's 64-byte node, and what can be done to trees of them.
//!
//! [`raw`] owns the nodes and their memory, and offers three handles that follow Rust's
//! rules: [`Owned`], [`NodeRef`] and [`NodeMut`]. The rest of this module is safe code on top.
//! Nothing here recurses, so a tree may be of any depth.

mod compare;
mod copy;
mod cursors;
mod edit;
mod entry;
mod flags;
mod index;
mod members;
mod path;
mod raw;
mod sort;
mod walk;

pub use compare::compare;
pub use copy::{copy, copy_into, copy_value};
pub use edit::EditError;
pub use entry::Entry;
pub use flags::{Flags, Kind};
pub use members::{Found, Members};
pub use path::{array_index, lookup_path};
pub use raw::{
    Arena, Builder, Content, Elements, Node, NodeId, NodeMut, NodeRef, Owned, Pin, Postponed,
    Userdata, View,
};
pub use sort::{KeyOrder, sort_keys};
pub use walk::{Children, Expand, Walker};
