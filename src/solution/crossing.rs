//! What crosses a cut between a model's network nodes.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::layout::Model;
use crate::network::{BATCH, Side};

/// The parts of a [`Cut`](super::Cut), with nodes by position. Edges are positions too, until they are
/// given their ids. Each list is in rising order.
pub(crate) struct Crossing<E> {
    pub source_side: FixedBitSet,
    pub edges: Vec<E>,
    pub reverse_edges: Vec<E>,
    pub nodes: Vec<u32>,
    pub terminals: Vec<u32>,
}

impl Crossing<u32> {
    /// For a minimum cut, with these network nodes on its source side.
    pub fn of_capacities<W: PrimInt>(model: &Model<W>, inside: &FixedBitSet) -> Self {
        let Model { layout, links, lower_bounds, .. } = model;
        let across = links_across(&links.tails, &links.heads, links.frame.two_way, inside);
        let edges = across.iter().filter_map(|&link| layout.edge_of_link(link as usize));
        let is_across = |link: usize| across.binary_search(&(link as u32)).is_ok();
        let terminals = layout.terminals.iter();
        let terminals = terminals.filter(|terminal| terminal.links.clone().any(is_across));
        let forced_back = (0..lower_bounds.len()).filter(|&edge| {
            !lower_bounds[edge].is_zero() && leaves(model, edge, inside, Side::Sink)
        });
        Self {
            source_side: layout.positions_in(inside),
            edges: edges.map(|edge| edge as u32).collect(),
            reverse_edges: forced_back.map(|edge| edge as u32).collect(),
            nodes: layout.nodes_across(inside),
            terminals: terminals.map(|terminal| terminal.position as u32).collect(),
        }
    }

    /// For the cut that proves a flow minimum: the sink can send nothing more beyond `sink_side`.
    pub fn of_lower_bounds<W: PrimInt>(model: &Model<W>, sink_side: &FixedBitSet) -> Self {
        let mut inside = sink_side.clone();
        inside.toggle_range(..);
        let leaving = |side| {
            let edges = 0..model.layout.edge_count as u32;
            edges.filter(|&edge| leaves(model, edge as usize, &inside, side)).collect()
        };
        Self {
            source_side: model.layout.positions_in(&inside),
            edges: leaving(Side::Source),
            reverse_edges: leaving(Side::Sink),
            nodes: model.layout.nodes_across(sink_side),
            terminals: Vec::new(),
        }
    }

    pub fn with_edge_ids<E>(self, ids_of: &dyn Fn(&[u32]) -> Vec<E>) -> Crossing<E> {
        Crossing {
            edges: ids_of(&self.edges),
            reverse_edges: ids_of(&self.reverse_edges),
            source_side: self.source_side,
            nodes: self.nodes,
            terminals: self.terminals,
        }
    }
}

/// Whether a directed edge crosses from this side of the cut to the other.
fn leaves<W: PrimInt>(
    model: &Model<W>,
    edge: usize,
    source_side: &FixedBitSet,
    side: Side,
) -> bool {
    let (tail, head) = model.ends(edge);
    let (inner, outer) = side.orient(tail, head);
    source_side[inner] && !source_side[outer]
}

/// The links that lead out of `inside`, in rising order.
fn links_across(tails: &[u32], heads: &[u32], two_way: bool, inside: &FixedBitSet) -> Vec<u32> {
    // A byte is quicker to look up than a bit.
    let mut is_inside = Buffer::filled(inside.len(), false);
    inside.ones().for_each(|node| is_inside[node] = true);
    let mut across = Vec::new();
    let mut found = [0; BATCH];
    for (index, (tails, heads)) in tails.chunks(BATCH).zip(heads.chunks(BATCH)).enumerate() {
        let mut count = 0;
        for (place, (&tail, &head)) in tails.iter().zip(heads).enumerate() {
            let (from, to) = (is_inside[tail as usize], is_inside[head as usize]);
            found[count % BATCH] = (index * BATCH + place) as u32;
            count += usize::from((from != to) & (from | two_way));
        }
        across.extend_from_slice(&found[..count]);
    }
    across
}
