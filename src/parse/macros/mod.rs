//! What macros do.

mod arguments;
mod fetch;
mod include;
mod inherit;
mod load;
mod nest;

use include::Flavour;

use super::error::{Error, ErrorKind, Result};
use super::parser::{MacroCall, MacroHandler, Parser, Scope};
use crate::tree::View;

pub enum Macro {
    Include(Flavour),
    Load,
    Inherit,
    Priority,
    Custom(MacroHandler),
}

impl Macro {
    pub fn named(parser: &Parser, name: &[u8]) -> Option<Self> {
        if let Some((_, handler)) = parser.hooks.macros.iter().rfind(|(own, _)| own == name) {
            return Some(Self::Custom(handler.clone()));
        }
        Some(match name {
            b"include" => Self::Include(Flavour::Plain),
            b"try_include" => Self::Include(Flavour::Optional),
            b"includes" => Self::Include(Flavour::Signed),
            b"load" => Self::Load,
            b"inherit" => Self::Inherit,
            b"priority" => Self::Priority,
            _ => return None,
        })
    }

    pub fn takes_path(&self) -> bool {
        matches!(self, Self::Include(_) | Self::Load)
    }

    pub fn run(&self, scope: &mut Scope<'_>, name: &[u8], call: &MacroCall<'_>) -> Result<()> {
        match self {
            _ if self.takes_path() && scope.parser.untrusted => {
                Err(Error::quoting(ErrorKind::Untrusted, name))
            }
            Self::Include(flavour) => include::run(scope, call, *flavour),
            Self::Load => load::run(scope.parser, call),
            Self::Inherit => inherit::run(scope.parser, call),
            Self::Priority => set_priority(scope.parser, call),
            Self::Custom(handler) => {
                let result = handler(scope, call);
                scope.parser.opener.forget();
                if scope.parser.poisoned {
                    return Err(ErrorKind::Poisoned.into());
                }
                result.map_err(|why| Error::quoting(|name| ErrorKind::MacroFailed(name, why), name))
            }
        }
    }
}

/// `.priority 5`, or `.priority(priority=5) ""`. It lasts to the end of the chunk.
fn set_priority(parser: &mut Parser, call: &MacroCall<'_>) -> Result<()> {
    let mut priority = None;
    arguments::for_each(parser, call, |name, value| match value.view() {
        View::Int(number) => arguments::assign(name, Some(number), [("priority", &mut priority)]),
        _ => false,
    })?;
    if !call.value.is_empty() {
        priority = match leading_integer(call.value) {
            (number, []) => Some(number),
            _ => return Err(Error::quoting(ErrorKind::InvalidPriority, call.value)),
        };
    }
    parser.chunk.options.priority = priority.ok_or(ErrorKind::MissingValue("priority"))? as u8;
    Ok(())
}

/// What strtoll(3) makes of `text` in base ten, and what it leaves.
fn leading_integer(text: &[u8]) -> (i64, &[u8]) {
    let (sign, digits) = match text.trim_ascii_start() {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let (digits, rest) = digits.split_at(digits.iter().take_while(|b| b.is_ascii_digit()).count());
    let number = digits.iter().fold(0_i64, |number, digit| {
        number.saturating_mul(10).saturating_add(sign * i64::from(digit - b'0'))
    });
    (number, if digits.is_empty() { text } else { rest })
}
