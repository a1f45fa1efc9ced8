//! The working folder, without the allocation that `std::env::current_dir` cannot refuse.

use std::ffi::CStr;

/// Room for any path that the system can open.
pub type PathRoom = [u8; libc::PATH_MAX as usize];

/// The absolute path of the working folder, if it has one that fits `room`.
pub fn working_folder(room: &mut PathRoom) -> Option<&[u8]> {
    // SAFETY: `getcwd` writes no more than the length that it is given.
    let found = unsafe { libc::getcwd(room.as_mut_ptr().cast(), room.len()) };
    CStr::from_bytes_until_nul(room).ok().filter(|_| !found.is_null()).map(CStr::to_bytes)
}
