//! What `set`, `add` and `unset` share: their options and their warnings.

use std::process::Stdio;

use crate::sandbox::{Sandbox, assert_has, run, words};

#[test]
fn a_missing_file_is_made_only_on_request() {
    let files = Sandbox::with(&[]);
    assert_has(&files.ucl("set a 1 new").says(1), &["No such file"]);
    assert_eq!(files.ucl("set o.a 1 new --create").ok(), "");
    assert_eq!(files.ucl("add o.a 2 new --create").ok(), "");
    assert_eq!(files.read("new"), "o {\n    a = 1;\n    a = 2;\n}\n");
    assert_eq!(files.ucl("add a 1 new.json --create").ok(), "");
    assert_eq!(files.read("new.json"), "{\n    \"a\": 1\n}\n");
    assert_eq!(files.ucl("unset a empty --create").ok(), "");
    assert_eq!(files.read("empty"), "");
}

#[test]
fn a_failure_leaves_no_new_file() {
    let files = Sandbox::with(&[("main", "a {")]);
    assert_has(&files.ucl("set a 1 new --create --main main").says(1), &["main:1"]);
    assert!(!files.path("new").exists());
    std::os::unix::fs::symlink("nowhere", files.path("link")).unwrap();
    assert_has(&files.ucl("set a 1 link --create").says(1), &["No such file"]);
    assert_has(&files.ucl("set a 1 no/folder --create").says(1), &["cannot create"]);
}

#[test]
fn runs_that_make_one_file_take_turns() {
    let files = Sandbox::with(&[]);
    let start = |number| {
        let line = format!("add n {number} new --create");
        files.command(&words(&line)).stdin(Stdio::null()).spawn().unwrap()
    };
    for mut child in Vec::from_iter((0..8).map(start)) {
        assert!(child.wait().unwrap().success());
    }
    assert_eq!(files.ucl("get n new").ok().lines().count(), 8);
}

#[test]
fn a_dry_run_prints_a_patch() {
    let text = "a = 1\nb = 2\nc = 3\nd = 4\ne = 5";
    let files = Sandbox::with(&[("f", text)]);
    let first = "--- f\n+++ f\n@@ -1,4 +1,3 @@\n-a = 1\n b = 2\n c = 3\n d = 4\n";
    assert_eq!(files.ucl("unset a f --dry-run").ok(), first);
    let no_end = "\n\\ No newline at end of file\n";
    let last = format!("@@ -2,4 +2,4 @@\n b = 2\n c = 3\n d = 4\n-e = 5{no_end}+e = 6{no_end}");
    assert_has(&files.ucl("set e 6 f -n").ok(), &[&last]);
    assert_eq!(files.ucl("set a 1 f -n").ok(), "");
    assert_eq!(files.read("f"), text);

    let made = "--- /dev/null\n+++ new\n@@ -0,0 +1 @@\n+a = 1;\n";
    assert_eq!(files.ucl("add a 1 new -n --create").ok(), made);
    assert!(!files.path("new").exists());
}

#[test]
fn a_variable_that_stays_text_gets_a_warning() {
    let files = Sandbox::with(&[("repo", "url = x\n")]);
    assert_has(&files.ucl("set url h/${ABI}/x repo").says(0), &["plain text", "\"h/${ABI}/x\""]);
    assert_eq!(files.read("repo"), "url = 'h/${ABI}/x'\n");
    assert_eq!(files.ucl("set url h/${ABI}/y repo --string").ok(), "");
    assert_eq!(files.ucl("set url \"h/${ABI}/x\" repo").ok(), "");
    assert_eq!(files.ucl("get url repo -D ABI=14").ok(), "h/14/x\n");
}

#[test]
fn a_likely_slip_gets_the_path_that_was_meant() {
    for (text, path, meant) in [
        ("tags [a, b, c]", "tags[2]", "`tags.2`"),
        ("Site { x = 0 }", "site.x", "`Site.x`"),
        ("h { \"a.org\" { p = 0 } }", "h.a.org.p", "`h.\"a.org\".p`"),
    ] {
        let files = Sandbox::with(&[("file", text)]);
        assert_has(&files.ucl(&format!("set {path} 1 file")).says(0), &["did you mean", meant]);
    }
    for line in
        ["set actions.reject 9 local.d/actions.conf", "set actions.reject 9 part --main main"]
    {
        let main = "actions {\n.include \"part\"\n}";
        let files = Sandbox::with(&[("main", main), ("part", ""), ("local.d/actions.conf", "")]);
        assert_has(&files.ucl(line).says(0), &["inside `actions`", "did you mean `reject`?"]);
    }
}

#[test]
fn a_repeat_is_refused_even_if_an_override_hides_it() {
    let main = ".include \"part\"\n.include(priority=5) \"top\"\n";
    let files = Sandbox::with(&[("main", main), ("part", "a = 1"), ("top", "a = 2")]);
    assert_has(&files.ucl("set a 3 main").says(1), &["`a`"]);
    assert_eq!(files.read("main"), main);
}

#[test]
fn a_merged_array_arrives() {
    let main = "l = [1]\n.include(duplicate=merge) \"part\"\n";
    let files = Sandbox::with(&[("main", main), ("part", "")]);
    assert_eq!(files.ucl("set l [2] part --main main").ok(), "");
    assert_eq!(files.ucl("add l 3 part --main main").ok(), "");
    assert_eq!(files.ucl("get l main -f compact_json").ok(), "[1,2,3]\n");
}

#[test]
fn what_check_would_find_is_said_at_once() {
    let files = Sandbox::with(&[
        ("repos/a b.conf", ""),
        ("repos/a.conf", "ttl = 2days\nS { enabled: yes }\n"),
    ]);
    let said = files.ucl("set timeout 5m repos/a.conf").says(0);
    assert!(said.contains("5 million") && !said.contains("2days"), "{said}");
    assert_has(
        &files.ucl("set S.enable no repos/a.conf --profile pkg").says(0),
        &["did you mean `enabled`?"],
    );
    let patch = run(&mut files.command(&["set", "a", "1", "repos/a b.conf", "-n"]), "").ok();
    assert!(patch.starts_with("--- repos/a b.conf\t\n"));
}
