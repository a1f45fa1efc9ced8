//! The rows of `docs/differences.md` that the generators can reach.

use super::Case;

/// The first difference between two reports that no row explains.
pub fn unexplained(_case: &Case, ours: &str, theirs: &str) -> Option<String> {
    let (ours, theirs) = ours.lines().zip(theirs.lines()).find(|(ours, theirs)| ours != theirs)?;
    Some(format!("ours   {ours}\nlibucl {theirs}"))
}
