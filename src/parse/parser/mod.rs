//! The parser: its settings, and what it keeps from one chunk to the next.

mod chunk;
mod hooks;
#[cfg(feature = "capi")]
mod host;
#[cfg(test)]
pub mod testing;
mod variables;

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use chunk::Chunk;
pub use chunk::Input;
use hooks::Hooks;
pub use hooks::{IncludeEvent, MacroCall, MacroHandler, Scope};
use variables::Variables;
pub use variables::{CURDIR, FILENAME};

use super::document::Document;
use super::error::{ErrorKind, Position, Result};
use super::input::files::Opener;
use super::notes::Origins;
use super::settings::{Limit, Options};
use super::text::Carried;
use crate::remote::{SignError, TrustedKeys};
use crate::sys::{self, AllocError, TryPush, path_of, try_concat};
use crate::tree::{NodeRef, Owned};

/// Builds one tree from one or more chunks.
pub struct Parser {
    pub(super) options: Options,
    pub(super) untrusted: bool,
    /// Whether a macro is a syntax error.
    pub(super) refuses_macros: bool,
    /// Whether variables are replaced only in the values of macros.
    values_are_literal: bool,
    /// How many lists of macro arguments this parser is inside.
    pub(super) argument_depth: usize,
    pub(super) document: Document,
    pub(super) variables: Variables,
    pub(super) hooks: Hooks,
    pub(super) keys: TrustedKeys,
    pub(super) search_path: Option<Vec<Vec<u8>>>,
    pub(super) opener: Opener,
    /// The file being read, or else the last one that was added.
    pub(super) file: Option<CString>,
    /// The chunk being read, or else the last one.
    pub(super) chunk: Chunk,
    pub(super) chunks_started: u32,
    pub(super) carried: Carried,
    pub(super) stopped_at: Position,
    pub(super) poisoned: bool,
}

impl Parser {
    /// A parser that has read nothing.
    #[inline]
    pub fn new(options: Options) -> Result<Self> {
        Ok(Self {
            options,
            untrusted: false,
            refuses_macros: false,
            values_are_literal: false,
            argument_depth: 0,
            document: Document::new(options)?,
            variables: Variables::new(!options.contains(Options::NO_FILE_VARIABLES)),
            hooks: Hooks::default(),
            keys: TrustedKeys::default(),
            search_path: None,
            opener: Opener::default(),
            file: None,
            chunk: Chunk::default(),
            chunks_started: 0,
            carried: Carried::default(),
            stopped_at: Position::default(),
            poisoned: false,
        })
    }

    /// Changes one limit. `usize::MAX` lifts it.
    pub fn set_limit(&mut self, limit: Limit, value: usize) {
        self.set_bound(limit, (value < usize::MAX).then_some(value as u64));
    }

    /// Changes one limit or, with `None`, lifts it.
    pub fn set_bound(&mut self, limit: Limit, bound: Option<u64>) {
        self.document.limits.set(limit, bound);
    }

    /// From now on the input can name no file or URL, sees no file variable, and has tighter
    /// limits. The caller may still add files.
    pub fn distrust(&mut self) {
        self.untrusted = true;
        self.variables.remove(FILENAME);
        self.variables.remove(CURDIR);
        self.document.limits.tighten();
    }

    /// Makes a macro a syntax error, where [`Options::NO_MACROS`] alone makes it a comment.
    pub fn refuse_macros(&mut self) {
        self.refuses_macros = true;
    }

    /// Replaces no variable in a value, unless it is that of a macro.
    pub fn keep_values_literal(&mut self) {
        self.values_are_literal = true;
    }

    /// From now on, records where each value is written, and warnings.
    pub fn record_origins(&mut self) -> Result<()> {
        self.document.start_notes()?.origins.get_or_insert_default();
        Ok(())
    }

    /// From now on, records the inputs and warnings, but nothing about values.
    pub fn record_warnings(&mut self) -> Result<()> {
        self.document.start_notes()?.origins.get_or_insert_with(Origins::without_values);
        Ok(())
    }

    /// What [`Self::record_origins`] has recorded.
    pub fn origins(&self) -> Option<&Origins> {
        self.document.notes.as_ref()?.origins.as_ref()
    }

    /// Takes [`Self::origins`] out, and stops recording.
    pub fn take_origins(&mut self) -> Option<Origins> {
        self.document.notes.as_mut()?.origins.take()
    }

    /// Defines a variable or, without a value, removes it.
    pub fn set_variable(&mut self, name: &[u8], value: Option<&[u8]>) -> Result<()> {
        match value {
            Some(value) => self.variables.set(name, value)?,
            None => self.variables.remove(name),
        }
        Ok(())
    }

    /// Names the file that the next chunks come from, for errors and the file variables.
    pub fn set_file(&mut self, path: &Path) -> Result<()> {
        let name = path.as_os_str().as_bytes();
        self.file = sys::c_string(name)?;
        if !self.untrusted {
            self.variables.set(FILENAME, name)?;
            self.variables.set(CURDIR, folder_of(path).as_os_str().as_bytes())?;
        }
        Ok(())
    }

    /// The file being read, or else the last one that was added.
    pub fn file(&self) -> Option<&std::ffi::CStr> {
        self.file.as_deref()
    }

    /// The same as a path.
    pub fn file_path(&self) -> Option<&Path> {
        self.file().map(|file| path_of(file.to_bytes()))
    }

    /// Sets the folders in which includes are looked for.
    pub fn set_search_path<'f>(&mut self, folders: impl Iterator<Item = &'f [u8]>) -> Result<()> {
        self.search_path = Some(copy_each(folders)?);
        Ok(())
    }

    /// [`Self::set_search_path`] from the strings in an array.
    pub fn set_search_path_from(&mut self, array: NodeRef<'_>) -> Result<()> {
        self.set_search_path(array.children().filter_map(NodeRef::as_bytes))
    }

    /// Trusts includes that are signed with this PEM public key.
    pub fn trust_key(&mut self, pem: &[u8]) -> Result<()> {
        self.keys.add_pem(pem).map_err(|error| match error {
            SignError::OutOfMemory => AllocError::OutOfMemory.into(),
            _ => ErrorKind::PublicKey(error).into(),
        })
    }

    /// The tree so far, whatever has gone wrong.
    pub fn root(&self) -> Option<NodeRef<'_>> {
        self.document.tree.root()
    }

    /// Takes [`Self::result`] out. Comments and origins stay, and go on describing it.
    pub fn take_result(&mut self) -> Option<Owned> {
        self.carried = Carried::default();
        self.document.tree.take_root().filter(|_| !self.poisoned)
    }
}

pub(super) fn copy_each<'t>(texts: impl Iterator<Item = &'t [u8]>) -> Result<Vec<Vec<u8>>> {
    let mut copies = Vec::new();
    for text in texts {
        copies.try_push(try_concat(&[text])?)?;
    }
    Ok(copies)
}

/// What dirname(3) gives.
fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        None if path.has_root() => path,
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}
