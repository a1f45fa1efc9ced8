//! What only a C program asks of a parser, which it keeps between chunks and may reach into.

use super::Parser;
use super::variables::{CURDIR, FILENAME};
use crate::parse::document::Limits;
use crate::parse::error::{Position, Result};
use crate::parse::settings::Limit;
use crate::sys;
use crate::tree::{Kind, NodeRef, Postponed};

impl Parser {
    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.document.limits
    }

    /// Gives one limit its first value again, which is lower if the input is untrusted.
    pub fn reset_limit(&mut self, limit: Limit) {
        self.set_bound(limit, limit.initial(self.untrusted));
    }

    /// Gives the file variables the values that they have outside any file.
    pub fn set_no_file(&mut self) -> Result<()> {
        if self.untrusted {
            return Ok(());
        }
        self.variables.set(FILENAME, b"undef")?;
        self.set_variable(CURDIR, sys::current_folder()?.as_deref())
    }

    /// Settles `$CURDIR` now, for a caller who may change its folder before it adds input.
    #[inline]
    pub fn fix_working_folder(&mut self) -> Result<()> {
        self.variables.fix_folder()
    }

    /// The tree, unless an error has spoilt it.
    pub fn result(&self) -> Option<NodeRef<'_>> {
        self.root().filter(|_| !self.poisoned)
    }

    /// The saved comments, if they are being saved.
    pub fn comments(&self) -> Option<NodeRef<'_>> {
        Some(self.document.notes.as_ref()?.comments.as_ref()?.object())
    }

    /// To be called before C code may edit the tree. Gives the destructors that are due.
    #[inline]
    pub fn hand_over(&mut self) -> Postponed {
        self.document.tree.hand_over()
    }

    /// Lets go of the tree, and gives the destructors that are then due.
    pub fn abandon_tree(&mut self) -> Postponed {
        self.poison();
        self.document.tree.abandon()
    }

    /// Refuses all input from now on.
    pub fn poison(&mut self) {
        self.poisoned = true;
    }

    /// Where the last chunk stopped.
    pub fn stopped_at(&self) -> Position {
        self.stopped_at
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
