"""Section 9: Glaisher's T-numbers."""

from collections.abc import Iterator
from itertools import product
from math import factorial
from typing import Any

from sage.combinat.subset import powerset

from ..species.families import GlaisherSpecies, IntervalOrderSpecies
from ..structures.glaisher_orders import GlaisherOrder, GlaisherOrders
from ..structures.interval_orders import IntervalOrders
from . import formulas
from .checks import (
    E,
    Scope,
    V,
    X,
    expect,
    expect_bijection,
    expect_equal,
    expect_molecules,
    statement,
)
from .definitions import labels, symmetric_group


def _check_decomposition(n: int, colors: int) -> None:
    def splittings() -> Iterator[Any]:
        for P, palette in product(IntervalOrders(n), product(labels(colors), repeat=n)):
            coloring = dict(enumerate(palette, 1))
            isolated, rest = pair = GlaisherOrder.from_colored_order(P, coloring, colors)
            expect(rest.to_colored_order(isolated) == (P, coloring), f"{pair} gives {P} back")
            for sigma in generators:
                recolored = {sigma[label]: color for label, color in coloring.items()}
                moved = GlaisherOrder.from_colored_order(P.transport(sigma), recolored, colors)
                expected = frozenset(map(sigma.get, isolated)), rest.transport(sigma)
                expect(moved == expected, f"splitting off {pair} commutes with {sigma}")
            yield pair

    # The transpositions generate all permutations.
    generators = [s for s in symmetric_group(n) if sum(s[x] != x for x in s) == 2 and s[1] != 1]
    pairs = (
        (frozenset(isolated), rest)
        for isolated in powerset(labels(n))
        for rest in GlaisherOrders(set(labels(n)) - set(isolated), colors=colors)
    )
    expect_bijection("the decomposition", splittings(), pairs)


@statement("Theorem 9.2", "I(24X) = E T, naturally, and T_n counts T")
def colored_orders(scope: Scope) -> str:
    sizes = {24: scope.size // 2, 2: scope.ballot_size}
    for colors, size in sizes.items():
        for n in range(size + 1):
            _check_decomposition(n, colors)
        expect_molecules(GlaisherSpecies(colors), size)
    species, n = V(GlaisherSpecies()), scope.degree
    expect_equal(species, E**-1 * IntervalOrderSpecies()(24 * X), n, "T = E^-1 I(24X)")
    counts = [c * factorial(k) for k, c in enumerate(species.generating_series()[0 : n + 1])]
    expect(counts == formulas.glaisher_numbers(n), "the counts are Glaisher's numbers")
    return (
        f"on every structure to size {sizes[24]} ({sizes[2]} in 2 colors); as species to degree {n}"
    )


@statement("Corollary 9.3", "the cycle index and type series of T")
def series_of_t(scope: Scope) -> str:
    species, n = V(GlaisherSpecies()), scope.degree
    types = ((1 - formulas.x) * formulas.type_series(n, 24)).truncate(n + 1).padded_list(n + 1)
    expect(species.isotype_generating_series()[0 : n + 1] == types, "the type series is as stated")
    short = formulas.cycle_index_degree(n)
    cycle_index = species.cycle_index_series()[0 : short + 1]
    as_sum = formulas.exponential(-1, short) * formulas.labeled_series(short, 24)
    expect(cycle_index == formulas.at_q(as_sum, short), "the cycle index is the stated sum")
    by_numbers = [T / factorial(k) for k, T in enumerate(formulas.glaisher_numbers(short))]
    expect(cycle_index == formulas.at_q(by_numbers, short), "the cycle index is T(q)")
    return f"the type series to degree {n}; the cycle index to degree {short}"


STATEMENTS = (colored_orders, series_of_t)
