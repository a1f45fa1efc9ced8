//! Reading a change back.

use std::ops::Range;

use ucl::{KeyPath, Location, ValueRef};

use super::paths::{PathId, Paths, children};
use super::splice::Splice;
use super::target::{Target, Written};
use crate::report::{Diagnostic, name_of};
use crate::select::{Found, Selection, is_container};

pub enum Verdict {
    /// The value is written in these bytes. If it does not count, the warning says why.
    Good(Range<usize>, Option<Diagnostic>),
    /// The text does not mean what it was meant to.
    Garbled,
    /// It does, but that would do harm.
    Refused(Diagnostic),
}

pub fn judge<'a>(
    before: &Selection<'a>,
    after: &Selection<'a>,
    target: &Target<'_>,
    splice: &Splice,
    expected: ValueRef<'_>,
) -> Verdict {
    let (last, span) = (after.depth(), splice.new_span());
    let mut written = after.at(last).iter().copied().filter_map(Written::of);
    let Some(Written { found, span: place, .. }) = written.find(|it| span.contains(&it.span.start))
    else {
        return Verdict::Garbled;
    };
    // An included file may have merged more into a container.
    let is_merged = found.value.origin().is_some_and(|it| it.reopened().next().is_some());
    if found.value != expected && !is_merged {
        return Verdict::Garbled;
    }
    if let Some(depth) = repeated(before, after, target) {
        return Verdict::Refused(set_elsewhere(before, depth));
    }
    let mut paths = Paths::default();
    if others(before, &splice.old, &mut paths) != others(after, &span, &mut paths) {
        return displaced(before, target).map_or(Verdict::Garbled, Verdict::Refused);
    }
    Verdict::Good(place, overridden(after, &found))
}

/// The depth at which a key on the path has gained a second value, other than as a section.
fn repeated(before: &Selection<'_>, after: &Selection<'_>, target: &Target<'_>) -> Option<usize> {
    let first = match target {
        Target::Add { depth, names, .. } => depth + names,
        Target::Replace(_) => 1,
    };
    (first..=after.depth())
        .find(|&it| after.counting(it).count() > before.counting(it).count().max(1))
}

fn set_elsewhere(before: &Selection<'_>, repeated: usize) -> Diagnostic {
    let deepest =
        (1..=before.depth()).rev().find_map(|it| before.counting(it).find_map(Found::location));
    let name = before.name(repeated);
    let error = Diagnostic::error(format!(
        "`{name}` is not written out in this file, and would get a second value"
    ));
    let Some(location) = deepest.clone().filter(|it| it.included_from().is_some()) else {
        return error.at(deepest);
    };
    let is_there =
        |found: &Found<'_>| found.location().is_some_and(|it| it.file() == location.file());
    let outside = (1..=before.depth()).take_while(|&it| !before.counting(it).any(is_there)).count();
    let path = KeyPath::from_iter(before.path.steps().skip(outside));
    error.hint(format!("set `{path}` in {} instead", name_of(&location))).at(location)
}

/// Says so if the new entry would push out a container that comes from elsewhere.
fn displaced(before: &Selection<'_>, target: &Target<'_>) -> Option<Diagnostic> {
    let Target::Add { depth, names, .. } = target else { return None };
    let old = before.counting(depth + names).next()?;
    let (path, name) = (before.path, before.name(depth + names));
    let error = Diagnostic::error(format!("adding `{path}` here would replace all of `{name}`"));
    Some(error.at(old.location()).hint("the file is as it was; use an editor"))
}

pub fn overridden(after: &Selection<'_>, found: &Found<'_>) -> Option<Diagnostic> {
    let loss = found.loss?;
    let winner = after.counting(after.depth()).next().map_or(loss.winner, |it| it.value);
    let location = winner.origin()?.location();
    let message = format!("`{}` is set, but {} overrides it", after.path, name_of(&location));
    Some(Diagnostic::warning(message).at(location).hint("`ucl explain` shows why"))
}

/// The scalars and empty containers that the change must leave alone, in the order of their
/// paths: all but those at or below the path, and the copies that `.inherit` makes of `changed`.
fn others<'a>(
    selection: &Selection<'a>,
    changed: &Range<usize>,
    paths: &mut Paths<'a>,
) -> Vec<(PathId, ValueRef<'a>)> {
    let wanted: Vec<_> = selection.path.steps().collect();
    let is_changed =
        |it: Location| it.included_from().is_none() && changed.contains(&it.span().start);
    let mut leaves = Vec::new();
    // With each value, the steps that are left to take if it is on the path.
    let mut pending = vec![(PathId::TOP, selection.at(0)[0].value, Some(&wanted[..]))];
    while let Some((path, value, rest)) = pending.pop() {
        let copy = value.origin().filter(|origin| origin.inherited_at().is_some());
        if matches!(rest, Some([])) || copy.is_some_and(|it| is_changed(it.location())) {
            continue;
        }
        let waiting = pending.len();
        for (step, first) in children(value) {
            let rest = rest.filter(|rest| step.is_named(rest[0])).map(|rest| &rest[1..]);
            let path = paths.below(path, step);
            pending.extend(first.values().map(|value| (path, value, rest)));
        }
        let may_gain = is_container(value) && (rest.is_some() || copy.is_some());
        if pending.len() == waiting && !may_gain {
            leaves.push((path, value));
        }
    }
    leaves.sort_by_key(|&(path, _)| path);
    leaves
}
