//! The certificate check. It works on the graph itself and shares nothing with the engines.

mod audit;
mod claim;
mod search;
mod sum;

use alloc::vec::Vec;
use core::hash::Hash;

use super::violation::Violation;
use crate::capacity::Capacity;
use crate::error::Error;
use crate::layout::{Given, GraphReader, check_edge_capacity, crosscheck};
use crate::network::{MAX_LINKS, Side};
use audit::{Audit, EdgeFault, NodeFault, ValueFault};
pub(crate) use claim::Claim;

/// `state` must [add](Claim::add) the flow of each of `edge_references` that the claim wants.
pub(crate) fn verify<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity>(
    Given { graph, list, options }: Given<'_, N, E, C::Amount>,
    state: &mut dyn FnMut(&mut Claim<'_, C::Amount>),
) -> Result<C::Amount, Violation<N, E>> {
    let reader = GraphReader::new(graph)?;
    let options = options.check::<E, C>(&reader)?;
    let ids = reader.nodes.ids();
    let listing_count = graph.edge_bound();
    if listing_count > MAX_LINKS {
        return Err(Error::TooLarge.into());
    }
    let mut claim = Claim::new(reader.repeats(), listing_count);
    state(&mut claim);
    if claim.amounts.len().saturating_mul(3).saturating_add(2 * ids.len()) / 2 > MAX_LINKS {
        return Err(Error::TooLarge.into());
    }

    let mut audit = Audit::<C>::new(&options, &claim, ids.len(), reader.is_directed);
    let has_left_out_listings = claim.amounts.len() != listing_count;
    let mut ends = Vec::new();
    reader.read_edges(list, &mut |tails, heads, capacities| {
        if has_left_out_listings {
            ends.extend(tails.iter().copied().zip(heads.iter().copied()));
        }
        audit.check_edges(tails, heads, capacities);
        true
    })?;
    let violation = |(position, fault): (usize, EdgeFault<C::Amount>)| {
        let edge = reader.ids_of_edges(&[position as u32])[0];
        match fault {
            EdgeFault::BadCapacity(capacity) => {
                check_edge_capacity(edge, capacity, options.lower_bounds.get(position))?;
                unreachable!("the audit has made the same check")
            }
            EdgeFault::BelowLowerBound => Err(Violation::BelowLowerBound { edge }),
            EdgeFault::AboveCapacity => Err(Violation::AboveCapacity { edge }),
        }
    };
    audit.malformed.map_or(Ok(()), violation)?;
    if has_left_out_listings {
        let edge_ids = reader.edge_ids(ends.len());
        let read = edge_ids.iter().zip(ends);
        crosscheck(&reader, read.map(|(&id, (from, to))| (id, from as usize, to as usize)))?;
    }
    audit.out_of_range.map_or(Ok(()), violation)?;

    audit.check_nodes().map_err(|(position, fault)| {
        let node = ids[position];
        match fault {
            NodeFault::NotConserved => Violation::NotConserved { node },
            NodeFault::TerminalOutOfRange => Violation::TerminalOutOfRange { node },
            NodeFault::AboveCapacity => Violation::AboveNodeCapacity { node },
        }
    })?;
    audit.into_value().map_err(|fault| match fault {
        ValueFault::AboveLimit => Violation::AboveLimit,
        ValueFault::Overflow => {
            let sink = options.terminals.iter().find(|terminal| terminal.side == Side::Sink);
            Error::Overflow { sink: ids[sink.map_or(0, |sink| sink.node)] }.into()
        }
        ValueFault::NotMaximum(path) => Violation::NotMaximum { path: reader.nodes.ids_at(&path) },
    })
}
