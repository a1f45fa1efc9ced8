//! Messages for C, made without aborting when there is no memory for them.

use std::fmt::{self, Display, Write};

use super::AllocError;

/// `message` with a NUL after it. One inside it, which would cut it short, is written `\0`.
pub fn c_message(message: &dyn Display) -> Result<Vec<u8>, AllocError> {
    let mut text = Message(Vec::new());
    write!(text, "{message}")
        .and_then(|()| text.extend(b"\0"))
        .map_err(|_| AllocError::OutOfMemory)?;
    Ok(text.0)
}

struct Message(Vec<u8>);

impl Message {
    fn extend(&mut self, bytes: &[u8]) -> fmt::Result {
        self.0.try_reserve(bytes.len()).map_err(|_| fmt::Error)?;
        self.0.extend_from_slice(bytes);
        Ok(())
    }
}

impl Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.split_inclusive('\0').try_for_each(|part| match part.strip_suffix('\0') {
            Some(before) => self.extend(before.as_bytes()).and_then(|()| self.extend(b"\\0")),
            None => self.extend(part.as_bytes()),
        })
    }
}
