//! Copies the user's graph and options into links.

use alloc::vec::Vec;
use core::hash::Hash;

use num_traits::{Bounded, PrimInt, Zero};

use super::edges::Given;
use super::ids::IdTable;
use super::map::Layout;
use super::options::{Terminal, check_edge_capacity};
use super::plan::{Halves, Plan};
use super::reader::GraphReader;
use crate::capacity::Capacity;
use crate::error::Error;
use crate::hints::{Buffer, Pool};
use crate::network::{BATCH, Ends, Links, MAX_LINKS, MAX_NODES};

pub(crate) enum Purpose<'a, A> {
    /// One solve, of integer capacities without lower bounds.
    Plain,
    /// Capacities will be set again later, and flows repaired. That needs the return link, one-way
    /// links throughout, and each edge's capacity in this list.
    Adjustable(&'a mut Vec<A>),
}

/// A layout that does not have the edges' ids yet. A solve does not need them, so copying them after
/// it keeps them out of its peak of memory.
pub(crate) struct Draft<'a, N, E> {
    layout: Layout<N, E>,
    reader: GraphReader<'a, N, E>,
    edge_bound: usize,
    /// For the arrays that the result keeps.
    _pool: Pool,
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash> Draft<'_, N, E> {
    pub fn finish(self) -> Layout<N, E> {
        let edges = IdTable::new(self.reader.edge_ids(self.edge_bound));
        Layout { edges, nodes: self.reader.nodes, ..self.layout }
    }
}

type Translation<'a, N, E, C> = (
    Draft<'a, N, E>,
    Links<<C as crate::capacity::Encoding<<C as Capacity>::Amount>>::Word>,
    Vec<Terminal<usize, <C as Capacity>::Amount>>,
);

/// Checks the problem and makes its links, with every amount encoded at exponent zero and lower
/// bounds left out. Also returns the terminals by position.
pub(crate) fn translate<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity>(
    Given { graph, list, options }: &mut Given<'a, N, E, C::Amount>,
    purpose: Purpose<'_, C::Amount>,
) -> Result<Translation<'a, N, E, C>, Error<N, E>> {
    let edge_bound = graph.edge_bound();
    let _pool = Pool::open(
        edge_bound.saturating_mul(16).saturating_add(graph.node_bound().saturating_mul(4)),
    );
    let reader = GraphReader::new(*graph)?;
    let terminals = options.check::<E, C>(&reader)?;
    let mut plan = Plan::new::<C>(reader.node_count(), &options.node_capacities, &terminals);
    if matches!(purpose, Purpose::Adjustable(_)) {
        plan.added_links.push((plan.sink, plan.source, C::Word::zero()));
    }
    let added = plan.added_links.len();
    let check_size = |edge_links: usize| {
        let fits = plan.node_count <= MAX_NODES && edge_links.saturating_add(added) < MAX_LINKS;
        fits.then_some(()).ok_or(Error::TooLarge)
    };
    check_size(edge_bound)?;

    let mut copy = Copier::<C> {
        links: Links::new(plan.node_count, plan.source, plan.sink, edge_bound + added),
        lower_bounds: &options.lower_bounds,
        purpose,
        may_be_two_way: !reader.is_directed && added == 0,
        refused: None,
    };
    reader.read_edges(*list, &mut |tails, heads, amounts| copy.add(tails, heads, amounts))?;
    let Copier { mut links, may_be_two_way, refused, .. } = copy;
    if let Some((edge, capacity)) = refused {
        check_edge_capacity(
            reader.edge_ids(edge_bound)[edge],
            capacity,
            options.lower_bounds.get(edge),
        )?;
    }
    let self_loops = if options.lower_bounds.is_empty() { Vec::new() } else { self_loops(&links) };
    let doubled = !(reader.is_directed || may_be_two_way);
    if doubled {
        check_size(2 * links.len())?;
        links = both_ways(links, added);
    }
    links.frame.two_way = may_be_two_way;
    attach_to_halves(&mut links, &plan.halves);
    plan.terminals.iter_mut().for_each(|terminal| terminal.shift(links.len() as u32));
    if added > 0 {
        links.extend(plan.added_links.into_iter());
    }

    let layout = Layout {
        nodes: IdTable::new(Buffer::default()),
        edges: IdTable::new(Buffer::default()),
        second_ids: IdTable::new(reader.second_ids().into_iter().collect()),
        halves: plan.halves,
        doubled,
        self_loops,
        limited_nodes: plan.limited_nodes,
        terminals: plan.terminals,
        link_count: links.len(),
    };
    Ok((Draft { layout, reader, edge_bound, _pool }, links, terminals))
}

/// Makes a link of each edge, between the positions of its ends.
struct Copier<'a, 'b, C: Capacity> {
    links: Links<C::Word>,
    lower_bounds: &'a [C::Amount],
    purpose: Purpose<'b, C::Amount>,
    /// Until a capacity is met that does not fit the word twice.
    may_be_two_way: bool,
    /// The first edge with a bad capacity, and that capacity.
    refused: Option<(usize, C::Amount)>,
}

impl<C: Capacity> Copier<'_, '_, C> {
    fn add(&mut self, tails: &[u32], heads: &[u32], amounts: &[C::Amount]) -> bool {
        let (first, mut words) = (self.links.len(), [C::Word::zero(); BATCH]);
        let bounds = self.lower_bounds.get(first..).unwrap_or(&[]);
        let is_bad =
            |&at: &usize| check_edge_capacity::<(), _, _>((), amounts[at], bounds.get(at)).is_err();
        let are_plain = bounds.is_empty()
            & amounts.iter().fold(true, |all, &amount| all & (amount >= Zero::zero()));
        if let Some(at) = (0..if are_plain { 0 } else { amounts.len() }).find(is_bad) {
            self.refused = Some((first + at, amounts[at]));
            return false;
        }
        words.iter_mut().zip(amounts).for_each(|(word, &amount)| *word = C::encode(amount, 0));
        self.may_be_two_way =
            self.may_be_two_way && words.iter().all(|&word| word <= C::Word::max_value() >> 1);
        if let Purpose::Adjustable(capacities) = &mut self.purpose {
            capacities.extend_from_slice(amounts);
        }
        self.links.append(tails, heads, &words[..amounts.len()]);
        true
    }
}

fn self_loops(ends: &Ends) -> Vec<(u32, u32)> {
    let loops = (0..).zip(ends.all()).filter(|(_, (tail, head))| *tail == head.node());
    loops.map(|(edge, (node, _))| (edge, node as u32)).collect()
}

/// Each link followed by its opposite, with memory for `more`.
fn both_ways<W: PrimInt>(Links { ends, amounts }: Links<W>, more: usize) -> Links<W> {
    let (frame, capacities) = (ends.frame, amounts.into_exact());
    let mut doubled = Links::new(frame.node_count, frame.source, frame.sink, 2 * ends.len() + more);
    doubled.extend((0..2 * ends.len()).map(|link| {
        let ((tail, head), capacity) = (ends.of(link / 2), capacities[link / 2]);
        if link % 2 == 0 { (tail, head, capacity) } else { (head, tail, capacity) }
    }));
    doubled
}

/// Moves each link from positions to the exit of its tail and the entry of its head. A self-loop
/// stays a loop.
fn attach_to_halves(ends: &mut Ends, halves: &Halves) {
    if halves.any_split() {
        for link in 0..ends.len() {
            let (from, to) = ends.of(link);
            let tail = if from == to { halves.entry(from) } else { halves.exit(from) };
            ends.set(link, (tail, halves.entry(to)));
        }
    }
}
