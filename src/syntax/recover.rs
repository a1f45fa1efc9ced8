//! Reading a text to its end, whatever errors it has.
//!
//! An error costs the rest of its line. Brackets on that line still count, so that one fault does
//! not show again as a brace too many.

use super::build::Builder;
use super::node::{Part, Record};
use crate::parse::grammar::bytes::{is_terminator, skip_blanks, starts_comment};
use crate::parse::grammar::{Expect, Opening, Reader, Receiver, Step};
use crate::parse::{Error, ErrorKind, Position, Result, Syntax};
use crate::tree::Kind;

type TreeReader<'i> = Reader<'i, Builder<'i>>;

/// The nodes of `text`, and its faults. It fails only for lack of room.
pub fn read<'i>(text: &'i [u8], builder: Builder<'i>) -> Result<(Vec<Record>, Vec<Error>)> {
    let mut reader = Reader::new(text, builder);
    let (mut expect, mut at, mut faults) = (Expect::Top, 0, Vec::new());
    let mut is_cut_short = false;
    while at < text.len() && expect != Expect::Nothing {
        (expect, at) = match reader.step(expect, at) {
            Ok(next) => next,
            Err(fault) if matches!(fault.kind(), ErrorKind::Alloc(_)) => return Err(fault),
            Err(fault) => {
                let next = go_on(&mut reader, &fault)?;
                is_cut_short = next.1 == text.len();
                faults.push(fault);
                next
            }
        };
    }
    if expect == Expect::Nothing {
        // The parser stops at the top's last mark, so it is no error if more than comments follow.
        reader.step(Expect::Separator, reader.receiver.covered()).ok();
    }
    faults.extend(unclosed(&reader).filter(|_| !is_cut_short));
    reader.receiver.cover(text.len(), Part::Ignored)?;
    Ok((reader.receiver.finish(), faults))
}

fn go_on(reader: &mut TreeReader<'_>, fault: &Error) -> Step {
    reader.forget_sections();
    let at = fault.offset().unwrap_or(0).max(reader.receiver.covered());
    match fault.kind() {
        ErrorKind::Syntax(Syntax::MismatchedClose) | ErrorKind::UnopenedBrace(_) => {
            after_wrong_mark(reader, at)
        }
        // To look for the end of each later one would take quadratic time.
        ErrorKind::Syntax(Syntax::UnfinishedHeredoc) => skip_to(reader, reader.input.len()),
        _ => skip_line(reader, at),
    }
}

fn after_wrong_mark(reader: &mut TreeReader<'_>, at: usize) -> Step {
    let closes = if reader.input[at] == b']' { Kind::Array } else { Kind::Object };
    let builder = &mut reader.receiver;
    let mut around = builder.frames().iter().rev();
    let opening = around.next().map_or(Opening::Implicit, |frame| frame.opening);
    if opening == Opening::Implicit {
        return skip_to(reader, at + 1);
    }
    // Either a mark is missing before this one, or this one is of the wrong kind.
    let outer = around.find(|frame| frame.opening != Opening::Section);
    let is_outer_mark = outer.is_some_and(|it| it.opening == Opening::Brace && it.kind == closes);
    let next = at + usize::from(!is_outer_mark);
    builder.cover(next, Part::Skipped)?;
    builder.end_container();
    while let Some((_, Opening::Section)) = builder.innermost() {
        builder.end_container();
    }
    skip_to(reader, next)
}

fn skip_line(reader: &mut TreeReader<'_>, from: usize) -> Step {
    let (text, mut depth) = (reader.input, 0_usize);
    let ends = |&at: &usize| {
        match text[at] {
            b'\n' | b'\r' => return true,
            b';' | b',' | 0 => return at == from,
            b'}' | b']' if depth == 0 => return true,
            b'}' | b']' => depth -= 1,
            b'{' | b'[' => depth += 1,
            _ => {}
        }
        false
    };
    let end = (from..text.len()).find(ends).unwrap_or(text.len());
    let start = reader.receiver.covered();
    let skipped = text[start..end].trim_ascii_end();
    let kind = match skipped.last() {
        Some(b'{') => Kind::Object,
        Some(b'[') => Kind::Array,
        _ => return skip_to(reader, end),
    };
    let mark = start + skipped.len() - 1;
    reader.receiver.open(kind, Opening::Brace, mark)?;
    Ok((Expect::entry_of(Some(kind)), mark + 1))
}

/// Gives up the present entry, and goes on at `end`.
fn skip_to(reader: &mut TreeReader<'_>, end: usize) -> Step {
    reader.receiver.cover(end, Part::Skipped)?;
    reader.receiver.end_entry();
    let (text, at) = (reader.input, skip_blanks(reader.input, end));
    let is_parted = text.get(at).is_none_or(|&it| is_terminator(it)) || starts_comment(text, at);
    Ok(match reader.receiver.innermost() {
        None => (Expect::Nothing, at),
        Some(_) if is_parted => (Expect::Separator, at),
        Some(_) => (reader.expect_entry(), at),
    })
}

/// The fault of a text that ends with a brace open.
fn unclosed(reader: &TreeReader<'_>) -> Option<Error> {
    let frame = reader.receiver.frames().iter().rfind(|frame| frame.opening == Opening::Brace)?;
    let lines = vec![Position::START.seek(reader.input, frame.offset).line];
    Some(Error::from(ErrorKind::UnclosedBraces { lines, innermost: frame.offset }).at(frame.offset))
}
