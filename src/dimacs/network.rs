//! A problem with one source, one sink and exact capacities, and the checks that make it one.

use std::io::Read;
use std::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex};

use super::arc_list::ArcList;
use super::error::{Error, ErrorKind};
use super::grammar::{self, Collector, Role};
use super::record::parse_decimal;
use crate::instance::Instance;
use crate::text::decimal::Decimal;
use crate::text::scaled_list::ScaledList;

/// Reads a maximum-flow problem. `input` needs no buffering.
///
/// The [module page](super) lists the accepted forms and the limits. Unlimited arcs, ids from
/// zero, several terminals and numbers that fit no common scale are refused here, and read by
/// [`read_instance`](super::read_instance()).
///
/// # Errors
///
/// An [`Error`] with the line and the cause, if `input` fails or the file is broken, ambiguous or
/// past a limit. A file with fewer or more arcs than it declares is broken.
///
/// # Complexity
///
/// Time is linear in the file, plus a sort of the node ids if they are sparse. Memory is linear
/// in the arcs present, whatever counts and ids the file names.
///
/// # Example
///
/// ```
/// use ordflow::dimacs;
///
/// let network = dimacs::read("p max 2 1\nn 1 s\nn 2 t\na 1 2 3e1\n".as_bytes())?;
/// assert_eq!(network.graph().edge_weights().next(), Some(&30));
///
/// let error = dimacs::read("p max 2 1\nn 1 s\nn 2 t\na 1 2 2,5\n".as_bytes()).unwrap_err();
/// assert_eq!(error.line(), 4);
/// # Ok::<(), dimacs::Error>(())
/// ```
pub fn read(mut input: impl Read) -> Result<Network, Error> {
    grammar::parse::<Builder>(&mut input)
}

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
    /// Every weight is exact, and the maximum flow need not fit the scale.
    pub(super) instance: Instance,
    declared_nodes: u32,
    sink_line: u64,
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
        let mut builder = Builder::new(nodes, u32::MAX).map_err(|kind| kind.at(1))?;
        builder.add_terminal(source, Role::Source, 2).map_err(|kind| kind.at(2))?;
        builder.add_terminal(sink, Role::Sink, 3).map_err(|kind| kind.at(3))?;
        for (line, (tail, head, capacity)) in (4..).zip(arcs) {
            builder.add_arc([tail, head], capacity, line).map_err(|kind| kind.at(line))?;
        }
        builder.arcs.close();
        builder.finish(1, None)
    }

    /// The graph. A node's weight is its id in the file; an edge's weight is its capacity times
    /// 10<sup>[`places`](Self::places)</sup>.
    ///
    /// Edges are in the file's order and nodes in the order of their ids. Ids that no line
    /// mentions have no node.
    pub fn graph(&self) -> &DiGraph<u32, u128> {
        self.instance.graph()
    }

    /// The source, as a node of [`graph`](Self::graph).
    pub fn source(&self) -> NodeIndex {
        self.instance.sources()[0]
    }

    /// The sink, as a node of [`graph`](Self::graph).
    pub fn sink(&self) -> NodeIndex {
        self.instance.sinks()[0]
    }

    /// The most decimal places that any capacity needs; 0 if all are whole.
    pub fn places(&self) -> u16 {
        self.instance.places
    }

    /// An amount on the graph's scale (a capacity, a flow, a value) as the number it stands for.
    pub fn decimal(&self, units: u128) -> Decimal {
        self.instance.decimal(units)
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
        self.instance.unterminated_line()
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
        let ends = self.instance.ends();
        ends.map(|(edge, [tail, head])| (tail, head, self.decimal(self.graph()[edge])))
    }
}

struct Builder {
    declared_nodes: u32,
    source: Option<u32>,
    sink: Option<u32>,
    sink_line: u64,
    arcs: ArcList,
    capacities: ScaledList,
}

impl Builder {
    #[inline]
    fn check_id(&self, id: u32) -> Result<(), ErrorKind> {
        let nodes = self.declared_nodes;
        if id == 0 || id > nodes {
            return Err(ErrorKind::IdOutOfRange { id, nodes });
        }
        Ok(())
    }
}

impl Collector for Builder {
    type Capacity = Decimal;
    type Output = Network;

    fn new(declared_nodes: u32, declared_arcs: u32) -> Result<Self, ErrorKind> {
        let (arcs, capacities) = (ArcList::new(declared_arcs), ScaledList::default());
        Ok(Self { declared_nodes, source: None, sink: None, sink_line: 0, arcs, capacities })
    }

    fn parse_capacity(text: &[u8]) -> Result<Decimal, ErrorKind> {
        parse_decimal(text)
    }

    fn add_terminal(&mut self, id: u32, role: Role, line: u64) -> Result<(), ErrorKind> {
        let (terminal, name) = match role {
            Role::Source => (&mut self.source, "source"),
            Role::Sink => {
                self.sink_line = line;
                (&mut self.sink, "sink")
            }
        };
        if terminal.replace(id).is_some() {
            return Err(ErrorKind::RepeatedLine(name));
        }
        if self.source == self.sink {
            return Err(ErrorKind::SourceIsSink { id });
        }
        self.check_id(id)
    }

    #[inline(always)]
    fn add_arc(&mut self, ends: [u32; 2], capacity: Decimal, _: u64) -> Result<(), ErrorKind> {
        self.arcs.push(ends)?;
        ends.into_iter().try_for_each(|id| self.check_id(id))?;
        self.capacities.push(capacity).map_err(ErrorKind::of_number)
    }

    fn finish(self, last_line: u64, unterminated_line: Option<u64>) -> Result<Network, Error> {
        let ScaledList { units, places, .. } = self.capacities;
        let (graph, terminals) = (self.arcs)
            .into_graph(self.source.as_slice(), self.sink.as_slice(), units)
            .map_err(|kind| kind.at(last_line))?;
        let (inexact, rounding) = (Vec::new(), None);
        Ok(Network {
            instance: Instance { graph, terminals, places, inexact, rounding, unterminated_line },
            declared_nodes: self.declared_nodes,
            sink_line: self.sink_line,
        })
    }
}
