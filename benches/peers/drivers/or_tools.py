"""Times OR-Tools on one network: `or_tools.py FILE`.

The file format is in src/arrays.rs and the output in src/child.rs.
"""

import sys
import time

import numpy as np
from ortools.graph.python import max_flow  # type: ignore[import-untyped, import-not-found, unused-ignore]


def main() -> None:
    with open(sys.argv[1], "rb") as file:
        _, source, sink, edges = np.fromfile(file, np.int64, 4).tolist()
        tails = np.fromfile(file, np.int32, edges)
        heads = np.fromfile(file, np.int32, edges)
        capacities = np.fromfile(file, np.int64, edges)
    print("ready", flush=True)

    start = time.perf_counter_ns()
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(tails, heads, capacities)
    status = solver.solve(source, sink)
    elapsed = time.perf_counter_ns() - start

    if status != solver.OPTIMAL:
        sys.exit(f"OR-Tools ended with {status}")
    print(solver.optimal_flow(), elapsed, flush=True)


if __name__ == "__main__":
    main()
