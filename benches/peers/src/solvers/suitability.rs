//! Which networks the specialised peers can solve.

use crate::families::Instance;

/// The total supply and the total demand, with every capacity lowered to `ceiling`.
fn terminal_totals(instance: &Instance, ceiling: u64) -> [u64; 2] {
    let (mut supply, mut demand) = (0, 0);
    for &(tail, head, capacity) in &instance.edges {
        supply += if tail == instance.source { capacity.min(ceiling) } else { 0 };
        demand += if head == instance.sink { capacity.min(ceiling) } else { 0 };
    }
    [supply, demand]
}

/// No flow is larger, so a capacity of this much is as good as unlimited.
pub fn flow_bound(instance: &Instance) -> u64 {
    let [supply, demand] = terminal_totals(instance, u64::MAX);
    supply.min(demand)
}

/// Whether both terminals' totals fit `i32` once capacities are lowered to the bound on the flow.
pub fn fits_32_bits(instance: &Instance) -> bool {
    let totals = terminal_totals(instance, flow_bound(instance));
    totals.into_iter().all(|total| i32::try_from(total).is_ok())
}

/// Whether only the edges at the terminals limit the flow.
pub fn is_closure(instance: &Instance) -> bool {
    let bound = flow_bound(instance);
    let is_terminal = |node| node == instance.source || node == instance.sink;
    let mut edges = instance.edges.iter();
    edges.all(|&(tail, head, capacity)| capacity >= bound || is_terminal(tail) || is_terminal(head))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fork(supply: u64, inner: u64, demand: u64) -> Instance {
        let edges = vec![(0, 1, supply), (1, 2, inner), (1, 3, demand), (2, 3, demand)];
        Instance { nodes: 4, source: 0, sink: 3, edges }
    }

    #[test]
    fn totals_must_fit_after_lowering() {
        assert!(fits_32_bits(&fork((1 << 30) - 1, 1 << 50, 1 << 50)));
        assert!(!fits_32_bits(&fork(1 << 30, 1, 1 << 50)));
        assert!(!fits_32_bits(&fork(1 << 30, 1, 1 << 50).reversed()));
    }

    #[test]
    fn a_closure_has_no_inner_bottleneck() {
        assert!(is_closure(&fork(5, 5, 4)));
        assert!(is_closure(&fork(5, 5, 4).reversed()));
        assert!(!is_closure(&fork(5, 4, 4)));
    }
}
