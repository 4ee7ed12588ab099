//! Writes problems and solutions.

use std::io::{self, BufWriter, Write};

use petgraph::graph::EdgeIndex;

use super::network::Network;
use crate::instance::Instance;

/// Writes a problem that [`read`](super::read()) reads back the same, in time linear in its arcs.
/// `output` needs no buffering.
///
/// # Errors
///
/// Those of `output`.
///
/// # Example
///
/// ```
/// use ordflow::dimacs::{self, Decimal, Network};
///
/// let network = Network::new(2, 1, 2, [(1, 2, Decimal::new(25, 1))])?;
/// let mut file = Vec::new();
/// dimacs::write(&mut file, &network)?;
/// assert_eq!(file, b"p max 2 1\nn 1 s\nn 2 t\na 1 2 2.5\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write(output: impl Write, network: &Network) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    let graph = network.graph();
    writeln!(output, "p max {} {}", network.declared_nodes(), graph.edge_count())?;
    writeln!(output, "n {} s", graph[network.source()])?;
    writeln!(output, "n {} t", graph[network.sink()])?;
    for (tail, head, capacity) in network.arcs() {
        writeln!(output, "a {tail} {head} {capacity}")?;
    }
    output.flush()
}

/// Writes `s VALUE`, then `f FROM TO FLOW` for every arc in the problem's order, in linear time.
/// `value` and the flows are on the scale of [`Network::graph`]. `output` needs no buffering.
///
/// # Errors
///
/// Those of `output`.
///
/// # Example
///
/// ```
/// use ordflow::dimacs;
///
/// let network = dimacs::read("p max 3 2\nn 1 s\nn 3 t\na 1 2 2.5\na 2 3 7\n".as_bytes())?;
/// let flow = ordflow::max_flow(network.graph(), network.source(), network.sink(), |e| *e.weight())?;
/// let mut file = Vec::new();
/// dimacs::write_solution(&mut file, &network, flow.value(), |edge| flow.edge_flow(edge))?;
/// assert_eq!(file, b"s 2.5\nf 1 2 2.5\nf 2 3 2.5\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_solution(
    output: impl Write,
    network: &Network,
    value: u128,
    edge_flow: impl FnMut(EdgeIndex) -> u128,
) -> io::Result<()> {
    network.instance.write_solution(output, value, edge_flow)
}

impl Instance {
    /// Writes a solution as [`write_solution`] does, which has an example.
    ///
    /// # Errors
    ///
    /// Those of `output`.
    pub fn write_solution(
        &self,
        output: impl Write,
        value: u128,
        mut edge_flow: impl FnMut(EdgeIndex) -> u128,
    ) -> io::Result<()> {
        let mut output = BufWriter::new(output);
        writeln!(output, "s {}", self.decimal(value))?;
        for (edge, [tail, head]) in self.ends() {
            writeln!(output, "f {tail} {head} {}", self.decimal(edge_flow(edge)))?;
        }
        output.flush()
    }
}
