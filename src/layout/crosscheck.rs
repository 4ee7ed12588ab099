//! Holds the edges that were read against the graph, so that a certificate does not rest on the
//! reader's word. It counts, and uses neither the graph's type nor the reader's pairing.

use core::hash::Hash;

use super::bundles::{Bundles, Seen, Sighting};
use super::reader::GraphReader;
use crate::error::Error;

/// Checks `read`, the id and end positions of each edge read. Between two nodes, either every
/// listing was read, or one for each two opposite listings; and then neither node may show more
/// edges to the other than were read.
pub(crate) fn crosscheck<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash>(
    reader: &GraphReader<'_, N, E>,
    read: impl ExactSizeIterator<Item = (E, usize, usize)>,
) -> Result<(), Error<N, E>> {
    if read.len() == reader.graph.edge_bound() {
        return Ok(());
    }
    let mut sightings = reader.listed()?;
    reader.add_shown(&mut sightings);
    sightings.extend(read.map(|(id, from, to)| Sighting::new(id, Seen::Read, from, to)));
    for bundle in Bundles::new(reader.node_count(), sightings).iter() {
        let [listed, shown, read] =
            [Seen::Listed, Seen::Shown, Seen::Read].map(|seen| bundle.counts(seen));
        let read = read[0] + read[1];
        let mirrored = listed == [read; 2] && shown[0].max(shown[1]) <= read;
        if read != listed[0] + listed[1] && (reader.is_directed || !mirrored) {
            return Err(Error::AmbiguousEdge { edge: bundle.first_id() });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;
    use std::hash::RandomState;

    use petgraph::Undirected;
    use petgraph::csr::Csr;
    use petgraph::matrix_graph::DiMatrix;
    use petgraph::visit::{EdgeFiltered, EdgeRef, UndirectedAdaptor};

    use super::crosscheck;
    use crate::error::Error;
    use crate::layout::{FlowGraph, GraphError, GraphReader};

    /// The verdict on a reader that takes every graph to list its edges from both ends.
    fn check_rising_listings<G: FlowGraph>(graph: G) -> Result<(), GraphError<G>> {
        let all = graph
            .edge_references()
            .map(|edge| (edge.id(), graph.to_index(edge.source()), graph.to_index(edge.target())));
        let rising: Vec<_> = all.filter(|(_, from, to)| from <= to).collect();
        crosscheck(&GraphReader::new(&graph)?, rising.into_iter())
    }

    #[test]
    fn opposite_edges_read_as_one_are_caught() {
        let matrix = DiMatrix::<(), (), RandomState>::from_edges([(0, 1), (1, 0)]);
        let edge = (0.into(), 1.into());
        let refusal = Err(Error::AmbiguousEdge { edge });
        assert_eq!(check_rising_listings(UndirectedAdaptor(&matrix)), refusal);
        assert_eq!(check_rising_listings(&matrix), refusal);
    }

    #[test]
    fn a_listing_may_be_left_out_only_for_its_opposite() {
        let mut csr = Csr::<(), (), Undirected>::with_nodes(2);
        csr.add_edge(0, 1, ());
        assert_eq!(check_rising_listings(&csr), Ok(()));
        let falling = EdgeFiltered::from_fn(&csr, |edge| edge.source() == 1);
        assert_eq!(check_rising_listings(&falling), Err(Error::AmbiguousEdge { edge: 1 }));
    }
}
