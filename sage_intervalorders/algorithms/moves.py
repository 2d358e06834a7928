"""
The moves and maps on ballot matrices.

Element ``i`` has the place ``(row, column, k)``: it lies in the ``k``-th block of
that entry's ballot. Labels play no part, except in :func:`ordered_involution`.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence

from .intervals import Positions, dimension

Place = tuple[int, int, int]
Places = tuple[Place, ...]


def sign(places: Places) -> int:
    """Return -1 to the number of blocks plus the dimension."""
    return -1 if (len(set(places)) + dimension(places)) % 2 else 1


class _Layout:
    """The blocks of each row in reading order, and the occupied columns."""

    def __init__(self, places: Places) -> None:
        self.rows: dict[int, list[Place]] = {}
        for block in sorted(set(places)):
            self.rows.setdefault(block[0], []).append(block)
        self.columns = {b for _, b, _ in places}

    def blocks(self, row: int) -> list[Place]:
        if row not in self.rows:
            raise ValueError(f"there is no row {row} in a matrix of dimension {len(self.rows)}")
        return self.rows[row]

    def merge_obstacle(self, row: int) -> str | None:
        if len(blocks := self.blocks(row)) > 1:
            return f"it holds {len(blocks)} blocks, not one"
        if row in self.columns:
            return f"column {row} is not empty"
        if (start := self.rows[row + 1][0][1]) < blocks[0][1]:
            return f"row {row + 1} starts in column {start}, left of column {blocks[0][1]}"
        return None


def _lift(places: Places, block: Place) -> Places:
    """Move a block into a new row above its own."""
    row, column, k = block
    return tuple(
        (row, column + 1, 1)
        if (a, b, j) == block
        else (a + (a >= row), b + (b >= row), j - ((a, b) == (row, column) and j > k))
        for a, b, j in places
    )


def _drop(places: Places, row: int, k: int) -> Places:
    """Make the only block of a row the ``k``-th of the ballot below, and close the gap."""
    column = next(b for a, b, _ in places if a == row)
    return tuple(
        (row, column - 1, k)
        if a == row
        else (a - (a > row), b - (b > row), j + ((a, b) == (row + 1, column) and j >= k))
        for a, b, j in places
    )


def split(places: Places, row: int) -> Places:
    """Return the split at ``row``, or say why there is none."""
    blocks = _Layout(places).blocks(row)
    if len(blocks) < 2:
        raise ValueError(f"row {row} cannot be split: it holds only one block")
    return _lift(places, blocks[0])


def merge(places: Places, row: int) -> Places:
    """Return the merge at ``row``, or say why there is none."""
    if obstacle := _Layout(places).merge_obstacle(row):
        raise ValueError(f"row {row} cannot be merged: {obstacle}")
    return _drop(places, row, 1)


def available_moves(places: Places) -> dict[int, str]:
    """Return the move of each row that has one, from the top down."""
    layout = _Layout(places)
    return {
        row: "split" if len(blocks) > 1 else "merge"
        for row, blocks in layout.rows.items()
        if len(blocks) > 1 or not layout.merge_obstacle(row)
    }


def involution(places: Places) -> Places:
    """Return the image under theta: the move at the first row that has one."""
    for row, move in available_moves(places).items():
        return split(places, row) if move == "split" else merge(places, row)
    return places


def collapse(places: Sequence[Sequence[int]]) -> Positions:
    """Return the image under kappa: drop each empty column and join its row to the next."""
    columns = sorted({place[1] for place in places})
    return tuple((bisect_left(columns, p[0]) + 1, bisect_left(columns, p[1]) + 1) for p in places)


def spread(positions: Positions) -> Places:
    """Return the image under lambda, which gives each entry a row of its own."""
    entries = sorted(set(positions), key=lambda position: (position[0], -position[1]))
    new_row = {position: i for i, position in enumerate(entries, 1)}
    last_new_row = {a: i for (a, _), i in new_row.items()}
    return tuple((new_row[a, b], last_new_row[b], 1) for a, b in positions)


def _regroup_ballot(places: Places) -> Places | None:
    """Split or join blocks in the first ballot that is not a falling run of singletons."""
    blocks: dict[Place, list[int]] = defaultdict(list)
    for x, place in enumerate(places):
        blocks[place].append(x)
    live = [
        (a, b, members[0], k)
        for (a, b, k), members in blocks.items()
        if len(members) > 1 or members[0] < blocks.get((a, b, k + 1), [-1])[0]
    ]
    if not live:
        return None
    row, column, least, k = min(live)
    shift = 1 if len(blocks[row, column, k]) > 1 else -1
    return tuple(
        (a, b, j + shift) if (a, b) == (row, column) and j >= k and x != least else (a, b, j)
        for x, (a, b, j) in enumerate(places)
    )


def ordered_involution(places: Places) -> Places:
    """Return the image under eta, for places listed in increasing order of their labels."""
    if (regrouped := _regroup_ballot(places)) is not None:
        return regrouped
    rows: dict[int, list[int]] = defaultdict(list)
    for x, (a, _, _) in enumerate(places):
        rows[a].append(x)
    columns = {b for _, b, _ in places}
    # The rows were met in the order of their minima.
    for row, (least, *others) in rows.items():
        if others:
            return _lift(places, places[least])
        if row not in columns and least < rows[row + 1][0]:
            below = (row + 1, places[least][1])
            return _drop(places, row, 1 + sum(place[:2] == below for place in places))
    return places
