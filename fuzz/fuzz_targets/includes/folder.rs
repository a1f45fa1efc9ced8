//! The temporary folder that holds all that an input can name.

use std::ffi::{CString, OsString};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::{FileExt, symlink};
use std::sync::OnceLock;
use std::{env, fs, io};

pub const FILES: [&str; 4] = ["a.conf", "b.ucl", "sub/a.conf", "sub/c"];

static FOLDER: OnceLock<String> = OnceLock::new();

/// The folder's real path. The first call makes it.
pub fn path() -> &'static str {
    FOLDER.get_or_init(|| {
        let template = env::temp_dir().canonicalize().unwrap().join("ucl-fuzz-XXXXXX");
        let template = CString::new(template.into_os_string().into_vec()).unwrap();
        let mut path = template.into_bytes_with_nul();
        // SAFETY: the template is a C string that may be written.
        let made = unsafe { libc::mkdtemp(path.as_mut_ptr().cast()) };
        assert!(!made.is_null(), "cannot make a folder: {}", io::Error::last_os_error());
        path.pop();
        let path = OsString::from_vec(path).into_string().unwrap();
        // SAFETY: the function takes no arguments, and does not unwind.
        unsafe { libc::atexit(remove) };

        // The path goes into strings, patterns and URLs, where it must stand for itself.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/._-".contains(&byte);
        assert!(path.bytes().all(is_plain), "set TMPDIR to a plainer path than {path:?}");
        for folder in ["sub", "empty"] {
            fs::create_dir(format!("{path}/{folder}")).unwrap();
        }
        for (link, target) in [("link", "sub/c"), ("loop", "loop"), ("dangling", "missing")] {
            symlink(target, format!("{path}/{link}")).unwrap();
        }
        path
    })
}

extern "C" fn remove() {
    if let Some(Err(error)) = FOLDER.get().map(fs::remove_dir_all) {
        eprintln!("cannot remove the temporary folder: {error}");
    }
}

pub fn fill(texts: &[String]) {
    for (name, text) in FILES.iter().zip(texts) {
        // Some file systems wait for the disk when a file is emptied and written again.
        let mut options = fs::OpenOptions::new();
        let file = options
            .write(true)
            .create(true)
            .truncate(false)
            .open(format!("{}/{name}", path()))
            .unwrap();
        file.write_all_at(text.as_bytes(), 0).unwrap();
        file.set_len(text.len() as u64).unwrap();
    }
}
