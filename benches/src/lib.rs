//! What the benchmark suites share. `benches/run` is the way to run them.

pub mod chart;
pub mod inputs;
pub mod report;

use std::fs;
use std::process::{Command, Stdio};

/// Whether this run only shows that the benchmarks work, with small inputs and no repeats.
pub fn is_quick() -> bool {
    std::env::var_os("BENCH_QUICK").is_some()
}

/// The value of the line `name: value` in a file under `/proc`.
pub fn proc_field(file: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(format!("/proc/{file}")).ok()?;
    let mut fields = text.lines().filter_map(|line| line.split_once(':'));
    Some(fields.find(|field| field.0.trim() == name)?.1.trim().into())
}

/// One of the kernel's counts of this process's memory, in KiB.
pub fn memory_kib(name: &str) -> f64 {
    let kib = || proc_field("self/status", name)?.strip_suffix(" kB")?.parse().ok();
    kib().unwrap_or_else(|| panic!("needs {name} in /proc/self/status"))
}

/// What `command` prints. It must succeed.
pub fn output_of(command: &mut Command) -> String {
    match command.stderr(Stdio::inherit()).output() {
        Ok(output) if output.status.success() => String::from_utf8_lossy(&output.stdout).into(),
        Ok(output) => panic!("{command:?}: {}", output.status),
        Err(error) => panic!("{command:?}: {error}"),
    }
}

/// The one number that `command` prints.
pub fn figure_from(command: &mut Command) -> f64 {
    output_of(command).trim().parse().unwrap_or_else(|_| panic!("{command:?} printed no figure"))
}
