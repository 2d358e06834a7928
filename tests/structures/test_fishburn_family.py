"""The bijections between the families that the Fishburn numbers count."""

from itertools import pairwise, permutations

import pytest
from sage.combinat.perfect_matching import PerfectMatchings

from sage_intervalorders import (
    AscentSequence,
    AscentSequences,
    FishburnMatrices,
    IntervalOrder,
    IntervalOrders,
)
from tests import naive


def naive_matrix(letters):
    rows = []
    for v in letters:
        d = len(rows)
        if v == d:
            rows = [[*row, 0] for row in rows] + [[0] * d + [1]]
        elif v <= next(r for r in range(d) if rows[r][-1]):
            rows[v][-1] += 1
        else:
            above = [[*row[:v], row[-1], *row[v:-1], 0] for row in rows[:v]]
            rows = [*above, [0] * d + [1], *([*row[:v], 0, *row[v:]] for row in rows[v:])]
    return [row[i:] for i, row in enumerate(rows)]


def naive_permutation(letters):
    word = []
    for k, letter in enumerate(letters, 1):
        sites = [0] + [i + 1 for i, y in enumerate(word) if y == 1 or y - 1 in word[:i]]
        word.insert(sites[letter], k)
    return word


def assert_corresponds(x):
    n = len(x)
    M, P = x.to_fishburn_matrix(), x.to_interval_order()
    word, matching = x.to_fishburn_permutation(), x.to_stoimenow_matching()
    assert M.rows() == naive_matrix(x) and list(word) == naive_permutation(x)
    arcs = [sorted(arc) for arc in matching]
    assert not naive.has_neighbor_nesting(arcs) and matching in PerfectMatchings(2 * n)
    assert IntervalOrder.from_intervals(arcs).is_isomorphic(P)
    for parent, s in (
        (AscentSequences(n), x),
        (FishburnMatrices(n), M),
        (IntervalOrders(n).isotypes(), P),
    ):
        assert (
            parent.from_fishburn_permutation(word) == s == parent.from_stoimenow_matching(matching)
        )
        assert (s.to_ascent_sequence(), s.to_fishburn_matrix()) == (x, M)
        assert (s.to_fishburn_permutation(), s.to_stoimenow_matching()) == (word, matching)
    assert M.dimension() == P.number_of_levels() == naive.ascents(x) + bool(n)
    assert len(P.minimal_elements()) == list(x).count(0)
    assert P.is_rigid() == all(a != b for a, b in pairwise(x))
    assert naive.ascents(word.inverse()) == naive.ascents(x)


@pytest.mark.parametrize("n", range(8))
def test_every_small_sequence(n):
    for x in AscentSequences(n):
        assert_corresponds(x)


def test_random_large_sequences():
    for _ in range(8):
        assert_corresponds(AscentSequences(120).random_element())


def accepted(convert, candidates, cause):
    for candidate in candidates:
        try:
            convert(candidate)
            yield candidate
        except ValueError as error:
            assert cause in str(error)


def test_exactly_the_members_are_accepted():
    words = accepted(
        AscentSequences().from_fishburn_permutation, permutations(range(1, 7)), "position"
    )
    assert list(words) == naive.fishburn_permutations(6)
    matchings = [[sorted(arc) for arc in m] for m in PerfectMatchings(10)]
    found = accepted(FishburnMatrices().from_stoimenow_matching, matchings, "nesting")
    assert list(found) == [arcs for arcs in matchings if not naive.has_neighbor_nesting(arcs)]


@pytest.mark.parametrize(
    "request_, cause",
    [
        (lambda: AscentSequence([1]), "letter 1 is 1"),
        (lambda: AscentSequence([0, -1]), "letter 2 is -1"),
        (lambda: AscentSequence([0, 0.5]), "letter 2 of the ascent sequence must be an integer"),
        (lambda: AscentSequences(2).from_fishburn_permutation([1, 1]), "1 at position 1"),
        (lambda: AscentSequences(3).from_fishburn_permutation([1, 2]), "size=2"),
        (lambda: FishburnMatrices(2).from_stoimenow_matching([(1, 2), (2, 3)]), "2 in the arc"),
    ],
)
def test_refusals(request_, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        request_()
