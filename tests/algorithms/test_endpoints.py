from datetime import UTC, date, datetime, timedelta, timezone
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import numpy
import pytest
from sage.rings.cc import CC
from sage.rings.finite_rings.integer_mod import Mod
from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR, RealField

from sage_intervalorders import IntervalOrder

BIG = 2**53


def test_random_intervals_against_the_definition(rng):
    for n in range(30):
        rows = [sorted(rng.choices(range(12), k=2)) for _ in range(n)]
        P = IntervalOrder.from_intervals(iter(rows))
        for x, (_, right) in enumerate(rows, 1):
            assert [P.lt(x, y) for y in range(1, n + 1)] == [right < left for left, _ in rows]


@pytest.mark.parametrize(
    "low, high",
    [
        (float(BIG), BIG + 1),
        (RR(BIG), ZZ(BIG + 1)),
        (RDF(BIG), numpy.int64(BIG + 1)),
        (numpy.float64(BIG), numpy.uint64(BIG + 1)),
        (10**400, 10**400 + 1),
        (10**400, inf),
        (-infinity, -(10**400)),
        (RR("-inf"), infinity),
        (1 / 3, QQ((1, 3))),
        (Fraction(1, 10), 0.1),
        (Decimal("0.1"), RR("0.1")),
        (0.1, numpy.float32(0.1)),
        (1, RealField(200)(1) + QQ(2) ** -150),
        (AA(2).sqrt(), 2**0.5),
        (date(2026, 1, 1), date(2026, 1, 2)),
        (numpy.datetime64("2026-01-01"), numpy.datetime64("2026-01-01T00:01")),
        ("2026-01-09", "2026-01-10"),
        ("09:30", "10:00:01"),
        ("2026-01-01T12:00+05:00", "2026-01-01 08:00Z"),
        (timedelta(0), timedelta(microseconds=1)),
        (
            datetime(2026, 1, 1, 12, tzinfo=timezone(timedelta(hours=5))),
            datetime(2026, 1, 1, 8, tzinfo=UTC),
        ),
    ],
    ids=lambda end: type(end).__name__,
)
def test_ends_are_compared_exactly(low, high):
    P = IntervalOrder.from_intervals([(low, low), (high, high), (low, high)])
    assert P.relations_number() == 4 and P.is_less_than(1, 2)
    with pytest.raises(ValueError, match="'x' has reversed ends"):
        IntervalOrder.from_intervals({"x": (high, low)})


def test_equal_ends_of_different_types_touch():
    halves = [0.5, QQ((1, 2)), Fraction(1, 2), RR(0.5), Decimal("0.5"), AA(2).sqrt() ** -2]
    assert IntervalOrder.from_intervals(zip(halves, halves[::-1], strict=True)).height() == 1


def test_numpy_rows():
    rows = numpy.array([[0, BIG], [BIG + 1, BIG + 2]])
    assert IntervalOrder.from_intervals(rows) == IntervalOrder({1: [2]})


@pytest.mark.parametrize(
    "row, cause",
    [
        ((nan, 1), "NaN"),
        ((0, RR("nan")), "NaN"),
        ((0, numpy.float32("nan")), "NaN"),
        ((0, Decimal("nan")), "NaN"),
        ((numpy.datetime64("NaT", "D"),) * 2, "NaN"),
        ((0, date(2026, 1, 1)), "cannot be compared"),
        ((0, 1j), "not a real number"),
        ((0, CC(1, 1)), "not a real number"),
        ((0, Mod(1, 3)), "not a real number"),
        ((0, None), "not a real number"),
        (("9", "10"), "text"),
        (("9:00", "9:30"), "text"),
        (("1/5/2026", "1/9/2026"), "text"),
        (("Mon", "Tue"), "text"),
        ((b"1", b"2"), "text"),
        (("2026-02-30", "2026-03-01"), "text"),
        ((0, 1, 2), "pair"),
        (5, "pair"),
        ("ab", "pair"),
        ({0, 1}, "pair"),
    ],
)
def test_faulty_rows_are_refused_by_label(row, cause):
    with pytest.raises((TypeError, ValueError), match=cause) as caught:
        IntervalOrder.from_intervals({"fine": (0, 1), "faulty": row})
    assert "'faulty'" in str(caught.value)
