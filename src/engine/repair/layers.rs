//! The shortest open paths from the source to the sink, found by growing layers from both.
//!
//! The search notes each arc that leads from one layer to the next. Paths are then traced along
//! those notes, so a hub at which the two ends meet is never scanned.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use num_traits::PrimInt;

use super::network::Network;
use crate::network::{NONE, Side};

#[derive(Clone)]
pub(super) struct Layers {
    /// Each node's place in `visits`, or `NONE`.
    places: Vec<u32>,
    /// The source, the sink, and then whole layers of either side.
    visits: Vec<Visit>,
    steps: Vec<Step>,
    /// By side.
    rims: [Rim; 2],
    /// The open arcs from the source's rim to the sink's, once those touch.
    pub bridges: Vec<u32>,
}

/// A side's outermost layer.
#[derive(Clone, Default)]
struct Rim {
    places: Range<usize>,
    /// How many arcs its nodes have.
    arc_count: usize,
}

#[derive(Clone)]
struct Visit {
    node: u32,
    side: Side,
    /// The first of its steps that may still lead to its side's terminal, or `NONE`.
    step: u32,
}

/// A way from a node to the layer before.
#[derive(Clone)]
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
        Self {
            places: vec![NONE; node_count],
            visits: Vec::new(),
            steps: Vec::new(),
            rims: Default::default(),
            bridges: Vec::new(),
        }
    }

    /// Forgets the last search, in no more time than that took.
    pub fn restart<W: PrimInt>(&mut self, network: &Network<'_, W>) {
        self.visits.drain(..).for_each(|visit| self.places[visit.node as usize] = NONE);
        self.steps.clear();
        self.bridges.clear();
        for side in [Side::Source, Side::Sink] {
            let node = network.terminal(side);
            let place = side as usize;
            self.visit(node, side);
            self.rims[place] =
                Rim { places: place..place + 1, arc_count: network.arcs(node).len() };
        }
    }

    fn visit(&mut self, node: usize, side: Side) {
        self.places[node] = self.visits.len() as u32;
        self.visits.push(Visit { node: node as u32, side, step: NONE });
    }

    /// The side that is cheaper to grow, and the arcs that it would scan. If there are none, that
    /// side holds all it can reach.
    pub fn cheaper_side(&self) -> (Side, usize) {
        let [forward, backward] = self.rims.each_ref().map(|rim| rim.arc_count);
        if forward <= backward { (Side::Source, forward) } else { (Side::Sink, backward) }
    }

    /// Adds a layer to one side, or else finds the bridges.
    pub fn grow<W: PrimInt>(&mut self, network: &Network<'_, W>, side: Side) {
        let start = self.visits.len();
        for from in self.rims[side as usize].places.clone() {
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
            self.rims[side as usize] =
                Rim { places: start..self.visits.len(), arc_count: degrees.sum() };
        }
    }

    /// Adds to `path` the arcs of an open way between a visited node and its side's terminal, if
    /// one is left. Steps that lead nowhere are dropped for good.
    pub fn trace<W: PrimInt>(
        &mut self,
        network: &Network<'_, W>,
        node: usize,
        path: &mut Vec<usize>,
    ) -> bool {
        let is_terminal = |place: usize| place <= Side::Sink as usize;
        let start = self.places[node] as usize;
        // Until the way is complete, `path` holds the places that it has left behind.
        let base = path.len();
        let side = self.visits[start].side;
        let mut place = start;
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
fn along_flow<W: PrimInt>(network: &Network<'_, W>, side: Side, arc: usize) -> usize {
    if side == Side::Source { arc } else { network.twin(arc) }
}
