//! Reading files and descriptors.
//!
//! They are read, not mapped, so one that shrinks meanwhile cannot kill the host.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{FileExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

use super::{Error, ErrorKind, Result};
use crate::sys::AllocError;

pub fn path_of(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}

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

/// A regular file that is open.
pub struct Opened {
    file: File,
    size: u64,
    /// Absolute and without links, if the file came through [`Opener::open`].
    pub path: PathBuf,
}

impl Opened {
    /// Opens `path` under the name that it is given.
    pub fn as_named(path: &Path) -> Result<Self, Unavailable> {
        let file = open(path, 0).map_err(|e| Unavailable::Unreadable(cannot_open(path, e)))?;
        Self::check(file, path.into())
    }

    fn check(file: File, path: PathBuf) -> Result<Self, Unavailable> {
        match file.metadata() {
            Ok(metadata) if metadata.is_file() => Ok(Self { file, size: metadata.len(), path }),
            Ok(_) => Err(Unavailable::Absent(ErrorKind::NotRegular(path).into())),
            Err(error) => Err(Unavailable::Unreadable(cannot_open(&path, error))),
        }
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
        let reader = (&self.file).take((limit as u64).saturating_add(1));
        let contents = read_all(reader, self.size, || format!("file {}", self.path.display()))?;
        Ok(Some(contents).filter(|contents| contents.len() <= limit))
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

    pub fn open(&mut self, path: &Path) -> Result<Opened, Unavailable> {
        let absent = |error| Unavailable::Absent(cannot_open(path, error));
        match open(path, libc::O_NOFOLLOW) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Err(absent(error)),
            Ok(file) => {
                if let Some(real) = self.in_real_folder(path) {
                    return Opened::check(file, real);
                }
            }
            Err(_) => {}
        }
        Opened::as_named(&path.canonicalize().map_err(absent)?)
    }

    /// The real path of `path`, whose last part is known to be no link.
    fn in_real_folder(&mut self, path: &Path) -> Option<PathBuf> {
        let (folder, name) = (path.parent()?, path.file_name()?);
        let same = |(known, _): &&(PathBuf, PathBuf)| known.as_os_str() == folder.as_os_str();
        if let Some((_, real)) = self.real_folders.iter().find(same) {
            return Some(real.join(name));
        }
        let real = Path::new(".").join(folder).canonicalize().ok()?;
        if self.real_folders.len() == Self::REMEMBERED {
            self.real_folders.remove(0);
        }
        self.real_folders.push((folder.into(), real.clone()));
        Some(real.join(name))
    }
}

/// The contents of a descriptor. As in libucl, a regular file is read from its start and its
/// offset stays where it is; anything else is read to its end.
pub fn read_descriptor(file: &File) -> Result<Vec<u8>> {
    let describe = || format!("fd {}", file.as_raw_fd());
    let metadata = file.metadata().map_err(|error| ErrorKind::Read(describe(), error))?;
    if metadata.is_file() {
        read_all(FromStart { file, offset: 0 }, metadata.len(), describe)
    } else {
        read_all(file.take(u64::MAX), 0, describe)
    }
}

struct FromStart<'a> {
    file: &'a File,
    offset: u64,
}

impl Read for FromStart<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.read_at(buffer, self.offset).inspect(|&count| self.offset += count as u64)
    }
}

fn read_all(mut reader: impl Read, size: u64, describe: impl Fn() -> String) -> Result<Vec<u8>> {
    let mut contents = Vec::new();
    let room = usize::try_from(size).unwrap_or(usize::MAX).saturating_add(1);
    contents.try_reserve_exact(room).map_err(AllocError::from)?;
    reader.read_to_end(&mut contents).map_err(|error| ErrorKind::Read(describe(), error))?;
    Ok(contents)
}

/// Without `O_NONBLOCK`, opening a named pipe would wait for a writer.
fn open(path: &Path, flags: i32) -> io::Result<File> {
    File::options().read(true).custom_flags(flags | libc::O_NONBLOCK | libc::O_NOCTTY).open(path)
}

fn cannot_open(path: &Path, error: io::Error) -> Error {
    ErrorKind::Open(path.into(), error).into()
}
