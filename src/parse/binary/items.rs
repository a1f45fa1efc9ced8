//! What MessagePack and CBOR share: a run of items, in which a container's header says how many
//! of the following ones it holds.
//!
//! The usual entries are added in one pass. At anything else that pass gives up, having changed
//! nothing, and the whole rule reads the entry again. A property test holds the two together.

use crate::parse::document::{Entry, Size};
use crate::parse::error::{CborFault, Dialect, Error, ErrorKind, Malformed, Result};
use crate::parse::grammar::Opening;
use crate::parse::parser::Parser;
use crate::parse::settings::Options;
use crate::parse::text::Carried;
use crate::sys::{Buffer, TryPush};
use crate::tree::{Content, Flags, Kind};

/// The count of a container that runs until a mark. Any count above half of it still means
/// this, since no input has that many entries.
pub const UNTIL_MARK: u64 = u64::MAX;

/// One value, or the header of a container.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub content: Content<'a>,
    pub flags: Flags,
    /// How many entries follow a container, or how many bytes a string has.
    pub count: u64,
    pub end: usize,
}

impl<'a> Item<'a> {
    #[inline(always)]
    pub fn scalar(content: Content<'a>, end: usize) -> Self {
        Self { content, flags: Flags::empty(), count: 0, end }
    }

    #[inline(always)]
    pub fn string(text: &'a [u8], is_binary: bool, end: usize) -> Self {
        let flags = if is_binary { Flags::BINARY } else { Flags::empty() };
        Self { content: Content::string(text), flags, count: text.len() as u64, end }
    }

    #[inline(always)]
    pub fn container(kind: Kind, count: u64, end: usize) -> Self {
        Self { count, ..Self::scalar(Content::empty(kind), end) }
    }

    #[inline(always)]
    fn size(&self, is_copied: bool) -> Size {
        match self.content.kind() {
            Kind::String => Size::of_string(self.count as usize, is_copied),
            _ => Size::default(),
        }
    }
}

/// How a format spells its items. A `scratch` is written to only if the input lacks the text.
pub trait Spelling {
    const DIALECT: Dialect;

    /// The key at `at` and its end, if it is of the usual sort.
    fn usual_key(input: &[u8], at: usize) -> Option<(&[u8], usize)>;
    /// The value at `at`, if it is of the usual sort.
    fn usual_value(input: &[u8], at: usize) -> Option<Item<'_>>;

    /// The container that the input starts with.
    fn top(input: &[u8]) -> Result<Item<'_>>;
    fn key<'a>(input: &'a [u8], at: usize, scratch: &'a mut Buffer) -> Result<(&'a [u8], usize)>;
    fn value<'a>(
        input: &'a [u8],
        at: usize,
        has_key: bool,
        scratch: &'a mut Buffer,
    ) -> Result<Item<'a>>;
    /// The offset after the mark that ends a container, if one is at `at`.
    fn end_mark(input: &[u8], at: usize) -> Option<usize>;
}

/// What an open container still takes.
#[derive(Clone, Copy)]
struct Open {
    left: u64,
    is_map: bool,
}

impl Open {
    #[inline(always)]
    fn after(header: &Item<'_>) -> Option<Self> {
        let kind = header.content.kind();
        kind.is_container().then_some(Self { left: header.count, is_map: kind == Kind::Object })
    }
}

/// The container that an entry opened, if it did, and the offset after what was read.
type Added = (Option<Open>, usize);

/// As in libucl, input that is refused leaves the parser as it was.
pub fn read<S: Spelling>(parser: &mut Parser, input: &[u8]) -> Result<usize> {
    parser.begin_binary(S::DIALECT)?;
    let result = read_items::<S>(parser, input);
    if result.is_err() {
        parser.carried = Carried::default();
        parser.document.clear()?;
    }
    result
}

#[inline(never)]
fn read_items<S: Spelling>(parser: &mut Parser, input: &[u8]) -> Result<usize> {
    let top = S::top(input)?;
    parser.check_binary_depth(S::DIALECT, 0)?;
    let frame = parser.frame(Opening::Brace, 0);
    parser.document.start(&parser.entry(top.content, 0..top.end), Some(frame))?;

    let (mut outer, mut at) = (Vec::new(), top.end);
    let mut open = Open { left: top.count, is_map: top.content.kind() == Kind::Object };
    let flags = Flags::empty().with_priority(parser.chunk.options.priority);
    let copies = !parser.options.contains(Options::ZERO_COPY);
    loop {
        if open.left == 0 {
            parser.document.close(at)?;
            let Some(resumed) = outer.pop() else { break };
            open = resumed;
            continue;
        }
        open.left -= 1;
        let opened;
        (opened, at) = match add_usual::<S>(parser, input, at, open.is_map, flags, copies) {
            Some(added) => added,
            None => match S::end_mark(input, at).filter(|_| open.left > UNTIL_MARK / 2) {
                Some(end) => {
                    open.left = 0;
                    (None, end)
                }
                None => add::<S>(parser, input, at, open.is_map).map_err(|error| error.at(at))?,
            },
        };
        if let Some(inner) = opened {
            outer.try_push(std::mem::replace(&mut open, inner))?;
        }
    }
    if at < input.len() {
        return Err(trailing(S::DIALECT, at));
    }
    Ok(at)
}

#[inline(always)]
fn add_usual<S: Spelling>(
    parser: &mut Parser,
    input: &[u8],
    mut at: usize,
    has_key: bool,
    flags: Flags,
    copies: bool,
) -> Option<Added> {
    let (mut key, mut size) = (None, Size::default());
    if has_key {
        let (text, end) = S::usual_key(input, at)?;
        (key, size, at) = (Some(text), key_size::<S>(text, copies), end);
    }
    let item = S::usual_value(input, at)?;
    let opened = Open::after(&item);
    if opened.is_some() {
        let frame = parser.frame(Opening::Brace, at);
        parser.document.open_quickly(key, item.content.kind(), flags, size, frame)?;
    } else {
        let size = size + item.size(copies);
        parser.document.add_quickly(key, item.content, flags | item.flags, size)?;
    }
    Some((opened, item.end))
}

/// The whole rule for the entry at `start`.
#[inline(never)]
fn add<S: Spelling>(
    parser: &mut Parser,
    input: &[u8],
    start: usize,
    has_key: bool,
) -> Result<Added> {
    let (mut key_scratch, mut scratch) = (Buffer::default(), Buffer::default());
    let borrows = parser.options.contains(Options::ZERO_COPY);
    let is_copied = |text: &[u8]| !borrows || !input.as_ptr_range().contains(&text.as_ptr());
    let (mut key, mut size, mut at) = (None, Size::default(), start);
    if has_key {
        let (text, end) = S::key(input, at, &mut key_scratch)?;
        (key, size, at) = (Some(text), key_size::<S>(text, is_copied(text)), end);
    }
    let item = S::value(input, at, has_key, &mut scratch)?;
    size = size + item.size(!borrows || item.count > 0 && is_copied(item.content.text()));
    parser.check_binary_size(S::DIALECT, size, start)?;

    let entry = parser.entry(item.content, at..item.end);
    let entry = Entry { key, key_span: start..at, flags: entry.flags | item.flags, size, ..entry };
    let opened = Open::after(&item);
    if let Some(Open { is_map, .. }) = opened {
        parser.check_binary_depth(S::DIALECT, at)?;
        let frame = parser.frame(Opening::Brace, at);
        parser.document.open(entry, frame).map_err(|error| match error.kind() {
            ErrorKind::MergeMismatch => Malformed::Mismatch { dialect: S::DIALECT, is_map }.at(at),
            _ => error,
        })?;
    } else {
        parser.document.add(entry)?;
    }
    Ok((opened, item.end))
}

/// libucl does not count the bytes of MessagePack's keys.
#[inline(always)]
fn key_size<S: Spelling>(key: &[u8], is_copied: bool) -> Size {
    Size::of_key(key.len(), is_copied && S::DIALECT != Dialect::MessagePack)
}

#[cold]
fn trailing(dialect: Dialect, at: usize) -> Error {
    match dialect {
        Dialect::Cbor => CborFault::Trailing.at(at),
        _ => Malformed::Trailing.at(at),
    }
}

/// The big-endian number of one to eight bytes after the first byte of the item at `at`.
#[inline(always)]
pub fn number(input: &[u8], at: usize, width: usize) -> Option<u64> {
    let rest = input.get(at + 1..)?;
    match rest.first_chunk() {
        Some(word) => Some(u64::from_be_bytes(*word) >> (64 - 8 * width)),
        None => Some(rest.get(..width)?.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte))),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::emit::{Style, to_buffer};
    use crate::parse::parser::Parser;
    use crate::parse::parser::testing::{Settings, settings};
    use crate::parse::settings::{ChunkOptions, Format, Options};

    /// A document in `style`, with perhaps one byte changed.
    fn input(style: Style) -> impl Strategy<Value = Vec<u8>> {
        let value = r#"(-?[0-9]{1,11}|1\.5|0\.1|null|true|"[a-z]{0,4}"|\[\]|\{\})"#;
        let value = value.prop_recursive(3, 16, 4, |value| {
            let member = ("[a-c]{1,3}", value.clone()).prop_map(|(k, v)| format!("{k} = {v};"));
            prop_oneof![
                prop::collection::vec(member, 1..4).prop_map(|all| format!("{{{}}}", all.concat())),
                prop::collection::vec(value, 1..4).prop_map(|all| format!("[{}]", all.join(","))),
            ]
        });
        (value, any::<Option<(prop::sample::Index, u8)>>()).prop_map(move |(value, change)| {
            let mut parser = Parser::new(Options::empty()).unwrap();
            parser.add_chunk(format!("[{value}]").as_bytes(), ChunkOptions::default()).unwrap();
            let written = to_buffer(parser.root().unwrap(), style).unwrap();
            let mut bytes = written.bytes().unwrap().to_vec();
            if let Some((place, byte)) = change {
                *place.get_mut(&mut bytes) = byte;
            }
            bytes
        })
    }

    fn agree(settings: &Settings, input: &[u8], format: Format) -> Result<(), TestCaseError> {
        let [quick, whole] = [true, false].map(|quick| settings.outcome(input, format, quick));
        prop_assert_eq!(quick, whole);
        Ok(())
    }

    proptest! {
        #![proptest_config(crate::seeded(2048))]

        #[test]
        fn the_usual_path_agrees_with_the_whole_rule_for_msgpack(
            input in input(Style::MessagePack), settings in settings()
        ) {
            agree(&settings, &input, Format::MessagePack)?;
        }

        #[test]
        fn the_usual_path_agrees_with_the_whole_rule_for_cbor(
            input in input(Style::Cbor), settings in settings()
        ) {
            agree(&settings, &input, Format::Cbor)?;
        }
    }
}
