//! Real configurations, from `../shared/corpus`.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::sandbox::{Sandbox, assert_has, lacks, run, words};

const RSPAMD_VARIABLES: &str = "-D CONFDIR=. -D LOCAL_CONFDIR=. -D DBDIR=db";

/// A copy of one folder of the corpus, and the names of its files.
fn copy_of(folder: &str) -> Option<(Sandbox, Vec<PathBuf>)> {
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus").join(folder);
    if !top.is_dir() {
        lacks("../shared/corpus");
        return None;
    }
    let (copy, mut names, mut pending) = (Sandbox::with(&[]), Vec::new(), vec![top.clone()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if !path.file_name().unwrap().to_string_lossy().starts_with("LICENSE") {
            let name = path.strip_prefix(&top).unwrap();
            copy.write(name, fs::read(&path).unwrap());
            names.push(name.to_path_buf());
        }
    }
    Some((copy, names))
}

#[test]
fn rspamd_s_overrides_are_explained_set_and_checked() {
    let Some((conf, _)) = copy_of("rspamd/conf") else { return };
    let ucl = |line: &str| conf.ucl(&format!("{line} {RSPAMD_VARIABLES}"));
    conf.write("local.d/actions.conf", "reject = 20;\n");
    conf.write("override.d/actions.conf", "# Stricter.\nreject = 30; # for now\n");
    let places = [
        "actions.reject = 30",
        "set at override.d/actions.conf:2:10 with priority 10",
        "overridden: 20",
        "set at local.d/actions.conf:1:10 with priority 1",
        "overridden: 15",
        "set at actions.conf:17:14 with priority 0",
    ];
    assert_has(&ucl("explain actions.reject rspamd.conf").ok(), &places);

    assert_eq!(ucl("set reject 25 override.d/actions.conf --main rspamd.conf").ok(), "");
    assert_eq!(conf.read("override.d/actions.conf"), "# Stricter.\nreject = 25; # for now\n");
    assert_eq!(ucl("get actions.reject rspamd.conf").ok(), "25\n");
    let before = conf.read("actions.conf");
    assert_has(
        &ucl("set actions.reject 16 actions.conf").says(0),
        &["override.d/actions.conf overrides it"],
    );
    assert_eq!(conf.read("actions.conf"), before.replace("reject = 15;", "reject = 16;"));

    conf.write(
        "schema",
        "properties { logging { properties { level { enum [info, warning] } } } }",
    );
    assert_eq!(ucl("check rspamd.conf -s schema").ok(), "");
    conf.write("local.d/logging.inc", "level = \"warnign\";\n");
    let misspelt = ["logging.level", "local.d/logging.inc:1:9", "did you mean `warning`?"];
    assert_has(&ucl("check rspamd.conf -s schema").says(1), &misspelt);
}

#[test]
fn no_real_file_gets_a_false_warning() {
    let (mut parsed, mut warned) = (0, Vec::new());
    for folder in ["rspamd/conf", "freebsd", "other", "json"] {
        let Some((copy, names)) = copy_of(folder) else { return };
        for name in names {
            let mut command = copy.command(&["check", "--format", "json"]);
            let checked = run(command.args(RSPAMD_VARIABLES.split(' ')).arg(&name), "");
            if checked.status == 0 {
                parsed += 1;
                let found: Vec<Value> = serde_json::from_str(&checked.out).unwrap();
                warned.extend(
                    found.iter().map(|it| format!("{} {}:{}", it["code"], it["file"], it["line"])),
                );
            }
        }
    }
    assert!(parsed > 250, "only {parsed} files parse");
    assert_eq!(warned, [""; 0]);
}

#[test]
fn a_key_can_be_added_to_any_real_file_and_changed() {
    let mut changed = 0;
    for folder in ["rspamd/conf", "freebsd", "other"] {
        let Some((copy, names)) = copy_of(folder) else { return };
        for name in names {
            let ucl =
                |line: &str| copy.ucl(&format!("{line} {} {RSPAMD_VARIABLES}", name.display()));
            if !ucl("convert -f json").out.starts_with('{') {
                continue;
            }
            let before = fs::read(copy.path(&name)).unwrap();
            for value in ["1", "2"] {
                let outcome = ucl(&format!("set added.key {value}"));
                assert_eq!(outcome.status, 0, "{}: {}", name.display(), outcome.err);
            }
            assert_eq!(ucl("get added.key").out, "2\n");
            let mut after = fs::read(copy.path(&name)).unwrap().into_iter();
            assert!(before.iter().all(|&byte| after.any(|it| it == byte)), "{}", name.display());
            copy.write(&name, before);
            changed += 1;
        }
    }
    assert!(changed > 120, "only {changed} files were changed");
}

#[test]
fn every_real_file_is_tidied_without_a_change_of_meaning() {
    let mut tidied = 0;
    for folder in ["rspamd", "freebsd", "other", "json", "schema-draft4", "msgpack", "upstream"] {
        let Some((copy, names)) = copy_of(folder) else { return };
        for name in names {
            let ucl = |line: &str| run(copy.command(&words(line)).arg(&name), "");
            let meaning = || ucl(&format!("convert {RSPAMD_VARIABLES}"));
            let (before, old) = (meaning(), fs::read(copy.path(&name)).unwrap());
            let outcome = ucl("fmt");
            let (new, name) = (fs::read(copy.path(&name)).unwrap(), name.display());
            if outcome.status != 0 {
                let is_no_text = outcome.err.contains("binary") || outcome.err.contains("YAML");
                assert!(before.status != 0 || is_no_text, "{name}: {}", outcome.err);
                assert_eq!(new, old, "{name}");
                continue;
            }
            assert_eq!(meaning().bytes, before.bytes, "{name}");
            assert_eq!(ucl("fmt --check").ok(), "", "{name}");
            let visible =
                |text: &[u8]| Vec::from_iter(text.iter().copied().filter(|&it| it > b' '));
            assert_eq!(visible(&new), visible(&old), "{name}");
            let is_json = |text| serde_json::from_slice::<Value>(text).is_ok();
            assert!(is_json(&new) || !is_json(&old), "{name}");
            tidied += 1;
        }
    }
    assert!(tidied > 250, "only {tidied} files were tidied");
}

#[test]
fn real_files_check_clean_with_their_profiles() {
    let Some((conf, _)) = copy_of("rspamd/conf") else { return };
    assert_eq!(conf.ucl("check . --profile rspamd --strict").ok(), "");
    for folder in ["freebsd/pkg", "freebsd/mports", "freebsd/poudriere", "freebsd/ports-overlay"] {
        let Some((copy, names)) = copy_of(folder) else { return };
        assert_eq!(run(copy.command(&words("check --profile pkg")).args(names), "").ok(), "");
    }
}
