//! Relative references, after RFC 3986, section 5. A base may also be the path of a file.

use super::Halt;
use crate::remote;
use crate::sys::{PathRoom, try_concat, working_folder};

/// `reference` up to its `#`, and what follows that.
pub fn split_fragment(reference: &[u8]) -> (&[u8], &[u8]) {
    // libucl takes the last `#`, so that a file's name may have one, unless one comes first.
    let mark = if reference.starts_with(b"#") { Some(0) } else { memchr::memrchr(b'#', reference) };
    mark.map_or((reference, b""), |at| (&reference[..at], &reference[at + 1..]))
}

/// Whether `location` is a URL, and not a path.
pub fn is_url(location: &[u8]) -> bool {
    location.windows(3).any(|three| three == b"://")
}

/// Whether `location` is to be fetched, and not read as a file.
pub fn is_remote(location: &[u8]) -> bool {
    is_url(location) && !remote::is_file_url(location)
}

/// `location`, made absolute if it is a relative path. A `..` stays, since it may follow a link.
pub fn independent_of_working_folder(location: &[u8]) -> Result<Vec<u8>, Halt> {
    let mut room: PathRoom = [0; size_of::<PathRoom>()];
    let folder = match location {
        _ if is_url(location) => None,
        [b'/', ..] => Some(b"".as_slice()),
        _ => working_folder(&mut room),
    };
    let Some(folder) = folder else { return Ok(try_concat(&[location])?) };
    let mut absolute = Vec::new();
    absolute.try_reserve_exact(folder.len() + 1 + location.len())?;
    let segments = [folder, location].into_iter().flat_map(|path| path.split(|&byte| byte == b'/'));
    for segment in segments.filter(|&segment| !matches!(segment, b"" | b".")) {
        absolute.push(b'/');
        absolute.extend_from_slice(segment);
    }
    // With this, the name of a file opens nothing.
    absolute.extend(location.last().filter(|&&last| last == b'/'));
    Ok(absolute)
}

/// Where `reference` leads from `base`. Neither has a fragment.
pub fn join(base: &[u8], reference: &[u8]) -> Result<Vec<u8>, Halt> {
    let mut joined = Vec::new();
    joined.try_reserve_exact(base.len() + reference.len() + 2)?;
    let parts = if is_url(base) || is_url(reference) { Parts::of_uri } else { Parts::of_name };
    let (base, own) = (parts(base), parts(reference));
    let is_rooted = !own.scheme.is_empty() || !own.authority.is_empty();
    joined.extend_from_slice(if own.scheme.is_empty() { base.scheme } else { own.scheme });
    joined.extend_from_slice(if is_rooted { own.authority } else { base.authority });
    let mut query = own.query;
    if is_rooted || own.path.starts_with(b"/") {
        push_path(&mut joined, b"", own.path);
    } else if own.path.is_empty() {
        joined.extend_from_slice(base.path);
        query = if query.is_empty() { base.query } else { query };
    } else {
        let folder = match memchr::memrchr(b'/', base.path) {
            Some(slash) => &base.path[..=slash],
            None if base.authority.is_empty() => b"",
            None => b"/".as_slice(),
        };
        push_path(&mut joined, folder, own.path);
    }
    joined.extend_from_slice(query);
    Ok(joined)
}

/// Appends `folder` and `path`, less `.` and `..`. A relative path keeps its leading `..`.
fn push_path(out: &mut Vec<u8>, folder: &[u8], path: &[u8]) {
    let mut segments = [folder, path].into_iter().flat_map(|it| it.split_inclusive(|&b| b == b'/'));
    let is_absolute = folder.first().or(path.first()) == Some(&b'/');
    if is_absolute {
        out.extend_from_slice(segments.next().unwrap_or_default());
    }
    let mut floor = out.len();
    for segment in segments {
        match (segment, &out[floor..]) {
            (b"." | b"./", _) => {}
            (b".." | b"../", [kept @ .., _]) => {
                out.truncate(floor + memchr::memrchr(b'/', kept).map_or(0, |slash| slash + 1));
            }
            (b".." | b"../", []) if is_absolute => {}
            (b".." | b"../", []) => {
                out.extend_from_slice(segment);
                floor = out.len();
            }
            _ => out.extend_from_slice(segment),
        }
    }
}

/// Each part has its delimiter: `http:`, `//host`, `/path`, `?query`.
struct Parts<'a> {
    scheme: &'a [u8],
    authority: &'a [u8],
    path: &'a [u8],
    query: &'a [u8],
}

impl<'a> Parts<'a> {
    fn of_uri(uri: &'a [u8]) -> Self {
        let (name, query) = uri.split_at(memchr::memchr(b'?', uri).unwrap_or(uri.len()));
        Self { query, ..Self::of_name(name) }
    }

    /// Among files, a `?` is a letter like any other.
    fn of_name(name: &'a [u8]) -> Self {
        let colon = memchr::memchr2(b':', b'/', name).filter(|&at| name[at] == b':');
        let (scheme, rest) = name.split_at(colon.map_or(0, |at| at + 1));
        let host = rest.strip_prefix(b"//");
        let length = host.map_or(0, |host| 2 + memchr::memchr(b'/', host).unwrap_or(host.len()));
        let (authority, path) = rest.split_at(length);
        Self { scheme, authority, path, query: b"" }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn references_are_resolved_against_urls_and_paths() {
        for (base, reference, expected) in [
            ("http://h/a/b.json?q", "c.json", "http://h/a/c.json"),
            ("http://h/a/b.json?q", "", "http://h/a/b.json?q"),
            ("http://h/a/b.json?q", "?r", "http://h/a/b.json?r"),
            ("http://h/a/b.json", "./c/../d/", "http://h/a/d/"),
            ("http://h/a/b.json", "../../../c", "http://h/c"),
            ("http://h/a/b.json", "/c", "http://h/c"),
            ("http://h/a/b.json", "//g/c", "http://g/c"),
            ("http://h/a/b.json", "urn:x:y", "urn:x:y"),
            ("http://h", "c", "http://h/c"),
            ("", "c.json", "c.json"),
            ("/why?/b.json", "c.json", "/why?/c.json"),
            ("a/b.json", "../../c.json", "../c.json"),
            ("../b.json", "../c.json", "../../c.json"),
        ] {
            let joined = super::join(base.as_bytes(), reference.as_bytes()).unwrap();
            assert_eq!(String::from_utf8(joined).unwrap(), expected, "{reference} from {base}");
        }
    }
}
