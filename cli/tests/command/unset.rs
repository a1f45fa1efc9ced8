use crate::sandbox::{Sandbox, assert_has, assert_leaves, assert_rewrites};

#[test]
fn a_key_takes_its_line_and_its_own_comment() {
    assert_rewrites(&[
        ("a = 1\nb = 2; # own\nc = 3\n", "unset b", "a = 1\nc = 3\n"),
        ("a = 1\n# own\n# too\nb = 2\nc = 3\n", "unset b", "a = 1\nc = 3\n"),
        ("a = 1\n# other\n\nb = 2\nc = 3\n", "unset b", "a = 1\n# other\n\nc = 3\n"),
        ("a = 1\n#old = 1;\nb = 2\n", "unset b", "a = 1\n#old = 1;\n"),
        ("o {\r\n  p {\r\n    x = 1\r\n  }\r\n}\r\n", "unset o.p", "o {\r\n}\r\n"),
        ("a = 1; b = 2; c = 3\n", "unset b", "a = 1; c = 3\n"),
        ("a <<E\nx\nE\nb = 2\n", "unset a", "b = 2\n"),
        ("h = 1\nz = 0\nh = 2\n", "unset h", "z = 0\n"),
        ("w a { x = 1 }\nw b { x = 2 }\n", "unset w.a", "w b { x = 2 }\n"),
    ]);
}

#[test]
fn json_stays_strict() {
    assert_rewrites(&[
        ("{\n \"a\": 1,\n \"b\": 2\n}", "unset b", "{\n \"a\": 1\n}"),
        ("{\"a\": 1, \"b\": 2}", "unset a", "{\"b\": 2}"),
        ("[1, 2, 3]", "unset 2", "[1, 2]"),
        ("{\"a\": 1}", "unset a", "{}"),
    ]);
}

#[test]
fn a_value_chooses_what_goes() {
    assert_rewrites(&[
        ("h = a\nh = b\nh = \"a\"\n", "unset h --value a", "h = b\n"),
        ("l = [1, 2, 1]", "unset l --value 1", "l = [2]"),
        ("t = 60s\nt = 5s\n", "unset t --value 1min", "t = 5s\n"),
        ("l = [1, \"1\"]", "unset l --value 1 --string", "l = [1]"),
    ]);
    assert_leaves("l = [1]", "unset l --value 2", &["`l` has no value 2"]);
}

#[test]
fn what_is_not_there_or_is_needed_stays() {
    assert_leaves("a = 1", "unset b", &["no value at `b`"]);
    assert_leaves("b { x = 1 }\nd { .inherit \"b\" }", "unset b", &["cannot be removed"]);
}

#[test]
fn other_files_are_named_and_left_alone() {
    let main = "a = 1\n.include(priority=1) \"part\"\n";
    let files = Sandbox::with(&[("main", main), ("part", "a = 2\nb = 3\n")]);
    assert_has(&files.ucl("unset b main").says(1), &["not written out in this file", "part"]);
    assert_has(&files.ucl("unset a part --main main --dry-run").err, &["main sets it too"]);
    assert_has(&files.ucl("unset a main").says(0), &["part sets it too"]);
    assert_eq!(files.read("part"), "a = 2\nb = 3\n");
}
