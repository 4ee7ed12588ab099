//! Untyped memory with one owner.

use alloc::alloc::{Layout, alloc, dealloc, handle_alloc_error};
use core::ptr::NonNull;

use super::pages::Lease;

/// It has no type parameter, so that a buffer, like a `Vec`, may be dropped after what its items
/// borrow.
pub(super) struct Block {
    pub start: NonNull<u8>,
    layout: Layout,
    /// Without one the memory is the global allocator's, unless its size is zero.
    lease: Option<Lease>,
}

// SAFETY: a block is plain memory with one owner. `Buffer::items` brings in the bounds on `T`.
unsafe impl Send for Block {}
// SAFETY: as above.
unsafe impl Sync for Block {}

impl Block {
    #[inline]
    pub fn for_items<T>(count: usize) -> Self {
        if count == 0 || size_of::<T>() == 0 {
            let start = NonNull::<T>::dangling().cast();
            return Self { start, layout: Layout::new::<()>(), lease: None };
        }
        Self::allocate(Layout::new::<T>(), count)
    }

    fn allocate(item: Layout, count: usize) -> Self {
        let layout = Layout::from_size_align(item.size().saturating_mul(count), item.align())
            .expect("an array fits the address space");
        if let Some(lease) = Lease::for_layout(layout) {
            return Self { start: lease.start(), layout, lease: Some(lease) };
        }
        // SAFETY: the only caller passes a size above zero.
        let start = NonNull::new(unsafe { alloc(layout) });
        Self { start: start.unwrap_or_else(|| handle_alloc_error(layout)), layout, lease: None }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        if self.lease.is_none() && self.layout.size() > 0 {
            // SAFETY: `allocate` got this memory with this layout.
            unsafe { dealloc(self.start.as_ptr(), self.layout) };
        }
    }
}
