//! Memory on huge pages, straight from Linux.
//!
//! A solve writes most of its memory once and then reads it at random, so with small pages much
//! of its time goes to page faults and address translation. The allocator is passed by because
//! its heap would keep both the advice and the gaps that alignment leaves, and grow with each solve.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::alloc::Layout;
use core::cell::Cell;
use core::ffi::{c_int, c_void};
use core::ops::Range;
use core::ptr::{self, NonNull};

use crate::ingredients;

const HUGE_PAGE: usize = 2 << 20;
/// Faulting in this many bytes of small pages costs as much as clearing a huge one.
const WORTH_A_HUGE_PAGE: usize = 400 << 10;
/// The allocator mostly has less than this at hand.
const WORTH_POOLING: usize = 8 << 10;
/// An array this large wastes little of its last huge page, and so has a mapping of its own.
const LARGE_ARRAY: usize = 16 * HUGE_PAGE;
/// The most that a pool maps at once.
const LARGEST_POOL: usize = 8 * LARGE_ARRAY;
const CACHE_LINE: usize = 64;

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

    /// Returns the whole huge pages in a range that nothing uses to the kernel.
    fn release(&self, range: Range<usize>) {
        let (start, end) =
            (range.start.next_multiple_of(HUGE_PAGE), range.end / HUGE_PAGE * HUGE_PAGE);
        if start < end && end <= self.size {
            // SAFETY: the range is this mapping's, and its content is no longer needed.
            unsafe { madvise(self.at(start).as_ptr().cast(), end - start, MADV_DONTNEED) };
        }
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
    current: Option<Lease>,
    /// The ranges of the current mapping that nothing uses, in rising order and none touching.
    free: Vec<Range<usize>>,
}

std::thread_local! {
    static STOCK: Cell<Stock> = const { Cell::new(Stock { size: 0, current: None, free: Vec::new() }) };
}

/// While it lives, this thread's arrays share huge pages, and take each other's place.
///
/// Shared pages stay until the last of their arrays goes. So arrays that a result keeps and arrays
/// that only a solve needs take different pools.
pub(crate) struct Pool {
    outer: Option<Stock>,
}

impl Pool {
    /// For arrays of about this many bytes in all.
    pub fn open(bytes: usize) -> Self {
        let stock = Stock { size: bytes.min(LARGEST_POOL), ..Stock::default() };
        let pays = bytes >= WORTH_A_HUGE_PAGE && ingredients::POOL;
        Self { outer: pays.then(|| STOCK.try_with(|cell| cell.replace(stock)).ok()).flatten() }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        if let Some(outer) = self.outer.take() {
            _ = STOCK.try_with(|cell| cell.replace(outer).retire());
        }
    }
}

impl Stock {
    fn with<T>(work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let in_cell = |cell: &Cell<Self>| {
            let mut stock = cell.take();
            let result = work(&mut stock);
            cell.set(stock);
            result
        };
        STOCK.try_with(in_cell).ok().flatten()
    }

    /// Has done with the current mapping.
    fn retire(&mut self) {
        let in_use = self.current.take().filter(|mapping| Arc::strong_count(mapping) > 1);
        for range in self.free.drain(..) {
            in_use.as_ref().inspect(|mapping| mapping.release(range));
        }
    }

    fn take(&mut self, bytes: usize) -> Option<(NonNull<u8>, Lease)> {
        if !self.free.iter().any(|range| range.len() >= bytes) {
            let size =
                Some(self.size).filter(|&size| size > 0)?.max(bytes).next_multiple_of(HUGE_PAGE);
            self.retire();
            self.current = Some(Mapping::new(size)?);
            self.free.push(0..size);
        }
        let (range, mapping) =
            (self.free.iter_mut().find(|range| range.len() >= bytes)?, self.current.as_ref()?);
        range.start += bytes;
        Some((mapping.at(range.start - bytes), Arc::clone(mapping)))
    }
}

/// Lets the open pool use memory again if it came from there, and the kernel have its whole pages. Its
/// user must have done with it.
pub(super) fn give_back(start: NonNull<u8>, layout: Layout, lease: &Lease) {
    let offset = start.addr().get() - lease.at(0).addr().get();
    let mut range = offset..offset + layout.size().next_multiple_of(CACHE_LINE);
    Stock::with(|Stock { current, free, .. }| {
        current.as_ref().filter(|current| Arc::ptr_eq(current, lease))?;
        free.retain(|other| {
            let touches = other.end == range.start || other.start == range.end;
            if touches {
                range = range.start.min(other.start)..range.end.max(other.end);
            }
            !touches
        });
        free.insert(free.partition_point(|other| other.start < range.start), range.clone());
        Some(())
    });
    if Arc::strong_count(lease) > 1 {
        lease.release(range);
    }
}

/// Memory for `layout` that nothing else uses, unless the allocator is the better source.
#[inline]
pub(super) fn lease(layout: Layout) -> Option<(NonNull<u8>, Lease)> {
    let suits = layout.size() >= WORTH_POOLING && layout.align() <= CACHE_LINE;
    if suits && ingredients::HUGE_PAGES { lease_bytes(layout.size()) } else { None }
}

fn lease_bytes(bytes: usize) -> Option<(NonNull<u8>, Lease)> {
    let pooled = || Stock::with(|stock| stock.take(bytes.next_multiple_of(CACHE_LINE)));
    let alone = || Mapping::new(bytes).map(|mapping| (mapping.at(0), mapping));
    (bytes < LARGE_ARRAY).then(pooled).flatten().or_else(|| (bytes >= HUGE_PAGE).then(alone)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arrays_share_pages_within_one_pool_and_take_each_others_place() {
        let layout = Layout::new::<[u8; 700_001]>();
        assert!(lease(layout).is_none());
        let pool = Pool::open(1 << 20);
        let (first, mapping) = lease(layout).unwrap();
        let inner = (Pool::open(1 << 20), lease(layout).unwrap()).1;
        let second = lease(layout).unwrap().0;
        assert_eq!(first.addr().get() % HUGE_PAGE, 0);
        assert_eq!(second.addr().get() - first.addr().get(), 700_032);
        give_back(inner.0, layout, &inner.1);
        [second, first].into_iter().for_each(|start| give_back(start, layout, &mapping));
        assert_eq!(lease(Layout::new::<[u8; HUGE_PAGE]>()).unwrap().0, first);
        assert!(
            !Arc::ptr_eq(&mapping, &inner.1) && !Arc::ptr_eq(&mapping, &lease(layout).unwrap().1)
        );
        drop(pool);
        assert!(lease(layout).is_none() && Arc::strong_count(&mapping) == 1);
    }
}
