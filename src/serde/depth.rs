//! The bound on recursion. Reading and writing count alike, so what is written can be read.

use crate::{Error, ErrorKind, Limit};

const MAX_CONTAINERS: u8 = 128;
/// Only a type that holds itself, such as `struct List(Option<Box<List>>)`, comes near this.
const MAX_WRAPPERS: u8 = 32;

#[derive(Clone, Copy, Default)]
pub struct Depth {
    containers: u8,
    /// Options and newtypes since the last container. They recurse, but nest no text.
    wrappers: u8,
}

impl Depth {
    pub fn in_container(self) -> Result<Self, Error> {
        let containers = deeper(self.containers, MAX_CONTAINERS, "containers")?;
        Ok(Self { containers, wrappers: 0 })
    }

    pub fn in_wrapper(self) -> Result<Self, Error> {
        Ok(Self { wrappers: deeper(self.wrappers, MAX_WRAPPERS, "options and newtypes")?, ..self })
    }
}

fn deeper(count: u8, limit: u8, what: &str) -> Result<u8, Error> {
    if count == limit {
        let message = format!("{what} nest more than {limit} deep");
        return Err(Error::new(ErrorKind::Limit(Limit::Depth), message));
    }
    Ok(count + 1)
}
