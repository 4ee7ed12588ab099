//! An order for passes over forward arcs, which a few cycles do not spoil.

use alloc::vec::Vec;
use core::ops::Range;

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::{Forward, Slope};

/// A network counts as nearly acyclic while at most one arc in this many closes a cycle.
const ARCS_PER_CYCLE: usize = 64;

/// The nodes, each after the heads of its arcs but for those that close a
/// cycle.
pub(crate) struct Downstream {
    nodes: Sequence,
    terminals: [usize; 2],
    pub acyclic: bool,
}

enum Sequence {
    /// All of this many nodes, by their numbers.
    Rising(usize),
    Falling(usize),
    Listed(Buffer<u32>),
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    OnPath,
    Finished,
}

impl Downstream {
    /// `None` if there are too many cycles for any order to mean much. The `slope` is that of the
    /// links, and spares a search if they all go one way.
    pub fn of<W: PrimInt>(forward: &Forward<W>, slope: Slope) -> Option<Self> {
        if forward.has_twins() {
            return None;
        }
        let nodes = match forward.side().orient(slope.rises, slope.falls) {
            (true, true) => return Self::search(forward),
            (true, false) => Sequence::Falling(forward.node_count()),
            (false, _) => Sequence::Rising(forward.node_count()),
        };
        Some(Self { nodes, terminals: forward.terminals(), acyclic: true })
    }

    /// A depth-first search. Unlike `toposort`, it goes on past a cycle.
    fn search<W: PrimInt>(forward: &Forward<W>) -> Option<Self> {
        let mut nodes = Buffer::with_capacity(forward.node_count());
        let mut visits = Buffer::filled(forward.node_count(), Visit::Waiting);
        for terminal in forward.terminals() {
            if let Some(visit) = visits.get_mut(terminal) {
                *visit = Visit::Finished;
            }
        }
        let (mut path, mut scanned, mut cycles) = (Vec::new(), 0, 0);
        for root in 0..forward.node_count() {
            if visits[root] != Visit::Waiting {
                continue;
            }
            let (mut node, mut arcs) = (root, forward.arcs(root));
            visits[root] = Visit::OnPath;
            loop {
                let unfinished = forward
                    .heads(arcs.clone())
                    .position(|head| visits[head.node()] != Visit::Finished);
                let Some(skipped) = unfinished else {
                    scanned += arcs.len();
                    visits[node] = Visit::Finished;
                    nodes.push(node as u32);
                    let Some((tail, resume)) = path.pop() else { break };
                    node = tail as usize;
                    arcs = resume as usize..forward.arcs(node).end;
                    continue;
                };
                let head = forward.head(arcs.start + skipped).node();
                arcs.start += skipped + 1;
                scanned += skipped + 1;
                if visits[head] == Visit::Waiting {
                    path.push((node as u32, arcs.start as u32));
                    (node, arcs) = (head, forward.arcs(head));
                    visits[head] = Visit::OnPath;
                } else if head != node {
                    cycles += 1;
                    // The first arcs scanned may happen to lie in the network's one tangle.
                    if cycles * ARCS_PER_CYCLE > scanned + forward.arc_count() / 8 {
                        return None;
                    }
                }
            }
        }
        let nodes = Sequence::Listed(nodes);
        Some(Self { nodes, terminals: forward.terminals(), acyclic: cycles == 0 })
    }

    /// How many places the order has. The terminals may take two.
    pub fn len(&self) -> usize {
        match &self.nodes {
            Sequence::Rising(count) | Sequence::Falling(count) => *count,
            Sequence::Listed(nodes) => nodes.len(),
        }
    }

    /// The terminals are left out.
    #[inline]
    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        self.nodes_at(0..self.len())
    }

    /// Those of the [`nodes`](Self::nodes) at these places.
    #[inline]
    pub fn nodes_at(&self, places: Range<usize>) -> impl Iterator<Item = usize> {
        let [source, sink] = self.terminals;
        let node_at = |place| match &self.nodes {
            Sequence::Rising(_) => place,
            Sequence::Falling(count) => count - 1 - place,
            Sequence::Listed(nodes) => nodes[place] as usize,
        };
        places.map(node_at).filter(move |&node| node != source && node != sink)
    }
}
