//! Allocation that may fail, where the standard library would abort.

/// Why memory could not be had for a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AllocError {
    /// The allocator refused.
    OutOfMemory,
    /// A length or count does not fit the node's 32-bit fields.
    TooLarge,
}

impl From<std::collections::TryReserveError> for AllocError {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// `Vec::push` for vectors whose length the input decides.
pub trait TryPush<T> {
    /// Appends `item`, or reports that there is no room instead of aborting the host.
    fn try_push(&mut self, item: T) -> Result<(), AllocError>;
}

impl<T> TryPush<T> for Vec<T> {
    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<(), AllocError> {
        if self.len() == self.capacity() {
            self.try_reserve(1)?;
        }
        self.push(item);
        Ok(())
    }
}

/// `Box::new`, which reports that there is no room instead of aborting the host.
pub fn try_box<T>(value: T) -> Result<Box<T>, AllocError> {
    if size_of::<T>() == 0 {
        return Ok(Box::new(value));
    }
    // SAFETY: the layout is not empty, and is the one that `Box` frees with.
    unsafe {
        let place = std::alloc::alloc(std::alloc::Layout::new::<T>()).cast::<T>();
        std::ptr::NonNull::new(place).ok_or(AllocError::OutOfMemory)?.write(value);
        Ok(Box::from_raw(place))
    }
}

/// `concat` for bytes whose length the input decides.
pub fn try_concat(parts: &[&[u8]]) -> Result<Vec<u8>, AllocError> {
    let mut joined = Vec::new();
    joined.try_reserve_exact(parts.iter().map(|part| part.len()).sum())?;
    parts.iter().for_each(|part| joined.extend_from_slice(part));
    Ok(joined)
}

/// A copy of `bytes` with a NUL after it.
pub fn terminated(bytes: &[u8]) -> Result<Vec<u8>, AllocError> {
    try_concat(&[bytes, b"\0"])
}
