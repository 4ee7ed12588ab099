//! A problem as a petgraph graph, and the checks that make it a valid one.

use std::vec;
use std::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::decimal::Decimal;
use super::error::{Error, ErrorKind};
use super::scaled_list::ScaledList;

/// A maximum-flow problem, from [`read`](super::read()) or [`Network::new`].
///
/// Every accessor takes constant time.
///
/// ```
/// use ordflow::dimacs;
///
/// let file = "p max 900 2\nn 7 s\nn 900 t\na 7 40 0.25\na 40 900 3\n";
/// let network = dimacs::read(file.as_bytes())?;
/// let graph = network.graph();
/// assert_eq!((network.declared_nodes(), graph.node_count()), (900, 3));
/// assert_eq!((graph[network.source()], graph[network.sink()]), (7, 900));
/// assert_eq!(network.places(), 2);
/// assert!(graph.edge_weights().eq(&[25, 300]));
/// assert_eq!(network.decimal(25).to_string(), "0.25");
/// assert_eq!((network.sink_line(), network.unterminated_line()), (3, None));
/// # Ok::<(), dimacs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Network {
    graph: DiGraph<u32, u128>,
    source: NodeIndex,
    sink: NodeIndex,
    places: u16,
    declared_nodes: u32,
    sink_line: u64,
    unterminated_line: Option<u64>,
}

impl Network {
    /// Makes a problem on the ids `1..=nodes` from `(from, to, capacity)` triples, usually in order
    /// to [`write`](super::write()) it. It costs as much as [`read`](super::read()).
    ///
    /// # Errors
    ///
    /// An id out of range, a source that is the sink, or capacities past the limits. The error
    /// names the line that the written file would have it on.
    ///
    /// # Example
    ///
    /// ```
    /// use ordflow::dimacs::{Decimal, Network};
    /// use petgraph::{graph::DiGraph, graph::NodeIndex, visit::EdgeRef};
    ///
    /// let graph = DiGraph::<(), u128>::from_edges([(0, 1, 5), (1, 2, 3)]);
    /// let id = |node: NodeIndex| node.index() as u32 + 1;
    /// let arcs = graph
    ///     .edge_references()
    ///     .map(|e| (id(e.source()), id(e.target()), Decimal::from(*e.weight())));
    /// let network = Network::new(3, 1, 3, arcs)?;
    /// assert_eq!(network.graph().edge_count(), 2);
    /// # Ok::<(), ordflow::dimacs::Error>(())
    /// ```
    pub fn new(
        nodes: u32,
        source: u32,
        sink: u32,
        arcs: impl IntoIterator<Item = (u32, u32, Decimal)>,
    ) -> Result<Self, Error> {
        let mut builder = Builder::new(nodes, u32::MAX);
        builder.set_source(source).map_err(|kind| kind.at(2))?;
        builder.set_sink(sink, 3).map_err(|kind| kind.at(3))?;
        for (line, (tail, head, capacity)) in (4..).zip(arcs) {
            builder.add_arc(tail, head, capacity).map_err(|kind| kind.at(line))?;
        }
        builder.declared_arcs = builder.ends.len() as u32;
        builder.finish().map_err(|kind| kind.at(1))
    }

    /// The graph. A node's weight is its id in the file; an edge's weight is its capacity times
    /// 10<sup>[`places`](Self::places)</sup>.
    ///
    /// Edges are in the file's order and nodes in the order of their ids. Ids that no line
    /// mentions have no node.
    pub fn graph(&self) -> &DiGraph<u32, u128> {
        &self.graph
    }

    /// The source, as a node of [`graph`](Self::graph).
    pub fn source(&self) -> NodeIndex {
        self.source
    }

    /// The sink, as a node of [`graph`](Self::graph).
    pub fn sink(&self) -> NodeIndex {
        self.sink
    }

    /// The most decimal places that any capacity needs; 0 if all are whole.
    pub fn places(&self) -> u16 {
        self.places
    }

    /// An amount on the graph's scale (a capacity, a flow, a value) as the number it stands for.
    pub fn decimal(&self, units: u128) -> Decimal {
        Decimal::new(units, self.places)
    }

    /// The node count on the problem line, which is the largest id allowed.
    pub fn declared_nodes(&self) -> u32 {
        self.declared_nodes
    }

    /// The line that names the sink, for messages about the flow into it.
    pub fn sink_line(&self) -> u64 {
        self.sink_line
    }

    /// The last line, if the file stops right at the end of its last arc's capacity.
    ///
    /// Such a file either lacks a final newline or was cut off inside that number; its bytes cannot
    /// tell which. A file cut off anywhere else is refused or has lost nothing but comments.
    pub fn unterminated_line(&self) -> Option<u64> {
        self.unterminated_line
    }

    /// The arcs as `(from, to, capacity)`, in the file's order, ids and numbers.
    ///
    /// ```
    /// use ordflow::dimacs::{Decimal, Network};
    ///
    /// let arcs = [(4, 9, Decimal::new(15, 1))];
    /// assert!(Network::new(9, 4, 9, arcs)?.arcs().eq(arcs));
    /// # Ok::<(), ordflow::dimacs::Error>(())
    /// ```
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = (u32, u32, Decimal)> {
        self.graph.edge_references().map(|edge| {
            let capacity = self.decimal(*edge.weight());
            (self.graph[edge.source()], self.graph[edge.target()], capacity)
        })
    }
}

/// Collects a problem line by line. The declared counts only bound it; they reserve nothing.
#[derive(Default)]
pub(super) struct Builder {
    declared_nodes: u32,
    declared_arcs: u32,
    source: Option<u32>,
    sink: Option<u32>,
    sink_line: u64,
    pub(super) unterminated_line: Option<u64>,
    ends: Vec<[u32; 2]>,
    capacities: ScaledList,
}

impl Builder {
    pub(super) fn new(declared_nodes: u32, declared_arcs: u32) -> Self {
        Self { declared_nodes, declared_arcs, ..Self::default() }
    }

    pub(super) fn set_source(&mut self, id: u32) -> Result<(), ErrorKind> {
        if self.source.replace(id).is_some() {
            return Err(ErrorKind::RepeatedLine("source"));
        }
        self.check_terminal(id)
    }

    pub(super) fn set_sink(&mut self, id: u32, line: u64) -> Result<(), ErrorKind> {
        if self.sink.replace(id).is_some() {
            return Err(ErrorKind::RepeatedLine("sink"));
        }
        self.sink_line = line;
        self.check_terminal(id)
    }

    fn check_terminal(&self, id: u32) -> Result<(), ErrorKind> {
        if self.source == self.sink {
            return Err(ErrorKind::SourceIsSink { id });
        }
        self.check_id(id)
    }

    #[inline]
    fn check_id(&self, id: u32) -> Result<(), ErrorKind> {
        let nodes = self.declared_nodes;
        if id == 0 || id > nodes {
            return Err(ErrorKind::IdOutOfRange { id, nodes });
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn add_arc(
        &mut self,
        tail: u32,
        head: u32,
        capacity: Decimal,
    ) -> Result<(), ErrorKind> {
        let declared = self.declared_arcs;
        if self.ends.len() == declared as usize {
            return Err(ErrorKind::TooManyArcs { declared });
        }
        self.check_id(tail)?;
        self.check_id(head)?;
        self.capacities.push(capacity)?;
        self.ends.push([tail, head]);
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Network, ErrorKind> {
        let (declared, found) = (self.declared_arcs, self.ends.len() as u32);
        if found < declared {
            return Err(ErrorKind::TooFewArcs { declared, found });
        }
        let source = self.source.ok_or(ErrorKind::MissingLine("a source, `n ID s`"))?;
        let sink = self.sink.ok_or(ErrorKind::MissingLine("a sink, `n ID t`"))?;

        // The terminals ride along as one more pair, to be renumbered with the arcs.
        self.ends.push([source, sink]);
        let ids = replace_by_rank(self.ends.as_flattened_mut());
        let [source, sink] = self.ends[found as usize].map(NodeIndex::from);

        let mut graph = DiGraph::with_capacity(ids.len(), found as usize);
        for id in ids {
            graph.add_node(id);
        }
        for (&[tail, head], capacity) in self.ends.iter().zip(self.capacities.units) {
            graph.add_edge(tail.into(), head.into(), capacity);
        }
        Ok(Network {
            graph,
            source,
            sink,
            places: self.capacities.places,
            declared_nodes: self.declared_nodes,
            sink_line: self.sink_line,
            unterminated_line: self.unterminated_line,
        })
    }
}

/// Replaces each id by its rank among the distinct ids, which it returns in order.
fn replace_by_rank(ids: &mut [u32]) -> Vec<u32> {
    let largest = ids.iter().copied().max().unwrap_or(0);
    // A table indexed by id is used only while it is in proportion to the input.
    if largest as usize / 4 > ids.len() {
        let mut distinct = ids.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        for id in ids {
            *id = distinct.partition_point(|other| other < id) as u32;
        }
        return distinct;
    }

    let mut table = vec![0u32; largest as usize + 1];
    for &id in ids.iter() {
        table[id as usize] = 1;
    }
    let mut distinct = Vec::new();
    for (id, entry) in (0..=largest).zip(&mut table) {
        if *entry == 1 {
            *entry = distinct.len() as u32;
            distinct.push(id);
        }
    }
    for id in ids {
        *id = table[*id as usize];
    }
    distinct
}
