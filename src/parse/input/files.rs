//! Reading files and descriptors.
//!
//! They are read, not mapped, so one that shrinks meanwhile cannot kill the host.

use std::fs::File;
#[cfg(feature = "capi")]
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::parse::error::{Error, ErrorKind, Result};
use crate::remote::without_password;
use crate::sys::{self, AllocError, OsError, Reading, TryPush, concat_path, copy_path};

/// Why a file gave no contents.
pub enum Unavailable {
    /// The path leads nowhere, or not to a regular file. `try` forgives this.
    Absent(Error),
    Unreadable(Error),
}

impl From<Unavailable> for Error {
    fn from((Unavailable::Absent(error) | Unavailable::Unreadable(error)): Unavailable) -> Self {
        error
    }
}

/// The outer error is a lack of memory, which must never pass for a missing file.
type Opening = Result<Result<Opened, Unavailable>>;

/// A regular file that is open.
pub struct Opened {
    file: File,
    size: u64,
    /// Absolute and without links, if the file came through [`Opener::open`].
    pub path: PathBuf,
}

impl Opened {
    /// Opens `path` under the name that it is given.
    pub fn as_named(path: &Path) -> Opening {
        match open(path, 0) {
            Ok(file) => Self::check(file, copy_path(path)?),
            Err(error) => Ok(Err(Unavailable::Unreadable(cannot_open(path, error)?))),
        }
    }

    fn check(file: File, path: PathBuf) -> Opening {
        Ok(match file.metadata() {
            Ok(metadata) if metadata.is_file() => Ok(Self { file, size: metadata.len(), path }),
            Ok(_) => {
                Err(Unavailable::Absent(Error::from(ErrorKind::NotRegular(path)).forgivable()?))
            }
            Err(error) => Err(Unavailable::Unreadable(cannot_open(&path, error.into())?)),
        })
    }

    /// Closes the file.
    pub fn into_path(self) -> PathBuf {
        self.path
    }

    /// The contents, or `None` if there are more than `limit` bytes.
    pub fn read(&self, limit: usize) -> Result<Option<Vec<u8>>> {
        if self.size > limit as u64 {
            return Ok(None);
        }
        match sys::read_all(&self.file, Reading::Onwards, self.size, limit) {
            Ok(contents) => Ok(Some(contents).filter(|contents| contents.len() <= limit)),
            Err(error) => Err(ErrorKind::Read(copy_path(&self.path)?, not_memory(error)?).into()),
        }
    }
}

/// Opens files and finds their real paths. Resolving a path costs a system call for each of
/// its parts, and includes come from few folders, so it remembers those.
#[derive(Default)]
pub struct Opener {
    real_folders: Vec<(PathBuf, PathBuf)>,
}

impl Opener {
    const REMEMBERED: usize = 16;

    /// Forgets the folders, since the caller may have changed them.
    pub fn forget(&mut self) {
        self.real_folders.clear();
    }

    pub fn open(&mut self, path: &Path) -> Opening {
        let absent = |error| Ok(Err(Unavailable::Absent(cannot_open(path, error)?)));
        match open(path, libc::O_NOFOLLOW) {
            Err(error @ OsError(libc::ENOENT)) => return absent(error),
            Ok(file) => {
                if let Some(real) = self.in_real_folder(path)? {
                    return Opened::check(file, real);
                }
            }
            Err(_) => {}
        }
        sys::real_path(path).map_or_else(absent, |real| Opened::as_named(&real))
    }

    /// The real path of `path`, whose last part is known to be no link.
    fn in_real_folder(&mut self, path: &Path) -> Result<Option<PathBuf>> {
        let Some((folder, name)) = path.parent().zip(path.file_name()) else { return Ok(None) };
        let join = |real: &Path| {
            let real = real.as_os_str().as_bytes();
            concat_path(&[real.strip_suffix(b"/").unwrap_or(real), b"/", name.as_bytes()])
        };
        let same = |(known, _): &&(PathBuf, PathBuf)| known.as_os_str() == folder.as_os_str();
        if let Some((_, real)) = self.real_folders.iter().find(same) {
            return Ok(Some(join(real)?));
        }
        let named = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let Ok(real) = sys::real_path(named) else { return Ok(None) };
        if self.real_folders.len() == Self::REMEMBERED {
            self.real_folders.remove(0);
        }
        let found = join(&real)?;
        self.real_folders.try_push((copy_path(folder)?, real))?;
        Ok(Some(found))
    }
}

/// The contents of a descriptor. As in libucl, a regular file is read from its start and its
/// offset stays where it is; anything else is read to its end.
#[cfg(feature = "capi")]
pub fn read_descriptor(file: &File) -> Result<Vec<u8>> {
    let contents = file.metadata().map_err(OsError::from).and_then(|metadata| {
        let how = if metadata.is_file() { Reading::FromStart } else { Reading::Onwards };
        sys::read_all(file, how, metadata.len(), usize::MAX)
    });
    contents.or_else(|error| {
        Err(ErrorKind::ReadDescriptor(file.as_raw_fd(), not_memory(error)?).into())
    })
}

/// Without `O_NONBLOCK`, opening a named pipe would wait for a writer.
fn open(path: &Path, flags: i32) -> Result<File, OsError> {
    sys::open(path, flags | libc::O_NONBLOCK | libc::O_NOCTTY)
}

/// An include without `url = true` takes a URL for a path.
fn cannot_open(path: &Path, error: OsError) -> Result<Error> {
    let path = concat_path(&without_password(path.as_os_str().as_bytes()))?;
    Error::from(ErrorKind::Open(path, not_memory(error)?)).forgivable()
}

fn not_memory(error: OsError) -> Result<OsError, AllocError> {
    if error == OsError(libc::ENOMEM) { Err(AllocError::OutOfMemory) } else { Ok(error) }
}
