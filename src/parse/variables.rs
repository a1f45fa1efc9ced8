//! Variables: the registered ones, and replacing them in a string.

use super::{Limit, Parser, Result, Scope};
use crate::sys::{Buffer, TryPush, try_concat};
use crate::tree::{Content, Kind, NodeRef, Owned};

/// Names and values, in the order of registration, which decides what `$AB` means.
pub struct Variables {
    by_name: Owned,
    /// The lengths that names have, so that `$NAME` costs a lookup for each, not for each name.
    lengths: Vec<usize>,
}

impl Variables {
    pub fn new() -> Result<Self> {
        Ok(Self { by_name: Owned::new(Content::empty(Kind::Object))?, lengths: Vec::new() })
    }

    pub fn set(&mut self, name: &[u8], value: &[u8]) -> Result<()> {
        let mut variable = Owned::new(Content::string(value))?;
        variable.get_mut().set_key(name)?;
        if !self.lengths.contains(&name.len()) {
            self.lengths.try_push(name.len())?;
        }
        self.by_name.get_mut().replace_keyed(variable)?;
        Ok(())
    }

    pub fn take(&mut self, name: &[u8]) -> Option<Owned> {
        self.by_name.get_mut().remove(name)
    }

    /// Registers a variable that was taken, as the last one.
    pub fn restore(&mut self, variable: Owned) -> Result<()> {
        self.take(variable.get().key().unwrap_or_default());
        Ok(self.by_name.get_mut().push_member(variable)?)
    }

    fn get(&self, name: &[u8]) -> Option<&[u8]> {
        // Spares hashing the rest of a string again for each `${` in it.
        self.lengths.contains(&name.len()).then(|| self.by_name.get().lookup(name)?.as_bytes())?
    }

    /// The first registered variable whose name starts `text`.
    fn starting(&self, text: &[u8]) -> Option<NodeRef<'_>> {
        let members = self.by_name.get().members()?;
        let positions = self.lengths.iter().filter_map(|&len| members.position(text.get(..len)?));
        members.at(positions.min()?)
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
    pub(super) fn expand<'t>(&mut self, text: &'t [u8], out: &mut Buffer) -> Result<Expansion<'t>> {
        out.clear();
        let mut found = Expansion::default();
        let (mut copied, mut from) = (0, 0);
        // The next `}`, remembered so that many `${` do not each search for it.
        let mut closing = 0;
        while let Some(dollar) = memchr::memchr(b'$', &text[from..]).map(|at| from + at) {
            from = dollar + 1;
            let mut replace = |parser: &mut Parser, value: &[u8], end: usize| {
                parser.limits.spend(Limit::ExpandedBytes, value.len())?;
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
                Some(_) => match self.parser.variables.starting(rest) {
                    Some(variable) => {
                        let end = dollar + 1 + variable.key().map_or(0, <[u8]>::len);
                        let value = try_concat(&[variable.as_bytes().unwrap_or_default()])?;
                        replace(self.parser, &value, end)?;
                        found.changed = true;
                    }
                    None => found.unknown = found.unknown.or_else(|| leading_name(rest)),
                },
            }
        }
        if found.changed {
            out.extend(&text[copied..]);
        }
        Ok(found)
    }

    fn resolve(&mut self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        Ok(match self.parser.variables.get(name) {
            Some(value) => Some(try_concat(&[value])?),
            None => self.parser.hooks.variable.clone().and_then(|handler| handler(self, name)),
        })
    }
}

fn leading_name(text: &[u8]) -> Option<&[u8]> {
    let len = text.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    (len > 0 && !text[0].is_ascii_digit()).then(|| &text[..len])
}
