//! A flow and its cut, in the file's terms.

use std::cell::OnceCell;
use std::fmt;

use num_traits::PrimInt;
use ordflow::Cut;
use ordflow::dimacs::Decimal;
use petgraph::graph::{EdgeIndex, NodeIndex};

use crate::model::{Model, Name};

pub type Flow<C> = ordflow::Flow<NodeIndex, EdgeIndex, C>;

/// The integer types that the command solves in.
pub trait Width: PrimInt + Into<u128> {}

impl Width for u64 {}
impl Width for u128 {}

pub struct Answer<'a, C: Width> {
    pub model: &'a Model<'a>,
    pub flow: &'a Flow<C>,
    cut: OnceCell<Bottleneck>,
}

/// The minimum cut with the smallest source side. Each list is in the file's order.
pub struct Bottleneck {
    pub edges: Vec<EdgeIndex>,
    /// Those whose lower bound forces flow back across the cut.
    pub reverse_edges: Vec<EdgeIndex>,
    pub source_side: Vec<NodeIndex>,
}

impl Bottleneck {
    fn new<C: PrimInt>(cut: &Cut<NodeIndex, EdgeIndex, C>) -> Self {
        Self {
            edges: cut.edges().collect(),
            reverse_edges: cut.reverse_edges().collect(),
            source_side: cut.source_side().collect(),
        }
    }

    fn contains(&self, edge: EdgeIndex) -> bool {
        self.edges.binary_search(&edge).is_ok()
    }
}

/// An arc or a row as the file knows it.
pub struct Arc<'a> {
    /// Its position among the file's arcs, from 1, which tells parallel arcs apart.
    pub number: usize,
    pub from: Name<'a>,
    pub to: Name<'a>,
    pub is_directed: bool,
    /// `from` and `to` are swapped against the undirected row.
    pub is_reversed: bool,
    pub capacity: Capacity,
    /// `None` if the file has no lower bounds.
    pub lower_bound: Option<Decimal>,
    pub flow: Decimal,
}

/// `None` is unlimited.
#[derive(Clone, Copy)]
pub struct Capacity(pub Option<Decimal>);

impl fmt::Display for Capacity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(capacity) => capacity.fmt(f),
            None => f.write_str("inf"),
        }
    }
}

impl<'a, C: Width> Answer<'a, C> {
    pub fn new(model: &'a Model<'a>, flow: &'a Flow<C>) -> Self {
        Self { model, flow, cut: OnceCell::new() }
    }

    pub fn value(&self) -> Decimal {
        self.decimal(self.flow.value())
    }

    pub fn decimal(&self, units: C) -> Decimal {
        self.model.instance().decimal(units.into())
    }

    pub fn cut(&self) -> &Bottleneck {
        self.cut.get_or_init(|| match self.model.instance().rounding() {
            Some(rounding) => Bottleneck::new(&rounding.min_cut),
            None => Bottleneck::new(&self.flow.min_cut()),
        })
    }

    /// One edge for each of the file's arcs. Of an undirected row's two, it is the one with flow:
    /// never both, as no flow goes round a cycle.
    pub fn edges(&self) -> impl Iterator<Item = EdgeIndex> {
        let edges = self.model.instance().graph().edge_indices();
        edges.filter(|&edge| !self.is_reversed(edge)).map(|edge| {
            let reversed = self.twin(edge).filter(|&twin| !self.flow.edge_flow(twin).is_zero());
            reversed.unwrap_or(edge)
        })
    }

    pub fn is_in_cut(&self, edge: EdgeIndex) -> bool {
        self.cut().contains(edge) || self.twin(edge).is_some_and(|twin| self.cut().contains(twin))
    }

    pub fn arc(&self, edge: EdgeIndex) -> Arc<'a> {
        let instance = self.model.instance();
        let stored = &instance.graph().raw_edges()[edge.index()];
        let lower_bound = self.model.lower_bounds().get(edge.index());
        Arc {
            number: self.arc_number(edge),
            from: self.model.name(stored.source()),
            to: self.model.name(stored.target()),
            is_directed: self.twin(edge).is_none(),
            is_reversed: self.is_reversed(edge),
            capacity: Capacity(instance.capacity(edge)),
            lower_bound: lower_bound.map(|&units| instance.decimal(units)),
            flow: self.decimal(self.flow.edge_flow(edge)),
        }
    }

    pub fn arc_number(&self, edge: EdgeIndex) -> usize {
        edge.index() + 1 - self.model.reversed_edges().partition_point(|&other| other <= edge)
    }

    pub fn counters(&self) -> [(&'static str, u64); 3] {
        let counters = self.flow.counters();
        [
            ("saturating_pushes", counters.saturating_pushes),
            ("non_saturating_pushes", counters.non_saturating_pushes),
            ("relabels", counters.relabels),
        ]
    }

    fn is_reversed(&self, edge: EdgeIndex) -> bool {
        self.model.reversed_edges().binary_search(&edge).is_ok()
    }

    /// The other direction of an undirected row.
    fn twin(&self, edge: EdgeIndex) -> Option<EdgeIndex> {
        if self.is_reversed(edge) {
            return Some(EdgeIndex::new(edge.index() - 1));
        }
        Some(EdgeIndex::new(edge.index() + 1)).filter(|&next| self.is_reversed(next))
    }
}
