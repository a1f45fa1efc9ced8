//! What the fuzz targets share.
//!
//! Every parser that reads the fuzzer's own bytes is untrusted, so no input can name a file.

pub mod dice;
#[path = "../../tests/harness/mod.rs"]
pub mod harness;

use std::ffi::c_int;

use harness::ffi::{self, Node, OURS, Opaque};
use harness::handles::{Manner, Parser, Syntax, Tree};
use harness::read_back;

/// Parts an input into chunks, or into a schema and a document.
pub fn split(input: &[u8]) -> (&[u8], Option<&[u8]>) {
    const MARK: &[u8] = b"\n%%\n";
    match input.windows(MARK.len()).position(|window| window == MARK) {
        Some(at) => (&input[..at], Some(&input[at + MARK.len()..])),
        None => (input, None),
    }
}

/// Reads `input` in `syntax`, and checks the error or the tree.
///
/// The first byte holds the parser's flags. The second holds the strategy and priority of the
/// last chunk, and whether its format is detected. A space stands for the defaults.
pub fn check_reader(syntax: Syntax, input: &[u8]) {
    let Some((settings, input)) = input.split_first_chunk() else { return };
    let [flags, manner] = settings.map(|byte| byte ^ b' ');
    let last = Manner {
        strategy: manner & 3,
        priority: manner >> 2 & 15,
        syntax: if manner >= 128 { Syntax::Auto } else { syntax },
    };

    let mut parser = Parser::untrusted(flags.into());
    parser.define(c"NAME", c"value");
    // SAFETY: the handler gets the parser that calls it.
    unsafe { ffi::ucl_parser_register_macro(parser.raw, c"insert".as_ptr(), insert, parser.raw) };
    let accepted = match split(input) {
        // The second chunk goes in even after an error, as a careless caller's would.
        (first, Some(second)) => {
            parser.add(first, Manner { syntax, ..Manner::default() }) & parser.add(second, last)
        }
        (only, None) => parser.add(only, last),
    };
    assert!(accepted || parser.error().is_some(), "a failure without a message");
    let Some(tree) = parser.tree() else { return };
    // A skipped macro is saved as a comment, and is a macro again when that is read.
    let skips_macros = c_int::from(flags) & ffi::DISABLE_MACRO != 0;
    read_back::check(tree.view(), parser.comments().filter(|_| !skips_macros));
    drop(parser);
    check_copy(&tree);
}

/// The macro `.insert`, which calls back into its parser.
unsafe extern "C" fn insert(text: *const u8, len: usize, _: Node, parser: Opaque) -> bool {
    // SAFETY: the parser is live, and has handed us the text.
    unsafe { ffi::ucl_parser_insert_chunk(parser, text, len) }
}

fn check_copy(tree: &Tree) {
    // SAFETY: the tree is live, and the copy is ours.
    let copy = unsafe { Tree::adopt(&OURS, ffi::ucl_object_copy(tree.view().raw)) }.unwrap();
    assert_eq!(copy.view().value(), tree.view().value());
    // SAFETY: both are live.
    assert_eq!(unsafe { ffi::ucl_object_compare(tree.view().raw, copy.view().raw) }, 0);
}
