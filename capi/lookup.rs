//! Finding a value by its key or its path.

use std::ffi::c_char;

use super::pointers::{bytes, c_string, lend};
use super::types::ucl_object_t;
use crate::tree::{NodeRef, lookup_path};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_lookup(
    obj: *const ucl_object_t,
    key: *const c_char,
) -> *const ucl_object_t {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_lookup_len(obj, key, c_string(key).map_or(0, <[u8]>::len)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_lookup_len(
    obj: *const ucl_object_t,
    key: *const c_char,
    klen: usize,
) -> *const ucl_object_t {
    // SAFETY: by the contract, the node is alive and the key readable.
    let arguments = unsafe { NodeRef::from_ptr(obj).zip(bytes(key, klen)) };
    lend(arguments.and_then(|(object, key)| object.members()?.get(key)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_lookup_path(
    obj: *const ucl_object_t,
    path: *const c_char,
) -> *const ucl_object_t {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_lookup_path_char(obj, path, b'.' as c_char) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_lookup_path_char(
    obj: *const ucl_object_t,
    path: *const c_char,
    sep: c_char,
) -> *const ucl_object_t {
    // SAFETY: by the contract, the node is alive and the path readable.
    let arguments = unsafe { NodeRef::from_ptr(obj).zip(c_string(path)) };
    lend(
        arguments
            .and_then(|(top, path)| lookup_path(top, path, u8::from_ne_bytes(sep.to_ne_bytes()))),
    )
}

/// Stable Rust cannot define a variadic function, and rustc exports only its own symbols. So
/// this jumps to `lookup_any.c` with the arguments untouched. On other processors `build.rs`
/// has the linker export the C function itself.
///
/// cbindgen:ignore
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[unsafe(naked)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_lookup_any() {
    unsafe extern "C" {
        fn ucl_rs_lookup_any();
    }
    #[cfg(target_arch = "x86_64")]
    std::arch::naked_asm!("jmp {}", sym ucl_rs_lookup_any);
    #[cfg(target_arch = "aarch64")]
    std::arch::naked_asm!("b {}", sym ucl_rs_lookup_any);
}
