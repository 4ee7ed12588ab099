//! Memory on huge pages, straight from Linux.
//!
//! A solve writes most of its memory once and then reads it at random, so with small pages much
//! of its time goes to page faults and address translation. The allocator is passed by because
//! its heap would keep both the advice and the gaps that alignment leaves, and grow with each solve.

use alloc::sync::Arc;
use core::alloc::Layout;
use core::cell::Cell;
use core::ffi::{c_int, c_void};
use core::ptr::{self, NonNull};

use crate::ingredients;

const HUGE_PAGE: usize = 2 << 20;
/// Faulting in this many bytes of small pages costs as much as clearing a huge one.
const WORTH_A_HUGE_PAGE: usize = 400 << 10;
/// The allocator mostly has less than this at hand.
const WORTH_POOLING: usize = 8 << 10;
/// The most that a pool maps at once.
const LARGEST_POOL: usize = 8 * HUGE_PAGE;
const CACHE_LINE: usize = 64;

const PROT_READ_WRITE: c_int = 3;
const MAP_PRIVATE_ANONYMOUS: c_int = 0x22;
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

/// Keeps the memory that it came with mapped.
pub(super) type Lease = Arc<Mapping>;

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
    /// A last huge page is taken whole if enough of it is wanted.
    fn new(wanted: usize) -> Option<Lease> {
        let huge = wanted.checked_add(HUGE_PAGE - WORTH_A_HUGE_PAGE)? / HUGE_PAGE * HUGE_PAGE;
        let size = huge.max(wanted);
        let total = size.checked_add(HUGE_PAGE)?;
        // SAFETY: a new anonymous mapping overlaps nothing.
        let start =
            unsafe { mmap(ptr::null_mut(), total, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0) };
        let start = NonNull::new(start.cast()).filter(|start| start.addr().get() != usize::MAX)?;
        let mapping = Self { start, size };
        // SAFETY: the range is this mapping's, and the advice changes no content.
        unsafe { madvise(mapping.at(0).as_ptr().cast(), huge, MADV_HUGEPAGE) };
        Some(Arc::new(mapping))
    }

    fn at(&self, offset: usize) -> NonNull<u8> {
        assert!(offset <= self.size);
        // SAFETY: the spare huge page covers the alignment.
        unsafe { self.start.add(self.start.addr().get().wrapping_neg() % HUGE_PAGE + offset) }
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this is the range that was mapped, and its last lease has gone.
        unsafe { munmap(self.start.as_ptr().cast(), self.size + HUGE_PAGE) };
    }
}

/// What the open pool hands out next.
#[derive(Default)]
struct Stock {
    /// How much to map at a time. Zero if no pool is open.
    size: usize,
    /// A mapping, and the offset below which all has been handed out. It never falls.
    current: Option<(Lease, usize)>,
}

std::thread_local!(static STOCK: Cell<Stock> = const { Cell::new(Stock { size: 0, current: None }) });

/// While it lives, this thread's arrays that are too small for huge pages of their own share some.
///
/// Shared pages stay until the last of their arrays goes. So arrays that a result keeps and arrays
/// that only a solve needs take different pools.
pub(crate) struct Pool {
    outer: Option<Stock>,
}

impl Pool {
    /// For arrays of about this many bytes in all.
    pub fn open(bytes: usize) -> Self {
        let stock = Stock { size: bytes.min(LARGEST_POOL), current: None };
        let pays = bytes >= WORTH_A_HUGE_PAGE && ingredients::POOL;
        Self { outer: pays.then(|| STOCK.try_with(|cell| cell.replace(stock)).ok()).flatten() }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        if let Some(outer) = self.outer.take() {
            _ = STOCK.try_with(|cell| cell.set(outer));
        }
    }
}

impl Stock {
    fn take(&mut self, bytes: usize) -> Option<(NonNull<u8>, Lease)> {
        let fits = |(mapping, used): &(Lease, usize)| used + bytes <= mapping.size;
        if !self.current.as_ref().is_some_and(fits) {
            let size = Some(self.size).filter(|&size| size > 0)?.max(bytes);
            self.current = Some((Mapping::new(size.next_multiple_of(HUGE_PAGE))?, 0));
        }
        let (mapping, used) = self.current.as_mut()?;
        let start = mapping.at(*used);
        *used += bytes.next_multiple_of(CACHE_LINE);
        Some((start, Arc::clone(mapping)))
    }
}

/// Memory for `layout` that nothing else uses, unless the allocator is the better source.
#[inline]
pub(super) fn lease(layout: Layout) -> Option<(NonNull<u8>, Lease)> {
    let suits = layout.size() >= WORTH_POOLING && layout.align() <= CACHE_LINE;
    if suits && ingredients::HUGE_PAGES { lease_bytes(layout.size()) } else { None }
}

fn lease_bytes(bytes: usize) -> Option<(NonNull<u8>, Lease)> {
    if bytes >= HUGE_PAGE {
        return Mapping::new(bytes).map(|mapping| (mapping.at(0), mapping));
    }
    let from_pool = |cell: &Cell<Stock>| {
        let mut stock = cell.take();
        let taken = stock.take(bytes);
        cell.set(stock);
        taken
    };
    STOCK.try_with(from_pool).ok().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_arrays_share_pages_only_within_one_pool() {
        let small = || lease(Layout::new::<[u8; 700_001]>());
        assert!(small().is_none());
        let pool = Pool::open(1 << 20);
        let (first, lease) = small().unwrap();
        let inner = (Pool::open(1 << 20), small().unwrap()).1;
        let [second, third] = [(); 2].map(|()| small().unwrap());
        assert_eq!(first.addr().get() % HUGE_PAGE, 0);
        assert_eq!(second.0.addr().get() - first.addr().get(), 700_032);
        assert!(!Arc::ptr_eq(&lease, &inner.1) && !Arc::ptr_eq(&lease, &third.1));
        drop((pool, second));
        assert!(small().is_none() && Arc::strong_count(&lease) == 1);
    }
}
