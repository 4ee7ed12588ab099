//! Draws a flow and its minimum cut.

use std::io::{self, Write};

use num_traits::PrimInt;

use crate::report::{Answer, Arc};

/// Arcs read `flow/capacity`. Those in the cut are red, idle ones grey, and the source side is
/// shaded.
pub fn write<C: PrimInt + Into<u128>>(
    output: &mut dyn Write,
    answer: &Answer<'_, C>,
) -> io::Result<()> {
    let (network, graph) = (answer.network, answer.network.graph());
    let (cut_edges, source_side) = answer.cut();
    writeln!(output, "digraph flow {{")?;
    writeln!(output, "  rankdir=LR;")?;
    writeln!(output, "  label=\"maximum flow {}\";", answer.value())?;
    writeln!(output, "  node [shape=circle];")?;
    for (terminal, role) in [(network.source(), "source"), (network.sink(), "sink")] {
        writeln!(output, "  {} [shape=doublecircle, xlabel=\"{role}\"];", graph[terminal])?;
    }
    for id in source_side {
        writeln!(output, "  {id} [style=filled, fillcolor=lightblue];")?;
    }
    for edge in graph.edge_indices() {
        let Arc { from, to, capacity, flow, .. } = answer.arc(edge);
        let style = if cut_edges.binary_search(&edge).is_ok() {
            ", color=red, fontcolor=red, penwidth=2.5"
        } else if flow.units() == 0 {
            ", color=gray, fontcolor=gray"
        } else {
            ""
        };
        writeln!(output, "  {from} -> {to} [label=\"{flow}/{capacity}\"{style}];")?;
    }
    writeln!(output, "}}")
}
