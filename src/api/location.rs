//! Places in an input, as people count them.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::inert::Inert;
use crate::parse::{self, Origins, Place, Source};

/// Some text in an input. It displays as `file:line:column`.
///
/// It is cheap to clone, and keeps the parser's recording alive.
#[derive(Clone)]
pub struct Location(Known);

#[derive(Clone)]
enum Known {
    Recorded(Arc<Origins>, Place),
    /// Where a parser stopped that was recording nothing.
    Stop(parse::Location),
}

impl Location {
    pub(crate) fn recorded(origins: &Arc<Origins>, place: Place) -> Self {
        Self(Known::Recorded(Arc::clone(origins), place))
    }

    pub(super) fn stop(location: parse::Location) -> Self {
        Self(Known::Stop(location))
    }

    /// The real path of the file, or the URL, unless the input has no name.
    pub fn file(&self) -> Option<&Path> {
        match &self.0 {
            Known::Recorded(..) => self.source()?.name.as_deref(),
            Known::Stop(stop) => stop.file.as_deref(),
        }
    }

    /// The same from the working folder, if the file lies below that.
    pub fn short_file(&self) -> Option<&Path> {
        let file = self.file()?;
        let here = std::env::current_dir().ok().filter(|here| here.parent().is_some());
        Some(here.and_then(|here| file.strip_prefix(here).ok()).unwrap_or(file))
    }

    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        self.position().line
    }

    /// The column in which it starts, from 1 and in bytes.
    pub fn column(&self) -> usize {
        self.position().column + 1
    }

    /// The column as an editor counts it, in characters. A byte that is not UTF-8 counts as one.
    /// Without the [text](Self::source_text) it is [`column`](Self::column).
    pub fn character_column(&self) -> usize {
        let Some(source) = self.source() else { return self.column() };
        let parse::Position { offset, column, .. } = self.position();
        source.characters_before(offset) - source.characters_before(offset - column) + 1
    }

    /// Its bytes in [`Self::source_text`]. The span of a syntax error is empty.
    pub fn span(&self) -> Range<usize> {
        match &self.0 {
            Known::Recorded(_, place) => place.span.clone(),
            Known::Stop(stop) => stop.position.offset..stop.position.offset,
        }
    }

    /// The whole input, if origins were recorded: without a byte order mark, and as UTF-8 if it
    /// was UTF-16.
    pub fn source_text(&self) -> Option<&[u8]> {
        Some(&self.source()?.text)
    }

    /// The macro that brought the input in, if origins were recorded.
    pub fn included_from(&self) -> Option<Self> {
        let Known::Recorded(origins, _) = &self.0 else { return None };
        Some(Self::recorded(origins, self.source()?.included_from.clone()?))
    }

    /// Which of the recorded inputs it lies in.
    pub(crate) fn place(&self) -> Option<&Place> {
        let Known::Recorded(_, place) = &self.0 else { return None };
        Some(place)
    }

    /// Other bytes of the same input.
    pub(crate) fn with_span(&self, span: Range<usize>) -> Self {
        let Known::Recorded(origins, place) = &self.0 else { return self.clone() };
        Self::recorded(origins, Place { span, ..*place })
    }

    fn source(&self) -> Option<&Source> {
        let Known::Recorded(origins, place) = &self.0 else { return None };
        origins.sources().get(place.source)
    }

    fn position(&self) -> parse::Position {
        match &self.0 {
            Known::Recorded(origins, place) => {
                origins.sources()[place.source].position(place.span.start)
            }
            Known::Stop(stop) => stop.position,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = self.file() {
            write!(f, "{}:", Inert(file.display()))?;
        }
        write!(f, "{}:{}", self.line(), self.column())
    }
}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
