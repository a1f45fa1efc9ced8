//! The serde functions, and `Value` through serde.

#![cfg(feature = "serde")]

mod errors;
mod reading;
mod streams;
mod values;
mod writing;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

type Map<T> = BTreeMap<String, T>;

/// The document `v = ...`.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct One<T> {
    v: T,
}

fn read<T: serde::de::DeserializeOwned>(text: &str) -> T {
    ucl::from_str::<One<T>>(text).unwrap().v
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum External {
    Off,
    Port(u16),
    Range(u16, u16),
    Socket { path: String },
}
