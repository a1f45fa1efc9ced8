//! Unified diffs, as `patch` reads them.

use std::ops::Range;

use similar::{Algorithm, ChangeTag, capture_diff_slices, group_diff_ops};

const CONTEXT_LINES: usize = 3;

/// What turns `old` into `new`. It is empty if they are the same. A file that is not there yet
/// has no `old`.
pub fn unified(name: &str, old: Option<&[u8]>, new: &[u8]) -> Vec<u8> {
    // `patch` ends a name at a blank, unless a tab follows it.
    let name = if name.contains(' ') { &format!("{name}\t") } else { name };
    let heading = format!("--- {}\n+++ {name}\n", old.map_or("/dev/null", |_| name));
    let [old, new] = [old.unwrap_or_default(), new]
        .map(|text| Vec::from_iter(text.split_inclusive(|&byte| byte == b'\n')));
    let hunks = group_diff_ops(capture_diff_slices(Algorithm::Myers, &old, &new), CONTEXT_LINES);
    let mut patch = if hunks.is_empty() { Vec::new() } else { heading.into_bytes() };
    for hunk in &hunks {
        let (Some(first), Some(last)) = (hunk.first(), hunk.last()) else { continue };
        let before = lines(first.old_range().start..last.old_range().end);
        let after = lines(first.new_range().start..last.new_range().end);
        patch.extend(format!("@@ -{before} +{after} @@\n").bytes());
        for change in hunk.iter().flat_map(|step| step.iter_changes(&old, &new)) {
            patch.push(match change.tag() {
                ChangeTag::Equal => b' ',
                ChangeTag::Delete => b'-',
                ChangeTag::Insert => b'+',
            });
            patch.extend(change.value());
            if !change.value().ends_with(b"\n") {
                patch.extend(b"\n\\ No newline at end of file\n");
            }
        }
    }
    patch
}

fn lines(range: Range<usize>) -> String {
    match range.len() {
        0 => format!("{},0", range.start),
        1 => format!("{}", range.start + 1),
        count => format!("{},{count}", range.start + 1),
    }
}
