//! Memory straight from the system, in huge pages where it has them.
//!
//! A fresh page costs more than all that we then write to it, so large trees take theirs
//! 2 MiB at a time.

use std::ptr::{self, NonNull};

/// The size and alignment of a huge page on the common processors.
pub const HUGE_PAGE: usize = 2 << 20;

/// Maps [`HUGE_PAGE`] bytes, aligned to their size, that can be unmapped `unit` bytes at a time.
pub fn map_huge_page(unit: usize) -> Option<NonNull<u8>> {
    if !unit.is_multiple_of(page_size()) || is_leak_checked() {
        return None;
    }
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    // SAFETY: the mapping is new, and what is unmapped again lies inside it.
    unsafe {
        let mapping = libc::mmap(ptr::null_mut(), 2 * HUGE_PAGE, access, kind, -1, 0);
        let mapping = (mapping != libc::MAP_FAILED).then_some(mapping.cast::<u8>())?;
        let before = mapping.addr().next_multiple_of(HUGE_PAGE) - mapping.addr();
        let start = mapping.add(before);
        unmap(mapping, before);
        unmap(start.add(HUGE_PAGE), HUGE_PAGE - before);
        // Linux often uses huge pages only when asked. Other systems decide for themselves.
        #[cfg(target_os = "linux")]
        libc::madvise(start.cast(), HUGE_PAGE, libc::MADV_HUGEPAGE);
        NonNull::new(start)
    }
}

/// # Safety
/// The bytes are whole units from [`map_huge_page`], and are not used again.
pub unsafe fn unmap(start: *mut u8, len: usize) {
    // SAFETY: by the caller's promise. If the system has no room to note one more hole, the
    // pages at least go back.
    unsafe {
        if len > 0 && libc::munmap(start.cast(), len) != 0 {
            libc::madvise(start.cast(), len, libc::MADV_DONTNEED);
        }
    }
}

/// LeakSanitizer does not look in mapped pages, and would report all that only they point to.
fn is_leak_checked() -> bool {
    static FOUND: super::CachedFlag = super::CachedFlag::unknown();
    // SAFETY: the name is a C string. The second call clears the error that a miss leaves.
    FOUND.get(|| unsafe {
        let found = !libc::dlsym(libc::RTLD_DEFAULT, c"__lsan_do_leak_check".as_ptr()).is_null();
        libc::dlerror();
        found
    })
}

fn page_size() -> usize {
    // SAFETY: the call has no preconditions.
    usize::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }).unwrap_or(usize::MAX)
}
