//! Running a macro that the grammar has found.

use std::ops::Range;

use super::{Filler, Role};
use crate::parse::error::{Error, ErrorKind, Result, Syntax};
use crate::parse::grammar::{Expect, MacroValue};
use crate::parse::macros::Macro;
use crate::parse::notes::WarningKind;
use crate::parse::parser::{Input, MacroCall, Parser, Scope};
use crate::parse::settings::{ChunkOptions, Limit, Options};
use crate::sys::try_box;
use crate::tree::Owned;

/// Arguments are read by recursion, so no more than this many lists may be inside one another,
/// whatever the depth limit. That keeps the native stack below 256 kB.
const MOST_NESTED_ARGUMENTS: usize = 32;

/// A macro that waits for its value.
pub(super) struct Call {
    callee: Macro,
    /// With its dot.
    name: Range<usize>,
    arguments: Option<Owned>,
}

impl Filler<'_, '_> {
    pub(super) fn begin_call(&mut self, span: Range<usize>) -> Result<Call> {
        let name = &self.input[span.start + 1..span.end];
        let callee = Macro::named(self.parser, name).ok_or_else(|| unknown(name).at(span.end))?;
        Ok(Call { callee, name: span, arguments: None })
    }

    /// Runs the macro with the reader at `next`, and returns where that leaves the reader.
    pub(super) fn run(&mut self, call: &Call, value: MacroValue, next: usize) -> Result<usize> {
        let (input, expanded) = (self.input, &mut self.scratch.expanded);
        let mut scope = Scope { parser: self.parser, input: Some(input), offset: value.span.end };
        let expansion = scope.expand(&input[value.text.clone()], expanded)?;
        if let Some(unknown) = expansion.unknown.filter(|_| call.callee.takes_path()) {
            let document = &mut scope.parser.document;
            document.warn_quoting(value.text.clone(), WarningKind::UnknownVariable, unknown)?;
        }
        let given = MacroCall {
            value: if expansion.changed { expanded.bytes()? } else { &input[value.text] },
            arguments: call.arguments.as_ref().map(Owned::get),
        };

        scope.offset = next;
        scope.parser.chunk.running_macro = Some(call.name.start..value.span.end);
        // A chunk that the handler adds, like one that is added after it fails, starts at a key.
        if !self.role.is_guest() {
            scope.parser.carried.expect = Expect::Member;
        }
        let result =
            call.callee.run(&mut scope, &input[call.name.start + 1..call.name.end], &given);
        scope.parser.chunk.running_macro = None;
        result.map(|()| scope.offset).map_err(|error| error.at(call.name.start))
    }

    /// Reads the document in the parentheses at `span`.
    pub(super) fn read_arguments(&mut self, call: &mut Call, span: Range<usize>) -> Result<()> {
        let Range { start: open, end } = span;
        let bytes = &self.input[open + 1..end - 1];

        // They see neither the caller's macros nor its variables, but share its limits.
        let outer = &mut *self.parser;
        if outer.argument_depth == MOST_NESTED_ARGUMENTS {
            return Err(Error::from(ErrorKind::Limit(Limit::Depth, MOST_NESTED_ARGUMENTS)).at(open));
        }
        let mut parser = try_box(Parser::new(outer.options - Options::SAVE_COMMENTS)?)?;
        if outer.untrusted {
            parser.distrust();
        }
        parser.argument_depth = outer.argument_depth + 1;
        parser.document.limits = outer.document.limits;
        parser.document.outer_depth = outer.document.outer_depth + outer.document.tree.depth();
        let options = ChunkOptions::default();
        let result = parser.read(Input { bytes, options, role: Role::Arguments, name: None });
        outer.document.limits = parser.document.limits;
        match result {
            Ok(()) => {
                call.arguments = parser.take_result();
                Ok(())
            }
            Err(error) if error.is_about_limits() => Err(error.unplaced().at(open)),
            Err(_) => Err(Syntax::InvalidMacroArguments.at(end)),
        }
    }
}

fn unknown(name: &[u8]) -> Error {
    match name {
        [] => ErrorKind::InvalidMacroName.into(),
        _ => Error::quoting(ErrorKind::UnknownMacro, name),
    }
}
