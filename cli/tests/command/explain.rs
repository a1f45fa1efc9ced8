use crate::sandbox::{Sandbox, assert_has, piped};

fn layered(options: &str, part: &str) -> Sandbox {
    let main = format!("o {{ a = 1; b = 2 }}\n.include({options}) \"part\"");
    Sandbox::with(&[("main", &main), ("part", part)])
}

#[test]
fn the_winner_comes_first_and_each_loser_has_its_reason() {
    let expected = "\
o.a = 5s
  set at part:1:9 with priority 3
    | o { a = 5s }
    included from main:2:1

overridden: 1
  set at main:1:9 with priority 0
    | o { a = 1; b = 2 }
  lost to part:1:9: priority 0 is lower than 3
";
    let files = layered("priority=3, duplicate=merge", "o { a = 5s }");
    assert_eq!(files.ucl("explain o.a main").ok(), expected);
    assert_has(
        &files.ucl("explain o main").ok(),
        &["b = 2;", "set at main:1:3", "added to at part:1:3"],
    );
}

#[test]
fn a_value_can_lose_with_its_container() {
    let files = layered("priority=3", "o { a = 5 }");
    let reason = "lost with all of `o` to part:1:3: priority 0 is lower than 3";
    assert_has(&files.ucl("explain o.a main").ok(), &["o.a = 5", "overridden: 1", reason]);

    let gone = files.ucl("explain o.b main");
    assert_eq!(gone.status, 1);
    assert_has(&gone.out, &["overridden: 2", reason]);
    assert_has(&gone.err, &["there is no value at `o.b`"]);
}

#[test]
fn each_way_to_lose_is_named() {
    let explained = |options| layered(options, "o = x").ucl("explain o main").ok();
    assert_has(
        &explained("duplicate=rewrite"),
        &["o = \"x\"", "came later, under duplicate=rewrite"],
    );
    assert_has(&explained("duplicate=merge, priority=1"), &["o = \"x\"", "replaces a container"]);
    let inherited = piped("explain d.a", "b { a = 1 }\nd {\n.inherit \"b\"\na = 2 }").ok();
    assert_has(
        &inherited,
        &["d.a = 2", "overridden: 1", "copied by <stdin>:3:1", "inherited value"],
    );
}

#[test]
fn each_value_of_a_repeated_key_is_shown() {
    let explained = piped("explain a", "a = 1\na = 2").ok();
    assert_has(&explained, &["a (value 1 of 2) = 1", ":1:5", "a (value 2 of 2) = 2", ":2:5"]);
}
