//! UCL, the universal configuration language.

// Part of the core serves C callers alone.
#![cfg_attr(not(feature = "capi"), allow(dead_code, unused_imports))]

#[cfg(feature = "capi")]
#[path = "../capi/mod.rs"]
mod capi;
mod emit;
mod parse;
mod remote;
mod scan;
mod schema;
mod sys;
mod tree;

/// The settings of a property test: the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
