//! How lists with an entry for each label grow.

use alloc::vec::Vec;

/// Lengthens a list. It grows by eighths, because on a path there is a label for every node and
/// doubling would be much of the memory used.
#[inline]
pub(super) fn grow<T: Copy>(list: &mut Vec<T>, length: usize, filler: T) {
    if length > list.capacity() {
        list.reserve_exact(length - list.len() + length / 8 + 32);
    }
    list.resize(length, filler);
}
