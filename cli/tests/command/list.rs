use crate::sandbox::{Sandbox, assert_has, piped};

#[test]
fn each_value_has_one_line() {
    let text = "pool { port = 80; h = a; h = b; t = 1min }\nl [\"x\\ny\", {}, []]\n\"a.b\" = null";
    let lines = "pool.port = 80\npool.h = \"a\"\npool.h = \"b\"\npool.t = 60s\n\
                 l.0 = \"x\\ny\"\nl.1 = {}\nl.2 = []\n\"a.b\" = null\n";
    assert_eq!(piped("list", text).ok(), lines);
    assert_eq!(piped("list --under pool.h", text).ok(), "pool.h = \"a\"\npool.h = \"b\"\n");
    assert_has(&piped("list --under poo", text).says(1), &["no value at `poo`"]);
    assert_eq!(piped("list", "").ok(), "");
    assert_eq!(piped("list", "5").ok(), ". = 5\n");
}

#[test]
fn changes_are_told_from_defaults() {
    let main = "s {\n a = 1\n b = 2\n c = 3\n.include(priority=1) \"up\"\n\
                .include(duplicate=rewrite) \"over\"\n}";
    let files =
        Sandbox::with(&[("main", main), ("up", "a = 5\nn { x = 6 }"), ("over", "b = 7\nm = 8")]);
    let changed = "s.a = 5  # up:1\ns.b = 7  # over:1\ns.n.x = 6  # up:2\n";
    assert_eq!(files.ucl("list main --changed --origins").ok(), changed);
    assert_eq!(files.ucl("list main --changed --under s.n.x").ok(), "s.n.x = 6\n");
}
