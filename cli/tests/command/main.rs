//! The built command, run as a user runs it.

mod add;
mod check;
mod convert;
mod corpus;
mod diff;
mod docs;
mod edit_options;
mod explain;
mod fmt;
mod get;
mod habits;
mod list;
mod lsp;
mod profiles;
mod reading;
mod sandbox;
mod set;
mod set_safety;
mod tool;
mod unset;
mod yaml;
