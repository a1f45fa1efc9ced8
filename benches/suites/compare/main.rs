//! Our shared library beside libucl and the JSON libraries, each in processes of its own.
//!
//! The arguments name the tables to print: `everyday`, `habits`, `jobs`, `programs`, `field` and
//! `commands`. `BENCH_FILES` may name documents for `jobs`, `field` and `commands`, one on each
//! line.

mod commands;
mod driver;
mod everyday;
mod field;
mod habits;
mod jobs;
mod keystroke;
mod programs;
mod serde_json_driver;
mod setup;

use std::{env, fs, thread};

use setup::Setup;
use ucl_benches::{proc_field, report};

fn main() {
    let args: Vec<_> = env::args().skip(1).collect();
    if let [flag, job, file] = &args[..]
        && flag == serde_json_driver::FLAG
    {
        return println!("{}", serde_json_driver::run(job, file));
    }
    let setup = Setup::from_env();
    report::publish("machine", &machine());
    for arg in args {
        match arg.as_str() {
            "everyday" => everyday::run(&setup),
            "habits" => habits::run(&setup),
            "jobs" => jobs::run(&setup),
            "programs" => programs::run(&setup),
            "field" => field::run(&setup),
            "commands" => {
                commands::run(&setup);
                keystroke::run(&setup);
            }
            "--bench" => {}
            _ => panic!("no table is called {arg}"),
        }
    }
}

fn machine() -> String {
    let cpu = proc_field("cpuinfo", "model name").unwrap_or(env::consts::ARCH.into());
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let tools = env::var("BENCH_TOOLS").unwrap_or_default();
    let modes =
        fs::read_to_string("/sys/kernel/mm/transparent_hugepage/enabled").unwrap_or_default();
    let mode = modes.split(['[', ']']).nth(1).unwrap_or("never");
    format!("Measured on {cores} cores of {cpu} (transparent huge pages: {mode}), with {tools}.\n")
}
