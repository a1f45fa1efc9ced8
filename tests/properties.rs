//! Properties that hold for any data, checked through the public interfaces on seeded cases.

#![cfg(feature = "capi")]

#[allow(dead_code, reason = "the fuzzers use more of it")]
mod harness;

use harness::handles::Tree;
use harness::value::{Bytes, Double, Value};
use harness::{read_back, rewrite, sequence};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// Pieces of text that mean something to a reader.
#[rustfmt::skip]
const SYNTAX: &[&[u8]] = &[
    b"\"", b"'", b"\\", b"\n", b"\r", b"\r\n", b"\t", b"\0", b" ", b"#", b"/*", b"*/", b"//",
    b"{", b"}", b"[", b"]", b",", b";", b"=", b":", b".", b"-", b"$", b"$$", b"${x}", b"\\u0041",
    b"<<EOD\n", b"\nEOD", b"EOD", b".priority 1", b".include \"x\"", b"true", b"null", b"10k",
    b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"key", &[b'x'; 80],
];

const MULTILINE: u16 = 1 << 4;
const BINARY: u16 = 1 << 7;
const SINGLE_QUOTED: u16 = 1 << 8;

fn text() -> impl Strategy<Value = Bytes> {
    let piece = prop_oneof![5 => select(SYNTAX).prop_map(Vec::from), 1 => vec(any::<u8>(), 1)];
    vec(piece, 0..6).prop_map(|pieces| Bytes(pieces.concat()))
}

fn value() -> impl Strategy<Value = Value> {
    let double = || any::<f64>().prop_map(Double);
    let scalar = prop_oneof![
        8 => text().prop_map(Value::String),
        1 => (any::<i64>(), 0..64).prop_map(|(number, shift)| Value::Int(number >> shift)),
        1 => double().prop_map(Value::Float),
        1 => double().prop_map(Value::Time),
        1 => select(vec![Value::Null, Value::Boolean(true), Value::Boolean(false)]),
    ];
    scalar.prop_recursive(3, 12, 3, |inner| {
        prop_oneof![
            1 => vec(inner.clone(), 0..4).prop_map(Value::Array),
            3 => vec((text(), vec(inner, 1..3)), 0..4).prop_map(Value::Object),
        ]
    })
}

/// A document that mostly parses, with any white space and comments between its tokens.
fn untidy_text() -> impl Strategy<Value = String> {
    fn any_of(texts: &'static [&'static str]) -> impl Strategy<Value = String> + Clone {
        select(texts).prop_map(String::from)
    }
    let blank = any_of(&["", " ", "   ", "\t", " /* c */ "]);
    let end =
        any_of(&[";", ", ", " ;\n", "\n", "\r\n\t", "\n\n\n  ", " # c \n", ";\n/* c\n d */\n"]);
    let key = any_of(&["a", "b", "\"c d\"", "e.f"]);
    let sign = any_of(&["=", ":", " ", " = ", "  :"]);
    let scalar =
        any_of(&["1", "10min", "two  words", "\" q \"", "'s\n t'", "$NAME", "<<E\n x \nE\n", "on"]);
    let members = move |value: BoxedStrategy<String>| {
        let member = (key.clone(), sign.clone(), blank.clone(), value, end.clone())
            .prop_map(|parts| <[String; 5]>::from(parts).concat());
        let call = any_of(&[".priority  2\n", " .priority \"1\" ;", "s  \"t\" { u 1 }\n"]);
        vec(prop_oneof![6 => member, 1 => call], 0..4).prop_map(|all| all.concat())
    };
    let top = members.clone();
    let value = scalar.prop_recursive(3, 12, 3, move |inner| {
        prop_oneof![
            members(inner.clone()).prop_map(|inside| format!("{{{inside}}}")),
            (vec(inner, 0..4), any_of(&[",", " ,\n", "\n"]))
                .prop_map(|(elements, between)| format!("[ {}]", elements.join(&between))),
        ]
    });
    top(value.boxed())
}

fn string_flags() -> impl Strategy<Value = u16> {
    select(&[0, MULTILINE, SINGLE_QUOTED, MULTILINE | SINGLE_QUOTED, BINARY][..])
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_key_and_string_read_back(key in text(), string in text(), flags in string_flags()) {
        let value = Value::Object(vec![(key, vec![Value::String(string)])]);
        let tree = Tree::build(&value, flags);
        prop_assert_eq!(tree.view().value(), value);
        read_back::check(tree.view(), None);
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_tree_reads_back(value in value(), flags in string_flags()) {
        read_back::check(Tree::build(&value, flags).view(), None);
    }

    #[test]
    fn any_sequence_of_calls_agrees_with_the_model(calls in vec(any::<[u8; 4]>(), 0..100)) {
        sequence::check(calls.as_flattened());
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_document_is_tidied_and_edited_without_harm(text in untidy_text()) {
        let parses = ucl::Parser::new().parse(&text).is_ok();
        prop_assert!(rewrite::check_tidying(text.as_bytes()) || !parses);
        rewrite::check_editing(text.as_bytes());
    }

    #[test]
    fn nor_is_harm_done_to_any_bytes(pieces in vec(text(), 0..4)) {
        let bytes = Vec::from_iter(pieces.into_iter().flat_map(|piece| piece.0));
        rewrite::check_tidying(&bytes);
        rewrite::check_editing(&bytes);
rewrite::check_checking(&bytes);
    }
}
