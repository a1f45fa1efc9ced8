//! The options of every command that reads.

use crate::sandbox::{Sandbox, piped, run, words};

#[test]
fn literal_keeps_variables_in_values_as_text() {
    let files =
        Sandbox::with(&[("data", "{\"a\": \"$FILENAME\"}"), ("main", ".include \"$CURDIR/data\"")]);
    assert!(files.ucl("get a data").ok().ends_with("/data\n"));
    for line in ["get a data --literal", "get a data --from json", "get a main --literal"] {
        assert_eq!(files.ucl(line).ok(), "$FILENAME\n");
    }
}

#[test]
fn the_environment_is_read_only_on_request() {
    let files = Sandbox::with(&[("file", "a = \"$V $V_LONG ${W}\"; f = $FILENAME")]);
    let ucl = |line| {
        let variables = [("V", "1"), ("V_LONG", "2"), ("W", "3"), ("FILENAME", "4")];
        run(files.command(&words(line)).envs(variables), "").ok()
    };
    assert_eq!(ucl("get a file"), "$V $V_LONG ${W}\n");
    assert_eq!(ucl("get a file --env"), "1 2 3\n");
    assert_eq!(ucl("get a file --env -D V=5"), "5 2 3\n");
    assert!(ucl("get f file --env").ends_with("/file\n"));
}

#[test]
fn any_command_can_be_told_the_format() {
    assert_eq!(piped("get 0 --from cbor", b"\x81\x61a").ok(), "a\n");
    assert_eq!(piped("check --from cbor", b"\x81\x61a").ok(), "");
}
