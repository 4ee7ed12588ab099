//! Copies the user's graph and options into links.

use alloc::vec::Vec;
use core::hash::Hash;

use num_traits::{Bounded, Zero};

use super::graph::Lister;
use super::halves::Halves;
use super::map::Layout;
use super::model::{Model, added_by, fits};
use super::options::{Checked, Given, check_edge_capacity};
use super::reader::GraphReader;
use super::stated::Stated;
use crate::capacity::Capacity;
use crate::error::Error;
use crate::hints::{Buffer, LARGE_SOLVE, Pool};
use crate::network::{Amounts, BATCH, Frame, Links};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    SolveOnce,
    /// Flows are repaired on one-way links only.
    SolveAgain,
}

/// A kept flow holds no mapping of its own below this size, so that a program with many runs out of
/// memory long before it runs out of mappings.
const SMALLEST_MAPPED_FLOW: usize = 4 << 20;

/// A problem whose options have been checked, and whose edges are yet to be read.
pub(crate) struct Translation<'a, N, E, C: Capacity> {
    pub reader: GraphReader<'a, N, E>,
    pub options: Checked<C::Amount>,
    list: Lister<'a, C::Amount>,
    /// At least the number of edges.
    edge_bound: usize,
    /// How many links stand for no edge.
    added_links: usize,
}

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity>
    Translation<'a, N, E, C>
{
    pub fn new(given: Given<'a, N, E, C::Amount>) -> Result<Self, Error<N, E>> {
        let reader = GraphReader::new(given.graph)?;
        let options = given.options.check::<E, C>(&reader)?;
        let added_links = options.limited_nodes.len() + added_by(&options.terminals).links;
        let edge_bound = given.graph.edge_bound();
        let translation = Self { reader, options, list: given.list, edge_bound, added_links };
        translation.check_size(edge_bound)?;
        Ok(translation)
    }

    /// Just enough for what a flow keeps: each link's ends, short capacity and flow, and each edge's id.
    pub fn pool_for_flow(&self) -> Pool {
        let links = self.edge_bound + self.added_links;
        let bytes = links.saturating_mul(4 * size_of::<u32>() + size_of::<E>());
        // Each array starts on a cache line.
        if bytes >= SMALLEST_MAPPED_FLOW {
            Pool::open(bytes.saturating_add(512))
        } else {
            Pool::none()
        }
    }

    /// Ample for the links, which a cut does not keep.
    pub fn pool_for_cut(&self) -> Pool {
        let links = self.edge_bound + self.added_links;
        if links >= LARGE_SOLVE { Pool::open(links.saturating_mul(48)) } else { Pool::none() }
    }

    /// The model of a problem of integers without lower bounds, with its capacities.
    pub fn whole_model(&mut self) -> Result<Model<C::Word>, Error<N, E>> {
        let mut capacities = Amounts::with_capacity(self.edge_bound + self.added_links);
        let mut batch = [C::Word::zero(); BATCH];
        let mut model = self.read(Purpose::SolveOnce, &mut |amounts| {
            C::encode_all(amounts, 0, &mut batch[..amounts.len()]);
            capacities.extend(&batch[..amounts.len()]);
        })?;
        if model.layout.doubled {
            let single = capacities.into_exact();
            capacities = Amounts::with_capacity(model.links.len());
            capacities.extend_twice(&single);
        }
        if self.added_links > 0 {
            capacities.extend(&self.options.added_capacities::<C>(&model.layout, 0));
        }
        model.links.capacities = capacities;
        Ok(model)
    }

    /// The model of any problem, and the amounts that are yet to be [loaded](Stated::load) into it.
    #[allow(clippy::type_complexity, reason = "the three parts go separate ways at once")]
    pub fn into_parts(
        mut self,
        purpose: Purpose,
    ) -> Result<(GraphReader<'a, N, E>, Model<C::Word>, Stated<C::Amount>), Error<N, E>> {
        let mut capacities = Buffer::with_capacity(self.edge_bound);
        let model = self.read(purpose, &mut |amounts| capacities.extend_from_slice(amounts))?;
        Ok((self.reader, model, Stated { capacities, options: self.options }))
    }

    /// Makes all of the model but its amounts. The edges' capacities are checked and passed to `keep`.
    fn read(
        &mut self,
        purpose: Purpose,
        keep: &mut dyn FnMut(&[C::Amount]),
    ) -> Result<Model<C::Word>, Error<N, E>> {
        let is_directed = self.reader.is_directed;
        let mut tails = Buffer::with_capacity(self.edge_bound + self.added_links);
        let mut heads = Buffer::with_capacity(self.edge_bound + self.added_links);
        let mut two_way = !is_directed && self.added_links == 0 && purpose == Purpose::SolveOnce;
        let mut refused = None;
        let lower_bounds = &self.options.lower_bounds;
        self.reader.read_edges(self.list, &mut |more_tails, more_heads, amounts| {
            let first = tails.len();
            if let Some(place) = first_bad(amounts, lower_bounds.get(first..).unwrap_or_default()) {
                refused = Some((first + place, amounts[place]));
                return false;
            }
            // A float's capacity is lowered to fit instead.
            let fits_twice = |&amount: &_| C::encode(amount, 0) <= C::Word::max_value() >> 1;
            two_way = two_way && (C::SCALED || amounts.iter().all(fits_twice));
            tails.extend_from_slice(more_tails);
            heads.extend_from_slice(more_heads);
            keep(amounts);
            true
        })?;
        if let Some((edge, capacity)) = refused {
            let id = self.reader.edge_ids(self.edge_bound)[edge];
            check_edge_capacity(id, capacity, lower_bounds.get(edge))?;
        }

        let node_count = self.reader.node_count();
        let layout = Layout {
            node_count,
            edge_count: tails.len(),
            halves: Halves::new(node_count, &self.options.limited_nodes),
            doubled: !is_directed && !two_way,
            limited_nodes: self.options.limited_nodes.clone(),
            terminals: Vec::new(),
        };
        if !is_directed {
            // A two-way link becomes two arcs, so it counts twice too.
            self.check_size(2 * layout.edge_count)?;
        }
        if layout.doubled {
            (tails, heads) = both_ways(&tails, &heads, self.added_links);
        }
        if !layout.limited_nodes.is_empty() {
            attach_to_halves(&layout, &mut tails, &mut heads);
        }
        let frame = Frame { node_count, source: 0, sink: 0, two_way };
        let links = Links { frame, tails, heads, capacities: Amounts::with_capacity(0) };
        let mut model = Model { layout, links, lower_bounds: Vec::new(), exponent: 0 };
        model.set_terminals(&self.options.terminals);
        Ok(model)
    }

    fn check_size(&self, edge_links: usize) -> Result<(), Error<N, E>> {
        let limited = self.options.limited_nodes.len();
        let nodes = self.reader.node_count() + limited;
        let fits = fits(nodes, edge_links.saturating_add(limited), &self.options.terminals);
        if fits { Ok(()) } else { Err(Error::TooLarge) }
    }
}

/// The place of the first capacity that is negative, not a number, or below its lower bound.
#[inline]
fn first_bad<A: Copy + PartialOrd + Zero>(capacities: &[A], lower_bounds: &[A]) -> Option<usize> {
    // Without a branch, the usual answer is found with vector instructions.
    let are_valid = capacities.iter().fold(true, |all, &capacity| all & (capacity >= A::zero()));
    let pairs = capacities.iter().zip(lower_bounds);
    if pairs.fold(are_valid, |all, (capacity, bound)| all & (capacity >= bound)) {
        return None;
    }
    (0..capacities.len()).find(|&place| {
        check_edge_capacity::<(), _, _>((), capacities[place], lower_bounds.get(place)).is_err()
    })
}

/// The tails and heads of each link followed by its opposite, with memory for `more`.
fn both_ways(tails: &[u32], heads: &[u32], more: usize) -> (Buffer<u32>, Buffer<u32>) {
    let interleaved = |even: &[u32], odd: &[u32]| {
        let mut ends = Buffer::with_capacity(2 * even.len() + more);
        for (&even, &odd) in even.iter().zip(odd) {
            ends.push(even);
            ends.push(odd);
        }
        ends
    };
    (interleaved(tails, heads), interleaved(heads, tails))
}

/// Moves each link from positions to the exit of its tail and the entry of its head, and adds the
/// links between the halves. A self-loop stays a loop.
fn attach_to_halves(layout: &Layout, tails: &mut Buffer<u32>, heads: &mut Buffer<u32>) {
    let halves = &layout.halves;
    for (tail, head) in tails.iter_mut().zip(heads.iter_mut()) {
        let (from, to) = (*tail as usize, *head as usize);
        *tail = if from == to { halves.entry(from) } else { halves.exit(from) } as u32;
        *head = halves.entry(to) as u32;
    }
    for &position in &layout.limited_nodes {
        tails.push(halves.entry(position as usize) as u32);
        heads.push(halves.exit(position as usize) as u32);
    }
}
