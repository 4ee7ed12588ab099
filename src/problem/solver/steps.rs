//! One solve of a `Solver`: which way it goes, and what it keeps for the next.

use alloc::boxed::Box;
use alloc::vec::Vec;

use num_traits::Zero;

use crate::capacity::Capacity;
use crate::engine::{Debts, Engine, Incidence, Network, PairSearch, Rerouter};
use crate::layout::{Model, Part, Stated};
use crate::network::{FlowEdit, LinkFlow, amount_above};
use crate::problem::afresh::{self, Leeway, Request};
use crate::problem::failure::Failure;
use crate::problem::scale::Scales;
use crate::progress::Counters;
use crate::solution::Answer;

/// Where the present flow came from, with what has been built to go on from it. Each solve takes
/// it apart, which boxes make cheap.
#[derive(Clone, Default)]
pub(super) enum Origin {
    /// It is of no use, and the links' capacities may be out of date.
    #[default]
    Nowhere,
    /// An engine, which did this work.
    Engine(Counters),
    /// An engine, and then any repairs near the changes.
    Repairs(Box<Incidence>, Box<Rerouter>),
    /// A search near the terminals, which may have moved since.
    Pair(Box<Incidence>, Box<PairSearch>),
}

/// All that a solver has besides its flow and its engine.
#[derive(Clone)]
pub(super) struct Memory<A> {
    pub stated: Stated<A>,
    /// What has been given a new amount since the links were.
    pub changes: Vec<Part>,
    pub origin: Origin,
    /// The units worth trying for floats, until an amount changes.
    pub scales: Option<Scales>,
    /// Whether the flow is the answer but for `changes`.
    pub is_solved: bool,
    /// Whether a solve from nothing first searches near the terminals.
    pub tries_nearby: bool,
}

/// A solver's parts for the length of one solve, without the user's ids.
pub(super) struct Steps<'a, 'e, C: Capacity> {
    pub memory: &'a mut Memory<C::Amount>,
    pub engine: &'a mut Engine<'e>,
    pub model: &'a mut Model<C::Word>,
    pub answer: &'a mut Answer<C::Word>,
}

impl<C: Capacity> Steps<'_, '_, C> {
    /// After a failure the solver is not solved.
    pub fn solve(mut self) -> Result<(), Failure> {
        if let Err(cancelled) = self.engine.monitor.start() {
            self.memory.is_solved = false;
            return Err(cancelled.into());
        }
        let leeway = if C::SCALED {
            let Memory { stated, scales, origin, is_solved, .. } = &mut *self.memory;
            let scales = *scales.get_or_insert_with(|| Scales::of::<C>(stated));
            // Another unit means another pass over all links, so the present one is tried first.
            let keeps_unit = *is_solved || matches!(origin, Origin::Pair(..));
            let present = keeps_unit.then_some(self.model.exponent);
            scales.solve::<C>(present, &mut |exponent, leeway| self.solve_at(exponent, leeway))?
        } else {
            self.solve_at(0, Leeway::None)?;
            Leeway::None
        };
        // A flow that is out of balance by rounding is not built on, or the errors would add up.
        self.memory.is_solved = leeway == Leeway::None;
        Ok(())
    }

    /// Solves in units of `2^exponent`, which are the model's if the solver `is_solved`, and returns
    /// the value. It leaves the solver not solved, since the caller may yet refuse the unit.
    fn solve_at(&mut self, exponent: i32, leeway: Leeway) -> Result<C::Word, Failure> {
        let is_solved = core::mem::take(&mut self.memory.is_solved);
        if is_solved && self.memory.changes.is_empty() {
            return Ok(self.answer.value);
        }
        let limit = self.memory.stated.options.limit.map(|limit| C::encode(limit, exponent));
        let request = Request { leeway, ..Request::most(limit) };
        let found = match core::mem::take(&mut self.memory.origin) {
            Origin::Pair(index, search) if exponent == self.model.exponent => {
                self.search_again(index, search, request)?
            }
            Origin::Engine(work) if is_solved => self.mend_first(work, request)?,
            Origin::Repairs(index, rerouter) if is_solved => self.mend(index, rerouter, request)?,
            _ if self.memory.tries_nearby => self.search_first(exponent, request)?,
            _ => None,
        };
        if let Some(value) = found {
            request.check_fits(self.model, &self.answer.flow, value)?;
            self.answer.value = value;
            self.answer.at_limit = limit == Some(value);
        } else {
            self.load(exponent);
            *self.answer = afresh::solve::<C>(self.engine, self.model, request)?;
            let work = self.engine.monitor.counters;
            // Indexing now keeps the next solve quick, and spares each fork doing it again.
            self.memory.origin = if self.answer.at_limit || self.memory.tries_nearby {
                Origin::Engine(work)
            } else {
                let (index, rerouter) = self.prepare_repairs(work);
                Origin::Repairs(index, rerouter)
            };
        }
        Ok(self.answer.value)
    }

    /// Drops the flow, and brings all capacities up to date.
    fn load(&mut self, exponent: i32) {
        *self.answer = Answer::none();
        self.memory.changes.clear();
        self.memory.stated.load::<C>(self.model, exponent);
    }

    fn edit(&mut self) -> FlowEdit<'_, C::Word> {
        self.answer.flow.edit(&mut self.model.links)
    }

    /// For a maximum flow that an engine found with this work.
    fn prepare_repairs(&mut self, work: Counters) -> (Box<Incidence>, Box<Rerouter>) {
        let links = self.edit();
        let mut index = Box::new(Incidence::new(&links));
        let rerouter = Box::new(Rerouter::new(&Network { links, index: &mut index }, work));
        (index, rerouter)
    }

    /// Gives the changed links their capacities, and calls `follow` on each. Returns the debts for the
    /// flow that no longer fits, and any that `follow` adds.
    fn apply_changes(&mut self, follow: Follow<'_, C::Word>) -> Debts<C::Word> {
        let mut debts = Debts::new();
        let counters = &mut self.engine.monitor.counters;
        for part in self.memory.changes.drain(..) {
            for (link, capacity) in self.memory.stated.links_of::<C>(self.model, part) {
                let edit = self.answer.flow.edit(&mut self.model.links);
                let (tail, head) = edit.ends(link);
                let flow = edit.flows[link];
                edit.capacities[link] = capacity;
                edit.flows[link] = flow.min(capacity);
                debts.moved(head, tail, amount_above(flow, capacity));
                counters.non_saturating_pushes += u64::from(flow > capacity);
                follow(edit, link, &mut debts, counters);
            }
        }
        debts
    }
}

/// Is told of a link whose capacity has changed.
type Follow<'a, W> = &'a mut dyn FnMut(FlowEdit<'_, W>, usize, &mut Debts<W>, &mut Counters);

/// The ways to spare a solve from nothing. Each returns the flow's value unless it gives way to one.
impl<C: Capacity> Steps<'_, '_, C> {
    fn search_first(&mut self, exponent: i32, request: Request<C::Word>) -> Spared<C::Word> {
        self.load(exponent);
        self.answer.flow = LinkFlow::none(self.model.links.len());
        self.engine.monitor.spend(2 * self.model.links.len())?;
        let index = Box::new(Incidence::new(&self.edit()));
        self.search(index, Box::new(PairSearch::new(self.model.links.frame.node_count)), request)
    }

    fn search_again(
        &mut self,
        mut index: Box<Incidence>,
        mut search: Box<PairSearch>,
        request: Request<C::Word>,
    ) -> Spared<C::Word> {
        search.clear(&mut Network { links: self.edit(), index: &mut index });
        self.apply_changes(&mut |links, link, _, _| {
            Network { links, index: &mut index }.set_flow(link, Zero::zero());
        });
        self.search(index, search, request)
    }

    fn search(
        &mut self,
        mut index: Box<Incidence>,
        mut search: Box<PairSearch>,
        request: Request<C::Word>,
    ) -> Spared<C::Word> {
        let links = self.answer.flow.edit(&mut self.model.links);
        let network = &mut Network { links, index: &mut index };
        let value = search.solve(network, request.ceiling(), &mut self.engine.monitor)?;
        if value.is_some() {
            self.memory.origin = Origin::Pair(index, search);
        }
        Ok(value)
    }

    /// Mends a flow as the engine left it.
    fn mend_first(&mut self, work: Counters, request: Request<C::Word>) -> Spared<C::Word> {
        if !self.answer.at_limit {
            let (index, rerouter) = self.prepare_repairs(work);
            return self.mend(index, rerouter, request);
        }
        // No cut proves this flow, so there is none for a repair to keep closed.
        let debts = self.apply_changes(&mut |_, _, _, _| {});
        if debts.is_empty() {
            self.memory.origin = Origin::Engine(work);
            return Ok(Some(self.answer.value));
        }
        self.hand_over(debts, request)
    }

    fn mend(
        &mut self,
        mut index: Box<Incidence>,
        mut rerouter: Box<Rerouter>,
        request: Request<C::Word>,
    ) -> Spared<C::Word> {
        let mut debts = self.apply_changes(&mut |links, link, debts, counters| {
            rerouter.follow_change(
                &mut Network { links, index: &mut index },
                link,
                debts,
                counters,
            );
        });
        let links = self.answer.flow.edit(&mut self.model.links);
        let network = &mut Network { links, index: &mut index };
        let counters = &mut self.engine.monitor.counters;
        let value = rerouter.repair(network, &mut debts, self.answer.value, counters);
        if let Some(value) = value.filter(|&value| value <= request.ceiling()) {
            self.memory.origin = Origin::Repairs(index, rerouter);
            return Ok(Some(value));
        }
        // When changes reach far, going on from the old flow takes two runs of the engine. A solve from
        // nothing takes one, unless there are lower bounds.
        if self.model.lower_bounds.is_empty() {
            return Ok(None);
        }
        drop((index, rerouter));
        self.hand_over(debts, request)
    }

    /// Lets the engine go on from the present flow.
    fn hand_over(&mut self, debts: Debts<C::Word>, request: Request<C::Word>) -> Spared<C::Word> {
        let Answer { flow, value, .. } = self.answer;
        let value = afresh::finish(self.engine, self.model, flow, *value, debts, &[], request)?;
        self.memory.origin = Origin::Engine(self.engine.monitor.counters);
        Ok(Some(value))
    }
}

type Spared<W> = Result<Option<W>, Failure>;
