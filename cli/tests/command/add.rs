use crate::sandbox::{Sandbox, assert_has, assert_leaves, assert_rewrites};

#[test]
fn an_array_gets_an_element() {
    assert_rewrites(&[
        ("l = [a, b] # c\n", "add l 3", "l = [a, b, 3] # c\n"),
        ("l []", "add l x", "l [\"x\"]"),
        ("l [\r\n\t1, # c\r\n]\r\n", "add l 2", "l [\r\n\t1, # c\r\n\t2,\r\n]\r\n"),
        ("{\"l\": [\n  1\n]}", "add l 10s", "{\"l\": [\n  1,\n  10.0\n]}"),
        ("[1]", "add . [2]", "[1, [2]]"),
        ("l [1]", "add l 2 --string", "l [1, \"2\"]"),
    ]);
}

#[test]
fn a_key_gets_one_more_value() {
    assert_rewrites(&[
        ("h = 1;\nz = 0;\n", "add h 2", "h = 1;\nh = 2;\nz = 0;\n"),
        ("o {\n  h = 1\n  h = 2 # c\n}", "add o.h 3", "o {\n  h = 1\n  h = 2 # c\n  h = 3\n}"),
        ("z = 0\n", "add h 1", "z = 0\nh = 1\n"),
    ]);
}

#[test]
fn what_is_unclear_is_refused() {
    assert_leaves("l [1]\nl [2]", "add l 3", &["ambiguous"]);
    assert_leaves("o { h = 1 }\no { h = 2 }", "add o.h 3", &["ambiguous"]);
    assert_leaves("l [1]", "add l.0 2", &["nothing can be added"]);
}

#[test]
fn a_repeated_key_in_json_gets_a_warning() {
    let files = Sandbox::with(&[("file", "{\"a\": 1}")]);
    assert_has(&files.ucl("add a 2 file").says(0), &["now repeated"]);
}

#[test]
fn an_array_of_another_file_is_not_repeated() {
    let files = Sandbox::with(&[("main", ".include \"part\"\n"), ("part", "l [1]")]);
    assert_has(&files.ucl("add l 2 main").says(1), &["part"]);
    assert_eq!(files.read("main"), ".include \"part\"\n");
}
