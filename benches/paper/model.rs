//! The listings on plain adjacency lists, with a switch for each way of reading the paper.
//!
//! The library has one reading and no switches. This model shares no code with it, so the two
//! also check each other.

use std::collections::VecDeque;

use petgraph::visit::EdgeRef;

use crate::networks::Network;
use crate::work::Work;

/// The label of a node that is given no flow.
const DROPPED: usize = usize::MAX;

/// The first labels.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// Shortest path to the sink: Ahuja–Orlin.
    Distance,
    /// The same, but nodes with no such path start at n and take flow.
    DistanceKeepingDeadEnds,
    /// Longest path to the sink: the variant.
    Ord,
    /// Position in a topological order, which is what a depth-first numbering would give.
    Rank,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Reading {
    pub start: Start,
    /// Start the source at n + the largest other label, which is the other repair.
    pub raise_source: bool,
    /// Relabel a node that cannot reach the sink straight to above the source.
    pub lift: bool,
    /// Of the nodes with the lowest label, take the one that has waited longest.
    pub oldest_first: bool,
}

impl Reading {
    /// The library's reading.
    pub const fn plain(start: Start) -> Self {
        Self { start, raise_source: false, lift: false, oldest_first: false }
    }
}

pub struct Outcome {
    pub value: u64,
    /// Everything counted, `repair` included.
    pub work: Work,
    /// What was done after the listing had stopped.
    pub repair: Work,
    /// The largest first label, the source's aside.
    pub highest_start: usize,
}

/// Runs one reading, then Ahuja–Orlin on whatever it leaves.
pub fn solve(network: &Network, reading: Reading) -> Outcome {
    let mut model = Model::new(network);
    let highest_start = model.start(reading);
    let work = model.run(reading);
    let exact = Reading::plain(Start::Distance);
    model.start(exact);
    let repair = model.run(exact);
    Outcome { value: model.excess[model.sink], work: work + repair, repair, highest_start }
}

#[derive(Clone, Copy)]
struct Arc {
    head: usize,
    /// The position of the opposite arc in the head's list.
    twin: usize,
    residual: u64,
}

struct Model {
    arcs: Vec<Vec<Arc>>,
    source: usize,
    sink: usize,
    excess: Vec<u64>,
    label: Vec<usize>,
    /// Each node's first arc towards the sink at the last search; saves most searches.
    way_to_sink: Vec<Option<usize>>,
}

impl Model {
    fn new(network: &Network) -> Self {
        let nodes = network.graph.node_count();
        let mut arcs = vec![Vec::new(); nodes];
        for edge in network.graph.edge_references() {
            let (tail, head) = (edge.source().index(), edge.target().index());
            let ends =
                [(tail, head, arcs[head].len(), *edge.weight()), (head, tail, arcs[tail].len(), 0)];
            for (from, head, twin, residual) in ends {
                arcs[from].push(Arc { head, twin, residual });
            }
        }
        Self {
            arcs,
            source: network.source.index(),
            sink: network.sink.index(),
            excess: vec![0; nodes],
            label: Vec::new(),
            way_to_sink: vec![None; nodes],
        }
    }

    /// Sets the first labels, and returns the largest but for the source's.
    fn start(&mut self, reading: Reading) -> usize {
        self.label = self.first_labels(reading.start);
        let live = self.label.iter().copied().filter(|&label| label != DROPPED);
        let highest = live.max().unwrap_or(0);
        self.label[self.source] = self.arcs.len() + if reading.raise_source { highest } else { 0 };
        highest
    }

    fn run(&mut self, reading: Reading) -> Work {
        for position in 0..self.arcs[self.source].len() {
            let arc = self.arcs[self.source][position];
            if self.label[arc.head] != DROPPED {
                self.excess[self.source] += arc.residual;
                self.send(self.source, position, arc.residual);
            }
        }

        let mut work = Work::default();
        let largest = self.inner_nodes().map(|node| self.excess[node]).max();
        let mut delta = largest.unwrap_or(0).next_power_of_two();
        while delta > 0 {
            self.phase(delta, reading, &mut work);
            delta /= 2;
        }
        work
    }

    fn phase(&mut self, delta: u64, reading: Reading, work: &mut Work) {
        let mut lists = vec![VecDeque::new(); self.label[self.source] + self.arcs.len() + 1];
        let add = if reading.oldest_first { VecDeque::push_back } else { VecDeque::push_front };
        for node in self.inner_nodes().filter(|&node| self.excess[node] > delta / 2) {
            add(&mut lists[self.label[node]], node);
        }
        let mut level = 1;
        while level < lists.len() {
            let Some(&node) = lists[level].front() else {
                level += 1;
                continue;
            };
            let (lowest, position) = self.lowest_neighbour(node);
            if lowest >= level {
                let above_source = self.label[self.source] + 1;
                let lifted = reading.lift && lowest < above_source && !self.reaches_sink(node);
                self.label[node] = if lifted { above_source } else { lowest + 1 };
                lists[level].pop_front();
                add(&mut lists[self.label[node]], node);
                work.relabels += 1;
                continue;
            }
            let arc = self.arcs[node][position];
            let inner = arc.head != self.source && arc.head != self.sink;
            let room = if inner { delta - self.excess[arc.head] } else { u64::MAX };
            let amount = self.excess[node].min(arc.residual).min(room);
            self.send(node, position, amount);
            work.saturating += u64::from(amount == arc.residual);
            work.non_saturating += u64::from(amount < arc.residual);
            if self.excess[node] <= delta / 2 {
                lists[level].pop_front();
            }
            if inner && self.excess[arc.head] > delta / 2 {
                add(&mut lists[lowest], arc.head);
                level = lowest;
            }
        }
    }

    fn send(&mut self, tail: usize, position: usize, amount: u64) {
        let Arc { head, twin, .. } = self.arcs[tail][position];
        self.arcs[tail][position].residual -= amount;
        self.arcs[head][twin].residual += amount;
        self.excess[tail] -= amount;
        self.excess[head] += amount;
    }

    /// The generators put the source first and the sink last.
    fn inner_nodes(&self) -> std::ops::Range<usize> {
        self.source + 1..self.sink
    }

    /// The label and position of the first lowest-labelled residual neighbour.
    fn lowest_neighbour(&self, node: usize) -> (usize, usize) {
        let mut lowest = (DROPPED, 0);
        for (position, arc) in self.arcs[node].iter().enumerate() {
            // A full arc reads as `DROPPED`, without a branch that would be mispredicted.
            let label = self.label[arc.head] | (usize::from(arc.residual == 0) * DROPPED);
            if label < lowest.0 {
                lowest = (label, position);
            }
        }
        lowest
    }

    /// Whether a residual path that avoids the source leads from `start` to the sink.
    fn reaches_sink(&mut self, start: usize) -> bool {
        let mut node = start;
        while let Some(arc) = self.way_to_sink[node].map(|position| self.arcs[node][position]) {
            if arc.residual == 0 {
                break;
            }
            node = arc.head;
        }
        node == self.sink || self.distances()[start] != DROPPED
    }

    fn distances(&mut self) -> Vec<usize> {
        let mut distances = vec![DROPPED; self.arcs.len()];
        distances[self.sink] = 0;
        self.way_to_sink.fill(None);
        let mut queue = VecDeque::from([self.sink]);
        while let Some(node) = queue.pop_front() {
            for &Arc { head, twin, .. } in &self.arcs[node] {
                let unseen = distances[head] == DROPPED && head != self.source;
                if unseen && self.arcs[head][twin].residual > 0 {
                    distances[head] = distances[node] + 1;
                    self.way_to_sink[head] = Some(twin);
                    queue.push_back(head);
                }
            }
        }
        distances
    }

    fn first_labels(&mut self, start: Start) -> Vec<usize> {
        let mut labels = self.distances();
        // Ord and rank are taken before any flow moves, while the indices are a topological order.
        for node in self.inner_nodes().rev() {
            labels[node] = match (start, labels[node]) {
                (Start::DistanceKeepingDeadEnds, DROPPED) => self.arcs.len(),
                (_, DROPPED) | (Start::Distance | Start::DistanceKeepingDeadEnds, _) => continue,
                (Start::Rank, _) => self.sink - node,
                (Start::Ord, _) => (self.arcs[node].iter())
                    .filter(|arc| arc.residual > 0 && labels[arc.head] != DROPPED)
                    .fold(0, |longest, arc| longest.max(labels[arc.head] + 1)),
            };
        }
        labels
    }
}
