//! Variables: the registered ones, and replacing them in a string.

use super::{Parser, Scope};
use crate::parse::error::Result;
use crate::parse::settings::{Limit, Options};
use crate::sys::{self, Buffer, TryPush, try_concat};
use crate::tree::{Content, Kind, Owned};

pub const FILENAME: &[u8] = b"FILENAME";
pub const CURDIR: &[u8] = b"CURDIR";
const FILE_VARIABLES: [&[u8]; 2] = [FILENAME, CURDIR];

/// Names and values, in the order of registration, which decides what `$AB` means.
pub struct Variables {
    /// The file variables, for as long as they come before all others.
    first: [Option<FileValue>; 2],
    by_name: Option<Owned>,
    /// The lengths that names have, so that `$NAME` costs a lookup for each, not for each name.
    lengths: Vec<usize>,
    /// A bit for each byte, modulo 128, that a name in `by_name` has ever started with.
    initials: u128,
}

enum FileValue {
    /// As outside any file. Asking for the working folder costs more than a small parse, so
    /// that waits until it is needed.
    Initial,
    Known(Vec<u8>),
}

impl Variables {
    #[inline]
    pub fn new(with_file_variables: bool) -> Self {
        let first = FILE_VARIABLES.map(|_| with_file_variables.then_some(FileValue::Initial));
        Self { first, by_name: None, lengths: Vec::new(), initials: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.first.iter().all(Option::is_none)
            && self.by_name.as_ref().is_none_or(|all| all.get().public_len() == 0)
    }

    pub fn set(&mut self, name: &[u8], value: &[u8]) -> Result<()> {
        if let Some(index) = self.among_first(|own| own == name) {
            self.first[index] = Some(FileValue::Known(try_concat(&[value])?));
            return Ok(());
        }
        let mut variable = Owned::new(Content::string(value))?;
        variable.get_mut().set_key(name)?;
        if !self.lengths.contains(&name.len()) {
            self.lengths.try_push(name.len())?;
        }
        self.initials |= name.first().map_or(u128::MAX, |&byte| bit(byte));
        let by_name = match &mut self.by_name {
            Some(by_name) => by_name,
            none => none.insert(Owned::new(Content::empty(Kind::Object))?),
        };
        by_name.get_mut().replace_keyed(variable)?;
        Ok(())
    }

    pub fn remove(&mut self, name: &[u8]) {
        if let Some(index) = self.among_first(|own| own == name) {
            self.first[index] = None;
        } else if let Some(by_name) = &mut self.by_name {
            by_name.get_mut().remove(name);
        }
    }

    /// Removes a variable, and returns its value.
    pub fn take(&mut self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        let value = self.get(name)?;
        self.remove(name);
        Ok(value)
    }

    /// A copy of the value of `name`.
    fn get(&mut self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        let value = match self.among_first(|own| own == name) {
            Some(index) => self.file_value(index)?,
            // Spares hashing the rest of a string again for each `${` in it.
            None if !self.lengths.contains(&name.len()) => None,
            None => self.by_name.as_ref().and_then(|all| all.get().lookup(name)?.as_bytes()),
        };
        Ok(value.map(|value| try_concat(&[value])).transpose()?)
    }

    /// The first registered name that starts `text`.
    fn starting<'t>(&self, text: &'t [u8]) -> Option<&'t [u8]> {
        if let Some(index) = self.among_first(|name| text.starts_with(name)) {
            return text.get(..FILE_VARIABLES[index].len());
        }
        let members = self.by_name.as_ref()?.get().members()?;
        let names = self.lengths.iter().filter_map(|&len| text.get(..len));
        names.filter_map(|name| Some((members.position(name)?, name))).min().map(|(_, name)| name)
    }

    /// False if no name starts `text`.
    #[inline]
    fn may_start(&self, text: &[u8]) -> bool {
        text.first().is_some_and(|&byte| self.initials & bit(byte) != 0)
            || self.among_first(|name| text.starts_with(name)).is_some()
    }

    #[inline]
    fn among_first(&self, is_wanted: impl Fn(&[u8]) -> bool) -> Option<usize> {
        (0..self.first.len()).find(|&at| self.first[at].is_some() && is_wanted(FILE_VARIABLES[at]))
    }

    /// Asks for the working folder now, if that is still to be done.
    #[cfg(feature = "capi")]
    pub fn fix_folder(&mut self) -> Result<()> {
        self.among_first(|name| name == CURDIR).map_or(Ok(()), |at| self.file_value(at).map(drop))
    }

    fn file_value(&mut self, index: usize) -> Result<Option<&[u8]>> {
        let value = &mut self.first[index];
        if let (Some(FileValue::Initial), CURDIR) = (&value, FILE_VARIABLES[index]) {
            *value = sys::current_folder()?.map(FileValue::Known);
        }
        Ok(value.as_ref().map(|value| match value {
            FileValue::Initial => b"undef",
            FileValue::Known(value) => value.as_slice(),
        }))
    }
}

fn bit(byte: u8) -> u128 {
    1 << (byte % 128)
}

impl Parser {
    /// False if [`Scope::expand`] need not be asked about the string `text`.
    pub(in crate::parse) fn may_expand(&self, text: &[u8]) -> bool {
        let has_names = !self.variables.is_empty() || self.hooks.variable.is_some();
        has_names
            && !self.values_are_literal
            && !self.options.contains(Options::NO_MACROS)
            && memchr::memchr_iter(b'$', text).any(|dollar| {
                let rest = &text[dollar + 1..];
                rest.starts_with(b"{") || self.variables.may_start(rest)
            })
    }
}

/// What [`Scope::expand`] found.
#[derive(Default)]
pub struct Expansion<'a> {
    /// Whether any variable was replaced. If none was, the text stands as it is, `$$` too.
    pub changed: bool,
    /// The first name that is not defined.
    pub unknown: Option<&'a [u8]>,
}

impl Scope<'_> {
    /// Writes `text` to `out` with `$NAME` and `${NAME}` replaced, and `$$` as `$`.
    pub(in crate::parse) fn expand<'t>(
        &mut self,
        text: &'t [u8],
        out: &mut Buffer,
    ) -> Result<Expansion<'t>> {
        out.clear();
        let mut found = Expansion::default();
        let (mut copied, mut from) = (0, 0);
        // The next `}`, remembered so that many `${` do not each search for it.
        let mut closing = 0;
        while let Some(dollar) = memchr::memchr(b'$', &text[from..]).map(|at| from + at) {
            from = dollar + 1;
            let mut replace = |parser: &mut Parser, value: &[u8], end: usize| {
                parser.document.limits.spend(Limit::ExpandedBytes, value.len())?;
                out.extend(&text[copied..dollar]);
                out.extend(value);
                (copied, from) = (end, end);
                Result::<()>::Ok(())
            };
            let rest = &text[dollar + 1..];
            match rest.first() {
                None => {}
                Some(b'$') => replace(self.parser, b"$", dollar + 2)?,
                Some(b'{') => {
                    if closing <= dollar {
                        closing = dollar + 1 + memchr::memchr(b'}', rest).unwrap_or(rest.len());
                    }
                    let Some(name) = text.get(dollar + 2..=closing) else { continue };
                    let name = &name[..name.len() - 1];
                    match self.resolve(name)? {
                        Some(value) => {
                            replace(self.parser, &value, closing + 1)?;
                            found.changed = true;
                        }
                        None => found.unknown = found.unknown.or(Some(name)),
                    }
                }
                Some(_) => {
                    let variables = &mut self.parser.variables;
                    if let Some(name) = variables.starting(rest)
                        && let Some(value) = variables.get(name)?
                    {
                        replace(self.parser, &value, dollar + 1 + name.len())?;
                        found.changed = true;
                    } else {
                        found.unknown = found.unknown.or_else(|| leading_name(rest));
                    }
                }
            }
        }
        if found.changed {
            out.extend(&text[copied..]);
        }
        Ok(found)
    }

    fn resolve(&mut self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        match (self.parser.variables.get(name)?, self.parser.hooks.variable.clone()) {
            (None, Some(handler)) => handler(self, name),
            (value, _) => Ok(value),
        }
    }
}

fn leading_name(text: &[u8]) -> Option<&[u8]> {
    let len = text.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    (len > 0 && !text[0].is_ascii_digit()).then(|| &text[..len])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(4096))]

        #[test]
        fn a_string_that_is_passed_over_has_nothing_to_replace(
            text in "([$ab{}é]|CURDIR|FILENAME){0,6}",
            names in prop::collection::vec("[abé]{0,2}", 0..3),
            options in any::<u32>(),
        ) {
            let options = Options::from_bits_truncate(options) - Options::NO_MACROS;
            let mut parser = Parser::new(options).unwrap();
            for name in names {
                parser.set_variable(name.as_bytes(), Some(b"value")).unwrap();
            }
            let may_expand = parser.may_expand(text.as_bytes());
            let found = Scope::idle(&mut parser).expand(text.as_bytes(), &mut Buffer::default());
            prop_assert!(may_expand || !found.unwrap().changed);
        }
    }
}
