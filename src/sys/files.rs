//! Files and paths through libc, since the standard library aborts when it has no memory for one.

use std::ffi::{CStr, CString, OsStr, OsString, c_int};
use std::fs::File;
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::{AllocError, PathRoom, terminated, try_concat, working_folder};

/// A value of `errno`. It displays as strerror(3) has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OsError(pub c_int);

impl OsError {
    /// The number that stands for `error`.
    pub fn of(error: &io::Error) -> Self {
        let is_memory = error.kind() == io::ErrorKind::OutOfMemory;
        Self(error.raw_os_error().unwrap_or(if is_memory { libc::ENOMEM } else { libc::EINVAL }))
    }

    fn last() -> Self {
        io::Error::last_os_error().into()
    }
}

impl From<io::Error> for OsError {
    fn from(error: io::Error) -> Self {
        Self::of(&error)
    }
}

impl From<AllocError> for OsError {
    fn from(_: AllocError) -> Self {
        Self(libc::ENOMEM)
    }
}

impl fmt::Display for OsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = [0_u8; 256];
        // SAFETY: the call writes no more than the length that it is given.
        unsafe { libc::strerror_r(self.0, text.as_mut_ptr().cast(), text.len() - 1) };
        path_of(CStr::from_bytes_until_nul(&text).unwrap_or_default().to_bytes()).display().fmt(f)
    }
}

/// The path of these bytes.
pub fn path_of(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}

/// The path of the bytes of `parts`, with nothing between them.
pub fn concat_path(parts: &[&[u8]]) -> Result<PathBuf, AllocError> {
    Ok(OsString::from_vec(try_concat(parts)?).into())
}

/// `Path::to_path_buf`, which may fail.
pub fn copy_path(path: &Path) -> Result<PathBuf, AllocError> {
    concat_path(&[path.as_os_str().as_bytes()])
}

/// A C string of `bytes`, unless they hold a NUL.
pub fn c_string(bytes: &[u8]) -> Result<Option<CString>, AllocError> {
    // The vector has no spare room, so this does not allocate again.
    Ok(CString::from_vec_with_nul(terminated(bytes)?).ok())
}

fn c_path(path: &Path) -> Result<CString, OsError> {
    c_string(path.as_os_str().as_bytes())?.ok_or(OsError(libc::EINVAL))
}

/// The working folder, unless it is gone or its path is too long.
#[inline(never)]
pub fn current_folder() -> Result<Option<Vec<u8>>, AllocError> {
    working_folder(&mut [0; size_of::<PathRoom>()]).map(|path| try_concat(&[path])).transpose()
}

/// `path`, absolute and without links. Not inlined, since includes recurse and its room is large.
#[inline(never)]
pub fn real_path(path: &Path) -> Result<PathBuf, OsError> {
    let (path, mut room) = (c_path(path)?, MaybeUninit::<PathRoom>::uninit());
    // SAFETY: the path ends in NUL, and the call returns null or a C string that fits the room.
    unsafe {
        let real = libc::realpath(path.as_ptr(), room.as_mut_ptr().cast());
        if real.is_null() {
            return Err(OsError::last());
        }
        Ok(concat_path(&[CStr::from_ptr(real).to_bytes()])?)
    }
}

/// Opens `path` for reading, with further `flags`.
pub fn open(path: &Path, flags: c_int) -> Result<File, OsError> {
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    use libc::open as open_large;
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    use libc::open64 as open_large;

    let (path, flags) = (c_path(path)?, flags | libc::O_RDONLY | libc::O_CLOEXEC);
    // SAFETY: the path ends in NUL, and nothing else owns a descriptor that is new.
    unsafe { Ok(File::from_raw_fd(retry(|| open_large(path.as_ptr(), flags) as isize)? as c_int)) }
}

/// How to read a descriptor.
#[derive(Clone, Copy)]
pub enum Reading {
    /// From its offset, which moves.
    Onwards,
    /// From the start of its file. The offset stays where it is.
    #[cfg_attr(not(feature = "capi"), expect(dead_code, reason = "it serves C callers"))]
    FromStart,
}

/// Reads to the end, or until there are more than `limit` bytes. `size` is a guess.
pub fn read_all(file: &File, how: Reading, size: u64, limit: usize) -> Result<Vec<u8>, OsError> {
    const LEAST_GROWTH: usize = 8 * 1024;
    // Some systems refuse to read more at once.
    const MOST_AT_ONCE: usize = 1 << 30;

    let (mut contents, fd) = (Vec::<u8>::new(), file.as_raw_fd());
    let room = usize::try_from(size).unwrap_or(usize::MAX).saturating_add(1);
    contents.try_reserve_exact(room).map_err(AllocError::from)?;
    while contents.len() <= limit {
        let len = contents.len();
        if len == contents.capacity() {
            contents.try_reserve(LEAST_GROWTH).map_err(AllocError::from)?;
        }
        let offset = libc::off_t::try_from(len).map_err(|_| OsError(libc::EFBIG))?;
        let spare = contents.spare_capacity_mut();
        let (to, wanted) = (spare.as_mut_ptr().cast(), spare.len().min(MOST_AT_ONCE));
        // SAFETY: either call fills no more than the spare room, and says how much of it.
        unsafe {
            let count = retry(|| match how {
                Reading::Onwards => libc::read(fd, to, wanted),
                Reading::FromStart => libc::pread(fd, to, wanted, offset),
            })?;
            if count == 0 {
                break;
            }
            contents.set_len(len + count);
        }
    }
    Ok(contents)
}

/// Makes a system call until no signal interrupts it.
fn retry(mut call: impl FnMut() -> isize) -> Result<usize, OsError> {
    loop {
        match usize::try_from(call()).map_err(|_| OsError::last()) {
            Err(OsError(libc::EINTR)) => {}
            outcome => return outcome,
        }
    }
}
