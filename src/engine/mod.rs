//! Network in, maximum flow out.
//!
//! The terminals' arcs become an [`Imbalance`]. An engine moves excess to nodes with demand until
//! no node with excess can reach one, and the second phase sends the rest home.

mod active;
mod choice;
mod feasible;
mod imbalance;
mod labels;
mod reroute;
mod scaling;
mod settle;
mod survey;
mod terminals;
#[cfg(test)]
mod tests;
mod trees;

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::network::{Network, Side};
use crate::progress::{Cancelled, Monitor};
use active::Order;
pub use choice::Algorithm;
use choice::Terrain;
pub(crate) use feasible::{Debts, Unmet};
use imbalance::Imbalance;
pub(crate) use reroute::Rerouter;
pub(crate) use settle::cancel_cycles;
use survey::Survey;
use terminals::Quotas;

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
pub(crate) struct Preflow<W> {
    pub delivered: W,
    stranded: Imbalance<W>,
}

impl<W: PrimInt> Preflow<W> {
    /// The smallest source side of a minimum cut. Returning the stranded excess would open a way
    /// from the source to each node that holds some, and to nothing outside their reach. Stranded
    /// demand is outside it, and stays so on its way to the sink.
    pub fn source_side(&self, network: &Network<W>) -> FixedBitSet {
        network.reachable(Side::Source, self.stranded.nodes_with_excess().chain([network.source()]))
    }
}

/// The choice of engine, and where it reports.
#[derive(Default)]
pub(crate) struct Engine<'a> {
    pub algorithm: Algorithm,
    pub monitor: Monitor<'a>,
}

impl Engine<'_> {
    /// The first phase: adds as much as possible, up to `budget`, to the network's flow.
    pub fn preflow<W: PrimInt>(
        &mut self,
        network: &mut Network<W>,
        budget: W,
        start: Start,
    ) -> Result<Preflow<W>, Cancelled> {
        let (source, node_count) = (network.source(), network.node_count());
        let mut imbalance = Imbalance::new(node_count);
        let direct = terminals::fill_direct_arcs(network, budget);
        let budget = budget - direct;
        if budget.is_zero() {
            return Ok(Preflow { delivered: direct, stranded: imbalance });
        }
        let mut quotas = Quotas::new(network);
        let survey = (start == Start::Zero && network.is_sorted())
            .then(|| Survey::new(network, &mut quotas));
        if survey.is_none() && !quotas.fit_within(budget) {
            quotas.trim_to_outlets(network);
        }
        let terrain = Terrain::of(&quotas, survey.as_ref());
        let mut dropped = FixedBitSet::with_capacity(node_count);
        dropped.extend([source, network.sink()]);
        dropped.extend(survey.iter().flat_map(Survey::useless_nodes));

        quotas.draw_demand(network, &mut imbalance);
        let supply = quotas.send_supply(network, &mut imbalance, budget);
        if supply.is_none() {
            // The source holds the budget as any node holds excess, so what comes back to it is
            // offered again.
            dropped.remove(source);
            imbalance.add_excess(source, budget);
        }
        if let Some(survey) = survey.filter(|_| supply.is_some() && terrain.suits_a_sweep()) {
            survey.sweep(network, &mut imbalance, &mut self.monitor)?;
        }
        let finished = self.algorithm.uses_trees(network, terrain)
            && trees::route(network, &mut imbalance, &dropped, &mut self.monitor)?;
        if !finished {
            // Demand left on the way has to follow the flow to the sink, so that must be conserved.
            let may_pull = supply.is_some() && start != Start::AboveBounds;
            let side = if may_pull { terrain.moving_side(&imbalance) } else { Side::Source };
            let tactics = (side, terrain.order());
            scaling::route(network, &mut imbalance, &dropped, tactics, &mut self.monitor)?;
        }
        terminals::refund_demand(network, &mut imbalance);
        let delivered = direct + (supply.unwrap_or(budget) - imbalance.total_excess());
        Ok(Preflow { delivered, stranded: imbalance })
    }

    /// Both phases. Returns what was added to the flow.
    pub fn maximize<W: PrimInt>(
        &mut self,
        network: &mut Network<W>,
        budget: W,
        start: Start,
    ) -> Result<W, Cancelled> {
        let Preflow { delivered, mut stranded } = self.preflow(network, budget, start)?;
        if start == Start::AboveBounds {
            // There may be no flow to follow back from a node with excess, so the way home has to
            // be searched for.
            stranded.add_demand(network.source(), W::max_value());
            self.route(network, &mut stranded)?;
            stranded.add_excess(network.source(), stranded.demand(network.source()));
        }
        settle::restore_balance(network, &mut stranded);
        Ok(delivered)
    }

    /// Moves excess to demand through any nodes, terminals included.
    fn route<W: PrimInt>(
        &mut self,
        network: &mut Network<W>,
        imbalance: &mut Imbalance<W>,
    ) -> Result<(), Cancelled> {
        let none = FixedBitSet::with_capacity(network.node_count());
        let tactics = (Side::Source, Order::WaveThenHighest);
        scaling::route(network, imbalance, &none, tactics, &mut self.monitor)
    }
}

/// Lengthens a list with an entry for each label. It grows by eighths, because on a path there is
/// a label for every node and doubling would be much of the memory used.
#[inline]
fn grow<T: Copy>(list: &mut Vec<T>, length: usize, filler: T) {
    if length > list.capacity() {
        list.reserve_exact(length - list.len() + length / 8 + 32);
    }
    list.resize(length, filler);
}
