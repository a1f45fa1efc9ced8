//! Where each value was written, and which values it displaced.
//!
//! Records are filed under node addresses, so the nodes stay as they are. They describe the
//! tree as it was parsed: a node that was added later has none. Recording keeps every input
//! and every losing value for as long as it lives.

use std::ops::Range;
use std::path::PathBuf;

use foldhash::fast::FixedState;
use hashbrown::HashMap;

use super::source::{Place, Source};
use super::warning::WarningKind;
use crate::sys::{AllocError, TryPush, try_box};
use crate::tree::{NodeId, NodeRef, Owned};

/// A map from nodes. No input chooses an address, so it needs no random seed.
pub type ByNode<T> = HashMap<NodeId, T, FixedState>;

/// Something doubtful, and where it is.
#[derive(Clone, Debug)]
pub struct Warning {
    /// What is doubtful.
    pub kind: WarningKind,
    /// The text in question.
    pub place: Place,
}

/// Why one value gave way to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Defeat {
    /// Its priority was lower.
    LowerPriority,
    /// The other came later, under the `rewrite` strategy.
    Rewritten,
    /// It was a copy made by `.inherit`, and the other was written out.
    Inherited,
    /// It was a container, and the other a scalar of higher priority under the `merge` strategy.
    MergedOver,
}

/// The history of one value.
#[derive(Clone, Debug)]
pub struct Origin {
    /// The value, with its quotes or braces. For one that a macro made, the macro.
    pub place: Place,
    /// Its key, in the same source.
    pub key: Option<Range<usize>>,
    history: Option<Box<History>>,
}

/// What befalls few values, and so is kept apart.
#[derive(Clone, Debug, Default)]
struct History {
    reopened: Vec<Place>,
    inherited_at: Option<Place>,
    overridden_by: Option<(NodeId, Defeat)>,
    /// Indices in [`Origins::losers`].
    overrode: Vec<usize>,
}

impl Origin {
    /// Where a container was opened again and added to.
    pub fn reopened(&self) -> &[Place] {
        self.history.as_ref().map_or(&[], |history| &history.reopened)
    }

    /// The `.inherit` that copied it. `place` is then that of the original.
    pub fn inherited_at(&self) -> Option<&Place> {
        self.history.as_ref()?.inherited_at.as_ref()
    }

    /// The value that took its place, and why.
    pub fn overridden_by(&self) -> Option<(NodeId, Defeat)> {
        self.history.as_ref()?.overridden_by
    }

    fn overrode(&self) -> &[usize] {
        self.history.as_ref().map_or(&[], |history| &history.overrode)
    }

    fn history(&mut self) -> Result<&mut History, AllocError> {
        let history = self.history.take().map_or_else(|| try_box(History::default()), Ok)?;
        Ok(self.history.insert(history))
    }
}

/// Origins by node. They lie in a list, since a map of them would be half empty.
#[derive(Default)]
struct Records {
    list: Vec<Origin>,
    index: ByNode<usize>,
}

impl Records {
    fn get(&self, value: NodeId) -> Option<&Origin> {
        self.list.get(*self.index.get(&value)?)
    }

    fn get_mut(&mut self, value: NodeId) -> Option<&mut Origin> {
        self.list.get_mut(*self.index.get(&value)?)
    }

    fn insert(&mut self, value: NodeId, origin: Origin) -> Result<(), AllocError> {
        self.index.try_reserve(1).map_err(|_| AllocError::OutOfMemory)?;
        self.list.try_push(origin)?;
        self.index.insert(value, self.list.len() - 1);
        Ok(())
    }

    fn remove(&mut self, value: NodeId) -> Option<Box<History>> {
        self.list.get_mut(self.index.remove(&value)?)?.history.take()
    }
}

/// All that was recorded by one parser.
#[derive(Default)]
pub struct Origins {
    /// Whether only the sources and the warnings are wanted.
    skips_values: bool,
    sources: Vec<Source>,
    records: Records,
    losers: Vec<(Owned, Defeat)>,
    warnings: Vec<Warning>,
}

impl Origins {
    /// A recording of one text and nothing else, to point into.
    pub fn of_text(name: Option<PathBuf>, text: &[u8]) -> Result<Self, AllocError> {
        let mut origins = Self::without_values();
        origins.add_source(name, text, None).map(|_| origins)
    }

    pub(in crate::parse) fn without_values() -> Self {
        Self { skips_values: true, ..Self::default() }
    }

    #[inline(always)]
    pub(in crate::parse) fn records_values(&self) -> bool {
        !self.skips_values
    }

    /// The inputs, in the order in which they were opened.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The warnings and notes, in the order in which they were met.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The history of `value`, which may be one that lost or lies inside one.
    pub fn of(&self, value: NodeId) -> Option<&Origin> {
        self.records.get(value)
    }

    /// The values that gave way to `winner` itself, oldest first. Each may head a chain, and
    /// may have overridden others in its turn.
    pub fn overridden(&self, winner: NodeId) -> impl Iterator<Item = (NodeRef<'_>, Defeat)> {
        let indices = self.of(winner).map_or(&[][..], Origin::overrode);
        indices.iter().map(|&index| (self.losers[index].0.get(), self.losers[index].1))
    }

    /// Gives a source another text. Its places must then be [moved](Self::move_places) to fit.
    pub fn replace_text(&mut self, source: usize, text: &[u8]) -> Result<(), AllocError> {
        let Some(old) = self.sources.get_mut(source) else { return Ok(()) };
        *old = Source::new(old.name.take(), text, old.included_from.take())?;
        Ok(())
    }

    /// Lets `shift` change every span, given the number of its source.
    pub fn move_places(&mut self, shift: impl Fn(usize, &mut Range<usize>)) {
        let move_place = |place: &mut Place| shift(place.source, &mut place.span);
        self.sources.iter_mut().flat_map(|it| &mut it.included_from).for_each(move_place);
        self.warnings.iter_mut().map(|it| &mut it.place).for_each(move_place);
        for Origin { place, key, history } in &mut self.records.list {
            move_place(place);
            key.iter_mut().for_each(|key| shift(place.source, key));
            if let Some(history) = history {
                history.reopened.iter_mut().chain(&mut history.inherited_at).for_each(move_place);
            }
        }
    }

    pub(in crate::parse) fn add_source(
        &mut self,
        name: Option<PathBuf>,
        input: &[u8],
        included_from: Option<Place>,
    ) -> Result<usize, AllocError> {
        self.sources.try_push(Source::new(name, input, included_from)?)?;
        Ok(self.sources.len() - 1)
    }

    pub(in crate::parse) fn warn(
        &mut self,
        kind: WarningKind,
        place: Place,
    ) -> Result<(), AllocError> {
        self.warnings.try_push(Warning { kind, place })
    }

    /// Records where `value` was written. A second place for it is a reopening.
    pub(in crate::parse) fn record(
        &mut self,
        value: NodeId,
        key: Option<Range<usize>>,
        place: Place,
    ) -> Result<(), AllocError> {
        if self.skips_values {
            return Ok(());
        }
        if let Some(origin) = self.records.get_mut(value) {
            return origin.history()?.reopened.try_push(place);
        }
        self.records.insert(value, Origin { place, key, history: None })
    }

    /// Drops the record of a value that is about to be freed.
    pub(in crate::parse) fn forget(&mut self, value: NodeId) {
        let overrode = self.records.remove(value).map(|history| history.overrode);
        for index in overrode.into_iter().flatten() {
            for loser in self.losers[index].0.get().values() {
                if let Some(Origin { history: Some(history), .. }) =
                    self.records.get_mut(loser.id())
                {
                    history.overridden_by = None;
                }
            }
        }
    }

    /// Extends the latest place of `container` to `end`, if that is in the same source.
    pub(in crate::parse) fn close(&mut self, container: NodeId, source: usize, end: usize) {
        if let Some(origin) = self.records.get_mut(container) {
            let reopened = origin.history.as_mut().and_then(|history| history.reopened.last_mut());
            let place = reopened.unwrap_or(&mut origin.place);
            if place.source == source {
                place.span.end = end;
            }
        }
    }

    /// Records that `loser` gave way to `winner`, and keeps it.
    pub(in crate::parse) fn defeat(
        &mut self,
        loser: Owned,
        winner: NodeId,
        why: Defeat,
    ) -> Result<(), AllocError> {
        for value in loser.get().values() {
            if let Some(origin) = self.records.get_mut(value.id()) {
                origin.history()?.overridden_by = Some((winner, why));
            }
        }
        self.losers.try_push((loser, why))?;
        match self.records.get_mut(winner) {
            Some(origin) => origin.history()?.overrode.try_push(self.losers.len() - 1),
            None => Ok(()),
        }
    }

    /// Gives `value` the place of `model`, which it was made from.
    pub(in crate::parse) fn derive(
        &mut self,
        value: NodeId,
        model: NodeId,
        inherited_at: Option<&Place>,
    ) -> Result<(), AllocError> {
        let Some(Origin { place, key, .. }) = self.records.get(model) else { return Ok(()) };
        self.record(value, key.clone(), place.clone())?;
        if let (Some(origin), Some(at)) = (self.records.get_mut(value), inherited_at) {
            origin.history()?.inherited_at = Some(at.clone());
        }
        Ok(())
    }

    /// Gives each node of `copy` the place of its counterpart in `original`.
    pub(in crate::parse) fn inherit(
        &mut self,
        copy: NodeRef<'_>,
        original: NodeRef<'_>,
        at: &Place,
    ) -> Result<(), AllocError> {
        let mut pending = Vec::new();
        pending.try_push((copy, original))?;
        while let Some((copy, original)) = pending.pop() {
            self.derive(copy.id(), original.id(), Some(at))?;
            let repeat = copy.next().zip(original.next());
            for pair in copy.children().zip(original.children()).chain(repeat) {
                pending.try_push(pair)?;
            }
        }
        Ok(())
    }
}
