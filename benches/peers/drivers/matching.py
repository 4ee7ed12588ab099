"""Times a bipartite matching: `matching.py scipy|igraph once FILE`.

The network must come from `Bipartite::reduction` in src/bipartite.rs.
"""

import sys

import igraph  # type: ignore[import-untyped, import-not-found, unused-ignore]
import numpy as np
from harness import Stopwatch, read_network
from numpy.typing import NDArray
from scipy import sparse  # type: ignore[import-untyped, import-not-found, unused-ignore]

Ends = NDArray[np.int32]


def with_scipy(side: int, lefts: Ends, rights: Ends) -> None:
    entries = (np.ones(len(lefts), np.bool_), (lefts, rights - side))
    solve = sparse.csgraph.maximum_bipartite_matching

    stopwatch = Stopwatch()
    matrix = sparse.csr_array(entries, shape=(side, side))
    mates = solve(matrix, perm_type="column")
    stopwatch.report(int(np.count_nonzero(mates >= 0)))


def with_igraph(side: int, lefts: Ends, rights: Ends) -> None:
    # The graph is built beforehand and the base class is called, or most of the time would go to
    # Python's objects.
    graph = igraph.Graph(2 * side, np.column_stack([lefts, rights]).tolist())
    on_right = [False] * side + [True] * side

    stopwatch = Stopwatch()
    mates = igraph.GraphBase._maximum_bipartite_matching(graph, on_right)
    stopwatch.report(side - mates[:side].count(-1))


def main() -> None:
    network = read_network()
    inner = np.maximum(network.tails, network.heads) < network.source
    solve = {"scipy": with_scipy, "igraph": with_igraph}[sys.argv[1]]
    solve(network.source // 2, network.tails[inner], network.heads[inner])


if __name__ == "__main__":
    main()
