//! `.include`, `.try_include` and `.includes`: finding the files, and reading each.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::Duration;

use super::arguments::{self, assign};
use super::nest;
use crate::parse::chunk::Input;
use crate::parse::error::printable;
use crate::parse::files::{Opened, Unavailable, path_of};
use crate::parse::parser::{CURDIR, FILENAME};
use crate::parse::text::Role;
use crate::parse::{
    ChunkOptions, Duplicates, Error, ErrorKind, IncludeEvent, Limit, MacroCall, Parser, Result,
    Scope, WarningKind,
};
use crate::remote::{self, FetchError, FetchLimits, TrustedKeys};
use crate::sys::AllocError;
use crate::tree::View;

/// Which of the three macros it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavour {
    Plain,
    Optional,
    Signed,
}

struct Include<'a> {
    flavour: Flavour,
    optional: bool,
    signed: bool,
    glob: bool,
    url: bool,
    prefix: bool,
    key: Option<&'a [u8]>,
    target: Option<&'a [u8]>,
    chunk: ChunkOptions,
}

/// What came of looking for a file.
enum Search {
    Included,
    /// There is none; the error is for a caller who needs one.
    Absent(Error),
}

pub fn run(scope: &mut Scope<'_>, call: &MacroCall<'_>, flavour: Flavour) -> Result<()> {
    let name = call.value;
    trace(scope, IncludeEvent { path: name, arguments: call.arguments });
    let include = Include::new(scope.parser, call, flavour)?;
    let search = if include.url && name.windows(3).any(|bytes| bytes == b"://") {
        include.url(scope.parser, name)?
    } else if let Some(folders) = scope.parser.search_path.clone() {
        include.along(scope, &folders, name)?
    } else {
        include.matching(scope, name)?
    };
    match search {
        Search::Included => Ok(()),
        Search::Absent(error) if !include.optional => Err(error),
        Search::Absent(_) => {
            scope.parser.warn_about_macro(|| WarningKind::SkippedInclude(printable(name)))
        }
    }
}

impl<'a> Include<'a> {
    fn new(parser: &mut Parser, call: &MacroCall<'a>, flavour: Flavour) -> Result<Self> {
        let (mut optional, mut signed) = (flavour == Flavour::Optional, flavour == Flavour::Signed);
        let (mut glob, mut url, mut prefix) = (false, false, false);
        let (mut key, mut target, mut chunk) = (None, None, ChunkOptions::default());
        arguments::for_each(parser, call, |parser, name, value| match value.view() {
            View::Boolean(on) => {
                let switches = [
                    ("try", &mut optional),
                    ("sign", &mut signed),
                    ("glob", &mut glob),
                    ("url", &mut url),
                    ("prefix", &mut prefix),
                ];
                assign(name, on, switches)
            }
            View::String(text) => {
                assign(name, Some(text), [("key", &mut key), ("target", &mut target)])
                    || strategy(text).is_some_and(|chosen| {
                        assign(name, chosen, [("duplicate", &mut chunk.duplicates)])
                    })
            }
            View::Int(number) => assign(name, number as u8, [("priority", &mut chunk.priority)]),
            View::Array(_) if name.selects("path") => {
                parser.set_search_path_from(value);
                true
            }
            _ => false,
        })?;
        Ok(Self { flavour, optional, signed, glob, url, prefix, key, target, chunk })
    }

    /// Includes `name` from the first folder that has it or, with `glob`, from all that do.
    fn along(&self, scope: &mut Scope<'_>, folders: &[Vec<u8>], name: &[u8]) -> Result<Search> {
        let (mut included, mut first_error) = (false, None);
        for folder in folders {
            match self.matching(scope, &[folder, &b"/"[..], name].concat())? {
                Search::Included if !self.glob => return Ok(Search::Included),
                Search::Included => included = true,
                Search::Absent(error) if matches!(error.kind(), ErrorKind::NoMatch(_)) => {}
                Search::Absent(error) => first_error = first_error.or(Some(error)),
            }
        }
        if included {
            return Ok(Search::Included);
        }
        let not_found = || ErrorKind::NotInSearchPath(printable(name)).into();
        Ok(Search::Absent(first_error.unwrap_or_else(not_found)))
    }

    /// Includes the file at `path`, or every match if it is a pattern.
    fn matching(&self, scope: &mut Scope<'_>, path: &[u8]) -> Result<Search> {
        if !self.glob || memchr::memchr2(b'*', b'?', path).is_none() {
            return self.file(scope.parser, path, false);
        }
        scope.parser.limits.spend(Limit::Includes, 1)?;
        let lenient = self.flavour == Flavour::Optional;
        let mut search = Search::Absent(ErrorKind::NoMatch(printable(path)).into());
        for found in crate::sys::glob(path)? {
            trace(scope, IncludeEvent { path: &found, arguments: None });
            match self.file(scope.parser, &found, lenient)? {
                Search::Included => search = Search::Included,
                Search::Absent(_) if self.optional || lenient => {}
                Search::Absent(error) => return Err(error),
            }
        }
        Ok(search)
    }

    /// With `lenient`, an unreadable file and the including file itself count as absent.
    fn file(&self, parser: &mut Parser, path: &[u8], lenient: bool) -> Result<Search> {
        let refuse = |error| if lenient { Ok(Search::Absent(error)) } else { Err(error) };
        parser.limits.spend(Limit::Includes, 1)?;
        let opened = match parser.opener.open(path_of(path)) {
            Ok(opened) => opened,
            Err(Unavailable::Absent(error)) => return Ok(Search::Absent(error)),
            Err(Unavailable::Unreadable(error)) => return refuse(error),
        };
        if parser.file_path().is_some_and(|own| own.as_os_str() == opened.path.as_os_str()) {
            return refuse(ErrorKind::SelfInclude(opened.path).into());
        }
        let contents = parser.read_counted(&opened)?;
        let path = opened.into_path();
        if self.signed {
            let name = path.as_os_str().as_bytes();
            verify(parser, "file", name, &contents, |parser, signature| {
                parser.read_counted(&Opened::as_named(path_of(signature))?)
            })?;
        }

        let outer_file = parser.file.take();
        let outer_variables = [FILENAME, CURDIR].map(|name| parser.variables.take(name));
        parser.set_file(&path)?;
        self.read_file(parser, &path, &contents)?;
        parser.file = outer_file;
        for variable in outer_variables.into_iter().flatten() {
            parser.variables.restore(variable)?;
        }
        Ok(Search::Included)
    }

    fn read_file(&self, parser: &mut Parser, path: &Path, bytes: &[u8]) -> Result<()> {
        let input = Input { bytes, options: self.chunk, role: Role::Guest, name: Some(path) };
        let Some(key) = self.key.or_else(|| self.prefix.then(|| key_for(path))) else {
            return parser.read_nested(input);
        };
        let depth = parser.document.tree.depth();
        nest::open(parser, key, self.target.unwrap_or(b"object"), self.chunk.priority)?;
        let result = parser.read_nested(input);
        while parser.document.tree.depth() > depth {
            parser.document.tree.leave();
        }
        result
    }

    fn url(&self, parser: &mut Parser, url: &[u8]) -> Result<Search> {
        let bytes = match fetch(parser, url)? {
            Ok(bytes) => bytes,
            Err(error) => return Ok(Search::Absent(error)),
        };
        if self.signed {
            verify(parser, "url", url, &bytes, |parser, signature| fetch(parser, signature)?)?;
        }
        let name = Some(path_of(url));
        parser.read_nested(Input {
            bytes: &bytes,
            options: self.chunk,
            role: Role::Guest,
            name,
        })?;
        Ok(Search::Included)
    }
}

impl Parser {
    /// Reads a file that the input asked for, within the limit on included bytes.
    pub(super) fn read_counted(&mut self, file: &Opened) -> Result<Vec<u8>> {
        let contents = file.read(self.limits.remaining(Limit::IncludedBytes))?;
        let contents = contents.ok_or_else(|| self.limits.exceeded(Limit::IncludedBytes))?;
        self.limits.spend(Limit::IncludedBytes, contents.len())?;
        Ok(contents)
    }
}

/// The inner error is the server's, which `try` forgives. The outer one is a limit's.
fn fetch(parser: &mut Parser, url: &[u8]) -> Result<Result<Vec<u8>>> {
    parser.limits.spend(Limit::Includes, 1)?;
    let limits = FetchLimits {
        max_bytes: parser.limits.remaining(Limit::IncludedBytes),
        timeout: Duration::from_millis(parser.limits.get(Limit::FetchMillis) as u64),
    };
    match remote::fetch(url, limits) {
        Ok(bytes) => parser.limits.spend(Limit::IncludedBytes, bytes.len()).map(|()| Ok(bytes)),
        Err(FetchError::TooLarge(_)) => Err(parser.limits.exceeded(Limit::IncludedBytes)),
        Err(FetchError::OutOfMemory) => Err(AllocError::OutOfMemory.into()),
        Err(why) => Ok(Err(ErrorKind::Fetch(printable(url), why).into())),
    }
}

/// Checks `contents` against what `read` gives for `name` with `.sig` added.
fn verify(
    parser: &mut Parser,
    what: &str,
    name: &[u8],
    contents: &[u8],
    read: impl FnOnce(&mut Parser, &[u8]) -> Result<Vec<u8>>,
) -> Result<()> {
    let unverified = |why| ErrorKind::Signature(format!("{what} {}", printable(name)), why);
    TrustedKeys::ensure_supported().map_err(unverified)?;
    let signature = read(parser, &[name, b".sig"].concat())?;
    Ok(parser.keys.verify(contents, &signature).map_err(unverified)?)
}

fn trace(scope: &mut Scope<'_>, event: IncludeEvent<'_>) {
    if let Some(tracer) = scope.parser.hooks.tracer.clone() {
        tracer(scope, &event);
    }
}

fn strategy(name: &[u8]) -> Option<Duplicates> {
    Some(match name {
        b"append" => Duplicates::Append,
        b"merge" => Duplicates::Merge,
        b"rewrite" => Duplicates::Rewrite,
        b"error" => Duplicates::Error,
        _ => return None,
    })
}

/// The key that `prefix` makes of a file's name.
fn key_for(path: &Path) -> &[u8] {
    let name = path.file_name().unwrap_or_default().as_bytes();
    name.strip_suffix(b".conf").or_else(|| name.strip_suffix(b".ucl")).unwrap_or(name)
}
