//! Lays the core out for the side that moves, and carries the flow found there back.

use num_traits::PrimInt;

use super::imbalance::Imbalance;
use super::pseudoflow::Pseudoflow;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Excerpt, Forward, Side, amount_above};
use crate::order::{Core, Shape};

/// What visiting a node costs, in scans of an arc.
pub(super) const NODE_COST: usize = 8;

/// Where the methods work: on a copy of the core that is numbered by `ord`, or in place.
pub(super) struct Placement<W> {
    pub core: Core<W>,
    /// If they work on a copy: the whole network, and the core's names in the copy.
    apart: Option<(Forward<W>, Buffer<u32>)>,
}

impl<W: PrimInt> Placement<W> {
    /// About how much memory a solve takes beyond its links.
    pub fn bytes_for(node_count: usize, arc_count: usize) -> usize {
        (48 + 8 * size_of::<W>()) * node_count + (8 + size_of::<W>()) * arc_count
    }

    /// Also returns the empty flow to start from.
    pub fn new(mut whole: Forward<W>, mut core: Core<W>, side: Side) -> (Self, Pseudoflow<W>) {
        if whole.two_way {
            whole.side = side;
        }
        let size = |nodes: usize, arcs: usize| NODE_COST * nodes + arcs;
        let is_small = size(core.nodes.len(), core.arc_count)
            < size(whole.node_count(), whole.arc_count()) / 2;
        let pays =
            (is_small || core.shape == Shape::Acyclic) && !whole.two_way && ingredients::EXCERPT;
        let (mut arcs, apart) = if side != whole.side || pays {
            core.sort_by_ord();
            if side != whole.side {
                core.reverse();
            }
            let copy = Excerpt::new(&whole, &core.nodes, side).copy(&mut whole);
            (copy, Some((whole, (0..core.nodes.len() as u32).collect())))
        } else {
            (whole, None)
        };
        if core.shape == Shape::Paired && arcs.uniform != Some(W::max_value()) {
            arcs.join_opposites();
        }
        let placement = Self { core, apart };
        let mut imbalance = Imbalance::new(arcs.node_count());
        for (&node, &[supply, demand]) in placement.order().iter().zip(&*placement.core.offers) {
            let (own, other) = side.orient(supply, demand);
            imbalance.set(
                node as usize,
                (amount_above(own, other) | amount_above(other, own), other > own),
            );
        }
        (placement, Pseudoflow { arcs, carriers: Buffer::default(), imbalance })
    }

    /// Throws the flow away, and lays the core out for the other side.
    pub fn start_again(mut self, flow: Pseudoflow<W>, side: Side) -> (Self, Pseudoflow<W>) {
        let Pseudoflow { mut arcs, carriers, imbalance } = flow;
        drop((carriers, imbalance));
        if let Some((whole, _)) = self.apart {
            if arcs.side != whole.side {
                self.core.reverse();
            }
            arcs = whole;
        } else {
            arcs.clear_marks();
        }
        Self::new(arcs, self.core, side)
    }

    /// The core's nodes, downstream first, by the names that the methods know them by.
    pub fn order(&self) -> &[u32] {
        self.apart.as_ref().map_or(&self.core.nodes, |(_, names)| names)
    }

    pub fn shape(&self) -> Shape {
        self.core.shape
    }

    /// A node's name in the whole network, given the one that the methods know it by.
    #[inline]
    pub fn original(&self, node: u32) -> u32 {
        if self.apart.is_some() { self.core.nodes[node as usize] } else { node }
    }

    /// The whole network, without the flow on a copy.
    pub fn into_whole(self, arcs: Forward<W>) -> Forward<W> {
        self.apart.map_or(arcs, |(whole, _)| whole)
    }

    /// The whole network, with the flows that are set on `arcs`.
    pub fn write_back(mut self, arcs: Forward<W>) -> Forward<W> {
        if let Some((whole, _)) = &mut self.apart {
            Excerpt::new(whole, &self.core.nodes, arcs.side).write_back(&arcs, whole);
        }
        self.into_whole(arcs)
    }
}
