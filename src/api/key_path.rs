//! Paths to values.

use std::fmt;

/// The keys and array indices that lead to a value, written `servers.0.host`.
///
/// A step in double quotes may be empty or hold dots, and has `\"` for a quote and `\\` for a
/// backslash. Otherwise, as in `ucl_object_lookup_path`, empty steps are skipped.
///
/// ```
/// let path = ucl::KeyPath::from(r#"hosts."example.org".port"#);
/// assert_eq!(path.steps().nth(1), Some(&b"example.org"[..]));
/// assert_eq!(path, ["hosts", "example.org", "port"].into_iter().collect());
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct KeyPath(Vec<Vec<u8>>);

impl KeyPath {
    /// The steps, from the top down. An index is its digits.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.0.iter().map(Vec::as_slice)
    }

    /// Whether it has no steps, and so names the top.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl From<&[u8]> for KeyPath {
    fn from(mut text: &[u8]) -> Self {
        let mut steps = Vec::new();
        while let Some(start) = text.iter().position(|&byte| byte != b'.') {
            let step;
            (step, text) = quoted(&text[start..]).unwrap_or_else(|| bare(&text[start..]));
            steps.push(step);
        }
        Self(steps)
    }
}

impl From<&str> for KeyPath {
    fn from(text: &str) -> Self {
        text.as_bytes().into()
    }
}

impl From<&KeyPath> for KeyPath {
    fn from(path: &KeyPath) -> Self {
        path.clone()
    }
}

impl<Step: AsRef<[u8]>> FromIterator<Step> for KeyPath {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        Self(steps.into_iter().map(|step| step.as_ref().to_vec()).collect())
    }
}

fn bare(text: &[u8]) -> (Vec<u8>, &[u8]) {
    let (step, rest) = text.split_at(memchr::memchr(b'.', text).unwrap_or(text.len()));
    (step.to_vec(), rest)
}

/// The first step and the rest, if quotes enclose the whole of that step.
fn quoted(text: &[u8]) -> Option<(Vec<u8>, &[u8])> {
    let (mut step, mut rest) = (Vec::new(), text.strip_prefix(b"\"")?);
    loop {
        rest = match rest {
            [b'"'] | [b'"', b'.', ..] => return Some((step, &rest[1..])),
            [b'"', ..] | [] => return None,
            [b'\\', byte @ (b'"' | b'\\'), rest @ ..] | [byte, rest @ ..] => {
                step.push(*byte);
                rest
            }
        };
    }
}

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, step) in self.steps().map(String::from_utf8_lossy).enumerate() {
            f.write_str(if number > 0 { "." } else { "" })?;
            if step.is_empty() || step.contains(['.', '"']) {
                write!(f, "\"{}\"", step.replace('\\', "\\\\").replace('"', "\\\""))?;
            } else {
                f.write_str(&step)?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_string().fmt(f)
    }
}
