//! The history of a value.

use std::fmt;
use std::sync::Arc;

use super::{Defeat, Location, ValueRef};
use crate::parse::{self, Origins, Place};
use crate::tree::NodeId;

/// Where a value was written, and which values it displaced.
///
/// ```
/// use ucl::{Defeat, Parser};
///
/// let document = Parser::new().record_origins(true).parse("port = 80\n.priority 1\nport = 443")?;
/// let origin = document.root().get("port").unwrap().origin().unwrap();
/// assert_eq!(origin.location().to_string(), "3:8");
///
/// let (loser, why) = origin.overrode().next().unwrap();
/// assert_eq!((loser.as_i64(), why), (Some(80), Defeat::LowerPriority));
/// assert_eq!(loser.origin().unwrap().location().line(), 1);
/// # Ok::<(), ucl::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    origins: &'a Arc<Origins>,
    value: NodeId,
    record: &'a parse::Origin,
}

impl<'a> Origin<'a> {
    pub(super) fn of(value: NodeId, origins: &'a Arc<Origins>) -> Option<Self> {
        Some(Self { origins, value, record: origins.of(value)? })
    }

    /// The value, with its quotes or braces. For one that a macro made, the macro.
    pub fn location(self) -> Location {
        self.locate(&self.record.place)
    }

    /// Its key, if one was written for it.
    pub fn key(self) -> Option<Location> {
        Some(self.locate(&Place { span: self.record.key.clone()?, ..self.record.place }))
    }

    /// Where a container was opened again and added to, as under [`Merge`](crate::Duplicates).
    pub fn reopened(self) -> impl Iterator<Item = Location> {
        self.record.reopened().iter().map(move |place| self.locate(place))
    }

    /// The `.inherit` that copied it. [`Self::location`] is then that of the original.
    pub fn inherited_at(self) -> Option<Location> {
        Some(self.locate(self.record.inherited_at()?))
    }

    /// The values that gave way to this one, oldest first, and why. Each may have later
    /// [values](ValueRef::values) of its key, and may have overridden others in its turn.
    pub fn overrode(self) -> impl Iterator<Item = (ValueRef<'a>, Defeat)> {
        let origins = Some(self.origins);
        self.origins
            .overridden(self.value)
            .map(move |(node, why)| (ValueRef { node, origins }, why))
    }

    /// The origin of the value that took this one's place, and why it did.
    pub fn overridden_by(self) -> Option<(Self, Defeat)> {
        let (winner, why) = self.record.overridden_by()?;
        Some((Self::of(winner, self.origins)?, why))
    }

    fn locate(self, place: &Place) -> Location {
        Location::recorded(self.origins, place.clone())
    }
}

impl fmt::Debug for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Origin").field(&self.location()).finish()
    }
}
