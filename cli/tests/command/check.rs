use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has, piped};

#[test]
fn an_error_has_its_line_caret_includes_and_hint() {
    let files = Sandbox::with(&[
        ("main", "\n.include \"middle\""),
        ("middle", "a { .include \"d/bad\" }"),
        ("d/bad", "ok = 1\nnamé = \"open\n"),
    ]);
    let expected = r#"error: unexpected newline
 --> d/bad:2:13
  |
2 | namé = "open
  |             ^
  |
  = note: included from middle:1:5
  = note: included from main:2:1
  = help: close the string with `"`; a line break inside one is written `\n`

"#;
    assert_eq!(files.ucl("check main").says(1), expected);
}

#[test]
fn every_file_is_checked() {
    let files = Sandbox::with(&[("good", "a = 1"), ("one", "a {"), ("two", "= 1")]);
    assert_eq!(files.ucl("check good good").ok(), "");
    let messages = files.ucl("check one absent two good").says(1);
    assert_has(&messages, &["one:1:3", "cannot read absent: No such file", "two:1:1"]);
}

#[test]
fn a_warning_fails_only_when_strict() {
    assert_has(&piped("check", "// note\n").says(0), &["warning: `//`", "<stdin>:1:1", "help:"]);
    assert_has(&piped("check --strict", "// note\n").says(1), &["warning: `//`"]);
}

#[test]
fn notes_and_repeats_need_verbose() {
    let files = Sandbox::with(&[("main", ".try_include \"$DIR/a\"\n.try_include \"$DIR/b\"\n")]);
    assert_eq!(files.ucl("check main -D DIR=d --strict").ok(), "");
    assert_has(
        &files.ucl("check -v main -D DIR=d").says(0),
        &["note: optional file `d/a`", "`d/b`"],
    );
    let count = |line| files.ucl(line).says(0).matches("help: define it with `-D DIR=").count();
    assert_eq!([count("check main"), count("check -v main")], [1, 2]);
}

#[test]
fn each_violation_is_at_its_value() {
    let files = Sandbox::with(&[
        ("main", "port = 70000\n.include \"part\""),
        ("part", "\nlevel = ifno"),
        (
            "s",
            r"properties { port { maximum = 65535 }; level { enum [info] }; id { pattern = '\d' } }",
        ),
    ]);
    let expected = [
        "warning: `\\d`",
        "s:1:",
        "error: port: number is too big",
        "main:1:8",
        "^^^^^",
        "error: level:",
        "part:2:9",
        "included from main:2:1",
        "did you mean `info`?",
    ];
    assert_has(&files.ucl("check main -s s").says(1), &expected);
}

#[test]
fn a_broken_schema_fails_the_check() {
    let files = Sandbox::with(&[("main", "a = 1"), ("s", "type {")]);
    assert_has(&files.ucl("check main -s s").says(1), &["s:1:6"]);
}

#[test]
fn json_has_all_that_an_editor_needs() {
    let files = Sandbox::with(&[
        ("main", ".include \"part\""),
        ("part", "é = [\n]"),
        ("s", "additionalProperties { type = string }"),
    ]);
    let checked = files.ucl("check main -s s --format json");
    assert_eq!((checked.status, checked.err.as_str()), (1, ""));
    let expected = json!([{
        "severity": "error", "code": "violation", "path": "é", "hint": null,
        "message": "Invalid type of array, expected string",
        "file": "part", "line": 1, "column": 5, "end_line": 2, "end_column": 2,
        "included_from": [{ "file": "main", "line": 1, "column": 1 }],
    }]);
    assert_eq!(checked.out.parse::<Value>().unwrap(), expected);
    assert_eq!(files.ucl("check main --format json").ok(), "[]\n");
    let absent: Value = files.ucl("check absent --format json").out.parse().unwrap();
    assert_eq!([&absent[0]["code"], &absent[0]["file"]], ["io", "absent"]);
}

#[test]
fn a_long_line_is_cut_and_keeps_its_column() {
    let messages = piped("check", format!("[{}}}", "\"é\",".repeat(50_000))).says(1);
    assert_has(&messages, &["<stdin>:1:200002"]);
    assert!(messages.len() < 1000, "{messages}");
}

#[test]
fn a_quoted_line_shows_no_password() {
    let said = piped("check", ".include(url = true) \"none://me:secret@host:1/a@b\"").says(1);
    assert_has(&said, &["\"none://me:******@host:1/a@b\""]);
    assert!(!said.contains("secret"), "{said}");
}
