mod client;

use std::net::TcpListener;

use serde_json::{Value, json};

use self::client::Client;
use crate::sandbox::assert_has;

const MAIN: &str = "base { n = 1 }\npool {\n  timeout = 30s\n  .inherit \"base\"\n  \
                    .include(priority=1) \"$DIR/my part.conf\"\n}\n";
const PROFILE: &str = "main = main.conf; variables { DIR = \"$MAINDIR\" }\nfiles = [{ match = main.conf\n\
    schema { definitions { mode { enum [session, \"on\"] } }; properties { pool { properties {\n\
    timeout { description = \"How long to wait.\" }; mode { \"$ref\" = \"#/definitions/mode\" }\n\
    tls { type = boolean } } } } } }]";

fn pool(part: &str) -> Client {
    Client::editing(&[("my part.conf", part), ("main.conf", MAIN), (".ucl-profile", PROFILE)], "")
}

fn range(value: &Value) -> [u64; 4] {
    let (start, end) = (&value["range"]["start"], &value["range"]["end"]);
    [&start["line"], &start["character"], &end["line"], &end["character"]]
        .map(|it| it.as_u64().unwrap())
}

fn fields(list: &Value, name: &str) -> Vec<String> {
    list.as_array().unwrap().iter().map(|it| it[name].as_str().unwrap().into()).collect()
}

#[test]
fn diagnostics_follow_unsaved_text_as_part_of_the_main_file() {
    let mut client = pool("");
    assert_eq!(client.diagnostics("my part.conf"), [Value::Null; 0]);
    client.change("my part.conf", json!({ "text": "pool { a = 1 }\nmode = sesion\n" }));
    let found = Value::from(client.diagnostics("my part.conf"));
    assert_eq!(fields(&found, "code"), ["repeated-section", "violation"]);
    assert_has(&fields(&found, "message")[1], &["pool.mode", "did you mean `session`?"]);
}

#[test]
fn an_included_file_gets_its_own_diagnostics_and_loses_them() {
    let mut client =
        Client::editing(&[("a", ".include \"$CURDIR/b\"\n"), ("b", "\nx = \"open\n")], "");
    assert_eq!(range(&client.diagnostics("b")[0]), [1, 9, 1, 9]);
    client.change("a", json!({ "text": "" }));
    assert_eq!(client.diagnostics("b"), [Value::Null; 0]);
}

#[test]
fn columns_are_utf16_unless_agreed_otherwise() {
    for (offered, start) in
        [(json!(null), 16), (json!(["utf-8", "utf-16"]), 18), (json!(["x", "utf-32"]), 15)]
    {
        let mut client =
            Client::start(&[], "", json!({ "general": { "positionEncodings": offered } }));
        client.open("new", "\r\na = \"😀\"; ttl = 2days");
        assert_eq!(range(&client.diagnostics("new")[0]), [1, start, 1, start + 5]);

        let fix = &client.ask("codeAction", "new", (1, 0))[0];
        let edit = &fix["edit"]["changes"][client.uri("new")][0];
        assert_eq!((&fix["isPreferred"], &edit["newText"]), (&json!(true), &json!("2d")));
        client.change("new", json!({ "range": edit["range"], "text": edit["newText"] }));
        assert_eq!(client.diagnostics("new"), [Value::Null; 0]);
    }
}

#[test]
fn hover_tells_the_value_in_force() {
    let mut client = pool("timeout = 2min\nsize = 1kb");
    client.open("main.conf", MAIN);
    let mut hover =
        |name, at| client.ask("hover", name, at)["contents"]["value"].as_str().unwrap().to_owned();
    let story = [
        "pool.timeout = 120s",
        "a time, in seconds",
        "my part.conf:1:11",
        "overridden: 30s",
        "priority 0 is lower",
        "How long to wait.",
    ];
    assert_has(&hover("main.conf", (2, 4)), &story);
    assert_has(&hover("my part.conf", (0, 12)), &story);
    assert_has(&hover("my part.conf", (1, 0)), &["1024", "bytes"]);
}

#[test]
fn definition_leads_to_the_file_the_section_and_the_winner() {
    let mut client = pool("\ntimeout = 2min");
    client.open("main.conf", MAIN);
    for (at, name, line) in
        [((4, 30), "my part.conf", 0), ((3, 13), "main.conf", 0), ((2, 13), "my part.conf", 1)]
    {
        let found = client.ask("definition", "main.conf", at);
        assert_eq!((fields(&found, "uri"), range(&found[0])[0]), (vec![client.uri(name)], line));
    }
}

#[test]
fn completion_knows_the_schema_the_macros_and_the_variables() {
    let mut client = pool("");
    for (text, expected) in [
        ("tls = on\nti", &["timeout", "mode"][..]),
        ("mode = s", &["session", "\"on\""]),
        ("mode: \"", &["session", "on"]),
        ("a = 1; tls ", &["true", "false"]),
        (".in", &["include", "try_include", "includes", "load", "inherit", "priority"]),
        (".inherit(", &["replace"]),
        (".include(try = true, duplicate = ", &["append", "merge", "rewrite", "error"]),
        ("a = \"${D", &["DIR", "CURDIR", "FILENAME"]),
        ("other { ", &[]),
    ] {
        client.change("my part.conf", json!({ "text": text }));
        let at = (text.lines().count() - 1, text.lines().last().unwrap().len());
        assert_eq!(
            fields(&client.ask("completion", "my part.conf", at), "label"),
            expected,
            "{text}"
        );
    }
}

#[test]
fn a_broken_file_still_has_its_outline() {
    let text = "# one\n# two\ns {\nn=1\n}\nbad = \"open\nl [\n  { on = yes },\n]\n";
    let mut client = Client::editing(&[("f", text)], "");
    let symbols = client.ask("documentSymbol", "f", (0, 0));
    assert_eq!(fields(&symbols, "name"), ["s", "bad", "l"]);
    assert_eq!(symbols[2]["children"][0]["children"][0]["name"], "on");

    let folds = client.ask("foldingRange", "f", (0, 0));
    let folds =
        folds.as_array().unwrap().iter().map(|it| format!("{}-{}", it["startLine"], it["endLine"]));
    assert_eq!(Vec::from_iter(folds), ["0-1", "2-3", "6-7"]);

    let tokens = client.ask("semanticTokens/full", "f", (0, 0));
    let legend = &client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let number = &tokens["data"].as_array().unwrap()[25..30];
    assert_eq!(
        (&number[..3], &legend[number[3].as_u64().unwrap() as usize]),
        (&[json!(0), json!(1), json!(1)][..], &json!("number"))
    );

    let edit = &client.ask("formatting", "f", (0, 0))[0];
    assert_eq!(
        (range(edit), &edit["newText"]),
        ([0, 0, 5, 0], &json!("# one\n# two\ns {\n    n = 1\n}\n"))
    );
}

#[test]
fn no_position_in_any_text_is_too_much() {
    let deep = "a {".repeat(3000);
    let mut client = Client::editing(&[("f", "")], "--profile rspamd");
    for text in
        ["", "é{= ", ".include(\"😀\r\n'a\n<<E\n", "a b { [ } ] /*", "\"\" = {% x %}", &deep]
    {
        client.change("f", json!({ "text": text }));
        for method in ["hover", "definition", "completion", "codeAction"] {
            (0..3)
                .flat_map(|line| [0, 1, 11, 99_999].map(|it| (line, it)))
                .for_each(|at| drop(client.ask(method, "f", at)));
        }
        for method in ["formatting", "documentSymbol", "foldingRange", "semanticTokens/full"] {
            client.ask(method, "f", (0, 0));
        }
    }
}

#[test]
fn malformed_messages_are_answered_and_stop_nothing() {
    let mut client = Client::editing(&[("f", "a = 1")], "");
    for (body, code) in [
        ("{not json", -32700),
        ("[]", -32600),
        ("{\"id\": 7, \"method\": 5}", -32600),
        (&"[".repeat(9999), -32700),
    ] {
        client.send(body);
        assert_eq!(client.response()["error"]["code"], code);
    }
    client.write(b"\xff junk\r\nContent-Length: many\r\n\r\n");
    client.notify("textDocument/didChange", json!({ "textDocument": 5 }));
    assert_eq!(client.request("textDocument/hover", json!(5))["error"]["code"], -32602);
    assert_eq!(client.request("unheard/of", json!({}))["error"]["code"], -32601);
    assert_eq!(client.ask("hover", "not open", (0, 0)), Value::Null);
    assert!(client.ask("hover", "f", (0, 0)).is_object());
    assert_eq!(client.request("shutdown", Value::Null)["result"], Value::Null);
    assert_eq!(client.exit_status(), Some(0));
    assert_eq!(Client::start(&[], "", json!({})).exit_status(), Some(1));
}

#[test]
fn no_url_is_fetched() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/a", listener.local_addr().unwrap());
    let profile = format!("files = [{{ match = \"*\"; schema {{ \"$ref\" = \"{url}\" }} }}]");
    for text in [&format!(".include(url = true) \"{url}\""), "a = 1"] {
        let mut client = Client::editing(&[("f", text), (".ucl-profile", &profile)], "");
        assert_ne!(client.diagnostics("f").len(), 0);
    }
    listener.set_nonblocking(true).unwrap();
    assert_eq!(listener.accept().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
}
