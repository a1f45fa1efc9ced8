//! One request through the system's libcurl.
//!
//! libcurl, and the TLS library under it, are initialised by the first request and not before.
//! Until then the host can still give them its own allocator.

use std::ffi::{CStr, c_char, c_long, c_void};
use std::ptr::{self, NonNull};
use std::sync::Once;
use std::time::Duration;

use curl_sys::{CURL, CURLcode, CURLoption};

/// Why a request failed.
#[derive(Clone, Copy, Debug)]
pub enum Error {
    OutOfMemory,
    TimedOut,
    /// libcurl's fixed text for the error code. Unlike its detailed one, it never quotes the URL.
    Other(&'static str),
}

/// A server's answer, apart from its body.
pub struct Response(Handle);

/// Takes the next part of a body, or returns false to end the transfer.
type Receiver<'a> = &'a mut dyn FnMut(&[u8]) -> bool;

/// Asks for `url`, and hands the body to `receive`. No redirect is followed.
pub fn get(url: &CStr, timeout: Duration, mut receive: Receiver<'_>) -> Result<Response, Error> {
    let handle = Handle::new()?;
    let easy = handle.0.as_ptr();
    // To libcurl zero means no limit, and a C `long` may have 32 bits.
    let millis = timeout.as_millis().clamp(1, i32::MAX as u128) as c_long;
    let callback: curl_sys::curl_write_callback = on_data;
    // SAFETY: each option gets the type that libcurl documents for it, and strings are copied.
    // `receive` outlives the transfer, and nothing calls it after that.
    unsafe {
        use curl_sys::curl_easy_setopt as set;
        check(set(easy, curl_sys::CURLOPT_URL, url.as_ptr()))?;
        check(set(easy, curl_sys::CURLOPT_TIMEOUT_MS, millis))?;
        // The host's signal handlers are not ours to touch.
        check(set(easy, curl_sys::CURLOPT_NOSIGNAL, c_long::from(true)))?;
        check(set(easy, curl_sys::CURLOPT_WRITEFUNCTION, callback))?;
        check(set(easy, curl_sys::CURLOPT_WRITEDATA, (&raw mut receive).cast::<c_void>()))?;
        handle.trust_from_environment(c"SSL_CERT_FILE", curl_sys::CURLOPT_CAINFO)?;
        handle.trust_from_environment(c"SSL_CERT_DIR", curl_sys::CURLOPT_CAPATH)?;
        check(curl_sys::curl_easy_perform(easy))?;
    }
    Ok(Response(handle))
}

impl Response {
    /// The HTTP status.
    pub fn status(&self) -> Result<u32, Error> {
        let (easy, mut status) = (self.0.0.as_ptr(), c_long::default());
        // SAFETY: the handle is alive, and this query writes a `long`.
        check(unsafe {
            curl_sys::curl_easy_getinfo(easy, curl_sys::CURLINFO_RESPONSE_CODE, &raw mut status)
        })?;
        Ok(u32::try_from(status).unwrap_or_default())
    }

    /// The absolute URL to which the server redirects, if it does.
    pub fn redirect(&self) -> Result<Option<&[u8]>, Error> {
        let (easy, mut url) = (self.0.0.as_ptr(), ptr::null::<c_char>());
        // SAFETY: this query writes null, or a C string that lasts as long as the handle.
        unsafe {
            check(curl_sys::curl_easy_getinfo(
                easy,
                curl_sys::CURLINFO_REDIRECT_URL,
                &raw mut url,
            ))?;
            Ok((!url.is_null()).then(|| CStr::from_ptr(url).to_bytes()))
        }
    }
}

struct Handle(NonNull<CURL>);

impl Handle {
    fn new() -> Result<Self, Error> {
        // `curl_easy_init` would do this too, but before libcurl 7.84 not safely among threads.
        // If it fails, that call tries again and reports it.
        static START: Once = Once::new();
        // SAFETY: no other thread of ours is in libcurl yet.
        START.call_once(|| _ = unsafe { curl_sys::curl_global_init(curl_sys::CURL_GLOBAL_ALL) });
        // SAFETY: the call has no preconditions.
        NonNull::new(unsafe { curl_sys::curl_easy_init() }).map(Self).ok_or(Error::OutOfMemory)
    }

    /// Takes the trusted certificates from the path in `variable`, as OpenSSL's programs do. A
    /// set-user-ID program does not, since the environment is not its own.
    ///
    /// # Safety
    /// `option` takes a string.
    unsafe fn trust_from_environment(
        &self,
        variable: &CStr,
        option: CURLoption,
    ) -> Result<(), Error> {
        // SAFETY: `getenv` gives null or a C string, which libcurl copies.
        unsafe {
            let is_privileged =
                libc::getuid() != libc::geteuid() || libc::getgid() != libc::getegid();
            let path = libc::getenv(variable.as_ptr());
            if is_privileged || path.is_null() || libc::access(path, libc::F_OK) != 0 {
                return Ok(());
            }
            match check(curl_sys::curl_easy_setopt(self.0.as_ptr(), option, path)) {
                // Some TLS libraries lack the option, and keep to the system's certificates.
                Err(Error::Other(_)) => Ok(()),
                outcome => outcome,
            }
        }
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: the handle is ours, and no transfer is running.
        unsafe { curl_sys::curl_easy_cleanup(self.0.as_ptr()) }
    }
}

extern "C" fn on_data(
    data: *mut c_char,
    size: usize,
    count: usize,
    receiver: *mut c_void,
) -> usize {
    let length = size * count;
    // SAFETY: `receiver` is the one that `get` lent, and libcurl passes `length` bytes.
    let is_taken = length > 0
        && unsafe {
            (*receiver.cast::<Receiver<'_>>())(std::slice::from_raw_parts(data.cast(), length))
        };
    // A short count makes libcurl give up.
    if is_taken { length } else { 0 }
}

fn check(code: CURLcode) -> Result<(), Error> {
    match code {
        curl_sys::CURLE_OK => Ok(()),
        curl_sys::CURLE_OUT_OF_MEMORY => Err(Error::OutOfMemory),
        curl_sys::CURLE_OPERATION_TIMEDOUT => Err(Error::TimedOut),
        _ => {
            // SAFETY: libcurl has a constant C string for every code.
            let text = unsafe { CStr::from_ptr(curl_sys::curl_easy_strerror(code)) };
            Err(Error::Other(text.to_str().unwrap_or_default()))
        }
    }
}
