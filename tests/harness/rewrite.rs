//! What must hold when any text is checked, tidied or edited.

use ucl::{
    Checker, Editor, ErrorKind, Fix, Format, Indent, KeyPath, Parser, Selection, Severity,
    SyntaxTree,
};

fn parser() -> Parser {
    Parser::new().untrusted(true).variable("NAME", "value")
}

/// The whole tree, with its types, order and repeated keys.
fn meaning(input: &[u8]) -> Option<Vec<u8>> {
    let document = parser().parse(input).ok()?;
    let written = [Format::Ucl, Format::MessagePack].map(|it| document.root().emit_as_libucl(it));
    Some(written.map(Result::unwrap).concat())
}

fn without_white_space(text: &[u8]) -> Vec<u8> {
    // NUL is the other half of white space in UTF-16.
    text.iter().copied().filter(|byte| !b" \t\r\n\x0b\x0c\0".contains(byte)).collect()
}

/// Returns whether `input` could be tidied.
pub fn check_tidying(input: &[u8]) -> bool {
    let before = meaning(input);
    let Ok(tree) = SyntaxTree::parse(input) else {
        assert_eq!(before, None, "a text that parses has no syntax tree");
        return false;
    };
    assert_eq!(tree.to_bytes(), input);
    if let Some(error) = tree.errors().first() {
        assert_eq!(before, None, "a text that parses has the error {error}");
        return false;
    }
    if let Err(error) = parser().parse(input) {
        // Only the parser reads the arguments of a macro, and works out numbers.
        let is_beyond_syntax = tree.has_macros() || error.message().contains("out of range");
        assert!(
            error.kind() != ErrorKind::Syntax || is_beyond_syntax,
            "only parsing finds {error}"
        );
    }
    let Ok(tidy) = tree.format(Indent::AsFound) else { return false };
    assert_eq!(meaning(&tidy), before);
    assert_eq!(without_white_space(&tidy), without_white_space(input));
    assert!(input.contains(&b'\r') || !tidy.contains(&b'\r'), "a line end has changed");
    let again = SyntaxTree::parse(&tidy).unwrap();
    assert!(again.is_json() || !tree.is_json(), "it is no longer JSON");
    let twice = again.format(Indent::AsFound).unwrap();
    assert_eq!(twice.escape_ascii().to_string(), tidy.escape_ascii().to_string());
    true
}

/// Tries each edit on the first values of `input`, and returns how many were made.
pub fn check_editing(input: &[u8]) -> usize {
    let Ok(original) = parser().parse(input) else { return 0 };
    let was_json = SyntaxTree::parse(input).unwrap().is_json();
    let paths = original.root().settings().take(3).map(|it| it.path).chain([KeyPath::from("n.k")]);
    let mut made = 0;
    for (path, verb) in paths.flat_map(|path| ["set", "add", "unset"].map(|it| (path.clone(), it)))
    {
        let mut editor = Editor::new(&parser(), input).unwrap();
        let outcome = match verb {
            "set" => editor.set(&path, 7654),
            "add" => editor.add(&path, 7654),
            _ => editor.unset(&path),
        };
        let edited = editor.to_bytes();
        let Ok(warnings) = outcome else {
            assert_eq!(edited, input, "a failed {verb} of {path} has changed the text");
            continue;
        };
        made += 1;
        let document = parser().parse(&edited).unwrap();
        assert!(!was_json || SyntaxTree::parse(&edited).unwrap().is_json(), "{verb} {path}");
        if verb == "set" && warnings.iter().all(|it| it.code != "overridden") {
            let found = Selection::new(document.root(), &path);
            assert!(found.values().any(|it| it.as_i64() == Some(7654)), "set {path}");
        }
    }
    made
}

/// A check agrees with the parser, and its findings and corrections lie in the text.
pub fn check_checking(input: &[u8]) {
    for parser in [parser(), parser().templates(|name| (name.len() == 1).then(|| "1;\n".into()))] {
        let report = Checker::new(&parser).with_all_variables(["X"]).check(input);
        assert_eq!(report.loads(), parser.parse(input).is_ok(), "{:?}", report.diagnostics);
        for diagnostic in &report.diagnostics {
            let is_listed = Checker::codes().any(|code| code == diagnostic.code);
            assert!(is_listed || diagnostic.severity == Severity::Error, "{diagnostic:?}");
            let fix = diagnostic.fix.iter().map(|fix| &fix.location);
            for place in
                diagnostic.related.iter().map(|it| &it.0).chain(&diagnostic.location).chain(fix)
            {
                assert!(place.source_text().unwrap().get(place.span()).is_some(), "{diagnostic:?}");
                assert!(place.character_column() <= place.column());
            }
        }
        Fix::apply(input, report.diagnostics.iter().flat_map(|it| &it.fix));
    }
}
