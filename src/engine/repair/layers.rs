//! The shortest open paths from the source to the sink, found by growing layers from both.
//!
//! The search notes each arc that leads from one layer to the next. Paths are then traced along
//! those notes, so a hub at which the two ends meet is never scanned.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use num_traits::PrimInt;

use crate::network::{NONE, Network, Side};

pub(super) struct Layers {
    /// Each node's place in `visits`, or `NONE`.
    places: Vec<u32>,
    /// The source, the sink, and then whole layers of either side.
    visits: Vec<Visit>,
    steps: Vec<Step>,
    /// By side: the outermost layer, and how many arcs its nodes have.
    rims: [(Range<usize>, usize); 2],
    /// The open arcs from the source's rim to the sink's, once those touch.
    pub bridges: Vec<u32>,
}

struct Visit {
    node: u32,
    side: Side,
    /// The first of its steps that may still lead to its side's terminal, or `NONE`.
    step: u32,
}

/// A way from a node to the layer before.
struct Step {
    /// The arc that the search came by, at the node that it came from.
    arc: u32,
    /// That node's place.
    from: u32,
    /// The same node's next step, or `NONE`.
    next: u32,
}

impl Layers {
    pub fn new(node_count: usize) -> Self {
        let (visits, steps, rims, bridges) = Default::default();
        Self { places: vec![NONE; node_count], visits, steps, rims, bridges }
    }

    /// Forgets the last search, in no more time than that took.
    pub fn restart<W: PrimInt>(&mut self, network: &Network<W>) {
        self.visits.drain(..).for_each(|visit| self.places[visit.node as usize] = NONE);
        self.steps.clear();
        self.bridges.clear();
        for side in [Side::Source, Side::Sink] {
            let (node, place) = (network.terminal(side), side as usize);
            self.visit(node, side);
            self.rims[place] = (place..place + 1, network.arcs(node).len());
        }
    }

    fn visit(&mut self, node: usize, side: Side) {
        self.places[node] = self.visits.len() as u32;
        self.visits.push(Visit { node: node as u32, side, step: NONE });
    }

    /// The side that is cheaper to grow, and the arcs that it would scan. If there are none, that
    /// side holds all it can reach.
    pub fn cheaper_side(&self) -> (Side, usize) {
        let [(_, forward), (_, backward)] = self.rims;
        if forward <= backward { (Side::Source, forward) } else { (Side::Sink, backward) }
    }

    /// Adds a layer to one side, or else finds the bridges.
    pub fn grow<W: PrimInt>(&mut self, network: &Network<W>, side: Side) {
        let start = self.visits.len();
        for from in self.rims[side as usize].0.clone() {
            let arcs = network.arcs(self.visits[from].node as usize);
            for (arc, target) in arcs.clone().zip(network.targets(arcs)) {
                if !target.is_open_from(side) {
                    continue;
                }
                let place = self.places[target.node()] as usize;
                if place < start {
                    if self.visits[place].side != side {
                        self.bridges.push(along_flow(network, side, arc) as u32);
                    }
                } else if self.bridges.is_empty() {
                    if place == NONE as usize {
                        self.visit(target.node(), side);
                    }
                    let first = &mut self.visits[self.places[target.node()] as usize].step;
                    let next = core::mem::replace(first, self.steps.len() as u32);
                    self.steps.push(Step { arc: arc as u32, from: from as u32, next });
                }
            }
        }
        if self.bridges.is_empty() {
            let degrees =
                self.visits[start..].iter().map(|visit| network.arcs(visit.node as usize).len());
            self.rims[side as usize] = (start..self.visits.len(), degrees.sum());
        }
    }

    /// Adds to `path` the arcs of an open way between a visited node and its side's terminal, if
    /// one is left. Steps that lead nowhere are dropped for good.
    pub fn trace<W: PrimInt>(
        &mut self,
        network: &Network<W>,
        node: usize,
        path: &mut Vec<usize>,
    ) -> bool {
        let is_terminal = |place: usize| place <= Side::Sink as usize;
        let start = self.places[node] as usize;
        // Until the way is complete, `path` holds the places that it has left behind.
        let (base, side, mut place) = (path.len(), self.visits[start].side, start);
        while !is_terminal(place) {
            let Some(step) = self.steps.get(self.visits[place].step as usize) else {
                let Some(&before) = path[base..].last() else { return false };
                path.pop();
                place = before;
                continue;
            };
            let from = step.from as usize;
            let leads_on = is_terminal(from) || self.visits[from].step != NONE;
            if leads_on && network.target(step.arc as usize).is_open_from(side) {
                path.push(place);
                place = from;
            } else {
                self.visits[place].step = step.next;
            }
        }
        for entry in &mut path[base..] {
            let step = &self.steps[self.visits[*entry].step as usize];
            *entry = along_flow(network, side, step.arc as usize);
        }
        true
    }
}

/// The arc that flow takes where a search from `side` took `arc`.
fn along_flow<W: PrimInt>(network: &Network<W>, side: Side, arc: usize) -> usize {
    if side == Side::Source { arc } else { network.twin(arc) }
}
