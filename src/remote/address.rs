//! What the text of a URL says, before anything is fetched.

use std::ops::Range;

use memchr::{memchr, memchr2, memchr3, memmem, memrchr};

use crate::sys::AllocError;

/// Whether `url` has the scheme `file`.
pub fn is_file_url(url: &[u8]) -> bool {
    strip_prefix_in_any_case(url, b"file:").is_some()
}

/// The path that a `file` URL names, as libcurl reads it: without its query, fragment and dot
/// segments, and then percent-decoded. `None` for any other URL, for one that names another
/// host, and for a path with a NUL.
pub fn local_path(url: &[u8]) -> Result<Option<Vec<u8>>, AllocError> {
    let Some(written) = written_path(url) else { return Ok(None) };
    let mut resolved = Vec::new();
    resolved.try_reserve_exact(written.len())?;
    resolved.push(b'/');
    for segment in written[1..].split_inclusive(|&byte| byte == b'/') {
        match segment {
            b"." | b"./" => {}
            b".." | b"../" => {
                let parent = memrchr(b'/', &resolved[..resolved.len() - 1]);
                resolved.truncate(parent.unwrap_or(0) + 1);
            }
            _ => resolved.extend_from_slice(segment),
        }
    }
    let mut path = Vec::new();
    path.try_reserve_exact(resolved.len())?;
    path.extend(percent_decoded(&resolved));
    Ok((!path.contains(&0)).then_some(path))
}

/// The path of a `file` URL for this machine, from its first `/` on.
fn written_path(url: &[u8]) -> Option<&[u8]> {
    let rest = strip_prefix_in_any_case(url, b"file:")?;
    let rest = &rest[..memchr2(b'?', b'#', rest).unwrap_or(rest.len())];
    let path = match rest.strip_prefix(b"//") {
        Some(host) => strip_prefix_in_any_case(host, b"localhost")
            .or_else(|| host.strip_prefix(b"127.0.0.1"))
            .unwrap_or(host),
        None => rest,
    };
    path.starts_with(b"/").then_some(path)
}

/// The bytes of `text`, with each `%XX` decoded. Any other `%` stands for itself.
pub fn percent_decoded(mut text: &[u8]) -> impl Iterator<Item = u8> {
    let hex = |digit: &u8| char::from(*digit).to_digit(16);
    std::iter::from_fn(move || {
        if let [b'%', high, low, rest @ ..] = text
            && let Some((high, low)) = hex(high).zip(hex(low))
        {
            text = rest;
            return Some((high << 4 | low) as u8);
        }
        text.split_off_first().copied()
    })
}

/// `url` for a message, in parts to be joined, with `***` in place of its password. Text that
/// has none, such as a path, stays as it is.
pub fn without_password(url: &[u8]) -> [&[u8]; 3] {
    match password(url) {
        Some(Range { start, end }) => [&url[..start], b"***", &url[end..]],
        None => [url, b"", b""],
    }
}

fn password(url: &[u8]) -> Option<Range<usize>> {
    let start = if url.starts_with(b"//") { 2 } else { memmem::find(url, b"://")? + 3 };
    let rest = &url[start..];
    let authority = &rest[..memchr3(b'/', b'?', b'#', rest).unwrap_or(rest.len())];
    let colon = memchr(b':', authority)?;
    let is_port =
        authority.starts_with(b"[") || authority[colon + 1..].iter().all(u8::is_ascii_digit);
    let end = match memrchr(b'@', authority) {
        Some(at) => at,
        None if is_port => return None,
        // The password has a `/`, `?` or `#` that was not escaped. That URL is sure to fail.
        None => memrchr(b'@', rest).unwrap_or(rest.len()),
    };
    (colon < end).then(|| start + colon + 1..start + end)
}

/// `text` after `prefix`, which it may have in either case.
pub(super) fn strip_prefix_in_any_case<'a>(text: &'a [u8], prefix: &[u8]) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::{local_path, without_password};

    #[test]
    fn a_file_url_is_read_as_libcurl_reads_it() {
        for (url, path) in [
            ("file:///etc/a.conf", Some("/etc/a.conf")),
            ("file:/etc/a", Some("/etc/a")),
            ("FILE://LocalHost/a", Some("/a")),
            ("file://127.0.0.1/a", Some("/a")),
            ("file:///", Some("/")),
            ("file:////a", Some("//a")),
            ("file:///a%20b%2Fc%zz%4", Some("/a b/c%zz%4")),
            ("file:///a?query#fragment", Some("/a")),
            ("file:///../a/./b/../c/..", Some("/a/")),
            ("file:///a//../b", Some("/a/b")),
            ("file:///a/%2e%2e/b", Some("/a/../b")),
            ("file:///a%00b", None),
            ("file://etc/a", None),
            ("file://localhost.example/a", None),
            ("file://localhost", None),
            ("file:a", None),
            ("http://localhost/a", None),
            ("/etc/a", None),
        ] {
            assert_eq!(local_path(url.as_bytes()).unwrap().as_deref(), path.map(str::as_bytes));
        }
    }

    #[test]
    fn a_password_is_hidden_and_nothing_else() {
        let shown = |url: &str| String::from_utf8(without_password(url.as_bytes()).concat());
        for (url, hidden) in [
            ("https://me:secret@host:8/a@b", "https://me:***@host:8/a@b"),
            ("https://me:se:c@ret@host", "https://me:***@host"),
            ("https://:1234@[::1]/", "https://:***@[::1]/"),
            ("https://me:se/cr#et@host/a", "https://me:***@host/a"),
            ("//me:secret@host/a", "//me:***@host/a"),
            ("folder/ftp://me:secret@host", "folder/ftp://me:***@host"),
        ] {
            assert_eq!(shown(url).unwrap(), hidden);
        }
        for url in ["http://me@host:80/a:b@c", "http://host:80/@a", "http://[::1]/@a", "a:b@c", ""]
        {
            assert_eq!(shown(url).unwrap(), url);
        }
    }
}
