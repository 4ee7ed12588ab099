//! The checks on edges, nodes and the value, by position.

use alloc::vec::Vec;

use num_traits::Zero;

use super::claim::Claim;
use super::search::{OpenSteps, entry, exit};
use super::sum::Sum;
use crate::capacity::{Capacity, check_amount};
use crate::hints::Buffer;
use crate::layout::{Checked, Terminal, check_edge_capacity};
use crate::network::{BATCH, Side, amount_above, cast};

/// The bits that a scaled check gives the largest flow: far more than a float has.
const PRECISION: i32 = 96;
/// Below every float's lowest digit.
const FINEST_EXPONENT: i32 = -1200;

#[derive(Clone, Copy)]
pub(super) enum EdgeFault<A> {
    BadCapacity(A),
    BelowLowerBound,
    AboveCapacity,
}

pub(super) enum NodeFault {
    NotConserved,
    TerminalOutOfRange,
    AboveCapacity,
}

pub(super) enum ValueFault {
    AboveLimit,
    Overflow,
    /// With the positions along an augmenting path.
    NotMaximum(Vec<u32>),
}

#[derive(Clone, Copy)]
struct Traffic<W> {
    inflow: Sum<W>,
    outflow: Sum<W>,
}

/// What the checks so far have learnt.
pub(super) struct Audit<'a, C: Capacity> {
    options: &'a Checked<C::Amount>,
    claim: &'a Claim<'a, C::Amount>,
    is_directed: bool,
    exponent: i32,
    /// The rounding allowed on one edge. Zero with integers.
    rounding: C::Word,
    edges_checked: usize,
    /// The first edge with a bad capacity, or with flow against its direction.
    pub malformed: Option<(usize, EdgeFault<C::Amount>)>,
    /// The first other edge whose flow is not within its bounds.
    pub out_of_range: Option<(usize, EdgeFault<C::Amount>)>,
    /// By node.
    traffic: Buffer<Traffic<C::Word>>,
    /// How many ends of edges each node has. Empty with integers, where none brings any rounding.
    degrees: Buffer<u32>,
    open: OpenSteps,
    /// The entries of the sources that could send more, and the exits of the sinks that could take more.
    unfilled: [Vec<u32>; 2],
}

impl<'a, C: Capacity> Audit<'a, C> {
    pub fn new(
        options: &'a Checked<C::Amount>,
        claim: &'a Claim<'a, C::Amount>,
        node_count: usize,
        is_directed: bool,
    ) -> Self {
        let mut largest = C::Amount::zero();
        if C::SCALED {
            for &amount in claim.amounts.iter() {
                largest = if amount > largest && C::is_finite(amount) { amount } else { largest };
            }
        }
        let exponent = C::digits(largest).map_or(FINEST_EXPONENT, |digits| digits.high - PRECISION);
        let steps_per_edge = if is_directed { 2 } else { 3 };
        Self {
            options,
            claim,
            is_directed,
            exponent,
            rounding: C::rounding_step(C::encode(largest, exponent)),
            edges_checked: 0,
            malformed: None,
            out_of_range: None,
            traffic: Buffer::filled(
                node_count,
                Traffic { inflow: Sum::zero(), outflow: Sum::zero() },
            ),
            degrees: Buffer::zeros(if C::SCALED { node_count } else { 0 }),
            open: OpenSteps {
                by_edges: Buffer::with_capacity(steps_per_edge * claim.amounts.len()),
                within_node: Buffer::with_capacity(2 * node_count),
            },
            unfilled: [Vec::new(), Vec::new()],
        }
    }

    fn sum(&self, amount: C::Amount) -> Sum<C::Word> {
        Sum::of(C::encode(amount, self.exponent))
    }

    /// The rounding that a node's edges may have brought.
    fn slack(&self, position: usize) -> Sum<C::Word> {
        if C::SCALED { Sum::of(self.rounding * cast(self.degrees[position])) } else { Sum::zero() }
    }

    /// Checks the next edges, at most a batch of them.
    pub fn check_edges(&mut self, tails: &[u32], heads: &[u32], capacities: &[C::Amount]) {
        let first = self.edges_checked;
        self.edges_checked += capacities.len();
        let Self { claim, exponent, is_directed, .. } = *self;
        let lower_bounds = &self.options.lower_bounds[..];
        let rounding = if C::SCALED { self.rounding } else { Zero::zero() };
        let exceeds = |a, b| amount_above(a, b) > rounding;
        // As a local it can stay in registers.
        let mut steps = core::mem::take(&mut self.open.by_edges);
        // Which edges have flow cannot be predicted, so they are listed now and counted afterwards.
        let mut carriers = [0; BATCH];
        let mut carrier_count = 0;
        let along_flow = |place: usize, is_backward: bool| {
            let (tail, head) = (tails[place] as usize, heads[place] as usize);
            if is_backward & !is_directed { (head, tail) } else { (tail, head) }
        };
        let least = |edge: usize| {
            lower_bounds.get(edge).map_or_else(Zero::zero, |&bound| C::encode(bound, exponent))
        };

        let flows = claim.amounts.iter().zip(&*claim.is_backward).skip(first);
        for (place, (&capacity, (&amount, &is_backward))) in
            capacities.iter().zip(flows).enumerate()
        {
            let edge = first + place;
            if check_edge_capacity::<(), _, _>((), capacity, lower_bounds.get(edge)).is_err() {
                self.malformed.get_or_insert((edge, EdgeFault::BadCapacity(capacity)));
                continue;
            }
            if is_directed && is_backward && !amount.is_zero() {
                self.malformed.get_or_insert((edge, EdgeFault::BelowLowerBound));
                continue;
            }
            let flow = C::encode(amount, exponent);
            let most = C::encode(capacity, exponent);
            if check_amount(amount).is_err() || exceeds(least(edge), flow) {
                self.out_of_range.get_or_insert((edge, EdgeFault::BelowLowerBound));
                continue;
            }
            if !C::is_finite(amount) || exceeds(flow, most) {
                self.out_of_range.get_or_insert((edge, EdgeFault::AboveCapacity));
                continue;
            }

            let (from, to) = along_flow(place, is_backward);
            steps.push_if([exit(from), entry(to)], exceeds(most, flow));
            if !is_directed {
                steps.push_if([exit(to), entry(from)], exceeds(most, Zero::zero()));
            }
            if C::SCALED {
                self.degrees[from] += 1;
                self.degrees[to] += 1;
            }
            carriers[carrier_count % BATCH] = place as u8;
            carrier_count += usize::from(!flow.is_zero());
        }

        let traffic = &mut *self.traffic;
        for place in carriers[..carrier_count].iter().map(|&place| usize::from(place)) {
            let edge = first + place;
            let (from, to) = along_flow(place, claim.is_backward[edge]);
            let flow = C::encode(claim.amounts[edge], exponent);
            steps.push_if([entry(to), exit(from)], exceeds(flow, least(edge)));
            traffic[from].outflow = traffic[from].outflow + Sum::of(flow);
            traffic[to].inflow = traffic[to].inflow + Sum::of(flow);
        }
        self.open.by_edges = steps;
    }

    /// An error has the position of the first node that fails.
    pub fn check_nodes(&mut self) -> Result<(), (usize, NodeFault)> {
        let mut terminals = self.options.terminals.iter().peekable();
        let mut limits = self.options.limits_of_nodes().peekable();
        for position in 0..self.traffic.len() {
            let Traffic { inflow, outflow } = self.traffic[position];
            let slack = self.slack(position);
            let exceeds = |a, b| a > b + slack;
            if let Some(terminal) = terminals.next_if(|terminal| terminal.node == position) {
                self.check_terminal(terminal).map_err(|fault| (position, fault))?;
            } else if inflow != outflow && (exceeds(inflow, outflow) || exceeds(outflow, inflow)) {
                return Err((position, NodeFault::NotConserved));
            }
            let mut has_room = true;
            if let Some((_, capacity)) = limits.next_if(|&(limited, _)| limited == position) {
                if exceeds(inflow.max(outflow), self.sum(capacity)) {
                    return Err((position, NodeFault::AboveCapacity));
                }
                has_room = exceeds(self.sum(capacity), inflow.max(outflow));
            }
            self.open.within_node.push(has_room);
            self.open.within_node.push((inflow > slack) | (outflow > slack));
        }
        Ok(())
    }

    fn check_terminal(&mut self, terminal: &Terminal<usize, C::Amount>) -> Result<(), NodeFault> {
        let Traffic { inflow, outflow } = self.traffic[terminal.node];
        let slack = self.slack(terminal.node);
        let exceeds = |a, b| a > b + slack;
        let (more, less, half) = match terminal.side {
            Side::Source => (outflow, inflow, entry(terminal.node)),
            Side::Sink => (inflow, outflow, exit(terminal.node)),
        };
        let most = terminal.amount.map(|amount| less + self.sum(amount));
        if exceeds(less, more) || most.is_some_and(|most| exceeds(more, most)) {
            return Err(NodeFault::TerminalOutOfRange);
        }
        if most.is_none_or(|most| exceeds(most, more)) {
            self.unfilled[terminal.side as usize].push(half);
        }
        Ok(())
    }

    /// The value of a flow whose edges and nodes have passed, if it is the maximum or the limit.
    pub fn into_value(self) -> Result<C::Amount, ValueFault> {
        let [mut sent, mut returned, mut slack] = [Sum::zero(); 3];
        for source in self.options.terminals.iter().filter(|terminal| terminal.side == Side::Source)
        {
            sent = sent + self.traffic[source.node].outflow;
            returned = returned + self.traffic[source.node].inflow;
            slack = slack + self.slack(source.node);
        }
        let limit = self.options.limit.map(|limit| returned + self.sum(limit));
        if limit.is_some_and(|limit| sent > limit + slack) {
            return Err(ValueFault::AboveLimit);
        }
        let value = C::decode(sent.above(returned).ok_or(ValueFault::Overflow)?, self.exponent);
        if !C::is_finite(value) {
            return Err(ValueFault::Overflow);
        }
        if limit.is_some_and(|limit| sent + slack >= limit) {
            return Ok(value);
        }
        drop(self.traffic);
        let [sources, sinks] = &self.unfilled;
        self.open.path(sources, sinks).map_or(Ok(value), |path| Err(ValueFault::NotMaximum(path)))
    }
}
