//! Parsing another text than the one that is written, with places that still point into that.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Error, ErrorKind, Location};
use crate::parse::template::{self, Lookup, Template};
use crate::parse::{self, Origins, Place, encoding};

pub type TemplateHandler = Arc<dyn Fn(&str) -> Option<Vec<u8>> + Send + Sync>;

pub const UNKNOWN_TEMPLATE: &str = "this template cannot be expanded here";
pub const KNOWN_TEMPLATES: &str =
    "only `{= env.NAME =}` can, perhaps with `| default \"text\"` or `|default('text')`";

/// What a parser is to read in place of what is written.
#[derive(Clone, Default)]
pub struct Substitutes {
    /// What counts as written in the files with these real paths.
    pub unsaved: HashMap<PathBuf, Arc<[u8]>>,
    /// For a text with faults, one of the same length without them.
    pub stand_ins: HashMap<Arc<[u8]>, Arc<[u8]>>,
    pub templates: Option<TemplateHandler>,
}

/// One parse's account of the inputs that it has rewritten.
pub struct Rewriter {
    substitutes: Substitutes,
    /// By the numbers of the sources.
    rewritten: RefCell<HashMap<usize, Rewritten>>,
}

struct Rewritten {
    written: Vec<u8>,
    /// Each template as it is read and as it is written.
    shifts: Vec<[Range<usize>; 2]>,
    unknown_template: Option<Range<usize>>,
}

impl Substitutes {
    pub fn is_empty(&self) -> bool {
        self.unsaved.is_empty() && self.stand_ins.is_empty() && self.templates.is_none()
    }
}

impl Rewriter {
    pub fn new(substitutes: Substitutes) -> Self {
        Self { substitutes, rewritten: RefCell::default() }
    }

    /// What to read for `input`, which will be the source with this number.
    pub fn rewrite(&self, source: usize, input: &[u8], name: Option<&Path>) -> Option<Vec<u8>> {
        let Substitutes { unsaved, stand_ins, templates } = &self.substitutes;
        let unsaved = name.and_then(|name| unsaved.get(name)).map(|text| &**text);
        let Ok(written) = encoding::decode(unsaved.unwrap_or(input)) else {
            return unsaved.map(Vec::from);
        };
        let text = stand_ins.get(&*written).map_or(&*written, |text| text);
        let (mut read, mut copied) = (Vec::with_capacity(text.len()), 0);
        let (mut shifts, mut unknown_template) = (Vec::new(), None);
        for (handler, Template { span, lookup }) in
            templates.iter().flat_map(|it| template::find(text).map(move |found| (it, found)))
        {
            let Some(Lookup { name, default }) = lookup else {
                unknown_template.get_or_insert(span);
                continue;
            };
            read.extend(&text[copied..span.start]);
            let start = read.len();
            read.extend(&*handler(name).map_or(Cow::from(default.as_bytes()), Cow::from));
            copied = span.end;
            shifts.push([start..read.len(), span]);
        }
        read.extend(&text[copied..]);
        if unknown_template.is_some() {
            read.clear();
        } else if read == *written && shifts.is_empty() {
            return unsaved.map(Vec::from);
        }
        let rewritten = Rewritten { written: written.into(), shifts, unknown_template };
        self.rewritten.borrow_mut().insert(source, rewritten);
        // The parser takes away one mark, and so no more than that of the input.
        Some(encoding::Encoding::Utf8.encode(read))
    }

    /// Makes `origins`, and the error of their parse, tell of the texts as they are written.
    pub fn restore(
        &self,
        mut origins: Origins,
        outcome: parse::Result<()>,
    ) -> Result<Arc<Origins>, Error> {
        let all = self.rewritten.borrow();
        let shift = |source, span: &mut Range<usize>| {
            *span = all.get(&source).map_or(span.clone(), |it| it.as_written(span));
        };
        for (&source, rewritten) in all.iter() {
            origins.replace_text(source, &rewritten.written).map_err(Error::from_alloc)?;
        }
        origins.move_places(shift);
        let origins = Arc::new(origins);

        let unknown = all
            .iter()
            .filter_map(|(&source, it)| Some(Place { source, span: it.unknown_template.clone()? }));
        let is_recorded = |place: &Place| place.source < origins.sources().len();
        if let Some(place) = unknown.filter(is_recorded).min_by_key(|place| place.source) {
            return Err(Error::new(ErrorKind::Syntax, UNKNOWN_TEMPLATE)
                .with_hint(Some(KNOWN_TEMPLATES))
                .with_location(Some(Location::recorded(&origins, place)))
                .with_origins(Some(origins)));
        }
        let Err(fault) = outcome else { return Ok(origins) };
        let error = Error::from_parser(&fault, Some(origins));
        let location = error.location().map(|at| {
            let Some(Place { source, mut span }) = at.place().cloned() else { return at.clone() };
            shift(source, &mut span);
            at.with_span(span)
        });
        let empty = location.as_ref().and_then(|at| {
            let place = at.place()?;
            Some(at.with_span(all.get(&place.source)?.empty_before(place.span.start)?))
        });
        if empty.is_some() && error.kind() == ErrorKind::Syntax {
            let hint =
                "this template gives nothing, since its name is not set and it has no default";
            return Err(error.with_location(empty).with_hint(Some(hint)));
        }
        Err(error.with_location(location))
    }
}

impl Rewritten {
    /// The template that gave nothing, and is the last thing written up to `offset`.
    fn empty_before(&self, offset: usize) -> Option<Range<usize>> {
        let [read, written] = self.shifts.iter().rfind(|[_, written]| written.start <= offset)?;
        let between = self.written.get(written.end..offset).unwrap_or_default();
        (read.is_empty() && between.trim_ascii().is_empty()).then(|| written.clone())
    }

    /// A span that starts or ends inside an expansion takes in all of its template.
    fn as_written(&self, span: &Range<usize>) -> Range<usize> {
        let before = |count: usize| count.checked_sub(1).map(|last| &self.shifts[last]);
        let start = match before(self.shifts.partition_point(|[read, _]| read.start < span.start)) {
            Some([read, written]) if span.start < read.end => written.start,
            Some([read, written]) => written.end + (span.start - read.end),
            None => span.start,
        };
        let end = match before(self.shifts.partition_point(|[read, _]| read.start < span.end)) {
            _ if span.is_empty() => start,
            Some([read, written]) => written.end + span.end.saturating_sub(read.end),
            None => span.end,
        };
        let len = self.written.len();
        start.min(len)..end.min(len)
    }
}
