//! Every value that a path leads to, whether it counts or has lost.

use crate::{Defeat, Error, ErrorKind, KeyPath, Kind, Location, Origin, ValueRef};

#[derive(Clone, Copy, Debug)]
pub struct Found<'a> {
    pub value: ValueRef<'a>,
    /// Whether its container is an array.
    pub is_element: bool,
    /// Why it does not count, if it does not. That is known only where origins were recorded.
    pub loss: Option<Loss<'a>>,
}

/// How a value, or the nearest container around it, gave way.
#[derive(Clone, Copy, Debug)]
pub struct Loss<'a> {
    pub loser: ValueRef<'a>,
    pub winner: ValueRef<'a>,
    pub why: Defeat,
    /// How many steps of the path lead to these two.
    pub depth: usize,
}

impl Found<'_> {
    pub fn counts(&self) -> bool {
        self.loss.is_none()
    }

    pub fn location(&self) -> Option<Location> {
        Some(self.value.origin()?.location())
    }
}

/// A value that does not count, because it or a container around it gave way to another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overridden<'a> {
    /// The value.
    pub value: ValueRef<'a>,
    /// What gave way: the value itself, or the nearest container around it that did.
    pub loser: ValueRef<'a>,
    /// What took the loser's place.
    pub winner: ValueRef<'a>,
    /// The path of those two.
    pub path: KeyPath,
    /// Why it did.
    pub why: Defeat,
}

/// Every value that a path leads to, as the `ucl` command finds them.
///
/// Where a key on the way is repeated, all its values are searched. So it finds named sections,
/// which [`ValueRef::lookup`] does not; whatever that finds comes first.
///
/// ```
/// let config: ucl::Value = "worker a { count = 1 }\nworker b { count = 2 }".parse()?;
/// assert!(config.view().lookup("worker.b.count").is_none());
///
/// let found = ucl::Selection::new(config.view(), "worker.b.count");
/// assert_eq!(found.values().next().and_then(|count| count.as_i64()), Some(2));
/// # Ok::<(), ucl::Error>(())
/// ```
#[derive(Debug)]
pub struct Selection<'a> {
    path: KeyPath,
    /// What each start of the path leads to, from none of its steps to all.
    levels: Vec<Vec<Found<'a>>>,
}

impl<'a> Selection<'a> {
    /// Follows `path` from `root`.
    pub fn new(root: ValueRef<'a>, path: impl Into<KeyPath>) -> Self {
        let path = path.into();
        let mut levels = vec![vec![Found { value: root, is_element: false, loss: None }]];
        for (depth, step) in path.steps().enumerate() {
            let step = KeyPath::from_iter([step]);
            let mut level = Vec::new();
            for parent in &levels[depth] {
                let is_element = parent.value.kind() == Kind::Array;
                let values = parent.value.lookup(&step).into_iter().flat_map(ValueRef::values);
                level.extend(values.map(|value| Found { value, is_element, loss: parent.loss }));
            }
            add_losers(&mut level, depth + 1);
            levels.push(level);
        }
        Self { path, levels }
    }

    /// The values that count, in the order in which they were read.
    pub fn values(&self) -> impl Iterator<Item = ValueRef<'a>> {
        self.counting(self.depth()).map(|found| found.value)
    }

    /// The values that do not, which are known only if origins were
    /// [recorded](crate::Parser::record_origins).
    pub fn overridden(&self) -> impl Iterator<Item = Overridden<'a>> {
        self.at(self.depth()).iter().filter_map(|found| {
            let Loss { loser, winner, why, depth } = found.loss?;
            let path = self.path.steps().take(depth).collect();
            Some(Overridden { value: found.value, path, loser, winner, why })
        })
    }

    pub(crate) fn path(&self) -> &KeyPath {
        &self.path
    }

    /// The number of steps in the path.
    pub(crate) fn depth(&self) -> usize {
        self.levels.len() - 1
    }

    /// All that the first `depth` steps lead to.
    pub(crate) fn at(&self, depth: usize) -> &[Found<'a>] {
        &self.levels[depth]
    }

    /// Those of [`Self::at`] that count.
    pub(crate) fn counting(&self, depth: usize) -> impl Iterator<Item = &Found<'a>> {
        self.at(depth).iter().filter(|found| found.counts())
    }

    /// The first `depth` steps, to show.
    pub(crate) fn name(&self, depth: usize) -> String {
        match depth {
            0 => ".".into(),
            _ => KeyPath::from_iter(self.path.steps().take(depth)).to_string(),
        }
    }

    /// Says that the path leads to no value that counts, and how far it does lead.
    pub fn absence(&self) -> Error {
        const MOST_KEYS: usize = 12;
        let error = Error::new(ErrorKind::Absent, format!("there is no value at `{}`", self.path));
        let reached = (0..self.depth()).rev().find_map(|it| Some((it, self.counting(it).next()?)));
        let Some((depth, &Found { value, .. })) = reached else { return error };
        let name = if depth == 0 { "the top".into() } else { format!("`{}`", self.name(depth)) };
        let members = self.counting(depth).flat_map(|found| found.value.members());
        let keys = members.map(|(key, _)| KeyPath::from_iter([key]).to_string());
        let mut keys: Vec<_> = keys.take(MOST_KEYS + 1).collect();
        if let Some(beyond) = keys.get_mut(MOST_KEYS) {
            *beyond = "...".into();
        }
        error.with_hint(Some(match value.kind() {
            Kind::Object if keys.is_empty() => format!("{name} is empty"),
            Kind::Object => format!("{name} has these keys: {}", keys.join(", ")),
            Kind::Array => {
                format!("{name} is an array of {}, counted from 0", value.elements().len())
            }
            _ => format!("{name} is {}", kind_name(value)),
        }))
    }
}

/// Adds the values that those in `level` overrode, and so on.
fn add_losers(level: &mut Vec<Found<'_>>, depth: usize) {
    let mut next = 0;
    while let Some(&found @ Found { value: winner, .. }) = level.get(next) {
        for (first, why) in winner.origin().into_iter().flat_map(Origin::overrode) {
            level.extend(first.values().map(|loser| Found {
                value: loser,
                loss: Some(Loss { loser, winner, why, depth }),
                ..found
            }));
        }
        next += 1;
    }
}

pub fn is_container(value: ValueRef<'_>) -> bool {
    matches!(value.kind(), Kind::Object | Kind::Array)
}

pub fn kind_name(value: ValueRef<'_>) -> &'static str {
    match value.kind() {
        Kind::Object => "an object",
        Kind::Array => "an array",
        Kind::Int | Kind::Float => "a number",
        Kind::String => "a string",
        Kind::Boolean => "a boolean",
        Kind::Time => "a time",
        _ => "null",
    }
}
