//! Braces and brackets that are missing, too many or misplaced. The indentation says where.

use crate::check::finding::Finding;
use crate::check::text::{Fault, Text};
use crate::parse::ErrorKind;
use crate::parse::Syntax;
use crate::syntax::{Node, Part};

pub fn is_about_marks(fault: &Fault<'_>) -> bool {
    matches!(
        fault.kind,
        ErrorKind::UnclosedBraces { .. }
            | ErrorKind::UnopenedBrace(_)
            | ErrorKind::Syntax(Syntax::MismatchedClose)
    )
}

/// The causes of `faults`, which the grammar finds only when the marks have run out.
pub fn about_marks(text: Text<'_>, faults: &[Fault<'_>]) -> Vec<Finding> {
    let tail = text.tree.tokens().last().filter(|last| last.part() == Part::Ignored);
    if faults.is_empty() && tail.is_none() {
        return Vec::new();
    }
    if faults.iter().any(|fault| fault.syntax() == Some(Syntax::MismatchedClose))
        && let Some(found) = wrong_marks(text).filter(|found| !found.is_empty())
    {
        return found;
    }
    let mut walk = Walk { text, open: Vec::new(), missing: Vec::new(), extra: Vec::new() };
    text.tree.tokens().for_each(|token| walk.take(token));
    let (mut missing, mut extra) = (walk.missing.into_iter(), walk.extra.into_iter());
    if let Some(tail) = tail.filter(|_| faults.is_empty()) {
        let early =
            extra.next().map(|it| Finding { code: "text-after-top", is_error: false, ..it });
        return Vec::from_iter(
            early.map(|it| it.also(tail.span(), "so this comes after the end, and is ignored")),
        );
    }
    let mut found = Vec::new();
    for fault in faults {
        let plain = || super::plain(fault.error, fault.at);
        match fault.kind {
            ErrorKind::UnclosedBraces { .. } => {
                let opened = text.tree.tokens().filter(|it| it.part() == Part::Open).count();
                let closed = text.tree.tokens().filter(|it| it.part() == Part::Close).count();
                let known = found.len();
                found.extend(missing.by_ref().take(opened.saturating_sub(closed)));
                found.extend((found.len() == known).then(plain));
            }
            ErrorKind::UnopenedBrace(_) => found
                .push(extra.next().filter(|it| it.span.start <= fault.at).unwrap_or_else(plain)),
            _ => found.push(mismatch(text, fault).unwrap_or_else(plain)),
        }
    }
    found
}

fn closer(open: Node<'_>) -> &'static str {
    if open.text() == b"[" { "]" } else { "}" }
}

fn mismatch(text: Text<'_>, fault: &Fault<'_>) -> Option<Finding> {
    let mut around = std::iter::successors(fault.token.previous()?.parent(), |node| node.parent());
    let open = around.find_map(|node| {
        node.children()
            .next()
            .filter(|it| it.part() == Part::Open && node.child(Part::Close).is_none())
    })?;
    Some(still_open(text, open, fault.at))
}

/// The closing marks of the wrong kind, unless a mark is missing or spare.
fn wrong_marks(text: Text<'_>) -> Option<Vec<Finding>> {
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for token in text.tree.tokens() {
        match token.text() {
            b"{" | b"[" => open.push(token),
            mark @ (b"}" | b"]") => {
                let (opening, span) = (open.pop()?, token.span());
                let meant = closer(opening);
                if mark != meant.as_bytes() {
                    let finding = still_open(text, opening, span.start);
                    found.push(finding.offer_at(span.clone(), meant).hide_under((span, meant)));
                }
            }
            _ => {}
        }
    }
    open.is_empty().then_some(found)
}

fn still_open(text: Text<'_>, open: Node<'_>, at: usize) -> Finding {
    let (line, mark) = (text.line_number(at), char::from(text.bytes[at]));
    let message = format!("this `{}` is still open at the `{mark}` on line {line}", open.as_str());
    let finding = Finding::error(open.span(), message).also(at..at + 1, "this cannot close it");
    finding.hint(format!("is a `{}` missing, or is that the wrong mark?", closer(open)))
}

/// A container as the indentation shows it.
struct Open<'t> {
    mark: Node<'t>,
    indent: usize,
    /// Whether an entry of it is indented, or on its first line.
    is_indented: bool,
}

/// Matches marks by indentation, and notes where that disagrees with counting them.
struct Walk<'t> {
    text: Text<'t>,
    open: Vec<Open<'t>>,
    missing: Vec<Finding>,
    extra: Vec<Finding>,
}

impl<'t> Walk<'t> {
    fn take(&mut self, token: Node<'t>) {
        let is_close = matches!(token.text(), b"}" | b"]");
        let is_entry = matches!(token.part(), Part::Key | Part::MacroName)
            || token.part() == Part::Open && token.parent().is_some_and(Node::is_in_array)
            || token.part().is_scalar() && token.is_in_array();
        if is_close || is_entry || token.part() == Part::Open {
            let indent = self.text.indent(token.span().start);
            if token.starts_line() && (is_close || is_entry) {
                self.leave_for(token, indent + usize::from(is_close));
            }
            if is_close {
                return self.close(token, indent);
            }
            if let Some(around) = self.open.last_mut().filter(|_| is_entry) {
                around.is_indented |= indent > around.indent || !token.starts_line();
            }
            if token.part() == Part::Open {
                self.open.push(Open { mark: token, indent, is_indented: false });
            }
        }
    }

    /// Ends the containers that a line which starts with `token` has left, if `limit` says so.
    fn leave_for(&mut self, token: Node<'_>, limit: usize) {
        let is_close = matches!(token.text(), b"}" | b"]");
        while let Some(Open { mark, .. }) =
            self.open.pop_if(|it| (it.is_indented || is_close) && it.indent >= limit)
        {
            let (close, at) = (closer(mark), self.text.line_start(token.span().start));
            let own =
                self.text.line_start(mark.span().start)..self.text.line(mark.span().start).start;
            let finding =
                Finding::error(mark.span(), format!("this `{}` is never closed", mark.as_str()))
                    .also(token.span(), "this is indented as if it were")
                    .hint(format!(
                        "a `{close}` seems to be missing before line {}",
                        self.text.line_number(at)
                    ));
            self.missing.push(finding.offer_at(
                at..at,
                format!("{}{close}{}", self.text.get(own), self.text.tree.line_end()),
            ));
        }
    }

    fn close(&mut self, mark: Node<'t>, indent: usize) {
        let Some(around) = self.open.last() else { return self.too_many(mark) };
        let next =
            mark.tokens_after().find(|it| !matches!(it.part(), Part::Separator | Part::Comment));
        let next_indent = next.filter(|it| it.starts_line()).map(|it| {
            self.text.indent(it.span().start) + usize::from(matches!(it.text(), b"}" | b"]"))
        });
        let is_on_first_line = self.text.line_start(mark.span().start) <= around.mark.span().start;
        let goes_on = next_indent.is_some_and(|next| next > around.indent) && !is_on_first_line;
        if goes_on && (indent > around.indent || !mark.starts_line()) {
            return self.too_many(mark);
        }
        self.open.pop();
    }

    fn too_many(&mut self, mark: Node<'t>) {
        let finding = Finding::error(
            mark.span(),
            format!("this `{}` seems to be one too many", mark.as_str()),
        );
        self.extra.push(finding.hint("remove it, or add the mark that it closes").offer(""));
    }
}

/// `)` where a `}` belongs.
pub fn parenthesis(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let span = fault.at..fault.at + 1;
    let is_alone = text.get(text.line(fault.at)).trim_end_matches([';', ',']) == ")";
    let is_unclosed = || {
        let last = text.tree.faults().last();
        last.is_some_and(|it| matches!(it.kind(), ErrorKind::UnclosedBraces { .. }))
    };
    (is_alone && is_unclosed()).then(|| {
        let finding = Finding::error(span.clone(), "a parenthesis closes no section");
        finding.hint("did you mean `}`?").offer("}").hide_under((span, "}")).derailing()
    })
}

/// `rule = name {`
pub fn brace_in_value(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let sign = value.sign().filter(|_| value.as_str().ends_with(" {"))?;
    let message = format!(
        "after `{}`, the name and the brace are one string, and no section opens",
        sign.as_str()
    );
    let finding = Finding::warning("missing-separator", value.span(), message);
    let hint =
        "a named section has no sign, as in `key name { }`; or is a `;` missing before the name?";
    Some(finding.hint(hint).hide(sign.span().start..value.span().end - 1).derailing())
}

/// `key{`, `key = "name" {`, and a brace on the line after a section's name.
pub fn misplaced_opening(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let (at, plain) = (fault.at, || super::plain(fault.error, fault.at));
    let is_lone_key = fault.syntax() == Some(Syntax::InvalidKeyCharacter)
        && matches!(text.bytes[at], b'\r' | b'\n');
    if let Some(brace) = fault.token.next().filter(|next| next.text() == b"{" && is_lone_key) {
        let finding = Finding::error(
            brace.span(),
            "the brace of a section must be on the same line as its key",
        );
        let finding = finding
            .hint("move it to the end of the line before")
            .offer_at(at..brace.span().start, " ");
        return Some(
            finding.certain().hide_under((fault.token.span().start..brace.span().end, "k {")),
        );
    }
    let mark = text.bytes.get(at).filter(|byte| matches!(byte, b'{' | b'['))?;
    let mut before = fault.token.tokens_before().filter(|it| it.part() != Part::Comment);
    match fault.syntax()? {
        Syntax::InvalidKeyCharacter
            if !text.after(at).starts_with("[]")
                && !text.after(at + 1).starts_with(|it: char| it.is_ascii_digit()) =>
        {
            Some(plain().offer_at(at..at, " ").certain())
        }
        Syntax::MissingDelimiter => {
            let sign = before.next()?.sign()?;
            let hint =
                format!("a named section has no `{}`, as in `key \"name\" {{ }}`", sign.as_str());
            Some(
                Finding::error(
                    sign.span(),
                    "this sign makes the name a value, which no brace may follow",
                )
                .hint(hint)
                .offer(""),
            )
        }
        Syntax::InvalidKeyStart if *mark == b'{' => {
            let name = before.next().filter(|it| {
                it.part().is_scalar() && it.member().is_some() && it.sign().is_none()
            })?;
            let finding = Finding::error(
                at..at + 1,
                "the brace of a named section must be on the same line as its name",
            );
            let finding = finding
                .also(name.span(), "this is read as the value")
                .hint("move it to the end of the line before");
            Some(
                finding
                    .offer_at(name.span().end..at, " ")
                    .certain_if(fault.token.previous() == Some(name)),
            )
        }
        _ => None,
    }
}

/// `pid ${DIR}/x.pid`, in which the brace makes a section of the key.
pub fn brace_without_sign(text: Text<'_>, fault: Fault<'_>) -> Option<Finding> {
    let section =
        fault.token.parent().filter(|it| it.is_section() && fault.token.part() == Part::Skipped)?;
    let key = section.parent()?.child(Part::Key)?;
    let rest = text.after(fault.token.span().start);
    let is_value =
        rest.contains(['{', '[']) && !rest.ends_with(['{', '[']) && key.next() == Some(fault.token);
    is_value.then(|| {
        let message = "without `=`, the `{` or `[` later on the line makes this key a section";
        let finding = Finding::error(key.span(), message)
            .hint("write `=` after the key, or put the value in quotes");
        let end = key.span().end;
        finding.offer_at(end..end, " =").hide(key.span().start..text.line_end(end))
    })
}
