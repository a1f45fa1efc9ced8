//! Real YAML as input.

use crate::sandbox::{Sandbox, assert_has, piped};

fn json(yaml: &str) -> String {
    piped("convert --from yaml -f compact_json", yaml).ok().trim_end().into()
}

#[test]
fn what_we_write_reads_back() {
    let text = r#"hosts [a, "no", "1", "", "~", "- a", "é\n\u0001"]; "<<" { "k: v" = [[1], {}, []] }
        f = 1e300; g = -0.5; i = -9223372036854775808; n = null; b = on; v = '$FILENAME'"#;
    let yaml = piped("convert -f yaml", text).ok();
    assert_eq!(json(&yaml), piped("convert -f compact_json", text).ok().trim_end());
    assert_eq!(piped("list --from yaml", "[.inf, .NaN]").ok(), "0 = inf\n1 = nan\n");
}

#[test]
fn scalars_follow_the_core_schema() {
    assert_eq!(
        json("[~, True, no, 0x1f, 0o17, +12, 1e3, .5e1, 1.2.3, 10s, inf, '1', !!str 1, !!float 1]"),
        r#"[null,true,"no",31,15,12,1000.0,5.0,"1.2.3","10s","inf","1","1",1.0]"#
    );
    assert_eq!(json("\u{feff}1: |\n  a\n  b\nempty:\n"), r#"{"1":"a\nb\n","empty":null}"#);
}

#[test]
fn aliases_and_merge_keys_work() {
    let yaml = "base: &b {x: 1, y: &two 2}\nd:\n  <<: *b\n  x: 3\nz: *two\n";
    assert_eq!(json(yaml), r#"{"base":{"x":1,"y":2},"d":{"x":3,"y":2},"z":2}"#);
}

#[test]
fn what_would_be_lost_or_too_large_is_an_error() {
    let level = |n: usize| format!("a{}: &a{0} [{}]\n", n + 1, format!("*a{n},").repeat(9));
    let bomb = format!("a0: &a0 x\n{}", String::from_iter((0..30).map(level)));
    for (yaml, words) in [
        (bomb.as_str(), "aliases"),
        (&"- ".repeat(100_000), "1024 levels"),
        (&"[".repeat(100_000), "<stdin>:1:"),
        ("&a [*a]", "own anchor"),
        ("a: 1\n---\nb: 2", "<stdin>:2:1: a second document"),
        ("[a]: 1", "a key must be text"),
        ("a: !secret x", "!secret"),
        ("a: 99999999999999999999", "out of range"),
        ("a: 1\n\0b: 2", "NUL"),
        ("a: [1", "<stdin>:"),
    ] {
        assert_has(&piped("convert --from yaml", yaml).says(1), &[words]);
    }
}

#[test]
fn a_yaml_file_that_is_read_as_ucl_gets_a_warning() {
    let files = Sandbox::with(&[("a.yaml", "hosts:\n  - a\n")]);
    for line in ["get hosts", "convert", "check", "explain hosts", "set b 1 -n"] {
        assert_has(&files.ucl(&format!("{line} a.yaml")).err, &["a.yaml is read as UCL"]);
    }
    assert_eq!(files.ucl("get hosts a.yaml --from ucl").ok(), "- a\n");
    assert_eq!(files.ucl("get hosts.0 a.yaml --from yaml").ok(), "a\n");
    assert_eq!(files.ucl("list a.yaml").ok(), "hosts.0 = \"a\"\n");
}
