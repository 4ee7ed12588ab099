//! The user's problem as links, without the user's ids.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::map::{Layout, TerminalLinks};
use super::options::Terminal;
use crate::network::{Links, MAX_LINKS, MAX_NODES, Side};

#[derive(Clone)]
pub(crate) struct Model<W> {
    pub layout: Layout,
    /// A link's capacity is what its edge has above the lower bound.
    pub links: Links<W>,
    /// By edge; empty if the problem has none.
    pub lower_bounds: Vec<W>,
    /// A word counts units of two to this power.
    pub exponent: i32,
}

impl<W: PrimInt> Model<W> {
    #[inline]
    pub fn lower_bound(&self, edge: usize) -> W {
        self.lower_bounds.get(edge).copied().unwrap_or_else(W::zero)
    }

    /// The network nodes that a link runs from and to. A self-loop's link is a loop, which can hold
    /// nothing, but its lower bound runs from its node's exit to its entry.
    #[inline]
    pub fn ends(&self, link: usize) -> (usize, usize) {
        let (tail, head) = self.links.ends(link);
        let halves = &self.layout.halves;
        if tail == head { (halves.exit(halves.position(tail)), head) } else { (tail, head) }
    }

    /// Whether the network can be indexed with these terminals in place of any that it has.
    pub fn has_room_for<A>(&self, terminals: &[Terminal<usize, A>]) -> bool {
        let nodes = self.layout.node_count + self.layout.limited_nodes.len();
        fits(nodes, self.layout.node_links().end, terminals)
    }

    /// Replaces the terminals, in time proportional to their number. The capacities of their links are
    /// the caller's to set.
    pub fn set_terminals<A>(&mut self, terminals: &[Terminal<usize, A>]) {
        let Self { layout, links, .. } = self;
        links.tails.truncate(layout.node_links().end);
        links.heads.truncate(layout.node_links().end);
        links.frame.node_count = layout.node_count + layout.limited_nodes.len();
        let [source, sink] = [Side::Source, Side::Sink].map(|side| match lone(terminals, side) {
            Some(position) => layout.halves.outer(side, position),
            None => {
                links.frame.node_count += 1;
                links.frame.node_count - 1
            }
        });
        links.frame.source = source;
        links.frame.sink = sink;

        layout.terminals.clear();
        layout.terminals.reserve_exact(terminals.len());
        for terminal in terminals {
            let first = links.len();
            let side = terminal.side;
            let half = layout.halves.outer(side, terminal.node);
            if half != links.frame.terminal(side) {
                let (tail, head) = side.orient(links.frame.terminal(side), half);
                for _ in 0..terminal.link_count() {
                    links.tails.push(tail as u32);
                    links.heads.push(head as u32);
                }
            }
            let links = first..links.len();
            layout.terminals.push(TerminalLinks { position: terminal.node, side, links });
        }
    }
}

/// The position of a side's only terminal if that is unlimited, and so needs no added one.
fn lone<A>(terminals: &[Terminal<usize, A>], side: Side) -> Option<usize> {
    let mut of_side = terminals.iter().filter(|terminal| terminal.side == side);
    let first = of_side.next()?;
    (first.amount.is_none() && of_side.next().is_none()).then_some(first.node)
}

/// How many nodes and links these terminals add to a network.
pub(super) fn added_by<A>(terminals: &[Terminal<usize, A>]) -> Added {
    let mut added = Added { nodes: 0, links: 0 };
    for side in [Side::Source, Side::Sink] {
        if lone(terminals, side).is_none() {
            let of_side = terminals.iter().filter(|terminal| terminal.side == side);
            added.nodes += 1;
            added.links += of_side.map(Terminal::link_count).sum::<usize>();
        }
    }
    added
}

pub(super) struct Added {
    pub nodes: usize,
    pub links: usize,
}

/// Whether so many nodes and links can be indexed, with those that the terminals add.
pub(super) fn fits<A>(nodes: usize, links: usize, terminals: &[Terminal<usize, A>]) -> bool {
    let added = added_by(terminals);
    nodes + added.nodes <= MAX_NODES && links.saturating_add(added.links) < MAX_LINKS
}
