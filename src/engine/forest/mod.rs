//! The pseudoflow forest: the fast method, on forward arcs alone and under a budget.

mod budget;
mod direction;
mod distances;
mod hand_over;
mod invariants;
mod levels;
mod merge;
mod pockets;
mod pseudoflow;
mod reach;
mod scanner;
mod settle;
mod stages;
mod terminals;
mod tree;
mod ways;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::network::{Census, Forward, Links, Side};
use crate::progress::{Cancelled, Monitor};
pub(super) use budget::Stop;
pub(super) use direction::{is_plain, scarcer};
pub(super) use hand_over::Pseudoflow;
pub(super) use pseudoflow::Forest;
use terminals::Terminals;

/// A forest at work on the flow from a source to a sink.
pub(super) struct Attempt<W> {
    forest: Forest<W>,
    terminals: Terminals<W>,
    /// All that the moving side offers.
    pub offered: W,
}

impl<W: PrimInt> Attempt<W> {
    /// Gives the links back unless one side's whole offer is within the `budget` and below the
    /// largest word. Then nothing can overflow, and the flow found is the maximum.
    #[allow(clippy::result_large_err, reason = "the links are no larger than the forest")]
    pub fn new(mut links: Links<W>, budget: W) -> Result<Self, Links<W>> {
        if links.len() >= ways::MAX_ARCS >> usize::from(links.is_two_way()) {
            return Err(links);
        }
        let Census { taps, slope, uniform } = links.census();
        let (terminals, mut imbalance) = Terminals::fold(&mut links, taps, budget);
        let may_move = |total: &W| *total <= budget && *total < W::max_value();
        let totals = terminals.totals.map(|total| Some(total).filter(may_move));
        let Some((side, runs)) = direction::choose(&links, totals, terminals.unlimited) else {
            terminals.unfold(&mut links, |_, _, _| {});
            return Err(links);
        };
        imbalance.mirror_for(side);
        let offered = terminals.totals[side as usize];
        let forward = Forward::new(links, side, runs, uniform);
        Ok(Self { forest: Forest::new(forward, slope, &imbalance, offered), terminals, offered })
    }

    /// Whether the network is one of the two acyclic kinds on which excess scaling is quicker.
    ///
    /// One has only a few nodes at each distance, so that the sweep solves most of it. In the other
    /// flow has far to go from a few nodes to a few, and the numbering scatters each layer over more
    /// memory than the cache holds; excess scaling renames the nodes by layers.
    pub fn suits_scaling(&self) -> bool {
        let Forest { ways, levels, order, .. } = &self.forest;
        let (node_count, height) = (ways.forward.node_count(), levels.height());
        let is_narrow = node_count >= 1 << 10 && height >= node_count / 8;
        let is_far =
            || node_count >= 1 << 15 && height >= 32 && self.terminals.len() < node_count / 8;
        order.is_some() && (is_narrow || is_far() && ways.forward.is_scattered())
    }

    pub fn run(&mut self, cap: Option<u64>, monitor: &mut Monitor<'_>) -> Result<Stop, Cancelled> {
        self.forest.run(cap, monitor)
    }

    /// Once finished, the value of the maximum flow.
    pub fn value(&self) -> W {
        let trees = &self.forest.trees;
        (0..trees.nodes().len() as u32).fold(self.offered, |value, node| value - trees.excess(node))
    }

    /// Once finished, the links with a maximum flow on them.
    pub fn into_flow(self) -> Links<W> {
        let (forward, mut left) = self.forest.settle();
        left.mirror_for(forward.side());
        let mut links = forward.into_links();
        self.terminals.refund(&mut links, left);
        links
    }

    /// Once finished, the smallest source side of a minimum cut, and the links for their ends.
    pub fn into_cut(self) -> (Links<W>, FixedBitSet) {
        let spare_supply = self.terminals.with_spare_supply();
        let mut source_side = match self.forest.side() {
            Side::Source => self.forest.reached_from_excess(&spare_supply),
            Side::Sink => self.forest.reaching_demand(&spare_supply),
        };
        let links = self.forest.into_forward().into_links();
        source_side.insert(links.terminal(Side::Source));
        (links, source_side)
    }

    /// The links as they were given.
    pub fn abandon(self) -> Links<W> {
        let mut links = self.forest.into_forward().into_links();
        links.clear_flow();
        self.terminals.unfold(&mut links, |_, _, _| {});
        links
    }

    /// The same, and the flow so far.
    pub fn hand_over(self) -> (Links<W>, Pseudoflow<W>) {
        let (mut links, mut flow) = self.forest.hand_over();
        self.terminals.unfold(&mut links, |links, link, offer| flow.add(links, link, offer));
        (links, flow)
    }
}
