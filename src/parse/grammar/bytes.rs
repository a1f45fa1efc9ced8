//! The classes of bytes that the grammar speaks of.

use crate::scan::{self, Class, NotBareKey, class};

class!(NotBlank = |b| !(b.is(b' ') | b.is(b'\t')));
class!(NotSpace = |b| !(b.is(b' ') | b.within(b'\t', b'\r')));

/// A space or a tab.
#[inline(always)]
pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// What isspace(3) accepts in the C locale.
#[inline(always)]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// What ends a value without quotes.
#[inline(always)]
pub fn is_terminator(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r' | 0 | b',' | b';' | b'#' | b']' | b'}')
}

#[inline(always)]
pub fn starts_bare_key(byte: u8) -> bool {
    !NotBareKey::test(byte) && !matches!(byte, b'-' | b'.')
}

#[inline(always)]
pub fn starts_comment(input: &[u8], at: usize) -> bool {
    matches!(input.get(at..), Some([b'#', ..] | [b'/', b'*', ..]))
}

#[inline(always)]
pub fn skip_blanks(input: &[u8], at: usize) -> usize {
    scan::find::<NotBlank>(input, at)
}

#[inline(always)]
pub fn skip_spaces(input: &[u8], at: usize) -> usize {
    scan::find::<NotSpace>(input, at)
}

pub fn trim_end_blanks(mut text: &[u8]) -> &[u8] {
    while let [rest @ .., b' ' | b'\t'] = text {
        text = rest;
    }
    text
}
