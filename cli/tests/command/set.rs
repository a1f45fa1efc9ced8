//! What `set` makes of a text.

use crate::sandbox::{Run, Sandbox, assert_has, run};

/// Runs `set` on a file that holds `before`, and returns what it holds afterwards.
fn attempt(name: &str, before: &[u8], args: &[&str]) -> (Run, Vec<u8>) {
    let files = Sandbox::with(&[]);
    files.write(name, before);
    let outcome = run(files.command(&["set"]).args(args).arg(name), "");
    (outcome, std::fs::read(files.path(name)).unwrap())
}

#[track_caller]
fn assert_sets(cases: &[(&str, &str, &str, &str)]) {
    for (before, path, value, expected) in cases {
        let (outcome, after) = attempt("file", before.as_bytes(), &[path, value]);
        assert_eq!(outcome.status, 0, "{before:?}: {}", outcome.err);
        assert_eq!(String::from_utf8(after).unwrap(), *expected);
    }
}

#[track_caller]
fn assert_refuses(before: &[u8], args: &[&str], words: &str) {
    let (outcome, after) = attempt("file", before, args);
    assert_has(&outcome.says(1), &[words]);
    assert_eq!(after, before);
}

#[test]
fn only_the_value_changes() {
    assert_sets(&[
        ("# c\na   =  1 ; # d\nb = 2", "a", "-5", "# c\na   =  -5 ; # d\nb = 2"),
        ("a: /* c */ two words  \n", "a", "x", "a: /* c */ \"x\"  \n"),
        ("a <<EOD\nx\nEOD\nb = 2\n", "a", "z", "a \"z\"\nb = 2\n"),
        ("a { l [1, 2] }", "a.l.1", "10min", "a { l [1, 10min] }"),
        ("a { x = 1 } b = 2", "a", "5", "a = 5; b = 2"),
        ("a 1", "a", "x[0]", "a = \"x[0]\""),
        ("a =\n", "a", "1", "a = 1\n"),
        ("\"a.b\" = 1", "\"a.b\"", "[x, y]", "\"a.b\" = [x, y]"),
        ("s a { x = 1 }\ns b { x = 1 }", "s.b.x", "2", "s a { x = 1 }\ns b { x = 2 }"),
        ("a = 1\n.priority 1\na = 2", "a", "3", "a = 1\n.priority 1\na = 3"),
        ("b { x = 1 }\nd { .inherit \"b\" }", "b.x", "2", "b { x = 2 }\nd { .inherit \"b\" }"),
    ]);
}

#[test]
fn a_new_entry_follows_its_neighbours() {
    assert_sets(&[
        ("a = 1; # c\n\n# end\n", "b", "2", "a = 1; # c\nb = 2;\n\n# end\n"),
        ("a: 1", "b", "2", "a: 1\nb: 2"),
        ("o {\n\ta=1\n}\n", "o.b", "2", "o {\n\ta=1\n\tb=2\n}\n"),
        ("o { a = 1; }", "o.b", "2", "o { a = 1; b = 2; }"),
        ("o {}", "o.b", "2", "o { b = 2; }"),
        ("o { # c\n}", "o.b", "2", "o { # c\n    b = 2;\n}"),
        ("o {\n  a = 1,\n}", "o.b", "2", "o {\n  a = 1,\n  b = 2,\n}"),
        ("a = <<E\nx\nE\n", "b", "2", "a = <<E\nx\nE\nb = 2\n"),
        ("a = 1; /* c\n*/", "b", "2", "a = 1; b = 2; /* c\n*/"),
        ("l [\n  1 # c\n]", "l.1", "2", "l [\n  1, # c\n  2\n]"),
        ("l []", "l.0", "x", "l [\"x\"]"),
        ("o {\n  a = 1;\n}", "o.p.q", "2", "o {\n  a = 1;\n  p {\n    q = 2;\n  }\n}"),
        ("s \"a\" {}\n", "s.b.x", "2", "s \"a\" {}\ns \"b\" {\n    x = 2;\n}\n"),
        ("s a {}\ns b {}", "s.b.x", "2", "s a {}\ns b { x = 2; }"),
        (
            "b { x = 1 }\nd { .inherit \"b\" }",
            "d.x",
            "2",
            "b { x = 1 }\nd { x = 2; .inherit \"b\" }",
        ),
        ("", "a.b", "1", "a {\n    b = 1;\n}\n"),
        ("# only a comment", ".\"\".", "1", "# only a comment\n\"\" = 1;\n"),
    ]);
}

#[test]
fn json_stays_json() {
    assert_sets(&[
        ("{\n  \"a\": 1\n}\n", "a", "1kb", "{\n  \"a\": 1024\n}\n"),
        (
            "{\n  \"a\": 1\n}\n",
            "b.c",
            "yes",
            "{\n  \"a\": 1,\n  \"b\": {\n    \"c\": true\n  }\n}\n",
        ),
        ("{\"a\":1}", "b.c", "[x]", "{\"a\":1,\"b\":{\"c\":[\"x\"]}}"),
        ("{}", "a", "$HOME", "{\"a\": \"\\u0024HOME\"}"),
        ("[1]", "1", "1.5", "[1, 1.5]"),
    ]);
    assert_eq!(attempt("new.json", b"", &["a", "1"]).1, b"{\n    \"a\": 1\n}\n");
    assert_refuses(b"{\"a\": 1}", &["a", "nan"], "JSON has no way to write NaN");
}

#[test]
fn encoding_and_line_ends_stay() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let before = "é = \"😀\" # c\nb = x # d\n";
    for (path, expected) in [
        ("b", "é = \"😀\" # c\nb = \"ü\" # d\n"),
        ("o.c", "é = \"😀\" # c\nb = x # d\no {\n    c = \"ü\"\n}\n"),
    ] {
        for (encode, line_end) in encodings.iter().flat_map(|it| [(it, "\n"), (it, "\r\n")]) {
            let saved = |text: &str| encode(&text.replace('\n', line_end));
            assert_eq!(attempt("file", &saved(before), &[path, "ü"]).1, saved(expected));
        }
    }
    assert_eq!(attempt("file", b"a = \xe9\nb = 1", &["b", "2"]).1, b"a = \xe9\nb = 2");
    assert_refuses(b"a = \xe9", &["b", "é"], "only ASCII");
}

#[test]
fn text_stays_text() {
    for text in [
        "",
        " x ",
        "1; b = 2",
        "1 # c",
        "1\n.include \"x\"",
        "\"",
        "'",
        "\\",
        "}",
        "[::1]:80",
        "<<EOD\nx\nEOD",
        "$CURDIR",
        "it's ${CURDIR}\\",
        "$$",
        "{ .include \"x\" }",
        "\x1b\x7f",
    ] {
        let files = Sandbox::with(&[("file", "a = old\nz = 1\n")]);
        let said = run(&mut files.command(&["set", "a", text, "file"]), "").says(0);
        assert_eq!(said.is_empty(), !text.contains("CURDIR"), "{text}: {said}");
        assert_eq!(files.ucl("get a file").ok(), format!("{text}\n"));
        assert_eq!(files.read("file").lines().count(), 2);
    }
    assert_sets(&[
        ("a = x", "a", "\"$DIR/x\"", "a = \"$DIR/x\""),
        ("", "x;y", "1", "\"x;y\" = 1;\n"),
    ]);
}

#[test]
fn a_change_of_type_is_mentioned() {
    let (outcome, _) = attempt("file", b"v = \"1.9\"", &["v", "1.10"]);
    assert_has(&outcome.says(0), &["`v` was a string, and is now a number", "--string"]);
    let (outcome, after) = attempt("file", b"v = \"1.9\"", &["--string", "v", "1.10"]);
    assert_eq!((outcome.ok().as_str(), &after[..]), ("", &b"v = \"1.10\""[..]));
}

#[test]
fn what_is_unclear_or_harmful_is_refused() {
    assert_refuses(b"a = 1\na = 2", &["a", "3"], "`a` has 2 values");
    assert_refuses(b"o { a = 1 }\no { a = 2 }", &["o.a", "3"], "ambiguous");
    assert_refuses(b"o { a = 1 }\no { b = 2 }", &["o.c", "3"], "ambiguous");
    assert_refuses(b"a = 1", &["a.b", "3"], "`a` is a number");
    assert_refuses(b"l [1]", &["l.5", "3"], "its next index is 1");
    assert_refuses(b"s a {}", &["s.b", "3"], "holds named sections");
    assert_refuses(b"s a {}", &["s.a", "3"], "without changing more");
    assert_refuses(b"a =\n", &["b", "3"], "without changing more");
    assert_refuses(
        b"b { o { x = 1 } }\nd { .inherit \"b\" }",
        &["d.o.y", "3"],
        "replace all of `d.o`",
    );
    assert_refuses(b"a {", &["a", "3"], "unmatched open brace");
    assert_refuses(b"\x81\xa1a\x01", &["a", "3"], "binary format");
}

#[test]
fn a_value_from_another_file_is_left_to_that_file() {
    let main = "o {\n    .include \"part\"\n}\n";
    let files = Sandbox::with(&[("main", main), ("part", "p { a = 1 }")]);
    assert_has(&files.ucl("set o.p.a 2 main").says(1), &["part:1:9", "set `p.a` in part instead"]);
    assert_has(&files.ucl("set o.p.b 2 main").says(1), &["set `p.b` in part instead"]);
    assert_eq!([files.read("main"), files.read("part")], [main, "p { a = 1 }"]);
}

#[test]
fn a_main_file_gives_the_whole_path() {
    let main = "l [0, { .include \"part\"\n a = 2 }]";
    let files = Sandbox::with(&[("main", main), ("part", "")]);
    let warning = ["`l.1.a` is set, but has other values too", "main:2:6"];
    assert_has(&files.ucl("set a 1 part --main main").says(0), &warning);
}

#[test]
fn an_override_is_mentioned() {
    let includes = ".include(priority=1) \"low\"\n.include(priority=2) \"high\"\n";
    let main = format!("a = 0\n{includes}");
    let files =
        Sandbox::with(&[("main", &main), ("low", "a = 1"), ("high", "a = 2"), ("apart", "")]);
    let overridden = ["warning: `a` is set, but high overrides it", "high:1:5"];
    assert_has(&files.ucl("set a 5 main").says(0), &overridden);
    assert_eq!(files.read("main"), format!("a = 5\n{includes}"));
    assert_has(&files.ucl("set a 6 low --main main").says(0), &overridden);
    assert_eq!(files.ucl("set a 7 high --main main").ok(), "");
    assert_has(
        &files.ucl("set a 8 apart --main main").says(0),
        &["does not get this value from apart"],
    );
}
