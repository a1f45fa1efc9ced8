//! Documents from elsewhere: fetching a URL, and checking a signature.
//!
//! Each needs a system library, and so a Cargo feature (`url`, `sign`). This module is compiled
//! either way: without the feature every call fails with an error that names it.

#![forbid(unsafe_code)]

mod address;
mod signature;
#[cfg(test)]
mod tests;
#[cfg(feature = "url")]
mod transfer;
mod url;

pub use address::{is_file_url, local_path, percent_decoded, without_password};
pub use signature::{SignError, TrustedKeys};
#[cfg(feature = "url")]
pub use transfer::fetch;
#[cfg(not(feature = "url"))]
pub use url::fetch;
pub use url::{FetchError, FetchLimits};
