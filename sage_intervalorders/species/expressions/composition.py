"""
Composition, pushed down to the leaves of the outer expression.

What remains there are substitutions into power series, `E(G)` and `C(G)`, none of
which needs the molecules of the outer species.
"""

from collections.abc import Sequence
from math import inf
from typing import Any

from ..views.series import IN_X
from . import nodes
from .evaluation import evaluate
from .nodes import ONE, ZERO, E, Node, X, postorder, shared


def _times(a: float, b: float) -> float:
    return a * b if a and b else 0


def _number_of_colors(g: Node) -> int | None:
    """Return ``c`` if ``g`` is visibly ``c X``."""
    is_multiple = g.in_x and g.top == 1 and not g.folded
    return int(evaluate(g, IN_X, 1)[1]) if is_multiple else None


def substitute(f: Node, variable: str, g: Node) -> Node:
    """Return the power series ``f`` with ``g`` in place of its variable."""
    if f.top == 0 or g is ZERO:
        return nodes.constant(f.constant)
    if f is X or (f is E and variable == "t"):
        return g if f is X else nodes.linear([(g, 1), (ONE, 1)])
    node = Node(
        "substitute",
        (f, g),
        variable,
        f.constant,
        valuation=f.valuation * g.valuation,
        top=_times(f.formal, g.top),
        formal=_times(f.formal, g.formal),
        in_t=g.in_t,
        in_x=g.in_x,
    )
    return shared(("substitute", variable, f.serial, g.serial), node)


def sets_of(g: Node) -> Node:
    """Return `E(G)`."""
    colors = 0 if g is ZERO else _number_of_colors(g)
    if colors is not None:
        return nodes.power(E, colors)
    return shared(("sets", g.serial), Node("sets", [g], None, 1))


def cycles_of(g: Node) -> Node:
    """Return `C(G)`."""
    if g is ZERO:
        return g
    return shared(("cycles", g.serial), Node("cycles", [g], None, 0, valuation=g.valuation))


def _plethysm(f: Node, g: Node) -> Node:
    known = {"valuation": f.valuation * g.valuation, "top": _times(f.top, g.top)}
    node = Node("plethysm", (f, g), None, f.constant, **known)
    return shared(("plethysm", f.serial, g.serial), node)


def rebuilt(kind: str, operands: Sequence[Node], data: Any) -> Node:
    """Return the node of a kind that has operands."""
    match kind, operands, data:
        case "linear", _, (*scalars,):
            return nodes.linear(zip(operands, scalars, strict=True))
        case "product", (f, g), _:
            return nodes.product(f, g)
        case "power", (f,), int(exponent):
            return nodes.power(f, exponent)
        case "restrict", (f,), (low, high):
            return nodes.restrict(f, low, high)
        case "part", (f,), int(sign):
            return nodes.part(f, sign)
        case "substitute", (f, g), str(variable):
            return substitute(f, variable, g)
        case "sets", (g,), _:
            return sets_of(g)
        case "cycles", (g,), _:
            return cycles_of(g)
        case "plethysm", (f, g), _:
            return compose(f, g)
        case "revert", (f,), int(sign):
            return revert(f, sign)
    raise ValueError(f"{kind!r} with {len(operands)} operands and {data!r} is no operation")


def revert(f: Node, sign: int) -> Node:
    """Return the compositional inverse of ``f``, which starts with ``sign`` times `X`."""
    if _number_of_colors(f) is not None:
        return f
    return shared(("revert", f.serial), Node("revert", [f], sign, 0, folded=True))


def compose(outer: Node, g: Node) -> Node:
    """Return the composition of ``outer`` with ``g``."""
    if g.constant:
        raise ValueError(
            f"the inner species of a composition must have no constant term, but has {g.constant}"
        )
    if g is X or g is ZERO:
        return outer if g is X else nodes.constant(outer.constant)
    keeps_degrees = _number_of_colors(g) is not None

    def passed_on(f: Node) -> Sequence[Node]:
        """Return the operands that the composition goes on to."""
        if f.in_t or f.in_x:
            return ()
        if f.kind in ("substitute", "plethysm"):
            return f.operands[1:]
        if f.kind == "restrict":
            return f.operands if keeps_degrees or f.top == inf else ()
        return () if f.kind in ("part", "revert") else f.operands

    composed: dict[Node, Node] = {}
    for f in postorder(outer, passed_on):
        inner = [composed[operand] for operand in passed_on(f)]
        if f.in_x:
            result = substitute(f, "X", g)
        elif f.in_t:
            result = substitute(f, "t", nodes.difference(sets_of(g), ONE))
        elif not inner:
            result = _plethysm(f, g)
        elif f.kind == "restrict" and not keeps_degrees:
            start = nodes.restrict(f.operands[0], 0, f.data[0] - 1)
            result = nodes.difference(inner[0], compose(start, g))
        else:
            result = rebuilt(f.kind, [*f.operands[: -len(inner)], *inner], f.data)
        result.valuation = max(result.valuation, f.valuation * g.valuation)
        composed[f] = result
    return composed[outer]
