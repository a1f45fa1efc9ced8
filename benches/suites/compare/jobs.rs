//! Each job on each document: libucl's figure over ours.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

use ucl_benches::chart::{self, Bar};
use ucl_benches::output_of;
use ucl_benches::report::{self, Table, figure, geometric_mean};

use crate::driver::race;
use crate::setup::{Setup, name_of};

/// A job's name for the drivers, its name for people, and the least mean that we accept.
const JOBS: [(&str, &str, f64); 11] = [
    ("parse+free", "parse and free", 6.0),
    ("first-parse", "first parse", 5.0),
    ("emit-json", "emit JSON", 5.0),
    ("emit-compact", "emit compact JSON", 5.0),
    ("emit-config", "emit config", 5.0),
    ("emit-yaml", "emit YAML", 5.0),
    ("emit-msgpack", "emit MessagePack", 3.5),
    ("read-msgpack", "read MessagePack", 4.5),
    ("copy+free", "copy and free", 6.0),
    ("walk+lookup", "walk and look up", 1.3),
    ("memory-KiB", "memory of the tree", 1.7),
];

/// For a smaller document, these jobs measure the library's own pages and not the tree's.
const SMALLEST_FOR_COLD_JOBS: u64 = 100_000;
const COLD_JOBS: [&str; 2] = ["first-parse", "memory-KiB"];

/// For one document, the ratio of each job.
type Ratios = HashMap<String, f64>;

pub fn run(setup: &Setup) {
    let columns = measure(setup);
    let names = setup.documents.iter().map(|document| name_of(document));
    let mut table = Table::new("job", names.chain(["mean".into(), "target".into()]));
    let (mut bars, mut misses) = (Vec::new(), Vec::new());
    for (job, label, target) in JOBS {
        let ratios: Vec<_> = columns.iter().map(|column| column.get(job).copied()).collect();
        let measured: Vec<_> = ratios.iter().flatten().copied().collect();
        if measured.is_empty() {
            continue;
        }
        let mean = geometric_mean(&measured);
        let cells = ratios.iter().map(|ratio| ratio.map_or("-".into(), figure));
        table.row(label, cells.chain([format!("**{}**", figure(mean)), target.to_string()]));
        bars.push(Bar { label: label.into(), ratio: mean, is_ours: true });
        if mean < target {
            misses.push(format!("{label} is below its target"));
        }
        for (document, ratio) in setup.documents.iter().zip(ratios) {
            if ratio.is_some_and(|ratio| ratio < 1.0) {
                misses.push(format!("libucl wins {label} on `{}`", name_of(document)));
            }
        }
    }
    report::publish("jobs", &format!("{table}\n{}", report::verdict(&misses)));
    let title = "libucl's figure over ours, as a geometric mean (longer is better)";
    report::publish_chart("jobs", &chart::svg(&[(title.into(), bars)]));
}

fn measure(setup: &Setup) -> Vec<Ratios> {
    let column = |document: &Path| {
        eprintln!("Timing each job on {}", name_of(document));
        let mut ratios = match &setup.shared {
            Some(shared) => by_shared_tool(
                setup.shared_tool(shared, "compare").args(&setup.libraries).arg(document),
            ),
            None => by_our_driver(setup, document),
        };
        if document.metadata().expect("an input").len() < SMALLEST_FOR_COLD_JOBS {
            ratios.retain(|job, _| !COLD_JOBS.contains(&job.as_str()));
        }
        ratios
    };
    setup.documents.iter().map(|document| column(document)).collect()
}

/// Each library's best figure of several runs. On a shared machine, the rounds of one run may all
/// fall into a slow spell.
fn by_shared_tool(compare: &mut Command) -> Ratios {
    const RUNS: usize = 4;
    let mut best = HashMap::<String, [f64; 2]>::new();
    for line in (0..RUNS).map(|_| output_of(compare)).collect::<String>().lines() {
        let [_file, job, ours, libucl, _ratio] = line.split_whitespace().collect::<Vec<_>>()[..]
        else {
            panic!("compare printed {line:?}");
        };
        let figures = best.entry(job.into()).or_insert([f64::INFINITY; 2]);
        for (least, seen) in figures.iter_mut().zip([ours, libucl]) {
            *least = least.min(seen.parse().expect("a figure"));
        }
    }
    best.into_iter().map(|(job, [ours, libucl])| (job, libucl / ours)).collect()
}

fn by_our_driver(setup: &Setup, document: &Path) -> Ratios {
    let ratios = JOBS.map(|(job, ..)| {
        let figures = race(&setup.drivers(), &[job.as_ref(), document.as_ref()]);
        (job.into(), figures[1] / figures[0])
    });
    ratios.into()
}
