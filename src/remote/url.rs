//! Fetching an `http` or `https` URL, within limits on time, size and redirects.

#![cfg_attr(not(feature = "url"), allow(dead_code))]

use std::fmt;
use std::time::Duration;

const MAX_REDIRECTS: u32 = 5;

/// What one fetch may cost.
#[derive(Clone, Copy, Debug)]
pub struct FetchLimits {
    /// The largest body.
    pub max_bytes: usize,
    /// The time for the whole transfer, redirects included.
    pub timeout: Duration,
}

/// Why a URL gave no document.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    /// There is no memory for the body.
    OutOfMemory,
    /// Any other failure, in libcurl's words.
    Transfer(String),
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

#[cfg(feature = "url")]
pub use transfer::fetch;

#[cfg(feature = "url")]
mod transfer {
    use std::time::{Duration, Instant};

    use curl::easy::{Easy2, Handler, WriteError};

    use super::{FetchError, FetchLimits, MAX_REDIRECTS};

    /// The body at `url`. Certificates are verified, and only a 2xx answer counts.
    pub fn fetch(url: &[u8], limits: FetchLimits) -> Result<Vec<u8>, FetchError> {
        let started = Instant::now();
        let mut url = str::from_utf8(url)
            .map_err(|_| FetchError::Transfer("the URL is not UTF-8".into()))?
            .to_owned();
        let mut was_secure = false;
        // Redirects are followed here, since libcurl would also follow them to FTP.
        for _ in 0..=MAX_REDIRECTS {
            let secure = has_scheme(&url, "https://");
            if !secure && was_secure {
                return Err(FetchError::Downgrade);
            }
            if !secure && !has_scheme(&url, "http://") {
                return Err(FetchError::Scheme);
            }
            was_secure = secure;
            let time_left = limits.timeout.saturating_sub(started.elapsed());
            match request(&url, limits, time_left)? {
                Answer::Body(body) => return Ok(body),
                Answer::Redirect(target) => url = target,
            }
        }
        Err(FetchError::TooManyRedirects)
    }

    fn has_scheme(url: &str, scheme: &str) -> bool {
        url.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme))
    }

    enum Answer {
        Body(Vec<u8>),
        Redirect(String),
    }

    fn request(url: &str, limits: FetchLimits, time_left: Duration) -> Result<Answer, FetchError> {
        let mut easy = Easy2::new(Body { bytes: Ok(Vec::new()), max_bytes: limits.max_bytes });
        easy.url(url)?;
        // To libcurl zero means no limit, and it counts milliseconds in a C `long`.
        let longest = Duration::from_millis(i32::MAX as u64);
        easy.timeout(time_left.clamp(Duration::from_millis(1), longest))?;
        // The host's signal handlers are not ours to touch.
        easy.signal(false)?;
        let outcome = easy.perform();
        let body = std::mem::replace(&mut easy.get_mut().bytes, Ok(Vec::new()))?;
        match outcome {
            Err(error) if error.is_operation_timedout() => {
                return Err(FetchError::TimedOut(limits.timeout));
            }
            outcome => outcome?,
        }
        match (easy.response_code()?, easy.redirect_url()?) {
            (200..300, _) => Ok(Answer::Body(body)),
            (300..400, Some(target)) => Ok(Answer::Redirect(target.to_owned())),
            (status, _) => Err(FetchError::Status(status)),
        }
    }

    /// What has arrived so far, or why the transfer was cut off.
    struct Body {
        bytes: Result<Vec<u8>, FetchError>,
        max_bytes: usize,
    }

    impl Handler for Body {
        fn write(&mut self, data: &[u8]) -> Result<usize, WriteError> {
            if let Ok(bytes) = &mut self.bytes {
                if data.len() > self.max_bytes - bytes.len() {
                    self.bytes = Err(FetchError::TooLarge(self.max_bytes));
                } else if bytes.try_reserve(data.len()).is_err() {
                    self.bytes = Err(FetchError::OutOfMemory);
                } else {
                    bytes.extend_from_slice(data);
                    return Ok(data.len());
                }
            }
            // A short count makes libcurl give up.
            Ok(0)
        }
    }

    impl From<curl::Error> for FetchError {
        fn from(error: curl::Error) -> Self {
            Self::Transfer(error.description().to_owned())
        }
    }
}
