//! Reading files and standard input.

mod context;
pub mod folder;
mod yaml;

use std::borrow::Cow;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub use context::Context;
use ucl::{Diagnostic, Document, Parser, SyntaxTree};

use crate::args::{Input, InputFormat};
use crate::{Failure, Result, report};

/// Whether `path` stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What a message calls the input at `path`.
pub fn name(path: &Path) -> Cow<'_, str> {
    if is_standard(path) { "<stdin>".into() } else { path.to_string_lossy() }
}

/// As the parser names a file.
pub fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

pub fn is_named_yaml(path: &Path) -> bool {
    let is_yaml = |it: &std::ffi::OsStr| ["yaml", "yml"].iter().any(|e| it.eq_ignore_ascii_case(e));
    path.extension().is_some_and(is_yaml)
}

/// Fails if standard input, which can be read only once, is named twice.
pub fn read_once<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result {
    match paths.into_iter().filter(|path| is_standard(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::Usage("standard input can be read only once")),
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = match is_standard(path) {
        true => io::stdin().read_to_end(&mut bytes).map(|_| bytes),
        false => std::fs::read(path),
    };
    Ok(read.map_err(|error| report::io("read", path, &error))?)
}

/// `bytes` as UTF-8, if their mark says that they are UTF-16.
pub fn from_utf16(bytes: &[u8]) -> Cow<'_, [u8]> {
    let unit = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return bytes.into(),
    };
    let (units, odd) = bytes[2..].as_chunks();
    match String::from_utf16(&Vec::from_iter(units.iter().copied().map(unit))) {
        Ok(text) if odd.is_empty() => text.into_bytes().into(),
        _ => bytes.into(),
    }
}

/// Fails unless the file holds UCL text, which alone can be changed in place.
pub fn expect_text(bytes: &[u8], path: &Path) -> Result {
    if ucl::InputFormat::detect(bytes) == ucl::InputFormat::Text {
        return Ok(());
    }
    let message = format!("only text can be changed, and {} is in a binary format", name(path));
    Err(Diagnostic::error(message).with_hint("`ucl convert` makes text of it, and back").into())
}

/// `tree` with its templates left as they are, if it is said to have some or cannot be read
/// otherwise.
pub fn minding_templates(
    tree: SyntaxTree<'_>,
    has_templates: bool,
) -> std::result::Result<SyntaxTree<'_>, ucl::Error> {
    if has_templates || !tree.errors().is_empty() { tree.with_templates() } else { Ok(tree) }
}

pub fn yaml_as_ucl(path: &Path) -> Diagnostic {
    let message =
        format!("{} is read as UCL, in which YAML's lists and nesting are lost", name(path));
    let mut warning = Diagnostic::warning("yaml-as-ucl", message);
    warning.file = Some(path.into());
    warning
}

/// The contents of a file.
pub struct Source<'a> {
    pub path: &'a Path,
    pub bytes: Vec<u8>,
    pub format: InputFormat,
    is_format_given: bool,
}

impl<'a> Source<'a> {
    /// Reads a file that is in the `given` format, or else in the one that it starts like.
    pub fn read(path: &'a Path, given: Option<InputFormat>) -> Result<Self> {
        Ok(Self::of(path, read(path)?, given))
    }

    pub fn of(path: &'a Path, bytes: Vec<u8>, given: Option<InputFormat>) -> Self {
        let format = given.unwrap_or_else(|| match ucl::InputFormat::detect(&bytes) {
            ucl::InputFormat::MessagePack => InputFormat::Msgpack,
            ucl::InputFormat::Cbor => InputFormat::Cbor,
            ucl::InputFormat::SExpression => InputFormat::Sexp,
            _ => InputFormat::Ucl,
        });
        Self { path, bytes, format, is_format_given: given.is_some() }
    }

    /// The same, but a name such as `a.yaml` says YAML. Older commands must read that as UCL.
    pub fn read_by_name(path: &'a Path, given: Option<InputFormat>) -> Result<Self> {
        Self::read(path, given.or(is_named_yaml(path).then_some(InputFormat::Yaml)))
    }

    /// `parser`, set for its format. There is none for YAML.
    pub fn adapt(&self, parser: &Parser) -> Option<Parser> {
        let parser = parser.clone();
        Some(match self.format {
            InputFormat::Ucl => parser,
            InputFormat::Json => parser.literal(true),
            InputFormat::Msgpack => parser.format(ucl::InputFormat::MessagePack),
            InputFormat::Cbor => parser.format(ucl::InputFormat::Cbor),
            InputFormat::Sexp => parser.format(ucl::InputFormat::SExpression),
            InputFormat::Yaml => return None,
        })
    }

    pub fn parse(&self, parser: &Parser) -> Result<Document> {
        self.parse_and(parser, |_| ())
    }

    /// Parses it, and shows its warnings.
    pub fn load(&self, parser: &Parser) -> Result<Document> {
        self.doubt().iter().for_each(report::show);
        self.parse_and(parser, |parsed| {
            report::show_briefly(
                &parsed.as_ref().map_or_else(ucl::Error::warnings, Document::warnings),
            );
        })
    }

    /// A warning that it may be in another format.
    pub fn doubt(&self) -> Option<Diagnostic> {
        let hint = "`--from yaml` reads it as YAML, and `--from ucl` ends this warning";
        let may_be_yaml = !self.is_format_given && is_named_yaml(self.path);
        may_be_yaml.then(|| yaml_as_ucl(self.path).with_hint(hint))
    }

    fn parse_and(
        &self,
        parser: &Parser,
        look: impl FnOnce(&std::result::Result<Document, ucl::Error>),
    ) -> Result<Document> {
        let parsed = match self.adapt(parser) {
            None => return yaml::parse(&self.bytes, self.path).map(Document::from),
            Some(parser) if is_standard(self.path) => parser.parse(&self.bytes),
            Some(parser) => parser.parse_as_file(&self.bytes, self.path),
        };
        look(&parsed);
        Ok(parsed?)
    }
}

impl Input {
    /// Reads the one file of a command, and shows its warnings.
    pub fn load(&self, file: Option<&PathBuf>, with_origins: bool) -> Result<Document> {
        let file = self.reading.file(file)?;
        let parser = self.reading.context(&file)?.parser.record_origins(with_origins);
        Source::read(&file, self.from)?.load(&parser)
    }
}
