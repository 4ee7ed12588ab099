//! The system allocator, able to report the peak of what one call allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    /// Bytes gained since counting began, and their peak. `None` while nobody is counting, so
    /// that timed runs pay for one test and no more.
    static USAGE: Cell<Option<(isize, isize)>> = const { Cell::new(None) };
}

/// Runs `work`, and gives the most bytes it held at once, its result included.
pub fn peak_bytes<T>(work: impl FnOnce() -> T) -> (T, usize) {
    USAGE.set(Some((0, 0)));
    let result = work();
    let peak = USAGE.take().map_or(0, |(_, peak)| peak);
    (result, peak.unsigned_abs())
}

fn record(gained: usize, released: usize) {
    if let Some((held, peak)) = USAGE.get() {
        let held = held + gained as isize - released as isize;
        USAGE.set(Some((held, peak.max(held))));
    }
}

struct Counting;

// SAFETY: every call goes to `System` with its arguments unchanged, and `record` neither
// allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(layout.size(), 0);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(layout.size(), 0);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(size, layout.size());
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(0, layout.size());
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn the_peak_counts_what_is_held_at_once() {
    use std::hint::black_box;
    let _earlier = black_box(vec![1_u8; 9000]);
    let (_kept, peak) = peak_bytes(|| {
        let kept = black_box(vec![0_u8; 100]);
        drop(black_box(vec![1_u8; 500]));
        drop(black_box(vec![1_u8; 300]));
        kept
    });
    assert_eq!(peak, 600);
}
