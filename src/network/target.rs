//! What a search of a residual network reads of each arc.

use super::{MAX_NODES, Side};

const OPEN: u32 = 1 << 31;
const TWIN_OPEN: u32 = OPEN >> Side::Sink as u32;

/// An arc's head, with whether the arc and its twin are open. Searches in either direction read
/// these four bytes and nothing else of the arc.
#[derive(Clone, Copy)]
pub(crate) struct Target(u32);

impl Target {
    #[inline]
    pub fn new(head: usize, open: bool, twin_open: bool) -> Self {
        Self(head as u32 | (OPEN * u32::from(open)) | (TWIN_OPEN * u32::from(twin_open)))
    }

    #[inline]
    pub fn node(self) -> usize {
        self.0 as usize & MAX_NODES
    }

    #[inline]
    pub fn is_open(self) -> bool {
        self.0 & OPEN != 0
    }

    #[inline]
    pub fn twin_is_open(self) -> bool {
        self.0 & TWIN_OPEN != 0
    }

    /// Whether a search from this side can go from the arc's tail to its head.
    #[inline]
    pub fn is_open_from(self, side: Side) -> bool {
        self.0 & (OPEN >> side as u32) != 0
    }
}
