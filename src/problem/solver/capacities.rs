//! Puts the user's amounts on the network's links.

use alloc::vec::Vec;
use core::hash::Hash;

use num_traits::{Bounded, Zero};

use super::Solver;
use crate::capacity::Capacity;
use crate::engine::Debts;
use crate::network::amount_above;

/// Something with a capacity, by its index in the solver's list.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Edge(usize),
    Node(usize),
    Terminal(usize),
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Solver<'_, N, E, C, Goal>
{
    pub(super) fn note_change(&mut self, part: Part) {
        self.changes.push(part);
        self.scales = None;
    }

    pub(super) fn apply_changes(&mut self) -> Debts<C::Word> {
        let mut debts = Debts::new();
        core::mem::take(&mut self.changes)
            .into_iter()
            .for_each(|part| self.apply(part, true, &mut debts));
        debts
    }

    /// Puts every edge at its lower bound.
    pub(super) fn reset(&mut self, exponent: i32) -> Debts<C::Word> {
        (self.rerouter, self.nearby, self.changes) = (None, None, Vec::new());
        self.flow.restart(exponent, &self.lower_bounds);
        let mut debts = Debts::new();
        let (layout, network) = self.flow.edit();
        for (edge, &bound) in self.lower_bounds.iter().enumerate() {
            let (tail, head) = layout.ends_in_network(network, edge);
            debts.moved(tail, head, C::encode(bound, exponent));
        }
        network.set_link(layout.return_arc(network), Zero::zero(), Zero::zero());
        let kinds: [(fn(usize) -> Part, _); 3] = [
            (Part::Edge, self.edge_capacities.len()),
            (Part::Node, self.node_capacities.len()),
            (Part::Terminal, self.terminals.len()),
        ];
        for (part, count) in kinds {
            for index in 0..count {
                self.apply(part(index), false, &mut debts);
            }
        }
        debts
    }

    /// Gives a part's links its present capacity, and notes the flow that no longer fits.
    fn apply(&mut self, part: Part, keep_flow: bool, debts: &mut Debts<C::Word>) {
        let (layout, encode) =
            (self.flow.layout(), |amount| C::encode(amount, self.flow.exponent()));
        let (links, capacity) = match part {
            Part::Edge(edge) => {
                let above_bound = encode(self.edge_capacities[edge]) - self.flow.lower_bound(edge);
                (layout.links_of_edge(edge), above_bound)
            }
            Part::Node(index) => {
                let link = layout.node_links().start + index;
                (link..link + 1, encode(self.node_capacities[index]))
            }
            Part::Terminal(index) => {
                let amount = self.terminals[index].amount;
                (layout.terminals[index].links(), amount.map_or_else(Bounded::max_value, encode))
            }
        };
        // A terminal that was unlimited at first keeps its second link, closed while it has a limit.
        let is_limited =
            matches!(part, Part::Terminal(index) if self.terminals[index].amount.is_some());
        let (_, network) = self.flow.edit();
        for (place, link) in links.enumerate() {
            let capacity = if is_limited && place > 0 { Zero::zero() } else { capacity };
            let Some(arc) = network.arc_of(link) else { continue };
            let flow = if keep_flow { network.flow(arc) } else { Zero::zero() };
            network.set_link(arc, capacity, flow.min(capacity));
            debts.moved(network.head(arc), network.tail(arc), amount_above(flow, capacity));
            let counters = &mut self.engine.monitor.counters;
            counters.non_saturating_pushes += u64::from(flow > capacity);
            if let Some(rerouter) = &self.rerouter {
                rerouter.close_if_crossing(network, arc, debts, counters);
            }
        }
    }
}
