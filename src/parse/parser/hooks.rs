//! The caller's code that runs during a parse, and what it may do.

use std::path::Path;

use super::Parser;
#[cfg(feature = "capi")]
use crate::parse::error::Position;
use crate::parse::error::Result;
use crate::sys::{Shared, TryPush, try_box, try_concat};
use crate::tree::NodeRef;

/// A macro, as its handler sees it.
pub struct MacroCall<'a> {
    /// Its value, with variables replaced.
    pub value: &'a [u8],
    /// What stood in parentheses, if anything did.
    pub arguments: Option<NodeRef<'a>>,
}

/// An include that is about to be looked for, or one match of its pattern.
#[cfg_attr(not(feature = "capi"), expect(dead_code, reason = "it serves C callers"))]
pub struct IncludeEvent<'a> {
    /// The path as written, or the match.
    pub path: &'a [u8],
    /// The include's options. A match has none.
    pub arguments: Option<NodeRef<'a>>,
}

/// Handlers are counted, so that one may replace itself while it runs.
type Hook<F> = Shared<Box<F>>;

/// Fails with a reason, if it has one to give.
pub type MacroHandler = Hook<dyn Fn(&mut Scope<'_>, &MacroCall<'_>) -> Result<(), Option<String>>>;
/// Gives the value of a `${NAME}` that is not registered.
type VariableHandler = Hook<dyn Fn(&mut Scope<'_>, &[u8]) -> Replacement>;
/// Sees each input before it is read, with the name of an included one, and may return another.
type Preprocessor = Hook<dyn Fn(&mut Scope<'_>, &[u8], Option<&Path>) -> Replacement>;
type IncludeTracer = Hook<dyn Fn(&mut Scope<'_>, &IncludeEvent<'_>) -> Result<()>>;
/// What is to be read in place of some bytes, if anything is.
type Replacement = Result<Option<Vec<u8>>>;

#[derive(Default)]
pub struct Hooks {
    pub macros: Vec<(Vec<u8>, MacroHandler)>,
    pub variable: Option<VariableHandler>,
    pub preprocessors: Vec<Preprocessor>,
    pub tracer: Option<IncludeTracer>,
}

/// A parser, together with the place that it has reached in its input.
pub struct Scope<'a> {
    /// The parser, which a handler may use as any other caller does.
    pub parser: &'a mut Parser,
    /// Nothing between chunks.
    #[cfg_attr(not(feature = "capi"), expect(dead_code, reason = "it serves C callers"))]
    pub(in crate::parse) input: Option<&'a [u8]>,
    pub(in crate::parse) offset: usize,
}

impl<'a> Scope<'a> {
    /// The scope of a parser that is reading nothing.
    pub fn idle(parser: &'a mut Parser) -> Self {
        Self { parser, input: None, offset: 0 }
    }

    /// The input that is being read, and the place reached in it.
    #[cfg(feature = "capi")]
    pub fn place(&mut self) -> Option<(&'a [u8], Position)> {
        let (input, known) = (self.input?, &mut self.parser.chunk.known_position);
        *known = known.seek(input, self.offset);
        Some((input, *known))
    }

    /// Makes the reader go on from `offset`, which is not behind the place reached.
    #[cfg(feature = "capi")]
    pub fn move_to(&mut self, offset: usize) {
        self.offset = offset;
    }
}

impl Parser {
    /// Makes `.name` call `handler`. It hides any earlier macro of that name, built in or not.
    pub fn register_macro(
        &mut self,
        name: &[u8],
        handler: impl Fn(&mut Scope<'_>, &MacroCall<'_>) -> Result<(), Option<String>> + 'static,
    ) -> Result<()> {
        let handler = MacroHandler::new(try_box(handler)?)?;
        Ok(self.hooks.macros.try_push((try_concat(&[name])?, handler))?)
    }

    /// Sets what is asked for a `${NAME}` that is not registered.
    pub fn set_variable_handler(
        &mut self,
        handler: Option<impl Fn(&mut Scope<'_>, &[u8]) -> Replacement + 'static>,
    ) -> Result<()> {
        self.hooks.variable = handler.map(|own| VariableHandler::new(try_box(own)?)).transpose()?;
        Ok(())
    }

    /// Adds a step that every input passes through, after those already added.
    pub fn add_preprocessor(
        &mut self,
        step: impl Fn(&mut Scope<'_>, &[u8], Option<&Path>) -> Replacement + 'static,
    ) -> Result<()> {
        Ok(self.hooks.preprocessors.try_push(Preprocessor::new(try_box(step)?)?)?)
    }

    /// Sets what is told about each include.
    #[cfg(feature = "capi")]
    pub fn set_include_tracer(
        &mut self,
        tracer: Option<impl Fn(&mut Scope<'_>, &IncludeEvent<'_>) -> Result<()> + 'static>,
    ) -> Result<()> {
        self.hooks.tracer = tracer.map(|own| IncludeTracer::new(try_box(own)?)).transpose()?;
        Ok(())
    }

    /// Whether code other than ours may run during a parse.
    #[cfg(feature = "capi")]
    pub fn has_hooks(&self) -> bool {
        let Hooks { macros, variable, preprocessors, tracer } = &self.hooks;
        !macros.is_empty() || variable.is_some() || !preprocessors.is_empty() || tracer.is_some()
    }
}
