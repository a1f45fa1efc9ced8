//! `.include`, `.try_include` and `.includes`: finding the files, and reading each.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::arguments::{self, assign};
use super::fetch::{fetch, naming, shown, verify};
use super::nest;
use crate::parse::error::{Error, ErrorKind, Result};
use crate::parse::input::files::{Opened, Unavailable};
use crate::parse::notes::WarningKind;
use crate::parse::parser::{
    CURDIR, FILENAME, IncludeEvent, Input, MacroCall, Parser, Scope, copy_each,
};
use crate::parse::settings::{ChunkOptions, Duplicates, Limit};
use crate::parse::text::Role;
use crate::sys::{path_of, try_concat};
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

/// What came of trying one path.
enum Attempt {
    Ended(Search),
    /// It is the including file, which `.try_include` passes over.
    OfItself(Error),
    /// It cannot be read, or its `key` is taken. A pattern of `.try_include` passes over it.
    Refused(Error),
}

pub fn run(scope: &mut Scope<'_>, call: &MacroCall<'_>, flavour: Flavour) -> Result<()> {
    let name = call.value;
    trace(scope, IncludeEvent { path: name, arguments: call.arguments })?;
    let include = Include::new(scope.parser, call, flavour)?;
    let search = if include.url && name.windows(3).any(|bytes| bytes == b"://") {
        include.url(scope.parser, name)?
    } else if let Some(folders) = &scope.parser.search_path {
        // An included file may set another path.
        let folders = copy_each(folders.iter().map(Vec::as_slice))?;
        include.along(scope, &folders, name)?
    } else {
        include.matching(scope, name)?
    };
    match search {
        Search::Included => Ok(()),
        Search::Absent(error) if !include.optional => Err(error),
        Search::Absent(_) => {
            scope.parser.warn_about_macro(WarningKind::SkippedInclude, &shown(name)?)
        }
    }
}

impl<'a> Include<'a> {
    fn new(parser: &mut Parser, call: &MacroCall<'a>, flavour: Flavour) -> Result<Self> {
        let (mut optional, mut signed) = (flavour == Flavour::Optional, flavour == Flavour::Signed);
        let (mut glob, mut url, mut prefix) = (false, false, false);
        let (mut key, mut target, mut chunk) = (None, None, ChunkOptions::default());
        let mut search_path = None;
        arguments::for_each(parser, call, |name, value| match value.view() {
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
            View::Array(_) => assign(name, Some(value), [("path", &mut search_path)]),
            _ => false,
        })?;
        if let Some(folders) = search_path {
            parser.set_search_path_from(folders)?;
        }
        Ok(Self { flavour, optional, signed, glob, url, prefix, key, target, chunk })
    }

    /// Includes `name` from the first folder that has it or, with `glob`, from all that do.
    fn along(&self, scope: &mut Scope<'_>, folders: &[Vec<u8>], name: &[u8]) -> Result<Search> {
        let (mut included, mut first_error) = (false, None);
        for folder in folders {
            match self.matching(scope, &try_concat(&[folder, b"/", name])?)? {
                Search::Included if !self.glob => return Ok(Search::Included),
                Search::Included => included = true,
                Search::Absent(error) if matches!(error.kind(), ErrorKind::NoMatch(_)) => {}
                Search::Absent(error) => first_error = first_error.or(Some(error)),
            }
        }
        if included {
            return Ok(Search::Included);
        }
        let not_found = || naming(ErrorKind::NotInSearchPath, name);
        Ok(Search::Absent(first_error.unwrap_or_else(not_found).forgivable()?))
    }

    /// Includes the file at `path`, or every match if it is a pattern.
    fn matching(&self, scope: &mut Scope<'_>, path: &[u8]) -> Result<Search> {
        let lenient = self.flavour == Flavour::Optional;
        if !self.glob || memchr::memchr2(b'*', b'?', path).is_none() {
            return match self.file(scope.parser, path)? {
                Attempt::Ended(search) => Ok(search),
                Attempt::OfItself(error) if lenient => Ok(Search::Absent(error)),
                Attempt::OfItself(error) | Attempt::Refused(error) => Err(error),
            };
        }
        scope.parser.document.limits.spend(Limit::Includes, 1)?;
        let mut included = false;
        for found in crate::sys::glob(path)? {
            trace(scope, IncludeEvent { path: &found, arguments: None })?;
            match self.file(scope.parser, &found)? {
                Attempt::Ended(Search::Included) => included = true,
                Attempt::Ended(Search::Absent(_)) if self.optional => {}
                _ if lenient => {}
                Attempt::Ended(Search::Absent(error))
                | Attempt::OfItself(error)
                | Attempt::Refused(error) => return Err(error),
            }
        }
        if included {
            return Ok(Search::Included);
        }
        Ok(Search::Absent(naming(ErrorKind::NoMatch, path).forgivable()?))
    }

    fn file(&self, parser: &mut Parser, path: &[u8]) -> Result<Attempt> {
        parser.document.limits.spend(Limit::Includes, 1)?;
        let opened = match parser.opener.open(path_of(path))? {
            Ok(opened) => opened,
            Err(Unavailable::Absent(error)) => return Ok(Attempt::Ended(Search::Absent(error))),
            Err(Unavailable::Unreadable(error)) => return Ok(Attempt::Refused(error)),
        };
        if parser.file_path().is_some_and(|own| own.as_os_str() == opened.path.as_os_str()) {
            return Ok(Attempt::OfItself(
                Error::from(ErrorKind::SelfInclude(opened.path)).forgivable()?,
            ));
        }
        let contents = parser.read_counted(&opened)?;
        let path = opened.into_path();
        if self.signed {
            let name = path.as_os_str().as_bytes();
            verify(parser, "file", name, &contents, |parser, signature| {
                parser.read_counted(&Opened::as_named(path_of(signature))??)
            })?;
        }

        let depth = parser.document.tree.depth();
        let Some(key) = self.key.or_else(|| self.prefix.then(|| key_for(&path))) else {
            return self.read_file(parser, &path, &contents);
        };
        let target = self.target.unwrap_or(b"object");
        let result = match nest::open(parser, key, target, self.chunk.priority) {
            Ok(()) => self.read_file(parser, &path, &contents),
            Err(error) if matches!(error.kind(), ErrorKind::IncludeConflict { .. }) => {
                Ok(Attempt::Refused(error))
            }
            Err(error) => Err(error),
        };
        while parser.document.tree.depth() > depth {
            parser.document.leave()?;
        }
        result
    }

    /// Reads `bytes` as the file at `path`. Whatever comes of it, the includer is current again.
    fn read_file(&self, parser: &mut Parser, path: &Path, bytes: &[u8]) -> Result<Attempt> {
        let outer_variables = [parser.variables.take(FILENAME)?, parser.variables.take(CURDIR)?];
        let outer_file = parser.file.take();
        let input = Input { bytes, options: self.chunk, role: Role::Include, name: Some(path) };
        let result = parser.set_file(path).and_then(|()| parser.read_nested(input));
        parser.file = outer_file;
        for (name, value) in [FILENAME, CURDIR].into_iter().zip(outer_variables) {
            if let Some(value) = value {
                parser.variables.remove(name);
                parser.variables.set(name, &value)?;
            }
        }
        result.map(|()| Attempt::Ended(Search::Included))
    }

    fn url(&self, parser: &mut Parser, url: &[u8]) -> Result<Search> {
        let bytes = match fetch(parser, url)? {
            Ok(bytes) => bytes,
            Err(error) => return Ok(Search::Absent(error)),
        };
        if self.signed {
            verify(parser, "url", url, &bytes, |parser, signature| fetch(parser, signature)?)?;
        }
        let shown = shown(url)?;
        let name = Some(path_of(&shown));
        parser.read_nested(Input {
            bytes: &bytes,
            options: self.chunk,
            role: Role::Include,
            name,
        })?;
        Ok(Search::Included)
    }
}

fn trace(scope: &mut Scope<'_>, event: IncludeEvent<'_>) -> Result<()> {
    scope.parser.hooks.tracer.clone().map_or(Ok(()), |tracer| tracer(scope, &event))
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
