//! The plain edge list that a view should come to, and a reference solver for it.

use std::collections::BTreeSet;

pub const NODES: usize = 6;
pub const SOURCE: usize = 1;
pub const SINK: usize = 4;

/// An edge as a view lists it. Graphs hold its `number` as its weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Listing {
    pub number: usize,
    pub from: usize,
    pub to: usize,
}

impl Listing {
    pub fn flipped(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Model {
    pub directed: bool,
    /// Listings with the same number are one edge.
    pub listings: Vec<Listing>,
    /// Whether `edges(node)` may give an edge the id of its opposite.
    pub swaps_ids: bool,
}

#[derive(Debug, PartialEq)]
pub struct Cut {
    pub capacity: u32,
    pub source_side: BTreeSet<usize>,
    pub edges: BTreeSet<usize>,
}

impl Model {
    pub fn edges(&self) -> Vec<Listing> {
        let mut edges = self.listings.clone();
        edges.sort_by_key(|edge| edge.number);
        edges.dedup_by_key(|edge| edge.number);
        edges
    }

    pub fn filtered(&self, keep: impl Fn(Listing) -> bool) -> Self {
        let listings = self.listings.iter().copied().filter(|&edge| keep(edge)).collect();
        Self { listings, ..*self }
    }

    pub fn reversed(&self) -> Self {
        Self { listings: self.listings.iter().map(|edge| edge.flipped()).collect(), ..*self }
    }

    pub fn undirected(&self) -> Self {
        Self { directed: false, ..self.clone() }
    }

    /// The minimum cuts with the smallest and the largest source side among `nodes`, found by
    /// trying every side. With lower bounds, the problem must be feasible.
    pub fn min_cuts(&self, nodes: &[usize], capacities: &[u32], lower_bounds: &[u32]) -> [Cut; 2] {
        let edges = self.edges();
        let present = nodes.iter().fold(0, |set, node| set | 1 << node);
        let has = |side: usize, node: usize| side >> node & 1 == 1;
        let leaves = |side, edge: Listing| has(side, edge.from) && !has(side, edge.to);
        let crossing = |side| {
            edges.iter().filter(move |edge| {
                leaves(side, **edge) || !self.directed && leaves(side, edge.flipped())
            })
        };
        let capacity = |side| {
            let entering = edges.iter().filter(|edge| leaves(side, edge.flipped()));
            crossing(side).map(|edge| capacities[edge.number]).sum::<u32>()
                - entering.map(|edge| lower_bounds[edge.number]).sum::<u32>()
        };
        let sides = (0..1 << NODES)
            .filter(|&side| side & !present == 0 && has(side, SOURCE) && !has(side, SINK));
        let smallest = sides.clone().min_by_key(|&side| (capacity(side), side));
        let largest = sides.min_by_key(|&side| (capacity(side), !side));
        [smallest, largest].map(Option::unwrap).map(|side| Cut {
            capacity: capacity(side),
            source_side: (0..NODES).filter(|&node| has(side, node)).collect(),
            edges: crossing(side).map(|edge| edge.number).collect(),
        })
    }
}
