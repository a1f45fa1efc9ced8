//! The variables of `-D` and `--env`.

use std::cmp::Reverse;
use std::os::unix::ffi::OsStringExt;

use crate::args::{Reading, Variable};

/// In the order in which to define them. Of two with one name, the later counts.
pub fn of(reading: &Reading) -> Vec<Variable> {
    if !reading.env {
        return reading.variables.clone();
    }
    let environment = std::env::vars_os()
        .filter(|(name, _)| name != "FILENAME" && name != "CURDIR" && !name.is_empty())
        .map(|(name, value)| Variable { name: name.into_vec(), value: value.into_vec() });
    let mut all: Vec<_> = environment.chain(reading.variables.iter().cloned()).collect();
    // The first name that fits is taken, so `$HOME_DIR` must come before `$HOME`.
    all.sort_by_key(|variable| Reverse(variable.name.len()));
    all
}
