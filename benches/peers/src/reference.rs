//! The answer that tests hold networks to.

use crate::families::Instance;

/// The maximum flow, by petgraph.
pub fn value(instance: &Instance) -> u64 {
    let (source, sink) = instance.terminals();
    petgraph::algo::dinics(&instance.to_graph::<u64>(), source, sink).0
}
