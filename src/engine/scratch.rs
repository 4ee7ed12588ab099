//! Memory for the arrays that only a solve needs.

use crate::hints::{LARGE_SOLVE, Pool};

/// Nothing that outlives the solve should be allocated while the pool is open.
pub(super) fn pool_for<W>(node_count: usize, arc_count: usize) -> Pool {
    if node_count + arc_count < LARGE_SOLVE {
        return Pool::none();
    }
    // This is ample for any method. What is never touched costs nothing.
    let for_nodes = node_count.saturating_mul(128 + 16 * size_of::<W>());
    let for_arcs = arc_count.saturating_mul(48 + 6 * size_of::<W>());
    Pool::open(for_nodes.saturating_add(for_arcs))
}
