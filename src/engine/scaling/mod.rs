//! Excess scaling from `ord`: the method that has the last word, and gives the time bound.
//!
//! The terminals' arcs become an [`Imbalance`]. Excess moves to nodes with demand until none can
//! reach one, and the second phase sends the rest home.

mod active;
mod labels;
mod push_relabel;
mod settle;
mod survey;
mod terminals;
mod terrain;
#[cfg(test)]
mod tests;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::imbalance::Imbalance;
use crate::network::{Network, Side};
use crate::progress::{Cancelled, Monitor};
use active::Order;
pub(crate) use settle::cancel_cycles;
use survey::Survey;
use terminals::Quotas;
use terrain::Terrain;

/// The flow that a solve starts from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    Zero,
    /// Any conserved flow.
    Warm,
    /// What lies above lower bounds, which by itself is not conserved.
    AboveBounds,
}

/// All that can reach the sink has, and the rest is stranded on the way.
pub(super) struct Preflow<W> {
    pub delivered: W,
    stranded: Imbalance<W>,
}

impl<W: PrimInt> Preflow<W> {
    /// The first phase: adds as much as possible, up to `budget`, to the network's flow.
    pub fn new(
        network: &mut Network<W>,
        budget: W,
        start: Start,
        monitor: &mut Monitor<'_>,
    ) -> Result<Self, Cancelled> {
        let direct = terminals::fill_direct_arcs(network, budget);
        if direct == budget {
            return Ok(Self { delivered: direct, stranded: Imbalance::new(network.node_count()) });
        }
        let mut opening = Opening::new(network, budget - direct, start);
        opening.sweep(network, monitor)?;
        let tactics = opening.tactics(start);
        let Opening { mut imbalance, dropped, offered, .. } = opening;
        push_relabel::route(network, &mut imbalance, &dropped, tactics, monitor)?;
        terminals::refund(network, &mut imbalance, Side::Sink);
        let delivered = direct + (offered - imbalance.total_on(Side::Source));
        Ok(Self { delivered, stranded: imbalance })
    }

    /// Finishes the first phase for another method, which has moved what `side` has `offered`.
    pub fn resume(
        network: &mut Network<W>,
        mut imbalance: Imbalance<W>,
        (side, offered): (Side, W),
        monitor: &mut Monitor<'_>,
    ) -> Result<Self, Cancelled> {
        let (dropped, tactics) = (terminal_set(network), (side, Order::WaveThenHighest));
        push_relabel::route(network, &mut imbalance, &dropped, tactics, monitor)?;
        let delivered = offered - imbalance.total_on(side);
        terminals::refund(network, &mut imbalance, side.opposite());
        debug_assert!(imbalance.describes(network), "scaling only moves flow");
        Ok(Self { delivered, stranded: imbalance })
    }

    /// The smallest source side of a minimum cut. Returning the stranded excess would open a way
    /// from the source to each node that holds some, and to nothing outside their reach. Stranded
    /// demand is outside it, and stays so on its way to the sink.
    pub fn source_side(&self, network: &Network<W>) -> FixedBitSet {
        network.reachable(Side::Source, self.stranded.nodes_with_excess().chain([network.source()]))
    }

    /// The second phase. Returns what has been added to the flow.
    pub fn settle(
        mut self,
        network: &mut Network<W>,
        start: Start,
        monitor: &mut Monitor<'_>,
    ) -> Result<W, Cancelled> {
        let stranded = &mut self.stranded;
        if start == Start::AboveBounds {
            // There may be no flow to follow back from a node with excess, so the way home has to
            // be searched for.
            stranded.add_demand(network.source(), W::max_value());
            route(network, stranded, Side::Source, monitor)?;
            stranded.add_excess(network.source(), stranded.demand(network.source()));
        }
        settle::restore_balance(network, stranded);
        Ok(self.delivered)
    }
}

/// Moves excess to demand, or from the sink's side demand to excess, through any nodes, terminals
/// included.
pub(super) fn route<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    side: Side,
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    let none = FixedBitSet::with_capacity(network.node_count());
    push_relabel::route(network, imbalance, &none, (side, Order::WaveThenHighest), monitor)
}

fn terminal_set<W: PrimInt>(network: &Network<W>) -> FixedBitSet {
    let mut terminals = FixedBitSet::with_capacity(network.node_count());
    terminals.extend([network.source(), network.sink()]);
    terminals
}

/// The state once the terminals' arcs have been turned into excess and demand.
struct Opening<W> {
    imbalance: Imbalance<W>,
    /// The nodes that take no part.
    dropped: FixedBitSet,
    /// All the excess that there was, before any met a demand.
    offered: W,
    /// Whether the supplies are over the budget. The source then holds the budget as any node
    /// holds excess, so what comes back to it is offered again.
    rationed: bool,
    survey: Option<Survey<W>>,
    terrain: Terrain,
}

impl<W: PrimInt> Opening<W> {
    fn new(network: &mut Network<W>, budget: W, start: Start) -> Self {
        let mut quotas = Quotas::new(network);
        let survey = (start == Start::Zero && network.is_sorted())
            .then(|| Survey::new(network, &mut quotas));
        let mut supply = quotas.total_within(budget);
        if supply.is_none() && survey.is_none() {
            quotas.trim_to_outlets(network);
            supply = quotas.total_within(budget);
        }
        let terrain = Terrain::of(network, &quotas, survey.as_ref());
        let mut dropped = terminal_set(network);
        dropped.extend(survey.iter().flat_map(Survey::useless_nodes));

        let mut imbalance = Imbalance::new(network.node_count());
        quotas.draw_demand(network, &mut imbalance);
        if supply.is_some() {
            quotas.send_supply(network, &mut imbalance);
        } else {
            dropped.remove(network.source());
            imbalance.add_excess(network.source(), budget);
        }
        let (offered, rationed) = (supply.unwrap_or(budget), supply.is_none());
        Self { imbalance, dropped, offered, rationed, survey, terrain }
    }

    fn sweep(
        &mut self,
        network: &mut Network<W>,
        monitor: &mut Monitor<'_>,
    ) -> Result<(), Cancelled> {
        let survey = self.survey.take().filter(|_| !self.rationed && self.terrain.suits_a_sweep());
        survey.map_or(Ok(()), |survey| survey.sweep(network, &mut self.imbalance, monitor))
    }

    fn tactics(&self, start: Start) -> (Side, Order) {
        // Demand left on the way has to follow the flow to the sink, so that must be conserved.
        let may_pull = !self.rationed && start != Start::AboveBounds;
        let side = if may_pull { self.terrain.moving_side(&self.imbalance) } else { Side::Source };
        (side, self.terrain.order())
    }
}
