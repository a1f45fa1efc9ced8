//! The examples of the manual are real.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::sandbox::{Sandbox, UCL, assert_has, run, words};

fn top() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

fn blocks<'p>(page: &'p str, language: &str) -> Vec<&'p str> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

#[test]
fn each_command_prints_what_is_shown() {
    for (page, folder) in [("README.md", ""), ("docs/cli.md", "examples/rspamd")] {
        let copy = Sandbox::with(&[]);
        assert_eq!(
            run(Command::new("cp").arg("-R").args([top().join("examples"), copy.path("")]), "")
                .ok(),
            ""
        );
        let text = fs::read_to_string(top().join(page)).unwrap();
        let commands: Vec<_> = blocks(&text, "console")
            .into_iter()
            .flat_map(|it| it.split("$ ucl ").skip(1))
            .collect();
        assert!(!commands.is_empty());
        for command in commands {
            let (line, shown) = command.split_once('\n').unwrap_or((command, ""));
            let mut ucl = Command::new(UCL);
            let ran = run(ucl.args(words(line)).env_clear().current_dir(copy.path(folder)), "");
            let real = copy.path("examples").canonicalize().unwrap();
            let printed = (ran.out + &ran.err).replace(real.to_str().unwrap(), "..");
            assert_eq!(printed.trim_end(), shown.trim_end(), "ucl {line}");
        }
    }
}

#[test]
fn each_file_that_is_shown_checks_clean() {
    let pages = ["language", "schema", "cli"]
        .map(|it| fs::read_to_string(top().join(format!("docs/{it}.md"))).unwrap());
    let manual =
        include_str!("../../../dist/ucl.5").split_once(".Bd -literal -offset indent\n").unwrap().1;
    let examples: Vec<_> = pages
        .iter()
        .flat_map(|page| blocks(page, "ucl"))
        .chain(manual.split("\n.Ed").next())
        .collect();
    assert_eq!(examples.len(), 4);
    for example in &examples {
        assert_eq!(Sandbox::with(&[("file", example)]).ucl("check --strict file").ok(), "");
    }
    let own = Sandbox::with(&[
        (".ucl-profile", examples[2]),
        ("site.schema", examples[1]),
        ("sites/a.conf", ""),
    ]);
    assert_has(&own.ucl("check sites").says(1), &["port"]);
}

/// Several rows have a `y` or an `n` that is no boolean.
#[cfg(not(feature = "pkg-booleans"))]
#[test]
fn each_input_in_the_language_s_tables_gives_its_result() {
    const LANGUAGE: &str = include_str!("../../../docs/language.md");
    let files = Sandbox::with(&[("d/a.conf", "x = 1"), ("d/b.conf", "x = 2"), ("pid", "42\n")]);
    let (mut header, mut rows) = ("", 0);
    for (above, line) in LANGUAGE.lines().zip(LANGUAGE.lines().skip(1)) {
        let cells: Vec<_> =
            line.trim_matches('|').split(" | ").map(|it| it.trim().trim_matches('`')).collect();
        let (strategy, input, result) = match (header, &cells[..]) {
            _ if above.is_empty() => {
                header = line.split("| result |").next().unwrap();
                continue;
            }
            (_, ["---", ..]) => continue,
            ("| input ", [input, result, ..]) => (None, input, result),
            ("| strategy | input ", [strategy, input, result]) => (Some(strategy), input, result),
            _ => continue,
        };
        files.write("input", input.replace('⏎', "\n"));
        files.write(
            "layer",
            format!(".include(duplicate={}) input\n", strategy.unwrap_or(&"append")),
        );
        let file = if strategy.is_some() { "layer" } else { "input" };
        let converted = files.ucl(&format!("convert {file} -D A=1 -D AB=2 -o got"));
        match result.strip_prefix("error: ") {
            Some(message) => assert_has(&converted.says(1), &[message]),
            None => {
                files.write("expected", result);
                assert_eq!(converted.status, 0, "{input}");
                let compared = files.ucl("diff got expected --from json");
                assert_eq!(compared.status, 0, "{input}: {}", compared.out);
            }
        }
        rows += 1;
    }
    assert!(rows > 70, "only {rows} rows");
}
