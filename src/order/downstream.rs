//! An order for passes over forward arcs, which a few cycles do not spoil.

use alloc::vec::Vec;

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::Forward;

/// A network counts as nearly acyclic while at most one arc in this many closes a cycle.
const ARCS_PER_CYCLE: usize = 64;

/// The nodes other than the terminals, each after the heads of its arcs but for those that close a
/// cycle.
pub(crate) struct Downstream {
    nodes: Buffer<u32>,
    pub acyclic: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    OnPath,
    Finished,
}

impl Downstream {
    /// `None` if there are too many cycles for any order to mean much.
    pub fn of<W: PrimInt>(forward: &Forward<W>) -> Option<Self> {
        if forward.has_twins() {
            return None;
        }
        let [source, sink] = forward.terminals();
        let inner = (0..forward.node_count()).filter(|&node| node != source && node != sink);
        let all_lead = |way: fn(usize, usize) -> bool| {
            inner.clone().all(|tail| {
                let heads = forward.heads(forward.arcs(tail)).map(|head| head.node());
                heads.fold(true, |all, head| {
                    all & (way(tail, head) | (head == source) | (head == sink))
                })
            })
        };
        let mut nodes = Buffer::with_capacity(forward.node_count());
        if all_lead(|tail, head| tail <= head) {
            nodes.extend(inner.rev().map(|node| node as u32));
        } else if all_lead(|tail, head| tail >= head) {
            nodes.extend(inner.map(|node| node as u32));
        } else {
            return Self::search(forward, nodes);
        }
        Some(Self { nodes, acyclic: true })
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
        Some(Self { nodes, acyclic: cycles == 0 })
    }

    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        self.nodes.iter().map(|&node| node as usize)
    }
}
