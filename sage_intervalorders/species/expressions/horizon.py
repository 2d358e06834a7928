"""
How far equality looks when it cannot be exact.

An expression *mentions* the degrees of its finite parts and the valuations of its
factors, added up along products and multiplied along compositions. An inverse or
a composition repeats its argument with a *stride*, so the comparison goes at least
one stride past the mention.
"""

from collections.abc import Sequence
from math import inf

from ..lazy_species import mentioned_degree
from .nodes import Node, postorder
from .unrolling import unroll
from .vanishing import lowest_degree, rising

# Hashes come from these first degrees, so every comparison covers them.
HASHED_DEGREES = 4


class _Survey:
    def __init__(self, precision: int) -> None:
        self._precision = precision
        self._reach: dict[Node, tuple[int, int]] = {}

    def _operands(self, node: Node) -> Sequence[Node]:
        if node.top < inf:
            return ()
        if node.kind == "sum":
            return [node.data[k] for k in range(self._precision + 1)]
        return node.operands

    def _horizon(self, node: Node) -> int:
        mention, stride = self._reach[node]
        return max(mention + max(self._precision, stride), HASHED_DEGREES)

    def _weight(self, node: Node) -> int:
        """Return the mention of a factor or an inner species, which includes its valuation."""
        mention = self._reach[node][0]
        if node.constant or node.top < inf or node.kind in ("product", "power"):
            return mention
        for degree in rising(self._horizon(node), 2):
            if (found := lowest_degree(unroll(node, degree), degree)) is not None:
                return max(mention, found)
        return mention

    def _measure(self, node: Node) -> tuple[int, int]:
        if node.top < inf:
            return int(node.top), 0
        operands = self._operands(node)
        mentions = [self._reach[operand][0] for operand in operands]
        mention = max(mentions, default=0)
        stride = max((self._reach[operand][1] for operand in operands), default=1)
        match node.kind:
            case "counted":
                return node.data.valuation, 1
            case "foreign":
                return mentioned_degree(node.data), 1
            case "sum":
                # Term k is expected near its promise; only what lies beyond that is mentioned.
                promises = [
                    node.data.promise(k) - node.data.promise(0) for k in range(len(operands))
                ]
                beyond = [own - promise for own, promise in zip(mentions, promises, strict=True)]
                return max(beyond), max(stride, promises[1])
            case "product":
                return sum(map(self._weight, operands)), stride
            case "power" if node.data > 0:
                return node.data * self._weight(operands[0]), stride
            case "power" | "revert":
                return mention, max(stride, mention)
            case "restrict":
                return max(mention, node.data[0]), stride
            case "sets" | "cycles":
                return (weight := self._weight(operands[0])), max(stride, weight)
            case "substitute" | "plethysm":
                outer, inner = operands
                weight = self._weight(inner)
                strides = self._reach[outer][1] * weight, self._reach[inner][1]
                return max(mentions[0], 1) * weight, max(strides)
        return mention, stride

    def horizon(self, root: Node) -> int:
        for node in postorder(
            root, lambda node: () if node in self._reach else self._operands(node)
        ):
            if node not in self._reach:
                self._reach[node] = self._measure(node)
        return self._horizon(root)


def horizon(precision: int, *expressions: Node) -> int:
    """Return the degree through which the expressions are compared."""
    return max(map(_Survey(precision).horizon, expressions))
