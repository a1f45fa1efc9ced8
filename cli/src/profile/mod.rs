//! Profiles: what a program's files need in order to be read as that program reads them.

mod find;
mod format;

use std::env;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

pub use find::{FILE_NAME, for_file, named};
use glob::{MatchOptions, Pattern};
use ucl::{Parser, Schema};

#[derive(Default)]
pub struct Profile {
    /// The folder of its file. One that is built in has none.
    folder: Option<PathBuf>,
    /// Names that the main file may have.
    main: Vec<PathBuf>,
    variables: Vec<(String, String)>,
    pub placeholders: Vec<String>,
    /// If templates are used, what is put before their names to find them in the environment.
    environment_prefix: Option<String>,
    pub macros: Vec<String>,
    pub allow: Vec<String>,
    ignore: Vec<Pattern>,
    files: Vec<FileRule>,
}

/// What holds for the files that match a pattern.
#[derive(Default)]
pub struct FileRule {
    patterns: Vec<Pattern>,
    schema: Option<Schema>,
    pub ignore_case: bool,
    pub is_lenient: bool,
    is_literal: bool,
    /// A file that starts otherwise is not UCL.
    pub starts_with: String,
}

impl Profile {
    /// Whether it says anything. `none` does not.
    pub fn is_empty(&self) -> bool {
        self.folder.is_none() && self.variables.is_empty()
    }

    pub fn has_templates(&self) -> bool {
        self.environment_prefix.is_some()
    }

    /// The main file of the configuration that `file` belongs to, or else of the working folder.
    pub fn main_for(&self, file: Option<&Path>) -> Option<PathBuf> {
        let start = file.map_or_else(env::current_dir, std::path::absolute).ok()?;
        let folders: Vec<_> = match &self.folder {
            Some(folder) => vec![folder.as_path()],
            None => start.ancestors().collect(),
        };
        // Files elsewhere are no part of the one that is installed.
        let is_wanted =
            |name: &&PathBuf| name.is_relative() || file.is_none() || self.folder.is_some();
        let names = self.main.iter().filter(is_wanted);
        let mut paths = names.flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
        paths.find(|path| path.is_file())
    }

    /// Its variables, for a main file in `folder`.
    pub fn variables(&self, folder: &Path) -> impl Iterator<Item = (&str, Vec<u8>)> {
        let folder = folder.as_os_str().as_encoded_bytes();
        self.variables.iter().map(move |(name, value)| {
            let value = value.replace("${MAINDIR}", "$MAINDIR");
            (name.as_str(), Vec::from_iter(value.split("$MAINDIR").map(str::as_bytes)).join(folder))
        })
    }

    /// Gives `parser` all that it says about reading `file`, but for its variables.
    pub fn configure(&self, mut parser: Parser, file: &Path, is_trusted: bool) -> Parser {
        if let Some(prefix) = self.environment_prefix.clone() {
            let lookup =
                move |name: &str| env::var_os(format!("{prefix}{name}")).filter(|_| is_trusted);
            parser = parser.templates(move |name| lookup(name).map(OsStringExt::into_vec));
        }
        if self.rule_for(file).is_some_and(|rule| rule.is_literal) {
            parser = parser.literal(true);
        }
        self.macros.iter().fold(parser, |parser, name| parser.register_macro(name, |_| Ok(())))
    }

    pub fn rule_for(&self, file: &Path) -> Option<&FileRule> {
        self.files.iter().find(|rule| matches(&rule.patterns, file))
    }

    /// The schema for `file`, with its rule.
    pub fn schema_for(&self, file: &Path) -> Option<(&Schema, &FileRule)> {
        self.rule_for(file).and_then(|rule| Some((rule.schema.as_ref()?, rule)))
    }

    pub fn ignores(&self, file: &Path) -> bool {
        matches(&self.ignore, file)
    }
}

/// Whether one of `patterns` matches the last parts of the whole path.
fn matches(patterns: &[Pattern], file: &Path) -> bool {
    let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
    let path = std::path::absolute(file).unwrap_or_default();
    let mut tails =
        path.ancestors().filter_map(|start| path.strip_prefix(start).ok()).chain([&*path]);
    tails.any(|tail| patterns.iter().any(|pattern| pattern.matches_path_with(tail, options)))
}
