//! Reads each edge once, with the positions of its ends and the amount that the user gives it.

use alloc::vec::Vec;
use core::hash::Hash;

use num_traits::Zero;

use super::graph::Lister;
use super::reader::GraphReader;
use crate::error::Error;
use crate::network::{BATCH, Batch};

/// Takes the tails, heads and amounts of at most [`BATCH`] edges, and says whether it wants more.
type Visitor<'a, A> = &'a mut dyn FnMut(&[u32], &[u32], &[A]) -> bool;

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash> GraphReader<'_, N, E> {
    /// Visits the edges in order. One whose two listings differ in amount is refused.
    pub fn read_edges<A: Copy + PartialOrd + Zero>(
        &self,
        list: Lister<'_, A>,
        visit: Visitor<'_, A>,
    ) -> Result<(), Error<N, E>> {
        if !self.listings.has_repeats() {
            return self.read_listings(list, visit);
        }
        let mut tails = Vec::new();
        let mut heads = Vec::new();
        let mut amounts = Vec::new();
        self.read_listings(list, &mut |more_tails, more_heads, more_amounts| {
            tails.extend_from_slice(more_tails);
            heads.extend_from_slice(more_heads);
            amounts.extend_from_slice(more_amounts);
            true
        })?;
        let ambiguous = |listing| Error::AmbiguousEdge { edge: self.entry(listing).id };
        self.listings.check_capacities(&amounts).map_err(ambiguous)?;
        let edges = &mut |batch: &mut Batch<'_, A>| {
            let edges = (0..amounts.len()).filter(|&listing| self.is_edge(listing));
            batch.send(edges, |at| (tails[at] as usize, heads[at] as usize, amounts[at]));
        };
        Batch::run(edges, &mut |tails, heads, amounts| visit(tails, heads, amounts));
        Ok(())
    }

    fn read_listings<A: Copy + Zero>(
        &self,
        list: Lister<'_, A>,
        visit: Visitor<'_, A>,
    ) -> Result<(), Error<N, E>> {
        let mut are_nodes = true;
        Batch::run(list, &mut |tails, heads, amounts| {
            are_nodes = self.make_positions(tails) && self.make_positions(heads);
            are_nodes && visit(tails, heads, amounts)
        });
        // The slow way finds the node that is missing.
        if are_nodes { Ok(()) } else { self.for_each_listing(&mut |_, _, _| Ok(())) }
    }

    /// Each edge's id, ends and amount.
    pub fn edges<A: Copy + PartialOrd + Zero>(
        &self,
        list: Lister<'_, A>,
    ) -> Result<Vec<(E, usize, usize, A)>, Error<N, E>> {
        let ids = self.edge_ids(BATCH);
        let mut edges = Vec::with_capacity(ids.len());
        self.read_edges(list, &mut |tails, heads, amounts| {
            for (at, &id) in ids.iter().skip(edges.len()).take(amounts.len()).enumerate() {
                edges.push((id, tails[at] as usize, heads[at] as usize, amounts[at]));
            }
            true
        })?;
        Ok(edges)
    }
}
