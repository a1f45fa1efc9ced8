//! What `set` does to the file itself.

use std::fs::{self, Permissions};
use std::io::Read;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use crate::sandbox::{Sandbox, assert_has};

#[test]
fn mode_owner_attributes_and_links_stay() {
    let files = Sandbox::with(&[("d/real", "a = 1")]);
    let real = files.path("d/real");
    symlink("d/real", files.path("link")).unwrap();
    if rustix::process::geteuid().is_root() {
        chown(&real, Some(12), Some(34)).unwrap();
    }
    fs::set_permissions(&real, Permissions::from_mode(0o2640)).unwrap();
    // Not every file system has them.
    let attribute = xattr::set(&real, "user.note", b"kept").ok().map(|()| b"kept".to_vec());
    let rights = || fs::metadata(&real).map(|it| (it.mode(), it.uid(), it.gid())).unwrap();
    let before = rights();

    assert_eq!(files.ucl("set a 2 link").ok(), "");
    assert_eq!((files.read("d/real").as_str(), rights()), ("a = 2", before));
    assert_eq!(xattr::get(&real, "user.note").ok().flatten(), attribute);
    assert!(files.path("link").is_symlink());
    assert_eq!(fs::read_dir(files.path("d")).unwrap().count(), 1);
}

#[test]
fn a_reader_keeps_the_whole_old_text() {
    let files = Sandbox::with(&[("file", "a = 1")]);
    let mut reader = fs::File::open(files.path("file")).unwrap();
    assert_eq!(files.ucl("set a 22 file").ok(), "");
    let mut seen = String::new();
    reader.read_to_string(&mut seen).unwrap();
    assert_eq!(seen, "a = 1");
}

#[test]
fn the_same_value_leaves_the_file_alone() {
    let files = Sandbox::with(&[("file", "a = 1")]);
    let inode = || fs::metadata(files.path("file")).unwrap().ino();
    let before = inode();
    assert_eq!(files.ucl("set a 1 file").ok(), "");
    assert_eq!(inode(), before);
}

#[test]
fn runs_at_the_same_time_lose_nothing() {
    let files = Sandbox::with(&[("file", "")]);
    let start = |number| files.command(&["set", &format!("key{number}"), "1", "file"]).spawn();
    for child in Vec::from_iter((0..12).map(start)) {
        assert!(child.unwrap().wait().unwrap().success());
    }
    assert_eq!(files.read("file").lines().count(), 12);
}

#[test]
fn a_hard_link_is_mentioned() {
    let files = Sandbox::with(&[("file", "a = 1")]);
    fs::hard_link(files.path("file"), files.path("other")).unwrap();
    assert_has(&files.ucl("set a 2 file").says(0), &["hard links"]);
}

#[test]
fn only_a_regular_file_is_changed() {
    let files = Sandbox::with(&[("d/file", "")]);
    assert_has(&files.ucl("set a 1 d").says(1), &["not a regular file"]);
    assert_has(&files.ucl("set a 1 absent").says(1), &["No such file"]);
    assert!(!files.path("absent").exists());
}
