//! A diagnostic for people: the source line, a caret, the includes and a hint.

use annotate_snippets::{AnnotationKind, Element, Level, Origin, Renderer, Snippet};
use ucl::{Diagnostic, Fix, Location, Severity};

use super::place::{self, Excerpt};
use crate::terminal;

/// Writes `diagnostic` to standard error.
pub fn show(diagnostic: &Diagnostic) {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let title = match diagnostic.path.as_ref().filter(|path| !path.is_empty()) {
        Some(path) => format!("{path}: {}", diagnostic.message),
        None => diagnostic.message.clone(),
    };
    let mut elements = Vec::new();
    if let Some(location) = &diagnostic.location {
        elements.extend(snippet(location, None));
    }
    for (location, label) in &diagnostic.related {
        elements.extend(snippet(location, Some(label)));
    }
    for include in diagnostic.location.iter().flat_map(place::includes) {
        let note = format!("included from {}", place::position(&include));
        elements.push(Level::NOTE.message(note).into());
    }
    elements
        .extend(diagnostic.hint.iter().map(|it| Level::HELP.message(terminal::line(it)).into()));

    let is_in_hint = diagnostic.hint.as_ref().is_some_and(|hint| hint.starts_with("did you mean"));
    elements.extend(
        diagnostic
            .fix
            .as_ref()
            .filter(|fix| fix.is_certain || !is_in_hint)
            .and_then(corrected_line),
    );

    let gap = if elements.is_empty() { "" } else { "\n" };
    let report = [level.primary_title(terminal::line(title)).elements(elements)];
    let renderer = if terminal::wants_colour(&std::io::stderr()) {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    terminal::tell(&(renderer.render(&report) + gap));
}

/// The line as the fix would leave it. A guess at what to insert is left to the hint.
fn corrected_line(fix: &Fix) -> Option<Element<'static>> {
    let old = &fix.location.source_text()?[fix.location.span()];
    let is_one_line =
        !old.contains(&b'\n') && !fix.text.contains('\n') && old.len() < place::CONTEXT;
    let Excerpt { mut text, span } = Excerpt::of(&fix.location)
        .filter(|_| is_one_line && (fix.is_certain || !old.is_empty()))?;
    text.replace_range(span, &terminal::line(place::without_passwords(fix.text.as_bytes())));
    let name = if fix.is_certain { "fix" } else { "perhaps" };
    Some(Level::HELP.with_name(name).message(text.trim().to_owned()).into())
        .filter(|_| !text.trim().is_empty())
}

fn snippet(location: &Location, label: Option<&'static str>) -> Vec<Element<'static>> {
    let (name, column) = (terminal::line(place::name_of(location)), location.character_column());
    let heading = Origin::path(name.clone()).line(location.line()).char_column(column);
    let Some(Excerpt { text, span }) = Excerpt::of(location) else { return vec![heading.into()] };
    let keeps_column = text[..span.start].chars().count() + 1 == column;
    let mark = AnnotationKind::Primary.span(span).label(label);
    let snippet = Snippet::source(text).line_start(location.line()).annotation(mark);
    // A snippet works out its own heading, which a cut or an escape would make wrong.
    if keeps_column {
        vec![snippet.path(name).into()]
    } else {
        vec![heading.into(), snippet.into()]
    }
}
