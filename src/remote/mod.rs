//! Documents from elsewhere: fetching a URL, and checking a signature.
//!
//! Each needs a system library, and so a Cargo feature (`url`, `sign`). This module is compiled
//! either way: without the feature every call fails with an error that names it.

#![forbid(unsafe_code)]

mod signature;
#[cfg(test)]
mod tests;
mod url;

pub use signature::{SignError, TrustedKeys};
pub use url::{FetchError, FetchLimits, fetch};
