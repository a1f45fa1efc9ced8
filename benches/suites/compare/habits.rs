//! The memory that a program holds after months of one habit, beside libucl.

use std::process::Command;

use ucl_benches::report::{self, Table, figure};
use ucl_benches::{figure_from, is_quick};

use crate::setup::Setup;

/// A habit's name for the driver, and for people.
const HABITS: [(&str, &str); 8] = [
    ("keep-parsed", "keep one value of each parsed message"),
    ("keep-scattered", "keep every fiftieth value of each"),
    ("keep-built", "keep one value of each built object"),
    ("keep-copied", "keep one value of each copy"),
    ("update-and-add", "update a parser, adding a key each time"),
    ("update-with-comments", "update a parser that saves comments"),
    ("update-many", "update each of many parsers 50 times"),
    ("turn-over", "replace the keys of many objects 19 times"),
];
const KEYS: [usize; 3] = [10, 200, 20_000];

/// We may hold twice what libucl does, and so many MiB more.
const ALLOWANCE: f64 = 8.0;

pub fn run(setup: &Setup) {
    let values = if is_quick() { 20_000 } else { 2_000_000 };
    let mut table = Table::new("habit", KEYS.map(|keys| format!("{keys} keys")));
    let mut misses = Vec::new();
    for (habit, label) in HABITS {
        eprintln!("Weighing {habit}");
        let cell = |keys: usize| {
            let [ours, libucl] = setup.libraries.each_ref().map(|library| {
                let mut driver = Command::new(setup.folder.join("ucl"));
                driver.arg(library).args(["habit-KiB", habit]);
                figure_from(driver.args([keys.to_string(), values.to_string()])) / 1024.0
            });
            if ours > 2.0 * libucl + ALLOWANCE {
                misses.push(format!("{label}, with {keys} keys"));
            }
            format!("**{}** / {}", mebibytes(ours), mebibytes(libucl))
        };
        table.row(label, KEYS.map(cell));
    }
    report::publish("habits", &format!("{table}\n{}", report::verdict(&misses)));
}

fn mebibytes(amount: f64) -> String {
    if amount < 10.0 { format!("{amount:.1}") } else { figure(amount) }
}
