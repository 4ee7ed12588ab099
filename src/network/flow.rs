//! A flow on links.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Side;
use super::edit::FlowEdit;
use super::links::Links;
use super::openings::{Opening, Openings};
use super::words::Words;
use crate::hints::Buffer;

/// A link is *full* if its amount equals its capacity.
#[derive(Clone)]
pub(crate) struct LinkFlow<W> {
    /// By link, in the same word as the links' capacities.
    pub amounts: Words<W>,
    /// The two-way links whose flow runs from head to tail. Those beyond its length do not.
    pub backward: FixedBitSet,
}

impl<W: PrimInt> LinkFlow<W> {
    /// No flow on so many links, to be [edited](Self::edit).
    pub fn none(link_count: usize) -> Self {
        Self { amounts: Words::Own(Buffer::zeros(link_count)), backward: FixedBitSet::new() }
    }

    /// Opens the flow and its one-way links for changes. The first time, that takes a pass over them.
    #[inline]
    pub fn edit<'a>(&'a mut self, links: &'a mut Links<W>) -> FlowEdit<'a, W> {
        let Links { frame, tails, heads, capacities } = links;
        debug_assert!(!frame.two_way);
        let (capacities, flows) = (capacities.make_exact(), self.amounts.make_own());
        FlowEdit { frame: *frame, tails, heads, capacities, flows }
    }

    /// Which ways more can go along one link.
    pub fn opening(&self, links: &Links<W>, link: usize) -> Opening {
        let capacity = links.capacities.words().get(link);
        let opening = Opening::new(capacity, self.amounts.get(link), links.frame.two_way);
        if self.backward.contains(link) { opening.turned() } else { opening }
    }

    /// The nodes that a link's flow runs from and to.
    #[inline]
    pub fn ends(&self, links: &Links<W>, link: usize) -> (usize, usize) {
        let (tail, head) = links.ends(link);
        if self.backward.contains(link) { (head, tail) } else { (tail, head) }
    }

    pub fn openings<'a>(&self, links: &'a Links<W>) -> Openings<'a> {
        match (links.capacities.words(), &self.amounts) {
            (Words::Short(capacities), Words::Short(flows)) => {
                Openings::new(links.in_word(capacities), flows, &self.backward)
            }
            (Words::Long(capacities), Words::Long(flows)) => {
                Openings::new(links.in_word(capacities), flows, &self.backward)
            }
            (Words::Wide(capacities), Words::Wide(flows)) => {
                Openings::new(links.in_word(capacities), flows, &self.backward)
            }
            (Words::Own(capacities), Words::Own(flows)) => {
                Openings::new(links.in_word(capacities), flows, &self.backward)
            }
            _ => unreachable!("a flow is kept in the word of its capacities"),
        }
    }

    /// The nodes that the source can still send to, or those that can still send to the sink.
    pub fn reachable(&self, links: &Links<W>, side: Side) -> FixedBitSet {
        self.openings(links).reachable(side, links.frame.terminal(side))
    }
}
