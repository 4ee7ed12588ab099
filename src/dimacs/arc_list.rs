//! The arcs of a problem by their ids, and the graph made of them.

use std::vec;
use std::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex};

use super::error::ErrorKind;
use crate::instance::Terminals;

/// The declared count only bounds the list; it reserves nothing.
pub(super) struct ArcList {
    declared: u32,
    /// Each arc's tail, then its head.
    ids: Vec<u32>,
}

impl ArcList {
    pub(super) fn new(declared: u32) -> Self {
        Self { declared, ids: Vec::new() }
    }

    #[inline]
    fn len(&self) -> u32 {
        (self.ids.len() / 2) as u32
    }

    #[inline]
    pub(super) fn push(&mut self, ends: [u32; 2]) -> Result<(), ErrorKind> {
        if self.len() == self.declared {
            return Err(ErrorKind::TooManyArcs { declared: self.declared });
        }
        self.ids.extend(ends);
        Ok(())
    }

    /// Takes the arcs so far to be all that were declared.
    pub(super) fn close(&mut self) {
        self.declared = self.len();
    }

    /// The graph has a node for each id mentioned, in their order and with the id as its weight.
    pub(super) fn into_graph(
        mut self,
        sources: &[u32],
        sinks: &[u32],
        weights: impl IntoIterator<Item = u128>,
    ) -> Result<(DiGraph<u32, u128>, Terminals), ErrorKind> {
        let (declared, found) = (self.declared, self.len());
        if found < declared {
            return Err(ErrorKind::TooFewArcs { declared, found });
        }
        if sources.is_empty() {
            return Err(ErrorKind::MissingLine("a source, `n ID s`"));
        }
        if sinks.is_empty() {
            return Err(ErrorKind::MissingLine("a sink, `n ID t`"));
        }

        // The terminals ride along, to be renumbered with the arcs.
        self.ids.extend(sources.iter().chain(sinks));
        let distinct = replace_by_rank(&mut self.ids);
        let (ends, terminals) = self.ids.split_at(2 * found as usize);
        let (sources, sinks) = terminals.split_at(sources.len());
        let nodes = |ranks: &[u32]| ranks.iter().copied().map(NodeIndex::from).collect();

        let mut graph = DiGraph::with_capacity(distinct.len(), found as usize);
        for id in distinct {
            graph.add_node(id);
        }
        for (ends, weight) in ends.chunks_exact(2).zip(weights) {
            graph.add_edge(ends[0].into(), ends[1].into(), weight);
        }
        Ok((graph, Terminals { sources: nodes(sources), sinks: nodes(sinks) }))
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
