//! Paths such as `servers.0.host`.

#![forbid(unsafe_code)]

#[cfg(feature = "capi")]
use super::{Kind, NodeRef};

/// The value at `path`, whose steps are keys or array indices parted by `separator`.
/// Empty steps are skipped, but a path needs at least one step.
#[cfg(feature = "capi")]
pub fn lookup_path<'a>(top: NodeRef<'a>, path: &[u8], separator: u8) -> Option<NodeRef<'a>> {
    let mut steps = path.split(|&byte| byte == separator).filter(|s| !s.is_empty()).peekable();
    steps.peek()?;
    steps.try_fold(top, |node, step| match node.kind() {
        Kind::Array => node.element(array_index(step)?),
        _ => node.lookup(step),
    })
}

/// The index that `step` stands for in an array.
pub fn array_index(step: &[u8]) -> Option<usize> {
    str::from_utf8(step.trim_ascii_start()).ok()?.parse().ok()
}
