use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has, helper, piped, run};

/// Values that a careless writer of JSON or YAML gets wrong.
fn awkward() -> Value {
    let strings = [
        "",
        " a",
        "a ",
        "yes",
        "No",
        "null",
        "~",
        "1",
        "1e3",
        "0x1",
        "1:30",
        "2001-01-01",
        ".inf",
        "=",
        "<<",
        "- a",
        "a: b",
        "a #b",
        "*a",
        "&a",
        "!a",
        "|",
        "%a",
        "---",
        "[",
        "'",
        "\"",
        "\\",
        "a\nb",
        "\t\r\0\x1b\x7f",
        "\u{85}\u{a0}\u{2028}\u{feff}\u{ffff}",
        "é😀",
    ];
    let keys: serde_json::Map<_, _> = strings.iter().map(|&key| (key.into(), json!(1))).collect();
    json!({
        "strings": strings.as_slice(),
        "keys": keys,
        "numbers": [0, -7, 0.1, 1e200, -2.5e-9],
        "nested": [[], {}, [[null]], [{ "a": [true], "b": {} }], { "k".repeat(2000): { "a": 1 } }],
    })
}

#[test]
fn each_format_is_written() {
    for (format, expected) in [
        ("ucl", "a [\n    1,\n]\n"),
        ("json", "{\n    \"a\": [\n        1\n    ]\n}\n"),
        ("compact_json", "{\"a\":[1]}\n"),
        ("yaml", "a:\n  - 1\n"),
    ] {
        assert_eq!(piped(&format!("convert -f {format}"), "a = [1]").ok(), expected);
    }
    assert_eq!(piped("convert - -f msgpack", "a = [1]").bytes, b"\x81\xa1a\x91\x01");
}

#[test]
fn the_format_of_the_input_is_found() {
    let utf16: Vec<u8> = "\u{feff}é = 1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in ["é = 1".as_bytes(), "{\"é\": 1}".as_bytes(), b"\x81\xa2\xc3\xa9\x01", &utf16] {
        assert_eq!(piped("convert -f compact_json", input).ok(), "{\"é\":1}\n");
    }
}

#[test]
fn jq_reads_the_json() {
    let Some(mut jq) = helper("jq", "jq", &["--version"]) else { return };
    jq.arg(".");
    for format in ["json", "compact_json"] {
        let written = piped(&format!("convert -f {format}"), awkward().to_string()).ok();
        assert_eq!(run(&mut jq, written).ok().parse::<Value>().unwrap(), awkward());
    }
}

#[test]
fn pyyaml_reads_the_yaml() {
    let Some(mut python) = helper("PyYAML", "python3", &["-c", "import yaml"]) else { return };
    python.args([
        "-c",
        "import json, sys, yaml; print(json.dumps(yaml.safe_load(sys.stdin.buffer)))",
    ]);
    let written = piped("convert -f yaml", awkward().to_string()).ok();
    assert_eq!(run(&mut python, written).ok().parse::<Value>().unwrap(), awkward());
    let written = piped("convert -f yaml", "a = nan; a = inf; a { b = 1min }").ok();
    assert_eq!(run(&mut python, written).ok(), "{\"a\": [NaN, Infinity, {\"b\": 60.0}]}\n");
}

#[test]
fn what_cannot_be_valid_is_refused() {
    assert_has(&piped("convert -f json", "a { b = nan }").says(1), &["a.b: JSON", "NaN"]);
    assert_has(&piped("convert -f yaml", b"a = \"\xff\"").says(1), &["a: YAML", "not UTF-8"]);
    assert_has(&piped("convert -f json", r#"a = "\ud800""#).says(1), &["not UTF-8"]);
}

#[test]
fn ignored_text_is_mentioned() {
    let converted = piped("convert", "{ a = 1 }\nb = 2");
    assert_eq!((converted.status, converted.out.as_str()), (0, "a = 1;\n"));
    assert_has(&converted.err, &["warning: <stdin>:2:1: text after"]);
}

#[test]
fn the_output_is_untouched_unless_all_is_well() {
    let schema = "properties { a { maximum = 1 }; b { type = string } }";
    let files =
        Sandbox::with(&[("in", "a = 2; b = 3"), ("bad", "a {"), ("s", schema), ("out", "old")]);
    assert_has(&files.ucl("convert in -s s -o out").says(1), &["in:1:5", "in:1:12"]);
    assert_has(&files.ucl("convert bad -o out").says(1), &["bad:1:3"]);
    assert_eq!(files.read("out"), "old");
    for out in ["out", "new", "in"] {
        assert_eq!(files.ucl(&format!("convert in -f compact_json -o {out}")).ok(), "");
        assert_eq!(files.read(out), "{\"a\":2,\"b\":3}\n");
    }
}

#[test]
fn cbor_is_written_and_read() {
    assert_eq!(piped("convert -f cbor", "a = [1]").bytes, b"\xa1\x61a\x81\x01");
    let files = Sandbox::with(&[]);
    std::fs::write(files.path("map"), b"\xa1\x61a\x81\x01").unwrap();
    std::fs::write(files.path("array"), b"\x81\x01").unwrap();
    assert_eq!(files.ucl("get a.0 map").ok(), "1\n");
    assert_eq!(files.ucl("convert array --from cbor -f compact_json").ok(), "[1]\n");
}

#[test]
fn overwriting_the_input_says_what_is_lost() {
    for (text, lost) in [("a = 1 # c", "its comments are"), (".include \"part\"", "its includes")] {
        let files = Sandbox::with(&[("file", text), ("part", "")]);
        assert_eq!(files.ucl("convert file -o other").ok(), "");
        assert_has(&files.ucl("convert file -o ./file").says(0), &[lost, "ucl fmt"]);
        assert_eq!(files.ucl("convert file -o file").ok(), "");
    }
}

#[test]
fn a_name_that_promises_another_format_gets_a_warning() {
    let files = Sandbox::with(&[("file", "a = 1")]);
    assert_has(&files.ucl("convert file -o x.json").says(0), &["written as UCL", "-f json"]);
    assert_eq!(files.read("x.json"), "a = 1;\n");
    assert_eq!(files.ucl("convert file -o x.json -f ucl").ok(), "");
}
