//! Huge pages for the arrays of large solves.
//!
//! A large solve writes most of its memory once and then reads it at random, so with small pages much
//! of its time goes to page faults and address translation. The allocator is passed by because its
//! heap would keep the advice after the solve, for memory that is no longer this crate's.

mod mapping;

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::alloc::Layout;
use core::cell::RefCell;
use core::ops::Range;
use core::ptr::NonNull;

use crate::ingredients;
use mapping::{HUGE_PAGE, Mapping};

/// The allocator mostly has less than this at hand.
const SMALLEST_LEASE: usize = 16 << 10;
const CACHE_LINE: usize = 64;

/// A range of a mapping that nothing else uses. It keeps the mapping alive.
pub(super) struct Lease {
    mapping: Arc<Mapping>,
    range: Range<usize>,
}

impl Lease {
    /// From the open pool if that has room, and else a mapping of its own. `None` if the allocator is
    /// the better source. A mapping has at least one huge page, so a program runs out of memory long
    /// before it runs out of mappings.
    #[inline]
    pub fn for_layout(layout: Layout) -> Option<Self> {
        let suits = layout.size() >= SMALLEST_LEASE && layout.align() <= CACHE_LINE;
        if suits && ingredients::HUGE_PAGES { Self::of_size(layout.size()) } else { None }
    }

    fn of_size(size: usize) -> Option<Self> {
        let pooled = Stock::with_open(|stock| stock.take(size.next_multiple_of(CACHE_LINE)));
        if pooled.is_some() || size < 2 * HUGE_PAGE {
            return pooled;
        }
        Some(Self { mapping: Arc::new(Mapping::new(size)?), range: 0..size })
    }

    pub fn start(&self) -> NonNull<u8> {
        self.mapping.at(self.range.start)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let is_reused = Stock::with_open(|stock| stock.take_back(self)).is_some();
        if !is_reused && Arc::strong_count(&self.mapping) > 1 {
            self.mapping.release(self.range.clone());
        }
    }
}

/// While it lives, this thread's arrays share one mapping, and take each other's place in it. That
/// puts arrays of middling size on huge pages too, and spares the kernel clearing fresh ones.
///
/// Shared pages stay until the last of their arrays goes. So arrays that a result keeps and arrays
/// that only a solve needs take different pools. Pools close in the opposite order to that in which
/// they were opened.
pub(crate) struct Pool {
    is_open: bool,
}

impl Pool {
    /// For arrays of up to this many bytes at a time. Under one huge page it does nothing.
    #[inline]
    pub fn open(bytes: usize) -> Self {
        let pays = bytes >= HUGE_PAGE && ingredients::HUGE_PAGES && ingredients::POOL;
        Self { is_open: pays && Stock::open(bytes).is_some() }
    }

    /// One that does nothing.
    #[inline]
    pub fn none() -> Self {
        Self { is_open: false }
    }
}

impl Drop for Pool {
    #[inline]
    fn drop(&mut self) {
        if self.is_open {
            Stock::close();
        }
    }
}

/// What a pool has to hand out.
struct Stock {
    mapping: Arc<Mapping>,
    /// The ranges that nothing uses, in rising order and none touching.
    free: Vec<Range<usize>>,
}

std::thread_local! {
    /// One for each open pool, the latest last.
    static STOCKS: RefCell<Vec<Stock>> = const { RefCell::new(Vec::new()) };
}

impl Stock {
    fn open(size: usize) -> Option<()> {
        let everything = 0..size;
        let stock = Self { mapping: Arc::new(Mapping::new(size)?), free: vec![everything] };
        STOCKS.try_with(|stocks| stocks.borrow_mut().push(stock)).ok()
    }

    fn close() {
        let Ok(Some(stock)) = STOCKS.try_with(|stocks| stocks.borrow_mut().pop()) else { return };
        if Arc::strong_count(&stock.mapping) > 1 {
            stock.free.into_iter().for_each(|range| stock.mapping.release(range));
        }
    }

    fn with_open<T>(work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        STOCKS.try_with(|stocks| stocks.borrow_mut().last_mut().and_then(work)).ok().flatten()
    }

    /// The lowest place that fits, which is the likeliest to have been used before.
    fn take(&mut self, size: usize) -> Option<Lease> {
        let free = self.free.iter_mut().find(|range| range.len() >= size)?;
        let range = free.start..free.start + size;
        free.start = range.end;
        Some(Lease { mapping: Arc::clone(&self.mapping), range })
    }

    /// `None` if the lease came from elsewhere.
    fn take_back(&mut self, lease: &Lease) -> Option<()> {
        if !Arc::ptr_eq(&self.mapping, &lease.mapping) {
            return None;
        }
        let mut range = lease.range.clone();
        self.free.retain(|other| {
            let touches = other.end == range.start || other.start == range.end;
            if touches {
                range = range.start.min(other.start)..range.end.max(other.end);
            }
            !touches
        });
        self.free.insert(self.free.partition_point(|other| other.start < range.start), range);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lease(size: usize) -> Option<Lease> {
        Lease::for_layout(Layout::array::<u8>(size).unwrap())
    }

    #[test]
    fn small_and_middling_arrays_are_the_allocators() {
        assert!(lease(2 * HUGE_PAGE - 1).is_none() && lease(2 * HUGE_PAGE).is_some());
        let _pool = Pool::open(HUGE_PAGE - 1);
        assert!(lease(700_001).is_none());
    }

    #[test]
    fn arrays_share_pages_within_one_pool_and_take_each_others_place() {
        let pool = Pool::open(HUGE_PAGE);
        let first = lease(700_001).unwrap();
        let inner_pool = Pool::open(HUGE_PAGE);
        let inner = lease(700_001).unwrap();
        drop(inner_pool);
        let second = lease(700_001).unwrap();
        assert_eq!(first.start().addr().get() % HUGE_PAGE, 0);
        assert_eq!(second.start().addr().get() - first.start().addr().get(), 700_032);
        assert!(!Arc::ptr_eq(&first.mapping, &inner.mapping));
        assert!(lease(700_001).is_none(), "the pool is full");

        let (start, mapping) = (first.start(), Arc::clone(&first.mapping));
        drop([second, inner, first]);
        assert_eq!(lease(HUGE_PAGE).unwrap().start(), start);
        drop(pool);
        assert!(lease(700_001).is_none() && Arc::strong_count(&mapping) == 1);
    }
}
