//! Calls into libc, behind safe interfaces.

#![allow(unsafe_code)]

mod buffer;
#[cfg(feature = "url")]
pub mod curl;
mod files;
mod folder;
mod glob;
#[cfg(feature = "capi")]
mod message;
#[cfg(feature = "sign")]
pub mod openssl;
mod pages;
mod random;
mod shared;

pub use buffer::{Buffer, copy_bytes};
pub use files::{
    OsError, Reading, c_string, concat_path, copy_path, current_folder, open, path_of, read_all,
    real_path,
};
pub use folder::{PathRoom, working_folder};
pub use glob::glob;
#[cfg(feature = "capi")]
pub use message::c_message;
pub use pages::{HUGE_PAGE, map_huge_page, unmap};
pub use random::SecretState;
pub use shared::Shared;

/// Why memory could not be had for a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AllocError {
    /// The allocator refused.
    OutOfMemory,
    /// A length or count does not fit the node's 32-bit fields.
    TooLarge,
}

impl From<std::collections::TryReserveError> for AllocError {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// `Vec::push` for vectors whose length the input decides.
pub trait TryPush<T> {
    /// Appends `item`, or reports that there is no room instead of aborting the host.
    fn try_push(&mut self, item: T) -> Result<(), AllocError>;
}

impl<T> TryPush<T> for Vec<T> {
    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<(), AllocError> {
        if self.len() == self.capacity() {
            self.try_reserve(1)?;
        }
        self.push(item);
        Ok(())
    }
}

/// `Box::new`, which reports that there is no room instead of aborting the host.
pub fn try_box<T>(value: T) -> Result<Box<T>, AllocError> {
    if size_of::<T>() == 0 {
        return Ok(Box::new(value));
    }
    // SAFETY: the layout is not empty, and is the one that `Box` frees with.
    unsafe {
        let place = std::alloc::alloc(std::alloc::Layout::new::<T>()).cast::<T>();
        std::ptr::NonNull::new(place).ok_or(AllocError::OutOfMemory)?.write(value);
        Ok(Box::from_raw(place))
    }
}

/// `concat` for bytes whose length the input decides.
pub fn try_concat(parts: &[&[u8]]) -> Result<Vec<u8>, AllocError> {
    let mut joined = Vec::new();
    joined.try_reserve_exact(parts.iter().map(|part| part.len()).sum())?;
    parts.iter().for_each(|part| joined.extend_from_slice(part));
    Ok(joined)
}

/// A copy of `bytes` with a NUL after it.
pub fn terminated(bytes: &[u8]) -> Result<Vec<u8>, AllocError> {
    try_concat(&[bytes, b"\0"])
}

/// Sets this thread's `errno`.
#[cfg(feature = "capi")]
pub fn set_errno(code: libc::c_int) {
    #[cfg(any(target_os = "illumos", target_os = "solaris"))]
    use libc::___errno as location;
    #[cfg(any(
        target_os = "android",
        target_os = "cygwin",
        target_os = "netbsd",
        target_os = "openbsd"
    ))]
    use libc::__errno as location;
    #[cfg(any(
        target_os = "dragonfly",
        target_os = "emscripten",
        target_os = "fuchsia",
        target_os = "hurd",
        target_os = "linux",
        target_os = "redox"
    ))]
    use libc::__errno_location as location;
    #[cfg(any(target_os = "freebsd", target_vendor = "apple"))]
    use libc::__error as location;
    #[cfg(target_os = "nto")]
    use libc::__get_errno_ptr as location;
    #[cfg(target_os = "aix")]
    use libc::_Errno as location;
    #[cfg(target_os = "haiku")]
    use libc::_errnop as location;

    // SAFETY: libc returns the address of a thread-local integer.
    unsafe { *location() = code }
}
