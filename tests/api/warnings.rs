use ucl::{Parser, Schema, Warning, WarningKind};

use crate::{load, place, recording};

fn listed(warnings: Vec<Warning>) -> Vec<(WarningKind, String)> {
    warnings.iter().map(|warning| (warning.kind().clone(), place(warning.location()))).collect()
}

fn of(text: impl AsRef<[u8]>) -> Vec<(WarningKind, String)> {
    listed(Parser::new().record_warnings(true).parse(text).unwrap().warnings())
}

#[track_caller]
fn assert_one(text: impl AsRef<[u8]>, kind: WarningKind, place: &str) {
    assert_eq!(of(text), [(kind, place.into())]);
}

#[test]
fn none_are_recorded_unless_asked_for() {
    assert!(Parser::new().parse("// a\n").unwrap().warnings().is_empty());
}

#[test]
fn text_after_the_top() {
    assert_one("{ a = 1 }\n# fine\nb = 2\nc = 3", WarningKind::TextAfterTop, "3:1 b = 2");
    assert_one("[1]]", WarningKind::TextAfterTop, "1:4 ]");
    assert_eq!(of("{ a = 1 };\n/* the end */\n"), []);
}

#[test]
fn slashes_as_a_key() {
    assert_one("a = 1; // the port\n", WarningKind::SlashesAsKey, "1:8 //");
    assert_one("//port = 1\n", WarningKind::SlashesAsKey, "1:1 //port");
    assert_eq!(of("/path = 1\nurl = http://example.org\n\"//\" = 2"), []);
}

#[test]
fn a_key_that_takes_the_next_line() {
    for text in [
        "key =\nnext = 2",
        "key = # nothing\r\n  next: 2",
        "key \nnext 2",
        "key:\n\nnext {}",
        "key =\n.include \"other\"",
        "key =\n.include(try=true) \"other\"",
    ] {
        assert_one(text, WarningKind::ValueFromNextLine, "1:1 key");
    }
    for text in ["key =\n  2", "key =\n\"a = b\"", "key \n{ a = 1 }", "key =\n  http://host\n"] {
        assert_eq!(of(text), [], "{text}");
    }
}

#[test]
fn an_unknown_option() {
    for (option, name) in
        [("priorty=1", "priorty"), ("priority=high", "priority"), ("duplicate=merg", "duplicate")]
    {
        let main = format!(".include(try=true, {option}) \"$CURDIR/part\"");
        let warnings = listed(load(&[("main", &main), ("part", "")]).warnings());
        assert_eq!(
            warnings,
            [(WarningKind::UnknownOption(name.into()), format!("main:1:1 {main}"))]
        );
    }
}

#[test]
fn an_unknown_variable_in_a_path() {
    for path in ["$NOWHERE/a", "${NOWHERE}/a"] {
        let warnings = of(format!("text = $NOWHERE\n.try_include \"{path}\""));
        assert_eq!(
            warnings[0],
            (WarningKind::UnknownVariable("NOWHERE".into()), format!("2:15 {path}"))
        );
    }
    let error = recording().parse(".include \"$NOWHERE/a\"").unwrap_err();
    assert_eq!(error.warnings()[0].kind(), &WarningKind::UnknownVariable("NOWHERE".into()));
}

#[test]
fn bytes_that_are_not_utf8() {
    assert_one(b"a = 1\nb = \"caf\xe9\"\n", WarningKind::NotUtf8, "2:9 \u{fffd}");
    assert_eq!(of("b = \"café\""), []);
}

#[test]
fn a_skipped_include_is_a_note() {
    let main = ".include(try=true) \"$CURDIR/a\"\n.try_include \"$CURDIR/b\"\n\
                .include(try=true, glob=true) \"$CURDIR/*.c\"\n.load(try=true, key=k) \"$CURDIR/d\"";
    let warnings = load(&[("main", main)]).warnings();
    let lines: Vec<_> = warnings.iter().map(|warning| warning.location().line()).collect();
    assert_eq!(lines, [1, 2, 3, 4]);
    assert!(warnings.iter().all(|warning| warning.kind().is_note()));
    assert!(
        matches!(warnings[0].kind(), WarningKind::SkippedInclude(path) if path.ends_with("/a"))
    );
}

#[test]
fn a_digit_escape_in_a_pattern() {
    let text = "pattern = '\\d+'\npatternProperties { \"\\\\D\" {} }\nnot { pattern = '\\\\d' }";
    let warnings = listed(Schema::new(recording().parse(text).unwrap()).warnings());
    let kind = WarningKind::DigitEscape;
    assert_eq!(warnings, [(kind.clone(), "1:11 '\\d+'".into()), (kind, "2:21 \"\\\\D\"".into())]);
}
