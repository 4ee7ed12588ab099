"""Times MineFlow, up to the cut: `mine_flow.py once FILE`.

The network must pass `is_closure` in src/solvers/suitability.rs.
"""

import numpy as np
from harness import Network, Stopwatch, read_network
from numpy.typing import NDArray
from pymineflow import _mineflow  # type: ignore[import-untyped, import-not-found, unused-ignore]

Array = NDArray[np.int64]


def as_pit(network: Network) -> tuple[Array, Array, Array]:
    """The tails and heads of the requirements, and the nodes' values."""
    tails, heads, capacities = network.tails, network.heads, network.capacities
    terminals = [network.source, network.sink]
    inner_tail, inner_head = ~np.isin(tails, terminals), ~np.isin(heads, terminals)

    values = np.zeros(network.nodes, np.int64)
    gains = (tails == network.source) & inner_head
    costs = (heads == network.sink) & inner_tail
    np.add.at(values, heads[gains], capacities[gains])
    np.subtract.at(values, tails[costs], capacities[costs])

    inner = inner_tail & inner_head
    return tails[inner].astype(np.int64), heads[inner].astype(np.int64), values


def starts(tails: Array, nodes: int) -> Array:
    """Where each node's requirements start, once they are grouped by tail."""
    first = np.zeros(nodes + 1, np.int64)
    first[1:] = np.bincount(tails, minlength=nodes).cumsum()
    return first


def grouped_by_tail(tails: Array, heads: Array) -> Array:
    """The heads. Sorting both ends as one number is far quicker than `argsort`."""
    packed = tails << 32
    packed |= heads
    packed.sort()
    packed &= 0xFFFFFFFF
    return packed


def main() -> None:
    network = read_network()
    tails, required, values = as_pit(network)
    supply = network.supply()

    if np.all(tails[:-1] <= tails[1:]):
        first = starts(tails, network.nodes)
        stopwatch = Stopwatch()
    else:
        # MineFlow takes only grouped requirements, so it pays for grouping them.
        stopwatch = Stopwatch()
        first = starts(tails, network.nodes)
        required = grouped_by_tail(tails, required)
    pit = _mineflow.ExplicitPit.from_csr(first, required, values)
    _, worth, _, _ = pit.solve()
    stopwatch.report(supply - worth)


if __name__ == "__main__":
    main()
