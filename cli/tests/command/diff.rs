use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has};

fn diff(old: &str, new: &str, options: &str) -> (i32, String) {
    let ran = Sandbox::with(&[("old", old), ("new", new)]).ucl(&format!("diff old new {options}"));
    assert_eq!(ran.err, "");
    (ran.status, ran.out)
}

#[test]
fn layout_order_and_format_do_not_matter() {
    let text = "h = a; h = b\nt = 1min\nw x { n = 1kb }\n.include \"part\"\n";
    let files = Sandbox::with(&[("main", text), ("part", "p = on")]);
    files.write("other", "p = yes # c\nw { x { n = 1024 } }\nt = 60s\nh = 'a'\nh = \"b\"");
    assert_eq!(files.ucl("diff main other").ok(), "");
    for format in ["json", "yaml", "msgpack", "cbor"] {
        assert_eq!(files.ucl(&format!("convert main -f {format} -o out.{format}")).ok(), "");
        assert_eq!(files.ucl(&format!("diff main out.{format}")).ok(), "", "{format}");
    }
}

#[test]
fn differences_are_shown_by_path() {
    let (old, new) = ("a = 1; gone { x = 1 }; l [b, c]", "a = \"1\"; l [a, b, c]; n = 5s");
    let lines = "- a = 1\n+ a = \"1\"\n- gone.x = 1\n+ l.0 = \"a\"\n+ n = 5s\n";
    assert_eq!(diff(old, new, ""), (1, lines.into()));
    let expected = json!([
        {"path": "a", "change": "changed", "old": 1, "new": "1"},
        {"path": "gone", "change": "removed", "old": {"x": 1}},
        {"path": "l.0", "change": "added", "new": "a"},
        {"path": "n", "change": "added", "new": 5.0},
    ]);
    assert_eq!(serde_json::from_str::<Value>(&diff(old, new, "-f json").1).unwrap(), expected);
    assert_eq!(diff(old, old, "-f json"), (0, "[]\n".into()));
}

#[test]
fn between_ucl_files_types_and_repeats_matter() {
    assert_eq!(diff("t = 1s", "t = 1.0", ""), (1, "- t = 1s\n+ t = 1.0\n".into()));
    assert_eq!(diff("h = 1; h = 2", "h = [1, 2]", "").0, 1);
    assert_eq!(diff("h = 1; h = 2", "h = 2", ""), (1, "- h = 1\n".into()));
    assert_eq!(diff("n = nan", "n = nan", "").0, 0);
}

#[test]
fn trouble_is_status_2() {
    let files = Sandbox::with(&[("good", "a = 1"), ("bad", "a {")]);
    assert_has(&files.ucl("diff good bad").says(2), &["bad:1"]);
    assert_has(&files.ucl("diff none good").says(2), &["cannot read none"]);
}

#[test]
fn named_sections_may_come_in_any_order() {
    let old = "w a { x = 1 }\nw b { x = 2 }";
    assert_eq!(diff(old, "w b { x = 2 }\nw a { x = 1 }", "").0, 0);
    assert_eq!(
        diff(old, "w c { x = 1 }\nw b { x = 3 }", "").1,
        "- w.a.x = 1\n- w.b.x = 2\n+ w.b.x = 3\n+ w.c.x = 1\n"
    );
}
