//! The nodes of a syntax tree, and the ways from one to another.
//!
//! They lie in one list, each before its children, so nothing recurses. The tokens, which are the
//! nodes without children, hold every byte that is not white space.

use std::fmt;
use std::ops::Range;

use super::SyntaxTree;

/// What a node of a [`SyntaxTree`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The top value, and the comments around it.
    File,
    /// Members and macros. It has no braces if it is the top, or the `a` in `a b { }`.
    Object,
    /// Values between brackets.
    Array,
    /// A key, any sign and its value.
    Member,
    /// A name, any arguments and a value.
    Macro,

    /// With any quotes.
    Key,
    /// `=` or `:`.
    Sign,
    /// A string in quotes of either kind.
    Quoted,
    /// From its `<<` to its closing tag.
    Heredoc,
    /// A number, a word such as `true`, or a string without quotes.
    Bare,
    /// `{` or `[`.
    Open,
    /// `}` or `]`.
    Close,
    /// `;`, `,` or a NUL.
    Separator,
    /// Without its line end.
    Comment,
    /// With its dot.
    MacroName,
    /// With their parentheses.
    MacroArguments,
    /// It may be empty.
    MacroValue,
    /// Text that the parser passes over, such as that after the top container.
    Ignored,
    /// Text that an error has kept from being read.
    Skipped,
}

impl Part {
    /// Whether it has no children. The tokens hold every byte that is not white space.
    pub fn is_token(self) -> bool {
        !matches!(self, Self::File | Self::Object | Self::Array | Self::Member | Self::Macro)
    }

    pub(crate) fn is_scalar(self) -> bool {
        matches!(self, Self::Quoted | Self::Heredoc | Self::Bare)
    }

    /// Whether it is a scalar, an object or an array.
    pub fn is_value(self) -> bool {
        self.is_scalar() || matches!(self, Self::Object | Self::Array)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Record {
    pub part: Part,
    pub start: u32,
    pub end: u32,
    pub parent: u32,
    /// The index after its last descendant.
    pub after: u32,
}

/// A piece of the text of a [`SyntaxTree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t SyntaxTree<'t>,
    index: usize,
}

impl SyntaxTree<'_> {
    /// All nodes, each before its children.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.records.len()).map(|index| Node { tree: self, index })
    }

    pub(crate) fn tokens(&self) -> impl Iterator<Item = Node<'_>> {
        self.nodes().filter(|node| node.part().is_token())
    }

    /// The top value. Only an empty text has none.
    pub fn top(&self) -> Option<Node<'_>> {
        self.nodes().find(|node| node.part().is_value())
    }

    /// The nodes that start at `offset`, from the outermost in.
    pub(crate) fn starting_at(&self, offset: usize) -> impl Iterator<Item = Node<'_>> {
        let first = self.records.partition_point(|record| (record.start as usize) < offset);
        let nodes = (first..self.records.len()).map(|index| Node { tree: self, index });
        nodes.take_while(move |node| node.span().start == offset)
    }
}

impl<'t> Node<'t> {
    /// What it is.
    pub fn part(self) -> Part {
        self.record().part
    }

    /// Its bytes in the text, which has no byte order mark and is UTF-8 if it was UTF-16.
    pub fn span(self) -> Range<usize> {
        self.record().start as usize..self.record().end as usize
    }

    /// Those bytes.
    pub fn text(self) -> &'t [u8] {
        &self.tree.text[self.span()]
    }

    /// The node around it. Only the file has none.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.record().parent as usize))
    }

    /// The nodes directly in it.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.siblings_from(self.index + 1, self)
    }

    /// The children of its parent that come after it.
    pub(crate) fn later_siblings(self) -> impl Iterator<Item = Self> {
        self.siblings_from(self.record().after as usize, self.parent().unwrap_or(self))
    }

    /// The first child that is this `part`.
    pub fn child(self, part: Part) -> Option<Self> {
        self.children().find(|child| child.part() == part)
    }

    /// The value of a member, unless the text ends or breaks before it.
    pub fn value(self) -> Option<Self> {
        self.children().find(|child| child.part().is_value())
    }

    /// The members of an object, or the elements of an array.
    pub(crate) fn entries(self) -> impl Iterator<Item = Self> {
        self.children().filter(|child| child.part() == Part::Member || child.part().is_value())
    }

    /// Whether it is the `a` in `a b { }`.
    pub(crate) fn is_section(self) -> bool {
        self.part() == Part::Object
            && self.parent().is_some_and(|parent| parent.part() == Part::Member)
            && !self.text().starts_with(b"{")
    }

    /// The tokens before it, from the nearest back.
    pub(crate) fn tokens_before(self) -> impl Iterator<Item = Self> {
        (0..self.index).rev().map(move |index| self.at(index)).filter(|it| it.part().is_token())
    }

    /// The tokens after it and its children.
    pub(crate) fn tokens_after(self) -> impl Iterator<Item = Self> {
        let later = self.record().after as usize..self.tree.records.len();
        later.map(move |index| self.at(index)).filter(|it| it.part().is_token())
    }

    /// The white space before it.
    pub(crate) fn gap_before(self) -> &'t [u8] {
        let start = self.tokens_before().next().map_or(0, |token| token.span().end);
        &self.tree.text[start..self.span().start]
    }

    /// The white space after it.
    pub(crate) fn gap_after(self) -> &'t [u8] {
        let next = self.tokens_after().next();
        &self.tree.text[self.span().end..next.map_or(self.tree.text.len(), |it| it.span().start)]
    }

    /// Whether no token comes before it on its line.
    pub(crate) fn starts_line(self) -> bool {
        has_line_end(self.gap_before()) || self.tokens_before().next().is_none()
    }

    fn siblings_from(self, first: usize, parent: Self) -> impl Iterator<Item = Self> {
        let inside = move |index| (index < parent.record().after as usize).then(|| self.at(index));
        std::iter::successors(inside(first), move |node| inside(node.record().after as usize))
    }

    fn record(self) -> &'t Record {
        &self.tree.records[self.index]
    }

    fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}", self.part(), self.span())
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

pub fn has_line_end(text: &[u8]) -> bool {
    text.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
}
