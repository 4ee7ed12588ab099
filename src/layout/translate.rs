//! Copies the user's graph and options into links.

use alloc::vec::Vec;

use num_traits::{PrimInt, Zero};
use petgraph::visit::{EdgeRef, GraphBase};

use super::graph::{FlowGraph, GraphError, GraphReader};
use super::ids::IdTable;
use super::map::Layout;
use super::options::{Options, Terminal, check_edge_capacity};
use super::plan::{Halves, Plan};
use crate::capacity::Capacity;
use crate::error::Error;
use crate::hints::Buffer;
use crate::network::{Links, MAX_LINKS, MAX_NODES, Side};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// One solve, of integer capacities without lower bounds.
    Plain,
    /// Capacities will be set again later, and flows repaired. That needs the return link, and
    /// one-way links throughout.
    Adjustable,
}

type Translation<G, W> = (Layout<<G as GraphBase>::NodeId, <G as GraphBase>::EdgeId>, Links<W>);

/// Makes the links, with every amount encoded at exponent zero and lower bounds left out.
/// `capacity` is called once for each edge, in the layout's order.
pub(crate) fn translate<G: FlowGraph, C: Capacity>(
    reader: GraphReader<G>,
    options: &Options<G::NodeId, C::Amount>,
    terminals: &[Terminal<usize, C::Amount>],
    purpose: Purpose,
    capacity: impl FnMut(G::EdgeRef) -> C::Amount,
) -> Result<Translation<G, C::Word>, GraphError<G>> {
    let mut plan = Plan::new::<_, C>(reader.node_count(), options, terminals);
    if purpose == Purpose::Adjustable {
        plan.added_links.push((plan.sink, plan.source, C::Word::zero()));
    }
    let (edge_bound, added) = (reader.edge_bound(), plan.added_links.len());
    let check_size = |edge_links: usize| {
        let fits = plan.node_count <= MAX_NODES && edge_links.saturating_add(added) < MAX_LINKS;
        fits.then_some(()).ok_or(Error::TooLarge)
    };
    check_size(edge_bound)?;

    let empty = Links::new(plan.node_count, plan.source, plan.sink, edge_bound + added);
    let Edges { mut links, ids, self_loops } =
        copy_edges::<G, C>(&reader, &options.lower_bounds, capacity, edge_bound, empty)?;
    let doubled = !reader.graph.is_directed() && !(added == 0 && links.make_two_way());
    if doubled {
        check_size(2 * links.len())?;
        links = both_ways(&links, added);
    }
    attach_to_halves(&mut links, &plan.halves);
    plan.terminals.iter_mut().for_each(|terminal| terminal.shift(links.len() as u32));
    plan.added_links.iter().for_each(|&(tail, head, capacity)| links.push(tail, head, capacity));

    let layout = Layout {
        second_ids: IdTable::new(reader.second_ids()?.into_iter().collect()),
        nodes: reader.nodes,
        edges: IdTable::new(ids),
        halves: plan.halves,
        doubled,
        self_loops,
        limited_nodes: plan.limited_nodes,
        terminals: plan.terminals,
        link_count: links.len(),
    };
    Ok((layout, links))
}

struct Edges<E, W> {
    links: Links<W>,
    ids: Buffer<E>,
    self_loops: Vec<(u32, u32)>,
}

/// Adds a link for each edge, between the positions of its ends.
#[inline(never)]
fn copy_edges<G: FlowGraph, C: Capacity>(
    reader: &GraphReader<G>,
    lower_bounds: &[C::Amount],
    mut capacity: impl FnMut(G::EdgeRef) -> C::Amount,
    edge_bound: usize,
    mut links: Links<C::Word>,
) -> Result<Edges<G::EdgeId, C::Word>, GraphError<G>> {
    let (mut ids, mut self_loops) = (Buffer::with_capacity(edge_bound), Vec::new());
    reader.for_each_edge::<GraphError<G>>(
        #[inline(always)]
        |edge, from, to| {
            let amount =
                check_edge_capacity(edge.id(), capacity(edge), lower_bounds.get(ids.len()))?;
            if from == to {
                self_loops.push((ids.len() as u32, from as u32));
            }
            links.push(from, to, C::encode(amount, 0));
            ids.push(edge.id());
            Ok(())
        },
    )?;
    Ok(Edges { links, ids, self_loops })
}

/// Each link followed by its opposite, with memory for `more`.
fn both_ways<W: PrimInt>(links: &Links<W>, more: usize) -> Links<W> {
    let [source, sink] = [Side::Source, Side::Sink].map(|side| links.terminal(side));
    let mut doubled = Links::new(links.node_count(), source, sink, 2 * links.len() + more);
    for (link, (tail, head)) in links.all_ends().enumerate() {
        doubled.push(tail, head, links.capacity(link));
        doubled.push(head, tail, links.capacity(link));
    }
    doubled
}

/// Moves each link from positions to the exit of its tail and the entry of its head. A self-loop
/// stays a loop.
fn attach_to_halves<W: PrimInt>(links: &mut Links<W>, halves: &Halves) {
    if halves.any_split() {
        for link in 0..links.len() {
            let (from, to) = links.ends(link);
            let tail = if from == to { halves.entry(from) } else { halves.exit(from) };
            links.set_ends(link, (tail, halves.entry(to)));
        }
    }
}
