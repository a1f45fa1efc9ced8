//! The nodes and their memory: the only part of the tree that is `unsafe`.
//!
//! Safe code cannot make two owners of a node, so for it an [`Owned`] is a `Box`, a
//! [`NodeRef`] a `&` and a [`NodeMut`] a `&mut`, each covering the whole subtree and chain.
//! C callers do share nodes. They come in through `unsafe` constructors, and vouch that
//! nothing else touches a tree during a call that edits it.
//!
//! The values of a repeated key form a chain. Each link owns one count of its `next`, so a
//! head that outlives its container keeps its later values. `prev` is only a hint, kept for
//! C's list macros: the tail for a head, the predecessor for the others.

#![allow(unsafe_code)]

mod block;
mod builder;
mod cast;
mod create;
mod extras;
mod label;
mod memory;
#[cfg(feature = "capi")]
mod merge;
mod node;
mod read;
mod release;
mod table;
mod write;

pub use builder::Builder;
pub use create::Content;
#[cfg(feature = "capi")]
pub use extras::Userdata;
pub use memory::Arena;
pub use node::{Node, NodeId, NodeMut, NodeRef, Owned, Pin};
pub use read::View;
#[cfg(feature = "capi")]
pub use release::Postponed;
pub use table::{Head, Table};

/// The elements of an array.
pub type Elements = Table<Owned, ()>;
