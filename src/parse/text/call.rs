//! The syntax of a macro: `.name(arguments) value`.

use std::ops::Range;

use super::bytes::{
    is_blank, is_space, is_terminator, skip_spaces, starts_comment, trim_end_blanks,
};
use super::{Expect, Reader, Role, Step, string};
use crate::parse::chunk::Input;
use crate::parse::error::printable;
use crate::parse::macros::Macro;
use crate::parse::{
    ChunkOptions, Error, ErrorKind, MacroCall, Options, Parser, Result, Syntax, WarningKind,
};
use crate::sys::{Buffer, try_box};
use crate::tree::Owned;

/// Arguments are read by recursion, so arguments within arguments are charged as this many
/// containers. At the default limit that keeps the native stack below 256 kB.
const DEPTH_OF_ARGUMENTS: usize = 32;

impl Reader<'_, '_> {
    /// Runs the macro whose dot is at `start`. One that the text cuts short is ignored.
    pub(super) fn call(&mut self, start: usize, expanded: &mut Buffer) -> Step {
        let input = self.input;
        let cut_short = Ok((Expect::Member, input.len()));
        let name_end =
            (start + 1..input.len()).find(|&at| is_space(input[at]) || input[at] == b'(');
        let Some(name_end) = name_end else { return cut_short };
        let name = &input[start + 1..name_end];
        let callee = Macro::named(self.parser, name).ok_or_else(|| unknown(name).at(name_end))?;

        let mut at = self.trivia(name_end)?;
        let mut arguments = None;
        match input[at..] {
            [] => return cut_short,
            [b'(', _, ..] => {
                let (parsed, end) = self.arguments(at)?;
                (arguments, at) = (parsed, self.trivia(end)?);
            }
            _ => {}
        }
        let (value, end) = macro_value(input, at)?;

        let expansion = self.scope(end).expand(&input[value.clone()], expanded)?;
        if let Some(unknown) = expansion.unknown.filter(|_| callee.takes_path()) {
            let warning = || WarningKind::UnknownVariable(printable(unknown));
            self.parser.document.warn(value.clone(), warning)?;
        }
        let call = MacroCall {
            value: if expansion.changed { expanded.bytes()? } else { &input[value] },
            arguments: arguments.as_ref().map(Owned::get),
        };
        let next = self.run_macro(&callee, name, &call, start..end)?;
        Ok((self.expect_entry(), self.skip_commented_semicolons(next)?))
    }

    fn run_macro(
        &mut self,
        callee: &Macro,
        name: &[u8],
        call: &MacroCall<'_>,
        span: Range<usize>,
    ) -> Result<usize> {
        let passed = self.input[span.end..].iter().take_while(|&&b| is_space(b) || b == b';');
        let next = span.end + passed.count();
        self.parser.chunk.running_macro = Some(span.clone());
        // A chunk that the handler adds, like one that is added after it fails, starts at a key.
        if self.role != Role::Guest {
            self.parser.carried.expect = Expect::Member;
        }
        let mut scope = self.scope(next);
        let result = callee.run(&mut scope, name, call).map(|()| scope.offset);
        self.parser.chunk.running_macro = None;
        result.map_err(|error| error.at(span.start))
    }

    /// Other comments are left for the next key, which they belong to.
    fn skip_commented_semicolons(&mut self, mut at: usize) -> Result<usize> {
        loop {
            let next = self.peek_past_trivia(at);
            if self.byte(next) != Some(b';') {
                return Ok(at);
            }
            at = self.trivia(at)? + 1;
        }
    }

    /// The document in the parentheses at `open`, and the offset after them.
    fn arguments(&mut self, open: usize) -> Result<(Option<Owned>, usize)> {
        let input = self.input;
        let close = closing_parenthesis(input, open).filter(|close| close + 1 < input.len());
        let close = close.ok_or_else(|| Syntax::MissingMacroValue.at(input.len()))?;
        let bytes = &input[open + 1..close];

        // They see neither the caller's macros nor its variables, but share its limits.
        let outer = &mut *self.parser;
        let nested = if outer.document.outer_depth > 0 { DEPTH_OF_ARGUMENTS } else { 0 };
        let mut parser =
            try_box(Parser::without_variables(outer.options - Options::SAVE_COMMENTS)?)?;
        (parser.limits, parser.untrusted) = (outer.limits, outer.untrusted);
        parser.document.max_depth = outer.document.max_depth;
        parser.document.outer_depth =
            outer.document.outer_depth + outer.document.tree.depth() + nested;
        if !outer.options.contains(Options::NO_FILE_VARIABLES) && bytes.contains(&b'$') {
            parser.set_no_file()?;
        }
        let options = ChunkOptions::default();
        let result = parser.read(Input { bytes, options, role: Role::Arguments, name: None });
        outer.limits = parser.limits;
        match result {
            Ok(()) => Ok((parser.take_result(), close + 1)),
            Err(error) if error.is_about_limits() => Err(error.unplaced().at(open)),
            Err(_) => Err(Syntax::InvalidMacroArguments.at(close + 1)),
        }
    }
}

fn unknown(name: &[u8]) -> Error {
    match name {
        [] => ErrorKind::InvalidMacroName.into(),
        _ => ErrorKind::UnknownMacro(printable(name)).into(),
    }
}

fn closing_parenthesis(input: &[u8], open: usize) -> Option<usize> {
    let (mut depth, mut quoted) = (0_usize, false);
    memchr::memchr3_iter(b'(', b')', b'"', &input[open..]).map(|at| open + at).find(|&at| {
        match input[at] {
            b'"' => quoted = !quoted || input[at - 1] == b'\\',
            _ if quoted => {}
            b'(' => depth += 1,
            _ => depth -= 1,
        }
        depth == 0
    })
}

/// The value at `start`, and the offset after it. Its escapes are not replaced.
fn macro_value(input: &[u8], start: usize) -> Result<(Range<usize>, usize)> {
    match input.get(start) {
        None => Err(Syntax::MissingMacroValue.at(start)),
        Some(b'"') => string::double_quoted(input, start).map(|q| (start + 1..q.end - 1, q.end)),
        Some(b'{') => {
            let first = skip_spaces(input, start + 1);
            let len = memchr::memchr(b'}', &input[first..])
                .ok_or_else(|| Syntax::UnfinishedMacroValue.at(input.len()))?;
            Ok((first..first + len, first + len + 1))
        }
        Some(_) => {
            // `/*` needs a blank before it, or `conf.d/*` would start a comment.
            let ends = |&at: &usize| {
                is_terminator(input[at]) || (starts_comment(input, at) && is_blank(input[at - 1]))
            };
            let end = (start..input.len()).find(ends).unwrap_or(input.len());
            let text = &input[start..end];
            let text = if starts_comment(input, end) { trim_end_blanks(text) } else { text };
            Ok((start..start + text.len(), start + text.len()))
        }
    }
}
