use proptest::prelude::*;

use super::backtrack::Backtracker;
use super::simulate::Simulator;
use super::{Patterns, syntax};
use crate::schema::Options;
use crate::schema::budget::{Budget, Halt};

fn budget() -> Budget<'static> {
    Budget::new(Options { untrusted: true, ..Options::default() }, None)
}

fn search(pattern: &str, text: &str) -> Result<Option<bool>, Halt> {
    let (mut patterns, mut budget) = (Patterns::default(), budget());
    let id = patterns.add(pattern.as_bytes(), &mut budget)?;
    patterns.matches(id, text.as_bytes(), &mut budget)
}

#[test]
fn each_construct_takes_one_text_and_refuses_another() {
    for (pattern, taken, refused) in [
        ("b+", "abbc", "ac"),
        ("^a.b$", "a\nb", "a\nb\n"),
        ("^(ab|c)*$", "abcab", "abb"),
        ("^a{2,3}$", "aaa", "aaaa"),
        ("^a{2,}$", "aaaa", "a"),
        ("^a{,2}$", "", "aaa"),
        ("^(ab){0}c", "c", "abc"),
        ("^a+?b$", "b", "ba"),
        ("^(a|)b$", "b", "cb"),
        ("a)}", "a)}", "a"),
        ("^[]a-c-]+$", "]b-", "d"),
        ("^[^]a]$", "b", "]"),
        (r"^[\d]+$", r"d\", "1"),
        ("^[[:upper:][:digit:][.-.][=x=]]+$", "A1-x", "a"),
        (r"^\d$", "d", "1"),
        (r"^\w\W\s\S$", "_-\tx", "_a\tx"),
        (r"\<is\>", "it is.", "this"),
        ("[[:<:]]is[[:>:]]", "this is.", "this isle"),
        ("^[a ]*[[:<:]]b", "aa a b", "aa a ab"),
        (r"\bi\Bs", "is", "his"),
        (r"\`a\'", "a", "aa"),
        (r"^(a|b)\1$", "bb", "ab"),
        (r"^(a*)*b\1$", "aabaa", "abaa"),
        (r"^((a)|b)\2$", "aa", "b"),
        ("^..$", "é", "éé"),
        ("^a.b$", "a\0b", "a"),
    ] {
        assert_eq!(search(pattern, taken), Ok(Some(true)), "{pattern} on {taken:?}");
        assert_eq!(search(pattern, refused), Ok(Some(false)), "{pattern} on {refused:?}");
    }
}

#[test]
fn what_glibc_refuses_is_invalid() {
    let patterns = r"( (?:a) *a a|+ ^* \b? {a a{ a{} a{x} a{2,1} a{32768} \ \1 (a\1) (a)|\1
        [a [] [z-a] [a-c-e] [[:word:]] [[:alpha:]-z] [[.ab.]] [[:alpha] [a[:<:]] [^[:>:]]";
    for pattern in patterns.split_whitespace() {
        assert_eq!(search(pattern, ""), Ok(None), "{pattern}");
    }
}

#[test]
fn nested_repetition_takes_linear_time() {
    let text = "a".repeat(100_000);
    assert_eq!(search("^(a+)+b$", &text), Ok(Some(false)));
    assert_eq!(search("(a|aa)*(a*)*b", &text), Ok(Some(false)));
}

#[test]
fn deep_parentheses_need_no_stack() {
    let pattern = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    assert_eq!(search(&pattern, "a"), Ok(Some(true)));
}

#[test]
fn costly_patterns_end_at_a_limit() {
    assert!(matches!(search("((a{1000}){1000}){1000}", "a"), Err(Halt::PatternSize(_))));
    assert!(matches!(search(r"^(a*)*(a*)*\1\2b", &"a".repeat(200)), Err(Halt::Work(_))));
    assert!(matches!(search("a{30000}b", &"a".repeat(100_000)), Err(Halt::Work(_))));
}

fn patterns() -> impl Strategy<Value = String> {
    let tokens = r"a a b b . [ab] [^a] ( ( ) ) | * * + ? {2} {0,2} {1,} ^ $ \b \< \W";
    let token = prop::sample::select(tokens.split(' ').collect::<Vec<_>>());
    prop::collection::vec(token, 0..9).prop_map(|tokens| tokens.concat())
}

proptest! {
    #![proptest_config(crate::seeded(3000))]

    #[test]
    fn both_matchers_agree(
        pattern in patterns(),
        text in prop::collection::vec(prop::sample::select(b"aaab ".to_vec()), 0..9),
    ) {
        if let Ok(automaton) = syntax::compile(pattern.as_bytes(), &mut budget())
            && let Ok(expected) = Backtracker::default().search(&automaton, &text, &mut budget())
        {
            let found = Simulator::default().search(&automaton, &text, &mut budget());
            prop_assert_eq!(found, Ok(expected));
        }
    }
}
