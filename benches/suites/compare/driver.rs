//! Running the programs of benches/drivers, each of which prints one figure for one job.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::process::Command;

use ucl_benches::{figure_from, is_quick};

pub struct Driver {
    program: PathBuf,
    args: Vec<OsString>,
}

impl Driver {
    pub fn new(program: PathBuf) -> Self {
        Self { program, args: Vec::new() }
    }

    pub fn with(mut self, arg: impl Into<OsString>) -> Self {
        self.args.push(arg.into());
        self
    }

    pub fn is_built(&self) -> bool {
        self.program.exists()
    }
}

/// Each driver's least figure. They take turns, so that a noisy moment favours none.
pub fn race(drivers: &[Driver], args: &[&OsStr]) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; drivers.len()];
    for _ in 0..if is_quick() { 1 } else { 5 } {
        for (driver, best) in drivers.iter().zip(&mut best) {
            let mut command = Command::new(&driver.program);
            *best = best.min(figure_from(command.args(&driver.args).args(args)));
        }
    }
    best
}
