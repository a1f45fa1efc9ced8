//! Telling `key value` from `section name { ... }`, which takes a look ahead.

use std::ops::Range;

use super::bytes::{is_blank, skip_blanks, starts_comment};
use super::{Reader, Receiver};

/// The last answer, which holds for every key up to the byte that decided it. Without it, a
/// long line of keys would be read again for each of them.
#[derive(Default)]
pub(super) struct Lookahead {
    decided_at: usize,
    found_brace: bool,
    inside: bool,
}

impl Lookahead {
    /// Whether the last key without `=` or `:` named a section. As in libucl, keys that have
    /// one then go on nesting: `a b = c {}` is three levels.
    #[inline(always)]
    pub fn is_inside(&self) -> bool {
        self.inside
    }
}

impl<'i, R: Receiver<'i>> Reader<'i, R> {
    /// Whether the last look ahead still matters to a key at `at`.
    #[inline(always)]
    pub fn has_looked_past(&self, at: usize) -> bool {
        self.sections.inside || at < self.sections.decided_at
    }

    /// Drops what it found, for a reader that goes on after an error.
    pub fn forget_sections(&mut self) {
        self.sections.inside = false;
        self.sections.found_brace = false;
    }

    /// Whether more keys and then `{` or `[` follow from `at`, before the entry ends.
    pub(super) fn brace_follows(&mut self, at: usize) -> bool {
        let at_brace = matches!(self.byte(at), Some(b'{' | b'['));
        if !at_brace && at >= self.sections.decided_at {
            (self.sections.found_brace, self.sections.decided_at) = self.look_ahead(at);
        }
        self.sections.inside = !at_brace && self.sections.found_brace;
        self.sections.inside
    }

    fn look_ahead(&mut self, start: usize) -> (bool, usize) {
        let input = self.input;
        let (mut at, mut word_start, mut hidden_brace) = (start, true, false);
        let mut value_ended = false;
        let has_brace = |text: &[u8]| memchr::memchr2(b'{', b'[', text).is_some();
        while let Some(&byte) = input.get(at) {
            let end = match byte {
                b'{' | b'[' => return (true, at),
                b',' | b';' | b'\n' | b'\r' => break,
                b'"' | b'\'' if word_start => match closing_quote(input, at) {
                    Some(end) if ends_entry_for_libucl(input, at..end, value_ended) => break,
                    end => end,
                },
                _ if starts_comment(input, at) => {
                    let Some(end) = self.comment_end(at) else { break };
                    // A comment parts entries, so what ends one still does so inside it.
                    if let Some(stop) = input[at..end].iter().position(|b| b",;\n\r".contains(b)) {
                        hidden_brace |= has_brace(&input[at..at + stop]);
                        break;
                    }
                    Some(end)
                }
                _ => None,
            };
            hidden_brace |= end.is_some_and(|end| has_brace(&input[at..end]));
            value_ended |= ends_value(input, at);
            word_start = end.is_some() || is_blank(byte);
            at = end.unwrap_or(at + 1);
        }
        // libucl sees braces in quotes and comments too. Where a real one opens the next line,
        // that made a section which loads, and still does.
        let next = if hidden_brace { self.peek_past_trivia(at) } else { at };
        (hidden_brace && matches!(self.byte(next), Some(b'{' | b'[')), at)
    }
}

/// Whether what stands at `at` would end a value, though it does not end the look ahead.
fn ends_value(input: &[u8], at: usize) -> bool {
    matches!(input.get(at), Some(b'}' | 0)) || starts_comment(input, at)
}

/// libucl stops at a separator even in quotes, which lets `s { a "x,y" } t {}` and
/// `s { a x } "t,u" {}` load.
fn ends_entry_for_libucl(input: &[u8], quoted: Range<usize>, value_ended: bool) -> bool {
    (value_ended || ends_value(input, skip_blanks(input, quoted.end)))
        && memchr::memchr3(b',', b';', b'\r', &input[quoted]).is_some()
}

/// The offset after the quote that closes the one at `start`, if that is on the same line.
fn closing_quote(input: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    loop {
        at += memchr::memchr3(input[start], b'\\', b'\n', input.get(at..)?)?;
        match input[at] {
            b'\n' => return None,
            b'\\' => at += 2,
            _ => return Some(at + 1),
        }
    }
}
