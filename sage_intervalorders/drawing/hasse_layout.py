"""Where the points of a Hasse diagram go."""

from collections.abc import Iterator, Sequence
from itertools import combinations, count

from ..algorithms.intervals import Positions, covers

Point = tuple[float, int]
Edge = tuple[int, int]

# Untangling compares all pairs of edges, many times over.
_MOST_EDGES_TO_UNTANGLE = 60
_CLEARANCE = 0.3


def _crossings(points: Sequence[Point], edge: Edge, other: Edge) -> bool:
    low = max(points[edge[0]][1], points[other[0]][1])
    high = min(points[edge[1]][1], points[other[1]][1])
    gaps = [_x_at(points, edge, y) - _x_at(points, other, y) for y in (low, high)]
    return low < high and gaps[0] * gaps[1] < 0


def _x_at(points: Sequence[Point], edge: Edge, y: int) -> float:
    (x0, y0), (x1, y1) = points[edge[0]], points[edge[1]]
    return x0 + (x1 - x0) * (y - y0) / (y1 - y0)


def grazed_points(points: Sequence[Point], edges: Sequence[Edge]) -> Iterator[int]:
    """Yield the points that an edge passes through or too close to."""
    for edge in edges:
        low, high = points[edge[0]][1], points[edge[1]][1]
        if high - low > 1:
            for i, (x, y) in enumerate(points):
                if low < y < high and abs(_x_at(points, edge, y) - x) < _CLEARANCE:
                    yield i


def _cost(points: Sequence[Point], edges: Sequence[Edge]) -> float:
    return (
        100 * sum(1 for _ in grazed_points(points, edges))
        + 3 * sum(_crossings(points, *pair) for pair in combinations(edges, 2))
        + sum((points[i][0] - points[j][0]) ** 2 for i, j in edges) / 4
        + sum(x * x for x, _ in points) / 20
    )


def _variations(points: list[Point], rows: Sequence[Sequence[int]]) -> Iterator[dict[int, float]]:
    """Yield small changes, as new abscissas, that keep the points of a row apart."""
    for row in rows:
        order = sorted(row, key=points.__getitem__)
        for i, j in combinations(order, 2):
            yield {i: points[j][0], j: points[i][0]}
        for k in range(len(order)):
            for shift in (0.5, 1.0):
                yield {i: points[i][0] + shift for i in order[k:]}
                yield {i: points[i][0] - shift for i in order[: k + 1]}


def layout(positions: Positions) -> tuple[list[Point], list[Edge]]:
    """Return a point for each element, at least 1 from the others, and the covering pairs."""
    edges = sorted(covers(positions), key=lambda edge: positions[edge[1]])
    heights = [0] * len(positions)
    for i, j in edges:
        heights[j] = max(heights[j], heights[i] + 1)
    rows: list[list[int]] = [[] for _ in range(max(heights, default=0) + 1)]
    for i in sorted(range(len(positions)), key=lambda i: positions[i][::-1]):
        rows[heights[i]].append(i)
    points: list[Point] = [(0, 0)] * len(positions)
    for y, row in enumerate(rows):
        for x, i in zip(count((1 - len(row)) / 2), row, strict=False):
            points[i] = (x, y)
    if len(edges) > _MOST_EDGES_TO_UNTANGLE:
        return points, edges
    cost = _cost(points, edges)
    while True:
        for change in _variations(points, rows):
            moved = [(change.get(i, x), y) for i, (x, y) in enumerate(points)]
            if (lower := _cost(moved, edges)) < cost - 1e-9:
                points, cost = moved, lower
                break
        else:
            return points, edges
