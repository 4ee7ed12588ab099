//! An order for passes over forward arcs, which a few cycles do not spoil.

use alloc::vec::Vec;

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::{Forward, Slope};

/// A network counts as nearly acyclic while at most one arc in this many closes a cycle.
const ARCS_PER_CYCLE: usize = 64;

/// The nodes, each after the heads of its arcs but for those that close a
/// cycle.
pub(crate) struct Downstream {
    nodes: Buffer<u32>,
    terminals: [usize; 2],
    pub acyclic: bool,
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
        let mut nodes = Buffer::with_capacity(forward.node_count());
        let all = 0..forward.node_count() as u32;
        match forward.side().orient(slope.rises, slope.falls) {
            (true, true) => return Self::search(forward, nodes),
            (true, false) => nodes.extend(all.rev()),
            (false, _) => nodes.extend(all),
        }
        Some(Self { nodes, terminals: forward.terminals(), acyclic: true })
    }

    /// A depth-first search. Unlike `toposort`, it goes on past a cycle.
    fn search<W: PrimInt>(forward: &Forward<W>, mut nodes: Buffer<u32>) -> Option<Self> {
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
        Some(Self { nodes, terminals: forward.terminals(), acyclic: cycles == 0 })
    }

    /// The terminals are left out.
    #[inline]
    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        let [source, sink] = self.terminals;
        self.nodes
            .iter()
            .map(|&node| node as usize)
            .filter(move |&node| node != source && node != sink)
    }
}
