//! The syntax of a macro: `.name(arguments) value`.

use super::bytes::{
    is_blank, is_space, is_terminator, skip_spaces, starts_comment, trim_end_blanks,
};
use super::{Expect, MacroValue, Reader, Receiver, Step, string};
use crate::parse::error::{Result, Syntax};

impl<'i, R: Receiver<'i>> Reader<'i, R> {
    /// Reads the macro whose dot is at `start`.
    pub(super) fn call(&mut self, start: usize) -> Step {
        let input = self.input;
        let name_end = name_end(input, start);
        if name_end == input.len() {
            return self.cut_short();
        }
        let mut call = self.receiver.macro_name(start..name_end)?;
        let mut at = self.trivia(name_end)?;
        match input[at..] {
            [] => return self.cut_short(),
            [b'(', _, ..] => {
                let close = closing_parenthesis(input, at).filter(|close| close + 1 < input.len());
                let end = close.ok_or_else(|| Syntax::MissingMacroValue.at(input.len()))? + 1;
                self.receiver.macro_arguments(&mut call, at..end)?;
                at = self.trivia(end)?;
            }
            _ => {}
        }
        let value = macro_value(input, at)?;
        let next = past_semicolons(input, value.span.end);
        let next = self.receiver.macro_value(call, value, next)?;
        Ok((self.expect_entry(), self.skip_commented_semicolons(next)?))
    }

    fn cut_short(&mut self) -> Step {
        self.receiver.macro_cut_short().map(|()| (Expect::Member, self.input.len()))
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
        let end = macro_value(input, at)?.span.end;
        let span = start..start + input[start..end].trim_ascii_end().len();
        self.receiver.macro_skipped(span, &input[start + 1..name_end])?;
        Ok((Expect::Member, self.skip_commented_semicolons(past_semicolons(input, end))?))
    }

    /// Passes white space and comments, without reporting any.
    fn pass_trivia(&mut self, at: usize) -> Result<usize> {
        match self.peek_past_trivia(at) {
            next if starts_comment(self.input, next) => {
                Err(Syntax::UnfinishedComment.at(self.input.len()))
            }
            next => Ok(next),
        }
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

fn macro_value(input: &[u8], start: usize) -> Result<MacroValue> {
    let (text, end) = match input.get(start) {
        None => return Err(Syntax::MissingMacroValue.at(start)),
        Some(b'"') => string::double_quoted(input, start).map(|q| (start + 1..q.end - 1, q.end))?,
        Some(b'{') => {
            let first = skip_spaces(input, start + 1);
            let len = memchr::memchr(b'}', &input[first..])
                .ok_or_else(|| Syntax::UnfinishedMacroValue.at(input.len()))?;
            (first..first + len, first + len + 1)
        }
        Some(_) => {
            // `/*` needs a blank before it, or `conf.d/*` would start a comment.
            let ends = |&at: &usize| {
                is_terminator(input[at]) || (starts_comment(input, at) && is_blank(input[at - 1]))
            };
            let end = (start..input.len()).find(ends).unwrap_or(input.len());
            let text = &input[start..end];
            let text = if starts_comment(input, end) { trim_end_blanks(text) } else { text };
            (start..start + text.len(), start + text.len())
        }
    };
    Ok(MacroValue { span: start..end, text })
}
