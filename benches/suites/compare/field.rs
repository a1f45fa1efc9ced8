//! The JSON documents, in every library.

use std::env;

use ucl_benches::chart::{self, Bar};
use ucl_benches::report::{self, Table, figure, geometric_mean};

use crate::driver::{Driver, race};
use crate::serde_json_driver;
use crate::setup::{Setup, name_of};

/// A job's name for the drivers and for people, its unit, and how many of theirs make one.
const JOBS: [(&str, &str, &str, f64); 3] = [
    ("parse+free", "parse and free", "ms", 1000.0),
    ("emit-compact", "emit compact JSON", "ms", 1000.0),
    ("memory-KiB", "memory", "MiB", 1024.0),
];
const OURS: usize = 0;
const LIBUCL: usize = 1;

pub fn run(setup: &Setup) {
    let (names, drivers): (Vec<_>, Vec<_>) = libraries(setup).unzip();
    let documents = setup.documents.iter().filter(|path| name_of(path).ends_with(".json"));
    if documents.clone().next().is_none() {
        return eprintln!("The JSON libraries are left out: needs a file whose name ends in .json");
    }
    let mut table = Table::new("job", &names);
    let (mut groups, mut losses) = (Vec::new(), String::new());
    for (job, label, unit, scale) in JOBS {
        eprintln!("Measuring {label} in each library");
        let mut rows = Vec::new();
        for document in documents.clone() {
            let figures = race(&drivers, &[job.as_ref(), document.as_ref()]);
            let cells = figures.iter().map(|value| figure(value / scale));
            table.row(&format!("{label}, `{}` ({unit})", name_of(document)), cells);
            rows.push(figures);
        }
        let bar = |(library, name): (usize, &&str)| {
            let ratios: Vec<_> = rows.iter().map(|row| row[LIBUCL] / row[library]).collect();
            Bar { label: (*name).into(), ratio: geometric_mean(&ratios), is_ours: library == OURS }
        };
        let bars: Vec<_> = names.iter().enumerate().map(bar).collect();
        losses += &format!("- {label}: {}\n", ahead_of_us(&bars));
        groups.push((format!("{label}: libucl's figure over each (longer is better)"), bars));
    }
    let heading = "Ahead of us, and by what factor in the geometric mean:";
    report::publish("field", &format!("{table}\n{heading}\n\n{losses}"));
    report::publish_chart("field", &chart::svg(&groups));
}

fn libraries(setup: &Setup) -> impl Iterator<Item = (&'static str, Driver)> {
    let [ours, libucl] = setup.drivers();
    let native = |name: &'static str| (name, Driver::new(setup.folder.join(name.to_lowercase())));
    let this_program = Driver::new(env::current_exe().expect("our own path"));
    let libraries = [
        ("ours", ours),
        ("libucl", libucl),
        native("jansson"),
        ("serde_json", this_program.with(serde_json_driver::FLAG)),
        native("RapidJSON"),
        native("simdjson"),
    ];
    libraries.into_iter().filter(|(_, driver)| driver.is_built())
}

fn ahead_of_us(bars: &[Bar]) -> String {
    let ours = bars[OURS].ratio;
    let ahead = bars.iter().filter(|bar| bar.ratio > ours);
    let ahead: Vec<_> =
        ahead.map(|bar| format!("{} {}", bar.label, figure(bar.ratio / ours))).collect();
    if ahead.is_empty() { "none".into() } else { ahead.join(", ") }
}
