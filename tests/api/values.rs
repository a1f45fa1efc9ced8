use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ucl::{
    Document, Error, ErrorKind, Format, KeyPath, Kind, Parser, Schema, Value, ValueMut, ValueRef,
};

use crate::json;

fn value(text: &str) -> Value {
    text.parse().unwrap()
}

#[test]
fn each_type_reads_as_itself() {
    let list = value(r#"[{}, [], 2, 1.5, "x", on, 90s, null, -1]"#);
    let all: Vec<_> = list.view().elements().collect();
    let kinds: Vec<_> = all.iter().map(|it| it.kind()).collect();
    use Kind::*;
    assert_eq!(kinds, [Object, Array, Int, Float, String, Boolean, Time, Null, Int]);
    assert_eq!(Vec::from_iter(all.iter().filter_map(|it| it.as_i64())), [2, -1]);
    assert_eq!(Vec::from_iter(all.iter().filter_map(|it| it.as_f64())), [2.0, 1.5, 90.0, -1.0]);
    assert_eq!(Vec::from_iter(all.iter().filter_map(|it| it.as_str())), ["x"]);
    assert_eq!(Vec::from_iter(all.iter().filter_map(|it| it.as_bool())), [true]);
    let times = Vec::from_iter(all.iter().filter_map(|it| it.as_duration()));
    assert_eq!(times, [2000, 1500, 90_000].map(Duration::from_millis));
}

#[test]
fn a_value_reads_without_a_view() {
    let list = value(r#"[{ a = 1; a = 2; b = 3 }, [0], -1, 7, "xyz", on, 90s, null]"#);
    let each = || (0..list.len()).map(|index| &list[index]);
    assert_eq!(Vec::from_iter(each().map(Value::len)), [2, 1, 0, 0, 0, 0, 0, 0]);
    assert_eq!(each().position(Value::is_empty), Some(2));
    assert_eq!(each().position(Value::is_null), Some(7));
    assert_eq!(Vec::from_iter(each().filter_map(Value::as_i64)), [-1, 7]);
    assert_eq!(Vec::from_iter(each().filter_map(Value::as_u64)), [7]);
    assert_eq!(Vec::from_iter(each().filter_map(Value::as_f64)), [-1.0, 7.0, 90.0]);
    assert_eq!((list[4].as_str(), list[4].as_bytes()), (Some("xyz"), Some(&b"xyz"[..])));
    assert_eq!((list[5].kind(), list[5].as_bool()), (Kind::Boolean, Some(true)));
    assert_eq!(list[6].as_duration(), Some(Duration::from_secs(90)));
}

#[test]
fn an_index_gives_null_for_what_is_not_there() {
    let mut tree = value("gone = 1; pool { port = 80 }; list = [a]; nothing = null");
    tree.edit().remove("gone");
    let key = String::from("pool");
    assert_eq!(tree[&key][b"port"].as_u64(), Some(80));
    assert_eq!(tree[key]["port"].as_u64(), Some(80));
    assert_eq!(tree["list"][0].as_str(), Some("a"));
    for absent in [&tree["gone"], &tree[0], &tree["list"][1], &tree["list"]["0"], &tree["x"]["y"]] {
        assert_eq!(*absent, Value::default());
    }
    assert_eq!((tree.get("nothing"), tree.get("gone")), (Some(&Value::null()), None));
    assert_eq!(tree.len(), 3);
}

#[test]
fn an_index_stands_for_the_first_value_of_a_repeated_key() {
    let mut tree = value("a = 1; a = 2");
    assert_eq!((&tree["a"], tree["a"].to_string()), (&Value::from(1), "1".into()));
    assert_eq!(Vec::from_iter(tree["a"].view().values().filter_map(ValueRef::as_i64)), [1, 2]);
    let copy = tree["a"].clone();
    tree.edit().set("b", copy).unwrap();
    assert_eq!(json(tree.view()), r#"{"a":[1,2],"b":1}"#);
}

#[test]
fn rust_types_become_values() {
    let all: [Value; 10] = [
        (-1_i8).into(),
        2_usize.into(),
        0.1_f32.into(),
        std::borrow::Cow::from("x").into(),
        ().into(),
        Some(1).into(),
        None::<u16>.into(),
        vec![1, 2].into(),
        ["a"][..].into(),
        Value::from_iter([("b", 1), ("a key", 2), ("b", 3)]),
    ];
    let expected = r#"[-1, 2, 0.1, "x", null, 1, null, [1, 2], ["a"], { b = 3; "a key" = 2 }]"#;
    assert_eq!(Value::from(all), value(expected));
}

#[test]
fn an_integer_beyond_i64_keeps_its_digits() {
    assert_eq!(Value::from(i64::MAX as u64).as_i64(), Some(i64::MAX));
    assert_eq!(Value::from(1_u64 << 63).as_str(), Some("9223372036854775808"));
}

#[test]
fn any_value_displays() {
    let tree = value("a = [1]; b = nan");
    assert_eq!(format!("{tree}"), r#"{"a":[1],"b":nan}"#);
    assert_eq!(format!("{:#}", tree["a"]), "[\n    1\n]");
    assert_eq!(format!("{:#?}", tree["a"]), "[1]");
    assert_eq!(Value::binary(b"a\xff").to_string(), "\"a\u{fffd}\"");
}

#[test]
fn a_path_takes_keys_indices_and_quotes() {
    let tree = value(r#"a [0, { "b.c" = 1; "" = 2; "0" = 3; "\"d" = 4 }]"#);
    let find = |path: &str| tree.view().lookup(path).and_then(ValueRef::as_i64);
    let found = [r#"a.1."b.c""#, r#"a.1."""#, ".a..1.0.", r#"a.1."d"#].map(find);
    assert_eq!(found, [1, 2, 3, 4].map(Some));
    assert_eq!(["a.1.b.c", "a.2", "a.-1", "a.0.0"].map(find), [None; 4]);
}

#[test]
fn edits_keep_the_order_of_keys() {
    let mut tree = value("a = 1; a = 2; l = [1, 2, 3]; z { }");
    tree.edit().set("a", "one").unwrap();
    tree.edit().append("z", Value::object()).unwrap();
    tree.edit().get("z").unwrap().next_value().unwrap().set("a key", Value::null()).unwrap();
    let mut list = tree.edit().lookup("l").unwrap();
    list.set_element(0, false).unwrap();
    let second = list.remove_element(1).unwrap();
    list.push(second).unwrap();
    assert_eq!(json(tree.view()), r#"{"a":"one","l":[false,3,2],"z":[{},{"a key":null}]}"#);
}

#[test]
fn an_edit_of_the_wrong_type_fails_and_changes_nothing() {
    let mut list = value("[1]");
    let errors =
        [list.edit().set("a", 1), list.edit().set_element(1, 1), Value::null().edit().push(1)];
    assert_eq!(errors.map(|it| it.unwrap_err().kind()), [ErrorKind::Type; 3]);
    assert_eq!(list, value("[1]"));
}

#[test]
fn a_clone_shares_nothing() {
    let mut original = value("o { a = 1 }");
    let copy = original.clone();
    original.edit().get("o").unwrap().remove("a");
    assert_eq!(json(copy.view()), r#"{"o":{"a":1}}"#);
    assert_ne!(original, copy);
}

#[test]
fn removed_values_stand_alone_and_outlive_their_tree() {
    let removed = value("a = 1; a = [2]").edit().remove("a");
    let mut other = Value::object();
    for (key, value) in ["a rather long key, which needs more room", "b"].into_iter().zip(removed) {
        other.edit().set(key, value).unwrap();
    }
    assert_eq!(json(other.view()), r#"{"a rather long key, which needs more room":1,"b":[2]}"#);
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let deep = (0..100_000).fold(Value::null(), |inner, _| Value::from_iter([inner]));
    assert!(deep == deep.clone());
    assert_eq!(format!("{deep:#}").len(), 200_004);
    assert_eq!(deep.view().emit(Format::CompactJson).unwrap().len(), 200_004);
    assert_eq!(deep.view().emit(Format::Yaml).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn everything_crosses_threads() {
    fn is_shareable<T: Send + Sync>(_: Option<T>) {}
    is_shareable::<(Parser, Document, Schema, Error, Value, ValueRef<'_>, ValueMut<'_>)>(None);

    let mut tree = value("a { x = 1 }; b { x = 2 }");
    let parts = ["a", "b"].map(|key| tree.edit().remove(key).remove(0));
    let threads = parts.map(|part| std::thread::spawn(move || json(part.view())));
    drop(tree);
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [r#"{"x":1}"#, r#"{"x":2}"#]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_path_reads_back_as_it_displays(steps in prop::collection::vec(r#"[a."\\ é]{0,4}"#, 0..4)) {
        let path = KeyPath::from_iter(steps);
        prop_assert_eq!(KeyPath::from(path.to_string().as_str()), path);
    }
}
