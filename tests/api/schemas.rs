use ucl::{ErrorKind, Schema, Value};

use crate::{folder, place, recording};

fn schema(text: &str) -> Schema {
    Schema::new(recording().parse(text).unwrap())
}

#[test]
fn every_violation_has_its_path_and_place() {
    let schema = schema(
        "required [name]; additionalProperties = false
         properties { port { maximum = 9 }; hosts { items { type = string } } }",
    );
    let data = recording().parse("port = 1\nport = 10\nhosts [a, 2]\nprot = 3").unwrap();
    let violations = schema.violations(data.root());
    let found: Vec<_> = (violations.iter())
        .map(|it| format!("{} at {}", it.path().unwrap(), place(it.location().unwrap())))
        .collect();
    assert_eq!(
        [&found[0], &found[1], &found[3]],
        ["port at 2:8 10", "hosts.1 at 3:11 2", "prot at 4:1 prot"]
    );
    assert_eq!(violations[2].to_string(), "1:1: object has missing property name");
    assert!(violations.len() == 4 && violations.iter().all(|it| it.kind() == ErrorKind::Violation));
    assert_eq!(schema.validate(data.root()).unwrap_err().to_string(), violations[0].to_string());
}

#[test]
fn a_value_without_origins_still_has_a_path() {
    let data: Value = "a { b = x }".parse().unwrap();
    let schema = schema("properties { a { properties { b { type = integer } } } }");
    let error = schema.validate(data.view()).unwrap_err();
    assert_eq!(error.to_string(), "a.b: Invalid type of string, expected integer");
    assert!(schema.validate(Value::object().view()).is_ok());
}

#[test]
fn a_slip_gets_a_suggestion_and_anything_else_the_choices() {
    let schema =
        schema("additionalProperties = false; properties { level { enum [info, debug, 3] } }");
    let hint = |text: &str| {
        let error = schema.validate(text.parse::<Value>().unwrap().view()).unwrap_err();
        error.hint().map(String::from)
    };
    assert_eq!(hint("level = ifno").unwrap(), "did you mean `info`?");
    assert_eq!(hint("level = DEBUG").unwrap(), "did you mean `debug`?");
    assert_eq!(hint("level = loud").unwrap(), r#"the choices are "info", "debug", 3"#);
    assert_eq!(hint("levl = info").unwrap(), "did you mean `level`?");
    assert_eq!(hint("colour = red"), None);
}

#[test]
fn a_fault_of_the_schema_is_placed_in_the_schema() {
    let error = schema("\npattern = \"(\"").validate(Value::from("a").view()).unwrap_err();
    assert_eq!((error.kind(), error.location().unwrap().line()), (ErrorKind::Schema, 2));
}

#[test]
fn a_reference_starts_at_the_schema_s_file_unless_it_is_untrusted() {
    let files = folder(&[("main", r#""$ref" = "port""#), ("port", "type = integer")]);
    let schema = Schema::new(recording().parse_file(files.path().join("main")).unwrap());
    assert!(schema.validate(Value::from(80).view()).is_ok());
    assert!(schema.validate(Value::from("80").view()).is_err());
    let error = schema.untrusted(true).validate(Value::from(80).view()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Schema);
}
