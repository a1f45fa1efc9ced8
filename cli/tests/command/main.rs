//! The built command, run as a user runs it.

mod check;
mod convert;
mod corpus;
mod docs;
mod explain;
mod get;
mod habits;
mod sandbox;
mod set;
mod set_safety;
mod tool;
