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

#[test]
fn the_certain_fixes_are_made_in_every_file() {
    let main = "timeout = 5 min\nttl = 5m\n'k' = “v”\n.include \"part\"\n";
    let files = Sandbox::with(&[("main", main), ("part", "s{\r\n\u{a0}a => 1\r\n}\r\n")]);
    assert_has(&files.ucl("check main").says(1), &["= perhaps: ttl = 5min", "= fix: \"k\" ="]);
    assert_has(&files.ucl("check main --fix").says(0), &["corrected", "5 million"]);
    assert_eq!(files.read("main"), "timeout = 5min\nttl = 5m\n\"k\" = \"v\"\n.include \"part\"\n");
    assert_eq!(files.read("part"), "s {\r\n a = 1\r\n}\r\n");
    assert_has(&piped("check --fix", "").says(2), &["standard input"]);
}

#[test]
fn json_has_the_corrected_text() {
    let found: Value = piped("check -f json", "é = 1; ttl = 2days").out.parse().unwrap();
    let fix = json!({"text": "2d", "certain": true, "line": 1, "column": 14, "end_line": 1, "end_column": 19});
    assert_eq!(found[0]["fix"], fix);
}

#[test]
fn a_kind_of_warning_can_be_allowed() {
    let files = Sandbox::with(&[("f", "ttl = 2days\n")]);
    assert_eq!(files.ucl("check f --strict --fix --allow prose,unknown-unit").ok(), "");
    assert_eq!(files.read("f"), "ttl = 2days\n");
    assert_has(&files.ucl("check f --allow unknown-units").says(2), &["unknown-unit'"]);
}

#[test]
fn a_folder_stands_for_its_files() {
    let files = Sandbox::with(&[
        ("d/main.conf", "base {}\n.include \"$CURDIR/a.inc\"\n"),
        ("d/a.inc", "copy { .inherit \"base\" }\nttl = 5m\n"),
        ("d/deep/b.ucl", "b {"),
        ("d/notes.txt", "{{{"),
        ("d/.git/c.conf", "{{{"),
        ("empty/notes.txt", ""),
    ]);
    let found: Vec<Value> = serde_json::from_str(&files.ucl("check d -f json").out).unwrap();
    assert_eq!(Vec::from_iter(found.iter().map(|it| &it["file"])), ["d/deep/b.ucl", "d/a.inc"]);
    assert_has(&files.ucl("check empty").says(1), &["no configuration file"]);
}

#[test]
fn the_manual_lists_every_rule_with_an_example_that_it_finds() {
    let page = include_str!("../../../docs/checks.md");
    for code in ucl::Checker::codes() {
        let start = format!("| `{code}` | ");
        let row = page.lines().find_map(|line| line.strip_prefix(&start)).expect(code);
        if let Some((example, _)) = row.strip_prefix('`').and_then(|row| row.split_once("` |")) {
            let text = example.replace('⏎', "\n").replace('␍', "\r") + "\n";
            let found: Value = piped("check -v -f json --profile pkg -", text).out.parse().unwrap();
            assert!(
                found.as_array().unwrap().iter().any(|it| it["code"] == code),
                "{code}: {found:#}"
            );
        }
    }
}

#[test]
fn no_fix_breaks_a_file_or_does_half_the_job() {
    for text in
        ["s { a = 1; // note }\nb = 2\n", "a = [1, // note ]\n", "bind = [::1]:80, [::2]:80;\n"]
    {
        let files = Sandbox::with(&[("f", text)]);
        assert!(!files.ucl("check f --fix").err.contains("corrected"), "{text}");
        assert_eq!(files.read("f"), text);
    }
}
