//! Which text of the named file a path stands for.

use std::ops::Range;

use ucl::{Kind, Location, ValueRef};

use crate::Result;
use crate::report::Diagnostic;
use crate::select::{Found, Selection, is_container, kind_name};

/// A value that is written out in the named file.
#[derive(Clone)]
pub struct Written<'a> {
    pub found: Found<'a>,
    pub span: Range<usize>,
    pub key: Option<Range<usize>>,
}

impl<'a> Written<'a> {
    pub fn of(found: Found<'a>) -> Option<Self> {
        let origin = found.value.origin().filter(|origin| origin.inherited_at().is_none())?;
        let location = Some(origin.location()).filter(|it| it.included_from().is_none())?;
        let (span, key) = (location.span(), origin.key().map(|key| key.span()));
        // What a macro made has no key, and the macro for its place.
        let is_at_dot = location.source_text()?.get(span.start) == Some(&b'.');
        let is_scalar_element = found.is_element && !is_container(found.value);
        (key.is_some() || is_scalar_element || !is_at_dot).then_some(Self { found, span, key })
    }

    /// Whether it is the `a` in `a b { }`, which has no braces of its own.
    fn is_section(&self, text: &[u8]) -> bool {
        self.key.is_some()
            && self.found.value.kind() == Kind::Object
            && text[self.span.start] != b'{'
    }
}

pub enum Target<'a> {
    Replace(Written<'a>),
    /// The steps of the path from `depth` on go into `container`. The first `names` of them
    /// head a section, as in `worker "normal" { }`.
    Add {
        container: Written<'a>,
        depth: usize,
        names: usize,
    },
}

impl<'a> Target<'a> {
    pub fn find(selection: &Selection<'a>, text: &[u8]) -> Result<Self> {
        let written = |depth| -> Vec<_> {
            let all = selection.at(depth).iter().copied();
            // The top is the file's own even if it starts with a macro.
            let top = |found: Found<'a>| {
                Some(Written { found, span: found.location()?.span(), key: None })
            };
            all.filter_map(if depth == 0 { top } else { Written::of }).collect()
        };
        let last = selection.depth();
        if selection.counting(last).nth(1).is_some() {
            return Err(ambiguous(selection, last, selection.counting(last)).into());
        }
        let reached = (0..=last).rfind(|&depth| !written(depth).is_empty()).unwrap_or(0);
        if reached == last {
            return Ok(Self::Replace(only(selection, last, written(last))?));
        }

        // A new name beside those of some sections gets a section of its own.
        let is_open = |depth| !written(depth).iter().all(|it| it.is_section(text));
        let depth = if reached + 1 < last { (0..=reached).rfind(|&it| is_open(it)) } else { None };
        let depth = depth.unwrap_or(reached);
        let container = only(selection, depth, written(depth))?;
        check_room(selection, depth, &container, text)?;
        let names = if depth == reached { 1 } else { reached + 1 - depth };
        Ok(Self::Add { container, depth, names })
    }

    pub fn old_value(&self) -> Option<ValueRef<'a>> {
        if let Self::Replace(old) = self { Some(old.found.value) } else { None }
    }

    pub fn location(&self) -> Option<Location> {
        let (Self::Replace(written) | Self::Add { container: written, .. }) = self;
        written.found.location()
    }
}

/// The one of `written` that counts, or else the only one.
fn only<'a>(
    selection: &Selection<'_>,
    depth: usize,
    mut written: Vec<Written<'a>>,
) -> Result<Written<'a>> {
    if written.iter().any(|it| it.found.counts()) {
        written.retain(|it| it.found.counts());
    }
    match <[_; 1]>::try_from(written) {
        Ok([only]) => Ok(only),
        Err(all) => Err(ambiguous(selection, depth, all.iter().map(|it| &it.found)).into()),
    }
}

fn ambiguous<'a>(
    selection: &Selection<'_>,
    depth: usize,
    all: impl Iterator<Item = &'a Found<'a>>,
) -> Diagnostic {
    const MOST_SHOWN: usize = 8;
    let places: Vec<_> = all.filter_map(Found::location).collect();
    let (path, name, count) = (selection.path, selection.name(depth), places.len());
    Diagnostic::error(format!("`{path}` is ambiguous: `{name}` has {count} values"))
        .also(places.into_iter().take(MOST_SHOWN), "one is here")
        .hint("the file is as it was; use an editor")
}

/// Fails unless step `depth` of the path can be added to `container`.
fn check_room(
    selection: &Selection<'_>,
    depth: usize,
    container: &Written<'_>,
    text: &[u8],
) -> Result {
    let (value, name) = (container.found.value, selection.name(depth));
    let len = value.elements().len();
    let fault = match value.kind() {
        Kind::Object if container.is_section(text) => "holds named sections, not values".into(),
        Kind::Object => return Ok(()),
        Kind::Array if selection.path.steps().nth(depth) == Some(len.to_string().as_bytes()) => {
            return Ok(());
        }
        Kind::Array => format!("is an array, and its next index is {len}"),
        _ => format!("is {}", kind_name(value)),
    };
    let error =
        Diagnostic::error(format!("`{}` cannot be added: `{name}` {fault}", selection.path));
    Err(error.at(container.found.location()).into())
}
