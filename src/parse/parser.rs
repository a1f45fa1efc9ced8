//! The parser: its settings, and what it keeps from one chunk to the next.

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::chunk::Chunk;
use super::document::Document;
use super::files::{Opener, path_of};
use super::hooks::Hooks;
use super::text::Carried;
use super::variables::Variables;
use super::{ErrorKind, Limit, Limits, Options, Origins, Position, Result};
use crate::remote::TrustedKeys;
use crate::tree::{Kind, NodeRef, Owned};

pub(super) const FILENAME: &[u8] = b"FILENAME";
pub(super) const CURDIR: &[u8] = b"CURDIR";

/// Builds one tree from one or more chunks.
pub struct Parser {
    pub(super) options: Options,
    pub(super) limits: Limits,
    pub(super) untrusted: bool,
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
    pub fn new(options: Options) -> Result<Self> {
        let mut parser = Self::without_variables(options)?;
        if !options.contains(Options::NO_FILE_VARIABLES) {
            parser.set_no_file()?;
        }
        Ok(parser)
    }

    pub(super) fn without_variables(options: Options) -> Result<Self> {
        let limits = Limits::default();
        Ok(Self {
            options,
            limits,
            untrusted: false,
            document: Document::new(options, limits.get(Limit::Depth))?,
            variables: Variables::new()?,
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

    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Changes one limit.
    pub fn set_limit(&mut self, limit: Limit, value: usize) {
        self.limits.set(limit, value);
        self.document.max_depth = self.limits.get(Limit::Depth);
    }

    /// From now on the input can name no file or URL, sees no file variable, and has tighter
    /// limits. The caller may still add files.
    pub fn distrust(&mut self) {
        self.untrusted = true;
        self.variables.take(FILENAME);
        self.variables.take(CURDIR);
        self.limits.tighten();
        self.document.max_depth = self.limits.get(Limit::Depth);
    }

    /// From now on, records where each value is written, and warnings.
    pub fn record_origins(&mut self) {
        self.document.notes.get_or_insert_default().origins.get_or_insert_default();
    }

    /// From now on, records the inputs and warnings, but nothing about values.
    pub fn record_warnings(&mut self) {
        self.document
            .notes
            .get_or_insert_default()
            .origins
            .get_or_insert_with(Origins::without_values);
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
            None => drop(self.variables.take(name)),
        }
        Ok(())
    }

    /// Names the file that the next chunks come from, for errors and the file variables.
    pub fn set_file(&mut self, path: &Path) -> Result<()> {
        let name = path.as_os_str().as_bytes();
        self.file = CString::new(name).ok();
        if !self.untrusted {
            self.variables.set(FILENAME, name)?;
            self.variables.set(CURDIR, folder_of(path).as_os_str().as_bytes())?;
        }
        Ok(())
    }

    /// Gives the file variables the values that they have outside any file.
    pub fn set_no_file(&mut self) -> Result<()> {
        if self.untrusted {
            return Ok(());
        }
        self.variables.set(FILENAME, b"undef")?;
        let folder = std::env::current_dir().ok();
        self.set_variable(CURDIR, folder.as_ref().map(|folder| folder.as_os_str().as_bytes()))
    }

    /// The file being read, or else the last one that was added.
    pub fn file(&self) -> Option<&std::ffi::CStr> {
        self.file.as_deref()
    }

    pub(super) fn file_path(&self) -> Option<&Path> {
        self.file().map(|file| path_of(file.to_bytes()))
    }

    /// Sets the folders in which includes are looked for.
    pub fn set_search_path(&mut self, folders: Vec<Vec<u8>>) {
        self.search_path = Some(folders);
    }

    /// [`Self::set_search_path`] from the strings in an array.
    pub fn set_search_path_from(&mut self, array: NodeRef<'_>) {
        let folders = array.children().filter_map(NodeRef::as_bytes);
        self.set_search_path(folders.map(<[u8]>::to_vec).collect());
    }

    /// Trusts includes that are signed with this PEM public key.
    pub fn trust_key(&mut self, pem: &[u8]) -> Result<()> {
        self.keys.add_pem(pem).map_err(|error| ErrorKind::PublicKey(error).into())
    }

    /// The tree so far, whatever has gone wrong.
    pub fn root(&self) -> Option<NodeRef<'_>> {
        self.document.tree.root()
    }

    /// The tree, unless an error has spoilt it.
    pub fn result(&self) -> Option<NodeRef<'_>> {
        self.root().filter(|_| !self.poisoned)
    }

    /// Takes [`Self::result`] out. Comments and origins stay, and go on describing it.
    pub fn take_result(&mut self) -> Option<Owned> {
        self.carried = Carried::default();
        self.document.tree.take_root().filter(|_| !self.poisoned)
    }

    /// The saved comments, if they are being saved.
    pub fn comments(&self) -> Option<NodeRef<'_>> {
        Some(self.document.notes.as_ref()?.comments.as_ref()?.object())
    }

    /// To be called before C code may edit the tree while containers are open.
    #[inline]
    pub fn pin_open_containers(&mut self) {
        self.document.tree.hand_over();
    }

    /// The open containers, from the innermost out.
    pub fn open_containers(&self) -> impl Iterator<Item = NodeRef<'_>> {
        self.document.tree.frames().map(|(container, _)| container)
    }

    /// The open object `depth` levels out from the innermost, unless an array is in the way.
    pub fn open_object(&self, depth: usize) -> Option<NodeRef<'_>> {
        self.open_containers().take_while(|open| open.kind() == Kind::Object).nth(depth)
    }
}

/// What dirname(3) gives.
fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        None if path.has_root() => path,
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}
