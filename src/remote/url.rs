//! What a fetch may cost, and how it can fail.

#![cfg_attr(not(feature = "url"), allow(dead_code))]

use std::fmt;
use std::time::Duration;

pub(super) const MAX_REDIRECTS: u32 = 5;

/// What one fetch may cost.
#[derive(Clone, Copy, Debug)]
pub struct FetchLimits {
    /// The largest body.
    pub max_bytes: usize,
    /// The time for the whole transfer, redirects included.
    pub timeout: Duration,
}

/// Why a URL gave no document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FetchError {
    /// The library was built without the feature `url`.
    #[cfg(not(feature = "url"))]
    Unsupported,
    /// The URL, or the target of a redirect, is neither `http` nor `https`.
    Scheme,
    /// An `https` URL redirects to anything but `https`.
    Downgrade,
    /// The server's last answer was not 2xx.
    Status(u32),
    /// The body is larger than this limit.
    TooLarge(usize),
    /// The transfer took longer than this limit.
    TimedOut(Duration),
    /// The chain of redirects is too long.
    TooManyRedirects,
    /// There is no memory for the request or the body.
    OutOfMemory,
    /// Any other failure, in libcurl's words.
    Transfer(&'static str),
}

impl fmt::Display for FetchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(not(feature = "url"))]
            Self::Unsupported => {
                f.write_str("URL support is disabled: built without the feature `url`")
            }
            Self::Scheme => f.write_str("only http and https URLs are fetched"),
            Self::Downgrade => f.write_str("an https URL may only redirect to https"),
            Self::Status(status) => write!(f, "HTTP status {status}"),
            Self::TooLarge(limit) => write!(f, "the size limit of {limit} bytes is exceeded"),
            Self::TimedOut(limit) => write!(f, "the time limit of {limit:?} is exceeded"),
            Self::TooManyRedirects => {
                write!(f, "the limit of {MAX_REDIRECTS} redirects is exceeded")
            }
            Self::OutOfMemory => f.write_str("out of memory"),
            Self::Transfer(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for FetchError {}

/// Fails: the feature `url` is off.
#[cfg(not(feature = "url"))]
pub fn fetch(_url: &[u8], _limits: FetchLimits) -> Result<Vec<u8>, FetchError> {
    Err(FetchError::Unsupported)
}
