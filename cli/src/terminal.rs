//! Keeping a file's bytes from driving a terminal.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;

use crate::args::Colour;

/// `text` on one line, with escapes for control characters and for bytes that are not UTF-8.
pub fn line(text: impl AsRef<[u8]>) -> String {
    escape(text.as_ref(), &['\t'])
}

/// As [`line()`], but its line feeds stay.
pub fn lines(text: &[u8]) -> String {
    escape(text, &['\t', '\n'])
}

/// The escapes of characters are those of JSON, which so stays valid.
fn escape(text: &[u8], kept: &[char]) -> String {
    let mut shown = String::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            if reorders || (character.is_control() && !kept.contains(&character)) {
                shown += &format!("\\u{:04x}", u32::from(character));
            } else {
                shown.push(character);
            }
        }
        shown.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")));
    }
    shown
}

static CHOICE: OnceLock<Colour> = OnceLock::new();

pub fn choose(colour: Colour) {
    CHOICE.get_or_init(|| colour);
}

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    match CHOICE.get() {
        Some(Colour::Always) => true,
        Some(Colour::Never) => false,
        _ => {
            stream.is_terminal()
                && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                && env::var_os("TERM").is_none_or(|name| name != "dumb")
        }
    }
}

/// Writes a message. If standard error is closed there is nobody left to tell.
pub fn tell(message: &str) {
    let _ = writeln!(io::stderr().lock(), "{message}");
}
