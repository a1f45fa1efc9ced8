//! The options of the built-in macros.

use std::ops::Range;

use crate::parse::error::Result;
use crate::parse::notes::WarningKind;
use crate::parse::parser::{MacroCall, Parser};
use crate::tree::NodeRef;

/// The name of an option, as written.
#[derive(Clone, Copy)]
pub struct Name<'a>(&'a [u8]);

impl Name<'_> {
    /// As in libucl, the start of a name is enough.
    pub fn selects(self, option: &str) -> bool {
        option.as_bytes().starts_with(self.0)
    }
}

/// Offers `take` the first value of each option. What it declines is ignored, with a warning.
pub fn for_each<'a>(
    parser: &mut Parser,
    call: &MacroCall<'a>,
    mut take: impl FnMut(Name<'_>, NodeRef<'a>) -> bool,
) -> Result<()> {
    for option in call.arguments.and_then(NodeRef::members).into_iter().flat_map(|m| m.iter()) {
        let name = option.key().unwrap_or_default();
        if !take(Name(name), option) {
            parser.warn_about_macro(WarningKind::UnknownOption, name)?;
        }
    }
    Ok(())
}

/// Stores `value` in the first of `options` that `name` selects, and says whether one did.
pub fn assign<T, const N: usize>(name: Name<'_>, value: T, options: [(&str, &mut T); N]) -> bool {
    let selected = options.into_iter().find(|(option, _)| name.selects(option));
    selected.map(|(_, field)| *field = value).is_some()
}

impl Parser {
    pub(super) fn warn_about_macro(
        &mut self,
        kind: fn(String) -> WarningKind,
        text: &[u8],
    ) -> Result<()> {
        self.document.warn_quoting(self.macro_span(), kind, text)
    }

    /// The text of the macro that is being run.
    pub(super) fn macro_span(&self) -> Range<usize> {
        self.chunk.running_macro.clone().unwrap_or_default()
    }
}
