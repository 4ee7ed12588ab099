//! Edmonds–Karp, written to be read rather than to be fast.

use std::{collections::VecDeque, vec, vec::Vec};

use num_traits::PrimInt;
use petgraph::Direction::{self, Incoming, Outgoing};
use petgraph::graph::{EdgeReference, NodeIndex};
use petgraph::visit::EdgeRef;

use super::Network;

/// A maximum flow found by [`edmonds_karp`], which has the example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReferenceFlow<C> {
    /// The amount that goes from the source to the sink.
    pub value: C,
    /// The flow on each edge, by edge index. Other maximum flows may differ here, so check a
    /// solver's edge flows with [`verify`](crate::verify), not against these.
    pub edge_flows: Vec<C>,
}

/// Finds a maximum flow by shortest augmenting paths, in O(nm²).
///
/// Returns `None` exactly when the maximum does not fit `C`. The value is the only sum it forms,
/// so capacities of any size are safe.
///
/// # Example
///
/// ```
/// use ordflow::testing::{Network, edmonds_karp};
///
/// let fits = Network::<u8>::new(3, 0, 2, &[(0, 1, 200), (0, 1, 200), (1, 2, 255)]).unwrap();
/// assert_eq!(edmonds_karp(&fits).unwrap().value, 255);
///
/// let too_much = Network::<u8>::new(2, 0, 1, &[(0, 1, 200), (0, 1, 200)]).unwrap();
/// assert_eq!(edmonds_karp(&too_much), None);
/// ```
pub fn edmonds_karp<C: PrimInt, const MAX_CAPACITY: u128>(
    network: &Network<C, MAX_CAPACITY>,
) -> Option<ReferenceFlow<C>> {
    let mut value = C::zero();
    let mut edge_flows = vec![C::zero(); network.graph().edge_count()];
    while let Some(path) = shortest_augmenting_path(network, &edge_flows) {
        let rooms = path.iter().map(|step| step.room);
        let amount = rooms.fold(C::max_value(), C::min);
        // The value only grows, so once it overflows the maximum does too.
        value = value.checked_add(&amount)?;
        for step in path {
            let flow = &mut edge_flows[step.edge];
            *flow = match step.direction {
                Outgoing => *flow + amount,
                Incoming => *flow - amount,
            };
        }
    }
    Some(ReferenceFlow { value, edge_flows })
}

/// A move along an edge (`Outgoing`) or against it (`Incoming`) that can carry `room` more.
#[derive(Clone, Copy)]
struct Step<C> {
    from: NodeIndex,
    to: NodeIndex,
    edge: usize,
    direction: Direction,
    room: C,
}

impl<C: PrimInt> Step<C> {
    fn over(edge: EdgeReference<'_, C>, direction: Direction, edge_flows: &[C]) -> Self {
        let flow = edge_flows[edge.id().index()];
        let (from, to, room) = match direction {
            Outgoing => (edge.source(), edge.target(), *edge.weight() - flow),
            Incoming => (edge.target(), edge.source(), flow),
        };
        Self { from, to, edge: edge.id().index(), direction, room }
    }
}

/// The path's steps, from the sink back to the source.
fn shortest_augmenting_path<C: PrimInt, const MAX_CAPACITY: u128>(
    network: &Network<C, MAX_CAPACITY>,
    edge_flows: &[C],
) -> Option<Vec<Step<C>>> {
    let graph = network.graph();
    let mut reached_by: Vec<Option<Step<C>>> = vec![None; graph.node_count()];
    let mut queue = VecDeque::from([network.source()]);
    while reached_by[network.sink().index()].is_none() {
        let node = queue.pop_front()?;
        for direction in [Outgoing, Incoming] {
            for edge in graph.edges_directed(node, direction) {
                let step = Step::over(edge, direction, edge_flows);
                let is_new = step.to != network.source() && reached_by[step.to.index()].is_none();
                if is_new && step.room > C::zero() {
                    reached_by[step.to.index()] = Some(step);
                    queue.push_back(step.to);
                }
            }
        }
    }
    let last_step = reached_by[network.sink().index()];
    Some(core::iter::successors(last_step, |step| reached_by[step.from.index()]).collect())
}
