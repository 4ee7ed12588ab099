//! Repairs a maximum flow after a few changes, by searches that stay near them.
//!
//! The repair keeps the *source side*: a set with the source, without the sink, that no open arc
//! leaves. While that holds, any conserved flow is maximum, so no search has to prove it.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::debts::Debts;
use super::network::Network;
use crate::network::{NONE, Side, cast};
use crate::progress::Counters;

#[derive(Clone)]
pub(crate) struct Rerouter {
    source_side: FixedBitSet,
    /// Forwards from surpluses, and backwards from shortages.
    frontiers: [Frontier; 2],
    /// The arc scans left before an engine would be the faster way.
    allowance: usize,
    /// The pushes and relabels that the engine last needed.
    engine_operations: usize,
}

/// One half of a two-ended breadth-first search.
#[derive(Clone)]
struct Frontier {
    side: Side,
    found: FixedBitSet,
    /// The arc that the search came by, at the node it came from; `NONE` at a start.
    came_by: Vec<u32>,
    queue: Vec<u32>,
    expanded: usize,
    scans: usize,
}

/// Which debts to clear.
#[derive(Clone, Copy)]
struct Round {
    /// Surpluses are searched from as the source is, and shortages as the sink is.
    lead: Side,
    /// The side of the cut that they are on.
    within: Side,
}

enum Outcome {
    Met(usize),
    /// The leading frontier holds all it can reach.
    Exhausted,
}

/// The searches ran over their allowance, or met something only an engine can decide.
struct GaveUp;

impl Rerouter {
    /// For a maximum flow that took the engine this much work.
    pub fn new<W: PrimInt>(network: &Network<'_, W>, engine: Counters) -> Self {
        let source_side = network.source_side();
        let frontier = |side| Frontier {
            side,
            found: FixedBitSet::with_capacity(source_side.len()),
            came_by: vec![NONE; source_side.len()],
            queue: Vec::new(),
            expanded: 0,
            scans: 0,
        };
        Self {
            frontiers: [frontier(Side::Source), frontier(Side::Sink)],
            source_side,
            allowance: 0,
            engine_operations: cast(engine.operations()),
        }
    }

    /// Takes note of a link's new capacity. If that has opened it across the cut it is filled, so that
    /// the source side stays closed.
    pub fn follow_change<W: PrimInt>(
        &self,
        network: &mut Network<'_, W>,
        link: usize,
        debts: &mut Debts<W>,
        counters: &mut Counters,
    ) {
        let (tail, head) = network.links.ends(link);
        let is_across = self.source_side[tail] && !self.source_side[head];
        let added = if is_across { network.links.room(link) } else { W::zero() };
        network.set_flow(link, network.links.flows[link] + added);
        debts.moved(tail, head, added);
        counters.saturating_pushes += u64::from(!added.is_zero());
    }

    /// Pays the debts of a flow with this `value` and returns the new one, if that is quick. The debts
    /// that are left always describe the flow at its old value.
    pub fn repair<W: PrimInt>(
        &mut self,
        network: &mut Network<'_, W>,
        debts: &mut Debts<W>,
        value: W,
        counters: &mut Counters,
    ) -> Option<W> {
        if debts.is_empty() {
            return Some(value);
        }
        // These scans are scattered, so a few cost as much as the engine's passes over all arcs.
        let engine = self.engine_operations.saturating_add(network.index.len() / 16);
        self.allowance = 2 * engine.min(network.index.len() / 2) + 256;
        // A surplus beyond the cut, or a shortage before it, may move the cut. What is then left is
        // on the side of the terminal that can settle it.
        let rounds = [
            Round { lead: Side::Source, within: Side::Sink },
            Round { lead: Side::Sink, within: Side::Source },
            Round { lead: Side::Source, within: Side::Source },
            Round { lead: Side::Sink, within: Side::Sink },
        ];
        for round in rounds {
            self.clear(network, debts, round, counters).ok()?;
        }
        network.cancel_cycles();
        let at_sink = |list: &[(usize, W)]| {
            let mut amounts =
                list.iter().filter(|&&(node, _)| node == network.terminal(Side::Sink));
            amounts.try_fold(W::zero(), |total, (_, amount)| total.checked_add(amount))
        };
        let (gained, lost) = (at_sink(&debts.surpluses)?, at_sink(&debts.shortages)?);
        let value = if gained >= lost {
            value.checked_add(&(gained - lost))?
        } else {
            value.checked_sub(&(lost - gained))?
        };
        (value >= W::zero()).then_some(value)
    }

    /// Clears a round's debts against their opposites or the terminal, by paths that stay on its side.
    fn clear<W: PrimInt>(
        &mut self,
        network: &mut Network<'_, W>,
        debts: &mut Debts<W>,
        Round { lead, within }: Round,
        counters: &mut Counters,
    ) -> Result<(), GaveUp> {
        let terminal = network.terminal(within);
        let inside = within == Side::Source;
        let (own, opposite) = match lead {
            Side::Source => (&mut debts.surpluses, &mut debts.shortages),
            Side::Sink => (&mut debts.shortages, &mut debts.surpluses),
        };
        loop {
            self.allowance =
                self.allowance.checked_sub(own.len() + opposite.len()).ok_or(GaveUp)?;
            let is_due =
                |&(node, _): &(usize, W)| node != terminal && self.source_side[node] == inside;
            let Some(index) = own.iter().position(is_due) else { return Ok(()) };
            let (start, due) = own[index];
            let goals: Vec<_> =
                opposite.iter().filter(|debt| is_due(debt)).map(|&(node, _)| node).collect();
            match self.search(network, lead, start, &goals, terminal)? {
                Outcome::Met(middle) => {
                    let end = self.frontiers[1 - lead as usize].start_of(network, middle);
                    let paid =
                        opposite.iter().position(|&(node, _)| node == end && end != terminal);
                    let most = paid.map_or(due, |paid| opposite[paid].1.min(due));
                    let amount = self.augment(network, middle, most, counters);
                    reduce(own, index, amount);
                    match paid {
                        Some(paid) => reduce(opposite, paid, amount),
                        None => own.push((terminal, amount)),
                    }
                }
                // Lower bounds keep the debt from the terminal it came from.
                Outcome::Exhausted if within == lead => return Err(GaveUp),
                Outcome::Exhausted => {
                    for &node in &self.frontiers[lead as usize].queue {
                        self.source_side.set(node as usize, !inside);
                    }
                }
            }
        }
    }

    /// Searches from both ends, always growing the one that has cost less.
    fn search<W: PrimInt>(
        &mut self,
        network: &Network<'_, W>,
        lead: Side,
        start: usize,
        goals: &[usize],
        terminal: usize,
    ) -> Result<Outcome, GaveUp> {
        let [forward, backward] = &mut self.frontiers;
        let (leading, trailing) =
            if lead == Side::Source { (forward, backward) } else { (backward, forward) };
        leading.restart([start]);
        trailing.restart(goals.iter().copied());
        if trailing.found[start] {
            return Ok(Outcome::Met(start));
        }
        // The terminal is a goal from the outset, but it may have most of the network's arcs, so
        // it is searched from only once the leading end has cost as much.
        trailing.found.insert(terminal);
        trailing.came_by[terminal] = NONE;
        let mut terminal_cost = Some(network.arcs(terminal).len());
        let inside = self.source_side[start];
        let outcome = loop {
            let Some(leading_cost) = leading.next_cost(network) else {
                break Ok(Outcome::Exhausted);
            };
            if terminal_cost.take_if(|cost| *cost <= leading.scans).is_some() {
                trailing.queue.push(terminal as u32);
            }
            if leading.scans + trailing.scans > self.allowance {
                break Err(GaveUp);
            }
            let allowed = |node| self.source_side[node] == inside;
            let met = if trailing.next_cost(network).is_some_and(|cost| cost < leading_cost) {
                trailing.expand(network, allowed, &leading.found)
            } else {
                leading.expand(network, allowed, &trailing.found)
            };
            if let Some(middle) = met {
                break Ok(Outcome::Met(middle));
            }
        };
        trailing.found.remove(terminal);
        self.allowance = self.allowance.saturating_sub(leading.scans + trailing.scans);
        outcome
    }

    /// Sends what the path through `middle` takes, up to `most`, and returns how much.
    fn augment<W: PrimInt>(
        &self,
        network: &mut Network<'_, W>,
        middle: usize,
        most: W,
        counters: &mut Counters,
    ) -> W {
        let [forward, backward] = &self.frontiers;
        let mut path: Vec<_> = forward.trail(network, middle).collect();
        path.extend(backward.trail(network, middle).map(|arc| network.twin(arc)));
        let room = path.iter().map(|&arc| network.residual(arc)).min();
        let amount = room.map_or(most, |room| room.min(most));
        if let Some(room) = room {
            counters.count_push(amount == room);
        }
        for arc in path {
            network.push(arc, amount);
        }
        amount
    }
}

fn reduce<W: PrimInt>(debts: &mut Vec<(usize, W)>, index: usize, amount: W) {
    debts[index].1 = debts[index].1 - amount;
    if debts[index].1.is_zero() {
        debts.swap_remove(index);
    }
}

impl Frontier {
    fn restart(&mut self, starts: impl IntoIterator<Item = usize>) {
        self.queue.drain(..).for_each(|node| self.found.remove(node as usize));
        self.expanded = 0;
        self.scans = 0;
        starts.into_iter().for_each(|node| self.add(node, NONE));
    }

    fn add(&mut self, node: usize, came_by: u32) {
        if !self.found.put(node) {
            self.came_by[node] = came_by;
            self.queue.push(node as u32);
        }
    }

    /// The scans made, once the next node has been expanded too.
    fn next_cost<W: PrimInt>(&self, network: &Network<'_, W>) -> Option<usize> {
        self.queue.get(self.expanded).map(|&node| self.scans + network.arcs(node as usize).len())
    }

    /// Expands the next node, and returns the first node found that the other end has too.
    fn expand<W: PrimInt>(
        &mut self,
        network: &Network<'_, W>,
        allowed: impl Fn(usize) -> bool,
        other: &FixedBitSet,
    ) -> Option<usize> {
        let arcs = network.arcs(self.queue[self.expanded] as usize);
        self.expanded += 1;
        self.scans += arcs.len();
        for (arc, target) in arcs.clone().zip(network.targets(arcs)) {
            if target.is_open_from(self.side) && allowed(target.node()) {
                self.add(target.node(), arc as u32);
                if other[target.node()] {
                    return Some(target.node());
                }
            }
        }
        None
    }

    /// The arcs that the search came by, from `node` back to a start.
    fn trail<W: PrimInt>(
        &self,
        network: &Network<'_, W>,
        node: usize,
    ) -> impl Iterator<Item = usize> {
        let arc_to =
            |node: usize| (self.came_by[node] != NONE).then(|| self.came_by[node] as usize);
        core::iter::successors(arc_to(node), move |&arc| arc_to(network.tail(arc)))
    }

    fn start_of<W: PrimInt>(&self, network: &Network<'_, W>, node: usize) -> usize {
        self.trail(network, node).last().map_or(node, |arc| network.tail(arc))
    }
}
