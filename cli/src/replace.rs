//! Replacing a file in one step, so that a reader or a crash sees the old or the new.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Write};
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};

use rustix::fs::{FlockOperation, flock};
use ucl::Diagnostic;
use xattr::FileExt;

use crate::{Result, report};

/// A regular file that may be written, locked against other runs of this command.
pub struct Original<'a> {
    name: &'a Path,
    /// Where its symbolic links lead. That is what is replaced, so they stay.
    real: PathBuf,
    file: File,
    metadata: Metadata,
    /// Whether it was made, empty, to be replaced. It goes again if it is not.
    is_new: bool,
}

impl<'a> Original<'a> {
    pub fn open(name: &'a Path) -> Result<Self> {
        Ok(Self::lock(name).map_err(|error| report::io("change", name, &error))?)
    }

    pub fn open_or_create(name: &'a Path) -> Result<Self> {
        loop {
            let is_made = match File::create_new(name) {
                Ok(_) => true,
                Err(_) if name.symlink_metadata().is_ok() => false,
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => continue,
                Err(error) => return Err(report::io("create", name, &error).into()),
            };
            match Self::lock(name) {
                Ok(mut file) => {
                    // Another run may have had the lock first, and filled it.
                    file.is_new = is_made && file.metadata.len() == 0;
                    return Ok(file);
                }
                // Another run made it, failed and took it away again.
                Err(error) if error.kind() == io::ErrorKind::NotFound && !name.is_symlink() => {}
                Err(error) => return Err(report::io("change", name, &error).into()),
            }
        }
    }

    pub fn is_new(&self) -> bool {
        self.is_new
    }

    fn lock(name: &'a Path) -> io::Result<Self> {
        let real = name.canonicalize()?;
        loop {
            if !real.is_file() {
                return Err(io::Error::other("it is not a regular file"));
            }
            // Nothing is written here, but a read-only file is not to be replaced either.
            let file = File::options().read(true).write(true).open(&real)?;
            // Where the file system has no locks, `is_unchanged` is the only guard.
            let _ = flock(&file, FlockOperation::LockExclusive);
            let metadata = file.metadata()?;
            // Whoever had the lock may have put another file in this one's place.
            if fs::metadata(&real)?.ino() == metadata.ino() {
                return Ok(Self { name, real, file, metadata, is_new: false });
            }
        }
    }

    pub fn read(&mut self) -> Result<Vec<u8>> {
        let mut contents = Vec::new();
        let read = self.file.read_to_end(&mut contents);
        read.map_err(|error| report::io("read", self.name, &error))?;
        Ok(contents)
    }

    /// Puts `contents` in its place, with its owner, mode and extended attributes.
    pub fn replace(mut self, contents: &[u8]) -> Result {
        self.write_and_rename(contents).map_err(|it| report::io("replace", self.name, &it))?;
        self.is_new = false;
        if self.metadata.nlink() > 1 {
            let message =
                format!("the other hard links to {} keep the old text", self.name.display());
            report::show(&Diagnostic::warning("hard-links", message));
        }
        Ok(())
    }

    fn write_and_rename(&self, contents: &[u8]) -> io::Result<()> {
        let folder = self.real.parent().unwrap_or(Path::new("/"));
        // The dot keeps it out of a `*` that includes the folder.
        let mut new = tempfile::Builder::new().prefix(".ucl-").tempfile_in(folder)?;
        new.as_file_mut().write_all(contents)?;
        self.copy_attributes(new.as_file())?;
        new.as_file().sync_all()?;
        if !self.is_unchanged()? {
            return Err(io::Error::other("another program has changed it meanwhile"));
        }
        new.persist(&self.real)?;
        // The file is replaced by now, and not every file system can sync a folder.
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
        Ok(())
    }

    fn copy_attributes(&self, new: &File) -> io::Result<()> {
        let (old, made) = (&self.metadata, new.metadata()?);
        if (made.uid(), made.gid()) != (old.uid(), old.gid()) {
            fchown(new, Some(old.uid()), Some(old.gid()))
                .map_err(|_| io::Error::other("its owner and group could not be kept"))?;
        }
        // The folder may have given it an access list that the old file lacks.
        let _ = new.remove_xattr("system.posix_acl_access");
        for name in self.file.list_xattr().into_iter().flatten() {
            if let Some(value) = self.file.get_xattr(&name)?
                && new.get_xattr(&name)?.as_ref() != Some(&value)
            {
                new.set_xattr(&name, &value)?;
            }
        }
        new.set_permissions(old.permissions())
    }

    fn is_unchanged(&self) -> io::Result<bool> {
        let stamp = |it: &Metadata| (it.ino(), it.len(), it.mtime(), it.mtime_nsec());
        Ok(stamp(&fs::metadata(&self.real)?) == stamp(&self.metadata))
    }
}

impl Drop for Original<'_> {
    fn drop(&mut self) {
        if self.is_new && self.is_unchanged().unwrap_or(false) {
            let _ = fs::remove_file(&self.real);
        }
    }
}
