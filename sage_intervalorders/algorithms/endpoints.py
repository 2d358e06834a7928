"""
Exact comparison of interval endpoints of any type.

Python compares ``int``, ``float`` and ``Fraction`` exactly, while Sage and NumPy
round when they mix types. So numbers are first turned into those three.
"""

import re
from collections.abc import Mapping, Sequence, Set
from contextlib import suppress
from datetime import UTC, date, datetime, time
from fractions import Fraction
from functools import cmp_to_key
from itertools import pairwise
from math import inf
from numbers import Complex, Integral
from typing import Any

from sage.rings.infinity import MinusInfinity, PlusInfinity
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression

from .intervals import Positions, canonical_positions

_EXACT = (int, float, Fraction)
_ISO_FORMS: dict[str, Any] = {
    r"\d{4}-\d\d-\d\d": date,
    r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d{1,6})?)?(Z|[+-]\d\d:\d\d)?": datetime,
    r"\d\d:\d\d(:\d\d)?": time,
}


def _is_irrational_real(value: Any) -> bool:
    """Return whether a Sage element is an exact real: algebraic or a symbolic constant."""
    from sage.rings.qqbar import AA, QQbar

    if isinstance(value, Expression):
        return not value.variables() and bool(value.imag() == 0)
    ring = value.parent()
    return AA.has_coerce_map_from(ring) or (ring is QQbar and not value.imag())


def _read_iso(text: Any, subject: str) -> Any:
    """Return the date or time that a text spells. No other text sorts as its writer means."""
    for pattern, kind in _ISO_FORMS.items():
        if isinstance(text, str) and re.fullmatch(pattern, text):
            with suppress(ValueError):
                return kind.fromisoformat(text)
    raise TypeError(f"{subject}, which is text but no ISO date or time; convert it first")


def _exact(value: Any, label: Any) -> Any:
    """Return an endpoint in a form that compares exactly."""
    if type(value) in (int, Integer):
        return int(value)
    if isinstance(value, Expression) and value.is_infinity():
        value = value.pyobject()
    if isinstance(value, PlusInfinity | MinusInfinity):
        return inf if isinstance(value, PlusInfinity) else -inf
    subject = f"the interval of {label!r} has the end {value!r}"
    if isinstance(value, str | bytes):
        value = _read_iso(value, subject)
    if getattr(getattr(value, "dtype", None), "kind", None) in ("m", "M"):
        pass  # NumPy counts its durations among the integers.
    elif isinstance(value, Integral):
        return int(value)
    elif hasattr(value, "as_integer_ratio"):
        try:
            return Fraction(*map(int, value.as_integer_ratio()))
        except (OverflowError, ValueError):
            value = float(value)
    elif isinstance(value, Element) and _is_irrational_real(value):
        return value
    elif isinstance(value, Element | Complex) or value is None:
        raise TypeError(f"{subject}, which is not a real number")
    elif isinstance(value, datetime) and value.tzinfo:
        # Within one zone Python compares wall clocks, which run backward once a year.
        value = value.astimezone(UTC)
    if value != value:
        raise ValueError(f"the interval of {label!r} has an end that is NaN")
    return value


def _pair(row: Any, label: Any) -> tuple[Any, Any]:
    try:
        if type(row) is tuple or not isinstance(row, str | bytes | Set | Mapping):
            left, right = row
            return left, right
    except (AttributeError, TypeError, ValueError):
        pass
    raise TypeError(f"the interval of {label!r} must be a pair of ends, not {row!r}")


def _compare_reals(x: Any, y: Any) -> int:
    from sage.rings.qqbar import AA
    from sage.rings.real_mpfi import RealIntervalField

    x, y = (QQ(z.as_integer_ratio()) if type(z) in _EXACT else z for z in (x, y))
    for bits in (64, 512, 8192):
        gap = RealIntervalField(bits)(x) - RealIntervalField(bits)(y)
        if not gap.contains_zero():
            return 1 if gap > 0 else -1
    try:
        return int((AA(x) - AA(y)).sign())
    except (TypeError, ValueError, NotImplementedError):
        if x == y:
            return 0
    raise TypeError("undecided")


def _ranks(ends: list[Any], labels: Sequence[Any]) -> list[int]:
    """Return integers that compare as ``ends`` do, checking that those are totally ordered."""
    is_real = [type(end) in _EXACT or isinstance(end, Element) for end in ends]

    def compare(i: int, j: int) -> int:
        x, y = ends[i], ends[j]
        sides = [(z > 0) - (z < 0) if type(z) is float and abs(z) == inf else 0 for z in (x, y)]
        if any(sides):
            return sides[0] - sides[1]
        try:
            if is_real[i] and is_real[j]:
                return _compare_reals(x, y)
            if not (is_real[i] or is_real[j]) and (x < y or y < x or x == y):
                return -1 if x < y else int(y < x)
        except (TypeError, ValueError):
            pass
        raise TypeError(
            f"the end {x} of {labels[i % len(labels)]!r} cannot be compared "
            f"with the end {y} of {labels[j % len(labels)]!r}"
        )

    ranks = [0] * len(ends)
    for i, j in pairwise(sorted(range(len(ends)), key=cmp_to_key(compare))):
        ranks[j] = ranks[i] + bool(compare(i, j))
    return ranks


def positions_of_intervals(labels: Sequence[Any], rows: Sequence[Any]) -> Positions:
    """Return the canonical positions of closed intervals, or say which label's is faulty."""
    lefts: list[Any] = []
    rights: list[Any] = []
    for label, row in zip(labels, rows, strict=True):
        left, right = _pair(row, label)
        lefts.append(left if type(left) is float and left == left else _exact(left, label))
        rights.append(right if type(right) is float and right == right else _exact(right, label))
    if not set(map(type, lefts + rights)).issubset(_EXACT):
        ranks = _ranks(lefts + rights, labels)
        lefts, rights = ranks[: len(labels)], ranks[len(labels) :]
    for label, row, left, right in zip(labels, rows, lefts, rights, strict=True):
        if right < left:
            raise ValueError(f"the interval of {label!r} has reversed ends: {row!r}")
    return canonical_positions(lefts, rights)
