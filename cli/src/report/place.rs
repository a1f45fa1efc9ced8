//! Locations as an editor shows them: short names, and columns in characters.

use std::ops::Range;

use ucl::Location;

use crate::terminal;

/// How many bytes of a long line are shown on each side of a place's start.
pub(super) const CONTEXT: usize = 100;
/// How far beyond those a URL's user and password are looked for.
const LONGEST_AUTHORITY: usize = 4096;

/// The name of its file, from the working folder if it lies below that.
pub fn name_of(location: &Location) -> String {
    location.short_file().map_or_else(|| "<stdin>".into(), |file| file.display().to_string())
}

/// `file:line:column`.
pub fn position(location: &Location) -> String {
    format!(
        "{}:{}:{}",
        terminal::line(name_of(location)),
        location.line(),
        location.character_column()
    )
}

/// The macros that brought its file in, from the innermost out.
pub fn includes(location: &Location) -> impl Iterator<Item = Location> + use<> {
    std::iter::successors(location.included_from(), Location::included_from)
}

/// The line and column just after it.
pub(super) fn end(location: &Location) -> (usize, usize) {
    let text = location.source_text().map_or(&[][..], |text| &text[location.span()]);
    let breaks = text.iter().filter(|&&byte| byte == b'\n').count();
    let last_line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let first_column = if breaks == 0 { location.character_column() } else { 1 };
    (location.line() + breaks, first_column + characters(last_line))
}

fn line_start(location: &Location) -> usize {
    location.span().start + 1 - location.column()
}

fn characters(text: &[u8]) -> usize {
    match str::from_utf8(text) {
        Ok(text) => text.chars().count(),
        Err(_) => {
            text.utf8_chunks().map(|it| it.valid().chars().count() + it.invalid().len()).sum()
        }
    }
}

/// The line on which a place starts, made harmless and short, without passwords.
pub struct Excerpt {
    pub text: String,
    /// As much of the place as lies in `text`.
    pub span: Range<usize>,
}

impl Excerpt {
    pub fn of(location: &Location) -> Option<Self> {
        let (source, span) = (location.source_text()?, location.span());
        let inside_character = |at: usize| source.get(at).is_some_and(|byte| byte & 0xc0 == 0x80);
        let boundary = |at: usize| (at..at + 3).find(|&at| !inside_character(at)).unwrap_or(at + 3);

        let first = line_start(location);
        let from =
            if span.start - first > CONTEXT { boundary(span.start - CONTEXT) } else { first };
        let limit = boundary(span.start + CONTEXT).min(source.len());
        let rest = &source[span.start..limit];
        let line_len = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let to = line_len.map_or(limit, |len| span.start + len);
        let marked_to = span.end.min(to);

        // A URL may start before the excerpt, or end after it.
        let around =
            from.saturating_sub(LONGEST_AUTHORITY)..source.len().min(to + LONGEST_AUTHORITY);
        let masked = without_passwords(&source[around.clone()]);
        let show = |start, end| terminal::line(&masked[start - around.start..end - around.start]);

        let mut text = String::from(if from > first { "..." } else { "" });
        text += &show(from, span.start);
        let start = text.len();
        text += &show(span.start, marked_to);
        let end = text.len();
        text += &show(marked_to, to);
        text += if line_len.is_none() && to < source.len() { "..." } else { "" };
        Some(Self { text, span: start..end })
    }
}

/// `text` with a `*` for each byte of the password of any URL, so that places stay where they are.
pub(super) fn without_passwords(text: &[u8]) -> Vec<u8> {
    let mut masked = text.to_vec();
    for start in memchr::memmem::find_iter(text, b"://").map(|at| at + 3) {
        let ends = |byte: &u8| b"/\"".contains(byte) || byte.is_ascii_whitespace();
        let authority = text[start..].split(ends).next().unwrap_or_default();
        if let Some(at) = authority.iter().rposition(|&byte| byte == b'@')
            && let Some(colon) = authority[..at].iter().position(|&byte| byte == b':')
        {
            masked[start + colon + 1..start + at].fill(b'*');
        }
    }
    masked
}
