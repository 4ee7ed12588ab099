//! Network in, maximum flow out.
//!
//! 1. A [`tiny`] network is solved on the spot.
//! 2. On any other the [`forest`] works on forward arcs, within a budget. Mostly it finishes.
//! 3. If not, the residual network is made, and takes over the forest's flow.
//! 4. Excess [`scaling`] finishes what is left, or does it all if the forest did not run.

mod choice;
mod cycles;
mod forest;
mod growth;
mod imbalance;
mod repair;
mod scaling;
#[cfg(test)]
mod tests;
mod tiny;
mod unlimited;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::network::{Links, Network, Side, Store};
use crate::order::numbering;
use crate::progress::{Cancelled, Monitor};
pub use choice::Algorithm;
use forest::{Attempt, Stop};
pub(crate) use repair::{Debts, PairSearch, Rerouter, Unmet, make_feasible, minimize};
use scaling::Preflow;
pub(crate) use scaling::{Start, cancel_cycles};
pub(crate) use unlimited::{Weights, heaviest_closed_set, unit_flows};

/// The choice of methods, and where they report.
#[derive(Default)]
pub(crate) struct Engine<'a> {
    pub algorithm: Algorithm,
    /// The forest's budget, if a test has set it.
    pub forest_cap: Option<u64>,
    pub monitor: Monitor<'a>,
}

/// The state after the first phase, in the form of whichever method ended it.
#[allow(clippy::large_enum_variant, reason = "there is one for each solve")]
enum FirstPhase<W> {
    /// With no second phase to come.
    Tiny(Links<W>, W),
    Forest(Attempt<W>),
    Scaling(Network<W>, Preflow<W>),
}

impl Engine<'_> {
    /// A flow whose value is the maximum, or `budget` if that is less; and that value.
    pub fn flow<W: PrimInt>(
        &mut self,
        links: Links<W>,
        budget: W,
    ) -> Result<(Store<W>, W), Cancelled> {
        Ok(match self.first_phase(links, budget)? {
            FirstPhase::Tiny(links, value) => (Store::Links(links), value),
            FirstPhase::Forest(attempt) => {
                let value = attempt.value();
                (Store::Links(attempt.into_flow()), value)
            }
            FirstPhase::Scaling(mut network, preflow) => {
                let value = preflow.settle(&mut network, Start::Zero, &mut self.monitor)?;
                (Store::Network(network), value)
            }
        })
    }

    /// The links without a consistent flow, the value, and the smallest source side of a minimum
    /// cut. If that holds the sink, the value is more than a word holds.
    pub fn cut<W: PrimInt>(
        &mut self,
        links: Links<W>,
    ) -> Result<(Store<W>, W, FixedBitSet), Cancelled> {
        Ok(match self.first_phase(links, W::max_value())? {
            FirstPhase::Tiny(links, value) => {
                let source_side = links.reachable(Side::Source);
                (Store::Links(links), value, source_side)
            }
            FirstPhase::Forest(attempt) => {
                let value = attempt.value();
                let (links, source_side) = attempt.into_cut();
                (Store::Links(links), value, source_side)
            }
            FirstPhase::Scaling(network, preflow) => {
                let source_side = network.by_old_names(&preflow.source_side(&network));
                (Store::Network(network), preflow.delivered, source_side)
            }
        })
    }

    fn first_phase<W: PrimInt>(
        &mut self,
        mut links: Links<W>,
        budget: W,
    ) -> Result<FirstPhase<W>, Cancelled> {
        if self.algorithm == Algorithm::Auto {
            if let Some(value) = tiny::solve(&mut links, budget, &mut self.monitor.counters) {
                return Ok(FirstPhase::Tiny(links, value));
            }
        }
        let begun = if self.algorithm.starts_with_forest() {
            Attempt::new(links, budget)
        } else {
            Err(links)
        };
        let mut attempt = match begun {
            Ok(attempt) if self.algorithm == Algorithm::Auto && attempt.suits_scaling() => {
                return self.scale_from_zero(attempt.abandon(), budget);
            }
            Ok(attempt) => attempt,
            Err(links) => return self.scale_from_zero(links, budget),
        };
        match attempt.run(self.forest_cap, &mut self.monitor)? {
            Stop::Finished => Ok(FirstPhase::Forest(attempt)),
            Stop::Stalled => self.scale_from_zero(attempt.abandon(), budget),
            Stop::OutOfBudget => self.scale_from_forest(attempt),
        }
    }

    fn scale_from_zero<W: PrimInt>(
        &mut self,
        links: Links<W>,
        budget: W,
    ) -> Result<FirstPhase<W>, Cancelled> {
        let mut network = residual_network(links);
        let preflow = Preflow::new(&mut network, budget, Start::Zero, &mut self.monitor)?;
        Ok(FirstPhase::Scaling(network, preflow))
    }

    fn scale_from_forest<W: PrimInt>(
        &mut self,
        attempt: Attempt<W>,
    ) -> Result<FirstPhase<W>, Cancelled> {
        let (offered, (links, flow)) = (attempt.offered, attempt.hand_over());
        let (mut network, moving) = (residual_network(links), (flow.side, offered));
        let imbalance = flow.put_on(&mut network, Network::arc_of, Network::old_name);
        let preflow = Preflow::resume(&mut network, imbalance, moving, &mut self.monitor)?;
        Ok(FirstPhase::Scaling(network, preflow))
    }

    /// Adds as much as possible, up to `budget`, to the flow of a network of one-way links, and
    /// returns how much.
    pub fn augment<W: PrimInt>(
        &mut self,
        network: &mut Network<W>,
        budget: W,
        start: Start,
    ) -> Result<W, Cancelled> {
        let by_forest = if start == Start::Zero { self.forest_on(network, budget)? } else { None };
        let preflow = match by_forest {
            Some(preflow) => preflow,
            None => Preflow::new(network, budget, start, &mut self.monitor)?,
        };
        preflow.settle(network, start, &mut self.monitor)
    }

    /// The first phase on an empty network, begun by a forest on a copy of its links.
    fn forest_on<W: PrimInt>(
        &mut self,
        network: &mut Network<W>,
        budget: W,
    ) -> Result<Option<Preflow<W>>, Cancelled> {
        if !self.algorithm.starts_with_forest() {
            return Ok(None);
        }
        let (links, arcs) = network.to_links();
        let Ok(mut attempt) = Attempt::new(links, budget) else { return Ok(None) };
        if attempt.run(self.forest_cap, &mut self.monitor)? == Stop::Stalled {
            return Ok(None);
        }
        let (offered, (_, flow)) = (attempt.offered, attempt.hand_over());
        let moving = (flow.side, offered);
        let imbalance = flow.put_on(network, |_, link| Some(arcs[link] as usize), |_, node| node);
        Preflow::resume(network, imbalance, moving, &mut self.monitor).map(Some)
    }
}

/// The residual network of links without flow, in topological order if they have one.
pub(crate) fn residual_network<W: PrimInt>(links: Links<W>) -> Network<W> {
    let names = numbering(&links, links.len());
    Network::new(links, names)
}
