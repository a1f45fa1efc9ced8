//! Canonical S-expressions: lists of binary strings, such as `(3:abc(1:d))`.

use crate::parse::document::{Entry, Size};
use crate::parse::error::{Dialect, Malformed, Result};
use crate::parse::grammar::Opening;
use crate::parse::parser::Parser;
use crate::parse::settings::Options;
use crate::tree::{Content, Flags, Kind, Owned};

pub fn read(parser: &mut Parser, input: &[u8]) -> Result<usize> {
    if let [first, ..] = *input
        && first != b'('
    {
        return Err(Malformed::BadStart(first).at(0));
    }
    parser.begin_binary(Dialect::SExpression)?;
    read_lists(parser, input).inspect_err(|_| parser.poisoned = true)
}

fn read_lists(parser: &mut Parser, input: &[u8]) -> Result<usize> {
    let (mut at, mut last_len) = (0, 0);
    while let Some(&byte) = input.get(at) {
        match byte {
            b'(' => open_list(parser, at).map_err(|error| error.at(at))?,
            b')' if parser.document.tree.depth() == 0 => {
                return Err(
                    Malformed::BadLength { len: last_len, remaining: input.len() - at }.at(at)
                );
            }
            b')' => parser.document.close(at + 1)?,
            _ => {
                let (text, end) = atom(input, at)?;
                if parser.document.tree.depth() == 0 {
                    return Err(Malformed::AtomOutsideList.at(at));
                }
                let size =
                    Size::of_string(text.len(), !parser.options.contains(Options::ZERO_COPY));
                parser.check_binary_size(Dialect::SExpression, size, at)?;
                let atom = Entry { size, ..entry(Content::string(text), Flags::BINARY, at, end) };
                parser.document.add(atom).map_err(|error| error.at(at))?;
                (at, last_len) = (end, text.len());
                if at == input.len() {
                    return Err(Malformed::UnclosedList.at(at));
                }
                continue;
            }
        }
        at += 1;
    }
    // libucl forgives a missing last `)` after another one.
    match parser.document.tree.depth() {
        0 => Ok(at),
        1 if input.ends_with(b")") => parser.document.close(at).map(|()| at),
        _ => Err(Malformed::UnclosedList.at(at)),
    }
}

/// As in libucl, the values have no priority.
fn entry(content: Content<'_>, flags: Flags, start: usize, end: usize) -> Entry<'_> {
    Entry { key: None, content, flags, size: Size::default(), key_span: 0..0, span: start..end }
}

fn open_list(parser: &mut Parser, at: usize) -> Result<()> {
    parser.check_binary_depth(Dialect::SExpression, at)?;
    let (frame, document) = (parser.frame(Opening::Brace, at), &mut parser.document);
    let list = entry(Content::empty(Kind::Array), Flags::empty(), at, at + 1);
    match (at, document.tree.depth()) {
        (0, _) => document.start(&list, Some(frame)),
        // A second list is checked, and then ignored.
        (_, 0) => {
            document.limits.admit(list.size)?;
            Ok(document.tree.enter_detached(Owned::new(list.content)?, frame)?)
        }
        _ => document.open(list, frame),
    }
}

/// The bytes of the atom whose length starts at `start`, and the offset after them.
fn atom(input: &[u8], start: usize) -> Result<(&[u8], usize)> {
    let (mut at, mut len) = (start, 0_u32);
    loop {
        match input.get(at) {
            Some(b':') if len == 0 => return Err(Malformed::EmptyAtom.at(at)),
            Some(b':') => break,
            Some(digit @ b'0'..=b'9') => {
                let longer =
                    len.checked_mul(10).and_then(|len| len.checked_add((digit - b'0').into()));
                len = longer.ok_or_else(|| Malformed::HugeAtom.at(start))?;
            }
            Some(&other) => return Err(Malformed::BadLengthByte(other).at(at)),
            None => return Err(Malformed::EndsInLength { complete: false }.at(at)),
        }
        at += 1;
    }
    let (rest, len) = (&input[at + 1..], len as usize);
    match rest.get(..len) {
        Some(text) => Ok((text, at + 1 + len)),
        None if rest.is_empty() => Err(Malformed::EndsInLength { complete: true }.at(at)),
        None => Err(Malformed::BadLength { len, remaining: rest.len() }.at(start)),
    }
}
