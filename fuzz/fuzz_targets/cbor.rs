//! CBOR gives an error with a message, or a tree that reads back from every format.

#![no_main]

use ucl_fuzz::harness::handles::Syntax;

libfuzzer_sys::fuzz_target!(|input: &[u8]| ucl_fuzz::check_reader(Syntax::Cbor, input));
