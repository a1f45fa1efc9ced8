//! Any text can be checked, with the verdict that the parser gives. Every place and correction lies
//! in the text.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ucl_fuzz::harness::rewrite::check_checking(input));
