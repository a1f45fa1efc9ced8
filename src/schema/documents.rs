//! Other schemas, read from files and URLs.
//!
//! The store only grows, so rules and violations can borrow from it while more is loaded.

use std::cell::{Cell, OnceCell};
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::{Duration, Instant};

use super::{Halt, uri};
use crate::parse::{self, ChunkOptions, ErrorKind, Parser};
use crate::remote::{self, FetchError, FetchLimits};
use crate::sys::AllocError;
use crate::tree::Owned;

const MAX_DOCUMENTS: usize = 1024;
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
    /// The document at `location`. It is opened as `name`, which is what messages quote.
    pub fn load(&self, location: &[u8], name: &[u8]) -> Result<&Document, Halt> {
        let slots =
            self.slots.get_or_init(|| (0..MAX_DOCUMENTS).map(|_| OnceCell::new()).collect());
        let is_for_location = |slot: &&OnceCell<Box<Document>>| {
            slot.get().is_none_or(|document| document.location == location)
        };
        let slot = slots.iter().find(is_for_location).ok_or(Halt::Documents(MAX_DOCUMENTS))?;
        if let Some(document) = slot.get() {
            return Ok(document);
        }
        let root = match self.read(name) {
            Ok(root) => Ok(root),
            Err(Failure::Unavailable(reason)) => Err(reason),
            Err(Failure::OutOfMemory) => return Err(Halt::OutOfMemory),
        };
        Ok(slot.get_or_init(|| Box::new(Document { location: location.to_vec(), root })))
    }

    pub fn into_loaded(self) -> impl Iterator<Item = (Vec<u8>, Owned)> + use<> {
        let slots = self.slots.into_inner().into_iter().flatten();
        let documents = slots.map_while(OnceCell::into_inner);
        documents.filter_map(|document| Some((document.location, document.root.ok()?)))
    }

    fn read(&self, location: &[u8]) -> Result<Owned, Failure> {
        let mut parser = Parser::new(parse::Options::empty())?;
        if uri::is_url(location) {
            // A server has no business with our files.
            parser.distrust();
            parser.add_chunk(&self.fetch(location)?, ChunkOptions::default())?;
        } else {
            parser.add_file(Path::new(OsStr::from_bytes(location)), ChunkOptions::default())?;
        }
        parser.take_result().ok_or_else(|| Failure::Unavailable("it holds no schema".into()))
    }

    fn fetch(&self, url: &[u8]) -> Result<Vec<u8>, FetchError> {
        let FetchLimits { max_bytes, timeout } = FETCH_LIMITS;
        let left = FetchLimits {
            max_bytes: max_bytes - self.fetched_bytes.get(),
            timeout: timeout.saturating_sub(self.fetch_time.get()),
        };
        let started = Instant::now();
        let outcome = remote::fetch(url, left);
        self.fetch_time.update(|time| time + started.elapsed());
        let body = outcome.map_err(|error| match error {
            FetchError::TooLarge(_) => FetchError::TooLarge(max_bytes),
            FetchError::TimedOut(_) => FetchError::TimedOut(timeout),
            other => other,
        })?;
        self.fetched_bytes.update(|bytes| bytes + body.len());
        Ok(body)
    }
}

/// A missing schema only fails its subschema, which `not` may turn into a success. A lack of
/// memory must not pass for that.
enum Failure {
    Unavailable(String),
    OutOfMemory,
}

impl From<parse::Error> for Failure {
    fn from(error: parse::Error) -> Self {
        match error.kind() {
            ErrorKind::Alloc(AllocError::OutOfMemory) => Self::OutOfMemory,
            _ => Self::Unavailable(error.to_string()),
        }
    }
}

impl From<FetchError> for Failure {
    fn from(error: FetchError) -> Self {
        match error {
            FetchError::OutOfMemory => Self::OutOfMemory,
            _ => Self::Unavailable(error.to_string()),
        }
    }
}
