"""What every Python driver shares: loading the network and timing the solve.

The file format is in src/measure/arrays.rs and the output in src/measure/protocol.rs.
These drivers have only the mode `once`.
"""

import sys
import time
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass
class Network:
    nodes: int
    source: int
    sink: int
    tails: NDArray[np.int32]
    heads: NDArray[np.int32]
    capacities: NDArray[np.int64]

    def supply(self) -> int:
        return int(self.capacities[self.tails == self.source].sum())

    def demand(self) -> int:
        return int(self.capacities[self.heads == self.sink].sum())


def read_network() -> Network:
    """The network in the file that the last argument names."""
    with open(sys.argv[-1], "rb") as file:
        nodes, source, sink, edges = np.fromfile(file, np.int64, 4).tolist()
        tails = np.fromfile(file, np.int32, edges)
        heads = np.fromfile(file, np.int32, edges)
        capacities = np.fromfile(file, np.int64, edges)
    return Network(nodes, source, sink, tails, heads, capacities)


class Stopwatch:
    """Started once the input is in memory, and stopped before anything is freed."""

    def __init__(self) -> None:
        print("ready", flush=True)
        self.start = time.perf_counter_ns()

    def report(self, value: int) -> None:
        print(value, time.perf_counter_ns() - self.start, flush=True)
