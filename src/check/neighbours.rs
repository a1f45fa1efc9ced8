//! A file that nothing reads, beside an optional include with nearly its name.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::hints::distance;
use crate::{Diagnostic, Document, WarningKind};

/// How many pairs of names are compared.
const MOST_PAIRS: usize = 1_000_000;
const CONFIG_ENDINGS: [&str; 9] =
    ["conf", "inc", "ucl", "cfg", "cnf", "config", "json", "cf", "txt"];

pub fn find(document: &Document) -> Vec<Diagnostic> {
    let warnings = document.warnings();
    let skipped = warnings.iter().filter_map(|warning| match warning.kind() {
        WarningKind::SkippedInclude(path) => Some((Path::new(path), warning.location())),
        _ => None,
    });
    let (mut folders, mut found, mut pairs) = (HashMap::new(), Vec::new(), 0);
    let mut used = None;
    for (path, include) in skipped {
        let (Some(folder), Some(wanted)) =
            (path.parent(), path.file_name().and_then(|it| it.to_str()))
        else {
            continue;
        };
        let names: &Vec<String> = folders.entry(folder).or_insert_with(|| file_names(folder));
        pairs += names.len();
        for name in names.iter().filter(|name| pairs < MOST_PAIRS && is_near(name, wanted)) {
            let used = used.get_or_insert_with(|| Used::by(document));
            let Ok(stray) = folder.join(name).canonicalize() else { continue };
            if !used.names.contains(name.as_bytes()) && used.files.insert(stray.clone()) {
                let message =
                    format!("`{wanted}` is not there, and nothing reads `{name}` beside it");
                let mut warning = Diagnostic::warning("misnamed-file", message).at(include.clone());
                warning.file = Some(stray);
                found.push(warning.with_hint(format!("should `{name}` be named `{wanted}`?")));
            }
        }
    }
    found
}

fn file_names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let files = entries.filter(|entry| entry.file_type().is_ok_and(|it| !it.is_dir()));
    let mut names: Vec<_> =
        files.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort();
    names
}

/// The files that a configuration reads, and the names that its values end in.
struct Used<'a> {
    files: HashSet<PathBuf>,
    names: HashSet<&'a [u8]>,
}

impl<'a> Used<'a> {
    fn by(document: &'a Document) -> Self {
        let sources = document.origins.iter().flat_map(|origins| origins.sources());
        let strings = document.root().settings().filter_map(|setting| setting.value.as_bytes());
        Self {
            files: sources.filter_map(|source| source.name.clone()).collect(),
            names: strings.filter_map(|text| text.rsplit(|&byte| byte == b'/').next()).collect(),
        }
    }
}

fn is_near(name: &str, wanted: &str) -> bool {
    let [name, wanted] =
        [name, wanted].map(|it| it.trim().to_ascii_lowercase().replace(['-', ' '], "_"));
    let [(stem, ending), (wanted_stem, wanted_ending)] =
        [&name, &wanted].map(|it| it.split_once('.').unwrap_or((it, "")));
    if wanted.contains(['*', '?']) || name.ends_with('~') {
        return false;
    }
    if stem == wanted_stem {
        // Any other ending, such as `.bak` or `.map`, is there on purpose.
        let is_config = ending.split('.').all(|it| it.is_empty() || CONFIG_ENDINGS.contains(&it));
        let is_slip =
            ending.len() > 2 && distance(ending.as_bytes(), wanted_ending.as_bytes()) <= 1;
        // `a.conf.local` is meant to lie beside `a.conf`.
        return is_config && !wanted_ending.contains('.') || is_slip;
    }
    if ending == wanted_ending && stem.strip_suffix("ing") == Some(wanted_stem) {
        return true;
    }
    // Short names that differ in a letter, or in a number, are different names.
    let is_anagram =
        || stem.bytes().map(u32::from).sum::<u32>() == wanted_stem.bytes().map(u32::from).sum();
    let allowed = match stem.len().max(wanted_stem.len()) {
        ..5 if stem.len() == wanted_stem.len() && !is_anagram() => 0,
        ..14 => 1,
        _ => 2,
    };
    let letters = |it: &str| it.replace(|it: char| it.is_ascii_digit(), "");
    ending == wanted_ending
        && stem.len().abs_diff(wanted_stem.len()) <= allowed
        && letters(stem) != letters(wanted_stem)
        && distance(stem.as_bytes(), wanted_stem.as_bytes()) <= allowed
}
