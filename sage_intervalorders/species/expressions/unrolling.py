"""Replace infinite sums and compositional inverses by finite expressions, through a degree."""

from collections.abc import Sequence
from functools import reduce
from math import inf
from operator import attrgetter

from ... import limits
from . import nodes
from .composition import compose, rebuilt
from .infinite_sums import Summands
from .nodes import ONE, ZERO, Node, X, postorder
from .vanishing import lowest_degree

# So many terms past the last one needed are also held to their promise.
_LOOK_AHEAD = 3


def _regrouped(term: Node) -> tuple[Node, int]:
    """Return a term as a product from its oldest factor on, and a scalar."""
    # Terms whose factors begin alike then share that beginning, however they were bracketed.
    factors: list[Node] = []
    scalar, pending = 1, [term]
    while pending:
        if len(factors) > limits.SUM.largest:
            return term, 1
        node = pending.pop()
        if node.kind == "product":
            pending += node.operands
        elif node.kind == "linear" and len(node.operands) == 1:
            scalar *= node.data[0]
            pending += node.operands
        else:
            factors.append(node)
    return reduce(nodes.product, sorted(factors, key=attrgetter("serial")), ONE), scalar


def _checked(summands: Summands, k: int, term: Node, n: int) -> Node:
    """Return a term, unrolled, if it keeps its promise as far as degree ``n`` can tell."""
    promised = summands.promise(k)
    bound = min(promised, n + 1)
    term = _unroll(term, n)
    if term.valuation < bound:
        if (found := lowest_degree(term, bound - 1)) is not None:
            raise ValueError(
                f"the sum is not summable as given: term {summands.start + k} has a part of "
                f"degree {found}, but must vanish below degree {promised}; "
                "valuation= can state a weaker bound"
            )
        term.valuation = bound
    return term


def _partial_sum(summands: Summands, n: int) -> Node:
    needed = summands.reaching(n)
    total = ZERO
    for k in range(needed):
        # A chain of sums, unlike one long sum, never holds the values of all terms at once.
        total = nodes.linear([(total, 1), _regrouped(_checked(summands, k, summands[k], n))])
    for k in range(needed, needed + _LOOK_AHEAD):
        try:
            term = summands[k]
        except Exception:
            # A term that is not needed may be undefined, as past the end of a table.
            break
        _checked(summands, k, term, n)
    return total


def _inverse(f: Node, sign: int, n: int) -> Node:
    g = nodes.linear([(X, sign)])
    for degree in range(2, n + 1):
        # The error visibly starts at this degree, so a request for a lower one skips the step.
        error = nodes.restrict(compose(f, g), degree, inf)
        g = nodes.restrict(nodes.linear([(g, 1), (error, -sign)]), 1, degree)
    return g


def _unroll(root: Node, n: int) -> Node:
    def finished(node: Node) -> Node | None:
        if not node.folded:
            return node
        return node.unrolled[1] if node.unrolled and node.unrolled[0] >= n else None

    def unfinished_operands(node: Node) -> Sequence[Node]:
        return () if finished(node) else node.operands

    done: dict[Node, Node] = {}
    for node in postorder(root, unfinished_operands):
        if (result := finished(node)) is None:
            operands = [done[operand] for operand in node.operands]
            if node.kind == "sum":
                result = _partial_sum(node.data, n)
            elif node.kind == "revert":
                result = _inverse(operands[0], node.data, n)
            else:
                result = rebuilt(node.kind, operands, node.data)
            result.keeps_values |= node.kind in ("sum", "revert")
            node.unrolled = n, result
        done[node] = result
    return done[root]


def unroll(node: Node, n: int) -> Node:
    """Return an expression that can be evaluated and agrees with ``node`` through degree ``n``."""
    if not node.folded:
        return node
    limits.DEGREE.check(n := int(min(n, node.top)))
    try:
        return _unroll(node, max(n, 1))
    except RecursionError as error:
        raise ValueError(
            "an infinite sum is defined in terms of itself, or sums are nested too deeply"
        ) from error
