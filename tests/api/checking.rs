//! The checker. The command's tests run the examples in the manual's list of rules.

use ucl::{Checker, Diagnostic, Fix, Parser, Report, Schema, Severity};

use crate::{folder, place, recording};

fn check(text: &str) -> Report {
    Checker::new(&Parser::new()).check(text)
}

fn check_files(files: &[(&str, &str)]) -> Vec<String> {
    let report = Checker::new(&Parser::new()).check_file(folder(files).path().join(files[0].0));
    let shown = report.diagnostics.iter().filter(|it| it.severity > Severity::Note);
    shown.map(|it| format!("{} {}", it.code, place(it.location.as_ref().unwrap()))).collect()
}

#[test]
fn each_mistake_is_one_finding_on_its_line() {
    for (text, line, words) in [
        ("ttl = 1h30m", 1, "`90min`"),
        ("n = 10,000;\nb = 1", 1, "`10000`"),
        ("version = 1.10", 1, "number 1.1"),
        ("a = \"x';\nb = \"y\";", 1, "ends with `'`"),
        ("a = 'x;\nb = 'y';\nc = 'z';", 1, "not closed"),
        ("a = 'it's';\nb = 2;", 1, "ends the string"),
        ("d = 'C:\\dir\\';\nb = 'x';", 1, "backslash"),
        ("d = \"C:\\temp\"", 1, "backslash"),
        ("a = \"one\n  two\";\nb = 1;", 1, "<<EOD"),
        ("a = \"\"\"\nSome text, here\n\"\"\";\nb = 1", 1, "three quotes"),
        ("colour = #ff0000\nb = 1", 1, "quotes"),
        ("a = \"x\"\u{a0};", 1, "U+00A0"),
        ("a = 1\n\u{200b}b = 1", 2, "U+200B"),
        ("{ \"a\": 1 \"b\": 2 }", 1, "separator"),
        ("hosts = a, b\nport = 1", 1, "brackets"),
        ("hosts = { \"a\", \"b\" };\nb = 1;", 1, "brackets"),
        ("s {\n  l = [\n    1,\n  b = 1;\n}", 2, "not closed"),
        ("a {\n  b {\n    x = 1;\n  c = 2;\n}", 2, "before line 4"),
        ("rule\n  a = 1;\n}\nb = 1;", 1, "opening brace"),
        ("a {\n  b {\n    c = 1;\n  }}\n  d = 1;\n}", 4, "too many"),
        ("{\n  \"a\": {\n    \"b\": 1\n    }\n  },\n  \"c\": 2\n}", 4, "too many"),
        ("rule = x {\n a = 1;\n}", 1, "no section"),
        ("s {\n pid ${DIR}/pid;\n}", 2, "write `=`"),
        ("a = <<EOD \nx, y\nEOD\nb = 1", 1, "blank"),
        ("s {\n a = <<EOD\nx\n b = <<EOD\ny\nEOD\n}", 2, "before the next"),
        ("s {\n a = <<EOD\nx\n}\nb = 1", 2, "no `EOD`"),
        ("a = 1\n/* see /etc/*.conf */\nb = 2", 2, "nest"),
        ("a = /etc/*.cf;\nb = 2;\n/* real */\n", 1, "quotes"),
        ("hosts:\n  - a\n  - b\nport: 1", 1, "YAML"),
        ("// note, with a brace {\na = 1", 1, "`#`"),
        ("a = \"x\" + \"y\";", 1, "join"),
        ("[main]\na = 1\n[other]\nb = 2", 1, "INI"),
        ("a = 1;\nDon't forget this, please.\nb = 2;", 2, "`#`"),
        ("a = 1\n<<<<<<< HEAD\nb {\n=======\nc {\n>>>>>>> x\n}", 2, "merge conflict"),
        ("a = {{ x }};\nb = {{ y }};", 1, "template"),
        ("s {\n  d = \n    \"a\",\n    \"b\",\n  ];\n}", 2, "`[`"),
        ("s {\n  g = \"a\", \"b\"];\n}", 2, "`[`"),
        ("s \n  l = [\n    1,\n  ];\n}", 1, "`{`"),
        ("scripts:\n  run = <<EOD\nif x; then }\nEOD\n}", 1, "`{`"),
        ("\"KEY { # c\n  a = 1;\n}", 1, "close the string"),
        ("mod\n  # only a comment\n}", 1, "`{`"),
        ("s {\n  t {\n    l = [1, 2;\n  }\n}", 3, "`]` missing"),
        ("s\n{\n  a = 1;\n}", 2, "same line"),
        ("subject = [SPAM] %s;", 1, "quotes"),
        ("a = \"x\",\n  \"y\";\nb = 1", 1, "brackets"),
        (".include(try=true \"x\"\na = 1;", 1, "`)`"),
        (".try_include(glob=true priority=1) \"/none/*\"", 1, "comma"),
        ("a = <EOD\ntext\nEOD", 1, "<<EOD"),
        ("port = 8O80", 1, "8080"),
        ("wait = 5 minuts", 1, "5min"),
        ("commit = 1234e56", 1, "quotes"),
        ("dsn = host=a;user=b;", 1, "quotes"),
        ("port = <%= @port %>", 1, "template"),
        ("#include \"x\"", 1, "`.include`"),
        ("en\u{430}bled = true", 1, "U+0430"),
        ("404: Not Found", 1, "download"),
        (".priority\na = 1;", 1, "next line"),
        (".inlcude \"x\"", 1, "`.include`"),
        (".try_include(priority=20) \"/none\"", 1, "counts as 4"),
        (".priority 16\na = 1", 1, "counts as 0"),
        ("retry = 5m", 1, "`5min`"),
        ("timeout = 00:30:00", 1, "`1800s`"),
        ("limit = 1.000.000", 1, "`1000000`"),
        ("a = 1，", 1, "U+FF0C"),
        ("a = 1\u{c}", 1, "U+000C"),
        ("a = \"x\"\";\nb = \"y\";", 1, "one too many"),
        ("a = &quot;x&quot;;\nb = 1;", 1, "HTML"),
        ("s {\n  l = [1, 2};\n}", 2, "wrong mark"),
        ("s {\n  a = 1;\n);\nb = 1;", 3, "`}`"),
        ("a = EOD\ntext\nEOD", 1, "<<EOD"),
        ("base: &defaults\n  port: 1\nb: 2", 1, "YAML"),
        ("a: !!str 1", 1, "YAML"),
        ("cmd = run \\\n  --now;", 1, "line break"),
        ("a[0] = 1;", 1, "array"),
        ("<Pool web>\n  a = 1;\n</Pool>", 1, "`name { ... }`"),
        ("a = 1;\n+b = 2;", 2, "patch"),
        ("# hosts\nexample.org\n192.0.2.0/24\ntext/x+y 0", 2, "a list"),
        ("deps {\n  base-%NAME%: {\n    v = 1\n  }\n}", 2, "placeholder"),
    ] {
        let mut report = check(&format!("{text}\n"));
        report.diagnostics.retain(|it| it.severity > Severity::Note);
        let [found] = &report.diagnostics[..] else { panic!("{text}: {:#?}", report.diagnostics) };
        let said = format!("{} {}", found.message, found.hint.as_deref().unwrap_or_default());
        assert!(said.contains(words), "{text}: {said}");
        assert_eq!(found.location.as_ref().unwrap().line(), line, "{text}");
        assert_eq!(report.loads(), Parser::new().parse(format!("{text}\n")).is_ok(), "{text}");
    }
}

#[test]
fn what_is_meant_is_left_alone() {
    let text = "name = O'Brien\nsize = 15\"\nat = 10:30\nid = 3d\nkind = 389ds\nshare = 50%\ntz = +0200\n\
        max_size = 5m\ncmd = env A=b run --x=1\ntitle: Note: this is it\nenv FOO=bar;\n\
        names a b c;\nargs = [ls -l, \"x\"]\ncity = [New York]\nx = <<name>>\ny = 1 /* c */\n\
        script = 'if a:\n  b = 1\n'\ntext = \"a\u{a0}b — c\"\nre = \"a\\.b\"\n\
        start_time = 08:30:00\nversion = 1.000.000\nnet = 10.100.100.000\nend = EOF\nsay: & so on\n";
    assert!(check(text).diagnostics.is_empty(), "{:#?}", check(text).diagnostics);
}

#[test]
fn every_error_of_every_file_is_found() {
    let main = "a = \"open\ns {\n  b! = 1\n  .include \"$CURDIR/one\"\n}\n\
                .include \"$CURDIR/none\"\n.include \"$CURDIR/two\"\n";
    let found = check_files(&[
        ("main", main),
        ("one", "n = 1e999\nm = 1e999\n"),
        ("two", "t = 2days\nx {"),
    ]);
    let starts = [
        "syntax main:1:",
        "syntax main:3:",
        "io main:6:",
        "syntax one:1:",
        "syntax one:2:",
        "unknown-unit two:1:",
        "syntax two:2:",
    ];
    assert_eq!(found.len(), starts.len(), "{found:?}");
    assert!(found.iter().zip(starts).all(|(it, start)| it.starts_with(start)), "{found:?}");
}

#[test]
fn the_cause_of_a_failed_include_is_named_beside_its_error() {
    let found = check_files(&[("main", ".include(try = \"true\") \"$DIR/none\"\n")]);
    let codes = Vec::from_iter(found.iter().filter_map(|it| it.split(' ').next()));
    assert_eq!(codes, ["unknown-option", "io", "unknown-variable"]);
}

#[test]
fn each_wrong_mark_is_one_error() {
    let report = check(&format!("s {{\n{}}}\n", "  l = [1};\n".repeat(100)));
    let lines = report.diagnostics.iter().map(|it| it.location.as_ref().unwrap().line());
    assert!(lines.eq(2..102));
}

#[test]
fn what_follows_from_an_error_is_not_blamed() {
    let report = check("base { a = \"open\n}\ncopy { .inherit \"base\" }\nok = 1\n");
    assert_eq!(report.diagnostics.len(), 1);
    assert_eq!(report.document.unwrap().root().get("ok").unwrap().as_i64(), Some(1));
}

#[test]
fn layers_are_looked_at() {
    let main = "worker \"a\" {\n n = 1\n .include(duplicate=merge) \"$CURDIR/part\"\n\
                .try_include \"$CURDIR/extra_rules.conf\"\n}";
    let part = "n = 2\nworker \"a\" { x = 1 }";
    let beside = |name| check_files(&[("main", main), ("part", part), (name, "")]);
    assert_eq!(
        beside("extra_rules.conf.bak"),
        ["merge-repeats part:1:1 n", "repeated-section part:2:1 worker"]
    );
    for name in ["extra-rules.conf", "Extra_rules.conf", "extra_rules.cfg", "extra_rules.conf.txt"]
    {
        assert!(beside(name)[0].starts_with("misnamed-file main:4:1"), "{name}");
    }
}

#[test]
fn a_schema_finds_the_spare_value_and_the_letter() {
    let schema = "properties { h { maxValues = 1 }; on { type = boolean } }";
    let schema = Schema::new(Parser::new().parse(schema).unwrap());
    let document = recording().parse("h = a\nh = b\non = 'y'").unwrap();
    let summary = |it: &Diagnostic| (it.code, place(it.location.as_ref().unwrap()));
    let found = schema.findings(document.root(), false);
    let expected = [("violation", "3:6 'y'".into()), ("too-many-values", "2:5 b".into())];
    assert_eq!(Vec::from_iter(found.iter().map(summary)), expected);
    assert_eq!(found[0].fix.as_ref().unwrap().text, "true");
    assert_eq!(schema.findings(document.root(), true)[0].code, "letter-for-boolean");
}

#[test]
fn a_fix_keeps_the_encoding_and_needs_its_own_text() {
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
    let input = utf16("\u{feff}a = “é”\r\n");
    let report = Checker::new(&Parser::new()).check(&input);
    let fixes = || report.diagnostics.iter().flat_map(|it| &it.fix);
    assert_eq!(Fix::apply(&input, fixes()), (utf16("\u{feff}a = \"é\"\r\n"), 1));
    assert_eq!(Fix::apply(b"a = other text", fixes()), (b"a = other text".into(), 0));
}

#[test]
fn places_point_into_templates_as_written() {
    let parser = recording().templates(|name| (name == "LONG").then(|| "1\n\nx = 22222".into()));
    let text = "a = {= env.LONG =}; b = \"{= env.NO | default \"d\" =}/x\"; c = 3\n";
    let document = parser.parse(text).unwrap();
    let at = |key| place(&document.root().get(key).unwrap().origin().unwrap().location());
    assert_eq!(document.root().get("b").unwrap().as_str(), Some("d/x"));
    assert_eq!([at("a"), at("c")], ["1:5 {= env.LONG =}", "1:61 3"]);

    let fault = |text| parser.parse(text).map(drop).unwrap_err();
    assert_eq!(fault("a = {= env.LONG =}; b!").to_string(), "1:22: invalid character in a key");
    assert_eq!(place(fault("\na = {= env.NO =};").location().unwrap()), "2:5 {= env.NO =}");
    assert_eq!(
        fault("a = 1\n{% if x %}").to_string(),
        "2:1: this template cannot be expanded here"
    );
}
