//! A link's far end and the state of its flow, in one word.

use super::MAX_NODES;

const FULL: u32 = 1 << 31;
const CARRIES: u32 = 1 << 30;

/// What a word of [`Ends`](super::Ends) or [`Forward`](super::Forward) says. A bare node is the head
/// of an empty link. A loop, or a link without capacity, is *shut*: full, though it carries nothing.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Head(pub u32);

impl Head {
    #[inline]
    pub fn node(self) -> usize {
        self.0 as usize & MAX_NODES
    }

    #[inline]
    pub fn is_full(self) -> bool {
        self.0 & FULL != 0
    }

    /// All ones if the link is full, and else zero.
    #[inline]
    pub fn full_mask(self) -> u32 {
        (self.0 as i32 >> 31) as u32
    }

    #[inline]
    pub fn carries(self) -> bool {
        self.0 & CARRIES != 0
    }

    #[inline]
    pub fn is_shut(self) -> bool {
        self.0 & (FULL | CARRIES) == FULL
    }

    #[inline]
    pub fn is_filled(self) -> bool {
        self.0 >= FULL | CARRIES
    }

    #[inline]
    pub(super) fn new(node: usize, carries: bool, full: bool) -> Self {
        Self(node as u32 | (CARRIES * u32::from(carries)) | (FULL * u32::from(full)))
    }

    /// The same state with another node.
    #[inline]
    pub(super) fn at(self, node: usize) -> Self {
        Self(self.0 & (FULL | CARRIES) | node as u32)
    }
}
