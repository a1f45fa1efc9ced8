use std::os::unix::fs::chown;

use crate::sandbox::{Sandbox, assert_has, lacks, run, words};

const RSPAMD: &str = "logging {\n  type = \"{= env.LOG_TYPE|default('file') =}\"; ttl = 1min;\n  \
    map = \"{= env.MIRROR | default \"https://example.org\" =}/${DBDIR}\";\n  \
    .include(try=true; priority=1,duplicate=merge) \"$LOCAL_CONFDIR/local.d/logging.inc\"\n}\n\
    .include_map \"elsewhere\"\n";

fn rspamd(local: &str) -> Sandbox {
    Sandbox::with(&[
        ("etc/rspamd.conf", RSPAMD),
        ("etc/local.d/logging.inc", local),
        ("etc/maps.d/a.inc", "@"),
    ])
}

#[test]
fn rspamd_needs_no_variable_and_has_its_templates_expanded() {
    let files = rspamd("level = info\n");
    let ucl = |line: &str| {
        let mut command = files.command(&words(line));
        run(
            command
                .args(["--profile", "rspamd"])
                .current_dir(files.path("etc"))
                .env("RSPAMD_LOG_TYPE", "syslog"),
            "",
        )
    };
    assert_eq!(ucl("check --strict . rspamd.conf").ok(), "");
    assert_eq!(ucl("get logging.type").ok(), "syslog\n");
    assert_eq!(ucl("get logging.map -D DBDIR=db").ok(), "https://example.org/db\n");
    assert_has(&ucl("explain logging.ttl").ok(), &["rspamd.conf:2:54", "{= env.LOG_TYPE"]);
    assert_eq!(
        ucl("list --changed --origins").ok(),
        "logging.level = \"info\"  # local.d/logging.inc:1\n"
    );
    assert_has(&files.ucl("check etc/rspamd.conf").says(1), &["template", "profile"]);
}

#[test]
fn a_file_is_checked_and_edited_as_part_of_the_main_one() {
    let files = rspamd("logging { a = \"${DBDRI}\" }\n");
    let said = files.ucl("check etc/local.d/logging.inc --profile rspamd").says(0);
    assert_has(&said, &["included inside `logging`", "did you mean `DBDIR`?"]);
    let said = files.ucl("set a 1 etc/local.d/loging.inc --create --profile rspamd").says(0);
    assert_has(&said, &["does not get this value"]);
}

#[test]
fn templates_are_left_as_they_are() {
    let files = rspamd("");
    assert_eq!(files.ucl("set logging.ttl 2min etc/rspamd.conf --profile rspamd").ok(), "");
    assert_eq!(files.read("etc/rspamd.conf"), RSPAMD.replace("1min", "2min"));

    files.write(
        "t",
        "s {\n{% if  x %}\na={= env.A|default(\"x  y\") =}\n{= env.B =}\n{% endif %}\n}\n",
    );
    assert_eq!(files.ucl("fmt t --indent 1").ok(), "");
    let tidy =
        "s {\n {% if  x %}\n a = {= env.A|default(\"x  y\") =}\n {= env.B =}\n {% endif %}\n}\n";
    assert_eq!(files.read("t"), tidy);
    let said = files.ucl("check t --profile rspamd").says(1);
    assert_has(&said, &["cannot be expanded", "t:2:2"]);
    assert_eq!(said.matches("error").count(), 1, "{said}");
}

#[test]
fn pkg_s_files_have_schemas() {
    for (name, text, status, words) in [
        (
            "repos/a.conf",
            "Site: { enable: no }",
            0,
            &["warning: Site", "did you mean `enabled`?"][..],
        ),
        ("repos/a.conf", "Site: { enabled: \"y\" }", 0, &["warning: Site.enabled", "write `true`"]),
        ("repos/a.conf", "Site: { mirror_type: srb }", 1, &["did you mean `srv`?"]),
        ("repos/a.conf", "Site: { URL: \"h/${ABI}\", Mirror_Type: SRV }", 0, &[]),
        ("repos/a.conf", "Site: { url: \"h/${ABl}\" }", 0, &["did you mean `ABI`?"]),
        ("pkg.conf", "ASSUME_ALWAYS_YE = true", 0, &["did you mean `ASSUME_ALWAYS_YES`?"]),
        ("pkg.conf", "Fetch_Retry = many", 1, &["error: Fetch_Retry"]),
        ("+MANIFEST", "name = a; scripts { install = \"${PKG_PREFIX}\" }", 0, &[]),
        ("+MANIFEST", "Name = a", 0, &["did you mean `name`?"]),
        ("pkg-message", "[ { type: instal, message: x } ]", 1, &["did you mean `install`?"]),
        ("pkg-message", "Plain words, which pkg shows.\n", 0, &[]),
    ] {
        let said =
            Sandbox::with(&[(name, text)]).ucl(&format!("check {name} --profile pkg")).says(status);
        assert_has(&said, words);
        assert_eq!(said.is_empty(), words.is_empty(), "{text}: {said}");
    }
}

const OWN: &str = "main = app.conf; variables { DIR = \"$MAINDIR\"; N = 1 }\nallow = [prose]\n\
                   files = [{ match = \"sites/*.conf\"; schema = site.schema }]\n";

fn own(profile: &str) -> Sandbox {
    Sandbox::with(&[
        (".ucl-profile", profile),
        ("app.conf", "n = $N\nNot a real comment\n.include \"$DIR/sites/a.conf\""),
        ("sites/a.conf", "port = x"),
        ("site.schema", "properties { port { type = integer } }"),
    ])
}

#[test]
fn a_profile_in_a_folder_above_applies_by_itself() {
    let files = own(OWN);
    assert_eq!(files.ucl("get n app.conf").ok(), "1\n");
    let unattended =
        files.command(&["get", "n"]).stdin(std::process::Stdio::null()).output().unwrap();
    assert_eq!(unattended.stdout, b"1\n");
    assert_eq!(run(&mut files.command(&["get", "n"]), "n = piped").ok(), "piped\n");
    assert_eq!(files.ucl("get n app.conf -D N=2").ok(), "2\n");
    for file in ["app.conf", "sites/a.conf", "."] {
        let said = files.ucl(&format!("check {file}")).says(1);
        assert_eq!(
            (said.matches("error: port").count(), said.contains("warning")),
            (1, false),
            "{said}"
        );
    }
    assert_has(&files.ucl("get n app.conf --profile none").says(1), &["`DIR` is not defined"]);
    files.write("plain", "n = $N");
    assert_eq!(files.ucl("get n plain --untrusted").ok(), "$N\n");
}

#[test]
fn another_user_s_profile_does_not() {
    let files = own(OWN);
    if chown(files.path(".ucl-profile"), Some(12345), None).is_err() {
        return lacks("the right to give a file away");
    }
    assert_has(
        &files.ucl("get n app.conf").says(1),
        &["belongs to another user", "`DIR` is not defined"],
    );
    assert_eq!(files.ucl("get n app.conf --profile .ucl-profile").ok(), "1\n");
}

#[test]
fn a_profile_may_grow() {
    let grown = own(&format!("version = 1; later_key = 1\n{OWN}")).ucl("get n app.conf");
    assert_eq!(grown.out, "1\n");
    assert_has(&grown.err, &["warning", "later_key"]);
    assert_has(&own("version = 2").ucl("get n app.conf").says(1), &["later release"]);
    assert_has(&own("main = 5").ucl("get n app.conf").says(1), &[".ucl-profile:1:8"]);
    assert_has(&own("ignore = \"[\"").ucl("get n app.conf").says(1), &["no pattern"]);
    assert_has(&own("").ucl("get n --profile rspam").says(1), &["no profile is called"]);
    let files = rspamd("");
    files.write("etc/.ucl-profile", "extends = rspamd");
    assert_eq!(files.ucl("get logging.type etc/rspamd.conf").ok(), "file\n");
}
