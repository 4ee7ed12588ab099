//! The arrays that flows are computed in, with 32-bit indices.
//!
//! A *link* is a directed connection with a capacity. The same links take three forms:
//!
//! | form | holds | serves |
//! |---|---|---|
//! | [`Links`] | each link once, in the order given | the copy, and the result |
//! | [`Forward`] | each node's outgoing links together | the order, the core and the forest |
//! | [`Residual`] | an arc at each end of each link | excess scaling; as a [`Network`], solving again |

mod amounts;
mod batch;
mod cast;
mod census;
mod excerpt;
mod forward;
mod grouping;
mod head;
mod joining;
mod linked;
mod links;
mod lists;
mod pairs;
mod pass;
mod residual;
mod sets;
mod store;

use num_traits::PrimInt;

pub(crate) use amounts::{Amounts, LARGE};
pub(crate) use batch::{BATCH, Batch};
pub(crate) use cast::{cast, checked_cast};
pub(crate) use census::Census;
pub(crate) use forward::Forward;
pub(crate) use head::Head;
pub(crate) use linked::Network;
pub(crate) use links::{Ends, Links};
pub(crate) use lists::{Adjacency, Search, Span};
pub(crate) use residual::{Residual, Target};
pub(crate) use sets::members;
pub(crate) use store::Store;

/// No node, arc or position.
pub(crate) const NONE: u32 = u32::MAX;

/// Two bits of each word that names a node are flags.
pub(crate) const MAX_NODES: usize = (1 << 30) - 1;
pub(crate) const MAX_LINKS: usize = (u32::MAX / 2) as usize;

/// Which end of the network something works from: forwards from the source's side, or backwards
/// from the sink's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Source,
    Sink,
}

impl Side {
    pub fn opposite(self) -> Self {
        match self {
            Self::Source => Self::Sink,
            Self::Sink => Self::Source,
        }
    }

    /// Which side this is to arcs that are laid out for the `other`.
    pub fn seen_from(self, other: Self) -> Self {
        other.orient(self, self.opposite()).0
    }

    /// A tail and a head as seen from this side, or back again.
    #[inline]
    pub fn orient<T>(self, tail: T, head: T) -> (T, T) {
        match self {
            Self::Source => (tail, head),
            Self::Sink => (head, tail),
        }
    }
}

/// How far `a` is above `b`, or zero. `saturating_sub` would let a signed word go negative.
#[inline]
pub(crate) fn amount_above<W: PrimInt>(a: W, b: W) -> W {
    a - a.min(b)
}

/// All ones or zero, to choose an amount without a branch.
#[inline(always)]
pub(crate) fn mask<W: PrimInt>(is_set: bool) -> W {
    if is_set { !W::zero() } else { W::zero() }
}
