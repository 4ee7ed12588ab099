//! What can be read from a finished forest without making its flow consistent.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::levels::DEAD;
use super::pseudoflow::Forest;
use super::tree::LACKING;
use crate::network::{Adjacency, Search};

impl<W: PrimInt> Forest<W> {
    /// The nodes that stranded excess, or one of `others`, has a path to.
    pub fn reached_from_excess(&self, others: &[usize]) -> FixedBitSet {
        let count = self.trees.nodes().len();
        let stranded = (0..count).filter(|&node| !self.trees.excess(node as u32).is_zero());
        Search::run(count, stranded.chain(others.iter().copied()), |node, search| {
            self.for_each_step(node, search, |search, to| !search.has_found(to), Search::reach);
        })
    }

    /// The nodes with a path to an unmet demand, or to one of `others`.
    pub fn reaching_demand(&self, others: &[usize]) -> FixedBitSet {
        let nodes = self.trees.nodes();
        let may_reach = |node: usize| !others.is_empty() || self.levels.of(node as u32) != DEAD;
        let steps_back = Adjacency::from_visits(nodes.len(), |steps| {
            for node in (0..nodes.len()).filter(|&node| may_reach(node)) {
                self.for_each_step(
                    node,
                    steps,
                    |_, to| may_reach(to),
                    |steps, to| steps.add(to, node),
                );
            }
        });
        steps_back.reachable(self.unmet_demand().chain(others.iter().copied()))
    }

    pub fn unmet_demand(&self) -> impl Iterator<Item = usize> {
        let nodes = self.trees.nodes();
        (0..nodes.len()).filter(|&node| nodes[node].parent == LACKING)
    }

    /// The tail, head and positive flow of the arcs in the trees, as seen from the source. There
    /// must be no twins.
    pub fn tree_flows(&self) -> impl Iterator<Item = (u32, u32, W)> {
        let children = (0..).zip(self.trees.nodes()).filter(|(_, own)| !own.is_root());
        let flows = children.map(|(node, own)| {
            let (tail, head) =
                if own.way.is_against() { (own.parent, node) } else { (node, own.parent) };
            let (tail, head) = self.side().orient(tail, head);
            (tail, head, own.way.flow(own.amount, &self.ways.forward).1)
        });
        flows.filter(|(_, _, flow)| !flow.is_zero())
    }

    /// Visits the `wanted` nodes that `node` has room to send to. The terminals take no part.
    #[inline]
    fn for_each_step<S>(
        &self,
        node: usize,
        state: &mut S,
        wanted: impl Fn(&S, usize) -> bool,
        visit: impl Fn(&mut S, usize),
    ) {
        let (own, terminals) = (self.trees[node as u32], self.ways.forward.terminals());
        if terminals.contains(&node) {
            return;
        }
        let wanted = |state: &S, to| wanted(state, to) && !terminals.contains(&to);
        // Flow in a tree only ever goes up, so a way down has room if any has gone that way.
        // The way up may have none, though its arc is not marked as full.
        let blocked = (!own.is_root() && own.amount.is_zero()).then_some(own.way);
        self.ways.for_each_way(node, blocked, state, wanted, &visit);
        let parent = (!own.is_root() && blocked.is_none()).then_some(own.parent);
        for to in self.trees.children(node as u32).chain(parent) {
            if wanted(state, to as usize) {
                visit(state, to as usize);
            }
        }
    }
}
