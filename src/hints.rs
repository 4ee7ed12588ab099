//! Hints to the allocator, the kernel and the processor about memory. All of the crate's `unsafe` is here.
//!
//! The invariant is that a hint reads and writes nothing: a program behaves the same without it.
//! Where a hint does not exist, its function is empty. `docs/design.md` gives what each buys.

#![allow(unsafe_code)]

use alloc::vec;
use alloc::vec::Vec;

use num_traits::Zero;

/// A vector of zeros, allocated in the way that is quickest for its size.
#[inline]
pub(crate) fn zeros<T: Zero + Clone>(length: usize) -> Vec<T> {
    if length > 256 {
        return on_huge_pages(vec![T::zero(); length]);
    }
    // glibc's zeroed allocations bypass its per-thread cache, which shows on tiny networks.
    // `black_box` keeps the compiler from turning this into one.
    let mut vector = core::hint::black_box(Vec::with_capacity(length));
    vector.resize(length, T::zero());
    vector
}

/// Asks for a large, still untouched vector to be backed by huge pages.
///
/// A solve writes most of its memory once and then reads it at random, so with small pages much
/// of its time goes to page faults and address translation.
#[inline]
pub(crate) fn on_huge_pages<T>(vector: Vec<T>) -> Vec<T> {
    #[cfg(all(
        feature = "std",
        target_os = "linux",
        any(target_arch = "x86_64", target_arch = "aarch64"),
        not(miri)
    ))]
    {
        use core::ffi::{c_int, c_void};

        const HUGE_PAGE: usize = 2 << 20;
        const MADV_HUGEPAGE: c_int = 14;
        unsafe extern "C" {
            fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
        }

        let start = vector.as_ptr().cast::<u8>();
        let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
        let bytes = (vector.capacity() * size_of::<T>()).saturating_sub(skipped);
        if bytes >= HUGE_PAGE {
            let start = start.wrapping_add(skipped).cast_mut().cast();
            // SAFETY: the range lies within the vector's allocation, and this advice changes
            // neither its contents nor its protection. A refusal only leaves small pages.
            unsafe { madvise(start, bytes - bytes % HUGE_PAGE, MADV_HUGEPAGE) };
        }
    }
    vector
}

/// Starts loading `items[index]` into the cache. The index may be out of range.
#[inline]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse", not(miri)))]
    // SAFETY: the target has SSE, and a prefetch of any address cannot fault.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}
