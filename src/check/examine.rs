//! Running the rules on one text.
//!
//! A mistake such as a quote that is never closed makes the grammar misread what follows. Its
//! finding then hides the text at fault, and the rest is read again, so that nothing else is
//! blamed.

use std::ops::Range;

use super::finding::Finding;
use super::text::{Fault, Text};
use super::{Checker, rules, salvage};
use crate::SyntaxTree;
use crate::parse::encoding::Encoding;
use crate::parse::template;
use crate::syntax::{Node, Part};

/// How often a text is read. In the last round, whatever is found is believed.
const MOST_ROUNDS: usize = 24;

#[derive(Clone, Default)]
pub struct Examined {
    pub findings: Vec<Finding>,
    /// For a text that fails, one of the same length with only its sound parts.
    pub stand_in: Option<Vec<u8>>,
    /// What the findings hide or point at, sorted, each reaching as far as any before it.
    covered: Vec<Range<usize>>,
}

impl Examined {
    /// Whether a finding accounts for the text at `offset`.
    pub fn covers(&self, offset: usize) -> bool {
        let before = self.covered.partition_point(|span| span.start <= offset);
        self.covered[..before].last().is_some_and(|span| offset < span.end)
    }
}

/// Unless the parser `fails` on the text, it has the last word, and nothing is an error.
pub fn examine(written: &[u8], checker: &Checker, fails: bool) -> Examined {
    let (mut findings, mut bytes) = (Vec::new(), written.to_vec());
    if checker.parser.has_templates() {
        findings.extend(rules::unknown_templates(written));
        bytes = template::mask(written);
    }
    let mut stand_in = None;
    for round in 1..=MOST_ROUNDS {
        let Ok(tree) = SyntaxTree::read(bytes[..].into(), Encoding::Plain, None, false) else {
            break;
        };
        let text = Text { bytes: &bytes, tree: &tree, checker };
        let is_cut_short = findings.iter().any(|finding| finding.hides_rest);
        let found = find(text, round == MOST_ROUNDS, is_cut_short);
        if round == MOST_ROUNDS || found.iter().all(|it| it.hidden.is_empty()) {
            findings.extend(found);
            stand_in = fails.then(|| salvage::sound_parts(&tree, written));
            break;
        }
        drop(tree);
        for finding in found.into_iter().filter(|it| !it.hidden.is_empty()) {
            finding
                .hidden
                .iter()
                .for_each(|(span, cover)| salvage::blank(&mut bytes[span.clone()], cover));
            findings.push(finding);
        }
    }
    if !fails {
        findings.retain(|finding| !finding.is_error);
    }
    let stand_in = stand_in.filter(|_| findings.iter().any(|finding| finding.is_error));
    Examined { covered: covered(&findings), findings, stand_in }
}

/// One finding at most for each token and each error, up to the first that derails.
fn find(text: Text<'_>, is_last_round: bool, is_cut_short: bool) -> Vec<Finding> {
    if let Some(finding) = rules::about_whole(text) {
        return vec![finding];
    }
    let mut faults: Vec<_> = text.tree.faults().iter().zip(text.tree.errors()).collect();
    faults.sort_by_key(|(fault, _)| fault.offset());
    let mut faults = faults
        .into_iter()
        .map(|(it, error)| (it.kind(), error, it.offset().unwrap_or(0)))
        .peekable();
    let (mut round, mut tokens) = (Round::default(), text.tree.tokens().peekable());
    while let Some(token) = tokens.next() {
        round.take_token(text, token);
        let limit = tokens.peek().map_or(usize::MAX, |&next| end_of_faults(token, next));
        while let Some((kind, error, at)) = faults.next_if(|&(.., at)| at < limit) {
            round.take_fault(text, Fault { kind, error, at, token });
        }
        if let Some(last) = round.found.last_mut().filter(|last| last.derails && !is_last_round) {
            last.is_error |= faults.peek().is_some() || !round.about_marks.is_empty();
            return round.found;
        }
    }
    let Round { mut found, mut about_marks, .. } = round;
    about_marks.retain(|fault| !is_cut_short || fault.token.part() != Part::Open);
    found.extend(rules::about_marks(text, &about_marks));
    // A text may have errors but no token.
    found.extend(faults.map(|(_, error, at)| rules::plain(error, at)));
    found
}

/// The offset before which an error belongs to `token`. Skipped text has that at the mark which
/// ends it.
fn end_of_faults(token: Node<'_>, next: Node<'_>) -> usize {
    let ends_it =
        token.part() == Part::Skipped && matches!(next.part(), Part::Separator | Part::Close);
    next.span().start + usize::from(ends_it)
}

/// One reading of a text.
#[derive(Default)]
struct Round<'t> {
    found: Vec<Finding>,
    /// The end of the text that those hide.
    hidden_to: Option<usize>,
    /// Errors whose cause only the whole text shows.
    about_marks: Vec<Fault<'t>>,
}

impl<'t> Round<'t> {
    fn take_token(&mut self, text: Text<'t>, token: Node<'t>) {
        if self.hidden_to.is_none_or(|end| end <= token.span().start) {
            rules::about_token(text, token).into_iter().for_each(|finding| self.add(finding));
        }
    }

    fn take_fault(&mut self, text: Text<'t>, fault: Fault<'t>) {
        let is_hidden =
            self.hidden_to.is_some_and(|end| fault.token.span().start < end || fault.at == end);
        match self.found.last_mut() {
            Some(cause) if is_hidden => cause.is_error = true,
            _ if rules::is_about_marks(&fault) => self.about_marks.push(fault),
            _ => self.add(rules::about_fault(text, fault)),
        }
    }

    fn add(&mut self, finding: Finding) {
        self.hidden_to =
            finding.hidden.iter().map(|(span, _)| span.end).chain(self.hidden_to).max();
        self.found.push(finding);
    }
}

fn covered(findings: &[Finding]) -> Vec<Range<usize>> {
    let hidden = findings.iter().flat_map(|it| &it.hidden).map(|(span, _)| span.clone());
    let places =
        findings.iter().flat_map(|it| it.related.iter().map(|(span, _)| span).chain([&it.span]));
    let starts = places.map(|span| span.start..span.start + 1);
    let mut spans: Vec<_> = hidden.chain(starts).collect();
    spans.sort_by_key(|span| span.start);
    let mut end = 0;
    for span in &mut spans {
        end = span.end.max(end);
        span.end = end;
    }
    spans
}
