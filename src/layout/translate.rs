//! Copies the user's graph and options into links.

use alloc::vec::Vec;

use num_traits::{PrimInt, Zero};
use petgraph::visit::{EdgeRef, GraphBase};

use super::graph::{EdgeList, FlowGraph, GraphError, GraphReader};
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

type LayoutOf<G> = Layout<<G as GraphBase>::NodeId, <G as GraphBase>::EdgeId>;

/// A layout that does not have the edges' ids yet. A solve does not need them, so copying them after
/// it keeps them out of its peak of memory.
pub(crate) struct Draft<G: FlowGraph> {
    layout: LayoutOf<G>,
    edges: EdgeList<G>,
    edge_bound: usize,
}

impl<G: FlowGraph> Draft<G> {
    pub fn finish(mut self) -> LayoutOf<G> {
        self.layout.edges = IdTable::new(self.edges.ids(self.edge_bound));
        self.layout
    }
}

/// Makes the links, with every amount encoded at exponent zero and lower bounds left out.
/// `capacity` is called once for each edge, in the layout's order.
pub(crate) fn translate<G: FlowGraph, C: Capacity>(
    reader: GraphReader<G>,
    options: &Options<G::NodeId, C::Amount>,
    terminals: &[Terminal<usize, C::Amount>],
    purpose: Purpose,
    capacity: impl FnMut(G::EdgeRef) -> C::Amount,
) -> Result<(Draft<G>, Links<C::Word>), GraphError<G>> {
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

    let mut links = Links::new(plan.node_count, plan.source, plan.sink, edge_bound + added);
    copy_edges::<G, C>(&reader, &options.lower_bounds, capacity, &mut links)?;
    let self_loops = if options.lower_bounds.is_empty() { Vec::new() } else { self_loops(&links) };
    let doubled = !(reader.graph.is_directed() || added == 0 && links.make_two_way());
    if doubled {
        check_size(2 * links.len())?;
        links = both_ways(&links, added);
    }
    attach_to_halves(&mut links, &plan.halves);
    plan.terminals.iter_mut().for_each(|terminal| terminal.shift(links.len() as u32));
    plan.added_links.iter().for_each(|&(tail, head, capacity)| links.push(tail, head, capacity));

    let second_ids = IdTable::new(reader.second_ids()?.into_iter().collect());
    let (nodes, edges) = reader.into_parts();
    let layout = Layout {
        second_ids,
        nodes,
        edges: IdTable::new(Buffer::default()),
        halves: plan.halves,
        doubled,
        self_loops,
        limited_nodes: plan.limited_nodes,
        terminals: plan.terminals,
        link_count: links.len(),
    };
    Ok((Draft { layout, edges, edge_bound }, links))
}

/// Adds a link for each edge, between the positions of its ends.
#[inline(never)]
fn copy_edges<G: FlowGraph, C: Capacity>(
    reader: &GraphReader<G>,
    lower_bounds: &[C::Amount],
    mut capacity: impl FnMut(G::EdgeRef) -> C::Amount,
    links: &mut Links<C::Word>,
) -> Result<(), GraphError<G>> {
    // Gathering a batch on the stack spares each edge three checks of a length.
    const BATCH: usize = 64;
    let (mut tails, mut heads, mut words) = ([0; BATCH], [0; BATCH], [C::Word::zero(); BATCH]);
    let mut count = 0;
    reader.for_each_edge::<GraphError<G>>(
        #[inline(always)]
        |edge, from, to| {
            let amount = check_edge_capacity(edge.id(), capacity(edge), lower_bounds.get(count))?;
            let place = count % BATCH;
            (tails[place], heads[place], words[place]) =
                (from as u32, to as u32, C::encode(amount, 0));
            count += 1;
            if place == BATCH - 1 {
                links.extend(&tails, &heads, &words);
            }
            Ok(())
        },
    )?;
    let rest = ..count % BATCH;
    links.extend(&tails[rest], &heads[rest], &words[rest]);
    Ok(())
}

fn self_loops<W: PrimInt>(links: &Links<W>) -> Vec<(u32, u32)> {
    let loops = (0..).zip(links.all_ends()).filter(|(_, (tail, head))| tail == head);
    loops.map(|(edge, (node, _))| (edge, node as u32)).collect()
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
