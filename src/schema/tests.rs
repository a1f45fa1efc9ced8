//! What the conformance cases cannot show: limits, collected violations, and other documents.

use std::fmt::Write;
use std::path::PathBuf;
use std::{fs, thread};

use super::{Category, Halt, Options, Problem, Validator, patterns_with_digit_escape};
use crate::parse::{self, ChunkOptions, Parser};
use crate::tree::{Content, Kind, NodeRef, Owned};

const UNTRUSTED: Options = Options { untrusted: true, work_limit: None };

fn tree(text: &str) -> Owned {
    tree_with(parse::Options::empty(), text)
}

fn tree_with(options: parse::Options, text: &str) -> Owned {
    let mut parser = Parser::new(options).unwrap();
    parser.add_chunk(text.as_bytes(), ChunkOptions::default()).unwrap();
    parser.take_result().unwrap()
}

/// "valid", or the first violation's message.
fn verdict_with(options: Options, schema: &str, document: &str) -> String {
    let (schema, document) = (tree(schema), tree(document));
    let validator = Validator::new(schema.get(), options);
    validator.validate(document.get()).map_or_else(|it| it.to_string(), |()| "valid".into())
}

fn verdict(schema: &str, document: &str) -> String {
    verdict_with(Options::default(), schema, document)
}

/// The verdict on one value of an array.
fn verdict_on(value: &str, schema: &str) -> String {
    verdict(&format!("items {{ {schema} }}"), &format!("[{value}]"))
}

fn list(count: usize, item: impl Fn(usize) -> String) -> String {
    format!("[{}]", (0..count).map(item).collect::<Vec<_>>().join(","))
}

/// Each of `levels` definitions refers to the next twice.
fn branching(levels: usize, top: &str) -> String {
    let mut schema = format!("{top}\nd{levels} {{}}\n");
    for level in 0..levels {
        let next = format!(r##"{{ "$ref" = "#/d{}" }}"##, level + 1);
        writeln!(schema, "d{level} {{ allOf = [{next}, {next}] }}").unwrap();
    }
    schema
}

/// A folder that is removed at the end of a test.
struct Folder(PathBuf);

impl Folder {
    fn with(name: &str, files: &[(&str, &str)]) -> Self {
        let path = std::env::temp_dir().join(format!("ucl-schema-{name}-{}", std::process::id()));
        for (file, text) in files {
            fs::create_dir_all(path.join(file).parent().unwrap()).unwrap();
            fs::write(path.join(file), text).unwrap();
        }
        Self(path)
    }

    fn reference(&self, file: &str) -> String {
        format!(r#""$ref" = "{}/{file}""#, self.0.display())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}

#[test]
fn every_violation_is_collected_with_its_place() {
    let schema = tree(
        "properties {
            port { maximum = 9 }
            tags { items { type = string }; uniqueItems = true }
            mode { anyOf = [{ type = string }, { type = boolean }]; not { type = string } }
        }
        required = [host, user]; additionalProperties = false",
    );
    let document = tree("port = 10; port = 11; tags = [a, 1, a]; mode = 1; prot = 1");
    let validator = Validator::new(schema.get(), Options::default());
    let at = |path: &str| {
        let step = |node, step: &str| match step.parse() {
            Ok(index) => NodeRef::element(node, index),
            Err(_) => NodeRef::lookup(node, step.as_bytes()),
        };
        path.split('.').try_fold(document.get(), step).unwrap()
    };
    let expected = [
        ("number is too big: 10.000, maximum is: 9.000", at("port")),
        ("number is too big: 11.000, maximum is: 9.000", at("port").next().unwrap()),
        ("Invalid type of integer, expected string", at("tags.1")),
        ("duplicate values detected while uniqueItems is true", at("tags.2")),
        ("Invalid type of integer, expected boolean", at("mode")),
        ("object has missing property host", document.get()),
        ("object has missing property user", document.get()),
        ("object has non-allowed property prot", at("prot")),
    ];
    let found = validator.violations(document.get());
    let found: Vec<_> = found.map(|it| (it.to_string(), it.place().id())).collect();
    assert_eq!(found, expected.map(|(message, node)| (message.to_owned(), node.id())));
}

#[test]
fn a_repeated_key_is_not_reported_once_for_each_earlier_value() {
    let schema = tree("properties { a { allOf = [{ type = string }] } }");
    let document = tree("a = 1; a = x; a = 3");
    let validator = Validator::new(schema.get(), Options::default());
    assert_eq!(validator.violations(document.get()).count(), 2);
}

#[test]
fn branching_references_end_at_the_work_limit() {
    let message = "schema work limit is reached: 2000100 steps";
    assert_eq!(verdict_with(UNTRUSTED, &branching(60, r##""$ref" = "#/d0""##), "{}"), message);
    // Running out is no failure for `not` to turn into a success.
    let negated = branching(60, r##"not { "$ref" = "#/d0" }"##);
    assert_eq!(verdict_with(UNTRUSTED, &negated, "{}"), message);
}

#[test]
fn the_work_limit_can_be_changed_and_grows_with_the_document() {
    let tight = Options { work_limit: Some(200_000), ..Options::default() };
    let schema = branching(16, r##""$ref" = "#/d0""##);
    assert_eq!(verdict(&schema, "{}"), "valid");
    assert!(verdict_with(tight, &schema, "{}").contains("work limit"));
    assert_eq!(
        verdict_with(tight, "items { minimum = 0 }", &list(200_000, |n| n.to_string())),
        "valid"
    );
}

/// The budget grows linearly, so a quadratic algorithm would run out of it.
#[test]
fn long_lists_take_linear_work() {
    let objects = list(20_000, |n| format!("{{ a = [{n}] }}"));
    assert_eq!(verdict_with(UNTRUSTED, "uniqueItems = true", &objects), "valid");
    assert_eq!(
        verdict_with(UNTRUSTED, &format!("items {{ enum = {objects} }}"), &objects),
        "valid"
    );

    let schema = "properties { a { anyOf = [{ maximum = 1 }, { allOf = [{ minimum = 0 }] }] } }";
    assert_eq!(verdict_with(UNTRUSTED, schema, &("a = 1;".repeat(20_000) + "a = 2")), "valid");
}

#[test]
fn hashed_and_scanned_lists_agree_on_what_is_equal() {
    for (left, right, equal) in [
        ("1", "1.0", true),
        ("0", "-0.0", true),
        ("{ a = 1; b = [2] }", "{ b = [2.0]; a = 1 }", true),
        ("{ a = 1; a = 2 }", "{ a = 1; a = 3 }", false),
        ("{ a = 1; a = 2 }", "{ a = 1 }", false),
        ("[1, 2]", "[2, 1]", false),
        ("nan", "nan", true),
        ("[nan]", "[inf]", false),
        ("1s", "1", false),
        ("true", "1", false),
        ("9007199254740993", "9007199254740992.0", false),
    ] {
        for padding in ["", "p, q, r, s, o, u, v, w, x,"] {
            let unique = verdict("uniqueItems = true", &format!("[{padding} {left}, {right}]"));
            assert_eq!(unique != "valid", equal, "{left} and {right}");
            let schema = format!("items {{ enum = [{padding} {left}] }}");
            let listed = verdict(&schema, &format!("[{left}, {right}]"));
            assert_eq!(listed == "valid", equal, "{right} in {left}");
        }
    }
}

#[test]
fn deep_trees_need_no_native_stack() {
    let nested = |depth| {
        (0..depth).fold(Owned::new(Content::empty(Kind::Array)).unwrap(), |inner, _| {
            let mut outer = Owned::new(Content::empty(Kind::Array)).unwrap();
            outer.get_mut().push(inner).unwrap();
            outer
        })
    };
    let schema = tree(r##"anyOf = [{ type = array; items { "$ref" = "#" } }]"##);
    let run = move || {
        let (parsable, deeper) = (nested(1024), nested(50_000));
        let trusting = Validator::new(schema.get(), Options::default());
        assert!(trusting.validate(deeper.get()).is_ok());
        let strict = Validator::new(schema.get(), UNTRUSTED);
        assert!(strict.validate(parsable.get()).is_ok());
        let violation = strict.validate(deeper.get()).unwrap_err();
        assert!(matches!(violation.problem, Problem::Halted(Halt::Depth(_))));
        assert_eq!(violation.problem.category(), Category::Internal);
    };
    thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn a_loop_of_references_is_a_fault_of_the_schema() {
    for schema in [
        r##""$ref" = "#""##,
        r##"not { "$ref" = "#" }"##,
        r##"anyOf = [{ allOf = [{ "$ref" = "#" }] }, {}]"##,
        r##"dependencies { x { "$ref" = "#" } }"##,
    ] {
        assert_eq!(verdict(schema, "x = 1"), "cyclic reference: #");
    }
    // The reference that closes the circle is blamed, however many others are known.
    let circle =
        r##"a { "$ref" = "#/b" }; b { "$ref" = "#/c" }; c { "$ref" = "#/b/" }; d {}; e {}"##;
    for others in ["", r##"{ "$ref" = "#/d" },"##, r##"{ "$ref" = "#/d" }, { "$ref" = "#/e" },"##] {
        let schema = format!(r##"{circle}; allOf = [{others} {{ "$ref" = "#/a" }}]"##);
        assert_eq!(verdict(&schema, "{}"), "cyclic reference: #/b/");
    }
}

#[test]
fn pointers_that_libucl_follows_keep_their_meaning() {
    let definitions = r##"n { type = string }; "a%20b" { type = string }"##;
    for reference in ["#/n", "#n", "#/n/", "#/a%20b"] {
        let schema = format!(
            r#"{definitions}
            items {{ id = "inner.json"; n {{}}; allOf = [{{ "$ref" = "{reference}" }}] }}"#
        );
        assert_eq!(verdict(&schema, "[1]"), "Invalid type of integer, expected string");
    }
}

#[test]
fn a_pointer_that_the_root_lacks_starts_from_the_nearest_id() {
    let schema = r##"items { id = "inner.json"; n { type = string }; not { "$ref" = "#/n" } }"##;
    assert_eq!(verdict(schema, "[x]"), "object matches not subschema");
}

#[test]
fn an_id_inside_data_names_nothing() {
    let schema = r##"default { id = "#a" }; definitions { real { id = "#a"; type = string } }
        items { "$ref" = "#a" }"##;
    assert_eq!(verdict(schema, "[1]"), "Invalid type of integer, expected string");
}

#[test]
fn files_refer_to_their_neighbours_and_are_loaded_once() {
    let files = [
        ("sub/list.ucl", r##"items { "$ref" = "../item.ucl#/either" }"##),
        ("item.ucl", r##"either { anyOf = [{ "$ref" = "sub/list.ucl" }, {}]; maxItems = 1 }"##),
    ];
    let folder = Folder::with("neighbours", &files);
    let (schema, document) = (tree(r#""$ref" = "sub/list.ucl""#), tree("[[[1]], [1, 2]]"));
    let location = format!("{}/top.ucl", folder.0.display());
    let validator = Validator::new(schema.get(), Options::default());
    let validator = validator.with_location(location.as_bytes());
    let message = validator.validate(document.get()).unwrap_err().to_string();
    assert_eq!(message, "array has too many items: 2, maximum is: 1");
    #[cfg(feature = "capi")]
    assert_eq!(validator.into_loaded().count(), 2);
}

#[test]
fn an_untrusted_schema_reads_no_file() {
    let folder = Folder::with("untrusted", &[("any.ucl", "{}")]);
    let schema = folder.reference("any.ucl");
    assert_eq!(verdict(&schema, "{}"), "valid");
    for schema in [format!("not {{ {schema} }}"), schema] {
        assert!(verdict_with(UNTRUSTED, &schema, "{}").starts_with("an untrusted schema cannot"));
    }
}

#[test]
fn a_file_url_is_allowed_where_a_path_is() {
    let files = [("a b.ucl", r#""$ref" = "next.ucl""#), ("next.ucl", "required = [port]")];
    let folder = Folder::with("file-url", &files);
    let schema = folder.reference("a%20b.ucl").replacen("\"/", "\"file:///", 1);
    assert_eq!(verdict(&schema, "port = 1"), "valid");
    assert_eq!(verdict(&schema, "{}"), "object has missing property port");
    assert!(verdict_with(UNTRUSTED, &schema, "{}").starts_with("an untrusted schema cannot"));
}

#[test]
fn lowered_keys_keep_the_keywords_that_libucl_looks_up() {
    let schema = tree_with(parse::Options::LOWERCASE_KEYS, "anyOf = [{ type = array }]");
    assert!(Validator::new(schema.get(), Options::default()).validate(tree("{}").get()).is_err());
    assert_eq!(verdict("anyof = [{ type = array }]", "{}"), "valid");
}

#[test]
fn an_exclusive_maximum_leaves_the_minimum_inclusive() {
    assert_eq!(verdict_on("0", "maximum = 1; exclusiveMaximum = true; minimum = 0"), "valid");
}

#[test]
fn the_later_values_of_a_key_are_no_additional_properties_of_the_first() {
    let schema = "properties { x { properties { a {} }; additionalProperties = false } }";
    assert_eq!(verdict(schema, "x { a = 1 }; x = text"), "valid");
}

#[test]
fn each_key_is_matched_to_the_patterns_on_its_own() {
    let schema = r#"additionalProperties = false
        patternProperties { "^a" { type = integer } }; patternProperties { "^b" { type = string } }"#;
    assert_eq!(verdict(schema, "a1 = 1; b1 = x"), "valid");
    assert_eq!(verdict(schema, "a1 = 1; c = 2"), "object has non-allowed property c");
    assert_eq!(verdict(schema, "a1 = 1; b1 = 2"), "Invalid type of integer, expected string");
    let schema = r#"patternProperties { "^a" {} }; additionalProperties { type = string }"#;
    assert_eq!(verdict(schema, "a = 1; c = x"), "valid");
    assert_eq!(verdict(schema, "a = 1; c = 2"), "Invalid type of integer, expected string");
}

#[test]
fn a_malformed_keyword_is_a_fault_that_no_branch_makes_up_for() {
    for (fault, keyword) in [
        ("anyOf = []", "anyOf"),
        ("oneOf = []", "oneOf"),
        ("type = []", "Type"),
        ("type = [object, null]", "Type"),
        ("type = [object, text]", "Type"),
        ("type = [[object]]", "Type"),
        ("patternProperties = []", "patternProperties"),
        ("patternProperties {}; patternProperties = 1", "patternProperties"),
        ("required = [a, 1]", "required"),
        ("dependencies { a = [1] }", "dependencies"),
    ] {
        for schema in [
            fault.to_owned(),
            format!("not {{ {fault} }}"),
            format!("anyOf = [{{ {fault} }}, {{}}]"),
            format!("oneOf = [{{}}, {{ {fault} }}]"),
        ] {
            let message = format!("{keyword} attribute is invalid in schema");
            assert_eq!(verdict(&schema, "a = 1"), message, "{schema}");
        }
        assert_eq!(verdict(&format!("anyOf = [{{}}, {{ {fault} }}]"), "a = 1"), "valid");
    }
    let dangling = r##"not { "$ref" = "#/nothing" }"##;
    assert!(verdict(dangling, "{}").starts_with("reference #/nothing is invalid"));
}

#[test]
fn collecting_goes_on_after_a_fault_unless_it_is_in_a_branch() {
    let schema = "properties { a { type = [] }; b { not { anyOf = [] } }; c { type = array } }";
    let (schema, document) = (tree(schema), tree("a = 1; b = 2; c = 3"));
    let validator = Validator::new(schema.get(), Options::default());
    let found: Vec<_> = validator.violations(document.get()).map(|it| it.to_string()).collect();
    assert_eq!(found, ["Type", "anyOf"].map(|it| format!("{it} attribute is invalid in schema")));
}

#[test]
fn a_binary_string_is_no_text() {
    let packed = |bytes: &[u8]| {
        let mut parser = Parser::new(parse::Options::empty()).unwrap();
        let options =
            ChunkOptions { format: parse::Format::MessagePack, ..ChunkOptions::default() };
        parser.add_chunk(bytes, options).unwrap();
        parser.take_result().unwrap()
    };
    let message = |schema: &Owned, document: Owned| {
        let validator = Validator::new(schema.get(), Options::default());
        validator.validate(document.get()).err().map(|it| it.to_string())
    };
    let anything = tree("items { pattern = '' }");
    assert_eq!(message(&anything, packed(b"\x91\xa1a")), None);
    assert!(message(&anything, packed(b"\x91\xc4\x01a")).unwrap().contains("doesn't match"));
    let binary_pattern = packed(b"\x81\xa5items\x81\xa7pattern\xc4\x01a");
    assert_eq!(
        message(&binary_pattern, tree("[a]")).unwrap(),
        "pattern attribute is invalid in schema"
    );
}

#[test]
fn numeric_limits_are_exact() {
    assert!(verdict_on("9007199254740993", "maximum = 9007199254740992").contains("too big"));
    assert!(verdict_on("9007199254740993", "multipleOf = 2").contains("not multiple"));
}

#[test]
fn stray_bytes_and_nuls_hide_nothing() {
    assert!(verdict_on(r#""a\u0000!""#, "pattern = '^a$'").contains("doesn't match"));
    let (schema, text) = (tree("maxLength = 3"), Owned::new(Content::string(&[0x80; 4])).unwrap());
    assert!(Validator::new(schema.get(), Options::default()).validate(text.get()).is_err());
}

#[test]
fn patterns_with_a_digit_escape_are_listed() {
    let schema = tree(
        r#"properties { a { pattern = '\d+' }; b { pattern = '\\d' }; pattern { type = string } }
        patternProperties { "[\\d]" {} }; default { pattern = '\d' }"#,
    );
    let found = patterns_with_digit_escape(schema.get()).unwrap();
    let keys: Vec<_> = found.iter().map(|node| node.key().unwrap()).collect();
    assert_eq!(keys, [br"[\d]".as_slice(), b"pattern"]);
}
