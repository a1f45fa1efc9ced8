//! Fetching an `http` or `https` URL, within limits on time, size and redirects.

use std::ffi::CStr;
use std::time::{Duration, Instant};

use super::address::strip_prefix_in_any_case;
use super::url::{FetchError, FetchLimits, MAX_REDIRECTS};
use crate::sys::{AllocError, curl, terminated};

/// The body at `url`. Certificates are verified, and only a 2xx answer counts.
pub fn fetch(url: &[u8], limits: FetchLimits) -> Result<Vec<u8>, FetchError> {
    let started = Instant::now();
    let mut url = terminated(url)?;
    let mut was_secure = false;
    // Redirects are followed here, since libcurl would also follow them to FTP.
    for _ in 0..=MAX_REDIRECTS {
        let has_scheme = |scheme| strip_prefix_in_any_case(&url, scheme).is_some();
        let secure = has_scheme(b"https://");
        if !secure && was_secure {
            return Err(FetchError::Downgrade);
        }
        if !secure && !has_scheme(b"http://") {
            return Err(FetchError::Scheme);
        }
        was_secure = secure;
        let target = CStr::from_bytes_with_nul(&url);
        let target = target.map_err(|_| FetchError::Transfer("the URL has a NUL"))?;
        match request(target, limits, limits.timeout.saturating_sub(started.elapsed()))? {
            Answer::Body(body) => return Ok(body),
            Answer::Redirect(target) => url = target,
        }
    }
    Err(FetchError::TooManyRedirects)
}

enum Answer {
    Body(Vec<u8>),
    /// The next URL, with a NUL after it.
    Redirect(Vec<u8>),
}

fn request(url: &CStr, limits: FetchLimits, time_left: Duration) -> Result<Answer, FetchError> {
    if time_left.is_zero() {
        return Err(FetchError::TimedOut(limits.timeout));
    }
    let (mut body, mut kept) = (Vec::new(), Ok(()));
    let response = curl::get(url, time_left, &mut |part| {
        kept = append(&mut body, part, limits.max_bytes);
        kept.is_ok()
    });
    kept?;
    let explain = |error| match error {
        curl::Error::OutOfMemory => FetchError::OutOfMemory,
        curl::Error::TimedOut => FetchError::TimedOut(limits.timeout),
        curl::Error::Other(reason) => FetchError::Transfer(reason),
    };
    let response = response.map_err(explain)?;
    match (response.status().map_err(explain)?, response.redirect().map_err(explain)?) {
        (200..300, _) => Ok(Answer::Body(body)),
        (300..400, Some(target)) => Ok(Answer::Redirect(terminated(target)?)),
        (status, _) => Err(FetchError::Status(status)),
    }
}

fn append(body: &mut Vec<u8>, part: &[u8], max_bytes: usize) -> Result<(), FetchError> {
    if part.len() > max_bytes - body.len() {
        return Err(FetchError::TooLarge(max_bytes));
    }
    body.try_reserve(part.len()).map_err(AllocError::from)?;
    body.extend_from_slice(part);
    Ok(())
}

impl From<AllocError> for FetchError {
    fn from(_: AllocError) -> Self {
        Self::OutOfMemory
    }
}
