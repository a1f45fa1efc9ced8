//! Our own tables of callbacks: to memory, to a `FILE` and to a descriptor.
//!
//! Callers mix their own writes with ours, so nothing is held back when a call returns. They also
//! replace single functions, so `ud` is what it is on libucl: the `FILE`, or the address of an
//! `int`.

use std::ffi::{c_int, c_uchar, c_void};
use std::io::{self, ErrorKind};
use std::ptr::{self, NonNull, fn_addr_eq};

use super::functions::{Callbacks, ucl_emitter_functions};
use crate::capi::pointers::bytes;
use crate::emit::{write_double, write_int};
use crate::sys::{Buffer, try_box};

// SAFETY: these are libc's, declared so that a thread may be cancelled while it waits in them.
unsafe extern "C-unwind" {
    fn write(fd: c_int, data: *const c_void, len: usize) -> isize;
    fn fwrite(data: *const c_void, size: usize, count: usize, stream: *mut libc::FILE) -> usize;
}

/// What the `ud` of a table points to.
trait Target {
    /// Writes `data`, and says whether all of it arrived.
    ///
    /// # Safety
    /// `ud` came with a table for this target, and by the contract that can still be written to.
    unsafe fn put(data: &[u8], ud: *mut c_void) -> bool;
}

struct Memory {
    text: Buffer,
    /// Where the caller keeps the address of the text, which is the caller's to free.
    address: NonNull<*mut c_void>,
}

impl Target for Memory {
    unsafe fn put(data: &[u8], ud: *mut c_void) -> bool {
        // SAFETY: by the caller's promise.
        unsafe {
            let Self { text, address } = &mut *ud.cast();
            text.extend(data);
            address.write(text.terminate().cast());
            !text.failed()
        }
    }
}

impl Target for libc::FILE {
    unsafe fn put(data: &[u8], ud: *mut c_void) -> bool {
        // SAFETY: by the caller's promise.
        unsafe { fwrite(data.as_ptr().cast(), 1, data.len(), ud.cast()) == data.len() }
    }
}

impl Target for c_int {
    unsafe fn put(mut data: &[u8], ud: *mut c_void) -> bool {
        while !data.is_empty() {
            // SAFETY: by the caller's promise.
            match unsafe { write(*ud.cast(), data.as_ptr().cast(), data.len()) } {
                written @ 1.. => data = &data[written.cast_unsigned()..],
                -1 if io::Error::last_os_error().kind() == ErrorKind::Interrupted => {}
                _ => return false,
            }
        }
        true
    }
}

/// # Safety
/// As for [`Target::put`].
unsafe fn append<T: Target>(ud: *mut c_void, spell: impl FnOnce(&mut Buffer)) -> c_int {
    let mut text = Buffer::default();
    spell(&mut text);
    // SAFETY: by the caller's promise.
    c_int::from(text.bytes().is_ok_and(|text| unsafe { T::put(text, ud) })) - 1
}

unsafe extern "C-unwind" fn append_character<T: Target>(
    byte: c_uchar,
    count: usize,
    ud: *mut c_void,
) -> c_int {
    // SAFETY: `ud` came with this function.
    unsafe { append::<T>(ud, |text| text.repeat(byte, count)) }
}

unsafe extern "C-unwind" fn append_len<T: Target>(
    data: *const c_uchar,
    len: usize,
    ud: *mut c_void,
) -> c_int {
    // SAFETY: `ud` came with this function, and the data is readable.
    c_int::from(unsafe { T::put(bytes(data, len).unwrap_or_default(), ud) }) - 1
}

unsafe extern "C-unwind" fn append_int<T: Target>(number: i64, ud: *mut c_void) -> c_int {
    // SAFETY: `ud` came with this function.
    unsafe { append::<T>(ud, |text| write_int(number, text)) }
}

unsafe extern "C-unwind" fn append_double<T: Target>(number: f64, ud: *mut c_void) -> c_int {
    // SAFETY: `ud` came with this function.
    unsafe { append::<T>(ud, |text| write_double(number, text)) }
}

unsafe extern "C" fn free_memory(ud: *mut c_void) {
    // SAFETY: `ud` came with this function, and is not used again.
    std::mem::forget(unsafe { Box::from_raw(ud.cast::<Memory>()) }.text);
}

/// The functions of a table, kept in one place so that their addresses can be known again.
struct Family(ucl_emitter_functions);

// SAFETY: it is never changed, and its `ud` is null.
unsafe impl Sync for Family {}

static MEMORY: Family = Family::of::<Memory>(Some(free_memory));
static STREAM: Family = Family::of::<libc::FILE>(None);
static DESCRIPTOR: Family = Family::of::<c_int>(Some(libc::free));

impl Family {
    const fn of<T: Target>(free: Option<unsafe extern "C" fn(*mut c_void)>) -> Self {
        Self(ucl_emitter_functions {
            ucl_emitter_append_character: Some(append_character::<T>),
            ucl_emitter_append_len: Some(append_len::<T>),
            ucl_emitter_append_int: Some(append_int::<T>),
            ucl_emitter_append_double: Some(append_double::<T>),
            ucl_emitter_free_func: free,
            ud: ptr::null_mut(),
        })
    }

    /// Whether `table` has all of these functions.
    fn fills(&self, table: &ucl_emitter_functions) -> Option<bool> {
        let Self(ours) = self;
        Some(
            fn_addr_eq(table.ucl_emitter_append_len?, ours.ucl_emitter_append_len?)
                && fn_addr_eq(
                    table.ucl_emitter_append_character?,
                    ours.ucl_emitter_append_character?,
                )
                && fn_addr_eq(table.ucl_emitter_append_int?, ours.ucl_emitter_append_int?)
                && fn_addr_eq(table.ucl_emitter_append_double?, ours.ucl_emitter_append_double?),
        )
    }

    /// A table with the `ud` that `make` gives. It comes from `malloc`, like those that callers
    /// make and have us free.
    fn table(&self, make: impl FnOnce() -> Option<*mut c_void>) -> *mut ucl_emitter_functions {
        // SAFETY: the allocation is fresh, and is written only if there is one.
        unsafe {
            let table = libc::malloc(size_of::<Self>()).cast::<ucl_emitter_functions>();
            let Some(ud) = (!table.is_null()).then(make).flatten() else {
                libc::free(table.cast());
                return ptr::null_mut();
            };
            table.write(ucl_emitter_functions { ud, ..self.0 });
            table
        }
    }
}

/// What calls the functions of `table`, be it ours or the caller's.
///
/// # Safety
/// `table` is null or readable, and its functions are callable while the result is in use.
pub unsafe fn receiver(table: *const ucl_emitter_functions) -> Option<Callbacks> {
    // SAFETY: by the caller's promise.
    unsafe {
        let table = *table.as_ref()?;
        let is_ours = [&MEMORY, &STREAM, &DESCRIPTOR].iter().any(|f| f.fills(&table) == Some(true));
        Some(Callbacks::new(table, is_ours))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_memory_funcs(
    pmem: *mut *mut c_void,
) -> *mut ucl_emitter_functions {
    MEMORY.table(|| {
        let (address, mut text) = (NonNull::new(pmem)?, Buffer::default());
        // Memory that nothing is written to is an empty string.
        let empty = NonNull::new(text.terminate())?;
        let memory = try_box(Memory { text, address }).ok()?;
        // SAFETY: by the contract, the place is writable.
        unsafe { address.write(empty.as_ptr().cast()) };
        Some(Box::into_raw(memory).cast())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_file_funcs(
    fp: *mut libc::FILE,
) -> *mut ucl_emitter_functions {
    STREAM.table(|| (!fp.is_null()).then_some(fp.cast()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_fd_funcs(fd: c_int) -> *mut ucl_emitter_functions {
    // SAFETY: the allocation is fresh, and is written only if there is one.
    DESCRIPTOR.table(|| unsafe {
        let ud = NonNull::new(libc::malloc(size_of::<c_int>()))?;
        ud.cast().write(fd);
        Some(ud.as_ptr())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_funcs_free(f: *mut ucl_emitter_functions) {
    // SAFETY: by the contract, the table is from `malloc` and is not used again.
    unsafe {
        if let Some(&ucl_emitter_functions { ucl_emitter_free_func: Some(free), ud, .. }) =
            f.as_ref()
        {
            free(ud);
        }
        libc::free(f.cast());
    }
}
