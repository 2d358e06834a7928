"""Single degrees and single coefficients of an expression, each by the cheapest route."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sage.rings.integer import Integer

from .. import atoms
from ..atoms import Molecule
from ..views.cycle_types import (
    CYCLE_INDEX,
    CycleTypeView,
    centralizer_order,
    cycle_index_of_t_series,
)
from ..views.expansion import ExpansionView, Monomial, orderings
from ..views.molecules import MOLECULES, MoleculeView, molecules_of_t_series
from ..views.series import IN_T, IN_X, SeriesView, labeled_counts
from ..views.view import Graded, Terms
from .evaluation import evaluate
from .forecast import check_growth
from .nodes import Node, unrestricted
from .unrolling import unroll


def _terms(node: Node, n: int, view: ExpansionView, of_t: Callable[[Any, range], Graded]) -> Terms:
    if n > node.top:
        return {}
    check_growth(node, view, n)
    node = unrestricted(unroll(node, n), n)
    if node.in_x:
        coefficient = evaluate(node, IN_X, n)[n]
        return {(1,) * n: coefficient} if coefficient else {}
    if node.in_t:
        return of_t(evaluate(node, IN_T, n), range(n, n + 1)).get(n, {})
    return evaluate(node, view, n).get(n, {})


def molecules_of_degree(node: Node, n: int) -> Terms:
    """Return one degree of the molecular decomposition."""
    return _terms(node, n, MOLECULES, molecules_of_t_series)


def cycle_types_of_degree(node: Node, n: int) -> Terms:
    """Return one degree of the cycle index."""
    return _terms(node, n, CYCLE_INDEX, cycle_index_of_t_series)


def molecules_through(node: Node, n: int) -> Graded:
    """Return the molecular decomposition through a degree."""
    check_growth(node, MOLECULES, n)
    return MOLECULES.window(evaluate(unroll(node, n), MOLECULES, n), 0, n)


def coefficient_of(node: Node, molecule: Molecule) -> Integer:
    """Return the coefficient of one molecule."""
    n = atoms.degree(molecule)
    if n > node.top:
        return Integer(0)
    if min(molecule, default=1) > 0 and (unrolled := unroll(node, n)).in_t:
        return evaluate(unrolled, IN_T, len(molecule))[len(molecule)] * orderings(molecule)
    value = evaluate(unroll(node, n), MoleculeView.towards(molecule), n)
    return Integer(value.get(n, {}).get(molecule, 0))


def fixed_structures(node: Node, cycle_type: Monomial) -> Integer:
    """Return the number of structures that a permutation of this cycle type fixes."""
    n, cycles = sum(cycle_type), len(cycle_type)
    if n > node.top:
        return Integer(0)
    if (node := unroll(node, n)).in_t:
        return labeled_counts(evaluate(node, IN_T, cycles), cycles)[cycles]
    value = evaluate(node, CycleTypeView.towards(cycle_type), n)
    return Integer(value.get(n, {}).get(cycle_type, 0) * centralizer_order(cycle_type))


def series_coefficients(node: Node, view: SeriesView) -> Callable[[int], Any]:
    """Return the function that gives the coefficients of a generating series."""
    known = -1, None

    def coefficient(n: int) -> Any:
        nonlocal known
        if n > node.top:
            return view.ring.base_ring().zero()
        # Coefficients are mostly asked for in turn, so compute ahead where that succeeds.
        if known[0] < n < (ahead := known[0] * 5 // 4):
            with suppress(Exception):
                known = ahead, evaluate(unroll(node, ahead), view, ahead)
        if known[0] < n:
            known = int(n), evaluate(unroll(node, int(n)), view, int(n))
        return known[1][n]  # type: ignore[index]

    return coefficient
