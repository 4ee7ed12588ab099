//! Memory on huge pages, straight from Linux.

use core::ffi::{c_int, c_void};
use core::ops::Range;
use core::ptr::{self, NonNull};

pub(super) const HUGE_PAGE: usize = 2 << 20;

const PROT_READ_WRITE: c_int = 3;
const MAP_PRIVATE_ANONYMOUS: c_int = 0x22;
const MADV_DONTNEED: c_int = 4;
const MADV_HUGEPAGE: c_int = 14;

unsafe extern "C" {
    fn mmap(
        at: *mut c_void,
        size: usize,
        protection: c_int,
        flags: c_int,
        file: c_int,
        offset: i64,
    ) -> *mut c_void;
    fn munmap(start: *mut c_void, size: usize) -> c_int;
    fn madvise(start: *mut c_void, size: usize, advice: c_int) -> c_int;
}

/// `size` bytes from the first huge page at or after `start`, and one huge page to spare for that.
pub(super) struct Mapping {
    start: NonNull<u8>,
    size: usize,
}

// SAFETY: a mapping never touches its bytes, and any thread may unmap them.
unsafe impl Send for Mapping {}
// SAFETY: as above.
unsafe impl Sync for Mapping {}

impl Mapping {
    /// Only whole huge pages are advised, so it never holds more memory than was asked for. `None` if
    /// the kernel refuses.
    pub fn new(size: usize) -> Option<Self> {
        let total = size.checked_add(HUGE_PAGE)?;
        // SAFETY: a new anonymous mapping overlaps nothing.
        let start =
            unsafe { mmap(ptr::null_mut(), total, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0) };
        let start = NonNull::new(start.cast()).filter(|start| start.addr().get() != usize::MAX)?;
        let mapping = Self { start, size };
        let whole_pages = size / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: the range is this mapping's, and the advice changes no content.
        unsafe { madvise(mapping.at(0).as_ptr().cast(), whole_pages, MADV_HUGEPAGE) };
        Some(mapping)
    }

    pub fn at(&self, offset: usize) -> NonNull<u8> {
        assert!(offset <= self.size);
        // SAFETY: the spare huge page covers the alignment.
        unsafe { self.start.add(self.start.addr().get().wrapping_neg() % HUGE_PAGE + offset) }
    }

    /// Returns the whole huge pages in a range to the kernel. Nothing may be using the range.
    pub fn release(&self, range: Range<usize>) {
        let start = range.start.next_multiple_of(HUGE_PAGE);
        let end = range.end / HUGE_PAGE * HUGE_PAGE;
        if start < end && end <= self.size {
            // SAFETY: the range is this mapping's, and its content is no longer needed.
            unsafe { madvise(self.at(start).as_ptr().cast(), end - start, MADV_DONTNEED) };
        }
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this is the range that was mapped, and its last lease has gone.
        unsafe { munmap(self.start.as_ptr().cast(), self.size + HUGE_PAGE) };
    }
}
