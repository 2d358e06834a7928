"""Equality and positivity: exact for polynomials in `E`, and otherwise up to a horizon."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import Any

from ... import limits
from ..views.molecules import FORMAL, MOLECULES, FormalView
from ..views.series import LABELED
from ..views.view import View
from . import nodes
from .cancellation import cancelled
from .evaluation import WHOLE, evaluate, exact_view
from .horizon import HASHED_DEGREES, horizon
from .nodes import ZERO, Node, postorder
from .unrolling import unroll
from .vanishing import FEW_MOLECULES, counts_differ_from_zero, lowest_degree, rising


def _whole(node: Node, view: View = FORMAL) -> tuple[View, Any]:
    """Return a polynomial in `E`, untruncated, and the view that it is given in."""
    limits.DEGREE.check(node.formal)
    node = unroll(node, int(node.formal))
    if node.in_t or node.top < inf:
        view = exact_view(node)
    return view, evaluate(node, view, WHOLE)


def _multiplicands(node: Node) -> Sequence[Node]:
    is_product = node.kind in ("product", "power", "linear") and (
        node.kind != "linear" or len(node.operands) == 1
    )
    return node.operands if is_product else ()


def _stages(node: Node, n: int) -> Iterable[int]:
    """Return the degrees, up to ``n``, after each of which a search for a difference may stop."""
    # Each degree of a lazy species can cost more than all the earlier ones together.
    if any(part.kind == "foreign" for part in postorder(node, lambda part: part.operands)):
        return range(n + 1)
    return rising(n, 4)


def _counts_differ(node: Node, n: int) -> bool:
    return any(counts_differ_from_zero(unroll(node, degree), degree) for degree in _stages(node, n))


def _is_zero_polynomial(node: Node) -> bool:
    def vanishes(factor: Node) -> bool:
        if factor.in_t:
            return not _counts_differ(factor, int(factor.formal))
        return not _whole(factor)[1]

    # There are no zero divisors, and a factor is far smaller than its product.
    factors = [factor for factor in postorder(node, _multiplicands) if not _multiplicands(factor)]
    return any(not factor.constant and vanishes(factor) for factor in factors)


def compared_degree(f: Node, g: Node, precision: int) -> float:
    """Return the degree through which :func:`are_equal` looks, which is infinite if it is exact."""
    if cancelled(nodes.difference(f, g)).formal < inf:
        return inf
    return horizon(precision, f, g)


def are_equal(f: Node, g: Node, precision: int) -> bool:
    """Return whether no molecule tells two expressions apart."""
    node = cancelled(nodes.difference(f, g))
    if node is ZERO:
        return True
    if counts_differ_from_zero(unroll(node, HASHED_DEGREES), HASHED_DEGREES):
        return False
    if node.formal < inf:
        return _is_zero_polynomial(node)
    n = horizon(precision, f, g)
    return not _counts_differ(node, n) and lowest_degree(unroll(node, n), n) is None


def first_difference(f: Node, g: Node, n: int) -> int | None:
    """Return the lowest degree, up to ``n``, in which two expressions differ."""
    node = cancelled(nodes.difference(f, g))
    for degree in _stages(node, n):
        if (found := lowest_degree(unroll(node, degree), degree)) is not None:
            return found
    return None


def _has_no_minus(view: View, value: Any, n: int) -> bool:
    return view.valuation(view.part(value, -1)) > n


def is_positive(written: Node, precision: int) -> bool:
    """Return whether no molecule has a negative coefficient."""
    node = cancelled(written)
    if node.formal < inf:
        view, value = _whole(node)
        if view is FORMAL and not _has_no_minus(view, value, WHOLE):
            # A set atom that stands in the polynomial may cancel against its copy inside t.
            named = {atom for terms in value.values() for m in terms for atom in m if atom > 0}
            view, value = _whole(node, FormalView(named))
        return _has_no_minus(view, value, WHOLE)
    for degree in rising(horizon(precision, written), 2):
        unrolled = unroll(node, degree)
        views = [exact_view(unrolled)]
        if views == [MOLECULES] and degree > FEW_MOLECULES:
            if not _has_no_minus(LABELED, evaluate(unrolled, LABELED, degree), degree):
                return False
            views.insert(0, FORMAL)
        if not any(_has_no_minus(v, evaluate(unrolled, v, degree), degree) for v in views):
            return False
    return True


def hash_of(node: Node) -> int:
    """Return a hash on which equal species, and equal integers, agree."""
    series = evaluate(unroll(node, HASHED_DEGREES), LABELED, HASHED_DEGREES)
    counts = tuple(series[d] for d in range(1, HASHED_DEGREES + 1))
    return hash((node.constant, counts) if any(counts) else node.constant)
