//! Any text has a syntax tree that loses nothing, and is tidied and edited without harm.

#![no_main]

use ucl_fuzz::harness::rewrite;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    rewrite::check_tidying(input);
    rewrite::check_editing(input);
});
