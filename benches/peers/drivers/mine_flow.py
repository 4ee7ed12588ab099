"""Times MineFlow, up to the cut: `mine_flow.py FILE`.

The network must pass `is_closure` in src/suitability.rs.
"""

import numpy as np
from harness import Network, Stopwatch, read_network
from numpy.typing import NDArray
from pymineflow import _mineflow  # type: ignore[import-untyped, import-not-found, unused-ignore]

Array = NDArray[np.int64]


def as_pit(network: Network) -> tuple[Array, Array, Array]:
    """Where each node's requirements start, the requirements, and the nodes' values."""
    tails, heads, capacities = network.tails, network.heads, network.capacities
    terminals = [network.source, network.sink]
    inner_tail, inner_head = ~np.isin(tails, terminals), ~np.isin(heads, terminals)

    values = np.zeros(network.nodes, np.int64)
    gains = (tails == network.source) & inner_head
    costs = (heads == network.sink) & inner_tail
    np.add.at(values, heads[gains], capacities[gains])
    np.subtract.at(values, tails[costs], capacities[costs])

    tails, heads = tails[inner_tail & inner_head], heads[inner_tail & inner_head]
    first = np.zeros(network.nodes + 1, np.int64)
    first[1:] = np.bincount(tails, minlength=network.nodes).cumsum()
    return first, heads[np.argsort(tails, kind="stable")].astype(np.int64), values


def main() -> None:
    network = read_network()
    first, required, values = as_pit(network)
    supply = network.supply()

    stopwatch = Stopwatch()
    pit = _mineflow.ExplicitPit.from_csr(first, required, values)
    _, worth, _, _ = pit.solve()
    stopwatch.report(supply - worth)


if __name__ == "__main__":
    main()
