//! Calls into libc, and allocation that may fail, behind safe interfaces.

#![allow(unsafe_code)]

mod alloc;
mod buffer;
#[cfg(feature = "url")]
pub mod curl;
mod files;
mod flag;
mod folder;
mod glob;
#[cfg(feature = "capi")]
mod message;
#[cfg(feature = "sign")]
pub mod openssl;
mod pages;
mod random;
mod shared;

pub use alloc::{AllocError, TryPush, terminated, try_box, try_concat};
pub use buffer::{Buffer, copy_bytes};
pub use files::{
    OsError, Reading, c_string, concat_path, copy_path, current_folder, open, path_of, read_all,
    real_path,
};
pub use flag::CachedFlag;
pub use folder::{PathRoom, working_folder};
pub use glob::glob;
#[cfg(feature = "capi")]
pub use message::c_message;
pub use pages::{HUGE_PAGE, map_huge_page, unmap};
pub use random::SecretState;
pub use shared::Shared;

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
