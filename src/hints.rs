//! Hints to the kernel and the processor about memory, and the array that makes the most of them.
//! All of the crate's `unsafe` is here.
//!
//! A hint reads and writes nothing: a program behaves the same without it, and where one does not
//! exist its function is empty. `docs/design.md` gives what each buys.

#![allow(unsafe_code)]

use alloc::alloc::{Layout, alloc, dealloc, handle_alloc_error};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut, Range};
use core::ptr::NonNull;
use core::slice;

use num_traits::Zero;

use crate::ingredients;

const SMALL_PAGE: usize = 4 << 10;
const HUGE_PAGE: usize = 2 << 20;
/// Below this many bytes a call to the kernel costs more than it can save.
const WORTH_ADVICE: usize = 64 << 10;

/// Linux's `MADV_HUGEPAGE` and `MADV_POPULATE_WRITE`.
#[derive(Clone, Copy)]
enum Advice {
    HugePages = 14,
    Populate = 23,
}

const HAS_ADVICE: bool = cfg!(all(
    feature = "std",
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(miri)
));

/// A vector that starts on a huge page if it is large, which a `Vec` cannot be made to.
///
/// A solve writes most of its memory once and then reads it at random, so with small pages much
/// of its time goes to page faults and address translation.
///
/// The invariant: `block` is aligned for `T` and holds `capacity` items, of which the first
/// `length` are initialised. Items are `Copy`, so none needs dropping.
pub(crate) struct Buffer<T> {
    block: Block,
    length: usize,
    capacity: usize,
    items: PhantomData<T>,
}

/// Memory from the global allocator, unless its size is zero. It has no type parameter, so that a
/// buffer, like a `Vec`, may be dropped after what its items borrow.
struct Block {
    start: NonNull<u8>,
    layout: Layout,
}

// SAFETY: a block is plain memory with one owner. `Buffer::items` brings in the bounds on `T`.
unsafe impl Send for Block {}
// SAFETY: as above.
unsafe impl Sync for Block {}

impl Block {
    #[inline]
    fn for_items<T>(count: usize) -> Self {
        let layout = Layout::array::<T>(count).expect("an array fits the address space");
        if layout.size() == 0 {
            return Self { start: NonNull::<T>::dangling().cast(), layout };
        }
        if HAS_ADVICE && layout.size() >= WORTH_ADVICE {
            return Self::with_advice(layout);
        }
        Self::allocate(layout)
    }

    #[inline]
    fn allocate(layout: Layout) -> Self {
        // SAFETY: every caller passes a size above zero.
        let start = NonNull::new(unsafe { alloc(layout) });
        Self { start: start.unwrap_or_else(|| handle_alloc_error(layout)), layout }
    }

    /// A last huge page is taken whole if that wastes little. Any small pages are asked
    /// for all at once, which is cheaper than a fault for each.
    #[cold]
    fn with_advice(needed: Layout) -> Self {
        let waste = (needed.size() / 3).min(HUGE_PAGE / 2);
        let huge = (needed.size() + waste) / HUGE_PAGE * HUGE_PAGE;
        let aligned =
            Layout::from_size_align(huge.max(needed.size()), HUGE_PAGE.max(needed.align()));
        let (layout, huge) = match aligned {
            Ok(aligned) if huge > 0 && ingredients::HUGE_PAGES => (aligned, huge),
            _ => (needed, 0),
        };
        let block = Self::allocate(layout);
        block.advise(0..huge, Advice::HugePages);
        if ingredients::POPULATE {
            block.advise(huge..layout.size(), Advice::Populate);
        }
        block
    }

    /// Advises on the whole pages among these of the block's bytes.
    fn advise(&self, bytes: Range<usize>, _advice: Advice) {
        let first = self.start.as_ptr().wrapping_add(bytes.start);
        let skipped = first.addr().wrapping_neg() % SMALL_PAGE;
        let length = bytes.len().saturating_sub(skipped) / SMALL_PAGE * SMALL_PAGE;
        if length > 0 {
            #[cfg(all(feature = "std", target_os = "linux", not(miri)))]
            // SAFETY: the range lies within the block, and neither advice changes its contents or
            // its protection. A refusal leaves things as they were.
            unsafe {
                use core::ffi::{c_int, c_void};
                unsafe extern "C" {
                    fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
                }
                madvise(first.wrapping_add(skipped).cast(), length, _advice as c_int);
            }
        }
    }
}

impl Drop for Block {
    #[inline]
    fn drop(&mut self) {
        if self.layout.size() > 0 {
            // SAFETY: `allocate` got this memory with this layout.
            unsafe { dealloc(self.start.as_ptr(), self.layout) };
        }
    }
}

impl<T: Copy> Buffer<T> {
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self { block: Block::for_items::<T>(capacity), length: 0, capacity, items: PhantomData }
    }

    #[inline]
    pub fn filled(length: usize, item: T) -> Self {
        let mut buffer = Self::with_capacity(length);
        buffer.spare().fill(MaybeUninit::new(item));
        buffer.length = length;
        buffer
    }

    #[inline]
    pub fn zeros(length: usize) -> Self
    where
        T: Zero,
    {
        Self::filled(length, T::zero())
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.length == self.capacity {
            // By value, which lets a caller's loop keep the fields in registers.
            *self = core::mem::take(self).grown();
        }
        // SAFETY: `length` is below `capacity`.
        unsafe { self.block.start.cast::<T>().add(self.length).write(item) };
        self.length += 1;
    }

    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) {
        let Some(slots) = self.spare().get_mut(..items.len()) else {
            return self.extend(items.iter().copied());
        };
        // SAFETY: both are as long, and `slots` is borrowed exclusively, so they do not overlap.
        unsafe {
            slots.as_mut_ptr().cast::<T>().copy_from_nonoverlapping(items.as_ptr(), items.len())
        };
        self.length += items.len();
    }

    #[cold]
    #[inline(never)]
    fn grown(self) -> Self {
        let mut larger = Self::with_capacity(2 * self.capacity + 4);
        larger.extend(self.iter().copied());
        larger
    }

    #[inline]
    fn spare(&mut self) -> &mut [MaybeUninit<T>] {
        // SAFETY: the range lies within the block, and `MaybeUninit` needs no initialising.
        unsafe {
            let end = self.block.start.cast::<MaybeUninit<T>>().as_ptr().add(self.length);
            slice::from_raw_parts_mut(end, self.capacity - self.length)
        }
    }
}

impl<T: Copy> Extend<T> for Buffer<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let (mut items, mut written) = (items.into_iter(), 0);
        for (slot, item) in self.spare().iter_mut().zip(&mut items) {
            slot.write(item);
            written += 1;
        }
        self.length += written;
        items.for_each(|item| self.push(item));
    }
}

impl<T: Copy> FromIterator<T> for Buffer<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let items = items.into_iter();
        let mut buffer = Self::with_capacity(items.size_hint().0);
        buffer.extend(items);
        buffer
    }
}

impl<T> Default for Buffer<T> {
    #[inline]
    fn default() -> Self {
        Self { block: Block::for_items::<T>(0), length: 0, capacity: 0, items: PhantomData }
    }
}

/// It asks only for `Clone`, as the public types that hold a buffer do.
impl<T: Clone> Clone for Buffer<T> {
    fn clone(&self) -> Self {
        let block = Block::for_items::<T>(self.length);
        for (index, item) in self.iter().enumerate() {
            // SAFETY: the new block holds `length` items.
            unsafe { block.start.cast::<T>().add(index).write(item.clone()) };
        }
        Self { block, length: self.length, capacity: self.length, items: PhantomData }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the invariant.
        unsafe { slice::from_raw_parts(self.block.start.cast().as_ptr(), self.length) }
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the invariant, and the buffer is borrowed exclusively.
        unsafe { slice::from_raw_parts_mut(self.block.start.cast().as_ptr(), self.length) }
    }
}

/// Starts loading `items[index]` into the cache. The index may be out of range.
#[inline]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    if ingredients::PREFETCH {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse", not(miri)))]
        // SAFETY: the target has SSE, and a prefetch of any address cannot fault.
        unsafe {
            use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(_address.cast());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_buffer_keeps_its_items_as_it_grows_onto_huge_pages() {
        let mut buffer = Buffer::filled(3, 7_u32);
        buffer.extend(0..700_000);
        buffer.push(9);
        let expected = || [7; 3].into_iter().chain(0..700_000).chain([9]);
        assert!(buffer.iter().copied().eq(expected()));
        assert!(buffer.clone().iter().copied().eq(expected()));
        assert!(!HAS_ADVICE || buffer.as_ptr().addr() % HUGE_PAGE == 0);
    }

    #[test]
    fn a_buffer_may_be_empty_or_hold_items_of_no_size() {
        assert!(Buffer::<u128>::default().clone().is_empty());
        assert_eq!((0..9).filter(|item| item % 2 == 0).map(drop).collect::<Buffer<()>>().len(), 5);
    }
}
