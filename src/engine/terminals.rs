//! Turns the arcs of the source and the sink into excess and demand at their neighbours.
//!
//! With its arcs filled, neither terminal is on any path that an engine follows, so the two
//! nodes of highest degree cost the engines nothing.

use num_traits::PrimInt;

use super::Imbalance;
use crate::network::{Network, amount_above};

/// Fills every arc into the sink, leaving each tail in demand of that much. A demand stops at
/// the largest word, which is all the excess there can be.
pub(super) fn fold_sink<W: PrimInt>(network: &mut Network<W>, imbalance: &mut Imbalance<W>) {
    for back in network.arcs(network.sink()) {
        let (node, arc) = (network.head(back), network.twin(back));
        let demand = &mut imbalance.demand[node];
        let amount = network.residual(arc).min(W::max_value() - *demand);
        if !amount.is_zero() {
            *demand = *demand + amount;
            network.push(node, arc, amount);
        }
    }
}

/// Takes the demand that was not met back off the arcs into the sink.
pub(super) fn unfold_sink<W: PrimInt>(network: &mut Network<W>, imbalance: &mut Imbalance<W>) {
    let sink = network.sink();
    // Backwards, to use the links into the sink before any that leave it.
    for back in network.arcs(sink).rev() {
        let demand = &mut imbalance.demand[network.head(back)];
        let amount = network.residual(back).min(*demand);
        if !amount.is_zero() {
            *demand = *demand - amount;
            network.push(sink, back, amount);
        }
    }
}

/// Creates excess worth at most `budget`, enough for a maximum flow within it. Returns how much.
pub(super) fn offer<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    budget: W,
) -> W {
    let source = network.source();
    let planned = plan_offers(network, imbalance, budget, false)
        .or_else(|| plan_offers(network, imbalance, budget, true));
    let Some(total) = planned else {
        // The source holds the budget as any node holds excess, so what comes back to it is
        // offered again.
        imbalance.excess[source] = budget;
        return budget;
    };
    // Parallel arcs share their head's offer; this is what is still to be placed on them.
    let mut unplaced = imbalance.excess.clone();
    for arc in network.arcs(source) {
        let unplaced = &mut unplaced[network.head(arc)];
        let amount = network.residual(arc).min(*unplaced);
        if !amount.is_zero() {
            *unplaced = *unplaced - amount;
            network.push(source, arc, amount);
        }
    }
    total
}

/// Gives each neighbour of the source the excess that its arcs can bring, and returns the total
/// if it is within the budget; otherwise leaves no excess. To `tighten` is to bring no more than
/// the neighbour can pass on, which is what lets "unlimited" source arcs fit.
fn plan_offers<W: PrimInt>(
    network: &Network<W>,
    imbalance: &mut Imbalance<W>,
    budget: W,
    tighten: bool,
) -> Option<W> {
    let source = network.source();
    let Imbalance { excess, demand } = imbalance;
    let outlet = |node: usize| {
        let onward = network.arcs(node).filter(|&arc| network.head(arc) != source);
        onward.fold(demand[node], |room, arc| room.saturating_add(network.residual(arc)))
    };
    let mut outlets = alloc::vec![None; if tighten { excess.len() } else { 0 }];
    excess[source] = demand[source];
    let total = network.arcs(source).try_fold(demand[source], |total, arc| {
        let (node, mut amount) = (network.head(arc), network.residual(arc));
        if tighten {
            let outlet = *outlets[node].get_or_insert_with(|| outlet(node));
            amount = amount.min(amount_above(outlet, excess[node]));
        }
        let total = total.checked_add(&amount)?;
        excess[node] = excess[node] + amount;
        Some(total)
    });
    let total = total.filter(|&total| total <= budget);
    if total.is_none() {
        excess.fill(W::zero());
    }
    total
}
