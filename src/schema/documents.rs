//! Other schemas, read from files and URLs.
//!
//! The store only grows, so rules and violations can borrow from it while more is loaded.

use std::cell::{Cell, OnceCell};
use std::fmt;
use std::time::{Duration, Instant};

use super::{Halt, uri};
use crate::parse::{self, ChunkOptions, Parser};
use crate::remote::{self, FetchError, FetchLimits};
use crate::sys::{AllocError, try_box, try_concat};
use crate::tree::Owned;

const MAX_DOCUMENTS: usize = 1024;
/// What all the fetches of one validator may cost together.
const FETCH_LIMITS: FetchLimits =
    FetchLimits { max_bytes: 32 << 20, timeout: Duration::from_secs(30) };

/// One attempt to load a schema. A failure is kept too, so that it is not tried again.
pub struct Document {
    pub location: Vec<u8>,
    pub root: Result<Owned, Unavailable>,
}

#[derive(Default)]
pub struct Documents {
    slots: OnceCell<Vec<OnceCell<Box<Document>>>>,
    pub is_offline: bool,
    fetched_bytes: Cell<usize>,
    fetch_time: Cell<Duration>,
}

impl Documents {
    /// The document at `location`. It is opened as `name`, which is what messages quote.
    pub fn load(&self, location: &[u8], name: &[u8]) -> Result<&Document, Halt> {
        let is_for_location = |slot: &&OnceCell<Box<Document>>| {
            slot.get().is_none_or(|document| document.location == location)
        };
        let slot =
            self.slots()?.iter().find(is_for_location).ok_or(Halt::Documents(MAX_DOCUMENTS))?;
        if let Some(document) = slot.get() {
            return Ok(document);
        }
        let root = self.read(name);
        if root.as_ref().is_err_and(Unavailable::is_out_of_memory) {
            return Err(Halt::OutOfMemory);
        }
        let document = try_box(Document { location: try_concat(&[location])?, root })?;
        Ok(slot.get_or_init(|| document))
    }

    fn slots(&self) -> Result<&[OnceCell<Box<Document>>], Halt> {
        if let Some(slots) = self.slots.get() {
            return Ok(slots);
        }
        let mut slots = Vec::new();
        slots.try_reserve_exact(MAX_DOCUMENTS)?;
        slots.resize_with(MAX_DOCUMENTS, OnceCell::new);
        Ok(self.slots.get_or_init(|| slots))
    }

    #[cfg(feature = "capi")]
    pub fn into_loaded(self) -> impl Iterator<Item = (Vec<u8>, Owned)> + use<> {
        let slots = self.slots.into_inner().into_iter().flatten();
        let documents = slots.map_while(OnceCell::into_inner);
        documents.filter_map(|document| Some((document.location, document.root.ok()?)))
    }

    fn read(&self, name: &[u8]) -> Result<Owned, Unavailable> {
        let mut parser = Parser::new(parse::Options::empty())?;
        if self.is_offline {
            parser.set_limit(parse::Limit::FetchMillis, 0);
        }
        let decoded = if uri::is_url(name) { remote::local_path(name)? } else { None };
        if uri::is_url(name) && decoded.is_none() {
            // A server has no business with our files.
            parser.distrust();
            parser.add_chunk(&self.fetch(name)?, ChunkOptions::default())?;
        } else {
            let path = crate::sys::path_of(decoded.as_deref().unwrap_or(name));
            parser.add_file(path, ChunkOptions::default())?;
        }
        parser.take_result().ok_or(Unavailable::Empty)
    }

    fn fetch(&self, url: &[u8]) -> Result<Vec<u8>, FetchError> {
        let FetchLimits { max_bytes, timeout } = FETCH_LIMITS;
        let timeout = if self.is_offline { Duration::ZERO } else { timeout };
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

/// Why a path or URL gave no schema.
pub enum Unavailable {
    Parse(parse::Error),
    Fetch(FetchError),
    Empty,
    OutOfMemory,
}

impl Unavailable {
    /// Another place may be tried for a missing schema. A lack of memory must not pass for that.
    fn is_out_of_memory(&self) -> bool {
        match self {
            Self::Parse(error) => error.is_out_of_memory(),
            Self::Fetch(error) => *error == FetchError::OutOfMemory,
            Self::Empty => false,
            Self::OutOfMemory => true,
        }
    }
}

impl fmt::Display for Unavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::Fetch(error) => error.fmt(f),
            Self::Empty => f.write_str("it holds no schema"),
            Self::OutOfMemory => Halt::OutOfMemory.fmt(f),
        }
    }
}

impl From<parse::Error> for Unavailable {
    fn from(error: parse::Error) -> Self {
        Self::Parse(error)
    }
}

impl From<FetchError> for Unavailable {
    fn from(error: FetchError) -> Self {
        Self::Fetch(error)
    }
}

impl From<AllocError> for Unavailable {
    fn from(_: AllocError) -> Self {
        Self::OutOfMemory
    }
}
