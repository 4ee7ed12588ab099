//! Copies a graph as bare lists of heads, for the jobs that have no capacities.

use core::hash::Hash;

use super::reader::GraphReader;
use crate::error::Error;
use crate::hints::Buffer;
use crate::network::{Adjacency, Batch, MAX_LINKS, MAX_NODES};

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash> GraphReader<'_, N, E> {
    /// At most how many arcs there are, with this many for each edge.
    ///
    /// The sizes leave room for a job to give each node two halves, and each half a link to a
    /// terminal and a way back.
    pub fn arc_bound(&self, arcs_per_edge: usize) -> Result<usize, Error<N, E>> {
        let nodes = self.node_count();
        let arcs = self.graph.edge_bound().saturating_mul(arcs_per_edge);
        if nodes >= MAX_NODES / 2 || arcs.saturating_add(2 * nodes) >= MAX_LINKS / 2 {
            return Err(Error::TooLarge);
        }
        Ok(arcs)
    }

    /// Visits the positions of the edges' sources and targets, a few edges at a time, for as long as
    /// `visit` says so.
    pub fn read_ends(
        &self,
        visit: &mut dyn FnMut(&[u32], &[u32]) -> bool,
    ) -> Result<(), Error<N, E>> {
        let list = &mut |batch: &mut Batch<'_, u8>| self.graph.push_ends(batch);
        self.read_edges(list, &mut |tails, heads, _| visit(tails, heads))
    }

    /// Each node's successors, by position. An undirected edge leads both ways.
    pub fn successors(&self) -> Result<Adjacency, Error<N, E>> {
        let arc_bound = self.arc_bound(if self.is_directed { 1 } else { 2 })?;
        let mut outcome = Ok(());
        let lists = successors(self.node_count(), arc_bound, self.is_directed, &mut |visit| {
            outcome = self.read_ends(visit);
        });
        outcome.map(|()| lists)
    }
}

type Reading<'a> = &'a mut dyn FnMut(&mut dyn FnMut(&[u32], &[u32]) -> bool);

fn successors(node_count: usize, arc_bound: usize, directed: bool, read: Reading<'_>) -> Adjacency {
    if directed {
        if let Some(lists) = listed_in_order(node_count, arc_bound, read) {
            return lists;
        }
    }
    Adjacency::from_visits(node_count, |lists| {
        read(&mut |tails, heads| {
            for (&tail, &head) in tails.iter().zip(heads) {
                lists.add(tail as usize, head as usize);
                if !directed {
                    lists.add(head as usize, tail as usize);
                }
            }
            true
        });
    })
}

/// The lists in one pass, if the edges come in the order of their sources.
fn listed_in_order(node_count: usize, arc_bound: usize, read: Reading<'_>) -> Option<Adjacency> {
    let mut ends = Buffer::zeros(node_count + 1);
    let mut items = Buffer::with_capacity(arc_bound);
    let mut last = 0;
    let mut is_in_order = true;
    read(&mut |tails, heads| {
        // The top bit of a difference tells which is lower, since nodes have 30 bits.
        let steps = tails.iter().zip(&tails[1..]).map(|(tail, next)| next.wrapping_sub(*tail));
        is_in_order = last <= tails[0] && steps.fold(0, |bits, step| bits | step) >> 31 == 0;
        last = tails[tails.len() - 1];
        let ends_by_node = &mut ends[1..];
        for (end, &tail) in (items.len() as u32 + 1..).zip(tails) {
            ends_by_node[tail as usize] = end;
        }
        items.extend_from_slice(heads);
        is_in_order
    });
    is_in_order.then(|| {
        (1..ends.len()).for_each(|node| ends[node] = ends[node].max(ends[node - 1]));
        Adjacency::from_parts(ends, items)
    })
}
