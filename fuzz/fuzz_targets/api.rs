//! Any sequence of calls on objects and arrays agrees with a simple model.

#![no_main]

libfuzzer_sys::fuzz_target!(|script: &[u8]| ucl_fuzz::harness::sequence::check(script));
