//! Hints to the kernel and the processor about memory, and the array that makes the most of them.
//! All of the library's `unsafe` is here.
//!
//! A program behaves the same without a hint, and where one does not exist its function is empty.
//! `docs/performance.md` gives what each buys.

#![allow(unsafe_code)]

mod block;
mod buffer;
#[cfg_attr(
    not(all(
        feature = "huge-pages",
        target_os = "linux",
        any(target_arch = "x86_64", target_arch = "aarch64"),
        not(miri)
    )),
    path = "no_pages.rs"
)]
mod pages;

pub(crate) use buffer::Buffer;
pub(crate) use pages::Pool;

/// Arrays with up to this many items mostly stay in the cache, so prefetching them only costs time.
pub(crate) const CACHED_ITEMS: usize = 1 << 16;

/// For a solve with fewer nodes and links than this, the allocator mostly has warm memory at hand, and
/// fresh huge pages would be slower.
pub(crate) const LARGE_SOLVE: usize = 90_000;

/// Starts loading `items[index]` into the cache. The index may be out of range.
#[inline]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    if crate::ingredients::PREFETCH {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse", not(miri)))]
        // SAFETY: the target has SSE, and a prefetch of any address cannot fault.
        unsafe {
            use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(_address.cast());
        }
    }
}
