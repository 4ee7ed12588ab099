//! The textbook graph surgery: split nodes, add a super-source and a super-sink, and solve the
//! lower bounds as a circulation. Edmonds–Karp does the rest.

use std::iter::Sum;

use ordflow::testing::{Network, edmonds_karp};
use petgraph::Direction;

use super::Spec;
use super::answer::{CutParts, sorted};

/// An exact sum of `u128` amounts: the carries, then the low bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Total(u32, u128);

impl Total {
    pub fn plus(self, amount: u128) -> Self {
        let (low, carry) = self.1.overflowing_add(amount);
        Self(self.0 + u32::from(carry), low)
    }
}

impl Sum<u128> for Total {
    fn sum<I: Iterator<Item = u128>>(amounts: I) -> Self {
        amounts.fold(Self::default(), Self::plus)
    }
}

/// What an arc stands for, by node or edge number.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    Edge { edge: usize, from: usize },
    Node(usize),
    Terminal(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub tail: usize,
    pub head: usize,
    pub lower: u128,
    /// `None` is unlimited.
    pub upper: Option<u128>,
    pub origin: Origin,
}

/// Vertex `v` is where edges enter node `v`. They leave from `exit[v]`, which is another vertex
/// if the node has a capacity.
pub struct Reduction {
    pub exit: Vec<usize>,
    pub source: usize,
    pub sink: usize,
    pub vertex_count: usize,
    pub arcs: Vec<Arc>,
}

/// The values that feasible flows take, and a flow on the arcs with the greatest.
pub struct Feasible {
    pub least: u128,
    /// `None` beyond `u128`.
    pub greatest: Option<(u128, Vec<u128>)>,
}

impl Reduction {
    pub fn of(spec: &Spec) -> Self {
        let (source, sink) = (spec.node_count, spec.node_count + 1);
        let mut exit: Vec<_> = (0..spec.node_count).collect();
        let mut arcs = Vec::new();
        let mut add = |tail, head, lower, upper, origin| {
            arcs.push(Arc { tail, head, lower, upper, origin });
        };
        for ((&node, &capacity), vertex) in spec.node_capacities.iter().zip(sink + 1..) {
            exit[node] = vertex;
            add(node, vertex, 0, Some(capacity), Origin::Node(node));
        }
        for (edge, e) in spec.edges.iter().enumerate() {
            let both_ways = spec.undirected && e.tail != e.head;
            let ways = [(e.tail, e.head), (e.head, e.tail)];
            for &(from, to) in &ways[..1 + usize::from(both_ways)] {
                add(exit[from], to, e.lower, Some(e.capacity), Origin::Edge { edge, from });
            }
        }
        for (&node, &supply) in &spec.sources {
            add(source, node, 0, supply, Origin::Terminal(node));
        }
        for (&node, &demand) in &spec.sinks {
            add(exit[node], sink, 0, demand, Origin::Terminal(node));
        }
        let vertex_count = sink + 1 + spec.node_capacities.len();
        Self { exit, source, sink, vertex_count, arcs }
    }

    /// `None` if no flow meets the lower bounds.
    pub fn solve(&self) -> Option<Feasible> {
        let (value, flows) = self.feasible_flow()?;
        let (decrease, _) = self.augment(&flows, self.sink, self.source, Some(value))?;
        let greatest = self.augment(&flows, self.source, self.sink, None);
        Some(Feasible {
            least: value - decrease,
            greatest: greatest.map(|(increase, flows)| (value + increase, flows)),
        })
    }

    fn feasible_flow(&self) -> Option<(u128, Vec<u128>)> {
        let (giver, taker) = (self.vertex_count, self.vertex_count + 1);
        let slack = |arc: &Arc| arc.upper.unwrap_or(u128::MAX) - arc.lower;
        let mut edges: Vec<_> = self.arcs.iter().map(|a| (a.tail, a.head, slack(a))).collect();
        edges.push((self.sink, self.source, u128::MAX));
        for arc in self.arcs.iter().filter(|arc| arc.lower > 0) {
            edges.extend([(giver, arc.head, arc.lower), (arc.tail, taker, arc.lower)]);
        }
        let found = edmonds_karp(&Network::<u128>::new(taker + 1, giver, taker, &edges).unwrap())?;
        let flows = self.arcs.iter().zip(&found.edge_flows);
        let flows = flows.map(|(arc, extra)| arc.lower + extra).collect();
        let owed: u128 = self.arcs.iter().map(|arc| arc.lower).sum();
        (found.value == owed).then_some((found.edge_flows[self.arcs.len()], flows))
    }

    /// Sends as much more as the residual network and `bound` allow. `None` beyond `u128`.
    fn augment(
        &self,
        flows: &[u128],
        from: usize,
        to: usize,
        bound: Option<u128>,
    ) -> Option<(u128, Vec<u128>)> {
        // Two edges of `u128::MAX` make an unlimited arc, so that even `u128` can overflow.
        let split = |room: Option<u128>| room.map_or([u128::MAX; 2], |room| [room, 0]);
        let start = self.vertex_count;
        let mut edges = Vec::new();
        for (arc, &flow) in self.arcs.iter().zip(flows) {
            let rooms = split(arc.upper.map(|upper| upper - flow));
            edges.extend(rooms.map(|room| (arc.tail, arc.head, room)));
            edges.push((arc.head, arc.tail, flow - arc.lower));
        }
        edges.extend(split(bound).map(|room| (start, from, room)));
        let found = edmonds_karp(&Network::<u128>::new(start + 1, start, to, &edges).unwrap())?;
        let changes = flows.iter().zip(found.edge_flows.chunks(3));
        let flows = changes.map(|(flow, sent)| flow + sent[0] + sent[1] - sent[2]);
        Some((found.value, flows.collect()))
    }

    /// The minimum cuts with the smallest and the largest source side. Panics unless `flows`, taken
    /// to be feasible, is maximum.
    pub fn extreme_cuts(&self, flows: &[u128]) -> [CutParts; 2] {
        let mut moves = Vec::new();
        for (arc, &flow) in self.arcs.iter().zip(flows) {
            moves.extend((arc.upper != Some(flow)).then_some((arc.tail, arc.head)));
            moves.extend((flow > arc.lower).then_some((arc.head, arc.tail)));
        }
        let from_source = reachable(self.vertex_count, moves.iter().copied(), self.source);
        assert!(!from_source[self.sink], "an augmenting path is left");
        let to_sink = reachable(self.vertex_count, moves.iter().map(|m| (m.1, m.0)), self.sink);
        [from_source, to_sink.iter().map(|reaches| !reaches).collect()].map(|side| self.cut(&side))
    }

    fn cut(&self, inside: &[bool]) -> CutParts {
        let mut cut = CutParts {
            source_side: (0..self.exit.len()).filter(|&node| inside[node]).collect(),
            ..CutParts::default()
        };
        for arc in &self.arcs {
            let (list, number) = match arc.origin {
                Origin::Edge { edge, .. } => (&mut cut.edges, edge),
                Origin::Node(node) => (&mut cut.nodes, node),
                Origin::Terminal(node) => (&mut cut.terminals, node),
            };
            // The partial sums may wrap; the whole is the flow's value, which fits.
            if inside[arc.tail] && !inside[arc.head] {
                list.push(number);
                cut.capacity = cut.capacity.wrapping_add(arc.upper.unwrap());
            } else if inside[arc.head] && !inside[arc.tail] && arc.lower > 0 {
                cut.reverse_edges.push(number);
                cut.capacity = cut.capacity.wrapping_sub(arc.lower);
            }
        }
        cut.terminals = sorted(cut.terminals);
        cut
    }

    /// Hoffman's condition: more is forced across the set's boundary in `direction` than can cross
    /// it the other way.
    pub fn proves_infeasible(
        &self,
        nodes: &[usize],
        full_nodes: &[usize],
        direction: Direction,
    ) -> bool {
        let incoming = direction == Direction::Incoming;
        let mut inside = vec![false; self.vertex_count];
        for &node in nodes {
            (inside[node], inside[self.exit[node]]) = (true, true);
        }
        for &node in full_nodes {
            assert_ne!(self.exit[node], node, "a full node has a capacity");
            (inside[node], inside[self.exit[node]]) = (incoming, !incoming);
        }
        let crossing = |inwards: bool| {
            let inside = &inside;
            self.arcs.iter().filter(move |a| inside[a.head] == inwards && inside[a.tail] != inwards)
        };
        let forced: Total = crossing(incoming).map(|arc| arc.lower).sum();
        let room: Option<Total> = crossing(!incoming).map(|arc| arc.upper).sum();
        room.is_some_and(|room| forced > room)
    }
}

/// Marks `start` and all that a chain of `moves` leads to from it.
pub fn reachable(
    vertex_count: usize,
    moves: impl Iterator<Item = (usize, usize)>,
    start: usize,
) -> Vec<bool> {
    let mut successors = vec![Vec::new(); vertex_count];
    for (from, to) in moves {
        successors[from].push(to);
    }
    let mut seen = vec![false; vertex_count];
    let mut stack = vec![start];
    while let Some(vertex) = stack.pop() {
        if !std::mem::replace(&mut seen[vertex], true) {
            stack.extend(&successors[vertex]);
        }
    }
    seen
}
