//! One solve of a model from nothing, in the units that it is in.

use alloc::vec::Vec;

use num_traits::{PrimInt, Zero};

use super::failure::Failure;
use crate::capacity::Capacity;
use crate::engine::{Debts, Engine, ReturnLink, Unmet};
use crate::layout::Model;
use crate::network::{LinkFlow, Side, cancel_cycles};
use crate::solution::Answer;

/// Which of the feasible flows is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    Most,
    Least,
}

/// How far a lower bound may be missed where it cannot be met.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leeway {
    None,
    /// By the rounding of the floats that were given.
    Rounding,
    /// By any amount: the bounds were met in a finer unit, so only this unit's rounding is missing.
    Any,
}

/// What is asked of a model.
#[derive(Clone, Copy)]
pub(super) struct Request<W> {
    pub aim: Aim,
    pub limit: Option<W>,
    pub leeway: Leeway,
}

impl<W: PrimInt> Request<W> {
    /// For the maximum flow, with every bound met exactly.
    pub fn most(limit: Option<W>) -> Self {
        Self { aim: Aim::Most, limit, leeway: Leeway::None }
    }

    /// The most that the flow's value may be.
    pub fn ceiling(self) -> W {
        self.limit.unwrap_or_else(W::max_value)
    }

    /// Engines stop at the largest word. If the sink can still be reached then, the maximum is more.
    pub fn check_fits(self, model: &Model<W>, flow: &LinkFlow<W>, value: W) -> Result<(), Failure> {
        let has_stopped = self.aim == Aim::Most && self.limit.is_none() && value == W::max_value();
        if has_stopped && flow.reachable(&model.links, Side::Source)[model.links.frame.sink] {
            return Err(Failure::Overflow);
        }
        Ok(())
    }

    /// The answer that a flow of this value is, unless the maximum does not fit.
    pub fn answer(
        self,
        model: &Model<W>,
        flow: LinkFlow<W>,
        value: W,
    ) -> Result<Answer<W>, Failure> {
        self.check_fits(model, &flow, value)?;
        Ok(Answer { flow, value, at_limit: self.limit == Some(value) })
    }
}

/// For a model without lower bounds.
pub(super) fn solve_unbounded<W: PrimInt>(
    engine: &mut Engine<'_>,
    model: &mut Model<W>,
    request: Request<W>,
) -> Result<Answer<W>, Failure> {
    let most = if request.aim == Aim::Most { request.ceiling() } else { W::zero() };
    let (value, flow) = engine.flow(&mut model.links, most)?;
    request.answer(model, flow, value)
}

pub(super) fn solve<C: Capacity>(
    engine: &mut Engine<'_>,
    model: &mut Model<C::Word>,
    request: Request<C::Word>,
) -> Result<Answer<C::Word>, Failure> {
    if model.lower_bounds.is_empty() {
        return solve_unbounded(engine, model, request);
    }
    let mut debts = Debts::new();
    for (edge, &bound) in model.lower_bounds.iter().enumerate() {
        if !bound.is_zero() {
            let (tail, head) = model.ends(edge);
            debts.moved(tail, head, bound);
        }
    }
    let slack = slack::<C>(model, request.leeway, &mut debts);
    let mut flow = LinkFlow::none(model.links.len());
    let mut value = Zero::zero();
    if request.aim == Aim::Least {
        value = engine.pay_sparingly(
            &mut flow.edit(&mut model.links),
            request.ceiling(),
            &mut debts,
        )?;
    }
    if request.aim == Aim::Least && debts.is_empty() {
        let edit = flow.edit(&mut model.links);
        cancel_cycles(edit.frame.node_count, edit.tails, edit.heads, edit.flows);
    } else {
        value = finish(engine, model, &mut flow, value, debts, &slack, request)?;
    }
    request.answer(model, flow, value)
}

/// Makes the flow that is asked for from one with this value and these debts, and returns its value.
pub(super) fn finish<W: PrimInt>(
    engine: &mut Engine<'_>,
    model: &mut Model<W>,
    flow: &mut LinkFlow<W>,
    value: W,
    debts: Debts<W>,
    slack: &[(usize, W)],
    request: Request<W>,
) -> Result<W, Failure> {
    let unlimited_links = model.layout.unlimited_links();
    let mut edit = flow.edit(&mut model.links);
    let back = ReturnLink { capacity: request.ceiling(), flow: value };
    let feasible =
        engine.make_feasible(&mut edit, back, debts, slack, &unlimited_links).map_err(|unmet| {
            match unmet {
                Unmet::Cancelled => Failure::Cancelled,
                Unmet::AboveCeiling if request.limit.is_some() => Failure::LimitBelowLowerBounds,
                Unmet::AboveCeiling => Failure::Overflow,
                Unmet::Trapped(trapped) => {
                    Failure::Infeasible { holds_sink: trapped[edit.frame.sink], trapped }
                }
            }
        })?;
    let value = match request.aim {
        Aim::Most => {
            feasible + engine.augment(&mut edit, Side::Source, back.capacity - feasible)?
        }
        Aim::Least => feasible - engine.augment(&mut edit, Side::Sink, feasible)?,
    };
    cancel_cycles(edit.frame.node_count, edit.tails, edit.heads, edit.flows);
    Ok(value)
}

/// How far below its lower bound each edge's link may go. A self-loop's link cannot do that, so its
/// rounding is taken off the debts at once.
fn slack<C: Capacity>(
    model: &Model<C::Word>,
    leeway: Leeway,
    debts: &mut Debts<C::Word>,
) -> Vec<(usize, C::Word)> {
    let mut slack = Vec::new();
    if !C::SCALED || leeway == Leeway::None {
        return slack;
    }
    for (edge, &bound) in model.lower_bounds.iter().enumerate() {
        let (tail, head) = model.links.ends(edge);
        if tail == head {
            let (exit, entry) = model.ends(edge);
            debts.moved(entry, exit, C::rounding_step(bound));
        } else if leeway == Leeway::Any {
            slack.push((edge, bound));
        } else {
            slack.push((edge, C::rounding_step(bound)));
        }
    }
    slack
}
