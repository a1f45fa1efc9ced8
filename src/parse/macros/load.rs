//! `.load`: a file as one value.

use super::arguments::{self, assign};
use super::fetch::shown;
use super::leading_integer;
use crate::parse::document::Size;
use crate::parse::error::{Error, ErrorKind, Result};
use crate::parse::input::encoding;
use crate::parse::input::files::Opened;
use crate::parse::notes::WarningKind;
use crate::parse::parser::{MacroCall, Parser};
use crate::parse::settings::Limit;
use crate::parse::text::{Conversions, convert};
use crate::sys::path_of;
use crate::tree::{Content, Flags, Owned, View};

pub fn run(parser: &mut Parser, call: &MacroCall<'_>) -> Result<()> {
    let (mut optional, mut multiline, mut escape, mut trim) = (false, false, false, false);
    let (mut key, mut target, mut priority) = (&b""[..], &b"string"[..], 0);
    arguments::for_each(parser, call, |name, value| match value.view() {
        View::Boolean(on) => {
            let switches = [
                ("try", &mut optional),
                ("multiline", &mut multiline),
                ("escape", &mut escape),
                ("trim", &mut trim),
            ];
            assign(name, on, switches)
        }
        View::String(text) => assign(name, text, [("key", &mut key), ("target", &mut target)]),
        View::Int(number) => assign(name, number as u8, [("priority", &mut priority)]),
        _ => false,
    })?;
    if key.is_empty() {
        return Err(ErrorKind::LoadWithoutKey.into());
    }
    if call.value.is_empty() {
        return Err(ErrorKind::MissingValue("load").into());
    }

    parser.document.limits.spend(Limit::Includes, 1)?;
    let contents = match Opened::as_named(path_of(call.value))? {
        Ok(file) => parser.read_counted(&file)?,
        Err(_) if optional => {
            return parser.warn_about_macro(WarningKind::SkippedInclude, &shown(call.value)?);
        }
        Err(unavailable) => return Err(unavailable.into()),
    };
    if parser.document.has_key(key) {
        return Err(Error::quoting(ErrorKind::LoadIntoExisting, key));
    }

    let mut flags = Flags::empty().with_priority(priority);
    let mut value = if target.eq_ignore_ascii_case(b"int") {
        let number = match encoding::decode(&contents) {
            Ok(text) => leading_integer(&text).0,
            Err(error) if error.is_out_of_memory() => return Err(error),
            Err(_) => 0,
        };
        Owned::new(Content::int(number))?
    } else if target.eq_ignore_ascii_case(b"string") && !contents.is_empty() {
        let mut conversions = Conversions::empty();
        conversions.set(Conversions::ESCAPE, escape);
        conversions.set(Conversions::TRIM, trim);
        flags.set(Flags::MULTILINE, multiline);
        convert(&contents, conversions)?
    } else {
        return Ok(());
    };
    value.get_mut().set_flags(flags);
    let string = value.get().as_bytes().map(|text| Size::of_string(text.len(), true));
    parser.document.limits.admit(Size::of_key(key.len(), true) + string.unwrap_or_default())?;
    parser.insert_value(key, value)
}

impl Parser {
    /// Adds a value that the running macro made to the innermost object.
    pub fn insert_value(&mut self, key: &[u8], value: Owned) -> Result<()> {
        let id = value.get().id();
        self.document.container()?.insert(key, value)?;
        if let Some(place) = self.running_macro()
            && let Some((origins, _)) = self.document.origins()
        {
            origins.record(id, None, place)?;
        }
        Ok(())
    }
}
