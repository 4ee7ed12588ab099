//! Reads a graph: its nodes by position, and which of its listings are edges.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use fixedbitset::FixedBitSet;

use super::bundles::{Bundles, Seen, Sighting};
use super::graph::{AnyGraph, Entry};
use super::ids::IdTable;
use super::listings::Listings;
use super::view::{Storage, View};
use crate::error::Error;
use crate::hints::Buffer;
use crate::network::{MAX_NODES, NONE};

/// A node's *position* is its place in `node_identifiers`, so positions have no holes.
pub(crate) struct GraphReader<'a, N, E> {
    pub(super) graph: &'a dyn AnyGraph<N, E>,
    pub is_directed: bool,
    pub nodes: IdTable<N>,
    /// Empty if each node's index is its position.
    position_by_index: Vec<u32>,
    pub(super) listings: Listings<E>,
}

/// Is given a listing's id and the positions of its ends.
type Visitor<'a, N, E> = &'a mut dyn FnMut(E, usize, usize) -> Result<(), Error<N, E>>;

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash> GraphReader<'a, N, E> {
    pub fn new(graph: &'a dyn AnyGraph<N, E>) -> Result<Self, Error<N, E>> {
        let bound = graph.node_bound();
        if bound > MAX_NODES {
            return Err(Error::TooLarge);
        }
        let mut ids = Buffer::with_capacity(bound);
        let mut position_by_index = Vec::new();
        if !graph.add_nodes(&mut ids) {
            position_by_index = vec![NONE; bound];
            for (position, &node) in ids.iter().enumerate() {
                let Some(slot) = position_by_index.get_mut(graph.index(node)) else {
                    return Err(Error::MissingNode { node });
                };
                *slot = position as u32;
            }
        }
        let is_directed = graph.is_directed();
        let mut reader = Self {
            graph,
            is_directed,
            nodes: IdTable::new(ids),
            position_by_index,
            listings: Listings::distinct(),
        };
        if !is_directed {
            reader.listings = reader.undirected_listings()?;
        }
        Ok(reader)
    }

    fn undirected_listings(&self) -> Result<Listings<E>, Error<N, E>> {
        let view = View::named(self.graph.type_name());
        if !matches!(view.storage, Storage::Csr | Storage::Unknown) {
            return Ok(Listings::distinct());
        }
        let mut sightings = self.listed()?;
        let ids = sightings.iter().map(|edge| edge.id).collect();
        if view.storage == Storage::Csr {
            return Ok(Listings::mirrored(ids, &Bundles::new(self.node_count(), sightings)));
        }
        self.add_shown(&mut sightings);
        let read =
            if view.made_undirected { Listings::listed_once } else { Listings::by_behaviour };
        read(ids, &Bundles::new(self.node_count(), sightings))
            .map_err(|edge| Error::AmbiguousEdge { edge })
    }

    /// Visits all of `edge_references`, in order.
    pub fn for_each_listing(&self, visit: Visitor<'_, N, E>) -> Result<(), Error<N, E>> {
        let mut outcome = Ok(());
        self.graph.listed(&mut |edge| {
            outcome = self.ends(edge).and_then(|(from, to)| visit(edge.id, from, to));
            outcome.is_ok()
        });
        outcome
    }

    pub(super) fn listed(&self) -> Result<Vec<Sighting<E>>, Error<N, E>> {
        let mut sightings = Vec::new();
        self.for_each_listing(&mut |id, from, to| {
            let listing = sightings.len() as u32;
            sightings.push(Sighting { listing, ..Sighting::new(id, Seen::Listed, from, to) });
            if listing == NONE { Err(Error::TooLarge) } else { Ok(()) }
        })?;
        Ok(sightings)
    }

    /// Adds all of every `edges(node)`. Adaptors may show an edge back to front, or one that leads
    /// to a node that is filtered out; the latter is left out.
    pub(super) fn add_shown(&self, sightings: &mut Vec<Sighting<E>>) {
        for (near, &node) in self.nodes.ids().iter().enumerate() {
            self.graph.shown(node, &mut |edge| {
                let other = if edge.source == node { edge.target } else { edge.source };
                if let Some(far) = self.nodes.position(other) {
                    sightings.push(Sighting::new(edge.id, Seen::Shown, near, far));
                }
            });
        }
    }

    /// The item of `edge_references` at this place, for an error to name. It takes O(m) time.
    pub(super) fn entry(&self, listing: usize) -> Entry<N, E> {
        let mut found = None;
        let mut seen = 0;
        self.graph.listed(&mut |edge| {
            found = Some(edge);
            seen += 1;
            seen <= listing
        });
        found.expect("a graph lists the same edges each time")
    }

    pub fn node_count(&self) -> usize {
        self.nodes.ids().len()
    }

    /// The listings that only repeat another's edge. Those beyond its length do not.
    pub fn repeats(&self) -> &FixedBitSet {
        self.listings.repeats()
    }

    /// Whether a listing stands for an edge, rather than repeat another.
    pub(super) fn is_edge(&self, listing: usize) -> bool {
        !self.listings.is_repeat(listing)
    }

    /// The position of a node that the user names. `to_index` may panic on a missing one.
    pub fn position(&self, node: N) -> Result<usize, Error<N, E>> {
        self.nodes.position(node).ok_or(Error::MissingNode { node })
    }

    /// The positions of an edge's ends.
    pub(super) fn ends(&self, edge: Entry<N, E>) -> Result<(usize, usize), Error<N, E>> {
        let position = |node| {
            let mut index = [self.graph.index(node).min(NONE as usize) as u32];
            self.make_positions(&mut index)
                .then_some(index[0] as usize)
                .ok_or(Error::MissingNode { node })
        };
        Ok((position(edge.source)?, position(edge.target)?))
    }

    /// Turns indices into positions, and returns whether all have one.
    pub(super) fn make_positions(&self, indices: &mut [u32]) -> bool {
        make_positions(indices, &self.position_by_index, self.node_count() as u32)
    }

    /// The ids of some edges, which are in rising order.
    pub fn ids_of_edges(&self, edges: &[u32]) -> Vec<E> {
        let mut ids = Vec::with_capacity(edges.len());
        if self.listings.has_repeats() {
            self.graph.add_edges_at(&self.listings.of_edges(edges), &mut ids);
        } else {
            self.graph.add_edges_at(edges, &mut ids);
        }
        ids
    }

    /// Each edge's id. There are about `edge_bound` of them.
    pub fn edge_ids(&self, edge_bound: usize) -> Buffer<E> {
        let mut ids = Buffer::with_capacity(edge_bound);
        self.graph.add_edges(&mut ids);
        if self.listings.has_repeats() {
            ids =
                (0..ids.len()).filter(|&listing| self.is_edge(listing)).map(|at| ids[at]).collect();
        }
        ids
    }

    /// Each edge's second id or else its own, or nothing if edges have only one. An id that is also
    /// another edge's own belongs to that edge.
    pub(super) fn second_ids(&self) -> Vec<E> {
        // A matrix's id is a pair of nodes. Reading the type's name would slow a tiny solve.
        if self.is_directed && size_of::<E>() < size_of::<[N; 2]>() {
            return Vec::new();
        }
        let view = View::named(self.graph.type_name());
        match view.storage {
            Storage::GraphMap | Storage::Matrix if !self.is_directed => self.second_ids_by_weight(),
            Storage::Matrix if view.reversed => self.second_ids_by_weight(),
            _ => self.listings.second_ids(),
        }
    }

    /// `GraphMap` and `MatrixGraph` keep each weight, even `()`, in a slot of its own. So its
    /// address identifies the edge, whatever adaptors have done to its ends and its id.
    fn second_ids_by_weight(&self) -> Vec<E> {
        let mut own_ids = Vec::new();
        let mut addresses = Buffer::default();
        self.graph.listed(&mut |edge| {
            own_ids.push(edge.id);
            addresses.push(edge.address);
            true
        });
        let addresses = IdTable::new(addresses);
        let mut second_ids = Vec::new();
        for &node in self.nodes.ids() {
            self.graph.shown(node, &mut |edge| {
                let position = addresses.position(edge.address);
                if let Some(position) = position.filter(|&position| own_ids[position] != edge.id) {
                    if second_ids.is_empty() {
                        second_ids.clone_from(&own_ids);
                    }
                    second_ids[position] = edge.id;
                }
            });
        }
        second_ids
    }
}

fn make_positions(indices: &mut [u32], by_index: &[u32], count: u32) -> bool {
    if !by_index.is_empty() {
        for index in indices.iter_mut() {
            *index = by_index.get(*index as usize).copied().unwrap_or(NONE);
        }
    }
    // The top bit of a difference tells which is lower, since nodes have 30 bits.
    let last = count.wrapping_sub(1);
    let beyond = |bits, &position: &u32| bits | position | last.wrapping_sub(position);
    indices.iter().fold(0, beyond) >> 31 == 0
}
