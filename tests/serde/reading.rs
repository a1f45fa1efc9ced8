use std::collections::BTreeMap;
use std::ffi::CString;
use std::net::SocketAddr;
use std::time::Duration;

use serde::Deserialize;

use crate::{External, Map, read};

#[test]
fn scalars_read_as_their_types() {
    assert_eq!(read::<u32>("v = 64kb"), 65536);
    assert_eq!(read::<i128>("v = -0x10"), -16);
    assert_eq!(read::<f32>("v = 2"), 2.0);
    assert_eq!(
        read::<(bool, char, String)>("v = [on, x, two words]"),
        (true, 'x', "two words".into())
    );
    assert_eq!(read::<SocketAddr>("v = '127.0.0.1:80'").port(), 80);
    assert_eq!(ucl::from_str::<u8>("7").unwrap(), 7);
}

#[test]
fn a_time_or_a_number_of_seconds_reads_as_a_duration() {
    for (text, millis) in
        [("2min", 120_000), ("10ms", 10), ("0.1s", 100), ("3", 3000), ("1.5", 1500)]
    {
        assert_eq!(read::<Duration>(&format!("v = {text}")), Duration::from_millis(millis));
    }
    assert_eq!(read::<Duration>("v { secs = 1; nanos = 2 }"), Duration::new(1, 2));
    assert_eq!(read::<f64>("v = 1.5min"), 90.0);
}

#[test]
fn a_key_given_once_or_many_times_reads_as_a_vec() {
    assert_eq!(read::<Vec<u8>>("v = 1"), [1]);
    assert_eq!(read::<Vec<u8>>("v = 1; other = 0; v = 2"), [1, 2]);
    assert_eq!(read::<Vec<u8>>("v = [1, 2]"), [1, 2]);
    assert_eq!(read::<Vec<u8>>("v = []"), [0; 0]);
    assert_eq!(read::<Vec<Vec<u8>>>("v = [1]; v = [2, 3]"), [vec![1], vec![2, 3]]);
    assert_eq!(read::<Option<Vec<u8>>>("v = 1; v = 2"), Some(vec![1, 2]));
    assert_eq!(read::<Vec<Map<u8>>>("v { a = 1 }").len(), 1);
    assert_eq!(read::<Vec<Map<u8>>>("v { a = 1 } v { a = 2 }").len(), 2);
}

#[test]
fn repeated_sections_read_as_one_map() {
    let text = "v \"a\" { port = 1 }\nv \"b\" { port = 2 }\nv \"a\" { port = 3 }";
    let sections = read::<Map<Map<Vec<u8>>>>(text);
    assert_eq!((&sections["a"]["port"], &sections["b"]["port"]), (&vec![1, 3], &vec![2]));
}

#[test]
fn an_option_is_none_when_null_or_absent() {
    assert_eq!(read::<Option<u8>>("v = 1"), Some(1));
    assert_eq!(read::<Option<u8>>("v = null"), None);
    assert_eq!(read::<Option<u8>>(""), None);
}

#[test]
fn a_variant_is_a_word_or_a_key() {
    let variants =
        read::<Vec<External>>("v = 'off'; v { off = null } v { port = 1 } v { range = [1, 2] }");
    assert_eq!(variants, [External::Off, External::Off, External::Port(1), External::Range(1, 2)]);
    assert_eq!(read::<External>("v socket { path = /s }"), External::Socket { path: "/s".into() });
}

#[test]
fn flattened_fields_have_times_and_repeated_keys() {
    #[derive(Deserialize)]
    struct Outer {
        name: String,
        #[serde(flatten)]
        inner: Inner,
        #[serde(flatten)]
        rest: Map<u8>,
    }
    #[derive(Deserialize)]
    struct Inner {
        timeout: Duration,
        host: Vec<String>,
    }
    let outer: Outer = ucl::from_str("host = a; name = m; timeout = 5s; host = b; x = 1").unwrap();
    assert_eq!((&*outer.name, outer.inner.timeout.as_secs()), ("m", 5));
    assert_eq!(outer.inner.host, ["a", "b"]);
    assert_eq!(outer.rest, Map::from([("x".into(), 1)]));
}

#[test]
fn keys_read_as_the_map_asks() {
    assert_eq!(read::<BTreeMap<u16, u8>>("v { 80 = 1 }"), [(80, 1)].into());
    assert_eq!(read::<BTreeMap<bool, u8>>("v { true = 1 }"), [(true, 1)].into());
    assert_eq!(read::<BTreeMap<External, u8>>("v { off = 1 }"), [(External::Off, 1)].into());
}

#[test]
fn bytes_are_a_string_or_an_array() {
    assert_eq!(read::<CString>("v = hi").as_bytes(), b"hi");
    assert_eq!(read::<CString>("v = [104, 255]").as_bytes(), b"h\xff");
    let document = ucl::Parser::new().parse(b"v = \"h\xff\"").unwrap();
    let value = document.root().get("v").unwrap();
    assert_eq!(ucl::from_value::<&[u8]>(value).unwrap(), b"h\xff");
    assert_eq!(ucl::from_value::<String>(value).unwrap_err().kind(), ucl::ErrorKind::Type);
}

#[test]
fn a_field_that_is_ignored_may_be_deep() {
    let text = format!("v = 1; other = {}{}", "[".repeat(1000), "]".repeat(1000));
    assert_eq!(read::<u8>(&text), 1);
}
