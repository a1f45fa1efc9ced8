use std::os::unix::process::CommandExt;

use crate::sandbox::{Run, Sandbox, assert_has, run, words};

fn tool(files: &Sandbox, line: &str, input: &str) -> Run {
    run(files.command(&words(line)).arg0("/usr/bin/ucl_tool"), input)
}

#[test]
fn it_writes_libucl_s_bytes() {
    let files = Sandbox::with(&[]);
    for (flags, expected) in [
        ("", "a [\n    nan,\n]\nb = \"$CURDIR\";\n\n"),
        ("-f yaml", "a: [\n    nan\n]\nb: \"$CURDIR\"\n"),
        ("-f json --format compact_json", "{\"a\":[nan],\"b\":\"$CURDIR\"}\n"),
    ] {
        assert_eq!(tool(&files, flags, "a [nan]; b = $CURDIR").ok(), expected);
    }
    assert_eq!(tool(&files, "-f msgpack", "a = 1").bytes, b"\x81\xa1a\x01");
    assert_eq!(tool(&files, "-f cbor", "a = 1").bytes, b"\xa1\x61a\x01");
}

#[test]
fn it_takes_short_and_long_flags() {
    let files = Sandbox::with(&[("in", "a = 1"), ("s", "required [a]")]);
    assert_eq!(tool(&files, "-i in -o one -s s -f compact_json", "").ok(), "");
    assert_eq!(tool(&files, "--in in --out two --schema s --format compact_json", "").ok(), "");
    assert_eq!([files.read("one"), files.read("two")], ["{\"a\":1}\n"; 2]);
}

#[test]
fn it_writes_into_the_file_that_is_there() {
    let files = Sandbox::with(&[("out", "old")]);
    std::fs::hard_link(files.path("out"), files.path("same")).unwrap();
    assert_has(&tool(&files, "-o out", "a {").says(1), &["Failed"]);
    assert_eq!(files.read("same"), "old");
    assert_eq!(tool(&files, "-o out", "a = 1").ok(), "");
    assert_eq!(files.read("same"), "a = 1;\n\n");
}

#[test]
fn it_warns_of_each_macro_that_it_skips() {
    let files = Sandbox::with(&[("part", "a = 1")]);
    let ran = tool(&files, "-f compact_json", ".include \"part\"\nb = 2\n");
    assert_eq!(ran.out, "{\"b\":2}\n");
    assert_has(&ran.err, &["warning", "`.include` is skipped"]);
}

#[test]
fn it_fails_in_libucl_s_words() {
    let files = Sandbox::with(&[("part", "a = 1"), ("s", "required [a]")]);
    assert_has(&tool(&files, "", "a {").says(1), &["Failed to parse input file: "]);
    assert_has(&tool(&files, "-s absent", "").says(1), &["Failed to parse schema file: "]);
    assert_has(
        &tool(&files, "-s s", "b = 1").says(1),
        &["Validation failed: ", "missing property a"],
    );
    assert_has(&tool(&files, "convert", "").says(2), &["Usage: ucl_tool"]);
}
