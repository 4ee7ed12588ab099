//! The arrays that flows are computed in, with 32-bit indices.
//!
//! A *link* is a directed connection with a capacity. [`Links`] are a problem, and no solve changes
//! them. A [`LinkFlow`] is an answer, with an amount for each link.

mod amounts;
mod arcs;
mod batch;
mod cast;
mod cycles;
mod edit;
mod flow;
mod grouping;
mod links;
mod lists;
mod openings;
mod oriented;
mod places;
mod sets;
mod slope;
mod target;
mod twins;
mod words;

use num_traits::PrimInt;

pub(crate) use amounts::{Amounts, LARGE, LARGE_LONG};
pub(crate) use arcs::{Arcs, Capacities};
pub(crate) use batch::{BATCH, Batch};
pub(crate) use cast::{cast, checked_cast};
pub(crate) use cycles::{Carrier, Carriers, cancel_cycles};
pub(crate) use edit::FlowEdit;
pub(crate) use flow::LinkFlow;
pub(crate) use links::{Frame, Links, LinksInWord};
pub(crate) use lists::{Adjacency, Search};
pub(crate) use oriented::{Balance, Oriented, totals};
pub(crate) use sets::{LANES, LinkSet, members, word_of, words_of};
pub(crate) use slope::Slope;
pub(crate) use target::Target;
pub(crate) use words::Words;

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

/// Takes up to `most` from a stock, and returns how much that was.
#[inline(always)]
pub(crate) fn take_up_to<W: PrimInt>(stock: &mut W, most: W) -> W {
    let amount = most.min(*stock);
    *stock = *stock - amount;
    amount
}

/// All ones or zero, to choose an amount without a branch.
#[inline(always)]
pub(crate) fn mask<W: PrimInt>(is_set: bool) -> W {
    if is_set { !W::zero() } else { W::zero() }
}
