//! Network in, maximum flow out.
//!
//! An engine knows no terminals. It gets an [`Imbalance`], and moves excess to nodes with demand
//! until no node with excess can reach one.

mod feasible;
mod reroute;
mod scaling;
mod settle;
mod terminals;

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::network::{Network, Side};
use crate::progress::{Cancelled, Monitor};
pub(crate) use feasible::{Debts, Unmet};
pub(crate) use reroute::Rerouter;
pub(crate) use settle::cancel_cycles;

/// Which engine solves a problem. All give the same value and the same cuts; where several flows
/// are maximum, they may give different ones.
///
/// # Example
/// ```
/// use ordflow::{Algorithm, Problem};
/// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 5), (1, 2, 3)]);
/// let problem = Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(2.into());
/// assert_eq!(problem.algorithm(Algorithm::ExcessScaling).solve()?.value(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Chooses from the network's shape.
    #[default]
    Auto,
    /// Excess scaling from `ord`, in O(nm + n² log U) time for a largest capacity U.
    ExcessScaling,
    /// Pseudoflow.
    Pseudoflow,
}

impl Algorithm {
    /// Every choice, for tests that should run under each.
    pub const ALL: &[Self] = &[Self::Auto, Self::ExcessScaling, Self::Pseudoflow];
}

/// By node. All the excess together fits `W`, so no sum that an engine forms can overflow.
struct Imbalance<W> {
    excess: Vec<W>,
    demand: Vec<W>,
}

impl<W: PrimInt> Imbalance<W> {
    fn new(node_count: usize) -> Self {
        Self { excess: vec![W::zero(); node_count], demand: vec![W::zero(); node_count] }
    }

    fn total_excess(&self) -> W {
        self.excess.iter().fold(W::zero(), |total, &excess| total + excess)
    }

    fn nodes_with_excess(&self) -> impl Iterator<Item = usize> {
        (0..self.excess.len()).filter(|&node| !self.excess[node].is_zero())
    }
}

/// All that can reach the sink has, and the rest is stranded on the way.
pub(crate) struct Preflow<W> {
    pub delivered: W,
    stranded: Imbalance<W>,
}

impl<W: PrimInt> Preflow<W> {
    /// The smallest source side of a minimum cut. Returning the stranded excess would open a way
    /// from the source to each node that holds some, and to nothing outside their reach.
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
    ) -> Result<Preflow<W>, Cancelled> {
        let mut imbalance = Imbalance::new(network.node_count());
        terminals::fold_sink(network, &mut imbalance);
        let offered = terminals::offer(network, &mut imbalance, budget);
        self.route(network, &mut imbalance)?;
        terminals::unfold_sink(network, &mut imbalance);
        Ok(Preflow { delivered: offered - imbalance.total_excess(), stranded: imbalance })
    }

    /// Both phases. Returns what was added to the flow.
    pub fn maximize<W: PrimInt>(
        &mut self,
        network: &mut Network<W>,
        budget: W,
        has_lower_bounds: bool,
    ) -> Result<W, Cancelled> {
        let Preflow { delivered, mut stranded } = self.preflow(network, budget)?;
        if has_lower_bounds {
            // What lies above the lower bounds is not conserved, so there may be none to follow
            // back from a node with excess. The way home has to be searched for.
            stranded.demand[network.source()] = W::max_value();
            self.route(network, &mut stranded)?;
        }
        settle::return_excess(network, &mut stranded.excess);
        Ok(delivered)
    }

    fn route<W: PrimInt>(
        &mut self,
        network: &mut Network<W>,
        imbalance: &mut Imbalance<W>,
    ) -> Result<(), Cancelled> {
        for (excess, demand) in imbalance.excess.iter_mut().zip(&mut imbalance.demand) {
            let met = (*excess).min(*demand);
            if !met.is_zero() {
                (*excess, *demand) = (*excess - met, *demand - met);
            }
        }
        scaling::route(network, imbalance, &mut self.monitor)
    }
}
