"""Cancel the summands that two expressions share, before anything is evaluated."""

from collections import Counter
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import pairwise
from math import inf

from . import nodes
from .nodes import Node

# A scalar that depends on the degree, given by its jumps.
Jumps = dict[float, int]


def _windows(jumps: Jumps) -> Iterator[tuple[int, float, int]]:
    """Yield the longest runs of degrees, low through high, that have one nonzero scalar."""
    scalar = 0
    for low, stop in pairwise([*sorted(d for d in jumps if jumps[d] and d < inf), inf]):
        if scalar := scalar + jumps[low]:
            yield int(low), stop - 1, scalar


def cancelled(root: Node) -> Node:
    """Return the expression with its outermost sums and restrictions collected."""
    scalars: dict[Node, Jumps] = {root: {0: 1}}
    waiting = [(-root.serial, root)]
    collected: dict[tuple[int, float], list[tuple[Node, int]]] = {}

    def add(node: Node, low: float, high: float, scalar: int) -> None:
        if node not in scalars:
            scalars[node] = Counter()
            heappush(waiting, (-node.serial, node))
        if low <= high:
            scalars[node][low if low > node.valuation else 0] += scalar
            scalars[node][high + 1] -= scalar

    while waiting:
        node = heappop(waiting)[1]
        for low, high, scalar in _windows(scalars[node]):
            if node.kind == "linear":
                for operand, factor in zip(node.operands, node.data, strict=True):
                    add(operand, low, high, scalar * factor)
            elif node.kind == "restrict":
                add(node.operands[0], max(low, node.data[0]), min(high, node.data[1]), scalar)
            else:
                collected.setdefault((low, high), []).append((node, scalar))
    return nodes.linear(
        (nodes.restrict(nodes.linear(terms), *window), 1) for window, terms in collected.items()
    )
