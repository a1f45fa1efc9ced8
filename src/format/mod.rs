//! Tidying the white space of a file.
//!
//! Only the gaps between tokens are written anew, and no line is joined or split. White space can
//! have a meaning in UCL, so the result is read again, and must have the same tokens.

#![forbid(unsafe_code)]

mod spacing;

use spacing::{is_fragile, is_padded, space_between};

use crate::parse::encoding::Encoding;
use crate::syntax::{Node, Part, has_line_end};
use crate::{Error, ErrorKind, Limit, SyntaxTree};

/// As deep as a parser goes by default. Deeper lines would be nearly all indentation.
const MOST_LEVELS: usize = 1024;

/// One level of indentation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Indent {
    /// What the file mostly has, or else four spaces.
    #[default]
    AsFound,
    /// So many spaces.
    Spaces(u8),
    /// A tab.
    Tab,
}

impl SyntaxTree<'_> {
    /// The input with tidy indentation and spacing. Its values, comments, spellings, encoding and
    /// line ends stay as they are, and a second run changes nothing.
    ///
    /// It fails with the first of the [`errors`](Self::errors), if there are any.
    pub fn format(&self, indent: Indent) -> Result<Vec<u8>, Error> {
        if let Some(error) = self.errors().first() {
            return Err(error.clone());
        }
        let step = match indent {
            Indent::AsFound => self.indentation_step().into(),
            Indent::Spaces(count) => " ".repeat(count.into()),
            Indent::Tab => "\t".into(),
        };
        let text = Writer::new(self, &step).write()?;
        if text != self.text() && !self.has_tokens_of(&text)? {
            let message = "its white space has a meaning that tidying would change";
            return Err(Error::new(ErrorKind::Edit, message));
        }
        Ok(self.encode(text))
    }

    fn has_tokens_of(&self, text: &[u8]) -> Result<bool, Error> {
        fn outline(node: Node<'_>) -> (Part, Option<&[u8]>) {
            (node.part(), node.part().is_token().then(|| node.text()))
        }
        let other = self.of_other(text)?;
        // Without the white space before them, the first bytes could pass for a mark.
        let keeps_encoding = Encoding::of(text) == Encoding::of(self.text());
        let is_same = self.nodes().map(outline).eq(other.nodes().map(outline));
        Ok(keeps_encoding && other.errors().is_empty() && is_same)
    }
}

/// A container whose closing mark is yet to be written.
#[derive(Clone, Copy)]
struct Open {
    /// The level of the line on which it opened.
    level: usize,
    is_padded: bool,
}

struct Writer<'t> {
    tree: &'t SyntaxTree<'t>,
    step: &'t str,
    out: Vec<u8>,
    open: Vec<Open>,
    /// The level of the present line.
    level: usize,
}

impl<'t> Writer<'t> {
    fn new(tree: &'t SyntaxTree<'t>, step: &'t str) -> Self {
        Self { tree, step, out: Vec::with_capacity(tree.text().len()), open: Vec::new(), level: 0 }
    }

    fn write(mut self) -> Result<Vec<u8>, Error> {
        let (text, mut last) = (self.tree.text(), None::<Node<'_>>);
        for token in self.tree.tokens() {
            let gap = &text[last.map_or(0, |it| it.span().end)..token.span().start];
            match last {
                Some(last) if !has_line_end(gap) => {
                    let is_padded = self.open.last().is_some_and(|open| open.is_padded);
                    self.out.extend(space_between(last, gap, token, is_padded));
                }
                _ => self.start_line(last, gap, token),
            }
            self.out.extend(token.text());
            self.note(token)?;
            last = Some(token);
        }
        if let Some(last) = last {
            self.end_file(last);
        }
        Ok(self.out)
    }

    fn note(&mut self, token: Node<'_>) -> Result<(), Error> {
        match token.part() {
            Part::Open if self.open.len() == MOST_LEVELS => {
                let message = format!("more than {MOST_LEVELS} levels to indent");
                return Err(Error::new(ErrorKind::Limit(Limit::Depth), message));
            }
            Part::Open => self.open.push(Open { level: self.level, is_padded: is_padded(token) }),
            Part::Close => drop(self.open.pop()),
            _ => {}
        }
        Ok(())
    }

    fn start_line(&mut self, last: Option<Node<'_>>, gap: &[u8], token: Node<'_>) {
        if let Some(last) = last {
            // One empty line is kept of several.
            self.end_lines(last, gap, 2);
        }
        let around = self.open.last().map(|open| open.level);
        self.level = match token.part() {
            Part::Close => around.unwrap_or(0),
            _ => around.map_or(0, |level| level + 1) + usize::from(continues_entry(token)),
        };
        if token.is_block_of_lines() {
            self.out.extend(gap.rsplit(|byte| b"\r\n".contains(byte)).next().unwrap_or_default());
        } else {
            (0..self.level).for_each(|_| self.out.extend(self.step.as_bytes()));
        }
    }

    /// Writes the first line ends of `gap`, and at `most` so many.
    fn end_lines(&mut self, last: Node<'_>, gap: &[u8], most: usize) {
        let is_line_end = |byte: &u8| b"\r\n".contains(byte);
        let first = gap.iter().position(is_line_end).unwrap_or(gap.len());
        let end = gap.iter().rposition(is_line_end).map_or(first, |at| at + 1);
        if is_fragile(last) {
            self.out.extend(&gap[..first]);
        }
        let (lines, has_line_feed) = (&gap[first..end], gap.contains(&b'\n'));
        let is_lone_cr = |at| lines[at] == b'\r' && lines.get(at + 1) != Some(&b'\n');
        if has_line_feed && (0..lines.len()).any(is_lone_cr) {
            // Without the blanks between them, two line ends could become one.
            return self.out.extend(lines);
        }
        let last_byte = if has_line_feed { b'\n' } else { b'\r' };
        for line in lines.split_inclusive(|&byte| byte == last_byte).take(most) {
            self.out.extend(line.iter().filter(|byte| is_line_end(byte)));
        }
    }

    fn end_file(&mut self, last: Node<'_>) {
        let gap = last.gap_after();
        self.end_lines(last, gap, 1);
        // A string of several lines is read by the line end that follows it.
        let last_line = || {
            last.tokens_before().scan(last, |later, token| {
                (!std::mem::replace(later, token).starts_line()).then_some(token)
            })
        };
        let has_lines = |token: Node<'_>| token.part().is_scalar() && token.text().contains(&b'\n');
        if !has_line_end(gap)
            && !is_fragile(last)
            && !has_lines(last)
            && !last_line().any(has_lines)
        {
            self.out.extend(self.tree.line_end().as_bytes());
        }
    }
}

/// Whether `token` belongs to an entry that began on an earlier line. A brace there stands
/// under its key.
fn continues_entry(token: Node<'_>) -> bool {
    token.parent().is_some_and(|parent| {
        matches!(parent.part(), Part::Member | Part::Macro)
            && !matches!(token.part(), Part::Key | Part::MacroName)
    })
}
