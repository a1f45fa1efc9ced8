//! The files that a folder stands for.

use std::fs;
use std::path::{Path, PathBuf};

use ucl::Diagnostic;

use crate::args::Reading;
use crate::{profile, report};

const ENDINGS: [&str; 4] = ["conf", "ucl", "inc", "json"];

/// Those in `top` and below, in order, and what kept any from being found. Hidden entries and links
/// to folders are passed over.
pub fn files(top: &Path, reading: &Reading) -> (Vec<PathBuf>, Vec<Diagnostic>) {
    let (mut files, mut failures, mut pending) = (Vec::new(), Vec::new(), vec![top.to_owned()]);
    while let Some(folder) = pending.pop() {
        let entries = fs::read_dir(&folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        let entries = entries.map_err(|error| report::io("read", &folder, &error).into());
        let context = reading.context(&folder.join(profile::FILE_NAME));
        let (entries, profile) = match entries.and_then(|entries| Ok((entries, context?.profile))) {
            Ok(found) => found,
            Err(failure) => {
                failures.extend(crate::Failure::into_diagnostic(failure));
                continue;
            }
        };
        for entry in
            entries.iter().filter(|it| !it.file_name().as_encoded_bytes().starts_with(b"."))
        {
            let path = entry.path();
            let has_ending =
                path.extension().is_some_and(|it| ENDINGS.iter().any(|known| it == *known));
            match entry.file_type().is_ok_and(|it| it.is_dir()) {
                _ if profile.ignores(&path) => {}
                true => pending.push(path),
                false if path.is_file() && (has_ending || profile.rule_for(&path).is_some()) => {
                    files.push(path)
                }
                false => {}
            }
        }
    }
    if files.is_empty() && failures.is_empty() {
        let message = format!("{} has no configuration file", top.display());
        failures.push(
            Diagnostic::error(message)
                .with_hint("their names must end in .conf, .ucl, .inc or .json"),
        );
    }
    files.sort();
    (files, failures)
}
