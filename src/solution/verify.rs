//! The certificate check. It works on the graph itself and shares nothing with the engines.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use num_traits::Zero;

use super::flow::DirectedFlow;
use super::sum::Sum;
use super::violation::Violation;
use crate::capacity::Capacity;
use crate::error::Error;
use crate::layout::{Given, GraphReader, Terminal, check_edge_capacity, crosscheck};
use crate::network::{Adjacency, MAX_LINKS, NONE, Side, amount_above};

/// The bits that a scaled check gives the largest flow: far more than a float has.
const PRECISION: i32 = 96;
/// Below every float's lowest digit.
const FINEST_EXPONENT: i32 = -1200;

/// Adds the flow of each listing that is an edge, as the first argument tells.
type Flows<'a, A> = &'a mut dyn FnMut(&dyn Fn(usize) -> bool, &mut Vec<DirectedFlow<A>>);

/// Where flow enters and leaves the node at a position, in the search for an augmenting path.
fn entry(position: usize) -> u32 {
    2 * position as u32
}

fn exit(position: usize) -> u32 {
    entry(position) + 1
}

/// An edge as the flow uses it.
struct Use<E, A> {
    id: E,
    from: usize,
    to: usize,
    amount: A,
    capacity: A,
    lower_bound: A,
}

#[derive(Clone, Copy)]
struct Traffic<W> {
    inflow: Sum<W>,
    outflow: Sum<W>,
    /// The rounding that the node's edges may have brought. Zero with integers.
    slack: Sum<W>,
}

/// What the checks so far have learnt.
struct Audit<C: Capacity> {
    exponent: i32,
    /// The rounding allowed on one edge. Zero with integers.
    step: C::Word,
    traffic: Vec<Traffic<C::Word>>,
    /// The steps that could take more flow, between entries and exits.
    open: Vec<(u32, u32)>,
}

pub(crate) fn verify<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity>(
    Given { graph, list, mut options }: Given<'_, N, E, C::Amount>,
    add_flows: Flows<'_, C::Amount>,
) -> Result<C::Amount, Violation<N, E>> {
    let reader = GraphReader::new(graph)?;
    let terminals = options.check::<E, C>(&reader)?;
    if graph.edge_bound() > MAX_LINKS {
        return Err(Error::TooLarge.into());
    }
    let (edges, mut flows, mut uses) = (reader.edges(list)?, Vec::new(), Vec::new());
    add_flows(&|listing| reader.is_edge(listing), &mut flows);
    for ((id, source, target, capacity), flow) in edges.into_iter().zip(flows) {
        let lower_bound = options.lower_bounds.get(uses.len());
        let capacity = check_edge_capacity(id, capacity, lower_bound)?;
        let (from, to, amount) = match flow {
            DirectedFlow::Backward(amount) if !reader.is_directed => (target, source, amount),
            DirectedFlow::Backward(amount) if !amount.is_zero() => {
                return Err(Violation::BelowLowerBound { edge: id });
            }
            DirectedFlow::Forward(amount) | DirectedFlow::Backward(amount) => {
                (source, target, amount)
            }
        };
        let lower_bound = lower_bound.copied().unwrap_or_else(Zero::zero);
        uses.push(Use { id, from, to, amount, capacity, lower_bound });
    }
    if uses.len().saturating_mul(3).saturating_add(2 * reader.node_count()) / 2 > MAX_LINKS {
        return Err(Error::TooLarge.into());
    }
    crosscheck(&reader, uses.iter().map(|edge| (edge.id, edge.from, edge.to)))?;

    let mut audit = Audit::<C>::new(reader.node_count(), &uses);
    uses.iter().try_for_each(|edge| audit.check_edge(edge, reader.is_directed))?;
    let ids = reader.nodes.ids();
    let mut next_terminal = terminals.iter().peekable();
    let mut unfilled = Vec::new();
    for (position, &node) in ids.iter().enumerate() {
        let terminal = next_terminal.next_if(|terminal| terminal.node == position);
        if audit.check_node(node, position, terminal, options.node_capacity(position))? {
            unfilled.extend(terminal);
        }
    }

    let of_side = |side| terminals.iter().filter(move |terminal| terminal.side == side);
    let total = |part: fn(&Traffic<C::Word>) -> Sum<C::Word>| {
        of_side(Side::Source)
            .fold(Sum::zero(), |total, source| total + part(&audit.traffic[source.node]))
    };
    let (sent, returned, slack) = (total(|t| t.outflow), total(|t| t.inflow), total(|t| t.slack));
    let limit = options.limit.map(|limit| returned + audit.sum(limit));
    if limit.is_some_and(|limit| sent > limit + slack) {
        return Err(Violation::AboveLimit);
    }
    let value = sent
        .above(returned)
        .map(|value| C::decode(value, audit.exponent))
        .filter(|&value| C::is_finite(value));
    let sink = ids[of_side(Side::Sink).next().map_or(0, |sink| sink.node)];
    let value = value.ok_or(Error::Overflow { sink })?;
    if limit.is_none_or(|limit| sent + slack < limit) {
        if let Some(path) = augmenting_path(ids.len(), &audit.open, &unfilled) {
            return Err(Violation::NotMaximum {
                path: path.into_iter().map(|node| ids[node]).collect(),
            });
        }
    }
    Ok(value)
}

impl<C: Capacity> Audit<C> {
    fn new<E>(node_count: usize, uses: &[Use<E, C::Amount>]) -> Self {
        let highest =
            uses.iter().filter_map(|edge| C::digits(edge.amount)).map(|digits| digits.high).max();
        let exponent = highest.map_or(FINEST_EXPONENT, |high| high - PRECISION);
        let amounts = uses.iter().map(|edge| edge.amount).filter(|&amount| C::is_finite(amount));
        let largest = amounts.map(|amount| C::encode(amount, exponent)).max();
        let none = Traffic { inflow: Sum::zero(), outflow: Sum::zero(), slack: Sum::zero() };
        let step = largest.map_or_else(Zero::zero, C::rounding_step);
        Self { exponent, step, traffic: vec![none; node_count], open: Vec::new() }
    }

    fn sum(&self, amount: C::Amount) -> Sum<C::Word> {
        Sum::of(C::encode(amount, self.exponent))
    }

    fn check_edge<N, E: Copy>(
        &mut self,
        edge: &Use<E, C::Amount>,
        directed: bool,
    ) -> Result<(), Violation<N, E>> {
        let &Use { id, from, to, .. } = edge;
        let [amount, capacity, lower_bound] = [edge.amount, edge.capacity, edge.lower_bound]
            .map(|amount| C::encode(amount, self.exponent));
        let exceeds = |a, b| amount_above(a, b) > self.step;
        if crate::capacity::check_amount(edge.amount).is_err() || exceeds(lower_bound, amount) {
            return Err(Violation::BelowLowerBound { edge: id });
        }
        if !C::is_finite(edge.amount) || exceeds(amount, capacity) {
            return Err(Violation::AboveCapacity { edge: id });
        }
        let steps = [
            (exceeds(capacity, amount), exit(from), entry(to)),
            (exceeds(amount, lower_bound), entry(to), exit(from)),
            (!directed && exceeds(capacity, Zero::zero()), exit(to), entry(from)),
        ];
        self.open.extend(steps.into_iter().filter(|step| step.0).map(|(_, from, to)| (from, to)));
        self.traffic[from].outflow = self.traffic[from].outflow + Sum::of(amount);
        self.traffic[to].inflow = self.traffic[to].inflow + Sum::of(amount);
        for end in [from, to] {
            self.traffic[end].slack = self.traffic[end].slack + Sum::of(self.step);
        }
        Ok(())
    }

    /// Returns whether the node is a terminal that could send or take more.
    fn check_node<N, E>(
        &mut self,
        node: N,
        position: usize,
        terminal: Option<&Terminal<usize, C::Amount>>,
        capacity: Option<C::Amount>,
    ) -> Result<bool, Violation<N, E>> {
        let Traffic { inflow, outflow, slack } = self.traffic[position];
        let exceeds = |a, b| a > b + slack;
        let unfilled = match terminal {
            None if exceeds(inflow, outflow) || exceeds(outflow, inflow) => {
                return Err(Violation::NotConserved { node });
            }
            None => false,
            Some(terminal) => {
                let (more, less) = if terminal.side == Side::Source {
                    (outflow, inflow)
                } else {
                    (inflow, outflow)
                };
                let most = terminal.amount.map(|amount| less + self.sum(amount));
                if exceeds(less, more) || most.is_some_and(|most| exceeds(more, most)) {
                    return Err(Violation::TerminalOutOfRange { node });
                }
                most.is_none_or(|most| exceeds(most, more))
            }
        };
        let (through, capacity) =
            (inflow.max(outflow), capacity.map(|capacity| self.sum(capacity)));
        if capacity.is_some_and(|capacity| exceeds(through, capacity)) {
            return Err(Violation::AboveNodeCapacity { node });
        }
        if capacity.is_none_or(|capacity| exceeds(capacity, through)) {
            self.open.push((entry(position), exit(position)));
        }
        if exceeds(through, Sum::zero()) {
            self.open.push((exit(position), entry(position)));
        }
        Ok(unfilled)
    }
}

/// The node positions along open steps from one of the `unfilled` sources to one of the sinks.
fn augmenting_path<A>(
    node_count: usize,
    open: &[(u32, u32)],
    unfilled: &[&Terminal<usize, A>],
) -> Option<Vec<usize>> {
    let of_side = |side| unfilled.iter().filter(move |terminal| terminal.side == side);
    let steps = Adjacency::from_slice(2 * node_count, open);
    // A start came from itself.
    let mut came_from = vec![NONE; 2 * node_count];
    let mut queue: Vec<_> = of_side(Side::Source).map(|source| entry(source.node)).collect();
    queue.iter().for_each(|&start| came_from[start as usize] = start);
    let mut next = 0;
    while let Some(&half) = queue.get(next) {
        next += 1;
        for &onward in steps.of(half as usize) {
            if came_from[onward as usize] == NONE {
                came_from[onward as usize] = half;
                queue.push(onward);
            }
        }
    }
    let end = of_side(Side::Sink)
        .map(|sink| exit(sink.node))
        .find(|&end| came_from[end as usize] != NONE)?;
    let halves = core::iter::successors(Some(end), |&half| {
        Some(came_from[half as usize]).filter(|&from| from != half)
    });
    let mut path: Vec<_> = halves.map(|half| half as usize / 2).collect();
    path.dedup();
    path.reverse();
    Some(path)
}
