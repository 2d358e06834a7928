"""
Evaluation of an unrolled expression in a view.

A first pass, from the root down, finds the highest degree that is wanted of each
node. A second computes each node once, and drops its value after the last use.
"""

from collections import Counter
from collections.abc import Callable
from heapq import heappop, heappush
from math import inf
from typing import Any

from ... import limits
from ..lazy_species import from_lazy
from ..views.molecules import MOLECULES, FormalView, MoleculeView
from ..views.series import IN_T, IN_X
from ..views.view import View
from .nodes import Node, postorder

Job = tuple[Node, View]
# The nodes that a value is computed from, each in a view and to a degree; and how.
Step = tuple[list[tuple[Node, View, float]], Callable[..., Any]]

# No truncation: a degree at which only polynomials can be evaluated.
WHOLE = 10**18

_COORDINATES = {"t": IN_T, "X": IN_X}
_ARITHMETIC = ("linear", "product", "power", "restrict", "substitute")


def _conversion(node: Node, view: View, n: int) -> Step | None:
    """Return how to get the value from another view of the same node, if that is the way."""
    if view in (IN_T, IN_X):
        return None
    if node.in_t or node.in_x:
        convert = view.from_t if node.in_t else view.from_x
        return [(node, IN_T if node.in_t else IN_X, n)], lambda series: convert(series, n)
    if isinstance(view, FormalView):
        needs_molecules = node.top < inf or node.kind not in _ARITHMETIC
    elif node.kind == "part":
        needs_molecules = not isinstance(view, MoleculeView)
    else:
        needs_molecules = node.kind == "foreign" and view is not MOLECULES
    if needs_molecules:
        return [(node, MOLECULES, n)], lambda molecules: view.from_molecules(molecules, n)
    return None


def _step(node: Node, view: View, n: int) -> Step:
    data = node.data
    if node.kind == "polynomial":
        return [], lambda: view.from_molecules(data, n)
    if converted := _conversion(node, view, n):
        return converted
    operands: list[tuple[Node, View, float]] = [(operand, view, n) for operand in node.operands]
    match node.kind, node.operands:
        case "counted", _:
            return [], lambda: IN_T.ring(data.function(n, *data.arguments))
        case "foreign", _:
            return [], lambda: from_lazy(data, n)
        case "linear", _:
            return operands, lambda *values: view.combine(zip(values, data, strict=True), n)
        case "product", (f, g):
            needs = [(f, view, n - g.valuation), (g, view, n - f.valuation)]
            return needs, lambda a, b: view.multiply(a, b, n)
        case "power", (f,):
            return [(f, view, n - (data - 1) * f.valuation)], lambda a: view.power(a, data, n)
        case "restrict", (f,) if isinstance(view, FormalView):
            below = data[0] - 1
            return [*operands, (f, MOLECULES, below)], lambda a, b: view.combine(
                [(a, 1), (MOLECULES.window(b, 0, below), -1)], n
            )
        case "restrict", _:
            return operands, lambda a: view.window(a, data[0], n)
        case "part", _:
            return operands, lambda a: view.part(view.window(a, 0, n), data)
        case "substitute", (f, g):
            needs = [(f, _COORDINATES[data], n // g.valuation), (g, view, n)]
            return needs, lambda a, b: view.substitute(a, b, n)
        case "plethysm", (f, g):
            needs = [(f, view.outer, n // g.valuation), (g, view, n)]
            return needs, lambda a, b: view.plethysm(a, b, n)
        case "sets", _:
            return operands, lambda a: view.sets_of(a, n)
        case "cycles", _:
            return operands, lambda a: view.cycles_of(a, n)
    raise NotImplementedError(f"a node of the kind {node.kind} must be unrolled first")


def evaluate(root: Node, view: View, n: int) -> Any:
    """Return the value through degree ``n``. Terms of higher degree may be present; ignore them."""
    values: dict[Job, Any] = {}
    plan: dict[Job, tuple[int, list[Job], Callable[..., Any]]] = {}
    uses: Counter[Job] = Counter()
    wanted: dict[Job, float] = {(root, view): n}
    waiting = [(0, 0, 0, (root, view))]
    while waiting:
        node, shown_in = job = heappop(waiting)[-1]
        degree = int(min(wanted[job], node.formal if shown_in is IN_T else node.top))
        reached, value = node.values.get(shown_in, (-1, None))
        if degree < node.valuation:
            values[job] = shown_in.constant(0)
        elif degree <= reached:
            values[job] = value
        else:
            limits.DEGREE.check(
                min(degree, node.formal) if isinstance(shown_in, FormalView) else degree
            )
            needs, compute = _step(node, shown_in, degree)
            plan[job] = degree, [need[:2] for need in needs], compute
            for operand, its_view, its_degree in needs:
                need = operand, its_view
                if need not in wanted:
                    heappush(waiting, (-operand.serial, -its_view.rank, len(wanted), need))
                wanted[need] = max(its_degree, wanted.get(need, -1))
                uses[need] += 1
    for job in postorder((root, view), lambda job: plan[job][1] if job in plan else (), tuple):
        if job in plan:
            node, shown_in = job
            degree, inputs, compute = plan[job]
            values[job] = compute(*[values[need] for need in inputs])
            if shown_in.is_cached and (node is root or node.keeps_values or not node.operands):
                node.values[shown_in] = degree, values[job]
            for need in inputs:
                uses[need] -= 1
                if not uses[need]:
                    del values[need]
    return values[root, view]


def exact_view(node: Node) -> View:
    """Return the smallest view that determines an unrolled expression."""
    return IN_T if node.in_t else IN_X if node.in_x else MOLECULES
