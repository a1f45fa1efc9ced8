//! All that a library makes of a case, as lines of `topic: result`.

use std::ffi::CStr;
use std::fmt::Write;
use std::ptr;

use ucl_fuzz::harness::ffi::{ARRAY, Library, OBJECT, SchemaError};
use ucl_fuzz::harness::handles::{Format, Manner, Parser, View};

use super::document::{Document, Theme};
use super::schema::Validation;

pub fn on_document(library: &'static Library, document: &Document) -> String {
    let mut parser = Parser::new(library, document.flags);
    parser.define(c"V", c"value");
    if !document.chunks.iter().all(|(chunk, manner)| parser.add(&chunk.0, *manner)) {
        return format!("error: {:?}", parser.error());
    }
    let Some(tree) = parser.tree() else { return "tree: none".into() };
    let tree = tree.view();
    let mut report = format!("tree: {:?}\npriorities: {:?}\n", tree.value(), priorities(tree));
    // Damage makes keys and control characters that libucl writes wrongly.
    if document.theme == Theme::Damage {
        return report;
    }
    for format in Format::ALL.into_iter().filter(|&format| libucl_can_write(format, tree)) {
        writeln!(report, "{format:?}: {:?}", tree.emit(format)).unwrap();
    }
    if let Some(comments) = parser.comments().filter(|comments| !comments.children().is_empty()) {
        writeln!(report, "comments: {:?}", tree.emit_commented(comments)).unwrap();
    }
    report
}

/// Whether libucl 0.9.4 writes all of `tree` in `format`.
fn libucl_can_write(format: Format, tree: View<'_>) -> bool {
    match format {
        Format::Config => true,
        Format::Json | Format::CompactJson | Format::Yaml => !repeats_after_array(tree),
        Format::MessagePack => !has_repeats(tree),
        Format::Cbor => false,
    }
}

/// Whether some key has an array as the first of several values.
fn repeats_after_array(node: View<'_>) -> bool {
    node.children().into_iter().any(|first| {
        (first.fields().kind == ARRAY && first.values().count() > 1)
            || first.values().any(repeats_after_array)
    })
}

/// Whether some key has, or once had, several values.
fn has_repeats(node: View<'_>) -> bool {
    let children = node.children();
    let is_repeated = |child: &View<'_>| child.values().count() > 1 || has_repeats(*child);
    let is_overcounted =
        node.fields().kind == OBJECT && node.fields().len as usize > children.len();
    is_overcounted || children.iter().any(is_repeated)
}

fn priorities(node: View<'_>) -> Vec<u16> {
    let below = node.children().into_iter().flat_map(View::values).flat_map(priorities);
    std::iter::once(node.fields().flags >> 12).chain(below).collect()
}

pub fn on_validation(library: &'static Library, validation: &Validation) -> String {
    let [schema, document] = [&validation.schema, &validation.document].map(|text| {
        let mut parser = Parser::new(library, 0);
        assert!(parser.add(text.as_bytes(), Manner::default()), "{text}: {:?}", parser.error());
        parser.tree().unwrap()
    });
    let mut error = SchemaError { code: 0, message: [0; 128], object: ptr::null_mut() };
    // SAFETY: both trees are live.
    if unsafe { (library.ucl_object_validate)(schema.view().raw, document.view().raw, &mut error) }
    {
        return "valid: true".into();
    }
    let message = CStr::from_bytes_until_nul(&error.message).unwrap();
    format!("valid: false\nviolation: {} {message:?}", error.code)
}
