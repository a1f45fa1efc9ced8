//! File name patterns, with the meaning that glob(3) gives them.

use std::ffi::{CStr, c_char, c_int};
use std::mem::MaybeUninit;

use super::{AllocError, TryPush, c_string, try_concat};

/// The paths that match `pattern`, sorted by bytes so that the locale has no say.
pub fn glob(pattern: &[u8]) -> Result<Vec<Vec<u8>>, AllocError> {
    let Some(pattern) = c_string(pattern)? else { return Ok(Vec::new()) };
    // SAFETY: a `glob_t` is integers and pointers, for which zero is valid.
    let mut found = Matches(unsafe { MaybeUninit::zeroed().assume_init() });
    // SAFETY: the pattern ends in NUL, and `found` is ours to fill.
    match unsafe { libc::glob(pattern.as_ptr(), libc::GLOB_NOSORT, Some(stops), &mut found.0) } {
        0 => {}
        libc::GLOB_NOSPACE | libc::GLOB_ABORTED => return Err(AllocError::OutOfMemory),
        _ => return Ok(Vec::new()),
    }
    let mut paths = Vec::new();
    for index in 0..found.0.gl_pathc {
        // SAFETY: after a success, `gl_pathv` holds `gl_pathc` C strings.
        let path = unsafe { CStr::from_ptr(*found.0.gl_pathv.add(index)) };
        paths.try_push(try_concat(&[path.to_bytes()])?)?;
    }
    paths.sort_unstable();
    Ok(paths)
}

/// A folder that cannot be read has no matches, unless that is for lack of memory.
extern "C" fn stops(_folder: *const c_char, error: c_int) -> c_int {
    (error == libc::ENOMEM).into()
}

struct Matches(libc::glob_t);

impl Drop for Matches {
    fn drop(&mut self) {
        // SAFETY: the struct is still zeroed, or glob(3) filled it.
        unsafe { libc::globfree(&mut self.0) }
    }
}
