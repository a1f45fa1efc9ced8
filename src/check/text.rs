//! What a rule may ask about the text around a token.
//!
//! One line may have any number of findings, so each answer looks no further than [`REACH`].

use std::ops::Range;

use super::Checker;
use crate::SyntaxTree;
use crate::parse::{self, Syntax};
use crate::syntax::{Node, Part, has_line_end};

const REACH: usize = 512;

#[derive(Clone, Copy)]
pub struct Text<'t> {
    pub bytes: &'t [u8],
    pub tree: &'t SyntaxTree<'t>,
    pub checker: &'t Checker,
}

/// An error of syntax, with the last token that starts no later.
#[derive(Clone, Copy)]
pub struct Fault<'t> {
    pub kind: &'t parse::ErrorKind,
    pub error: &'t crate::Error,
    pub at: usize,
    pub token: Node<'t>,
}

impl Fault<'_> {
    pub fn syntax(&self) -> Option<Syntax> {
        let parse::ErrorKind::Syntax(syntax) = self.kind else { return None };
        Some(*syntax)
    }
}

impl<'t> Text<'t> {
    /// As much of `span` as is UTF-8.
    pub fn get(self, span: Range<usize>) -> &'t str {
        self.bytes[span].utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }

    pub fn line_start(self, at: usize) -> usize {
        let from = at.saturating_sub(REACH);
        memchr::memrchr2(b'\n', b'\r', &self.bytes[from..at]).map_or(from, |end| from + end + 1)
    }

    pub fn line_end(self, at: usize) -> usize {
        let to = self.bytes.len().min(at + REACH);
        memchr::memchr2(b'\n', b'\r', &self.bytes[at..to]).map_or(to, |len| at + len)
    }

    /// The line of `at`, without the blanks around it.
    pub fn line(self, at: usize) -> Range<usize> {
        self.trimmed(self.line_start(at)..self.line_end(at))
    }

    /// From `at` to the end of its line.
    pub fn after(self, at: usize) -> &'t str {
        self.get(at..self.line_end(at)).trim_ascii_end()
    }

    /// The whole lines after that of `at`, without their line ends.
    pub fn lines_after(self, at: usize) -> impl Iterator<Item = Range<usize>> {
        let starts = memchr::memchr_iter(b'\n', &self.bytes[at..]).map(move |end| at + end + 1);
        starts.map(move |start| {
            let line = self.bytes[start..].split(|&byte| byte == b'\n').next().unwrap_or_default();
            start..start + line.strip_suffix(b"\r").unwrap_or(line).len()
        })
    }

    /// Every line that is not blank, without the white space around it.
    pub fn filled_lines(self) -> impl Iterator<Item = Range<usize>> {
        let lines = std::iter::once(0..self.line_end(0)).chain(self.lines_after(0));
        lines.map(move |line| self.trimmed(line)).filter(|line| !line.is_empty())
    }

    pub fn trimmed(self, span: Range<usize>) -> Range<usize> {
        let start = span.end - self.bytes[span.clone()].trim_ascii_start().len();
        start..start + self.bytes[span].trim_ascii().len()
    }

    /// How far the line of `at` is indented, with a tab stop every eight columns.
    pub fn indent(self, at: usize) -> usize {
        let blanks = self.bytes[self.line_start(at)..self.line(at).start].iter();
        blanks.fold(0, |width, &blank| if blank == b'\t' { width / 8 * 8 + 8 } else { width + 1 })
    }

    pub fn line_number(self, at: usize) -> usize {
        self.tree
            .errors()
            .first()
            .and_then(|it| it.location())
            .map_or(0, |it| it.with_span(at..at).line())
    }

    /// What to [hide](super::finding::Finding::hide_under) so as to pass over the entry of `token`
    /// and the rest of its line. A mark that opens or closes more than that stays.
    pub fn rest_of_entry(self, token: Node<'_>) -> (Range<usize>, &'static str) {
        let entry = token.parent().filter(|it| matches!(it.part(), Part::Member | Part::Macro));
        let (start, from) = (entry.unwrap_or(token).span().start, token.span().start);
        let (mut end, mut depth) = (self.line_end(from), 0_usize);
        for at in from..end {
            match (self.bytes[at], depth) {
                (b'{' | b'[', _) => depth += 1,
                (b'}' | b']', 0) => return (start..at, ""),
                (b'}' | b']', _) => depth -= 1,
                _ => {}
            }
        }
        end = self.trimmed(start..end).end;
        match self.bytes[start..end] {
            [_, _, .., b'{' | b'['] if !token.is_in_array() => (start..end - 1, "k"),
            _ => (start..end, ""),
        }
    }
}

/// What rules ask of a token.
impl<'t> Node<'t> {
    /// Its text, as far as that is UTF-8.
    pub(super) fn as_str(self) -> &'t str {
        self.text().utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }

    pub(super) fn member(self) -> Option<Self> {
        self.parent().filter(|parent| parent.part() == Part::Member)
    }

    /// The `=` or `:` of its member.
    pub(super) fn sign(self) -> Option<Self> {
        self.member()?.child(Part::Sign)
    }

    /// The key of its member, without quotes.
    pub(super) fn key_name(self) -> &'t str {
        self.member()
            .and_then(|it| it.child(Part::Key))
            .map_or("", |key| key.as_str().trim_matches('"'))
    }

    pub(super) fn is_in_array(self) -> bool {
        self.parent().is_some_and(|parent| parent.part() == Part::Array)
    }

    pub(super) fn previous(self) -> Option<Self> {
        self.tokens_before().next()
    }

    pub(super) fn next(self) -> Option<Self> {
        self.tokens_after().next()
    }

    pub(super) fn next_on_line(self) -> Option<Self> {
        self.next().filter(|next| !has_line_end(next.gap_before()))
    }

    /// Whether its key has one of `words` as a word, or at the end of one.
    pub(super) fn key_has(self, words: &[&str]) -> bool {
        let key = self.key_name().to_ascii_lowercase();
        let mut parts = key.split(|it: char| !it.is_ascii_alphabetic());
        parts.any(|part| {
            words.iter().any(|word| part == *word || word.len() > 3 && part.ends_with(word))
        })
    }
}

/// The word that starts `text`, if it could be a key, and what follows it.
pub fn split_word(text: &str) -> Option<(&str, &str)> {
    let len =
        text.find(|it: char| !it.is_alphanumeric() && !"_-.".contains(it)).unwrap_or(text.len());
    text.starts_with(|it: char| it.is_alphabetic() || it == '_').then(|| text.split_at(len))
}

/// Whether `text` starts as `key = value`, `key: value` or `key {` do.
pub fn is_like_entry(text: &str) -> bool {
    split_word(text).is_some_and(|(_, rest)| {
        let sign = rest.trim_start();
        rest.starts_with(": ") || sign.starts_with("= ") || sign.starts_with("=\"") || sign == "{"
    })
}

/// Whether `text` without quotes is a number, a time, a boolean or null.
pub fn is_literal(text: &str) -> bool {
    parse::is_literal(text.as_bytes())
}

/// `text` as a message quotes it.
pub fn shown(text: &str) -> String {
    const MOST: usize = 40;
    let start: String = text.chars().take(MOST).collect();
    if start.len() < text.len() { format!("`{start}...`") } else { format!("`{start}`") }
}
