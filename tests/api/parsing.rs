use std::panic::{AssertUnwindSafe, catch_unwind};

use ucl::{Duplicates, ErrorKind, InputFormat, Limit, Parser};

use crate::{folder, json};

fn read(parser: Parser, text: &str) -> String {
    json(parser.parse(text).unwrap().root())
}

fn failure(parser: Parser, text: &str) -> ErrorKind {
    parser.parse(text).unwrap_err().kind()
}

#[test]
fn each_option_has_its_effect() {
    let new = Parser::new;
    assert_eq!(read(new(), ""), "{}");
    assert_eq!(read(new().lowercase_keys(true), "Key = V"), r#"{"key":"V"}"#);
    assert_eq!(read(new().times(false), "t = 1min"), r#"{"t":"1min"}"#);
    assert_eq!(read(new().duplicates(Duplicates::Rewrite), "a=1;a=2"), r#"{"a":2}"#);
    assert_eq!(failure(new().duplicates(Duplicates::Error), "a=1;a=2"), ErrorKind::Conflict);
    assert_eq!(read(new().variable("V", "x").macros(false), "a = $V"), r#"{"a":"$V"}"#);
    assert_eq!(failure(new().macros(false), ".priority 1\n"), ErrorKind::Syntax);
    assert_eq!(read(new().skip_macros(true), ".priority 1\na = $CURDIR"), r#"{"a":"$CURDIR"}"#);
    assert_eq!(failure(new().trust_key("no key"), ""), ErrorKind::Signature);
}

#[test]
fn a_limit_holds_whether_or_not_the_input_is_trusted() {
    let deep = "[".repeat(200) + &"]".repeat(200);
    let untrusted = Parser::new().untrusted(true);
    assert!(Parser::new().parse(&deep).is_ok());
    assert_eq!(failure(untrusted.clone(), &deep), ErrorKind::Limit(Limit::Depth));
    assert!(untrusted.limit(Limit::Depth, 200).parse(&deep).is_ok());
    assert_eq!(
        failure(Parser::new().limit(Limit::Depth, 199), &deep),
        ErrorKind::Limit(Limit::Depth)
    );
}

#[test]
fn untrusted_input_learns_nothing_of_files() {
    let files = folder(&[("main", "a = $FILENAME; b = $CURDIR"), ("other", "c = 1")]);
    let parser = Parser::new().untrusted(true).include_folder(files.path());
    let document = parser.parse_file(files.path().join("main")).unwrap();
    assert_eq!(json(document.root()), r#"{"a":"$FILENAME","b":"$CURDIR"}"#);
    assert_eq!(failure(parser.clone(), ".include \"other\""), ErrorKind::Untrusted);
    assert_eq!(read(parser.untrusted(false), ".include \"other\""), r#"{"c":1}"#);
}

#[test]
fn a_missing_file_is_named() {
    let error = Parser::new().parse_file(folder(&[]).path().join("absent")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert!(error.to_string().ends_with("absent: No such file or directory"), "{error}");
}

#[test]
fn a_defined_variable_comes_before_the_handler() {
    let parser = Parser::new()
        .variable("A", "1")
        .variable_handler(|name| (name != "C").then(|| name.to_lowercase()));
    assert_eq!(read(parser, "v = \"${A}${B}${C}\""), r#"{"v":"1b${C}"}"#);
}

#[test]
fn a_macro_sees_its_call_and_the_tree() {
    let parser = Parser::new().variable("KEY", "base").register_macro("copy", |call| {
        let key = call.arguments().and_then(|it| it.get("to")?.as_str()).ok_or("no `to`")?;
        let original =
            call.root().and_then(|root| root.lookup(call.value())).ok_or("no original")?;
        Ok(call.append(key, original.to_value())?)
    });
    let text = "base [1]; o { .copy(to=l) \"$KEY\" }";
    assert_eq!(read(parser.clone(), text), r#"{"base":[1],"o":{"l":[1]}}"#);
    let error = parser.parse("\n.copy \"x\"").unwrap_err();
    assert_eq!(error.to_string(), "2:1: macro 'copy' failed: no `to`");
}

#[test]
fn a_macro_cannot_hide_a_failure_or_recur_for_ever() {
    let parser = Parser::new().register_macro("eval", |call| {
        let _ = call.include(call.value());
        Ok(())
    });
    assert_eq!(read(parser.clone(), ".eval \"a = 1\""), r#"{"a":1}"#);
    assert_eq!(failure(parser, ".eval \"a [\"\n"), ErrorKind::Macro);
    let endless = Parser::new().register_macro("again", |call| Ok(call.include(".again \"\"")?));
    assert_eq!(failure(endless, ".again \"\""), ErrorKind::Macro);
}

#[test]
fn a_parser_outlives_a_handler_that_panics() {
    let parser = Parser::new().register_macro("fail", |_| panic!("in the handler"));
    assert!(catch_unwind(AssertUnwindSafe(|| parser.parse("a { b { .fail \"\" } }"))).is_err());
    assert_eq!(read(parser, "a = 1"), r#"{"a":1}"#);
}

#[test]
fn formats_are_told_apart() {
    for (input, expected) in [
        (&b"\x81\xa1a\x01"[..], r#"{"a":1}"#),
        (b"\xde\x00\x01\xa1a\x01", r#"{"a":1}"#),
        (b"(1:a)", r#"["a"]"#),
        ("\u{feff}a = 1".as_bytes(), r#"{"a":1}"#),
        ("é = 1".as_bytes(), r#"{"é":1}"#),
        ("\u{780} = 1".as_bytes(), "{\"\u{780}\":1}"),
    ] {
        let document = Parser::new().format(InputFormat::detect(input)).parse(input).unwrap();
        assert_eq!(json(document.root()), expected);
    }
}

#[test]
fn an_error_displays_no_control_character() {
    let error = Parser::new().parse(".a\x1b[0m x").unwrap_err();
    assert_eq!(error.to_string(), "1:7: unknown macro: 'a\\u{1b}[0m'");
}

#[test]
fn a_limit_on_values_is_named_in_every_format() {
    let inputs: [(_, &[u8]); 3] = [
        (InputFormat::Text, b"key = [text]"),
        (InputFormat::MessagePack, b"\x81\xa3key\x91\xa4text"),
        (InputFormat::Cbor, b"\xa1\x63key\x81\x64text"),
    ];
    for (format, input) in inputs {
        assert_eq!(InputFormat::detect(input), format);
        let parser = Parser::new().format(format);
        assert_eq!(json(parser.parse(input).unwrap().root()), r#"{"key":["text"]}"#);
        for limit in
            [Limit::Depth, Limit::Nodes, Limit::TreeBytes, Limit::KeyLength, Limit::StringLength]
        {
            let error = parser.clone().limit(limit, 1).parse(input).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Limit(limit));
        }
    }
}

#[test]
fn text_that_starts_as_a_map_of_cbor_does_is_text() {
    assert_eq!(InputFormat::detect(b"\xa3 = 1"), InputFormat::Text);
    assert_eq!(InputFormat::detect(b"\xd9\xd9\xf7\x81\x01"), InputFormat::Cbor);
}

#[test]
fn one_letter_is_a_boolean_only_for_pkg() {
    let expected = match cfg!(feature = "pkg-booleans") {
        true => r#"[true,true,false,false,"x","y",1,0]"#,
        false => r#"["y","T","N","f","x","y",1,0]"#,
    };
    assert_eq!(read(Parser::new(), r#"[y, T , N, f, x, "y", 1, 0]"#), expected);
}
