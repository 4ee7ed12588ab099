//! Stands in for `pages.rs` where huge pages cannot be asked for.

use core::alloc::Layout;
use core::ptr::NonNull;

pub(super) enum Lease {}

pub(super) fn lease(_: Layout) -> Option<(NonNull<u8>, Lease)> {
    None
}

pub(super) fn give_back(_: NonNull<u8>, _: Layout, _: &Lease) {}

pub(crate) struct Pool;

impl Pool {
    pub fn open(_bytes: usize) -> Self {
        Self
    }
}
