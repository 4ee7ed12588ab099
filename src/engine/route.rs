//! The order in which the methods run.

use num_traits::PrimInt;

use super::forest::{self, Effort, Stop};
use super::pseudoflow::Pseudoflow;
use super::settings::{Algorithm, Engine};
use super::side::{can_turn, is_close, with_scarcer_side};
use super::trial::{Fault, Trial};
use super::{greedy, scaling, sweep};
use crate::hints::CACHED_ITEMS;
use crate::ingredients;
use crate::network::Oriented;
use crate::order::{Proportions, Sorting, core_of};
use crate::progress::Cancelled;

/// If under one node in this many has excess, it has far to go, or else most nodes are idle.
const SPARSE: usize = 8;

/// A pseudoflow whose excess can reach no deficit, and the form of the network that it is on.
pub(super) struct Routed<'a, W> {
    pub network: Oriented<'a, W>,
    pub flow: Pseudoflow<W>,
}

/// What places the excess before the variant scales it.
enum Start {
    None,
    Sweep,
    Greedy,
    Gathering,
}

impl Start {
    fn of<W: PrimInt>(network: &Oriented<'_, W>) -> Self {
        let arcs = &network.arcs;
        if !network.no_arc_can_fill() {
            return if arcs.slope.is_order { Self::Sweep } else { Self::None };
        }
        let heads_of = |node| arcs.heads.of(node).iter().copied();
        let is_long = || Proportions::of(arcs.node_count(), arcs.slope, heads_of).is_long();
        if ingredients::GATHERING && (!arcs.slope.is_order || is_long()) {
            Self::Gathering
        } else if ingredients::GREEDY && arcs.slope.is_order {
            Self::Greedy
        } else {
            Self::None
        }
    }
}

impl Engine<'_> {
    /// Moves excess until none can reach a deficit. All of it must fit a word.
    pub(super) fn route<'a, W: PrimInt>(
        &mut self,
        network: Oriented<'a, W>,
    ) -> Result<Routed<'a, W>, Cancelled> {
        if self.algorithm == Algorithm::ExcessScaling {
            return self.by_the_variant(network);
        }
        let (network, stop) = self.by_the_forest(network)?;
        self.finish(network, stop)
    }

    /// The forest's tries. Returns the form of the network that the last was on, and how it stopped.
    pub(super) fn by_the_forest<'a, W: PrimInt>(
        &mut self,
        mut network: Oriented<'a, W>,
    ) -> Result<(Oriented<'a, W>, Stop<W>), Cancelled> {
        // Most networks need no preparation, so the forest first tries without.
        let mut stop = Stop::TrialFailed;
        if !repays_core_at_once(&network) {
            let fault =
                if network.arcs.slope.is_order { Fault::SlowAndClimbing } else { Fault::Slow };
            let trial = self.trial(Trial::new(fault, &network));
            stop = self.forest(&mut network, Effort::Least, trial)?;
        }
        if matches!(stop, Stop::TrialFailed) {
            network = self.prepare(network);
            let doubt = Trial::new(Fault::SlowAndClimbing, &network);
            let trial =
                if is_close(network.totals) && ingredients::TRIAL { doubt } else { Trial::none() };
            let trial = if can_turn(network.totals) { self.trial(trial) } else { Trial::none() };
            stop = self.forest(&mut network, Effort::Search, trial)?;
        }
        // Where arcs fill, the variant does as well on this side as the forest would on the other.
        if matches!(stop, Stop::TrialFailed) && network.no_arc_can_fill() {
            network = network.turned();
            stop = self.forest(&mut network, Effort::Search, Trial::none())?;
        }
        Ok((network, stop))
    }

    /// Does whatever the forest has left.
    pub(super) fn finish<'a, W: PrimInt>(
        &mut self,
        network: Oriented<'a, W>,
        stop: Stop<W>,
    ) -> Result<Routed<'a, W>, Cancelled> {
        match stop {
            Stop::Finished(flow) => Ok(Routed { network, flow }),
            Stop::OutOfBudget(flow) => {
                let flow = scaling::run(&network.arcs, flow, &mut self.monitor)?;
                Ok(Routed { network, flow })
            }
            Stop::Stalled | Stop::TrialFailed => self.by_the_variant(network),
        }
    }

    /// The paper's variant, from no flow: the order, a start that follows it, and excess scaling.
    fn by_the_variant<'a, W: PrimInt>(
        &mut self,
        network: Oriented<'a, W>,
    ) -> Result<Routed<'a, W>, Cancelled> {
        let mut network = self.prepare(network);
        if self.change_sides_after.is_some() && can_turn(network.totals) {
            network = network.turned();
        }
        let (arcs, monitor) = (&network.arcs, &mut self.monitor);
        let flow = match Start::of(&network) {
            Start::None => scaling::run(arcs, Pseudoflow::empty(&network), monitor)?,
            Start::Sweep => scaling::run(arcs, sweep::run(&network, monitor)?, monitor)?,
            Start::Greedy => scaling::run(arcs, greedy::run(&network, monitor)?, monitor)?,
            Start::Gathering => scaling::run_after_gathering(&network, monitor)?,
        };
        Ok(Routed { network, flow })
    }

    /// The network's core, from the side that its tighter totals favour. With cycles there is none, and
    /// the network stays as it is. So does a core.
    pub(super) fn prepare<'a, W: PrimInt>(&self, network: Oriented<'a, W>) -> Oriented<'a, W> {
        if network.originals.is_some() {
            return network;
        }
        // The variant on its own takes its order from where the paper's does.
        let is_variant = self.algorithm == Algorithm::ExcessScaling;
        let sorting = if is_variant { Sorting::Toposort } else { Sorting::Kahn };
        let Some(core) = core_of(&network, sorting) else { return network };
        drop(network);
        with_scarcer_side(core)
    }

    fn forest<W: PrimInt>(
        &mut self,
        network: &mut Oriented<'_, W>,
        effort: Effort,
        trial: Trial<W>,
    ) -> Result<Stop<W>, Cancelled> {
        forest::run(network, effort, self.forest_cap, trial, &mut self.monitor)
    }

    /// The usual trial, unless a test wants one that fails.
    fn trial<W: PrimInt>(&self, usual: Trial<W>) -> Trial<W> {
        self.change_sides_after.map_or(usual, Trial::failing_after)
    }
}

/// On a network that outgrows the cache, a first try costs too much where it is likely to fail.
fn repays_core_at_once<W: PrimInt>(network: &Oriented<'_, W>) -> bool {
    let Oriented { arcs, balances, totals, .. } = network;
    let count = network.node_count();
    let with_excess = || balances.iter().filter(|balance| !balance.excess.is_zero()).count();
    // With little deficit to spare, much excess has far to go. Stages would guide it, given an order.
    let misses_stages = !arcs.slope.is_order && network.no_arc_can_fill() && is_close(*totals);
    (count > CACHED_ITEMS / 2 && misses_stages)
        || (count > CACHED_ITEMS && with_excess() < count / SPARSE)
        || !ingredients::FIRST_TRY
}
