//! One solve in one unit, step by step.

use alloc::vec::Vec;
use core::hash::Hash;

use num_traits::{Bounded, Zero};

use super::{Aim, Solver};
use crate::capacity::Capacity;
use crate::engine::{Debts, PairSearch, Rerouter, Unmet, cancel_cycles};
use crate::error::Error;
use crate::network::Side;
use crate::solution::Outcome;

/// How far a lower bound may be missed where it cannot be met.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leeway {
    None,
    /// By the rounding of the floats that were given.
    Rounding,
    /// By any amount: the bounds were met in a finer unit, so only this unit's rounding is missing.
    Any,
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Solver<'_, N, E, C, Goal>
{
    /// Solves in units of `2^exponent`: if `warm`, from the present flow, which is in those units.
    pub(super) fn solve_at(
        &mut self,
        exponent: i32,
        warm: bool,
        leeway: Leeway,
    ) -> Result<(), Error<N, E>> {
        if warm && self.changes.is_empty() {
            return Ok(());
        }
        let searches = self.tries_nearby && (!warm || self.nearby.is_some());
        let found = if searches { self.search_nearby(exponent)? } else { None };
        let value = match found {
            Some(value) => value,
            None if warm && !searches => self.mend(leeway)?,
            None => self.start_afresh(exponent, leeway)?,
        };
        self.conclude(value)
    }

    /// Brings the present flow up to date with the changes, and returns its value.
    fn mend(&mut self, leeway: Leeway) -> Result<C::Word, Error<N, E>> {
        let mut debts = self.apply_changes();
        if debts.is_empty() && (self.rerouter.is_some() || self.flow.outcome().at_limit) {
            return Ok(self.flow.outcome().value);
        }
        match self.reroute(&mut debts) {
            Some(value) => Ok(value),
            None if self.must_start_afresh() => {
                self.flow.edit().1.clear_flow();
                self.maximize(Zero::zero(), true)
            }
            None => self.make_feasible(debts, leeway).and_then(|value| self.maximize(value, false)),
        }
    }

    /// Finds the flow from nothing, and returns its value.
    fn start_afresh(&mut self, exponent: i32, leeway: Leeway) -> Result<C::Word, Error<N, E>> {
        let debts = self.reset(exponent);
        let feasible = self.make_feasible(debts, leeway)?;
        match self.aim {
            Aim::Most => self.maximize(feasible, self.lower_bounds.is_empty()),
            Aim::Least => self.minimize(feasible),
        }
    }

    fn conclude(&mut self, value: C::Word) -> Result<(), Error<N, E>> {
        let at_limit = self.limit.is_some() && value == self.ceiling();
        self.flow.record(Outcome { value, at_limit, ..self.flow.outcome() });
        if self.aim == Aim::Most { self.flow.check_fits() } else { Ok(()) }
    }

    /// The most that the flow's value may be.
    fn ceiling(&self) -> C::Word {
        self.limit.map_or_else(Bounded::max_value, |limit| C::encode(limit, self.flow.exponent()))
    }

    /// The value of a flow found from nothing, if searches near the terminals are enough.
    fn search_nearby(&mut self, exponent: i32) -> Result<Option<C::Word>, Error<N, E>> {
        let search = match self.nearby.take().filter(|_| exponent == self.flow.exponent()) {
            Some(mut search) => {
                search.clear(self.flow.edit().1);
                self.apply_changes();
                search
            }
            None => {
                self.reset(exponent);
                let (_, network) = self.flow.edit();
                self.engine.monitor.spend(network.arc_count())?;
                PairSearch::new(network.node_count(), self.is_acyclic)
            }
        };
        let ceiling = self.ceiling();
        Ok(self.nearby.insert(search).solve(
            self.flow.edit().1,
            ceiling,
            &mut self.engine.monitor,
        )?)
    }

    /// The new value, if searches near the changes are enough.
    fn reroute(&mut self, debts: &mut Debts<C::Word>) -> Option<C::Word> {
        let range = (self.flow.outcome().value, self.ceiling());
        let (_, network) = self.flow.edit();
        let value = self.rerouter.as_mut()?.repair(
            network,
            debts,
            range,
            &mut self.engine.monitor.counters,
        )?;
        self.cancel_cycles();
        Some(value)
    }

    fn cancel_cycles(&mut self) {
        if !self.is_acyclic {
            cancel_cycles(self.flow.edit().1);
        }
    }

    /// The old flow would give an acyclic network cycles, and when changes reach far the order is worth
    /// more. And debts cannot be paid by a return link left behind by a move, which has no bounds.
    fn must_start_afresh(&mut self) -> bool {
        let (layout, network) = self.flow.edit();
        let arc = layout.return_arc(network);
        let can_return =
            (network.tail(arc), network.head(arc)) == (network.sink(), network.source());
        !can_return || (self.rerouter.is_some() && self.lower_bounds.is_empty() && self.is_acyclic)
    }

    /// How far below its lower bound each edge's arc may go. A self-loop has no arc to do that by,
    /// so its rounding is taken off the debts at once.
    fn slack(&mut self, leeway: Leeway, debts: &mut Debts<C::Word>) -> Vec<(usize, C::Word)> {
        let mut slack = Vec::new();
        if leeway == Leeway::None {
            return slack;
        }
        for edge in 0..self.lower_bounds.len() {
            let bound = self.flow.lower_bound(edge);
            let (layout, network) = self.flow.edit();
            match network.arc_of(edge) {
                Some(arc) if leeway == Leeway::Any => slack.push((arc, bound)),
                Some(arc) => slack.push((arc, C::rounding_step(bound))),
                None => {
                    let (exit, entry) = layout.ends_in_network(network, edge);
                    debts.moved(entry, exit, C::rounding_step(bound));
                }
            }
        }
        slack
    }

    /// Pays the debts, and returns the flow's value after that.
    fn make_feasible(
        &mut self,
        mut debts: Debts<C::Word>,
        leeway: Leeway,
    ) -> Result<C::Word, Error<N, E>> {
        let slack = self.slack(leeway, &mut debts);
        let range = (self.flow.outcome().value, self.ceiling());
        let (layout, network) = self.flow.edit();
        let return_arc = layout.return_arc(network);
        let paid = self.engine.make_feasible(network, return_arc, range, debts, &slack);
        paid.map_err(|unmet| match unmet {
            Unmet::Cancelled => Error::Cancelled,
            Unmet::AboveCeiling if self.limit.is_some() => Error::LimitBelowLowerBounds,
            Unmet::AboveCeiling => layout.overflow(),
            Unmet::Trapped(trapped) => layout.infeasible(&trapped, trapped[network.sink()]),
        })
    }

    /// Raises a feasible flow of this value as far as it goes, and returns the new value.
    fn maximize(&mut self, value: C::Word, is_empty: bool) -> Result<C::Word, Error<N, E>> {
        let most = self.ceiling() - value;
        let (_, network) = self.flow.edit();
        let (source, sink) = (network.source(), network.sink());
        let added = self.engine.augment(network, (source, sink), most)?;
        let source_side = network.reachable(Side::Source, [source]);
        let counters = self.engine.monitor.counters;
        self.rerouter = (!source_side[sink]).then(|| Rerouter::new(source_side, counters));
        if !is_empty {
            self.cancel_cycles();
        }
        Ok(value + added)
    }

    /// Sends as much of a feasible flow's value as possible from the sink back to the source, and
    /// returns what is left. Unless that is zero, the sink can then no longer reach the source.
    fn minimize(&mut self, value: C::Word) -> Result<C::Word, Error<N, E>> {
        let (_, network) = self.flow.edit();
        let back = (network.sink(), network.source());
        let returned = self.engine.augment(network, back, value)?;
        self.cancel_cycles();
        Ok(value - returned)
    }
}
