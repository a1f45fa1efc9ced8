//! From a place in a file to the path of the value that is written there.

use std::path::Path;

use super::{Way, children};
use crate::{KeyPath, Location, Origin, ValueRef};

impl ValueRef<'_> {
    /// The path to the value whose text starts at `offset` in `file`, even if it was overridden or
    /// merged into another. It needs recorded origins, and `file` as [`Location::file`] gives it.
    pub fn path_at(self, file: Option<&Path>, offset: usize) -> Option<KeyPath> {
        let (mut way, mut pending) = (Way::default(), vec![(0, None, self)]);
        while let Some((depth, step, value)) = pending.pop() {
            way.turn(depth, step);
            if step.is_some() && value.starts_at(file, offset) {
                return Some(way.path());
            }
            let losers = value.origin().into_iter().flat_map(Origin::overrode);
            pending
                .extend(losers.flat_map(|(first, _)| first.values()).map(|it| (depth, step, it)));
            pending.extend(children(value).map(|(step, it)| (way.depth(), Some(step), it)));
        }
        None
    }

    /// Whether it is written out there, or reopened there.
    pub(crate) fn starts_at(self, file: Option<&Path>, offset: usize) -> bool {
        let is_there = |place: Location| place.span().start == offset && place.file() == file;
        let origin = self.origin().filter(|it| it.inherited_at().is_none());
        origin.is_some_and(|origin| origin.reopened().chain([origin.location()]).any(is_there))
    }
}
