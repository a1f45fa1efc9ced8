use std::collections::BTreeMap;
use std::fmt::Debug;
use std::time::Duration;
use std::{fs, thread};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use ucl::{Error, ErrorKind, Limit, Parser};

use crate::{External, Map, One};

fn error<T: DeserializeOwned + Debug>(text: &str) -> Error {
    ucl::from_str::<One<T>>(text).unwrap_err()
}

#[track_caller]
fn refuses<T: DeserializeOwned + Debug>(text: &str, message: &str) {
    assert_eq!(error::<T>(text).to_string(), message);
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Pool {
    #[serde(rename = "port")]
    _port: u16,
}

#[test]
fn an_error_names_the_file_the_line_and_the_path() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().canonicalize().unwrap();
    let (top, pool) = (folder.join("top.conf"), folder.join("pool.conf"));
    fs::write(&top, "v { port = 1 }\nv {\n.include \"$CURDIR/pool.conf\"\n}").unwrap();
    fs::write(&pool, "\nport = 70000").unwrap();

    let error = ucl::from_path::<One<Vec<Pool>>>(&top).unwrap_err();
    let message = "2:8: v.1.port: invalid value: integer `70000`, expected u16";
    assert_eq!(error.to_string(), format!("{}:{message}", pool.display()));
    assert_eq!(error.kind(), ErrorKind::Type);
    assert_eq!(error.location().unwrap().included_from().unwrap().line(), 3);
    assert_eq!(ucl::from_path::<Pool>(folder.join("absent")).unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn an_error_points_at_the_key_or_the_value_at_fault() {
    refuses::<Pool>("v {\n  prot = 1\n}", "2:3: v.prot: unknown field `prot`, expected `port`");
    refuses::<Pool>("\nv {}", "2:3: v: missing field `port`");
    refuses::<Pool>("v {}\nv = [1]", "2:5: v: invalid type: array, expected struct Pool");
    refuses::<u8>("v = 1\nv = 2", "2:5: v: the key is given 2 times, but takes one value");
    refuses::<Map<u8>>(
        "v { a = 1 }\nv { a = 2 }",
        "2:9: v.a: the key is given 2 times, but takes one value",
    );
    refuses::<(u8, u8)>("v = [1, 2, 3]", "1:5: v: invalid length 3, expected 2 elements");
    refuses::<Vec<Vec<u8>>>(
        "v = [[1], 2]",
        "1:11: v.1: invalid type: integer `2`, expected a sequence",
    );
    refuses::<u64>("v = 10s", "1:5: v: invalid type: time, expected u64");
    refuses::<u8>("v = null", "1:5: v: invalid type: null, expected u8");
    refuses::<BTreeMap<u8, u8>>("v { x = 1 }", "1:5: v.x: invalid type: string \"x\", expected u8");
    refuses::<External>("v { port = x }", "1:12: v.port: invalid type: string \"x\", expected u16");
    refuses::<External>(
        "v {}",
        "1:3: v: invalid length 0, expected one key, which names a variant",
    );
    refuses::<Duration>(
        "v = -1s",
        "1:5: v: invalid value: floating point `-1.0`, expected a time from 0 to 2^64 seconds",
    );
    refuses::<Pool>(
        "v { \"\\u001b\" = 1 }",
        "1:5: v.\\u{1b}: unknown field `\\u{1b}`, expected `port`",
    );
}

#[test]
fn a_bare_word_that_is_no_string_gets_a_hint() {
    assert_eq!(error::<External>("v = off").hint(), Some("put it in quotes to make it a string"));
    assert!(error::<String>("v = 1.10").hint().is_some());
    assert_eq!(error::<String>("v = []").hint(), None);
}

#[test]
fn without_origins_an_error_still_has_its_path() {
    let document = Parser::new().parse("v { port = no }").unwrap();
    let error = ucl::from_value::<One<Pool>>(document.root()).unwrap_err();
    assert_eq!(error.to_string(), "v.port: invalid type: boolean `false`, expected u16");
}

#[derive(Debug, Deserialize)]
struct Nest(#[expect(dead_code)] Vec<Nest>);

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Buffered {
    Map(#[expect(dead_code)] Map<Buffered>),
}

#[derive(Debug, Deserialize)]
struct Endless(#[expect(dead_code)] Option<Box<Endless>>);

#[test]
fn deep_input_is_an_error_and_no_overflow() {
    fn kind<T: DeserializeOwned>(open: &str, close: &str, depth: usize) -> Option<ErrorKind> {
        let text = open.repeat(depth) + &close.repeat(depth);
        let document = Parser::new().limit(Limit::Depth, usize::MAX).parse(text).unwrap();
        ucl::from_value::<T>(document.root()).err().map(|error| error.kind())
    }
    let check = || {
        let too_deep = Some(ErrorKind::Limit(Limit::Depth));
        assert_eq!(kind::<Nest>("[", "]", 128), None);
        assert_eq!(kind::<Nest>("[", "]", 129), too_deep);
        assert_eq!(kind::<Nest>("[", "]", 100_000), too_deep);
        assert_eq!(kind::<Buffered>("a {", "}", 127), None);
        assert_eq!(kind::<Buffered>("a {", "}", 100_000), too_deep);
        assert_eq!(kind::<Endless>("[", "]", 1), too_deep);
    };
    thread::Builder::new().stack_size(512 * 1024).spawn(check).unwrap().join().unwrap();
}
