//! What the fuzzers have found, each as the shortest input that showed it.

#![cfg(feature = "capi")]

#[allow(dead_code, reason = "the fuzzers use more of it")]
mod harness;

use harness::ffi::SAVE_COMMENTS;
use harness::handles::{Manner, Parser};
use harness::read_back;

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
