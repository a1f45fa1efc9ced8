//! A configuration as a flat list.

use super::{Way, children};
use crate::{KeyPath, ValueRef};

/// A scalar or an empty container, with its path.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setting<'a> {
    /// The values of a repeated key all have the same one.
    pub path: KeyPath,
    /// The value.
    pub value: ValueRef<'a>,
    /// Whether it, or a container around it, has a raised priority or took the place of another
    /// value. The second is known only if origins were [recorded](crate::Parser::record_origins).
    pub is_override: bool,
}

impl<'a> ValueRef<'a> {
    /// Every scalar and empty container from here down, in the order in which they are written out.
    ///
    /// ```
    /// let config: ucl::Value = "pool { port = 80; hosts = [a] }".parse()?;
    /// let lines = config.view().settings().map(|it| format!("{} = {}", it.path, it.value));
    /// assert!(lines.eq(["pool.port = 80", r#"pool.hosts.0 = "a""#]));
    /// # Ok::<(), ucl::Error>(())
    /// ```
    pub fn settings(self) -> impl Iterator<Item = Setting<'a>> {
        let (mut way, mut pending) = (Way::default(), vec![(0, None, self, false)]);
        std::iter::from_fn(move || {
            loop {
                let (depth, step, value, is_in_override) = pending.pop()?;
                way.turn(depth, step);
                let is_override = is_in_override || is_override(value);
                if value.is_empty() {
                    return Some(Setting { path: way.path(), value, is_override });
                }
                let waiting = pending.len();
                let below =
                    children(value).map(|(step, it)| (way.depth(), Some(step), it, is_override));
                pending.extend(below);
                pending[waiting..].reverse();
            }
        })
    }
}

fn is_override(value: ValueRef<'_>) -> bool {
    value.priority() > 0 || value.origin().is_some_and(|it| it.overrode().next().is_some())
}
