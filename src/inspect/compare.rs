//! What differs in meaning between two trees.

use std::collections::HashMap;

use super::align::align;
use super::{Step, Way};
use crate::{KeyPath, Kind, ValueRef};

/// What counts as the same. The order of keys, spellings and priorities never matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// Values of the same type and content.
    Exact,
    /// Also what JSON makes of a value: a time is its seconds, and a repeated key an array.
    AsJson,
}

/// A value that only one tree has, or that is not the same in both.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference<'a> {
    /// An index in it counts in the new tree, unless only the old one has that element.
    pub path: KeyPath,
    /// The value in the old tree.
    pub old: Option<ValueRef<'a>>,
    /// The value in the new tree.
    pub new: Option<ValueRef<'a>>,
}

/// Two values that stand for each other, one `step` below a path of `depth` steps.
struct Pair<'a> {
    depth: usize,
    step: Option<Step<'a>>,
    old: Option<ValueRef<'a>>,
    new: Option<ValueRef<'a>>,
}

impl<'a> ValueRef<'a> {
    /// How `new` differs from this value. An element that is added or removed is one difference,
    /// and does not shift the others.
    ///
    /// ```
    /// use ucl::{Comparison, Value};
    ///
    /// let old: Value = "size = 1kb; hosts = [b, c]".parse()?;
    /// let new: Value = r#"{"hosts": ["a", "b", "c"], "size": 1024}"#.parse()?;
    /// let found = old.view().differences(new.view(), Comparison::Exact);
    /// assert_eq!(Vec::from_iter(found.map(|it| it.path.to_string())), ["hosts.0"]);
    /// # Ok::<(), ucl::Error>(())
    /// ```
    pub fn differences(self, new: Self, how: Comparison) -> impl Iterator<Item = Difference<'a>> {
        let mut way = Way::default();
        let mut pending = vec![Pair { depth: 0, step: None, old: Some(self), new: Some(new) }];
        std::iter::from_fn(move || {
            loop {
                let Pair { depth, step, old, new } = pending.pop()?;
                way.turn(depth, step);
                let waiting = pending.len();
                let mut add = |step, old, new| {
                    pending.push(Pair { depth: way.depth(), step: Some(step), old, new });
                };
                match old.zip(new).map(|(old, new)| (old, new, old.kind(), new.kind())) {
                    Some((old, new, Kind::Object, Kind::Object)) => {
                        pair_members(old, new, how, &mut add)
                    }
                    Some((old, new, Kind::Array, Kind::Array)) => {
                        let lists = [old, new].map(|array| Vec::from_iter(array.elements()));
                        align(&lists[0], &lists[1], |at, old, new| add(Step::Index(at), old, new));
                    }
                    Some((old, new, ..)) if is_same(old, new, how) => {}
                    _ => return Some(Difference { path: way.path(), old, new }),
                }
                pending[waiting..].reverse();
            }
        })
    }
}

fn pair_members<'a>(
    old: ValueRef<'a>,
    new: ValueRef<'a>,
    how: Comparison,
    add: &mut impl FnMut(Step<'a>, Option<ValueRef<'a>>, Option<ValueRef<'a>>),
) {
    let is_repeated =
        |first: Option<ValueRef<'_>>| first.is_some_and(|it| it.values().nth(1).is_some());
    let only_new = new.members().filter(|(key, _)| old.get(key).is_none());
    for (key, _) in old.members().chain(only_new) {
        let firsts = [old.get(key), new.get(key)];
        if !firsts.into_iter().any(is_repeated) {
            add(Step::Key(key), firsts[0], firsts[1]);
            continue;
        }
        let lists = firsts.map(|first| match first {
            Some(it)
                if how == Comparison::AsJson && it.kind() == Kind::Array && !is_repeated(first) =>
            {
                Vec::from_iter(it.elements())
            }
            _ => first.into_iter().flat_map(ValueRef::values).collect(),
        });
        match lists.each_ref().map(|list| by_name(list)) {
            [Some(old), Some(mut new)] => {
                for &section in &lists[0] {
                    add(
                        Step::Key(key),
                        Some(section),
                        name_of(section).and_then(|name| new.remove(name)),
                    );
                }
                let added = lists[1]
                    .iter()
                    .filter(|it| name_of(**it).is_some_and(|name| !old.contains_key(name)));
                added.for_each(|section| add(Step::Key(key), None, Some(*section)));
            }
            _ => align(&lists[0], &lists[1], |_, old, new| add(Step::Key(key), old, new)),
        }
    }
}

/// The `a` of `worker a { }`.
fn name_of(section: ValueRef<'_>) -> Option<&[u8]> {
    let (name, inside) = section.members().next()?;
    (section.len() == 1 && inside.kind() == Kind::Object).then_some(name)
}

/// The values of a key, if each is a section with a name of its own. Their order then means
/// nothing.
fn by_name<'a>(values: &[ValueRef<'a>]) -> Option<HashMap<&'a [u8], ValueRef<'a>>> {
    let named: HashMap<_, _> =
        values.iter().map(|&it| Some((name_of(it)?, it))).collect::<Option<_>>()?;
    (named.len() == values.len()).then_some(named)
}

fn is_same(old: ValueRef<'_>, new: ValueRef<'_>, how: Comparison) -> bool {
    match (old.kind(), new.kind()) {
        (Kind::Time, Kind::Float) | (Kind::Float, Kind::Time) => {
            how == Comparison::AsJson && old.as_f64() == new.as_f64()
        }
        _ => old == new,
    }
}
