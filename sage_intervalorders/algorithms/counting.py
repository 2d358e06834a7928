r"""
The counting sequences of interval orders

The number `i_n` of labeled interval orders is the weight of the Dyck paths of
semilength `n` in which a step down from height `h` weighs the `h`-th
generalized pentagonal number `1, 2, 5, 7, 12, 15, \ldots` This is the continued
fraction form of Zagier's identity. Each other sequence is a triangular transform
of `i_n`, so `n` terms take `O(n^2)` steps of the form large + small * large.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import count, repeat

from sage.rings.integer import Integer

from .. import limits


class GrowingTable:
    """The longest list of terms that a function has returned so far."""

    def __init__(self, compute: Callable[[int], list[Integer]]) -> None:
        self._compute = compute
        self._terms: list[Integer] = []

    def __call__(self, n: int) -> list[Integer]:
        """Return the first ``n`` terms."""
        if n > len(self._terms):
            self._terms = self._compute(n)
        return self._terms[:n]


def _number_of_terms(n: int) -> int:
    n = limits.natural(n, "the number of terms")
    limits.SEQUENCE.check(n)
    return n


@GrowingTable
def _labeled(n: int) -> list[Integer]:
    halves = [((h + 1) // 2, -1 if h % 2 else 1) for h in range(1, n)]
    weights = [Integer(k * (3 * k + sign) // 2) for k, sign in halves]
    # paths[d] weighs the paths with `ups` steps up and d steps down.
    paths = [Integer(1)]
    terms = [Integer(1)]
    for ups in range(1, n):
        paths.append(Integer(0))
        weight = paths[0]
        for downs in range(1, ups + 1):
            weight = paths[downs] = paths[downs] + weights[ups - downs] * weight
        terms.append(weight)
    return terms


def _moments(terms: Sequence[Integer], shifts: Iterable[int]) -> list[Integer]:
    """Return the images of the products of ``x + shift`` under ``x^k -> terms[k]``."""
    row = list(terms)
    images = []
    for _, shift in zip(terms, map(Integer, shifts), strict=False):
        images.append(row[0])
        for k in range(len(row) - 1):
            row[k] = row[k + 1] + shift * row[k]
        row.pop()
    return images


def _stirling_transform(n: int, step: int) -> list[Integer]:
    images = _moments(_labeled(n), count(0, step))
    return [image // Integer(k).factorial() for k, image in enumerate(images)]


_unlabeled = GrowingTable(lambda n: _stirling_transform(n, 1))
_rigid = GrowingTable(lambda n: _stirling_transform(n, -1))


def labeled_fishburn_numbers(n: int) -> list[Integer]:
    r"""
    Return the numbers of interval orders on `0, 1, \ldots, n - 1` labeled points.

    This is OEIS A079144.

    EXAMPLES::

        sage: from sage_intervalorders import *
        sage: labeled_fishburn_numbers(7)
        [1, 1, 3, 19, 207, 3451, 81663]
    """
    return _labeled(_number_of_terms(n))


def fishburn_numbers(n: int) -> list[Integer]:
    r"""
    Return the numbers of interval orders on `0, 1, \ldots, n - 1` unlabeled points.

    This is OEIS A022493.

    EXAMPLES::

        sage: from sage_intervalorders import *
        sage: fishburn_numbers(9), fishburn_numbers(0)
        ([1, 1, 2, 5, 15, 53, 217, 1014, 5335], [])
    """
    return _unlabeled(_number_of_terms(n))


def rigid_fishburn_numbers(n: int) -> list[Integer]:
    r"""
    Return the numbers `w_0, \ldots, w_{n-1}` of unlabeled rigid interval orders.

    This is OEIS A138265.

    EXAMPLES::

        sage: from sage_intervalorders import *
        sage: rigid_fishburn_numbers(9)
        [1, 1, 1, 2, 5, 16, 61, 271, 1372]
    """
    return _rigid(_number_of_terms(n))


def glaisher_numbers(n: int, colors: int = 24) -> list[Integer]:
    r"""
    Return Glaisher's T-numbers `T_0, \ldots, T_{n-1}`.

    This is OEIS A002439. With another number of ``colors``, return the
    cardinalities of the corresponding :class:`GlaisherOrders`.

    EXAMPLES::

        sage: from sage_intervalorders import *
        sage: glaisher_numbers(5)
        [1, 23, 1681, 257543, 67637281]
        sage: glaisher_numbers(5, colors=1)
        [1, 0, 2, 12, 146]
    """
    base = Integer(limits.natural(colors, "colors", least=1))
    colored = [base**k * term for k, term in enumerate(labeled_fishburn_numbers(n))]
    return _moments(colored, repeat(-1))


@lru_cache(maxsize=8)
def surjection_numbers(n: int) -> tuple[int, ...]:
    """Return the numbers of surjections from ``n`` points onto ``0, ..., n`` points."""
    row = [1]
    for _ in range(n):
        row = [
            k * (old + new) for k, (old, new) in enumerate(zip([*row, 0], [0, *row], strict=True))
        ]
    return tuple(row)
