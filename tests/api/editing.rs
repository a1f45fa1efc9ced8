//! The editor and the formatter. The command's tests have the many layouts.

use ucl::{Editor, ErrorKind, Indent, Literal, Parser, SyntaxTree, Value};

use crate::folder;

fn text(editor: &Editor) -> String {
    String::from_utf8(editor.to_bytes()).unwrap()
}

#[test]
fn a_value_is_written_so_that_it_reads_back() {
    let tree: Value =
        "t = 90s; f = 1.0; l = [1, {}]; \"k k\" = '$CURDIR'; r = 1; r = 2".parse().unwrap();
    for value in [tree, "10min".into(), "$CURDIR".into(), 1e300.into(), Value::null()] {
        let mut editor: Editor = "a = 1 # c\n".parse().unwrap();
        editor.set("a", value.clone()).unwrap();
        assert_eq!(text(&editor).parse::<Value>().unwrap()["a"], value);
        assert!(text(&editor).ends_with(" # c\n"));
    }
}

#[test]
fn edits_follow_one_another() {
    let mut editor: Editor = "{\n  \"l\": [1]\n}\n".parse().unwrap();
    editor.add("l", 2).unwrap();
    editor.set("t", Literal::typed("1min")).unwrap();
    editor.unset_value("l", 1).unwrap();
    assert_eq!(text(&editor), "{\n  \"l\": [2],\n  \"t\": 60.0\n}\n");
    assert_eq!(editor.document().root().lookup("l.0").unwrap().as_i64(), Some(2));
}

#[test]
fn an_edit_that_fails_changes_nothing() {
    let mut editor: Editor = "a = 1\na = 2\n".parse().unwrap();
    assert_eq!(editor.set("a", 3).unwrap_err().kind(), ErrorKind::Edit);
    assert_eq!(editor.unset("b").unwrap_err().kind(), ErrorKind::Absent);
    assert_eq!(text(&editor), "a = 1\na = 2\n");
}

#[test]
fn the_main_file_is_read_with_the_unsaved_text() {
    let main = "s {\n.include \"$CURDIR/part\"\n.include(priority=1) \"$CURDIR/top\"\n}";
    let files = folder(&[("main", main), ("part", ""), ("top", "a = 9")]);
    let editor = Editor::open(&Parser::new(), files.path().join("part")).unwrap();
    let mut editor = editor.within(files.path().join("main"));
    assert!(editor.set("b", 1).unwrap().is_empty());
    assert_eq!(editor.set("a", 1).unwrap()[0].code, "overridden");
    assert_eq!(std::fs::read(files.path().join("part")).unwrap(), b"");
}

#[test]
fn a_missing_file_has_its_cause() {
    let error = Editor::open(&Parser::new(), folder(&[]).path().join("none")).unwrap_err();
    let cause = std::error::Error::source(&error).unwrap().downcast_ref::<std::io::Error>();
    assert_eq!(cause.unwrap().kind(), std::io::ErrorKind::NotFound);
}

#[test]
fn broken_text_is_kept_but_not_tidied() {
    let tree = SyntaxTree::parse_as_file(b"a = \"x\nb = 1", "f").unwrap();
    assert_eq!(tree.to_bytes(), b"a = \"x\nb = 1");
    assert_eq!(tree.format(Indent::Tab).unwrap_err().to_string(), "f:1:7: unexpected newline");
}
