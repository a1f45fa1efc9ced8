//! Our own tables of callbacks: to memory, to a `FILE` and to a descriptor.
//!
//! Callers mix their own writes with ours, so nothing is held back when a call returns.

use std::cell::{Cell, RefCell};
use std::ffi::{c_int, c_uchar, c_void};
use std::fs::File;
use std::io::Write;
use std::mem::ManuallyDrop;
use std::os::fd::FromRawFd;
use std::ptr::{self, NonNull, fn_addr_eq};

use super::functions::ucl_emitter_functions;
use crate::capi::pointers::bytes;
use crate::emit::Sink;
use crate::sys::Buffer;

/// How much a batch gathers for one write to a file.
const BATCH_BYTES: usize = 32 * 1024;

enum Target {
    /// Where the caller keeps the address of the text, which is the caller's to free.
    Memory(NonNull<*mut c_void>),
    Stream(NonNull<libc::FILE>),
    Descriptor(ManuallyDrop<File>),
}

pub struct Output {
    target: Target,
    buffer: RefCell<Buffer>,
    in_batch: Cell<bool>,
    failed: Cell<bool>,
}

impl Output {
    /// The output of a table that we made, unless the caller has replaced a function in it.
    ///
    /// # Safety
    /// The functions of `table` may be called with its `ud` for `'a`.
    pub unsafe fn behind<'a>(table: &ucl_emitter_functions) -> Option<&'a Self> {
        let ours = TABLE;
        let unchanged = fn_addr_eq(table.ucl_emitter_append_len?, ours.ucl_emitter_append_len?)
            && fn_addr_eq(table.ucl_emitter_append_character?, ours.ucl_emitter_append_character?)
            && fn_addr_eq(table.ucl_emitter_append_int?, ours.ucl_emitter_append_int?)
            && fn_addr_eq(table.ucl_emitter_append_double?, ours.ucl_emitter_append_double?);
        // SAFETY: our functions may be called only with an `Output`.
        unchanged.then(|| unsafe { &*table.ud.cast() })
    }

    /// Lets `write` make many writes for the price of few, and says whether all arrived. It is
    /// given the buffer if it may fill that directly, and otherwise uses the callbacks.
    pub fn batch(&self, write: impl FnOnce(Option<&mut Buffer>) -> bool) -> bool {
        self.failed.set(false);
        self.in_batch.set(true);
        let written = match self.target {
            Target::Memory(_) => {
                self.buffer.try_borrow_mut().is_ok_and(|mut buffer| write(Some(&mut buffer)))
            }
            _ => write(None),
        };
        self.in_batch.set(false);
        self.append(|_| {}) == 0 && written
    }

    fn append(&self, write: impl FnOnce(&mut Buffer)) -> c_int {
        let Ok(mut buffer) = self.buffer.try_borrow_mut() else { return -1 };
        write(&mut buffer);
        if !self.in_batch.get() {
            let delivered = self.deliver(&mut buffer);
            return if self.failed.take() || !delivered { -1 } else { 0 };
        }
        if buffer.len() >= BATCH_BYTES && !self.deliver(&mut buffer) {
            self.failed.set(true);
        }
        0
    }

    fn deliver(&self, buffer: &mut Buffer) -> bool {
        // What follows a lost write would only hide the gap.
        let pending = buffer.bytes().ok().filter(|_| !self.failed.get());
        let delivered = match &self.target {
            Target::Memory(place) => {
                // SAFETY: by the contract, the place lasts while the functions are used.
                unsafe { place.write(buffer.terminate().cast()) };
                return !buffer.failed();
            }
            Target::Stream(stream) => pending.is_some_and(|bytes| {
                // SAFETY: by the contract, the stream is open while the functions are used.
                unsafe { libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), stream.as_ptr()) }
                    .eq(&bytes.len())
            }),
            Target::Descriptor(file) => {
                pending.is_some_and(|bytes| (&**file).write_all(bytes).is_ok())
            }
        };
        buffer.clear();
        delivered
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Target::Memory(_) = self.target {
            std::mem::forget(self.buffer.take());
        }
    }
}

const TABLE: ucl_emitter_functions = ucl_emitter_functions {
    ucl_emitter_append_character: Some(append_character),
    ucl_emitter_append_len: Some(append_len),
    ucl_emitter_append_int: Some(append_int),
    ucl_emitter_append_double: Some(append_double),
    ucl_emitter_free_func: Some(free),
    ud: ptr::null_mut(),
};

unsafe extern "C" fn append_character(byte: c_uchar, count: usize, ud: *mut c_void) -> c_int {
    // SAFETY: `ud` is the `Output` that came with this function.
    unsafe { &*ud.cast::<Output>() }.append(|buffer| buffer.repeat(byte, count))
}

unsafe extern "C" fn append_len(data: *const c_uchar, len: usize, ud: *mut c_void) -> c_int {
    // SAFETY: `ud` is the `Output` that came with this function, and the data is readable.
    let (output, data) = unsafe { (&*ud.cast::<Output>(), bytes(data, len).unwrap_or_default()) };
    output.append(|buffer| buffer.extend(data))
}

unsafe extern "C" fn append_int(number: i64, ud: *mut c_void) -> c_int {
    // SAFETY: `ud` is the `Output` that came with this function.
    unsafe { &*ud.cast::<Output>() }.append(|buffer| buffer.int(number))
}

unsafe extern "C" fn append_double(number: f64, ud: *mut c_void) -> c_int {
    // SAFETY: `ud` is the `Output` that came with this function.
    unsafe { &*ud.cast::<Output>() }.append(|buffer| buffer.double(number))
}

unsafe extern "C" fn free(ud: *mut c_void) {
    // SAFETY: `ud` is the `Output` that came with this function, and is not used again.
    drop(unsafe { Box::from_raw(ud.cast::<Output>()) });
}

/// The table comes from `malloc`, like those that callers make and have us free.
fn table_for(target: Option<Target>) -> *mut ucl_emitter_functions {
    let Some(target) = target else { return ptr::null_mut() };
    // SAFETY: the allocation is fresh, and is written only if there is one.
    unsafe {
        let table =
            libc::malloc(size_of::<ucl_emitter_functions>()).cast::<ucl_emitter_functions>();
        if !table.is_null() {
            let (buffer, in_batch, failed) = Default::default();
            let output = Box::new(Output { target, buffer, in_batch, failed });
            // Memory that nothing is written to is an empty string.
            output.append(|_| {});
            table.write(ucl_emitter_functions { ud: Box::into_raw(output).cast(), ..TABLE });
        }
        table
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_memory_funcs(
    pmem: *mut *mut c_void,
) -> *mut ucl_emitter_functions {
    table_for(NonNull::new(pmem).map(Target::Memory))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_file_funcs(
    fp: *mut libc::FILE,
) -> *mut ucl_emitter_functions {
    table_for(NonNull::new(fp).map(Target::Stream))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_emit_fd_funcs(fd: c_int) -> *mut ucl_emitter_functions {
    // `File` cannot hold -1, and writing to any other negative number fails just as well.
    let fd = if fd < 0 { c_int::MIN } else { fd };
    // SAFETY: the descriptor is only written to, and never closed.
    let file = ManuallyDrop::new(unsafe { File::from_raw_fd(fd) });
    table_for(Some(Target::Descriptor(file)))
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
