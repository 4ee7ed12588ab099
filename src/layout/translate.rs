//! Copies the user's graph and options into a network.

use alloc::vec::Vec;

use num_traits::{Bounded, Zero};
use petgraph::visit::EdgeRef;

use super::numbering::{Census, Numbering};
use super::{
    FlowGraph, GraphError, GraphReader, Halves, IdTable, Layout, Options, Terminal, TerminalLinks,
    check_edge_capacity,
};
use crate::Error;
use crate::capacity::Capacity;
use crate::hints::on_huge_pages;
use crate::network::{Builder, MAX_LINKS, MAX_NODES, NONE, Network, Shape, Side};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// One solve, of integer capacities without lower bounds.
    Plain,
    /// Capacities will be set again later, and flows repaired. That needs the return link, and
    /// one-way links throughout.
    Adjustable,
}

type Translation<G, W> = (
    Layout<<G as petgraph::visit::GraphBase>::NodeId, <G as petgraph::visit::GraphBase>::EdgeId>,
    Network<W>,
);

/// Builds the network, with every amount encoded at exponent zero and lower bounds left out.
/// For a directed graph, `capacity` is called once for each edge, in the layout's order.
pub(crate) fn translate<G: FlowGraph, C: Capacity>(
    reader: GraphReader<G>,
    options: &Options<G::NodeId, C::Amount>,
    terminals: &[Terminal<usize, C::Amount>],
    purpose: Purpose,
    mut capacity: impl FnMut(G::EdgeRef) -> C::Amount,
) -> Result<Translation<G, C::Word>, GraphError<G>> {
    let plan = Plan::new::<G, C>(&reader, options, terminals)?;
    let directed = reader.graph.is_directed();
    let half_of_largest = C::Word::max_value() >> 1;
    let two_way = match purpose {
        Purpose::Plain if !directed && plan.added_links.is_empty() => reader
            .all_capacities(&mut capacity, |amount| C::encode(amount, 0) <= half_of_largest)?,
        Purpose::Plain => reader.check_listings_agree(&mut capacity).map(|()| false)?,
        // The solver has made that check, since it records each call that is made here.
        Purpose::Adjustable => false,
    };
    let doubled = !directed && !two_way;

    let mut census = Census::new(plan.node_count, plan.source, plan.sink);
    let edge_count = plan.for_each_link(
        &reader,
        doubled,
        #[inline(always)]
        |tail, head| census.count(tail, head),
    )?;
    if edge_count.saturating_mul(1 + usize::from(doubled))
        >= MAX_LINKS.saturating_sub(plan.added_links.len())
    {
        return Err(Error::TooLarge);
    }
    let link_count: usize = census.degrees.outgoing.iter().map(|&degree| degree as usize).sum();
    let Numbering { new_name, sorted } = if directed {
        census.numbering(|successors| {
            plan.for_each_link(&reader, false, |tail, head| successors.add(tail, head)).map(drop)
        })?
    } else {
        census.unsorted()
    };
    if purpose == Purpose::Adjustable {
        census.degrees.count(plan.sink, plan.source);
    }
    let [source, sink] = [plan.source, plan.sink].map(|old| new_name[old] as usize);
    let shape = Shape { source, sink, sorted, two_way };
    let links_per_edge = 1 + usize::from(doubled);
    let loops = edge_count * links_per_edge + plan.added_links.len() - link_count;
    let mut builder = Builder::new(census.degrees, &new_name, loops, shape);

    let mut edge_ids = on_huge_pages(Vec::with_capacity(edge_count));
    let mut self_loops = Vec::new();
    let halves = &plan.halves;
    reader.for_each_edge::<GraphError<G>>(
        #[inline(always)]
        |edge, from, to| {
            let lower_bound = options.lower_bounds.get(edge_ids.len());
            let word = C::encode(check_edge_capacity(edge.id(), capacity(edge), lower_bound)?, 0);
            if from == to {
                self_loops.push((edge_ids.len() as u32, from as u32));
                (0..links_per_edge).for_each(|_| builder.link(from, from, word));
            } else {
                builder.link(halves.exit(from), halves.entry(to), word);
                if doubled {
                    builder.link(halves.exit(to), halves.entry(from), word);
                }
            }
            edge_ids.push(edge.id());
            Ok(())
        },
    )?;
    plan.added_links.iter().for_each(|link| builder.link(link.tail, link.head, link.capacity));
    if purpose == Purpose::Adjustable {
        builder.link(plan.sink, plan.source, C::Word::zero());
    }
    let (network, mut edge_arcs) = builder.finish();

    let return_arc =
        (purpose == Purpose::Adjustable).then(|| edge_arcs.pop()).flatten().map(|arc| arc as usize);
    let mut node_arcs = Vec::new();
    let mut terminals: Vec<_> = terminals
        .iter()
        .map(|terminal| TerminalLinks {
            position: terminal.node,
            side: terminal.side,
            arcs: [NONE; 2],
        })
        .collect();
    let added_arcs = edge_arcs.drain(edge_ids.len() * links_per_edge..);
    for (link, arc) in plan.added_links.iter().zip(added_arcs) {
        match link.role {
            Role::Node { position } => node_arcs.push((position as u32, arc)),
            Role::Terminal { index, copy } => terminals[index].arcs[copy] = arc,
        }
    }
    let mut opposite_arcs = Vec::new();
    if doubled {
        (edge_arcs, opposite_arcs) = edge_arcs.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
    }

    let halves = plan.halves.renamed(reader.node_count(), &new_name);
    let mut owners = new_name;
    owners.fill(NONE);
    for position in 0..reader.node_count() {
        owners[halves.entry(position)] = position as u32;
        owners[halves.exit(position)] = position as u32;
    }
    let layout = Layout {
        second_ids: IdTable::new(reader.second_ids()?),
        nodes: reader.nodes,
        edges: IdTable::new(edge_ids),
        halves,
        owners,
        directed,
        edge_arcs,
        opposite_arcs,
        self_loops,
        node_arcs,
        terminals,
        return_arc,
    };
    Ok((layout, network))
}

/// The network's nodes, and the links that stand for no edge.
struct Plan<W> {
    node_count: usize,
    halves: Halves,
    source: usize,
    sink: usize,
    added_links: Vec<AddedLink<W>>,
}

struct AddedLink<W> {
    tail: usize,
    head: usize,
    capacity: W,
    role: Role,
}

enum Role {
    Node { position: usize },
    Terminal { index: usize, copy: usize },
}

impl<W: Bounded + Copy> Plan<W> {
    fn new<G: FlowGraph, C: Capacity<Word = W>>(
        reader: &GraphReader<G>,
        options: &Options<G::NodeId, C::Amount>,
        terminals: &[Terminal<usize, C::Amount>],
    ) -> Result<Self, GraphError<G>> {
        let halves = Halves { entries: Vec::new(), exits: Vec::new() };
        let mut plan = Self { node_count: 0, halves, source: 0, sink: 0, added_links: Vec::new() };
        if options.node_capacities.iter().any(Option::is_some) {
            for position in 0..reader.node_count() {
                let entry = plan.add_node();
                plan.halves.entries.push(entry as u32);
                if let Some(capacity) = options.node_capacity(position) {
                    let (head, capacity) = (plan.add_node(), C::encode(capacity, 0));
                    let role = Role::Node { position };
                    plan.added_links.push(AddedLink { tail: entry, head, capacity, role });
                }
                plan.halves.exits.push(plan.node_count as u32 - 1);
            }
        } else {
            plan.node_count = reader.node_count();
        }
        plan.source = plan.gather::<C>(Side::Source, terminals);
        plan.sink = plan.gather::<C>(Side::Sink, terminals);
        if plan.node_count > MAX_NODES {
            return Err(Error::TooLarge);
        }
        Ok(plan)
    }

    fn add_node(&mut self) -> usize {
        self.node_count += 1;
        self.node_count - 1
    }

    /// The one node that stands for all the terminals of a side.
    fn gather<C: Capacity<Word = W>>(
        &mut self,
        side: Side,
        terminals: &[Terminal<usize, C::Amount>],
    ) -> usize {
        let outer_half = |halves: &Halves, position| match side {
            Side::Source => halves.entry(position),
            Side::Sink => halves.exit(position),
        };
        let of_side = || terminals.iter().enumerate().filter(|(_, terminal)| terminal.side == side);
        let mut first_two = of_side().map(|(_, terminal)| terminal);
        if let (Some(only @ Terminal { amount: None, .. }), None) =
            (first_two.next(), first_two.next())
        {
            return outer_half(&self.halves, only.node);
        }
        let added = self.add_node();
        for (index, terminal) in of_side() {
            let own = outer_half(&self.halves, terminal.node);
            let (tail, head) = if side == Side::Source { (added, own) } else { (own, added) };
            let capacity = terminal.amount.map_or(W::max_value(), |amount| C::encode(amount, 0));
            for copy in 0..if terminal.amount.is_some() { 1 } else { 2 } {
                let role = Role::Terminal { index, copy };
                self.added_links.push(AddedLink { tail, head, capacity, role });
            }
        }
        added
    }

    /// Visits the tail and head of every link but the return link, and counts the edges.
    #[inline]
    fn for_each_link<G: FlowGraph>(
        &self,
        reader: &GraphReader<G>,
        doubled: bool,
        mut visit: impl FnMut(usize, usize),
    ) -> Result<usize, GraphError<G>> {
        let mut edge_count = 0;
        reader.for_each_edge::<GraphError<G>>(
            #[inline(always)]
            |_, from, to| {
                edge_count += 1;
                if from != to {
                    visit(self.halves.exit(from), self.halves.entry(to));
                    if doubled {
                        visit(self.halves.exit(to), self.halves.entry(from));
                    }
                }
                Ok(())
            },
        )?;
        self.added_links.iter().for_each(|link| visit(link.tail, link.head));
        Ok(edge_count)
    }
}
