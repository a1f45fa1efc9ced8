//! Settings for reading, and reading with them.

use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::{fmt, fs};

use super::rewrite::{Rewriter, Substitutes};
use super::{Document, Duplicates, Error, ErrorKind, InputFormat, Limit, MacroCall, Value, macros};
use crate::parse::{self, ChunkOptions, Options};
use crate::sys::OsError;

type VariableHandler = Arc<dyn Fn(&str) -> Option<String> + Send + Sync>;

fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    fs::read(path).map_err(|error| {
        let code = OsError::of(&error);
        Error::new(ErrorKind::Io, parse::ErrorKind::Open(path.into(), code)).with_source(error)
    })
}

/// How to read. One parser can read any number of inputs, on any number of threads.
///
/// ```
/// let parser = ucl::Parser::new().variable("ROOT", "/srv").untrusted(true);
///
/// let document = parser.parse("log = $ROOT/log")?;
/// assert_eq!(document.root().get("log").unwrap().as_str(), Some("/srv/log"));
/// assert!(parser.parse(".include \"other.conf\"").is_err());
/// # Ok::<(), ucl::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Parser {
    options: Options,
    format: InputFormat,
    duplicates: Duplicates,
    untrusted: bool,
    skips_macros: bool,
    is_literal: bool,
    record_origins: bool,
    record_warnings: bool,
    limits: Vec<(Limit, usize)>,
    variables: Vec<(Vec<u8>, Vec<u8>)>,
    variable_handler: Option<VariableHandler>,
    macros: Vec<(String, macros::Handler)>,
    search_path: Vec<PathBuf>,
    keys: Vec<Vec<u8>>,
    substitutes: Substitutes,
}

impl Parser {
    /// A parser of UCL text that trusts its input, which may include any file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads `input`.
    pub fn parse(&self, input: impl AsRef<[u8]>) -> Result<Document, Error> {
        self.read(input.as_ref(), None)
    }

    /// Reads a file. `$FILENAME` is its real path, and `$CURDIR` the folder of that.
    pub fn parse_file(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        let path = path.as_ref();
        self.parse_as_file(self.contents_of(path)?, path)
    }

    /// Reads `input` as if the file at `path` held it.
    pub fn parse_as_file(
        &self,
        input: impl AsRef<[u8]>,
        path: impl AsRef<Path>,
    ) -> Result<Document, Error> {
        self.read(input.as_ref(), Some(real_path(path.as_ref())))
    }

    /// Sets the syntax of the input. Included files are always text.
    pub fn format(self, format: InputFormat) -> Self {
        Self { format, ..self }
    }

    /// Sets what happens when the input gives a key again. An include has its own setting.
    pub fn duplicates(self, duplicates: Duplicates) -> Self {
        Self { duplicates, ..self }
    }

    /// Whether the input is a stranger's. It can then name no file or URL, sees no file
    /// variable, and has tighter limits.
    pub fn untrusted(self, untrusted: bool) -> Self {
        Self { untrusted, ..self }
    }

    /// Whether to record each value's [`Origin`](crate::Origin), and
    /// [warnings](crate::Warning). The document then keeps every input and every value that lost.
    pub fn record_origins(self, record_origins: bool) -> Self {
        Self { record_origins, ..self }
    }

    /// Whether to record warnings even without origins, which costs little more than a copy of
    /// each input. An error then has its source text and its chain of includes too.
    pub fn record_warnings(self, record_warnings: bool) -> Self {
        Self { record_warnings, ..self }
    }

    /// Whether to lower keys, and ignore ASCII case in looking them up. As in libucl, a copy of a
    /// value has the lowered keys, but minds their case.
    pub fn lowercase_keys(self, on: bool) -> Self {
        self.option(Options::LOWERCASE_KEYS, on)
    }

    /// Whether `10min` is a time, as it is by default, or a string.
    pub fn times(self, on: bool) -> Self {
        self.option(Options::NO_TIME, !on)
    }

    /// Whether the values of a repeated key are gathered in an array.
    pub fn gather_repeated_keys(self, on: bool) -> Self {
        self.option(Options::NO_IMPLICIT_ARRAYS, on)
    }

    /// Whether macros and variables work, as they do by default. If not, a macro is an error.
    pub fn macros(self, on: bool) -> Self {
        self.option(Options::NO_MACROS, !on)
    }

    /// Whether to turn macros and variables off as libucl does: a macro is passed over, with a
    /// [warning](crate::WarningKind::SkippedMacro).
    pub fn skip_macros(self, skips_macros: bool) -> Self {
        Self { skips_macros, ..self }
    }

    /// Whether `$` in a value is plain text, as it is in JSON. The value of a macro, such as the
    /// path of an include, still has its variables replaced.
    pub fn literal(self, is_literal: bool) -> Self {
        Self { is_literal, ..self }
    }

    /// Sets a limit, whether or not the input is trusted.
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.limits.push((limit, value));
        self
    }

    /// Defines `$name` and `${name}`.
    pub fn variable(mut self, name: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Self {
        self.variables.push((name.as_ref().into(), value.as_ref().into()));
        self
    }

    /// Sets what is asked for a `${name}` that is not defined. Without an answer it stays as it is.
    ///
    /// ```
    /// let parser = ucl::Parser::new().variable_handler(|name| std::env::var(name).ok());
    /// let document = parser.parse("path = \"${PATH}\"")?;
    /// assert_eq!(document.root().get("path").unwrap().as_str(), std::env::var("PATH").ok().as_deref());
    /// # Ok::<(), ucl::Error>(())
    /// ```
    pub fn variable_handler(
        self,
        handler: impl Fn(&str) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        Self { variable_handler: Some(Arc::new(handler)), ..self }
    }

    /// Makes `.name` call `handler`, in place of any other macro of that name.
    ///
    /// ```
    /// let parser = ucl::Parser::new().register_macro("enable", |call| {
    ///     Ok(call.append(call.value(), true)?)
    /// });
    /// let document = parser.parse("features { .enable \"tls\" }")?;
    /// assert_eq!(document.root().lookup("features.tls").unwrap().as_bool(), Some(true));
    /// # Ok::<(), ucl::Error>(())
    /// ```
    pub fn register_macro(
        mut self,
        name: &str,
        handler: impl Fn(&mut MacroCall<'_>) -> Result<(), Box<dyn std::error::Error>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        self.macros.push((name.into(), Arc::new(handler)));
        self
    }

    /// Adds a folder in which includes are looked for. They are then looked for nowhere else.
    pub fn include_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.search_path.push(folder.into());
        self
    }

    /// Trusts includes that are signed with this PEM public key. Parsing fails if the key is not
    /// good, or without the feature `sign`.
    pub fn trust_key(mut self, pem: impl AsRef<[u8]>) -> Self {
        self.keys.push(pem.as_ref().into());
        self
    }

    /// Expands the templates that rspamd's own files have, before each text is parsed. They are
    /// `{= env.NAME =}`, perhaps with `| default "text"` or `|default('text')`, and `handler` gives
    /// the value for a name. Any other template is an error. Places still point into the text as it
    /// is written.
    ///
    /// ```
    /// let parser = ucl::Parser::new().templates(|name| (name == "HOST").then(|| "db".into()));
    /// let document = parser.parse("at = \"{= env.HOST =}:{= env.PORT|default('80') =}\"")?;
    /// assert_eq!(document.root().get("at").unwrap().as_str(), Some("db:80"));
    /// # Ok::<(), ucl::Error>(())
    /// ```
    pub fn templates(
        mut self,
        handler: impl Fn(&str) -> Option<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        self.substitutes.templates = Some(Arc::new(handler));
        self
    }

    /// Reads `contents` in place of what the file at `path` holds, as an editor needs to.
    pub fn unsaved(mut self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Self {
        self.substitutes.unsaved.insert(real_path(path.as_ref()), contents.as_ref().into());
        self
    }

    pub(crate) fn contents_of(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let unsaved = self.substitutes.unsaved.get(&real_path(path));
        unsaved.map_or_else(|| read_file(path), |text| Ok(text.to_vec()))
    }

    /// Reads `text` in place of any input that equals `written`. Both have the same length.
    pub(crate) fn stand_in(&mut self, written: &[u8], text: Vec<u8>) {
        self.substitutes.stand_ins.insert(written.into(), text.into());
    }

    /// What it reads for `written`, templates aside.
    pub(crate) fn stand_in_for<'t>(&'t self, written: &'t [u8]) -> &'t [u8] {
        self.substitutes.stand_ins.get(written).map_or(written, |text| text)
    }

    pub(crate) fn has_templates(&self) -> bool {
        self.substitutes.templates.is_some()
    }

    pub(crate) fn reads_text(&self) -> bool {
        self.format == InputFormat::Text
    }

    pub(crate) fn variable_names(&self) -> impl Iterator<Item = &[u8]> {
        self.variables.iter().map(|(name, _)| name.as_slice())
    }

    pub(crate) fn expands_values(&self) -> bool {
        !(self.is_literal || self.skips_macros || self.options.contains(Options::NO_MACROS))
    }

    /// Whether `${name}` in a value is meant as a variable, and is none.
    pub(crate) fn lacks_variable(&self, name: &str) -> bool {
        self.expands_values()
            && !matches!(name, "FILENAME" | "CURDIR")
            && self.variables.iter().all(|(known, _)| known != name.as_bytes())
            && self.variable_handler.as_ref().is_none_or(|handler| handler(name).is_none())
    }

    fn option(mut self, option: Options, on: bool) -> Self {
        self.options.set(option, on);
        self
    }

    fn read(&self, input: &[u8], file: Option<PathBuf>) -> Result<Document, Error> {
        let mut parser =
            self.start(file.as_deref()).map_err(|error| Error::from_parser(&error, None))?;
        let format = match self.format {
            InputFormat::Text => parse::Format::Text,
            InputFormat::MessagePack => parse::Format::MessagePack,
            InputFormat::Cbor => parse::Format::Cbor,
            InputFormat::SExpression => parse::Format::SExpression,
        };
        let rewriter =
            self.start_rewriting(&mut parser).map_err(|it| Error::from_parser(&it, None))?;
        let outcome = parser
            .add_chunk(input, ChunkOptions { priority: 0, duplicates: self.duplicates, format });
        let value = parser.take_result().map_or_else(Value::object, Value);
        let origins = match (rewriter, parser.take_origins()) {
            (Some(rewriter), Some(origins)) => Some(rewriter.restore(origins, outcome)?),
            (_, origins) => {
                let origins = origins.map(Arc::new);
                outcome.map_err(|error| Error::from_parser(&error, origins.clone()))?;
                origins
            }
        };
        Ok(Document { value, origins, file })
    }

    fn start_rewriting(&self, parser: &mut parse::Parser) -> parse::Result<Option<Rc<Rewriter>>> {
        if self.substitutes.is_empty() || !self.reads_text() {
            return Ok(None);
        }
        if parser.origins().is_none() {
            parser.record_warnings()?;
        }
        let rewriter = Rc::new(Rewriter::new(self.substitutes.clone()));
        let own = Rc::clone(&rewriter);
        parser.add_preprocessor(move |scope, input, name| {
            let source = scope.parser.origins().map_or(0, |origins| origins.sources().len());
            Ok(own.rewrite(source, input, name))
        })?;
        Ok(Some(rewriter))
    }

    fn start(&self, file: Option<&Path>) -> Result<parse::Parser, parse::Error> {
        let skipping = if self.skips_macros { Options::NO_MACROS } else { Options::empty() };
        let mut parser = parse::Parser::new(self.options | skipping)?;
        if self.options.contains(Options::NO_MACROS) && !self.skips_macros {
            parser.refuse_macros();
        }
        if self.is_literal {
            parser.keep_values_literal();
        }
        if self.untrusted {
            parser.distrust();
        }
        if self.record_origins {
            parser.record_origins()?;
        } else if self.record_warnings {
            parser.record_warnings()?;
        }
        if let Some(file) = file {
            parser.set_file(file)?;
        }
        if !self.search_path.is_empty() {
            let folders = self.search_path.iter().map(|path| path.as_os_str().as_bytes());
            parser.set_search_path(folders)?;
        }
        self.limits.iter().for_each(|&(limit, value)| parser.set_limit(limit, value));
        self.keys.iter().try_for_each(|pem| parser.trust_key(pem))?;
        for (name, value) in &self.variables {
            parser.set_variable(name, Some(value))?;
        }
        parser.set_variable_handler(self.variable_handler.clone().map(|handler| {
            move |_: &mut parse::Scope<'_>, name: &[u8]| {
                Ok(str::from_utf8(name).ok().and_then(&*handler).map(String::into_bytes))
            }
        }))?;
        for (name, handler) in self.macros.clone() {
            parser.register_macro(name.as_bytes(), move |scope, call| {
                MacroCall::run(&handler, scope, call)
            })?;
        }
        Ok(parser)
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser")
            .field("format", &self.format)
            .field("untrusted", &self.untrusted)
            .field("record_origins", &self.record_origins)
            .finish_non_exhaustive()
    }
}
