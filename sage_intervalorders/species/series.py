"""The three series of an expression, as Sage's lazy series."""

from typing import Any

from sage.rings.rational_field import QQ

from .expressions.coefficients import cycle_types_of_degree, series_coefficients
from .expressions.nodes import Node
from .views.series import LABELED, UNLABELED


def _power_series_ring() -> Any:
    from sage.rings.lazy_series_ring import LazyPowerSeriesRing

    return LazyPowerSeriesRing(QQ, "z")


def labeled(node: Node, ring: Any = None) -> Any:
    """Return the exponential generating series."""
    ring = _power_series_ring() if ring is None else ring
    return ring(series_coefficients(node, LABELED))


def unlabeled(node: Node, ring: Any = None) -> Any:
    """Return the type generating series."""
    ring = _power_series_ring() if ring is None else ring
    return ring(series_coefficients(node, UNLABELED))


def cycle_index(node: Node, ring: Any = None) -> Any:
    """Return the cycle index series."""
    from sage.combinat.partition import Partitions
    from sage.combinat.sf.sf import SymmetricFunctions
    from sage.rings.lazy_series_ring import LazySymmetricFunctions

    scalars = QQ if ring is None else ring.base_ring()
    p, partition = SymmetricFunctions(scalars).p(), Partitions()

    def part(n: int) -> Any:
        terms = cycle_types_of_degree(node, int(n)).items()
        return p.sum_of_terms(((partition(m[::-1]), scalars(c)) for m, c in terms), distinct=True)

    return (LazySymmetricFunctions(p) if ring is None else ring)(part)
