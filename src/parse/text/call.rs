//! The syntax of a macro: `.name(arguments) value`.

use std::ops::Range;

use super::bytes::{
    is_blank, is_space, is_terminator, skip_spaces, starts_comment, trim_end_blanks,
};
use super::{Expect, Reader, Role, Step, string};
use crate::parse::error::{Error, ErrorKind, Result, Syntax};
use crate::parse::macros::Macro;
use crate::parse::notes::WarningKind;
use crate::parse::parser::{Input, MacroCall, Parser};
use crate::parse::settings::{ChunkOptions, Limit, Options};
use crate::sys::{Buffer, try_box};
use crate::tree::Owned;

/// Arguments are read by recursion, so no more than this many lists may be inside one another,
/// whatever the depth limit. That keeps the native stack below 256 kB.
const MOST_NESTED_ARGUMENTS: usize = 32;

impl Reader<'_, '_> {
    /// Runs the macro whose dot is at `start`.
    pub(super) fn call(&mut self, start: usize, expanded: &mut Buffer) -> Step {
        let input = self.input;
        let name_end = name_end(input, start);
        if name_end == input.len() {
            return self.cut_short();
        }
        let name = &input[start + 1..name_end];
        let callee = Macro::named(self.parser, name).ok_or_else(|| unknown(name).at(name_end))?;

        let mut at = self.trivia(name_end)?;
        let mut arguments = None;
        match input[at..] {
            [] => return self.cut_short(),
            [b'(', _, ..] => {
                let (parsed, end) = self.arguments(at)?;
                (arguments, at) = (parsed, self.trivia(end)?);
            }
            _ => {}
        }
        let (value, end) = macro_value(input, at)?;

        let expansion = self.scope(end).expand(&input[value.clone()], expanded)?;
        if let Some(unknown) = expansion.unknown.filter(|_| callee.takes_path()) {
            self.parser.document.warn_quoting(
                value.clone(),
                WarningKind::UnknownVariable,
                unknown,
            )?;
        }
        let call = MacroCall {
            value: if expansion.changed { expanded.bytes()? } else { &input[value] },
            arguments: arguments.as_ref().map(Owned::get),
        };
        let next = self.run_macro(&callee, name, &call, start..end)?;
        Ok((self.expect_entry(), self.skip_commented_semicolons(next)?))
    }

    /// As in libucl, only an inserted text is blamed for ending inside a macro's name.
    fn cut_short(&self) -> Step {
        match self.role {
            Role::Insert => Err(Syntax::UnfinishedMacro.at(self.input.len())),
            _ => Ok((Expect::Member, self.input.len())),
        }
    }

    /// Reads the macro whose dot is at `start` as one comment, whatever its name and arguments.
    pub(super) fn skip_macro(&mut self, start: usize) -> Step {
        let input = self.input;
        let name_end = name_end(input, start);
        if name_end == start + 1 {
            return Err(Syntax::NamelessMacro.at(name_end));
        }
        let mut at = self.pass_trivia(name_end)?;
        if let [b'(', _, ..] = input[at..] {
            at =
                self.pass_trivia(closing_parenthesis(input, at).map_or(input.len(), |at| at + 1))?;
        }
        let (_, end) = macro_value(input, at)?;

        let (text, document) = (input[start..end].trim_ascii_end(), &mut self.parser.document);
        let name = &input[start + 1..name_end];
        document.warn_quoting(start..start + text.len(), WarningKind::SkippedMacro, name)?;
        if let Some(comments) = document.comments() {
            comments.save(text)?;
        }
        Ok((Expect::Member, self.skip_commented_semicolons(past_semicolons(input, end))?))
    }

    /// Passes white space and comments, without saving any.
    fn pass_trivia(&mut self, at: usize) -> Result<usize> {
        match self.peek_past_trivia(at) {
            next if starts_comment(self.input, next) => {
                Err(Syntax::UnfinishedComment.at(self.input.len()))
            }
            next => Ok(next),
        }
    }

    fn run_macro(
        &mut self,
        callee: &Macro,
        name: &[u8],
        call: &MacroCall<'_>,
        span: Range<usize>,
    ) -> Result<usize> {
        let next = past_semicolons(self.input, span.end);
        self.parser.chunk.running_macro = Some(span.clone());
        // A chunk that the handler adds, like one that is added after it fails, starts at a key.
        if !self.role.is_guest() {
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
            Ok(()) => Ok((parser.take_result(), close + 1)),
            Err(error) if error.is_about_limits() => Err(error.unplaced().at(open)),
            Err(_) => Err(Syntax::InvalidMacroArguments.at(close + 1)),
        }
    }
}

fn unknown(name: &[u8]) -> Error {
    match name {
        [] => ErrorKind::InvalidMacroName.into(),
        _ => Error::quoting(ErrorKind::UnknownMacro, name),
    }
}

fn name_end(input: &[u8], dot: usize) -> usize {
    (dot + 1..input.len())
        .find(|&at| is_space(input[at]) || input[at] == b'(')
        .unwrap_or(input.len())
}

fn past_semicolons(input: &[u8], at: usize) -> usize {
    at + input[at..].iter().take_while(|&&byte| is_space(byte) || byte == b';').count()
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
