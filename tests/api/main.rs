//! The Rust API, as a program that depends on the crate sees it.

mod checking;
mod editing;
mod origins;
mod output;
mod parsing;
mod schemas;
mod values;
mod warnings;

use std::fs;

use tempfile::TempDir;
use ucl::{Document, Error, Format, Location, Parser, ValueRef};

/// A new folder with these files in it.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn recording() -> Parser {
    Parser::new().record_origins(true)
}

/// Parses the first of `files`, with origins.
fn try_load(files: &[(&str, &str)]) -> Result<Document, Error> {
    recording().parse_file(folder(files).path().join(files[0].0))
}

fn load(files: &[(&str, &str)]) -> Document {
    try_load(files).unwrap()
}

/// `name:line:column text`, without a name if the input has none.
fn place(location: &Location) -> String {
    let name = location.file().map(|file| format!("{}:", file.file_name().unwrap().display()));
    let text = String::from_utf8_lossy(&location.source_text().unwrap()[location.span()]);
    format!("{}{}:{} {text}", name.unwrap_or_default(), location.line(), location.column())
}

fn json(value: ValueRef<'_>) -> String {
    String::from_utf8(value.emit(Format::CompactJson).unwrap()).unwrap()
}
