//! `ucl fmt` and `ucl set` beside `ucl convert`, each of which writes the whole file anew.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use ucl::Parser;
use ucl_benches::report::{self, Table, figure};
use ucl_benches::{is_quick, output_of};

use crate::setup::{Setup, name_of};

const MOST_TIME: f64 = 5.0;
const MOST_MEMORY: f64 = 3.0;

pub fn run(setup: &Setup) {
    let mut table = Table::new("command", ["ms", "MiB", "time ratio", "memory ratio"]);
    let mut misses = Vec::new();
    for document in setup.documents.iter().take(2) {
        let parsed = Parser::new().parse_file(document).expect("a good document");
        let path = parsed.root().settings().last().expect("a value").path.to_string();
        drop(parsed);
        let commands = [
            ("convert", vec!["convert", "-o", "converted"]),
            ("fmt", vec!["fmt", "--indent", "3"]),
            ("set", vec!["set", "--string", &path, "new"]),
        ];
        let costs = commands.each_ref().map(|(_, args)| cost(setup, document, args));
        for ((name, _), [time, memory]) in commands.iter().zip(costs) {
            let label = format!("`{name}`, `{}`", name_of(document));
            let ratios = [time / costs[0][0], memory / costs[0][1]];
            table.row(&label, [time, memory].into_iter().chain(ratios).map(figure));
            if ratios[0] > MOST_TIME || ratios[1] > MOST_MEMORY {
                misses.push(label);
            }
        }
    }
    report::publish("commands", &format!("{table}\n{}", report::verdict(&misses)));
}

/// The least milliseconds and MiB of some runs, each on a new copy of `document`.
fn cost(setup: &Setup, document: &Path, args: &[&str]) -> [f64; 2] {
    let ucl = env::var_os("BENCH_COMMAND").expect("needs to be run by benches/run");
    let mut least = [f64::INFINITY; 2];
    for _ in 0..if is_quick() { 1 } else { 5 } {
        let copy = setup.input("edited", fs::read(document).expect("reading a document"));
        let mut command = Command::new(setup.folder.join("usage"));
        let printed = output_of(command.current_dir(&setup.folder).arg(&ucl).args(args).arg(copy));
        for (least, word) in least.iter_mut().zip(printed.split_whitespace()) {
            *least = least.min(word.parse().expect("a figure"));
        }
    }
    least
}
