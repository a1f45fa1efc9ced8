use ucl::{Defeat, Document, Duplicates, InputFormat, Origin, Parser, ValueRef};

use crate::{load, place, recording, try_load};

fn origin<'a>(document: &'a Document, path: &str) -> Origin<'a> {
    document.root().lookup(path).unwrap().origin().unwrap()
}

fn at(document: &Document, path: &str) -> String {
    place(&origin(document, path).location())
}

fn place_of(value: ValueRef<'_>) -> String {
    place(&value.origin().unwrap().location())
}

fn overrode(origin: Origin<'_>) -> Vec<(String, Defeat)> {
    origin.overrode().map(|(loser, why)| (place_of(loser), why)).collect()
}

#[test]
fn none_are_recorded_unless_asked_for() {
    for parser in [Parser::new(), Parser::new().record_warnings(true)] {
        let document = parser.parse("a = 1\n.priority 1\na = 2").unwrap();
        assert!(document.root().get("a").unwrap().origin().is_none());
    }
}

#[test]
fn each_form_of_value_has_its_extent() {
    let text = "int = 10k ; # c\nbare = two words  \n\"quoted\": \"a\\\"b\",\nsingle 'x'\n\
                text <<EOD\nx\nEOD\nlist [1, [],\n  { k = yes }]\ntime = 5s /* c */\n";
    let document = recording().parse(text).unwrap();
    for (path, expected) in [
        ("int", "1:7 10k"),
        ("bare", "2:8 two words"),
        ("quoted", "3:11 \"a\\\"b\""),
        ("single", "4:8 'x'"),
        ("text", "5:6 <<EOD\nx\nEOD"),
        ("list", "8:6 [1, [],\n  { k = yes }]"),
        ("list.1", "8:10 []"),
        ("list.2", "9:3 { k = yes }"),
        ("list.2.k", "9:9 yes"),
        ("time", "10:8 5s"),
    ] {
        assert_eq!(at(&document, path), expected);
    }
    assert_eq!(place(&origin(&document, "quoted").key().unwrap()), "3:1 \"quoted\"");
    assert!(origin(&document, "list.0").key().is_none());
    assert_eq!(document.root().origin().unwrap().location().span(), 0..text.len());
}

#[test]
fn a_section_runs_from_its_next_name_to_its_brace() {
    let document = recording().parse("a \"b\" c { x = 1 }\na d {}\n").unwrap();
    assert_eq!(at(&document, "a.b.c"), "1:9 { x = 1 }");
    assert_eq!(at(&document, "a.b"), "1:7 c { x = 1 }");
    let both: Vec<_> = document.root().get("a").unwrap().values().map(place_of).collect();
    assert_eq!(both, ["1:3 \"b\" c { x = 1 }", "2:3 d {}"]);
}

#[test]
fn marks_and_line_ends_shift_nothing() {
    let text = "\u{feff}a = 1\r\nb = 2\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for input in [text.as_bytes(), &utf16] {
        let document = recording().parse(input).unwrap();
        assert_eq!([at(&document, "a"), at(&document, "b")], ["1:5 1", "2:5 2"]);
    }
}

#[test]
fn a_value_knows_its_chain_of_includes() {
    let document = load(&[
        ("main", "a {\n  .include(glob=true) \"$CURDIR/d/*\"\n  after = 4\n}"),
        ("d/one", "x = 1\n.include \"$CURDIR/../deep\""),
        ("d/two", "{ y = 2 }"),
        ("deep", "\nz = 3"),
    ]);
    let places = ["a.x", "a.y", "a.z", "a.after"].map(|path| at(&document, path));
    assert_eq!(places, ["one:1:5 1", "two:1:7 2", "deep:2:5 3", "main:3:11 4"]);
    assert!(at(&document, "a").ends_with("after = 4\n}"));

    let inner = origin(&document, "a.z").location().included_from().unwrap();
    let outer = inner.included_from().unwrap();
    assert_eq!(place(&inner), "one:2:1 .include \"$CURDIR/../deep\"");
    assert_eq!(place(&outer), "main:2:3 .include(glob=true) \"$CURDIR/d/*\"");
    assert!(outer.included_from().is_none());
}

#[test]
fn priority_decides_whichever_comes_first() {
    let document = load(&[
        (
            "main",
            "a = 1\na = 2\n.include(priority=9) \"$CURDIR/high\"\n.include(priority=5) \"$CURDIR/low\"",
        ),
        ("high", "a = 3"),
        ("low", "a { late = true }"),
    ]);
    let winner = origin(&document, "a");
    let why = Defeat::LowerPriority;
    assert_eq!(
        overrode(winner),
        [("main:1:5 1".into(), why), ("low:1:3 { late = true }".into(), why)]
    );
    assert!(winner.overridden_by().is_none());

    let losers: Vec<_> = winner.overrode().flat_map(|(first, _)| first.values()).collect();
    assert_eq!(losers.len(), 3);
    for loser in &losers {
        let (by, reason) = loser.origin().unwrap().overridden_by().unwrap();
        assert_eq!((place(&by.location()), reason), ("high:1:5 3".into(), why));
    }
    assert_eq!(place_of(losers[2].get("late").unwrap()), "low:1:12 true");
}

#[test]
fn a_loser_keeps_what_it_overrode() {
    let document = recording().duplicates(Duplicates::Rewrite).parse("a=1;a=2;a=3").unwrap();
    assert_eq!(overrode(origin(&document, "a")), [("1:7 2".into(), Defeat::Rewritten)]);
    let (second, _) = origin(&document, "a").overrode().next().unwrap();
    assert_eq!(overrode(second.origin().unwrap()), [("1:3 1".into(), Defeat::Rewritten)]);
}

#[test]
fn a_merge_reopens_a_container_or_replaces_it() {
    let document = load(&[
        (
            "main",
            "o { x = 1 }\nl [1]\ngone { }\n.include(duplicate=merge, priority=1) \"$CURDIR/more\"",
        ),
        ("more", "o { x = 2 }\nl [2]\ngone = 3"),
    ]);
    assert_eq!(at(&document, "o"), "main:1:3 { x = 1 }");
    let reopened: Vec<_> = origin(&document, "o").reopened().map(|it| place(&it)).collect();
    assert_eq!(reopened, ["more:1:3 { x = 2 }"]);
    assert_eq!(overrode(origin(&document, "o.x")), [("main:1:9 1".into(), Defeat::LowerPriority)]);
    assert_eq!([at(&document, "l.0"), at(&document, "l.1")], ["main:2:4 1", "more:2:4 2"]);
    assert_eq!(overrode(origin(&document, "gone")), [("main:3:6 { }".into(), Defeat::MergedOver)]);
}

#[test]
fn an_inherited_value_has_both_places() {
    let text = "base { x = 1; o { l = [7] } }\nd {\n.inherit \"base\"\nx = 2 }";
    let document = recording().parse(text).unwrap();
    assert_eq!(at(&document, "d.o.l.0"), "1:24 7");
    assert_eq!(
        place(&origin(&document, "d.o.l.0").inherited_at().unwrap()),
        "3:1 .inherit \"base\""
    );
    assert!(origin(&document, "base.o").inherited_at().is_none());
    assert_eq!(overrode(origin(&document, "d.x")), [("1:12 1".into(), Defeat::Inherited)]);
}

#[test]
fn what_a_macro_makes_is_at_the_macro() {
    let [loads, nests, lists] = [
        ".load(key=text) \"$CURDIR/part\"",
        ".include(key=o) \"$CURDIR/part\"",
        ".include(key=l, target=array) \"$CURDIR/part\"",
    ];
    let document = load(&[("main", &[loads, nests, lists].join("\n")), ("part", "x = 1")]);
    assert_eq!(at(&document, "text"), format!("main:1:1 {loads}"));
    assert_eq!(at(&document, "o"), format!("main:2:1 {nests}"));
    assert_eq!(at(&document, "l.0"), format!("main:3:1 {lists}"));
    assert_eq!([at(&document, "o.x"), at(&document, "l.0.x")], ["part:1:5 1"; 2]);
}

#[test]
fn text_from_a_handler_is_not_taken_for_the_file() {
    let parser = recording().register_macro("more", |call| Ok(call.include("\n\nx = 1")?));
    let document = parser.parse_as_file("y = 2\n.more \"\"\n", "main").unwrap();
    let location = origin(&document, "x").location();
    assert_eq!(place(&location), "3:5 1");
    assert_eq!(place(&location.included_from().unwrap()), "main:2:1 .more \"\"");
}

#[test]
fn gathered_values_keep_their_places() {
    let document = recording().gather_repeated_keys(true).parse("a = 1\na = 2\na = 3").unwrap();
    let places = ["a", "a.0", "a.1", "a.2"].map(|path| at(&document, path));
    assert_eq!(places, ["1:5 1", "1:5 1", "2:5 2", "3:5 3"]);
}

#[test]
fn binary_values_have_offsets() {
    let document = recording().format(InputFormat::MessagePack).parse(b"\x81\xa1a\xa2xy").unwrap();
    assert_eq!(origin(&document, "a").location().span(), 3..6);
}

#[test]
fn an_error_knows_its_chain_of_includes() {
    let error = try_load(&[("main", "\n.include \"$CURDIR/bad\""), ("bad", "a = 1\nb {\n")]);
    let location = error.unwrap_err().location().cloned().unwrap();
    assert_eq!(place(&location), "bad:2:3 ");
    assert_eq!(location.included_from().unwrap().line(), 2);
}
