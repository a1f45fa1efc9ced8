use std::collections::BTreeMap;
use std::time::Duration;

use serde::de::IntoDeserializer;
use serde::de::value::{MapAccessDeserializer, MapDeserializer};
use serde::{Deserialize, Serialize};
use ucl::{ErrorKind, Format, Kind, Limit, Value};

use crate::{External, One, read};

fn value(text: &str) -> Value {
    text.parse().unwrap()
}

const RICH: &str = r#"
    host = a; host = [b]; host { c = 1; c = 2; c = 3 }
    list = [[1], [2], {}, null, on, 1.0, "$"]
    times = [2min, 0.1ms, -5s, 0s, 1e300s, 1e-300s]
    not_a_time { secs = 1; nanos = 0 }
"#;

#[test]
fn our_own_functions_keep_times_and_repeated_keys() {
    let rich = value(RICH);
    assert!(rich["times"].view().elements().all(|time| time.kind() == Kind::Time));
    assert_eq!(ucl::from_str::<Value>(RICH).unwrap(), rich);
    assert_eq!(ucl::to_value(&rich).unwrap(), rich);
    assert_eq!(value(&ucl::to_string(&rich).unwrap()), rich);
    assert_eq!(ucl::to_string(&value("a = 1; a = 2min")).unwrap(), "a = 1;\na = 120s;\n");
}

#[test]
fn another_format_sees_what_our_json_has() {
    let rich = value(RICH);
    let ours: serde_json::Value =
        serde_json::from_slice(&rich.view().emit(Format::Json).unwrap()).unwrap();
    assert_eq!(serde_json::to_value(&rich).unwrap(), ours);
    assert_eq!(serde_json::to_string(&rich["host"].view()).unwrap(), r#""a""#);
}

#[test]
fn another_format_reads_as_ucl_would() {
    let json = r#"{"z": [1, -2, 0.5, "x", true, null, {}], "a": 1, "a": [2]}"#;
    let tree: Value = serde_json::from_str(json).unwrap();
    assert_eq!((&tree, tree.to_string()), (&value(json), value(json).to_string()));

    let error = serde_json::from_str::<Value>("9223372036854775808").unwrap_err().to_string();
    assert!(error.starts_with("invalid value: integer `9223372036854775808`, expected i64"));

    let map = || MapDeserializer::<_, ucl::Error>::new([(80, "http")].into_iter());
    assert_eq!(Value::deserialize(map()).unwrap(), value(r#""80" = http"#));
    let variant = serde::de::value::EnumAccessDeserializer::new(MapAccessDeserializer::new(map()));
    assert_eq!(Value::deserialize(variant).unwrap(), value(r#""80" = http"#));
}

#[test]
fn a_field_may_be_a_value() {
    assert_eq!(read::<Value>("v = 2min").kind(), Kind::Time);
    assert_eq!(read::<Value>("v { a = 1; a = 2 }"), value("a = 1; a = 2"));
    assert_eq!(read::<Vec<Value>>("v = 1; v = a"), [Value::from(1), "a".into()]);
    assert_eq!(read::<Option<Value>>("v = null"), None);

    let gathered = One { v: read::<Value>("v = 1; v = 2") };
    assert_eq!(ucl::to_string(&gathered).unwrap(), "v = [1, 2];\n");
}

#[test]
fn a_flattened_value_takes_the_other_keys() {
    #[derive(Serialize, Deserialize)]
    struct Config {
        port: u16,
        #[serde(flatten)]
        rest: Value,
    }
    let config: Config = ucl::from_str("port = 80; a = 1; a = 2; t = 1s").unwrap();
    assert_eq!(config.rest, value("a = [1, 2]; t { secs = 1; nanos = 0 }"));
    let config = Config { port: 80, rest: value("a = 1; a = 2s") };
    assert_eq!(ucl::to_string(&config).unwrap(), "port = 80;\na = 1;\na = 2s;\n");
}

#[test]
fn bytes_are_kept_or_refused() {
    let packed = |value: &Value| value.view().emit(Format::MessagePack).unwrap();
    let strings = Value::from([Value::binary(b"\xff"), Value::binary(b"a"), "b".into()]);
    assert_eq!(serde_json::to_string(&strings).unwrap(), r#"[[255],"a","b"]"#);
    assert_eq!(ucl::to_string(&strings).unwrap(), "[\n    [255],\n    \"a\",\n    \"b\",\n]\n");

    let tree = Value::from_iter([(b"\xfe", strings)]);
    assert_eq!(packed(&ucl::to_value(&tree).unwrap()), packed(&tree));
    assert_eq!(packed(&ucl::from_value(tree.view()).unwrap()), packed(&tree));
    assert!(serde_json::to_string(&tree).is_err());
    assert_eq!(ucl::to_string(&tree).unwrap_err().kind(), ErrorKind::Unwritable);
}

#[test]
fn to_value_holds_what_text_cannot() {
    let tree = ucl::to_value((Duration::from_millis(1500), External::Port(1), 5e-324)).unwrap();
    assert_eq!((tree[0].kind(), tree[0].as_f64()), (Kind::Time, Some(1.5)));
    assert_eq!((tree[1]["port"].as_u64(), tree[2].as_f64()), (Some(1), Some(5e-324)));
    assert_eq!(ucl::to_string(&tree).unwrap_err().to_string(), "2: UCL has no way to write 5e-324");

    let error = ucl::to_value(BTreeMap::from([("n", u64::MAX)])).unwrap_err();
    assert_eq!(error.to_string(), "n: UCL has no way to write 18446744073709551615");
}

#[test]
fn a_time_that_text_cannot_hold_is_refused() {
    let error = ucl::to_string(&value("t = 1e-307ms")).unwrap_err();
    assert_eq!(error.to_string(), "t: UCL has no way to write a time of 1e-310 seconds");
}

#[test]
fn depth_is_an_error_in_every_direction() {
    let arrays = |depth: usize| (0..depth).fold(Value::null(), |inner, _| Value::from([inner]));
    // A repeated key counts as a sequence, so each of these is two levels.
    let repeats = |depth: usize| {
        (0..depth.div_ceil(2)).fold(Value::from(Duration::ZERO), |inner, _| {
            let mut object = Value::from_iter([("a", inner)]);
            object.edit().append("a", 1).unwrap();
            object
        })
    };
    for nest in [&arrays as &dyn Fn(usize) -> Value, &repeats] {
        let deepest = nest(128);
        assert_eq!(ucl::to_value(&deepest).unwrap(), deepest);
        assert_eq!(ucl::from_str::<Value>(&ucl::to_string(&deepest).unwrap()).unwrap(), deepest);
        for deep in [nest(129), nest(100_000)] {
            let limit = ErrorKind::Limit(Limit::Depth);
            assert_eq!(ucl::to_value(&deep).unwrap_err().kind(), limit);
            assert_eq!(ucl::from_value::<Value>(deep.view()).unwrap_err().kind(), limit);
            let error = serde_json::to_string(&deep).unwrap_err();
            assert_eq!(error.to_string(), "containers nest more than 128 deep");
        }
    }

    let foreign = (0..129).fold(serde_json::Value::Null, |inner, _| vec![inner].into());
    let error = Value::deserialize(foreign.into_deserializer()).unwrap_err();
    assert_eq!(error.to_string(), "containers nest more than 128 deep");
}
