//! A vector whose memory may lie on huge pages, which a `Vec`'s cannot be made to.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::slice;

use num_traits::Zero;

use super::block::Block;

/// The invariant: `block` is aligned for `T` and holds `capacity` items, of which the first
/// `length` are initialised. Items are `Copy`, so none needs dropping.
pub(crate) struct Buffer<T> {
    block: Block,
    length: usize,
    capacity: usize,
    items: PhantomData<T>,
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

    /// Has no branch on whether the item `is_wanted`, and so needs room for it either way.
    #[inline(always)]
    pub fn push_if(&mut self, item: T, is_wanted: bool) {
        self.push(item);
        self.length -= usize::from(!is_wanted);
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

    /// Adds what `make` makes of each item. A plain loop is quicker to compile than `extend`.
    #[inline]
    pub fn extend_with<I: Iterator>(&mut self, mut items: I, make: impl Fn(I::Item) -> T) {
        loop {
            let (spare, mut written) = (self.spare(), 0);
            while written < spare.len() {
                let Some(item) = items.next() else { return self.length += written };
                spare[written].write(make(item));
                written += 1;
            }
            self.length += written;
            let Some(item) = items.next() else { return };
            self.push(make(item));
        }
    }

    pub fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    #[inline(always)]
    pub fn append_copies(&mut self, count: usize, item: T) {
        if self.capacity - self.length < count {
            self.reserve(count + self.length);
        }
        self.spare()[..count].fill(MaybeUninit::new(item));
        self.length += count;
    }

    /// Makes room for exactly this many more items, unless there is enough.
    pub fn reserve(&mut self, more: usize) {
        if self.capacity - self.length < more {
            *self = self.copy_with_capacity(self.length + more);
        }
    }

    #[cold]
    #[inline(never)]
    fn grown(self) -> Self {
        self.copy_with_capacity(2 * self.capacity + 16)
    }

    fn copy_with_capacity(&self, capacity: usize) -> Self {
        let mut copy = Self::with_capacity(capacity);
        copy.extend_from_slice(self);
        copy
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
        let mut items = items.into_iter();
        // An iterator that is sure to fit is written without a check, which lets it be vectorised.
        let (spare, mut written) = (self.spare(), 0);
        if items.size_hint().1.is_some_and(|most| most <= spare.len()) {
            for (slot, item) in spare.iter_mut().zip(items) {
                slot.write(item);
                written += 1;
            }
            self.length += written;
        } else {
            items.by_ref().for_each(|item| self.push(item));
        }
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
    }

    #[test]
    fn a_buffer_may_be_empty_or_hold_items_of_no_size() {
        assert!(Buffer::<u128>::default().clone().is_empty());
        assert_eq!((0..9).filter(|item| item % 2 == 0).map(drop).collect::<Buffer<()>>().len(), 5);
    }
}
