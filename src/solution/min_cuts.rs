//! All minimum cuts, in the user's ids.

use core::fmt::{self, Debug};
use core::hash::Hash;

use fixedbitset::FixedBitSet;
use num_traits::Zero;

use super::crossing::Crossing;
use super::cut::Cut;
use super::lattice::Lattice;
use super::lattice::distinct::DistinctSides;
use crate::capacity::Capacity;
use crate::layout::{Model, Names};
use crate::network::LinkFlow;

/// How many of the minimum cuts an edge or a node is in. See [`MinCuts`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum InCuts {
    /// None of them: its capacity can fall a little, and the flow's value stays.
    None,
    /// Some but not all: less capacity lowers the value, but more does not raise it.
    Some,
    /// Every one: more capacity raises the value.
    Every,
}

/// All the minimum cuts of a [`Flow`](crate::Flow), of which there may be exponentially many.
///
/// # Example
/// ```
/// use ordflow::InCuts;
///
/// let edges = [('s', 'a', 2), ('a', 'b', 9), ('b', 't', 2), ('s', 't', 1)];
/// let graph = petgraph::graphmap::DiGraphMap::<_, u32>::from_edges(edges);
/// let flow = ordflow::max_flow(&graph, 's', 't', |(_, _, &capacity)| capacity)?;
///
/// let cuts = flow.all_min_cuts();
/// assert_eq!(cuts.edge(('s', 't')), InCuts::Every);
/// assert_eq!(cuts.edge(('s', 'a')), InCuts::Some);
/// assert_eq!(cuts.edge(('a', 'b')), InCuts::None);
/// assert_eq!(cuts.iter().count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct MinCuts<'a, N, E, C: Capacity> {
    names: &'a Names<N, E>,
    model: &'a Model<C::Word>,
    flow: &'a LinkFlow<C::Word>,
    value: C::Amount,
    lattice: Lattice,
}

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity> MinCuts<'a, N, E, C> {
    /// The flow must be maximum.
    pub(super) fn new(
        names: &'a Names<N, E>,
        model: &'a Model<C::Word>,
        flow: &'a LinkFlow<C::Word>,
        value: C::Amount,
    ) -> Self {
        // An idle node's exit could be on the source side without its entry. That is the same cut
        // as with neither, so a step back rules it out.
        let links = &model.links;
        let mut steps = flow.openings(links).steps();
        steps.extend(model.layout.node_links().map(|link| (links.heads[link], links.tails[link])));
        let frame = links.frame;
        let lattice = Lattice::new(frame.node_count, &steps, frame.source, frame.sink);
        Self { names, model, flow, value, lattice }
    }

    /// How many of the cuts have this among their [`edges`](Cut::edges). None has an edge that was
    /// not in the graph.
    ///
    /// # Complexity
    /// O(1) time on average. The exception is an edge whose capacity is zero or equals its lower
    /// bound: its flow says nothing about its ends, so it may take a search of O(m log n) time.
    pub fn edge(&self, edge: E) -> InCuts {
        let links =
            self.names.edge_position(edge).map(|edge| self.model.layout.links_of_edge(edge));
        links.into_iter().flatten().map(|link| self.link(link)).max().unwrap_or(InCuts::None)
    }

    /// How many of the cuts have this among their [`nodes`](Cut::nodes), in O(log n) time. None has
    /// a node without a capacity.
    pub fn node(&self, node: N) -> InCuts {
        let position = self.names.nodes.position(node);
        let index = position
            .and_then(|at| self.model.layout.limited_nodes.binary_search(&(at as u32)).ok());
        index.map_or(InCuts::None, |index| self.link(self.model.layout.node_links().start + index))
    }

    /// Lists each cut once, from the smallest source side to the largest. Each is found when asked
    /// for, in O(n + m) time.
    ///
    /// A cut is a division of the nodes. So where a node without flow can be on either side, two
    /// cuts may have the same edges. [`distinct`](Self::distinct) leaves such repeats out.
    pub fn iter(&self) -> impl Iterator<Item = Cut<N, E, C>> {
        self.lattice.source_sides().map(|inside| self.cut(&inside))
    }

    /// Lists one cut for each set of edges and nodes that a flow fills, however the nodes without
    /// flow are placed.
    ///
    /// Two cuts are the same if they have the same [`edges`](Cut::edges), [`nodes`](Cut::nodes),
    /// [`terminals`](Cut::terminals) and [`reverse_edges`](Cut::reverse_edges), apart from any
    /// whose capacity, supply or demand is zero. Those are the terms of the cut's capacity.
    ///
    /// # Returns
    /// Of the cuts that are the same, the one with the smallest source side. The first is
    /// [`min_cut`](crate::Flow::min_cut). There may still be exponentially many.
    ///
    /// # Complexity
    /// Each is found when asked for, in O(n + m) time. The exception is where lower bounds force
    /// flow round cycles that no other flow joins to a terminal: with k edges and nodes on those,
    /// it may take O(k(n + m)).
    ///
    /// # Example
    /// ```
    /// let edges = [('s', 'a'), ('a', 't'), ('x', 'a'), ('y', 'a')];
    /// let graph = petgraph::graphmap::DiGraphMap::<_, ()>::from_edges(edges);
    /// let flow = ordflow::max_flow(&graph, 's', 't', |_| 1)?;
    ///
    /// let cuts = flow.all_min_cuts();
    /// assert_eq!(cuts.iter().count(), 5);
    /// let edges: Vec<Vec<_>> = cuts.distinct().map(|cut| cut.edges().collect()).collect();
    /// assert_eq!(edges, [[('s', 'a')], [('a', 't')]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn distinct(&self) -> impl Iterator<Item = Cut<N, E, C>> {
        // A link across a minimum cut is a term of its capacity exactly if it has flow.
        let has_flow = |&link: &usize| {
            let edge = self.model.layout.edge_of_link(link);
            !self.flow.amounts.get(link).is_zero()
                || edge.is_some_and(|edge| !self.model.lower_bound(edge).is_zero())
        };
        let ends = (0..self.model.links.len()).filter(has_flow).map(|link| self.model.ends(link));
        let ties = ends.map(|(tail, head)| (tail as u32, head as u32)).collect();
        DistinctSides::new(&self.lattice, ties).map(|inside| self.cut(&inside))
    }

    fn cut(&self, inside: &FixedBitSet) -> Cut<N, E, C> {
        Cut::named(self.names, Crossing::of_capacities(self.model, inside), self.value)
    }

    fn link(&self, link: usize) -> InCuts {
        let links = &self.model.links;
        let (tail, head) = links.ends(link);
        let opening = self.flow.opening(links, link);
        let forward = (!opening.along()).then(|| self.crossing(tail, head));
        let backward =
            (links.frame.two_way && !opening.against()).then(|| self.crossing(head, tail));
        forward.max(backward).unwrap_or(InCuts::None)
    }

    fn crossing(&self, tail: usize, head: usize) -> InCuts {
        if self.lattice.always_separates(tail, head) {
            InCuts::Every
        } else if self.lattice.can_separate(tail, head) {
            InCuts::Some
        } else {
            InCuts::None
        }
    }
}

impl<N, E, C: Capacity<Amount: Debug>> Debug for MinCuts<'_, N, E, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MinCuts").field("capacity", &self.value).finish_non_exhaustive()
    }
}
