//! What programs do besides reading and writing large documents, beside libucl.

use std::ffi::OsStr;

use ucl_benches::report::{self, Table, figure};
use ucl_benches::{inputs, is_quick};

use crate::driver::race;
use crate::setup::Setup;

/// What counts as nearly twice the rate.
const TWO_THREADS_TARGET: f64 = 1.8;

pub fn run(setup: &Setup) {
    let count = if is_quick() { 100 } else { 2000 };
    let packages = setup.input("catalogue.json", inputs::packages(count));
    let schema = setup.input("catalogue.schema.json", inputs::PACKAGES_SCHEMA);
    let mut table = Table::new("job", ["ours", "libucl", "ratio", "target"]);
    let mut misses = Vec::new();
    let mut row = |label: &str, unit: &str, target: f64, job: &str, args: &[&OsStr]| {
        let figures = race(&setup.drivers().map(|driver| driver.with(job)), args);
        let ratio = figures[1] / figures[0];
        let cells = figures.iter().map(|&value| format!("{} {unit}", figure(value)));
        table.row(label, cells.chain([format!("**{}**", figure(ratio)), target.to_string()]));
        if ratio < target {
            misses.push(label.to_string());
        }
    };

    match setup.shared.as_ref().map(|shared| shared.join("corpus/rspamd/conf")) {
        Some(conf) => row("load rspamd's configuration", "µs", 2.0, "rspamd", &[conf.as_ref()]),
        None => eprintln!("rspamd's configuration is left out: needs ../shared and a full run"),
    }
    let label = format!("build and free {count} records");
    row(&label, "µs", 2.0, "build+free", &[count.to_string().as_ref()]);
    let label = format!("validate {count} records");
    row(&label, "µs", 2.0, "validate", &[schema.as_ref(), packages.as_ref()]);
    row("parse and free 100 bytes", "µs", 1.0, "small-parse", &[]);
    row("memory of their tree", "B", 1.0, "small-bytes", &[]);

    let teams =
        ["1", "2"].map(|size| setup.drivers().map(|driver| driver.with("threads").with(size)));
    let times = race(teams.as_flattened(), &[packages.as_ref()]);
    let [ours, libucl] = [times[0] / times[2], times[1] / times[3]];
    let label = "rate of two threads over one's";
    table.row(
        label,
        [
            format!("**{}**", figure(ours)),
            figure(libucl),
            "-".into(),
            TWO_THREADS_TARGET.to_string(),
        ],
    );
    if ours < TWO_THREADS_TARGET {
        misses.push(label.into());
    }
    report::publish("programs", &format!("{table}\n{}", report::verdict(&misses)));
}
