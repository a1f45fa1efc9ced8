//! Reading files and standard input.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use ucl::{Document, InputFormat, Parser, Schema};

use crate::args::Reading;
use crate::report::{self, Diagnostic};
use crate::{Failure, Result};

/// Whether `path` stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Fails if standard input, which can be read only once, is named twice.
pub fn read_once<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result {
    match paths.into_iter().filter(|path| is_standard(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::Usage("standard input can be read only once")),
    }
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    if !is_standard(path) {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

/// Parses `bytes`, in whichever format they are, as the contents of `path`.
pub fn parse(
    parser: &Parser,
    bytes: &[u8],
    path: &Path,
) -> std::result::Result<Document, ucl::Error> {
    parse_as(parser, InputFormat::detect(bytes), bytes, path)
}

pub fn parse_as(
    parser: &Parser,
    format: InputFormat,
    bytes: &[u8],
    path: &Path,
) -> std::result::Result<Document, ucl::Error> {
    let parser = parser.clone().format(format);
    if is_standard(path) { parser.parse(bytes) } else { parser.parse_as_file(bytes, path) }
}

/// Reads a file, and shows its warnings.
pub fn load(parser: &Parser, path: &Path) -> Result<Document> {
    let bytes = read(path).map_err(|error| Diagnostic::io("read", path, &error))?;
    with_warnings_shown(parse(parser, &bytes, path))
}

pub fn with_warnings_shown(parsed: std::result::Result<Document, ucl::Error>) -> Result<Document> {
    report::show_briefly(&parsed.as_ref().map_or_else(ucl::Error::warnings, Document::warnings));
    Ok(parsed?)
}

impl Reading {
    /// A parser that records warnings. Origins cost more, and are for the caller to ask for.
    pub fn parser(&self) -> Parser {
        let parser = Parser::new().untrusted(self.untrusted).record_warnings(true);
        self.variables.iter().fold(parser, |parser, it| parser.variable(&it.name, &it.value))
    }

    pub fn schema(&self, document: Document) -> Schema {
        Schema::new(document).untrusted(self.untrusted)
    }
}
