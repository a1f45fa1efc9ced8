//! The small jobs of pkg and rspamd, as `../shared/tools/everyday.c` times them.

use std::path::{Path, PathBuf};

use ucl_benches::chart::{self, Bar};
use ucl_benches::output_of;
use ucl_benches::report::{self, Table, figure, geometric_mean};

use crate::setup::Setup;

/// A job's name for the tool, and for people.
const JOBS: [(&str, &str); 8] = [
    ("read-configs", "read configuration files"),
    ("read-with-comments", "read them, saving comments"),
    ("write-configs", "write them"),
    ("read-catalogue", "read 1000 package records"),
    ("write-catalogue", "write them to callbacks"),
    ("read-manifest", "read a manifest of 10,000 files"),
    ("read-requests", "read 1000 requests of 100 bytes"),
    ("send-replies", "build and write 200 replies"),
];
const LEAST_MEAN: f64 = 3.2;
const LEAST_RATIO: f64 = 2.3;

pub fn run(setup: &Setup) {
    let Some(shared) = &setup.shared else {
        return eprintln!("The everyday table is left out: needs ../shared and a full run");
    };
    let mut tool = setup.shared_tool(shared, "everyday");
    let output = output_of(tool.args(&setup.libraries).args(configs(&shared.join("corpus"))));

    let mut table = Table::new("job", ["ours (µs)", "libucl (µs)", "ratio"]);
    let (mut bars, mut misses) = (Vec::new(), Vec::new());
    for (job, label) in JOBS {
        let row =
            output.lines().find_map(|line| line.strip_prefix(job)).expect("a row for each job");
        let figures: Vec<f64> =
            row.split_whitespace().map(|n| n.parse().expect("a figure")).collect();
        table.row(label, figures.iter().copied().map(figure));
        bars.push(Bar { label: label.into(), ratio: figures[2], is_ours: true });
        if figures[2] < LEAST_RATIO {
            misses.push(label.into());
        }
    }
    let mean = geometric_mean(&bars.iter().map(|bar| bar.ratio).collect::<Vec<_>>());
    table.row("geometric mean", [String::new(), String::new(), format!("**{}**", figure(mean))]);
    if mean < LEAST_MEAN {
        misses.push("the mean".into());
    }
    report::publish("everyday", &format!("{table}\n{}", report::verdict(&misses)));
    let title = "libucl's time over ours (longer is better)";
    report::publish_chart("everyday", &chart::svg(&[(title.into(), bars)]));
}

fn configs(corpus: &Path) -> Vec<PathBuf> {
    let kinds = [("rspamd/conf/scores.d", "conf"), ("freebsd/poudriere/Keywords", "ucl")];
    let mut paths = vec![corpus.join("other/hikari/hikari.conf")];
    for (folder, extension) in kinds {
        let files = corpus.join(folder).read_dir().expect("a folder of the corpus").flatten();
        paths.extend(
            files.map(|file| file.path()).filter(|p| p.extension() == Some(extension.as_ref())),
        );
    }
    paths.sort();
    paths
}
