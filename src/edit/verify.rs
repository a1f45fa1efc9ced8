//! Reading a change back.

use std::ops::{Range, RangeInclusive};

use super::{name_of, needs_person, refusal};
use crate::inspect::{Found, Step};
use crate::{Defeat, Diagnostic, Error, KeyPath, Kind, Selection, ValueRef};

/// What may happen to the key at the end of the path, beyond what was written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtPath {
    Same,
    /// Once its written values are gone, those that they hid may show.
    Uncovered,
    Anything,
}

/// The text that has gone, in order, and the text that has come.
pub struct Change<'c> {
    pub old: &'c [Range<usize>],
    pub new: Range<usize>,
    pub at_path: AtPath,
}

/// The steps that are left to take from a value, if it is on the path.
type Rest<'p> = Option<&'p [&'p [u8]]>;

/// Values that should be the same.
type Pending<'a, 'p> = Vec<(ValueRef<'a>, ValueRef<'a>, Rest<'p>)>;

impl Change<'_> {
    /// Whether the two trees differ only in values from the changed text, which include the
    /// copies that `.inherit` makes of them.
    pub fn leaves_the_rest<'a>(&self, before: &Selection<'a>, after: &Selection<'a>) -> bool {
        let steps: Vec<_> = before.path().steps().collect();
        let mut pending = vec![(before.at(0)[0].value, after.at(0)[0].value, Some(&steps[..]))];
        while let Some((old, new, rest)) = pending.pop() {
            let is_same = match (old.kind(), new.kind()) {
                (Kind::Object, Kind::Object) => {
                    let added = new.members().filter(|(key, _)| old.get(key).is_none());
                    old.members().chain(added).all(|(key, _)| {
                        let firsts = [old.get(key), new.get(key)];
                        self.pair_values(firsts, below(rest, Step::Key(key)), &mut pending)
                    })
                }
                (Kind::Array, Kind::Array) => {
                    let lists = [old, new].map(|array| array.elements().collect());
                    self.pair(lists, |index| below(rest, Step::Index(index)), &mut pending)
                }
                _ => old == new || self.is_old(old) && self.is_new(new),
            };
            if !is_same {
                return false;
            }
        }
        true
    }

    /// [`Self::pair`] for the values of one key.
    fn pair_values<'a, 'p>(
        &self,
        firsts: [Option<ValueRef<'a>>; 2],
        rest: Rest<'p>,
        pending: &mut Pending<'a, 'p>,
    ) -> bool {
        let values = |first: Option<ValueRef<'a>>| first.into_iter().flat_map(ValueRef::values);
        let is_at_path = matches!(rest, Some([]));
        match (self.at_path, firsts) {
            (AtPath::Anything, _) if is_at_path => true,
            (AtPath::Uncovered, [old, _])
                if is_at_path && values(old).all(|it| self.is_old(it)) =>
            {
                true
            }
            (_, [Some(old), Some(new)]) if firsts.map(|it| values(it).count()) == [1, 1] => {
                pending.push((old, new, rest));
                true
            }
            _ => self.pair(firsts.map(|first| values(first).collect()), |_| rest, pending),
        }
    }

    /// Pairs two lists. Fails if, without the changed values, they differ in length.
    fn pair<'a, 'p>(
        &self,
        [mut old, mut new]: [Vec<ValueRef<'a>>; 2],
        rest: impl Fn(usize) -> Rest<'p>,
        pending: &mut Pending<'a, 'p>,
    ) -> bool {
        if old.len() != new.len() {
            old.retain(|&value| !self.is_old(value));
            new.retain(|&value| !self.is_new(value));
        }
        let is_even = old.len() == new.len();
        pending.extend(
            old.into_iter().zip(new).enumerate().map(|(at, (old, new))| (old, new, rest(at))),
        );
        is_even
    }

    fn is_old(&self, value: ValueRef<'_>) -> bool {
        starts(value).any(|start| {
            let span = self.old.get(self.old.partition_point(|span| span.end <= start));
            span.is_some_and(|span| span.contains(&start))
        })
    }

    fn is_new(&self, value: ValueRef<'_>) -> bool {
        starts(value).any(|start| self.new.contains(&start))
    }
}

fn below<'p>(rest: Rest<'p>, step: Step<'_>) -> Rest<'p> {
    rest?.split_first().filter(|(name, _)| step.is_named(name)).map(|(_, rest)| rest)
}

/// Where `value` and its key start, if that is in the edited file.
fn starts(value: ValueRef<'_>) -> impl Iterator<Item = usize> {
    let places =
        value.origin().into_iter().flat_map(|it| it.key().into_iter().chain([it.location()]));
    places.filter(|it| it.included_from().is_none()).map(|it| it.span().start)
}

/// The first of `depths` at which a key on the path has gained a second value, written with
/// `priority`. That holds even while a third value overrides both.
pub fn repeated(
    before: &Selection<'_>,
    after: &Selection<'_>,
    mut depths: RangeInclusive<usize>,
    priority: u8,
) -> Option<usize> {
    let stands = |found: &&Found<'_>| found.loss.is_none_or(|it| it.why == Defeat::LowerPriority);
    let counts = |selection: &Selection<'_>, depth| {
        let rivals = selection.at(depth).iter().filter(|it| it.value.priority() == priority);
        [selection.counting(depth).count(), rivals.filter(stands).count()]
    };
    depths.find(|&depth| {
        counts(after, depth)
            .into_iter()
            .zip(counts(before, depth))
            .any(|(new, old)| new > old.max(1))
    })
}

/// Says that the key at depth `repeated` would be written twice, and where to `verb` instead.
pub fn set_elsewhere(before: &Selection<'_>, repeated: usize, verb: &str) -> Error {
    let name = before.name(repeated);
    elsewhere(
        before,
        format!("`{name}` is not written out in this file, and would get a second value"),
        verb,
    )
}

/// A refusal that points to the file which has most of the path.
pub fn elsewhere(before: &Selection<'_>, message: String, verb: &str) -> Error {
    let deepest =
        (1..=before.depth()).rev().find_map(|it| before.counting(it).find_map(Found::location));
    let Some(location) = deepest.clone().filter(|it| it.included_from().is_some()) else {
        return refusal(message, deepest);
    };
    let is_there =
        |found: &Found<'_>| found.location().is_some_and(|it| it.file() == location.file());
    let outside = (1..=before.depth()).take_while(|&it| !before.counting(it).any(is_there)).count();
    let path = KeyPath::from_iter(before.path().steps().skip(outside));
    let hint = format!("{verb} `{path}` in {} instead", name_of(&location));
    refusal(message, Some(location)).with_hint(Some(hint))
}

/// Says so if a new key at `depth` would push out a value that comes from elsewhere.
pub fn displaced(before: &Selection<'_>, depth: usize) -> Option<Error> {
    let old = (depth <= before.depth()).then(|| before.counting(depth).next())??;
    let (path, name) = (before.path(), before.name(depth));
    Some(needs_person(
        format!("adding `{path}` here would replace all of `{name}`"),
        old.location(),
    ))
}

/// Warns if `found`, which is at the path of `after` or in its array, does not count.
pub fn overridden(after: &Selection<'_>, found: &Found<'_>) -> Option<Diagnostic> {
    let winner = after.values().next().unwrap_or(found.loss?.winner);
    let location = winner.origin()?.location();
    let message = format!("`{}` is set, but {} overrides it", after.path(), name_of(&location));
    Some(Diagnostic::warning("overridden", message).at(location))
}
