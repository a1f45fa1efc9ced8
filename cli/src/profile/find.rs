//! Which profile applies.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;

use rustix::fs::OFlags;
use ucl::Diagnostic;

use super::{Profile, format};
use crate::{Result, input, report};

pub const FILE_NAME: &str = ".ucl-profile";

const BUILT_IN: [(&str, &str); 3] = [
    ("rspamd", include_str!("../../profiles/rspamd.ucl")),
    ("pkg", include_str!("../../profiles/pkg.ucl")),
    ("none", include_str!("../../profiles/none.ucl")),
];

pub(super) fn built_in(name: &Path) -> Option<Result<Profile>> {
    let (_, text) = BUILT_IN.iter().find(|(known, _)| name.as_os_str() == *known)?;
    Some(format::read(text.as_bytes(), None))
}

/// The profile that is built in under `name`, or else the one in that file.
pub fn named(name: &Path) -> Result<Profile> {
    built_in(name).unwrap_or_else(|| {
        if !name.exists() {
            let error = Diagnostic::error(format!("no profile is called {}", name.display()));
            return Err(error
                .with_hint("give `rspamd`, `pkg`, `none` or the path of a file")
                .into());
        }
        format::read(&input::read(name)?, Some(name))
    })
}

/// The nearest profile in the folder of `file` or above that belongs to the user or to root.
/// Anybody else's could make the command read any file, and show it.
pub fn for_file(file: &Path) -> Result<Profile> {
    let file = std::path::absolute(file).unwrap_or_default();
    let folder = file.parent().and_then(|folder| folder.canonicalize().ok()).unwrap_or_default();
    for path in folder.ancestors().map(|folder| folder.join(FILE_NAME)) {
        match read_own(&path) {
            Ok(Some(text)) => return format::read(&text, Some(&path)),
            Ok(None) => {
                let message =
                    format!("{} is ignored, since it belongs to another user", path.display());
                report::show_once(Diagnostic::warning("foreign-profile", message));
            }
            Err(_) if path.symlink_metadata().is_err() => {}
            Err(error) => return Err(report::io("read", &path, &error).into()),
        }
    }
    Ok(Profile::default())
}

fn read_own(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let is_own = |it: fs::Metadata| [0, rustix::process::geteuid().as_raw()].contains(&it.uid());
    if !is_own(path.symlink_metadata()?) {
        return Ok(None);
    }
    // The owner that counts is that of the file which is read. A named pipe must not hold us up.
    let mut file = File::options()
        .read(true)
        .custom_flags(OFlags::NONBLOCK.bits().cast_signed())
        .open(path)?;
    let mut text = Vec::new();
    is_own(file.metadata()?)
        .then(|| file.read_to_end(&mut text))
        .transpose()
        .map(|read| read.map(|_| text))
}
