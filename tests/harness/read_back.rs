//! Whatever an emitter writes reads back as the same data, so text never turns into syntax.

use super::ffi::{self, OURS};
use super::handles::{Format, Manner, Parser, Syntax, Tree, View, collect};
use super::value::{Bytes, Double, Value};

/// Writes `tree` in every format, whole and as a stream, and reads each result.
pub fn check(tree: View<'_>, comments: Option<View<'_>>) {
    // The config format writes each spelling, and to the reader here those are different keys.
    if has_key_in_two_spellings(tree) {
        return;
    }
    let value = tree.value();
    for format in Format::ALL {
        reads_as(&tree.emit(format), format, &value);
    }
    if let Some(comments) = comments {
        reads_as(&tree.emit_commented(comments), Format::Config, &value);
    }
    // A stream takes one value at a time, and so knows nothing of repeated keys.
    let is_container = matches!(value, Value::Object(_) | Value::Array(_));
    if is_container && tree.children().iter().all(|child| child.values().count() == 1) {
        for format in Format::ALL {
            reads_as(&streamed(tree, format), format, &value);
        }
    }
}

/// A parser that ignores the case of keys can make such a tree.
fn has_key_in_two_spellings(node: View<'_>) -> bool {
    node.children().into_iter().any(|first| {
        first.values().any(|value| value.key() != first.key() || has_key_in_two_spellings(value))
    })
}

fn streamed(tree: View<'_>, format: Format) -> Bytes {
    // SAFETY: the empty container, the children and the output outlive the stream.
    collect(|output| unsafe {
        let top = Tree::adopt(&OURS, ffi::ucl_object_typed_new(tree.fields().kind.into())).unwrap();
        let stream = ffi::ucl_object_emit_streamline_new(top.view().raw, format as _, output);
        for child in tree.children() {
            ffi::ucl_object_emit_streamline_add_object(stream, child.raw);
        }
        ffi::ucl_object_emit_streamline_finish(stream);
    })
}

fn reads_as(output: &Bytes, format: Format, value: &Value) {
    if !can_hold(format, value) {
        return;
    }
    // Macros are on, so that text which turned into one would show.
    let mut parser = Parser::untrusted(0);
    // SAFETY: the parser is live.
    assert!(unsafe { ffi::ucl_parser_set_limit(parser.raw, ffi::LIMIT_DEPTH, 1024) });
    let syntax = match format {
        Format::MessagePack => Syntax::MessagePack,
        Format::Cbor => Syntax::Cbor,
        _ => Syntax::Text,
    };
    let accepted = parser.add(&output.0, Manner { syntax, ..Manner::default() });
    assert!(accepted, "{format:?} {output:?}: {:?}", parser.error());
    let read = parser.tree().map(|tree| tree.view().value());
    assert_eq!(read, Some(as_written(format, value)), "{format:?} {output:?}");
}

/// Whether the reader of `format` has a spelling for all of `value`.
fn can_hold(format: Format, value: &Value) -> bool {
    let is_unspeakable = |value: &Value| match *value {
        Value::Float(Double(number)) | Value::Time(Double(number)) => {
            number.is_subnormal() || (!number.is_finite() && number.is_sign_negative())
        }
        _ => false,
    };
    match (format, value) {
        (Format::MessagePack | Format::Cbor, _) => {
            matches!(value, Value::Object(_) | Value::Array(_))
        }
        // A lone scalar is a document only if it is JSON.
        (Format::Config, Value::String(_)) => false,
        (_, Value::Float(number) | Value::Time(number)) if !number.0.is_finite() => false,
        _ => !value.any(&is_unspeakable),
    }
}

/// No format has times, and only the config format has repeated keys.
fn as_written(format: Format, value: &Value) -> Value {
    let each = |values: &[Value]| values.iter().map(|it| as_written(format, it)).collect();
    let member = |(key, values): &(Bytes, Vec<Value>)| match values.len() {
        2.. if format != Format::Config => (key.clone(), vec![Value::Array(each(values))]),
        _ => (key.clone(), each(values)),
    };
    match value {
        &Value::Time(seconds) => Value::Float(seconds),
        Value::Array(elements) => Value::Array(each(elements)),
        Value::Object(members) => Value::Object(members.iter().map(member).collect()),
        scalar => scalar.clone(),
    }
}
