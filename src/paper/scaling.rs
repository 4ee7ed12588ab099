//! The scaling loop that both listings share.
//!
//! The variant pushes from i to its lowest residual neighbour j if d(j) < d(i). Ahuja–Orlin's
//! labels keep d(i) ≤ d(j) + 1, so there the same rule finds exactly the admissible arcs, those
//! with d(i) = d(j) + 1.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use super::labels::{DEAD_END, Labels};
use super::lists::Lists;
use super::network::Network;
use crate::network::checked_cast;
use crate::progress::Counters;

pub(super) struct Scaling<'a, 'links, C> {
    pub(super) network: &'a mut Network<'links, C>,
    pub(super) labels: Labels,
    /// e(i). The source starts with a budget of `C::MAX` and the total never changes, so no excess
    /// overflows.
    pub(super) excess: Vec<C>,
    /// Δ, or `C::MAX` where that power of two does not fit. Only a terminal has more excess.
    pub(super) delta: C,
    /// How often the labels have been replaced by exact distances. In between they only rise.
    pub(super) restarts: usize,
    pub(super) counters: Counters,
}

impl<'a, 'links, C: PrimInt> Scaling<'a, 'links, C> {
    pub(super) fn new(labels: Labels, network: &'a mut Network<'links, C>) -> Self {
        let mut excess = vec![C::zero(); network.node_count()];
        excess[network.source()] = C::max_value();
        Self {
            network,
            labels,
            excess,
            delta: C::max_value(),
            restarts: 0,
            counters: Counters::default(),
        }
    }

    /// The listing, from the present labels. `watch` sees the state before and after every step.
    ///
    /// It runs once unless the budget is too small to fill the source's arcs. Budget that comes
    /// back is then offered again. Under exact distances the node that returned it is cut off from
    /// the sink for good, so there are at most n rounds.
    pub(super) fn run(&mut self, mut watch: impl FnMut(&Self)) {
        loop {
            let all_full = self.fill_source_arcs();
            self.scale(&mut watch);
            if all_full || self.excess[self.network.source()].is_zero() {
                return;
            }
            self.restart();
        }
    }

    /// Makes the variant's flow maximum.
    ///
    /// Longest paths break d(i) ≤ d(j) + 1, so d(s) = n does not rule out an augmenting path. But
    /// the variant does leave a feasible flow, and Ahuja–Orlin on its residual network makes any
    /// feasible flow maximum. If it already is, the source's open arcs all lead to dead ends and
    /// the search for the distances is the only cost.
    pub(super) fn repair(&mut self, watch: impl FnMut(&Self)) {
        self.restart();
        self.run(watch);
    }

    fn restart(&mut self) {
        self.labels = Labels::distances(self.network);
        self.restarts += 1;
    }

    /// Saturates the source's arcs, but for those to dead ends. False if the budget fell short.
    fn fill_source_arcs(&mut self) -> bool {
        let source = self.network.source();
        let live = |&arc: &usize| self.labels.of[self.network.head(arc)] != DEAD_END;
        let arcs: Vec<usize> = self.network.arcs(source).filter(live).collect();
        // Equal shares go first, or each unlimited arc would take the whole budget for a round.
        let share = checked_cast::<_, C>(arcs.len())
            .and_then(|count| self.excess[source].checked_div(&count))
            .unwrap_or_else(C::zero);
        for most in [share, C::max_value()] {
            for &arc in &arcs {
                let amount = most.min(self.network.residual(arc)).min(self.excess[source]);
                if !amount.is_zero() {
                    self.send(source, arc, amount);
                }
            }
        }
        arcs.iter().all(|&arc| self.network.residual(arc).is_zero())
    }

    /// The logarithmic loop: Δ halves from the least power of two that covers every excess to 1.
    fn scale(&mut self, watch: &mut impl FnMut(&Self)) {
        let Some(largest) = self.nodes_above(C::zero()).map(|i| self.excess[i]).max() else {
            return;
        };
        let mut lists = Lists::new(self.network.node_count());
        self.delta = C::max_value();
        let mut half = (self.delta >> 1) + C::one();
        while !self.delta.is_zero() {
            if half < largest {
                self.phase(half, &mut lists, watch);
            }
            self.delta = half;
            half = half >> 1;
        }
    }

    /// Pushes and relabels until no excess is above `half`, which is Δ/2.
    fn phase(&mut self, half: C, lists: &mut Lists, watch: &mut impl FnMut(&Self)) {
        for i in self.nodes_above(half) {
            lists.add(i, self.labels.of[i]);
        }
        watch(self);
        while let Some(i) = lists.take_lowest() {
            let arc = self.labels.lowest_arc(self.network, i);
            let j = self.network.head(arc);
            if self.labels.of[j] < self.labels.of[i] {
                self.push(i, arc);
                // Being lower than i, j was on no list.
                if self.is_above(j, half) {
                    lists.add(j, self.labels.of[j]);
                }
            } else {
                self.labels.of[i] = self.labels.of[j] + 1;
                self.counters.relabels += 1;
            }
            if self.is_above(i, half) {
                lists.add(i, self.labels.of[i]);
            }
            watch(self);
        }
    }

    /// Sends min{e(i), r(i, j), Δ − e(j)}; a terminal takes any amount.
    fn push(&mut self, i: usize, arc: usize) {
        let j = self.network.head(arc);
        let residual = self.network.residual(arc);
        let mut amount = self.excess[i].min(residual);
        if !self.is_terminal(j) {
            amount = amount.min(self.delta - self.excess[j]);
        }
        self.send(i, arc, amount);
        self.counters.count_push(amount == residual);
    }

    fn send(&mut self, i: usize, arc: usize, amount: C) {
        let j = self.network.head(arc);
        self.network.push(arc, amount);
        self.excess[i] = self.excess[i] - amount;
        self.excess[j] = self.excess[j] + amount;
    }

    /// The nodes, terminals aside, whose excess is above `bound`.
    pub(super) fn nodes_above(&self, bound: C) -> impl Iterator<Item = usize> {
        (0..self.excess.len()).filter(move |&node| self.is_above(node, bound))
    }

    fn is_above(&self, node: usize, bound: C) -> bool {
        self.excess[node] > bound && !self.is_terminal(node)
    }

    fn is_terminal(&self, node: usize) -> bool {
        node == self.network.source() || node == self.network.sink()
    }
}
