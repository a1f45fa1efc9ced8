use crate::sandbox::{assert_has, piped};

const INPUT: &str = r#"
    text = "a \"b\"\n"; size = 1kb; ratio = 0.25; time = 1min; on = yes; none = null
    list [{ name = first }, 2]
    "example.org" { port = 80 }
    host = a; host = b
    worker "normal" { count = 1 }
    worker "proxy" { count = 2 }
    home = "$HOME/x"
"#;

#[test]
fn a_scalar_is_bare() {
    for (path, expected) in [
        ("text", "a \"b\"\n\n"),
        ("size", "1024\n"),
        ("ratio", "0.25\n"),
        ("time", "60.0\n"),
        ("on", "true\n"),
        ("none", "null\n"),
        ("list.0.name", "first\n"),
        ("\"example.org\".port", "80\n"),
        ("home -D HOME=/a=b", "/a=b/x\n"),
        ("list.0.name -f json", "first\n"),
    ] {
        assert_eq!(piped(&format!("get {path}"), INPUT).ok(), expected);
    }
}

#[test]
fn a_container_is_in_the_chosen_format() {
    assert_eq!(piped("get list.0 -", INPUT).ok(), "name = \"first\";\n");
    assert_eq!(piped("get list -f compact_json", INPUT).ok(), "[{\"name\":\"first\"},2]\n");
    assert_eq!(piped("get . -f yaml", "a = 1").ok(), "a: 1\n");
}

#[test]
fn a_repeated_key_gives_all_its_values() {
    assert_eq!(piped("get host", INPUT).ok(), "a\nb\n");
    assert_eq!(piped("get worker.proxy.count", INPUT).ok(), "2\n");
    let both = "[{\"normal\":{\"count\":1}},{\"proxy\":{\"count\":2}}]\n";
    assert_eq!(piped("get worker -f compact_json", INPUT).ok(), both);
}

#[test]
fn a_missing_path_fails_and_says_what_there_is() {
    for (path, hint) in [
        ("worker.x", "`worker` has these keys: normal, proxy"),
        ("list.2", "`list` is an array of 2"),
        ("size.x", "`size` is a number"),
        ("example.org.port", "\"example.org\""),
    ] {
        let message = format!("there is no value at `{path}`");
        assert_has(&piped(&format!("get {path}"), INPUT).says(1), &[&message, hint]);
    }
}

#[test]
fn scalars_are_formatted_on_request() {
    let get = |line| piped(line, "s = 'a\"b'; h = 1; h = x").ok();
    assert_eq!(get("get s -f json"), "a\"b\n");
    assert_eq!(get("get s -f json --formatted"), "\"a\\\"b\"\n");
    assert_eq!(get("get h -f compact_json --formatted"), "[1,\"x\"]\n");
}
