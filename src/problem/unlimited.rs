//! Finds a path that no capacity limits.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use crate::capacity::Capacity;
use crate::error::Error;
use crate::layout::{Given, GraphReader, check_edge_capacity};
use crate::network::{Adjacency, MAX_LINKS, NONE, Search, Side};
use crate::solution::Path;

/// A way along an unlimited edge, between node positions.
struct Hop<E, A> {
    edge: E,
    capacity: A,
    from: usize,
    to: usize,
}

pub(super) fn unlimited_path<
    N: Copy + PartialEq + Hash,
    E: Copy + PartialEq + Hash,
    C: Capacity,
>(
    Given { graph, list, options }: Given<'_, N, E, C::Amount>,
) -> Result<Option<Path<N, E, C::Amount>>, Error<N, E>> {
    let reader = GraphReader::new(graph)?;
    let options = options.check::<E, C>(&reader)?;
    if graph.edge_bound() >= MAX_LINKS {
        return Err(Error::TooLarge);
    }
    let mut is_free = vec![true; reader.node_count()];
    for (position, capacity) in options.limits_of_nodes() {
        is_free[position] = C::is_unlimited(capacity);
    }
    let mut hops = Vec::new();
    let mut bounds = options.lower_bounds.iter();
    for (edge, from, to, capacity) in reader.edges(list)? {
        let capacity = check_edge_capacity(edge, capacity, bounds.next())?;
        if C::is_unlimited(capacity) && is_free[from] && is_free[to] {
            hops.push(Hop { edge, capacity, from, to });
            if !reader.is_directed {
                hops.push(Hop { edge, capacity, from: to, to: from });
            }
        }
    }
    let [sources, sinks]: [Vec<_>; 2] = [Side::Source, Side::Sink].map(|side| {
        let of_side = options.terminals.iter().filter(|terminal| terminal.side == side);
        let unlimited = of_side.filter(|terminal| terminal.amount.is_none_or(C::is_unlimited));
        unlimited.map(|terminal| terminal.node).collect()
    });

    let way = shortest_way(reader.node_count(), &hops, &sources, &sinks);
    let ids = reader.nodes.ids();
    Ok(way.first().map(|first| Path {
        nodes: [first.from]
            .into_iter()
            .chain(way.iter().map(|hop| hop.to))
            .map(|at| ids[at])
            .collect(),
        edges: way.iter().map(|hop| hop.edge).collect(),
        amount: way.iter().fold(first.capacity, |least, hop| {
            if hop.capacity < least { hop.capacity } else { least }
        }),
    }))
}

/// The hops from one of the sources to one of the sinks, or none.
fn shortest_way<'a, E, A>(
    node_count: usize,
    hops: &'a [Hop<E, A>],
    sources: &[usize],
    sinks: &[usize],
) -> Vec<&'a Hop<E, A>> {
    let hops_from =
        Adjacency::from_pairs(node_count, hops.iter().map(|hop| hop.from as u32).zip(0..));
    let mut came_by = vec![NONE; node_count];
    let mut is_sink = vec![false; node_count];
    sinks.iter().for_each(|&sink| is_sink[sink] = true);
    let mut last = None;
    Search::run(node_count, sources.iter().copied(), |node, search| {
        for &index in hops_from.of(node) {
            let hop = &hops[index as usize];
            if last.is_none() && !search.has_found(hop.to) {
                came_by[hop.to] = index;
                search.reach(hop.to);
                last = is_sink[hop.to].then_some(hop);
            }
        }
    });
    let mut way: Vec<_> =
        core::iter::successors(last, |hop| hops.get(came_by[hop.from] as usize)).collect();
    way.reverse();
    way
}
