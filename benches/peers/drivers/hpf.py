"""Times Hochbaum's pseudoflow, up to the cut: `hpf.py LABEL_ORDER ROOT_ORDER once FILE`.

The network must pass `fits_32_bits` in src/solvers/suitability.rs.
"""

import sys

import numpy as np
import thinhpf  # type: ignore[import-untyped, import-not-found, unused-ignore]
from harness import Stopwatch, read_network


def main() -> None:
    label_order, root_order = sys.argv[1:3]
    network = read_network()
    tails, heads = network.tails.astype(np.uint32), network.heads.astype(np.uint32)
    bound = min(network.supply(), network.demand())
    capacities = np.minimum(network.capacities, bound).astype(np.int32)

    stopwatch = Stopwatch()
    solver = thinhpf.hpf(
        network.nodes,
        len(tails),
        capacity_type="int32",
        label_order=label_order,
        root_order=root_order,
    )
    solver.add_node(network.nodes)
    solver.set_source(network.source)
    solver.set_sink(network.sink)
    solver.add_edges(tails, heads, capacities)
    solver.mincut()
    stopwatch.report(solver.compute_maxflow())


if __name__ == "__main__":
    main()
