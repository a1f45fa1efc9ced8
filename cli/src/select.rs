//! Every value that a path leads to, whether it counts or has lost.
//!
//! Where a key on the way is repeated, all its values are searched: `worker "a" {}` and
//! `worker "b" {}` are two values of `worker`. Whatever `ucl_object_lookup_path` finds is first.

use ucl::{Defeat, KeyPath, Kind, Location, ValueRef};

use crate::report::Diagnostic;

#[derive(Clone, Copy)]
pub struct Found<'a> {
    pub value: ValueRef<'a>,
    /// Whether its container is an array.
    pub is_element: bool,
    /// Why it does not count, if it does not. That is known only where origins were recorded.
    pub loss: Option<Loss<'a>>,
}

/// How a value, or the nearest container around it, gave way.
#[derive(Clone, Copy)]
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

/// What each start of a path leads to, from none of its steps to all.
pub struct Selection<'a> {
    pub path: &'a KeyPath,
    levels: Vec<Vec<Found<'a>>>,
}

impl<'a> Selection<'a> {
    pub fn new(root: ValueRef<'a>, path: &'a KeyPath) -> Self {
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

    /// The number of steps in the path.
    pub fn depth(&self) -> usize {
        self.levels.len() - 1
    }

    /// All that the first `depth` steps lead to.
    pub fn at(&self, depth: usize) -> &[Found<'a>] {
        &self.levels[depth]
    }

    /// Those of [`Self::at`] that count.
    pub fn counting(&self, depth: usize) -> impl Iterator<Item = &Found<'a>> {
        self.at(depth).iter().filter(|found| found.counts())
    }

    /// The first `depth` steps, to show.
    pub fn name(&self, depth: usize) -> String {
        match depth {
            0 => ".".into(),
            _ => KeyPath::from_iter(self.path.steps().take(depth)).to_string(),
        }
    }

    /// Says that the path leads to no value that counts, and how far it does lead.
    pub fn absence(&self) -> Diagnostic {
        const MOST_KEYS: usize = 12;
        let error = Diagnostic::error(format!("there is no value at `{}`", self.path));
        let reached = (0..self.depth()).rev().find_map(|it| Some((it, self.counting(it).next()?)));
        let Some((depth, &Found { value, .. })) = reached else { return error };
        let name = if depth == 0 { "the top".into() } else { format!("`{}`", self.name(depth)) };
        let members = self.counting(depth).flat_map(|found| found.value.members());
        let keys = members.map(|(key, _)| KeyPath::from_iter([key]).to_string());
        let mut keys: Vec<_> = keys.take(MOST_KEYS + 1).collect();
        if let Some(beyond) = keys.get_mut(MOST_KEYS) {
            *beyond = "...".into();
        }
        error.hint(match value.kind() {
            Kind::Object if keys.is_empty() => format!("{name} is empty"),
            Kind::Object => format!("{name} has these keys: {}", keys.join(", ")),
            Kind::Array => {
                format!("{name} is an array of {}, counted from 0", value.elements().len())
            }
            _ => format!("{name} is {}", kind_name(value)),
        })
    }
}

/// Adds the values that those in `level` overrode, and so on.
fn add_losers(level: &mut Vec<Found<'_>>, depth: usize) {
    let mut next = 0;
    while let Some(&found @ Found { value: winner, .. }) = level.get(next) {
        for (first, why) in winner.origin().into_iter().flat_map(ucl::Origin::overrode) {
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
