use crate::sandbox::{Sandbox, assert_has, assert_leaves, assert_rewrites, piped};

#[test]
fn indentation_and_spacing_are_tidied() {
    assert_rewrites(&[
        ("a=1 ;b  :2\n\n\n\nc  [ 1 ,2 ]  ", "fmt", "a = 1; b: 2\n\nc [1, 2]\n"),
        (
            "o {\nx 10min   # c\n      p {y=$Y}\n  }",
            "fmt",
            "o {\n    x 10min   # c\n    p { y = $Y }\n}\n",
        ),
        ("o {\n\ta {\nb 1\n}\n}\n", "fmt", "o {\n\ta {\n\t\tb 1\n\t}\n}\n"),
        ("o {\n\ta 1\n}\n", "fmt --indent 2", "o {\n  a 1\n}\n"),
        ("{ \"a\" :[\r\n1,2\r\n] }", "fmt --indent tab", "{\"a\": [\r\n\t1, 2\r\n]}\r\n"),
        ("\u{feff}a=1\n", "fmt", "\u{feff}a = 1\n"),
        ("l [\n  ]\nk =\n1\n", "fmt", "l [\n]\nk =\n    1\n"),
        ("", "fmt", ""),
    ]);
}

#[test]
fn strings_and_macros_stay_as_they_are() {
    assert_rewrites(&[
        ("o {\nh=<<E\n x \nE\n}\n", "fmt", "o {\n    h = <<E\n x \nE\n}\n"),
        ("o {\ns='a\n b'\n}\n", "fmt", "o {\n    s = 'a\n b'\n}\n"),
        ("  .include(try=false)   \"$NONE/x\"\n", "fmt", ".include(try=false) \"$NONE/x\"\n"),
        (" .own_macro value\n", "fmt", ".own_macro value\n"),
    ]);
}

#[test]
fn utf16_stays_utf16() {
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(piped("fmt -", utf16("\u{feff}a=é\r\n")).bytes, utf16("\u{feff}a = é\r\n"));
}

#[test]
fn check_names_the_untidy_files_and_changes_none() {
    let files = Sandbox::with(&[("tidy", "a = 1\n"), ("untidy", "a=1\n")]);
    let checked = files.ucl("fmt --check tidy untidy");
    assert_eq!((checked.status, checked.out.as_str()), (1, "untidy\n"));
    assert_eq!(files.read("untidy"), "a=1\n");
    assert_eq!(files.ucl("fmt --check tidy").ok(), "");
    files.write("d/a.conf", "a=1\n");
    assert_eq!(files.ucl("fmt --check d").out, "d/a.conf\n");
}

#[test]
fn a_broken_file_is_left_and_the_others_are_done() {
    assert_leaves("a=\"x\nb=1\nc=\"y\n", "fmt", &["file:1:5", "first of 2 errors"]);
    assert_leaves(&format!("{}{}", "[".repeat(2000), "]".repeat(2000)), "fmt", &["levels"]);
    let files = Sandbox::with(&[("a.yaml", "a:\n  b: 1\n"), ("good", "a=1\n")]);
    files.write("packed", b"\x81\xa1a\x01");
    assert_has(&files.ucl("fmt a.yaml packed none good").says(1), &["YAML", "binary", "none"]);
    assert_eq!(files.read("good"), "a = 1\n");
}
