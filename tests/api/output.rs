use ucl::{ErrorKind, Format, InputFormat, Parser, Value};

use crate::{place, recording};

fn yaml(text: &str) -> String {
    String::from_utf8(text.parse::<Value>().unwrap().view().emit(Format::Yaml).unwrap()).unwrap()
}

#[test]
fn yaml_is_in_block_style() {
    let text = "a { b = 1; c = [] }; l [[1, 2], { x = 1; y {} }]; r = 1; r { z = null }";
    let expected = "a:\n  b: 1\n  c: []\nl:\n  - - 1\n    - 2\n  - x: 1\n    \"y\": {}\nr:\n  - 1\n  - z: null\n";
    assert_eq!(yaml(text), expected);
    assert_eq!([yaml(""), yaml("5")], ["{}\n", "5\n"]);
}

#[test]
fn yaml_scalars_keep_their_types() {
    let lines = yaml(r#"[plain text, "no", "1", "a: b", "\u0085", 1e100, 1e-7, inf, 2s]"#);
    let scalars: Vec<_> = lines.lines().map(|line| &line[2..]).collect();
    let strings = ["plain text", "\"no\"", "\"1\"", "\"a: b\"", "\"\\u0085\""];
    assert_eq!(scalars, [&strings[..], &["1.0e+100", "1.0e-7", ".inf", "2.0"]].concat());
}

#[test]
fn what_a_format_cannot_hold_is_named() {
    let document = recording().parse(b"l [1, { x = 1; x = inf }]\no { \"\xff\" = 1 }").unwrap();
    let error = document.root().emit(Format::Json).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unwritable);
    assert_eq!(error.path().unwrap().to_string(), "l.1.x");
    assert_eq!(place(error.location().unwrap()), "1:20 inf");
    let error = document.root().emit(Format::Yaml).unwrap_err();
    assert_eq!(error.message(), "YAML has no way to write a key that is not UTF-8");
}

#[test]
fn libucl_s_bytes_are_there_on_request() {
    let value: Value = "a [nan]".parse().unwrap();
    assert_eq!(value.view().emit_as_libucl(Format::CompactJson).unwrap(), br#"{"a":[nan]}"#);
    assert_eq!(value.view().emit_as_libucl(Format::Yaml).unwrap(), b"a: [\n    nan\n]");
}

#[test]
fn a_built_tree_reads_back() {
    let mut tree = Value::object();
    for key in ["", "a b", "a#b", ".include", "-", "\n", "é"] {
        tree.edit().set(key, format!("{key}\"; x = 1")).unwrap();
    }
    tree.edit().set("bytes", Value::binary(b"\xff\0")).unwrap();
    for format in [Format::Ucl, Format::MessagePack] {
        let bytes = tree.view().emit(format).unwrap();
        let document = Parser::new().format(InputFormat::detect(&bytes)).parse(&bytes).unwrap();
        assert_eq!(document.into_value(), tree);
    }
}
