//! Running the rules on one text.
//!
//! A mistake such as a quote that is never closed makes the grammar misread what follows. Its
//! finding then hides the text at fault, and the rest is read again, so that nothing else is blamed.

use std::collections::HashSet;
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
    let (mut found, mut hidden_to) = (Vec::<Finding>::new(), 0);
    let mut faults: Vec<_> = text.tree.faults().iter().zip(text.tree.errors()).collect();
    faults.sort_by_key(|(fault, _)| fault.offset());
    let (mut faults, mut tokens) = (faults.into_iter().peekable(), text.tree.tokens().peekable());
    let mut misplaced_marks = Vec::new();
    while let Some(token) = tokens.next() {
        let mut hides = |finding: Option<Finding>, found: &mut Vec<Finding>| {
            let ends = finding.iter().flat_map(|it| &it.hidden).map(|(span, _)| span.end);
            hidden_to = ends.fold(hidden_to, usize::max);
            found.extend(finding);
            hidden_to
        };
        if token.span().start >= hides(None, &mut found) {
            hides(rules::about_token(text, token), &mut found);
        }
        // An error at the separator that ends skipped text belongs to that text.
        let ends_it = |next: Node<'_>| {
            token.part() == Part::Skipped && matches!(next.part(), Part::Separator | Part::Close)
        };
        let next = tokens
            .peek()
            .map_or(usize::MAX, |&next| next.span().start + usize::from(ends_it(next)));
        while let Some((fault, error)) = faults.next_if(|(it, _)| it.offset().unwrap_or(0) < next) {
            let fault = Fault { kind: fault.kind(), error, at: fault.offset().unwrap_or(0), token };
            let is_hidden = token.span().start < hides(None, &mut found);
            match found.last_mut() {
                Some(cause) if is_hidden => cause.is_error = true,
                _ if rules::is_about_marks(&fault) => misplaced_marks.push(fault),
                _ => drop(hides(Some(rules::about_fault(text, fault)), &mut found)),
            }
        }
        if let Some(last) = found.last_mut().filter(|last| last.derails && !is_last_round) {
            last.is_error |= faults.peek().is_some() || !misplaced_marks.is_empty();
            return found;
        }
    }
    misplaced_marks.retain(|fault| !is_cut_short || fault.token.part() != Part::Open);
    let causes = rules::about_marks(text, &misplaced_marks);
    let ends: HashSet<_> =
        causes.iter().filter(|it| it.span.len() > 1).map(|it| it.span.end).collect();
    // A key whose brace is missing has no value either.
    found.retain(|it| !it.span.is_empty() || !ends.contains(&it.span.start));
    found.extend(causes);
    // A text may be nothing but white space that UCL does not allow.
    found.extend(faults.map(|(fault, error)| rules::plain(error, fault.offset().unwrap_or(0))));
    found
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
