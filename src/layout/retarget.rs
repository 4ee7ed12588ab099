//! Gives a solver's network other terminals, without the user's graph.

use core::hash::Hash;

use num_traits::{PrimInt, Zero};

use super::map::Layout;
use super::options::Terminal;
use super::plan::{Plan, TerminalLinks};
use crate::capacity::Capacity;
use crate::error::Error;
use crate::network::{Links, MAX_LINKS, MAX_NODES, Network};

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash> Layout<N, E> {
    /// Whether the terminals hang from an added source or sink.
    pub fn has_added_terminal(&self) -> bool {
        self.terminals.iter().any(|terminal| !terminal.links().is_empty())
    }

    /// Moves a lone unlimited source and sink in O(1) time. The return link stays where it was.
    pub fn move_terminals<W: PrimInt, A>(
        &mut self,
        network: &mut Network<W>,
        terminals: &[Terminal<usize, A>],
    ) {
        let mut ends = [0; 2];
        for terminal in terminals {
            let half = self.halves.outer(terminal.side, terminal.node);
            ends[terminal.side as usize] = half;
        }
        (network.frame.source, network.frame.sink) = (ends[0], ends[1]);
        self.terminals = terminals.iter().map(TerminalLinks::unlinked).collect();
    }

    /// The links of the network's edges and nodes, then those of any `terminals` and their return
    /// link. All have capacity zero. On an error nothing is changed.
    pub fn relink<C: Capacity>(
        &mut self,
        network: &Network<C::Word>,
        terminals: &[Terminal<usize, C::Amount>],
    ) -> Result<Links<C::Word>, Error<N, E>> {
        let mut plan = Plan::without_terminals(self.nodes.ids().len(), self.halves.clone());
        plan.add_terminals::<C>(terminals);
        let kept = self.node_links().end;
        let link_count = kept + plan.added_links.len() + 1;
        if plan.node_count > MAX_NODES || link_count >= MAX_LINKS {
            return Err(Error::TooLarge);
        }
        let ends = |arc| (network.tail(arc), network.head(arc));
        let kept_ends = (0..kept).map(|link| network.arc_of(link).map_or((0, 0), ends));
        let added_ends = plan.added_links.iter().map(|&(tail, head, _)| (tail, head));
        let mut links = Links::new(plan.node_count, plan.source, plan.sink, link_count);
        let all = kept_ends.chain(added_ends).chain([(plan.sink, plan.source)]);
        links.extend(all.map(|(tail, head)| (tail, head, Zero::zero())));
        plan.terminals.iter_mut().for_each(|terminal| terminal.shift(kept as u32));
        (self.terminals, self.link_count) = (plan.terminals, link_count);
        Ok(links)
    }
}
