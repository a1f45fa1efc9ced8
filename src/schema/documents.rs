//! Other schemas, read from files and URLs.
//!
//! The store only grows, so rules and violations can borrow from it while more is loaded.

use std::cell::{Cell, OnceCell};
use std::error::Error;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::{Duration, Instant};

use super::{Halt, uri};
use crate::parse::{self, ChunkOptions, Parser};
use crate::remote::{self, FetchLimits};
use crate::tree::Owned;

const MAX_DOCUMENTS: usize = 1024;
/// Longer than any path or URL that works.
const MAX_LOCATION: usize = 16 << 10;
/// What all the fetches of one validator may cost together.
const FETCH_LIMITS: FetchLimits =
    FetchLimits { max_bytes: 32 << 20, timeout: Duration::from_secs(30) };

/// One attempt to load a schema. A failure is kept too, so that it is not tried again.
pub struct Document {
    pub location: Vec<u8>,
    pub root: Result<Owned, String>,
}

#[derive(Default)]
pub struct Documents {
    slots: OnceCell<Vec<OnceCell<Box<Document>>>>,
    fetched_bytes: Cell<usize>,
    fetch_time: Cell<Duration>,
}

impl Documents {
    pub fn load(&self, location: &[u8]) -> Result<&Document, Halt> {
        let location = &location[..location.len().min(MAX_LOCATION)];
        let slots =
            self.slots.get_or_init(|| (0..MAX_DOCUMENTS).map(|_| OnceCell::new()).collect());
        let is_for_location = |slot: &&OnceCell<Box<Document>>| {
            slot.get().is_none_or(|document| document.location == location)
        };
        let slot = slots.iter().find(is_for_location).ok_or(Halt::Documents(MAX_DOCUMENTS))?;
        Ok(slot.get_or_init(|| {
            let root = self.read(location).map_err(|error| error.to_string());
            Box::new(Document { location: location.to_vec(), root })
        }))
    }

    pub fn into_loaded(self) -> impl Iterator<Item = (Vec<u8>, Owned)> + use<> {
        let slots = self.slots.into_inner().into_iter().flatten();
        let documents = slots.map_while(OnceCell::into_inner);
        documents.filter_map(|document| Some((document.location, document.root.ok()?)))
    }

    fn read(&self, location: &[u8]) -> Result<Owned, Box<dyn Error>> {
        if location.len() == MAX_LOCATION {
            return Err("the name is too long".into());
        }
        let mut parser = Parser::new(parse::Options::empty())?;
        if uri::is_url(location) {
            // A server has no business with our files.
            parser.distrust();
            parser.add_chunk(&self.fetch(location)?, ChunkOptions::default())?;
        } else {
            parser.add_file(Path::new(OsStr::from_bytes(location)), ChunkOptions::default())?;
        }
        Ok(parser.take_result().ok_or("it holds no schema")?)
    }

    fn fetch(&self, url: &[u8]) -> Result<Vec<u8>, remote::FetchError> {
        let left = FetchLimits {
            max_bytes: FETCH_LIMITS.max_bytes - self.fetched_bytes.get(),
            timeout: FETCH_LIMITS.timeout.saturating_sub(self.fetch_time.get()),
        };
        let started = Instant::now();
        let body = remote::fetch(url, left);
        self.fetch_time.set(self.fetch_time.get() + started.elapsed());
        body.inspect(|body| self.fetched_bytes.set(self.fetched_bytes.get() + body.len()))
    }
}
