//! Questions about a whole configuration: what is at a path, what is set, and what differs.

#![forbid(unsafe_code)]

mod align;
mod compare;
mod list;
mod place;
mod schema;
mod select;
mod step;

pub use compare::{Comparison, Difference};
pub use list::Setting;
pub use select::{Found, Overridden, Selection, is_container, kind_name};
pub use step::{Step, Way, children};
