//! A failed validation fills its error and blames a node of the right tree. `not` and `allOf` agree
//! with the plain verdict.

#![no_main]

use std::ffi::{CStr, c_int};
use std::ptr;

use ucl_fuzz::harness::ffi::{self, SchemaError};
use ucl_fuzz::harness::handles::{Manner, Parser, Tree, View};

const INVALID_SCHEMA: c_int = 2;
const NO_VERDICT: c_int = 8;
/// Low, so that the fuzzer's time does not all go to schemas that reach it.
const WORK_LIMIT: u64 = 100_000;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let (schema, Some(document)) = ucl_fuzz::split(input)
        && let (Some(schema), Some(document)) = (parse(schema), parse(document))
    {
        check(schema.view(), document.view());
    }
});

fn check(schema: View<'_>, document: View<'_>) {
    let Some(valid) = verdict(schema, document, schema) else { return };
    for (wrapper, expected) in [
        (r##"not { "$ref" = "#" }"##, !valid),
        (r##"allOf = [{ "$ref" = "#" }, { anyOf = [{ "$ref" = "#" }] }]"##, valid),
    ] {
        let wrapped = parse(wrapper.as_bytes()).unwrap();
        // A reference leaves these two behind.
        let counts_values = |key: &[u8]| key == b"minValues" || key == b"maxValues";
        if !schema.children().iter().any(|keyword| counts_values(&keyword.key().0)) {
            assert_ne!(verdict(wrapped.view(), document, schema), Some(!expected), "{wrapper}");
        }
    }
}

fn parse(text: &[u8]) -> Option<Tree> {
    let mut parser = Parser::untrusted(0);
    parser.add(text, Manner::default()).then(|| parser.tree())?
}

/// Whether `document` is valid, unless the schema is wrong or too costly.
fn verdict(schema: View<'_>, document: View<'_>, root: View<'_>) -> Option<bool> {
    let mut error = SchemaError { code: 0, message: [0xff; 128], object: ptr::null_mut() };
    // SAFETY: the trees are live. The root doubles as the object of other schemas, which an
    // untrusted validation only reads.
    if unsafe {
        ffi::ucl_object_validate_untrusted(
            schema.raw,
            document.raw,
            root.raw,
            root.raw,
            WORK_LIMIT,
            &mut error,
        )
    } {
        return Some(true);
    }
    assert_ne!(error.code, 0);
    assert!(!CStr::from_bytes_until_nul(&error.message).unwrap().is_empty());
    let suspects = if error.code == INVALID_SCHEMA { [schema, root] } else { [document; 2] };
    assert!(suspects.iter().any(|tree| holds(*tree, error.object)), "a stray node is blamed");
    (error.code != INVALID_SCHEMA && error.code != NO_VERDICT).then_some(false)
}

fn holds(tree: View<'_>, node: ffi::Node) -> bool {
    tree.values().any(|it| it.raw == node || it.children().iter().any(|child| holds(*child, node)))
}
