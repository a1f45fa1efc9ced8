use std::collections::BTreeMap;
use std::ffi::CString;
use std::fmt::Debug;
use std::time::Duration;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use ucl::{ErrorKind, Limit};

use crate::{External, Map, One};

/// Checks `value` as a whole document and as a member.
#[track_caller]
fn reads_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    let text = ucl::to_string(&value).unwrap();
    assert_eq!(ucl::from_str::<T>(&text).expect(&text), value, "{text}");
    let member = One { v: value };
    let text = ucl::to_string(&member).unwrap();
    assert_eq!(ucl::from_str::<One<T>>(&text).expect(&text), member, "{text}");
}

fn written(v: impl Serialize) -> String {
    ucl::to_string(&One { v }).unwrap_or_else(|error| error.to_string())
}

#[test]
fn the_text_is_laid_out_for_people() {
    let variants = [External::Off, External::Range(1, 2), External::Socket { path: "/s".into() }];
    let text = r#"v = [
    "off",
    {
        range = [1, 2];
    },
    {
        socket {
            path = "/s";
        }
    },
];
"#;
    assert_eq!(written(variants), text);
    assert_eq!(written((0.1_f32, 1.0, None::<u8>, f64::NAN)), "v = [0.1, 1.0, null, nan];\n");
}

#[test]
fn a_duration_is_a_time_unless_that_would_round_it() {
    assert_eq!(written(Duration::from_secs(30)), "v = 30s;\n");
    assert_eq!(written(Duration::from_nanos(1)), "v = 0.000000001s;\n");
    assert_eq!(
        written(Duration::new(1 << 40, 1)),
        "v {\n    secs = 1099511627776;\n    nanos = 1;\n}\n"
    );
}

#[test]
fn every_shape_reads_back() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
    struct Id(i8);
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Unit;

    reads_back(());
    reads_back(Unit);
    reads_back(Map::<u8>::new());
    reads_back(vec![vec![], vec![Some('"'), None]]);
    reads_back((i64::MIN, i64::MAX as u128, f64::INFINITY, f64::MAX, f64::MIN_POSITIVE));
    reads_back(CString::new(b"\xff$").unwrap());
    reads_back(BTreeMap::from([(Id(-1), true)]));
    reads_back(BTreeMap::from([(External::Off, External::Port(1))]));
    reads_back(External::Off);
    reads_back(External::Range(1, 2));
    reads_back(External::Socket { path: "$CURDIR".into() });
}

#[test]
fn every_tagging_reads_back() {
    macro_rules! check {
        ($($tagging:tt)*) => {{
            #[derive(Debug, PartialEq, Serialize, Deserialize)]
            #[serde($($tagging)*)]
            enum Backend {
                Nothing,
                Remote { hosts: Vec<String>, timeout: Duration },
                Local(One<f64>),
            }
            let timeout = Duration::from_millis(1500);
            reads_back(Backend::Nothing);
            reads_back(Backend::Remote { hosts: vec!["a".into()], timeout });
            reads_back(Backend::Local(One { v: 1.0 }));
        }};
    }
    check!();
    check!(tag = "type");
    check!(tag = "type", content = "with");
    check!(untagged);
}

#[test]
fn what_would_not_read_back_is_refused_with_its_path() {
    #[derive(Serialize)]
    struct Clash {
        v: u8,
        #[serde(flatten)]
        inner: One<u8>,
    }
    #[derive(Serialize)]
    enum Wide {
        Pair(u8, u64),
    }
    for (message, path, what) in [
        (written(Wide::Pair(0, u64::MAX)), "v.Pair.1", "18446744073709551615"),
        (written([f64::NEG_INFINITY]), "v.0", "-inf"),
        (written(5e-324), "v", "5e-324"),
        (written(Some(())), "v", "a `Some` of null"),
        (written(Clash { v: 1, inner: One { v: 2 } }), "v.v", "a map with the same key twice"),
        (
            written(BTreeMap::from([([1], 1)])),
            "v",
            "a key that is not a string, an integer or a boolean",
        ),
    ] {
        assert_eq!(message, format!("{path}: UCL has no way to write {what}"));
    }
    assert_eq!(ucl::to_string(&f64::NAN).unwrap_err().kind(), ErrorKind::Unwritable);
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Data {
    Int(i64),
    Float(f64),
    Single(f32),
    Text(String),
    Time(Duration),
    List(Vec<Data>),
    Map(Map<Data>),
}

#[test]
fn writing_stops_at_the_depth_where_reading_does() {
    let nest = |depth| (0..depth).fold(Data::List(vec![]), |inner, _| Data::List(vec![inner]));
    assert_eq!(ucl::from_str::<Data>(&ucl::to_string(&nest(63)).unwrap()).unwrap(), nest(63));
    assert_eq!(ucl::to_string(&nest(64)).unwrap_err().kind(), ErrorKind::Limit(Limit::Depth));
}

/// Text that is thick with what could turn into syntax.
fn text() -> impl Strategy<Value = String> {
    let syntax = prop::sample::select(
        &[
            "$CURDIR",
            "${FILENAME}",
            "$$",
            ".priority",
            "\"",
            "'",
            "\\",
            "\\u0024",
            "\n",
            "\r",
            "\0",
            "#",
            "/*",
            "<<EOD",
            "{",
            "]",
            ";",
            " ",
            "a",
            "-",
            "1",
            "10s",
            "null",
            "true",
            "\u{feff}",
        ][..],
    );
    let piece =
        prop_oneof![3 => syntax.prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    vec(piece, 0..4).prop_map(|pieces| pieces.concat())
}

fn duration() -> impl Strategy<Value = Duration> {
    let nanos = prop_oneof![Just(0), 0..1_000_000_000_u32];
    (0..=i64::MAX as u64, 0..64, nanos)
        .prop_map(|(secs, shift, nanos)| Duration::new(secs >> shift, nanos))
}

fn data() -> impl Strategy<Value = Data> {
    use prop::num::{f32, f64};
    let scalar = prop_oneof![
        any::<i64>().prop_map(Data::Int),
        (f64::POSITIVE | f64::NEGATIVE | f64::NORMAL | f64::ZERO).prop_map(Data::Float),
        (f32::POSITIVE | f32::NEGATIVE | f32::NORMAL | f32::SUBNORMAL).prop_map(Data::Single),
        text().prop_map(Data::Text),
        duration().prop_map(Data::Time),
    ];
    scalar.prop_recursive(3, 24, 4, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..4).prop_map(Data::List),
            btree_map(text(), inner, 0..4).prop_map(Data::Map),
        ]
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_data_reads_back(data in data()) {
        reads_back(data);
    }

    #[test]
    fn any_key_and_any_lone_scalar_read_back(key in text(), time in duration()) {
        reads_back(Map::from([(key.clone(), time)]));
        reads_back(key);
        reads_back(time);
    }
}
