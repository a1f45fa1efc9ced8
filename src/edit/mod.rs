//! Changing one value in a file, and no other byte.
//!
//! Origins say which text a path stands for, and the syntax tree how to rewrite it. UCL's meaning
//! depends on much around a value, so the result is then parsed, and kept only if all else is as
//! it was.

#![forbid(unsafe_code)]

mod doubts;
mod insert;
mod layout;
mod literal;
mod put;
mod remove;
mod target;
mod unset;
mod verify;
mod whole;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

pub use literal::{Literal, double_quoted, key};
use put::Manner;

use crate::api::read_file;
use crate::parse::encoding::Encoding;
use crate::{Diagnostic, Document, Error, ErrorKind, KeyPath, Location, Parser, SyntaxTree};

/// A text that is edited by path, and keeps its comments, layout, encoding and line ends.
///
/// New text follows the style of its neighbours, and strict JSON stays strict. An edit that fails
/// changes nothing. One that succeeds returns its warnings, such as that another file overrides
/// the value.
///
/// ```
/// use ucl::{Editor, Literal};
///
/// let mut config: Editor = "port = 80; # public\nhosts = [a]\nold = 1\n".parse()?;
/// config.set("port", 443)?;
/// config.add("hosts", "b")?;
/// config.unset("old")?;
/// config.set("timeout", Literal::typed("10min"))?;
/// assert_eq!(config.to_bytes(), b"port = 443; # public\nhosts = [a, \"b\"]\ntimeout = 10min;\n");
/// # Ok::<(), ucl::Error>(())
/// ```
#[derive(Debug)]
pub struct Editor {
    parser: Parser,
    file: Option<PathBuf>,
    main: Option<PathBuf>,
    encoding: Encoding,
    /// With its origins, and so with its text.
    document: Document,
}

/// Bytes to put in the place of others.
struct Splice {
    old: Range<usize>,
    new: Vec<u8>,
}

impl Splice {
    fn at(offset: usize, new: String) -> Self {
        Self { old: offset..offset, new: new.into() }
    }
}

impl Editor {
    /// An editor of `input`, which `parser` must be able to read, includes and all.
    pub fn new(parser: &Parser, input: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::named(parser, input.as_ref(), None)
    }

    /// The same for `input` as if the file at `path` held it.
    pub fn as_file(
        parser: &Parser,
        input: impl AsRef<[u8]>,
        path: impl AsRef<Path>,
    ) -> Result<Self, Error> {
        Self::named(parser, input.as_ref(), Some(path.as_ref().into()))
    }

    /// The same for what the file holds. Nothing is ever written to it.
    pub fn open(parser: &Parser, path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::as_file(parser, read_file(path.as_ref())?, path)
    }

    /// Names the main file, which includes this one. Warnings then say what becomes of an edit in
    /// the whole configuration.
    #[must_use]
    pub fn within(self, main: impl Into<PathBuf>) -> Self {
        Self { main: Some(main.into()), ..self }
    }

    /// What the text now means.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The text, in the encoding that it came in.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.encoding.encode(self.document.text().into())
    }

    /// Makes `value` the value at `path`, and adds any objects on the way. An array's next index
    /// adds an element.
    ///
    /// It fails if the path has several values, or if its value is written in an included file.
    pub fn set(
        &mut self,
        path: impl Into<KeyPath>,
        value: impl Into<Literal>,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.put(&path.into(), &value.into(), Manner::Set)
    }

    /// Appends `value` to the array at `path`, or else gives that key one more value.
    pub fn add(
        &mut self,
        path: impl Into<KeyPath>,
        value: impl Into<Literal>,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.put(&path.into(), &value.into(), Manner::Add)
    }

    /// Removes an element, or all the values of a key that are written in this text. Each takes
    /// its line with it, the comment on that line and those directly above.
    pub fn unset(&mut self, path: impl Into<KeyPath>) -> Result<Vec<Diagnostic>, Error> {
        self.remove(&path.into(), None)
    }

    /// The same for only those values, or elements of an array at `path`, that equal `value`.
    pub fn unset_value(
        &mut self,
        path: impl Into<KeyPath>,
        value: impl Into<Literal>,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.remove(&path.into(), Some(&value.into()))
    }

    fn named(parser: &Parser, input: &[u8], file: Option<PathBuf>) -> Result<Self, Error> {
        let parser = parser.clone().format(crate::InputFormat::Text).record_origins(true);
        let document = parse(&parser, input, file.as_deref())?;
        Ok(Self { parser, file, main: None, encoding: Encoding::of(input), document })
    }

    fn syntax(&self) -> Result<SyntaxTree<'_>, Error> {
        let (text, name) = (self.document.text().into(), self.file.as_deref());
        SyntaxTree::read(text, self.encoding, name, self.parser.has_templates())
    }

    /// Reads another text in this one's place.
    fn read(&self, input: &[u8]) -> Result<Document, Error> {
        parse(&self.parser, input, self.file.as_deref())
    }

    /// The bytes of the file after `splices`, which are in order and apart.
    fn spliced(&self, splices: &[Splice]) -> Vec<u8> {
        let (text, mut copied) = (self.document.text(), 0);
        let added: usize = splices.iter().map(|splice| splice.new.len()).sum();
        let mut changed = Vec::with_capacity(text.len() + added);
        for Splice { old, new } in splices {
            changed.extend(&text[copied..old.start]);
            changed.extend(new);
            copied = old.end;
        }
        changed.extend(&text[copied..]);
        self.encoding.encode(changed)
    }
}

/// Reads as [`Parser::new`] does, so the text may include files.
impl FromStr for Editor {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(&Parser::new(), text)
    }
}

fn parse(parser: &Parser, input: &[u8], file: Option<&Path>) -> Result<Document, Error> {
    file.map_or_else(|| parser.parse(input), |file| parser.parse_as_file(input, file))
}

fn refusal(message: String, location: Option<Location>) -> Error {
    Error::new(ErrorKind::Edit, message).with_location(location)
}

/// A refusal that only a person can get round.
fn needs_person(message: String, location: Option<Location>) -> Error {
    refusal(message, location).with_hint(Some("the file is as it was; use an editor"))
}

/// What to call the file of `location` in a message.
fn name_of(location: &Location) -> String {
    location.short_file().map_or_else(|| "this text".into(), |file| file.display().to_string())
}
