"""Where an unrolled expression first fails to vanish."""

from collections.abc import Iterator

from ..views.molecules import FORMAL, MOLECULES
from ..views.series import LABELED
from .evaluation import evaluate, exact_view
from .nodes import Node

# Through this degree all molecules together cost less than a search for a shortcut.
FEW_MOLECULES = 20


def rising(n: int, factor: int) -> Iterator[int]:
    """Yield degrees that grow by ``factor`` up to ``n``, so that an early answer is cheap."""
    degrees = [n]
    while degrees[-1] > 8:
        degrees.append(degrees[-1] // factor)
    return reversed(degrees)


def counts_differ_from_zero(node: Node, n: int) -> bool:
    """Return whether a power series alone shows that the node is nonzero through degree ``n``."""
    view = exact_view(node) if node.in_t or node.in_x else LABELED
    return view.valuation(evaluate(node, view, n)) <= n


def lowest_degree(node: Node, n: int) -> int | None:
    """Return the lowest degree, up to ``n``, in which the node has a molecule."""
    view = exact_view(node)
    if view is not MOLECULES:
        found = view.valuation(evaluate(node, view, n))
        return int(found) if found <= n else None
    counted = LABELED.valuation(evaluate(node, LABELED, n))
    for degree in rising(int(min(n, counted - 1)), 2):
        attempts: list[float] = [degree]
        if degree > FEW_MOLECULES:
            # Nothing lies below the formal valuation, and most often something lies at it.
            earliest = FORMAL.valuation(evaluate(node, FORMAL, degree))
            attempts = [earliest, degree] if earliest <= degree else []
        for attempt in map(int, attempts):
            if (found := view.valuation(evaluate(node, view, attempt))) <= attempt:
                return int(found)
    return int(counted) if counted <= n else None
