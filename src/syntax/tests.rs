use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{Node, SyntaxTree};
use crate::parse::grammar::bytes::is_space;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", " ", "\n", "\r", "=", ":", ";", ",", "{", "}", "[", "]", "\"", "'", "\\", "#", "/*", "*/",
    "<<E\n", "\nE\n", ".m", "(", ")", "1", "k = v\n", "s t {", "\0",
];

fn outline(node: Node<'_>) -> String {
    match node.part().is_token() {
        true => node.text().escape_ascii().to_string(),
        false => {
            let children: Vec<_> = node.children().map(outline).collect();
            format!("{:?}({})", node.part(), children.join(" "))
        }
    }
}

fn shape(text: &str) -> String {
    outline(SyntaxTree::parse(text.as_bytes()).unwrap().top().unwrap())
}

fn error_lines(text: &str) -> Vec<usize> {
    let tree = SyntaxTree::parse(text.as_bytes()).unwrap();
    tree.errors().iter().map(|error| error.location().unwrap().line()).collect()
}

#[test]
fn everything_stays_as_written() {
    assert_eq!(shape("t = 10min; # c\n"), "Object(Member(t = 10min) ; # c)");
    assert_eq!(shape("l: [$A, {}]"), "Object(Member(l : Array([ $A , Object({ }) ])))");
    assert_eq!(shape("a b { }"), "Object(Member(a Object(Member(b Object({ })))))");
    assert_eq!(shape(".include(try=true) x\n"), "Object(Macro(.include (try=true) x))");
}

#[test]
fn each_fault_is_one_error() {
    assert_eq!(error_lines("a = \"open\nb = 1\nc = \"open\n"), [1, 3]);
    assert_eq!(error_lines("a { b = [1 }\nc = 1\n"), [1]);
    assert_eq!(error_lines("a! {\n b = 1\n}\n}\nc = 1\n"), [1, 4]);
    assert_eq!(error_lines("a {\n b = 1\n"), [1]);
}

#[test]
fn reading_goes_on_after_an_error() {
    assert!(shape("a = \"open\nb { c = 1 }").ends_with("Member(b Object({ Member(c = 1) })))"));
}

#[test]
fn depth_needs_no_stack() {
    let text = "[".repeat(200_000) + &"]".repeat(200_000);
    assert!(SyntaxTree::parse(text.as_bytes()).unwrap().is_json());
}

proptest! {
    #![proptest_config(crate::seeded(20_000))]

    #[test]
    fn the_tokens_hold_all_but_white_space(pieces in vec(select(PIECES), 0..14)) {
        let text = pieces.concat();
        let tree = SyntaxTree::parse(text.as_bytes()).unwrap();
        let mut covered = 0;
        for span in tree.tokens().map(Node::span).chain(std::iter::once(text.len()..text.len())) {
            prop_assert!(text[covered..span.start].bytes().all(is_space), "{tree:?}");
            covered = span.end;
        }
        for (node, parent) in tree.nodes().filter_map(|node| Some((node.span(), node.parent()?.span()))) {
            prop_assert!(parent.start <= node.start && node.end <= parent.end, "{tree:?}");
        }
    }
}
