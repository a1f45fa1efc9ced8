//! The entries that most of any file is made of, in one straight pass.
//!
//! Nothing here reports an error or has a rule of its own. At anything unusual it gives up,
//! having changed nothing, and [`Reader::member`] or [`Reader::value`] reads the entry from its
//! start. A property test holds the two to the same results.
//!
//! Without optimisation, inlining all this would make each level of includes cost 60 kB of stack.

use super::bytes::{is_blank, is_terminator, skip_blanks, skip_spaces};
use super::key::starts_bare_key;
use super::value::word;
use super::{Expect, Reader, plain_number, string};
use crate::parse::Options;
use crate::parse::document::Opening;
use crate::scan::{self, NotBareKey, class};
use crate::tree::{Content, Flags, Kind};

class!(Capital = |b| b.within(b'A', b'Z'));

impl Reader<'_, '_> {
    /// Reads the member at `at`, and says what to read next and where.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn quick_member(&mut self, at: usize) -> Option<(Expect, usize)> {
        let input = self.input;
        let (key, flags, key_end) = key(input, at)?;
        let lowers = self.parser.options.contains(Options::LOWERCASE_KEYS);
        if self.sections.covers(at) || (lowers && scan::contains::<Capital>(key)) {
            return None;
        }
        let (value_at, assigned) = assignment(input, key_end)?;
        self.quick_value(Some(key), flags, value_at, assigned)
    }

    /// Reads the element at `at`, and says what to read next and where.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn quick_element(&mut self, at: usize) -> Option<(Expect, usize)> {
        self.quick_value(None, Flags::empty(), at, true)
    }

    #[inline(always)]
    fn quick_value(
        &mut self,
        key: Option<&[u8]>,
        flags: Flags,
        at: usize,
        assigned: bool,
    ) -> Option<(Expect, usize)> {
        let input = self.input;
        let flags = flags.with_priority(self.parser.chunk.options.priority);
        let first = *input.get(at)?;
        let (content, end) = match first {
            b'"' => {
                let (text, end) = string::plain_double_quoted(input, at)?;
                (Content::string(text), end)
            }
            b'0'..=b'9' | b'-' => plain_number::read(input, at)?,
            b'{' | b'[' => {
                let (kind, inside) = match first {
                    b'{' => (Kind::Object, Expect::Member),
                    _ => (Kind::Array, Expect::Element),
                };
                let frame = self.frame(Opening::Brace, at);
                self.parser.document.open_quickly(key, kind, flags, frame)?;
                let spaced = input.get(at + 1).is_some_and(|&next| next <= b' ');
                return Some((inside, if spaced { skip_spaces(input, at + 1) } else { at + 1 }));
            }
            _ => bare_word(input, at)?,
        };
        // Without `=` or `:`, the key could name a section, unless the entry plainly ends here.
        let ends = |next: &u8| *next == b';' || (*next == b'\n' && first != b'"');
        if !assigned && !input.get(end).is_some_and(ends) {
            return None;
        }
        self.parser.document.add_quickly(key, content, flags)?;
        Some((Expect::Separator, end))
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
    if let [b':', b' ', b'!'..=b'~'] = input.get(at..)?.first_chunk()? {
        return Some((at + 2, true));
    }
    let at = past_blanks(at)?;
    match input.get(at)? {
        b'=' | b':' => Some((past_blanks(at + 1)?, true)),
        _ => Some((at, false)),
    }
}

/// A value of letters and the like with a terminator straight after it, and its end.
#[inline(always)]
fn bare_word(input: &[u8], start: usize) -> Option<(Content<'_>, usize)> {
    let end = scan::find::<NotBareKey>(input, start);
    let text = input.get(start..end)?;
    if !text.first()?.is_ascii_alphabetic() || !is_terminator(*input.get(end)?) {
        return None;
    }
    Some((word(text).unwrap_or(Content::string(text)), end))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::emit::{Style, to_buffer};
    use crate::parse::{ChunkOptions, Options, Parser};

    /// The tree or the error. Recording origins turns the quick path off.
    fn outcome(text: &str, options: Options, quick: bool) -> Result<Vec<u8>, String> {
        let mut parser = Parser::new(options).unwrap();
        if !quick {
            parser.record_origins();
        }
        parser.add_chunk(text.as_bytes(), ChunkOptions::default()).map_err(|e| e.to_string())?;
        Ok(to_buffer(parser.root().unwrap(), Style::Config).unwrap().bytes().unwrap().to_vec())
    }

    const KEY: &str = r#"([a-cA/_é][a-b.-]?|"[a-cA +$]{0,2}")"#;
    const JOIN: &str = "( = |: |:|=| |\t|  =  | =\n| # c\n|)";
    const SCALAR: &str = r#"(-?[0-9]{1,3}(\.[0-9])?[sk]?|on|Off|null|nan|true|[a-z][a-z/.*-]{0,5}|"[a {$]{0,3}"|'x')"#;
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
        #![proptest_config(crate::seeded(4096))]

        #[test]
        fn the_quick_path_agrees_with_the_whole_rule(members in members(), lower in any::<bool>()) {
            let options = if lower { Options::LOWERCASE_KEYS } else { Options::empty() };
            // Containers are opened quickly only once there is spare storage for them.
            let text = format!("w {{ x {{ y [[[]]] }} }}\n{members}\n# the end of the text\n");
            prop_assert_eq!(outcome(&text, options, true), outcome(&text, options, false));
        }
    }
}
