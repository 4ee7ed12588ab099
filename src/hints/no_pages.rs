//! Stands in for `pages` where huge pages are not wanted, or cannot be asked for.

use core::alloc::Layout;
use core::ptr::NonNull;

pub(super) enum Lease {}

impl Lease {
    pub fn for_layout(_: Layout) -> Option<Self> {
        None
    }

    pub fn start(&self) -> NonNull<u8> {
        match *self {}
    }
}

pub(crate) struct Pool;

impl Pool {
    pub fn open(_bytes: usize) -> Self {
        Self
    }

    pub fn none() -> Self {
        Self
    }
}

/// A caller may close a pool early.
impl Drop for Pool {
    fn drop(&mut self) {}
}
