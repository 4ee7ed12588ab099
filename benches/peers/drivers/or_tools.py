"""Times OR-Tools on one network: `or_tools.py once FILE`."""

import sys

from harness import Stopwatch, read_network
from ortools.graph.python import max_flow  # type: ignore[import-untyped, import-not-found, unused-ignore]


def main() -> None:
    network = read_network()

    stopwatch = Stopwatch()
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(network.tails, network.heads, network.capacities)
    status = solver.solve(network.source, network.sink)
    if status != solver.OPTIMAL:
        sys.exit(f"OR-Tools ended with {status}")
    stopwatch.report(solver.optimal_flow())


if __name__ == "__main__":
    main()
