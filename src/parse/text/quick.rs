//! The entries that most of any file is made of, in one straight pass.
//!
//! Nothing here has a rule of its own. At anything unusual in an entry it gives up,
//! having changed nothing, and the grammar reads the entry from its
//! start. A property test holds the two to the same results.
//!
//! Without optimisation, inlining all this would make each level of includes cost 60 kB of stack.

use super::key::lowered;
use super::scalar::word;
use super::{Filler, number, plain_number};
use crate::parse::document::Size;
use crate::parse::grammar::bytes::{
    is_blank, is_terminator, skip_blanks, skip_spaces, starts_bare_key,
};
use crate::parse::grammar::{Expect, Opening, Reader, Step, string};
use crate::parse::settings::Options;
use crate::scan::{self, NotBareKey, class};
use crate::sys::Buffer;
use crate::tree::{Content, Flags, Kind};

class!(Capital = |b| b.within(b'A', b'Z'));

/// Room for a key and a string that differ from their source.
#[derive(Default)]
pub(super) struct Scratch {
    key: Buffer,
    string: Buffer,
}

impl<'i> Reader<'i, Filler<'_, 'i>> {
    /// Reads entries and separators for as long as it can, and says what is next and where.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn quickly(
        &mut self,
        mut expect: Expect,
        mut at: usize,
        scratch: &mut Scratch,
    ) -> Step {
        let input = self.input;
        let flags = Flags::empty().with_priority(self.receiver.parser.chunk.options.priority);
        let lowers = self.receiver.parser.options.contains(Options::LOWERCASE_KEYS);
        let takes_keys = !self.has_looked_past(at);
        loop {
            let entry = match expect {
                Expect::Member if takes_keys => {
                    self.receiver.quick_member(input, at, flags, lowers, scratch)
                }
                Expect::Element => {
                    self.receiver.quick_value(input, None, flags, at, true, &mut scratch.string)
                }
                Expect::Separator => Some((expect, at)),
                _ => None,
            };
            let Some(next) = entry else { return Ok((expect, at)) };
            (expect, at) = next;
            if expect == Expect::Separator {
                if at >= input.len() {
                    return Ok(next);
                }
                (expect, at) = self.separator(at).map_err(|error| error.at(next.1))?;
            }
        }
    }
}

impl<'i> Filler<'_, 'i> {
    #[inline(always)]
    fn quick_member(
        &mut self,
        input: &[u8],
        at: usize,
        flags: Flags,
        lowers: bool,
        scratch: &mut Scratch,
    ) -> Option<(Expect, usize)> {
        let (mut key, key_flags, key_end) = key(input, at)?;
        if lowers && scan::contains::<Capital>(key) {
            key = lowered(key, &mut scratch.key).ok()?;
        }
        let (value_at, assigned) = assignment(input, key_end)?;
        self.quick_value(
            input,
            Some(key),
            flags | key_flags,
            value_at,
            assigned,
            &mut scratch.string,
        )
    }

    #[inline(always)]
    fn quick_value(
        &mut self,
        input: &[u8],
        key: Option<&[u8]>,
        flags: Flags,
        at: usize,
        assigned: bool,
        scratch: &mut Buffer,
    ) -> Option<(Expect, usize)> {
        let first = *input.get(at)?;
        let mut size = key.map_or(Size::default(), |key| self.copies.key_size(key.len(), false));
        let (content, end) = match first {
            b'"' => {
                let (text, end, own_size) = match string::plain_double_quoted(input, at) {
                    Some((text, end)) => (text, end, self.copies.string_size(text.len(), false)),
                    None => self.other_string(at, scratch)?,
                };
                let content = Content::string(text);
                // A brace on the next line could make this the name of a section.
                if !assigned && input.get(end) != Some(&b';') {
                    return None;
                }
                return self.quick_scalar(input, key, content, flags, size + own_size, end);
            }
            b'0'..=b'9' | b'-' => match plain_number::read(input, at) {
                Some(plain) => plain,
                None => self.other_number(at)?,
            },
            b'{' | b'[' => {
                let (kind, inside, closing) = match first {
                    b'{' => (Kind::Object, Expect::Member, b'}'),
                    _ => (Kind::Array, Expect::Element, b']'),
                };
                let frame = self.parser.frame(Opening::Brace, at);
                self.parser.document.open_quickly(key, kind, flags, size, frame)?;
                let spaced = input.get(at + 1).is_some_and(|&next| next <= b' ');
                let next = if spaced { skip_spaces(input, at + 1) } else { at + 1 };
                let is_empty = input.get(next) == Some(&closing);
                return Some((if is_empty { Expect::Separator } else { inside }, next));
            }
            _ => {
                let (text, end) = bare_word(input, at)?;
                let content = word(text).unwrap_or_else(|| {
                    size = size + self.copies.string_size(text.len(), false);
                    Content::string(text)
                });
                (content, end)
            }
        };
        // Without `=` or `:`, the key could name a section, unless the entry plainly ends here.
        if !assigned && !matches!(input.get(end), Some(b';' | b'\n')) {
            return None;
        }
        self.quick_scalar(input, key, content, flags, size, end)
    }

    #[inline(always)]
    fn quick_scalar(
        &mut self,
        input: &[u8],
        key: Option<&[u8]>,
        content: Content<'_>,
        flags: Flags,
        size: Size,
        end: usize,
    ) -> Option<(Expect, usize)> {
        self.parser.document.add_quickly(key, content, flags, size)?;
        let another = if key.is_some() { Expect::Member } else { Expect::Element };
        Some(after_value(input, end, another).unwrap_or((Expect::Separator, end)))
    }

    /// A string with escapes, or with a `$` that starts no variable: its text, end and size.
    #[inline(never)]
    fn other_string<'s>(
        &self,
        at: usize,
        scratch: &'s mut Buffer,
    ) -> Option<(&'s [u8], usize, Size)>
    where
        'i: 's,
    {
        let (text, quoted) = string::usual_double_quoted(self.input, at, scratch)?;
        if quoted.has_dollar && self.parser.may_expand(text) {
            return None;
        }
        let has_variables = quoted.has_dollar && !self.parser.variables.is_empty();
        let size = self.copies.string_size(quoted.end - at - 2, quoted.has_escape || has_variables);
        Some((text, quoted.end, size))
    }

    /// A number with a suffix, an exponent or another base, and the offset after it.
    #[inline(never)]
    fn other_number(&self, at: usize) -> Option<(Content<'static>, usize)> {
        let times = !self.parser.options.contains(Options::NO_TIME);
        number::value(self.input, at, times).ok()?.map(|number| (number.content, number.next))
    }
}

/// Passes a usual separator at `at`, up to `another` entry or the container's end.
#[inline(always)]
fn after_value(input: &[u8], at: usize, another: Expect) -> Option<(Expect, usize)> {
    let next = match input.get(at..)?.first_chunk()? {
        [b',' | b';', b'\n' | b' '] => skip_blanks(input, at + 2),
        [b',' | b';', _] => at + 1,
        [b'\n', _] => skip_blanks(input, at + 1),
        _ => return None,
    };
    match input.get(next)? {
        b'"' => Some((another, next)),
        b'}' | b']' => Some((Expect::Separator, next)),
        byte => (*byte > b';' || matches!(byte, b'-' | b'0'..=b'9')).then_some((another, next)),
    }
}

/// A key that stands for itself, its flags and its end.
#[inline(always)]
fn key(input: &[u8], at: usize) -> Option<(&[u8], Flags, usize)> {
    let first = *input.get(at)?;
    let start = at + usize::from(first == b'"');
    let end = scan::find::<NotBareKey>(input, start);
    match (first, *input.get(end)?) {
        (b'"', b'"') => Some((input.get(start..end)?, Flags::empty(), end + 1)),
        (b'"', _) => {
            let (text, end) = string::plain_double_quoted(input, at)?;
            Some((text, Flags::for_key(text), end))
        }
        (_, b' ' | b'\t' | b'=' | b':') if starts_bare_key(first) => {
            Some((input.get(start..end)?, Flags::empty(), end))
        }
        _ => None,
    }
}

/// Where the value starts after a key that ends at `at`, and whether `=` or `:` is between.
#[inline(always)]
fn assignment(input: &[u8], at: usize) -> Option<(usize, bool)> {
    let past_blanks = |at: usize| match input.get(at..)?.first_chunk()? {
        [first, _] if !is_blank(*first) => Some(at),
        [_, second] if !is_blank(*second) => Some(at + 1),
        _ => Some(skip_blanks(input, at)),
    };
    match input.get(at..)?.first_chunk()? {
        [b':', b' ', b'!'..=b'~', _] => return Some((at + 2, true)),
        [b' ', b'=', b' ', b'!'..=b'~'] => return Some((at + 3, true)),
        _ => {}
    }
    let at = past_blanks(at)?;
    match input.get(at)? {
        b'=' | b':' => Some((past_blanks(at + 1)?, true)),
        _ => Some((at, false)),
    }
}

/// A value of letters and the like with a terminator straight after it, and its end.
#[inline(always)]
fn bare_word(input: &[u8], start: usize) -> Option<(&[u8], usize)> {
    let end = scan::find::<NotBareKey>(input, start);
    let text = input.get(start..end)?;
    if !text.first()?.is_ascii_alphabetic() || !is_terminator(*input.get(end)?) {
        return None;
    }
    Some((text, end))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::parse::parser::testing::settings;
    use crate::parse::settings::Format;

    const KEY: &str = r#"([a-cA/_é][a-b.-]?|"[a-cA +$]{0,2}")"#;
    const JOIN: &str = "( = |: |:|=| |\t|  =  | =\n| # c\n|)";
    const SCALAR: &str = r#"(-?[0-9]{1,3}(\.[0-9])?[sk]?|on|Off|null|nan|true|[a-z][a-z/.*-]{0,5}|"([a {}$]|\\[n"\\/$q]|\\u(0024|d83d|de00|00)){0,4}"|'x')"#;
    const END: &str = "(;|,|\n|;\n  |\r\n| ;|| # c\n|\n\n)";

    fn members() -> impl Strategy<Value = String> {
        let [key, join, scalar, end] = [KEY, JOIN, SCALAR, END]
            .map(|regex| prop::string::string_regex(regex).unwrap().boxed());
        let member = move |value: BoxedStrategy<String>| {
            (key.clone(), join.clone(), value, end.clone())
                .prop_map(|(key, join, value, end)| format!("{key}{join}{value}{end}"))
        };
        let inner_member = member.clone();
        let value = scalar.prop_recursive(3, 16, 4, move |value| {
            let members = prop::collection::vec(inner_member(value.clone()), 0..4);
            let elements = prop::collection::vec(value, 0..4);
            prop_oneof![
                members.prop_map(|members| format!("{{ {}}}", members.concat())),
                elements.prop_map(|elements| format!("[{}]", elements.join(", "))),
            ]
        });
        prop::collection::vec(member(value.boxed()), 1..5).prop_map(|members| members.concat())
    }

    proptest! {
        #![proptest_config(crate::seeded(8192))]

        #[test]
        fn the_quick_path_agrees_with_the_whole_rule(members in members(), settings in settings()) {
            let text = format!("{members}\n# the end of the text\n");
            let outcome = |quick| settings.outcome(text.as_bytes(), Format::Text, quick);
            prop_assert_eq!(outcome(true), outcome(false));
        }
    }
}
