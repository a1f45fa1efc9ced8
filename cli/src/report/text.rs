//! A diagnostic for people: the source line, a caret, the includes and a hint.

use annotate_snippets::{AnnotationKind, Element, Level, Origin, Renderer, Snippet};
use ucl::Location;

use super::place::{self, Excerpt};
use super::{Diagnostic, Severity};
use crate::terminal;

impl Diagnostic {
    /// Writes it to standard error.
    pub fn show(&self) {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let title = match self.path.as_ref().filter(|path| !path.is_empty()) {
            Some(path) => format!("{path}: {}", self.message),
            None => self.message.clone(),
        };
        let mut elements = Vec::new();
        if let Some(location) = &self.location {
            elements.extend(snippet(location, None));
        }
        for (location, label) in &self.related {
            elements.extend(snippet(location, Some(label)));
        }
        for include in self.location.iter().flat_map(place::includes) {
            let note = format!("included from {}", place::position(&include));
            elements.push(Level::NOTE.message(note).into());
        }
        elements.extend(self.hint.iter().map(|it| Level::HELP.message(terminal::line(it)).into()));

        let gap = if elements.is_empty() { "" } else { "\n" };
        let report = [level.primary_title(terminal::line(title)).elements(elements)];
        let renderer =
            if terminal::wants_colour() { Renderer::styled() } else { Renderer::plain() };
        terminal::tell(&(renderer.render(&report) + gap));
    }
}

/// The heading is made apart from the excerpt, whose escapes and cuts would shift its column.
fn snippet(location: &Location, label: Option<&'static str>) -> Vec<Element<'static>> {
    let heading = Origin::path(terminal::line(place::name_of(location)))
        .line(location.line())
        .char_column(place::column(location));
    let excerpt = Excerpt::of(location).map(|Excerpt { text, span }| {
        let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
        Snippet::source(text).line_start(location.line()).annotation(kind.span(span).label(label))
    });
    std::iter::once(heading.into()).chain(excerpt.map(Element::from)).collect()
}
