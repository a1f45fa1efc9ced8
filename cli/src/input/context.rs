//! How one file is to be read: the options, and the profile that applies to it.

use std::cmp::Reverse;
use std::env;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use rustix::fs::FileType;
use ucl::{Document, Parser, Schema};

use super::is_standard;
use crate::Result;
use crate::args::Reading;
use crate::profile::{self, Profile};

pub struct Context {
    pub profile: Profile,
    /// The profile's main file.
    pub main: Option<PathBuf>,
    /// It records warnings. Origins cost more, and are for the caller to ask for.
    pub parser: Parser,
    pub variable_names: Vec<Vec<u8>>,
}

impl Reading {
    /// The file that was `given`, or else the profile's main file, or else standard input.
    pub fn file(&self, given: Option<&PathBuf>) -> Result<PathBuf> {
        // A terminal or /dev/null, as under cron, is hardly meant as the input.
        let is_idle = || {
            rustix::fs::fstat(std::io::stdin())
                .is_ok_and(|it| FileType::from_raw_mode(it.st_mode).is_char_device())
        };
        let profile = match (given, &self.profile) {
            (Some(file), _) => return Ok(file.clone()),
            (None, Some(name)) => profile::named(name)?,
            (None, None) if !self.untrusted && is_idle() => {
                profile::for_file(profile::FILE_NAME.as_ref())?
            }
            (None, None) => Profile::default(),
        };
        Ok(profile.main_for(None).unwrap_or_else(|| "-".into()))
    }

    pub fn context(&self, file: &Path) -> Result<Context> {
        let profile = match &self.profile {
            Some(name) => profile::named(name)?,
            None if self.untrusted || is_standard(file) => Profile::default(),
            None => profile::for_file(file)?,
        };
        let main = profile.main_for(Some(file));
        let top = std::path::absolute(main.as_deref().unwrap_or(file)).unwrap_or_default();
        let folder = top.parent().and_then(|it| it.canonicalize().ok()).unwrap_or_default();

        let own = profile.variables(&folder).map(|(name, value)| (name.as_bytes().to_vec(), value));
        let given = self.variables.iter().map(|it| (it.name.clone(), it.value.clone()));
        // Of two with one name, the later counts.
        let mut variables: Vec<_> = own.chain(self.environment()).chain(given).collect();
        if self.env {
            // The first name that fits is taken, so `$HOME_DIR` must come before `$HOME`.
            variables.sort_by_key(|(name, _)| Reverse(name.len()));
        }
        let parser =
            Parser::new().untrusted(self.untrusted).literal(self.literal).record_warnings(true);
        let variable_names = variables.iter().map(|(name, _)| name.clone()).collect();
        let parser =
            variables.into_iter().fold(parser, |all, (name, value)| all.variable(name, value));
        Ok(Context {
            parser: profile.configure(parser, file, !self.untrusted),
            profile,
            main,
            variable_names,
        })
    }

    pub fn schema(&self, document: Document) -> Schema {
        Schema::new(document).untrusted(self.untrusted)
    }

    fn environment(&self) -> impl Iterator<Item = (Vec<u8>, Vec<u8>)> {
        let all = self.env.then(env::vars_os).into_iter().flatten();
        all.filter(|(name, _)| name != "FILENAME" && name != "CURDIR" && !name.is_empty())
            .map(|(name, value)| (name.into_vec(), value.into_vec()))
    }
}
