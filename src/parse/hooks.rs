//! The caller's code that runs during a parse, and what it may do.

use std::rc::Rc;

use super::{Parser, Position, Result};
use crate::tree::NodeRef;

/// A macro, as its handler sees it.
pub struct MacroCall<'a> {
    /// Its value, with variables replaced.
    pub value: &'a [u8],
    /// What stood in parentheses, if anything did.
    pub arguments: Option<NodeRef<'a>>,
}

/// An include that is about to be looked for, or one match of its pattern.
pub struct IncludeEvent<'a> {
    /// The path as written, or the match.
    pub path: &'a [u8],
    /// The include's options. A match has none.
    pub arguments: Option<NodeRef<'a>>,
}

/// Fails with a reason, if it has one to give.
pub type MacroHandler = Rc<dyn Fn(&mut Scope<'_>, &MacroCall<'_>) -> Result<(), Option<String>>>;
/// Gives the value of a `${NAME}` that is not registered.
pub type VariableHandler = Rc<dyn Fn(&mut Scope<'_>, &[u8]) -> Option<Vec<u8>>>;
/// Sees each input before it is read, and may return another in its place.
pub type Preprocessor = Rc<dyn Fn(&mut Scope<'_>, &[u8]) -> Result<Option<Vec<u8>>>>;
pub type IncludeTracer = Rc<dyn Fn(&mut Scope<'_>, &IncludeEvent<'_>)>;

/// Handlers are counted, so that one may replace itself while it runs.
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
    pub(super) input: Option<&'a [u8]>,
    pub(super) offset: usize,
}

impl<'a> Scope<'a> {
    /// The scope of a parser that is reading nothing.
    pub fn idle(parser: &'a mut Parser) -> Self {
        Self { parser, input: None, offset: 0 }
    }

    /// The next byte of the input.
    pub fn peek(&self) -> Option<u8> {
        self.input?.get(self.offset).copied()
    }

    /// Passes over the next byte, and says whether there was one.
    pub fn skip(&mut self) -> bool {
        let more = self.peek().is_some();
        self.offset += usize::from(more);
        more
    }

    /// The place reached, or else the place where the last chunk stopped.
    pub fn position(&mut self) -> Position {
        let Some(input) = self.input else { return self.parser.stopped_at };
        let known = &mut self.parser.chunk.known_position;
        *known = known.seek(input, self.offset);
        *known
    }
}

impl Parser {
    /// Makes `.name` call `handler`. It hides any earlier macro of that name, built in or not.
    pub fn register_macro(&mut self, name: &[u8], handler: MacroHandler) {
        self.hooks.macros.push((name.to_vec(), handler));
    }

    /// Sets what is asked for a `${NAME}` that is not registered.
    pub fn set_variable_handler(&mut self, handler: Option<VariableHandler>) {
        self.hooks.variable = handler;
    }

    /// Adds a step that every input passes through, after those already added.
    pub fn add_preprocessor(&mut self, preprocessor: Preprocessor) {
        self.hooks.preprocessors.push(preprocessor);
    }

    /// Sets what is told about each include.
    pub fn set_include_tracer(&mut self, tracer: Option<IncludeTracer>) {
        self.hooks.tracer = tracer;
    }
}
