//! What the fuzzers have found, each as the shortest input that showed it.

#![cfg(feature = "capi")]

#[allow(dead_code, reason = "the fuzzers use more of it")]
mod harness;

use harness::ffi::{KEY_LOWERCASE, NO_IMPLICIT_ARRAYS, SAVE_COMMENTS};
use harness::handles::{Format, Manner, Parser, Syntax};
use harness::read_back;

const MERGE: u8 = 1;
const REWRITE: u8 = 2;

fn parsed(flags: i32, text: &str) -> Parser {
    let mut parser = Parser::untrusted(flags);
    assert!(parser.add(text.as_bytes(), Manner::default()), "{:?}", parser.error());
    parser
}

/// Written out, the string gains a quote that paired with the one in the comment.
#[test]
fn an_inch_sign_in_a_saved_comment_swallows_no_value() {
    let parser = parsed(SAVE_COMMENTS, "/* 5\" disk */ a = x*/");
    read_back::check(parser.tree().unwrap().view(), parser.comments());
}

#[test]
fn an_unfinished_heredoc_is_reported_where_libucl_reports_it() {
    let mut parser = Parser::untrusted(0);
    assert!(!parser.add(b"a { b = <<EOD\ntext\n}\n", Manner::default()));
    let message = String::from_utf8(parser.error().unwrap().1.0).unwrap();
    assert!(message.contains("line: 3, column: 0 - 'unterminated multiline value'"), "{message}");
}

#[test]
fn the_array_that_gathers_a_key_forgets_its_needless_quotes_as_in_libucl() {
    let parser = parsed(NO_IMPLICIT_ARRAYS, r#""\u0041" = 1; A = 2"#);
    assert_eq!(parser.tree().unwrap().view().emit(Format::Config).0, b"A [\n    1,\n    2,\n]\n");
}

#[test]
fn a_comma_in_quotes_keeps_a_later_brace_from_making_a_section() {
    for text in [r#"s { a "x,y" } t {}"#, "s { a 'x,y' /* c */ } t {}"] {
        let json = parsed(0, text).tree().unwrap().view().emit(Format::CompactJson);
        assert_eq!(json.0, br#"{"s":{"a":"x,y"},"t":{}}"#);
    }
}

#[test]
fn a_container_that_is_merged_into_keeps_its_key_as_spelt() {
    let mut parser = Parser::untrusted(KEY_LOWERCASE);
    assert!(parser.add(br#"a {}; "\u0041" {}"#, Manner { strategy: MERGE, ..Manner::default() }));
    assert_eq!(parser.tree().unwrap().view().emit(Format::Config).0, b"a {\n}\n");
}

#[test]
fn a_key_that_ends_a_chunk_keeps_its_quotes() {
    let mut parser = parsed(0, "\"\\u0041\" =\n");
    assert!(parser.add(b"1", Manner::default()));
    assert_eq!(parser.tree().unwrap().view().emit(Format::Config).0, b"\"A\" = 1;\n");
}

#[test]
fn a_key_that_ends_a_chunk_keeps_the_strategy_of_that_chunk() {
    let mut parser = parsed(0, "a = 1\na =\n");
    assert!(parser.add(b"2", Manner { strategy: REWRITE, ..Manner::default() }));
    assert_eq!(parser.tree().unwrap().view().emit(Format::CompactJson).0, br#"{"a":[1,2]}"#);
}

#[test]
fn a_key_that_ends_a_chunk_leaves_no_array_to_merge_with() {
    let mut parser = Parser::untrusted(NO_IMPLICIT_ARRAYS);
    let merge = Manner { strategy: MERGE, ..Manner::default() };
    assert!(parser.add(b"a = 1\na =\n", merge) && parser.add(b"{}", merge));
    assert_eq!(parser.tree().unwrap().view().emit(Format::CompactJson).0, br#"{"a":[1,{}]}"#);
}

#[test]
fn a_message_pack_integer_that_lacks_a_byte_is_not_called_too_large() {
    let mut parser = Parser::untrusted(0);
    let manner = Manner { syntax: Syntax::MessagePack, ..Manner::default() };
    assert!(!parser.add(b"\x91\xcf\0\0\0\0\0\0\0", manner));
    assert_eq!(parser.error().unwrap().1.0, b"cannot parse type 18 of len 8");
}

#[test]
fn an_error_after_a_macro_without_a_value_can_be_checked() {
    assert!(!ucl::Checker::new(&ucl::Parser::new()).check(".m ,").loads());
}
