//! A block model as a petgraph graph that computes its edges from a slope pattern.

use std::iter::Map;
use std::ops::Range;

use petgraph::visit::{
    Data, GraphBase, GraphProp, GraphRef, IntoEdgeReferences, IntoEdges, IntoNeighbors,
    IntoNodeIdentifiers, NodeIndexable,
};

/// A block needs the nine nearest on the bench above, which makes walls of about 45 degrees.
const SLOPE: [(i32, i32); 9] =
    [(-1, -1), (0, -1), (1, -1), (-1, 0), (0, 0), (1, 0), (-1, 1), (0, 1), (1, 1)];

/// Square benches of blocks, numbered by rows from the surface down.
#[derive(Clone, Copy)]
pub struct Blocks {
    pub side: u32,
    pub benches: u32,
}

impl Blocks {
    pub fn at(self, x: u32, y: u32, bench: u32) -> u32 {
        (bench * self.side + y) * self.side + x
    }

    pub fn place(self, block: u32) -> (u32, u32, u32) {
        (block % self.side, block / self.side % self.side, block / self.side / self.side)
    }

    fn needs_of(self, blocks: Range<u32>) -> Needs {
        Needs { model: self, blocks, block: 0, place: (0, 0, 0), offsets: [].iter() }
    }
}

type Edge = (u32, u32, &'static ());

/// The edges from a range of blocks.
pub struct Needs {
    model: Blocks,
    blocks: Range<u32>,
    block: u32,
    place: (u32, u32, u32),
    offsets: std::slice::Iter<'static, (i32, i32)>,
}

impl Iterator for Needs {
    type Item = Edge;

    fn next(&mut self) -> Option<Edge> {
        loop {
            let (x, y, bench) = self.place;
            let inside = |at: u32, by| at.checked_add_signed(by).filter(|&at| at < self.model.side);
            let above = self.offsets.find_map(|&(dx, dy)| inside(x, dx).zip(inside(y, dy)));
            if let Some(((x, y), bench)) = above.zip(bench.checked_sub(1)) {
                return Some((self.block, self.model.at(x, y, bench), &()));
            }
            self.block = self.blocks.next()?;
            (self.place, self.offsets) = (self.model.place(self.block), SLOPE.iter());
        }
    }
}

impl GraphBase for Blocks {
    type NodeId = u32;
    type EdgeId = (u32, u32);
}

impl GraphRef for Blocks {}

impl GraphProp for Blocks {
    type EdgeType = petgraph::Directed;
}

impl Data for Blocks {
    type NodeWeight = ();
    type EdgeWeight = ();
}

impl NodeIndexable for Blocks {
    fn node_bound(&self) -> usize {
        self.at(0, 0, self.benches) as usize
    }

    fn to_index(&self, block: u32) -> usize {
        block as usize
    }

    fn from_index(&self, index: usize) -> u32 {
        index as u32
    }
}

impl IntoNodeIdentifiers for Blocks {
    type NodeIdentifiers = Range<u32>;

    fn node_identifiers(self) -> Range<u32> {
        0..self.node_bound() as u32
    }
}

impl IntoEdgeReferences for Blocks {
    type EdgeRef = Edge;
    type EdgeReferences = Needs;

    fn edge_references(self) -> Needs {
        self.needs_of(self.node_identifiers())
    }
}

impl IntoEdges for Blocks {
    type Edges = Needs;

    fn edges(self, block: u32) -> Needs {
        self.needs_of(block..block + 1)
    }
}

impl IntoNeighbors for Blocks {
    type Neighbors = Map<Needs, fn(Edge) -> u32>;

    fn neighbors(self, block: u32) -> Self::Neighbors {
        self.edges(block).map(|(_, above, _)| above)
    }
}
