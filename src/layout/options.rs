//! A problem's terminals and bounds as the user gave them, and the checks on them.

use alloc::vec::Vec;
use core::hash::Hash;

use num_traits::{Bounded, Zero};

use super::graph::{AnyGraph, Lister};
use super::reader::GraphReader;
use crate::capacity::{BadAmount, Capacity, check_amount};
use crate::error::Error;
use crate::network::Side;

/// A problem without the types of its graph and its closure.
pub(crate) struct Given<'a, N, E, A> {
    pub graph: &'a dyn AnyGraph<N, E>,
    pub list: Lister<'a, A>,
    pub options: Options<N, A>,
}

#[derive(Clone, Copy)]
pub(crate) struct Terminal<N, A> {
    pub node: N,
    pub side: Side,
    /// Its supply or demand, if limited.
    pub amount: Option<A>,
}

impl<N, A> Terminal<N, A> {
    /// How many links join it to an added terminal.
    pub(super) fn link_count(&self) -> usize {
        if self.amount.is_some() { 1 } else { 2 }
    }

    /// Those of its links. One that was unlimited at first keeps its second, closed while it has a limit.
    pub(super) fn capacities<C: Capacity<Amount = A>>(self, exponent: i32) -> [C::Word; 2] {
        match self.amount {
            Some(amount) => [C::encode(amount, exponent), Zero::zero()],
            None => [Bounded::max_value(); 2],
        }
    }
}

pub(crate) struct Options<N, A> {
    pub terminals: Vec<Terminal<N, A>>,
    /// By node position; empty if not given.
    pub node_capacities: Vec<Option<A>>,
    /// In the order of `edge_references`; empty if not given.
    pub lower_bounds: Vec<A>,
    pub limit: Option<A>,
    /// Whether there must be no terminals, instead of a source and a sink at least.
    pub circulation: bool,
}

/// Options that are valid for their graph, with positions for nodes.
#[derive(Clone)]
pub(crate) struct Checked<A> {
    /// In rising order of position.
    pub terminals: Vec<Terminal<usize, A>>,
    /// The positions of the nodes with a capacity, in rising order, and those capacities.
    pub limited_nodes: Vec<u32>,
    pub node_capacities: Vec<A>,
    /// By edge; empty if all are zero. Only undirected graphs repeat an edge, and theirs must be.
    pub lower_bounds: Vec<A>,
    pub limit: Option<A>,
}

impl<A: Copy> Checked<A> {
    /// The position and capacity of each node that has one.
    pub fn limits_of_nodes(&self) -> impl Iterator<Item = (usize, A)> {
        let positions = self.limited_nodes.iter().map(|&position| position as usize);
        positions.zip(self.node_capacities.iter().copied())
    }
}

impl<N: Copy + PartialEq + Hash, A: Copy + PartialOrd + Zero> Options<N, A> {
    pub fn new() -> Self {
        Self {
            terminals: Vec::new(),
            node_capacities: Vec::new(),
            lower_bounds: Vec::new(),
            limit: None,
            circulation: false,
        }
    }

    /// Checks everything but the edge capacities.
    pub fn check<E: Copy + PartialEq + Hash, C: Capacity<Amount = A>>(
        mut self,
        reader: &GraphReader<'_, N, E>,
    ) -> Result<Checked<A>, Error<N, E>> {
        let terminals = self.check_terminals(reader)?;
        let mut limited_nodes = Vec::new();
        let mut node_capacities = Vec::new();
        for (position, &capacity) in self.node_capacities.iter().enumerate() {
            if let Some(capacity) = capacity {
                limited_nodes.push(position as u32);
                node_capacities.push(check_node_amount(reader.nodes.ids()[position], capacity)?);
            }
        }
        self.limit.map(check_amount).transpose().map_err(|bad| match bad {
            BadAmount::Negative => Error::NegativeLimit,
            BadAmount::NotANumber => Error::NotANumber { edge: None, node: None },
        })?;
        if self.lower_bounds.iter().all(Zero::is_zero) {
            self.lower_bounds = Vec::new();
        }
        for (listing, &bound) in self.lower_bounds.iter().enumerate() {
            let edge = || reader.entry(listing).id;
            if bound < A::zero() {
                return Err(Error::NegativeLowerBound { edge: edge() });
            } else if !C::is_finite(bound) {
                return Err(Error::NotANumber { edge: Some(edge()), node: None });
            } else if !bound.is_zero() && !reader.is_directed {
                return Err(Error::UndirectedLowerBound { edge: edge() });
            }
        }
        let Self { lower_bounds, limit, .. } = self;
        Ok(Checked { terminals, limited_nodes, node_capacities, lower_bounds, limit })
    }

    fn check_terminals<E: Copy + PartialEq + Hash>(
        &self,
        reader: &GraphReader<'_, N, E>,
    ) -> Result<Vec<Terminal<usize, A>>, Error<N, E>> {
        if self.circulation {
            let named = self.terminals.first().map(|terminal| terminal.node);
            return named.map_or(Ok(Vec::new()), |node| Err(Error::UnexpectedTerminal { node }));
        }
        for (side, missing) in [(Side::Source, Error::NoSource), (Side::Sink, Error::NoSink)] {
            if !self.terminals.iter().any(|terminal| terminal.side == side) {
                return Err(missing);
            }
        }
        let mut terminals = Vec::with_capacity(self.terminals.len());
        for &Terminal { node, side, amount } in &self.terminals {
            let amount = amount.map(|amount| check_node_amount(node, amount)).transpose()?;
            terminals.push(Terminal { node: reader.position(node)?, side, amount });
        }
        sort_by_position(&mut terminals);
        if let Some(pair) = terminals.windows(2).find(|pair| pair[0].node == pair[1].node) {
            let node = reader.nodes.ids()[pair[0].node];
            return Err(if pair[0].side == pair[1].side {
                Error::DuplicateTerminal { node }
            } else {
                Error::SourceIsSink { node }
            });
        }
        Ok(terminals)
    }
}

/// Stable. The sort itself is not generic, because one is a great deal of code.
pub(crate) fn sort_by_position<A: Copy>(terminals: &mut [Terminal<usize, A>]) {
    fn sort(keys: &mut [(usize, usize)]) {
        keys.sort_unstable();
    }
    if let [one, other] = terminals {
        if one.node > other.node {
            core::mem::swap(one, other);
        }
        return;
    }
    let unsorted = terminals.to_vec();
    let mut keys = Vec::with_capacity(terminals.len());
    for terminal in &unsorted {
        keys.push((terminal.node, keys.len()));
    }
    sort(&mut keys);
    for place in 0..keys.len() {
        terminals[place] = unsorted[keys[place].1];
    }
}

pub(crate) fn check_node_amount<N, E, A: PartialOrd + Zero>(
    node: N,
    amount: A,
) -> Result<A, Error<N, E>> {
    check_amount(amount).map_err(|bad| match bad {
        BadAmount::Negative => Error::NegativeNodeCapacity { node },
        BadAmount::NotANumber => Error::NotANumber { edge: None, node: Some(node) },
    })
}

#[inline]
pub(crate) fn check_edge_capacity<N, E, A: PartialOrd + Zero>(
    edge: E,
    capacity: A,
    lower_bound: Option<&A>,
) -> Result<A, Error<N, E>> {
    match check_amount(capacity) {
        Err(BadAmount::Negative) => Err(Error::NegativeCapacity { edge }),
        Err(BadAmount::NotANumber) => Err(Error::NotANumber { edge: Some(edge), node: None }),
        Ok(capacity) if lower_bound.is_some_and(|bound| *bound > capacity) => {
            Err(Error::LowerBoundAboveCapacity { edge })
        }
        Ok(capacity) => Ok(capacity),
    }
}
