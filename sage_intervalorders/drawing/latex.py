"""LaTeX for triangular matrices and intervals, without packages that MathJax lacks."""

from collections.abc import Sequence

from ..algorithms.intervals import Position


def _array(alignment: str, rows: Sequence[Sequence[str]]) -> str:
    # The empty group keeps a leading bracket from becoming an argument of the line break.
    body = " \\\\\n{}".join(" & ".join(row) for row in rows)
    return f"\\begin{{array}}{{{alignment}}}\n{body}\n\\end{{array}}"


def matrix(rows: Sequence[Sequence[str]]) -> str:
    """Return a bracketed matrix with the given upper triangular rows."""
    square = [[""] * i + list(row) for i, row in enumerate(rows)]
    return r"\left[" + (_array("c" * len(rows), square) if rows else r"\,") + r"\right]"


def intervals(names: Sequence[str], positions: Sequence[Position]) -> str:
    """Return a table with a bar for each named interval."""
    rows = [
        (
            name,
            rf"\hspace{{{2 * a - 2}em}}\rule[0.4ex]{{{2 * (b - a)}.5em}}{{0.4ex}}",
            f"[{a}, {b}]",
        )
        for name, (a, b) in zip(names, positions, strict=True)
    ]
    return _array("r|l|l", rows) if rows else r"\emptyset"
