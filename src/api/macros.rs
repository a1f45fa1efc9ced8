//! Macros that the caller defines.

use std::fmt;
use std::sync::Arc;

use super::{Error, Value, ValueRef};
use crate::parse::{self, Scope};

pub(super) type Outcome = Result<(), Box<dyn std::error::Error>>;
pub(super) type Handler = Arc<dyn Fn(&mut MacroCall<'_>) -> Outcome + Send + Sync>;

/// One use of a macro, `.name(arguments) value`, as its
/// [handler](crate::Parser::register_macro) sees it.
pub struct MacroCall<'a> {
    parser: &'a mut parse::Parser,
    call: &'a parse::MacroCall<'a>,
    failure: Option<Error>,
}

impl<'a> MacroCall<'a> {
    pub(super) fn run(
        handler: &Handler,
        scope: &mut Scope<'_>,
        call: &parse::MacroCall<'_>,
    ) -> Result<(), Option<String>> {
        let mut call = MacroCall { parser: scope.parser, call, failure: None };
        handler(&mut call).map_err(|error| error.to_string())?;
        // Half a text must not pass for the whole, even if the handler overlooks it.
        call.failure.map_or(Ok(()), |error| Err(Some(error.to_string())))
    }

    /// Its value, with variables replaced.
    pub fn value(&self) -> &'a [u8] {
        self.call.value
    }

    /// What stood in parentheses, if anything did.
    pub fn arguments(&self) -> Option<ValueRef<'a>> {
        self.call.arguments.map(|node| ValueRef { node, origins: None })
    }

    /// The tree as far as it has been read.
    pub fn root(&self) -> Option<ValueRef<'_>> {
        self.parser.root().map(|node| ValueRef { node, origins: None })
    }

    /// Adds `value` to the object in which the macro stands, after any values that `key` has.
    pub fn append(&mut self, key: impl AsRef<[u8]>, value: impl Into<Value>) -> Result<(), Error> {
        let result = self.parser.insert_value(key.as_ref(), value.into().0);
        self.note(result)
    }

    /// Reads UCL `text` into the object in which the macro stands, as `.include` does.
    /// If that fails, so does the parse.
    pub fn include(&mut self, text: impl AsRef<[u8]>) -> Result<(), Error> {
        let result = self.parser.insert_chunk(text.as_ref());
        self.note(result)
    }

    fn note(&mut self, result: Result<(), parse::Error>) -> Result<(), Error> {
        // The place would be one in the handler's text, under the name of the caller's file.
        let unplaced = |error| Error::from_parser(&error, None).with_location(None);
        result.map_err(unplaced).inspect_err(|error| self.failure = Some(error.clone()))
    }
}

impl fmt::Debug for MacroCall<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MacroCall")
            .field("value", &String::from_utf8_lossy(self.value()))
            .field("arguments", &self.arguments())
            .finish()
    }
}
