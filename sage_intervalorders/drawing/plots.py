"""
Plots, assembled from panels.

A panel is drawn in inches and its text has a fixed size, so the room that a
label needs is known before anything is rendered.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..algorithms.intervals import Position, Positions, dimension
from .hasse_layout import layout
from .labels import for_plot
from .text import subscript, superscript

Point = tuple[float, float]

_FONT_POINTS = 11
_LINE = 0.3
_LONGEST_SIDE = 16
_INK, _FAINT, _ACCENT = "#1a1a1a", "#b5b5b5", "#ffd98a"


def _text_width(shown: str) -> float:
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    literal = for_plot(shown).replace(r"\$", "$")
    font = FontProperties(size=_FONT_POINTS)
    return float(text_to_path.get_text_width_height_descent(literal, font, False)[0]) / 72


@dataclass
class Panel:
    """Marks inside the rectangle from the origin to ``(width, height)``."""

    width: float
    height: float
    # A mark is its kind, its points and its detail: a color and thickness, or a text.
    marks: list[tuple[str, Sequence[Point], Any]] = field(default_factory=list)

    def line(self, *points: Point, color: str = _INK, thickness: float = 1) -> None:
        """Draw a broken line."""
        self.marks.append(("line", points, (color, thickness)))

    def dot(self, point: Point) -> None:
        """Draw a dot."""
        self.marks.append(("dot", [point], None))

    def box(self, center: Point, width: float, fill: str, border: str) -> None:
        """Draw a box for one line of text."""
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
        points = [(center[0] + i * width / 2, center[1] + j * 0.4 * _LINE) for i, j in corners]
        self.marks.append(("box", points, (fill, border)))

    def text(self, center: Point, shown: str) -> None:
        """Write centered text."""
        self.marks.append(("text", [center], shown))

    def place(self, panel: "Panel", x: float, y: float) -> None:
        """Copy another panel here, with its lower left corner at ``(x, y)``."""
        for kind, points, detail in panel.marks:
            self.marks.append((kind, [(x + u, y + v) for u, v in points], detail))

    def graphics(self) -> Any:
        """Return the panel as a Sage plot, shrunk if it is very large."""
        from sage.plot.graphics import Graphics
        from sage.plot.line import line2d
        from sage.plot.point import point2d
        from sage.plot.polygon import polygon2d
        from sage.plot.text import text

        scale = min(1, _LONGEST_SIDE / max(self.width, self.height, 1))
        picture = Graphics()
        for kind, points, detail in self.marks:
            if kind == "line":
                mark = line2d(points, color=detail[0], thickness=detail[1] * scale, zorder=1)
            elif kind == "dot":
                mark = point2d(points, color=_INK, size=max(1, 28 * scale**2), zorder=2)
            elif kind == "box":
                fill, border = detail
                mark = polygon2d(points, color=fill, edgecolor=border, thickness=scale, zorder=2)
            else:
                size = max(1, int(_FONT_POINTS * scale))
                mark = text(for_plot(detail), points[0], color=_INK, fontsize=size, zorder=3)
            picture.add_primitive(mark[0])
        margin = 0.1
        picture.set_axes_range(-margin, self.width + margin, -margin, self.height + margin)
        picture.set_aspect_ratio(1)
        picture.axes(False)
        # Sage keeps a border of its own around the axes.
        inches = [scale * (side + 2 * margin) * 1.04 + 0.35 for side in (self.width, self.height)]
        picture._set_extra_kwds({"figsize": inches, "axes": False})
        return picture


def caption(shown: str) -> Panel:
    """Return a line of text."""
    panel = Panel(_text_width(shown), _LINE)
    panel.text((panel.width / 2, _LINE / 2), shown)
    return panel


def beside(panels: Sequence[Panel], gap: float = 0.4) -> Panel:
    """Return the panels from left to right, centered vertically."""
    row = Panel(-gap, max(panel.height for panel in panels))
    for panel in panels:
        row.place(panel, row.width + gap, (row.height - panel.height) / 2)
        row.width += gap + panel.width
    return row


def stacked(panels: Sequence[Panel], gap: float = 0.1, centered: bool = True) -> Panel:
    """Return the panels from top to bottom."""
    column = Panel(max(panel.width for panel in panels), -gap)
    for panel in reversed(panels):
        column.place(panel, centered * (column.width - panel.width) / 2, column.height + gap)
        column.height += gap + panel.height
    return column


def captioned(panels: dict[str, Panel]) -> Panel:
    """Return the panels side by side, above captions that share a line."""
    height = max(panel.height for panel in panels.values())
    return beside(
        [
            stacked([beside([panel, Panel(0, height)], 0), caption(name)])
            for name, panel in panels.items()
        ]
    )


def hasse_diagram(positions: Positions, names: Sequence[str] | None = None) -> Panel:
    """Return a Hasse diagram, with the names in boxes or with bare dots."""
    if not positions:
        return caption("∅")
    points, edges = layout(positions)
    widths = [max(0.24, _text_width(name) + 0.1) for name in names] if names else [0.1]
    # An edge clears a point by 0.3 of the spacing, so this keeps it off the boxes.
    across, up = (2.4 * max(widths), 0.65) if names else (0.24, 0.26)
    # A flat edge would brush the boxes beside its ends.
    runs = [abs(points[j][0] - points[i][0]) / (points[j][1] - points[i][1]) for i, j in edges]
    up = max(up, 0.25 * across * max(runs, default=0))
    least = min(x for x, _ in points)
    centers = [((x - least) * across + max(widths) / 2, y * up + _LINE / 2) for x, y in points]
    panel = Panel(
        max(x for x, _ in centers) + max(widths) / 2, max(y for _, y in centers) + _LINE / 2
    )
    for i, j in edges:
        panel.line(centers[i], centers[j])
    for i, center in enumerate(centers):
        if names:
            panel.box(center, widths[i], "white", _INK)
            panel.text(center, names[i])
        else:
            panel.dot(center)
    return panel


def interval_model(positions: Sequence[Position], names: Sequence[str]) -> Panel:
    """Return named intervals above a scale, the first on top."""
    if not positions:
        return caption("∅")
    levels, step = dimension(positions), 0.45
    start = max(map(_text_width, names)) + 0.25
    panel = Panel(start + (levels - 1) * step + 0.15, (len(names) + 1) * _LINE)
    for level in range(levels):
        x = start + level * step
        panel.line((x, _LINE), (x, panel.height), color=_FAINT, thickness=0.6)
        panel.text((x, _LINE / 2), str(level + 1))
    for i, (name, position) in enumerate(zip(names, positions, strict=True)):
        y = panel.height - (i + 0.5) * _LINE
        ends = [(start + (end - 1) * step, y) for end in position]
        panel.text((start - 0.25 - _text_width(name) / 2, y), name)
        panel.line(*ends, thickness=2)
        for end in ends:
            panel.dot(end)
    return panel


def matrix(
    rows: Sequence[Sequence[Sequence[str]]], marked: Collection[tuple[int, ...]] = ()
) -> Panel:
    """Return a triangular grid of entries, each a sequence of pieces; ``marked`` holds places."""
    if not rows:
        return caption("[ ]")
    gap, tall = 0.08, 1.3 * _LINE

    def room(entry: Sequence[str]) -> float:
        return sum(_text_width(piece) + gap for piece in entry)

    edges = [0.0]
    for j in range(len(rows)):
        edges.append(edges[-1] + max(tall, *(room(rows[i][j - i]) + 2 * gap for i in range(j + 1))))
    panel = Panel(edges[-1], tall * len(rows))
    for i, row in enumerate(rows):
        top = panel.height - i * tall
        for j, entry in enumerate(row, i):
            left, right, bottom = edges[j], edges[j + 1], top - tall
            corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
            panel.line(*corners, color=_FAINT)
            x = (left + right - room(entry)) / 2
            for k, piece in enumerate(entry):
                center = (x + room([piece]) / 2, top - tall / 2)
                if (i + 1, j + 1, k + 1) in marked:
                    panel.box(center, room([piece]), _ACCENT, _ACCENT)
                panel.text(center, piece)
                x += room([piece])
    return panel


def arrow(name: str) -> Panel:
    """Return an arrow to the right, under its name."""
    title = caption(name)
    shaft = Panel(title.width + 0.2, _LINE)
    tip = (shaft.width, _LINE)
    shaft.line((0, _LINE), tip)
    shaft.line((tip[0] - 0.1, _LINE + 0.05), tip, (tip[0] - 0.1, _LINE - 0.05))
    return stacked([title, shaft], 0)


def _molecule_name(set_sizes: Sequence[int]) -> str:
    factors = [
        ("X" if size == 1 else "E" + subscript(size)) + superscript(power) * (power > 1)
        for size, power in Counter(set_sizes).items()
    ]
    return "".join(factors) or "1"


def gallery(groups: dict[tuple[int, ...], list[Positions]], per_line: int = 10) -> Panel:
    """Return unlabeled Hasse diagrams in ruled rows, one for each product of sets."""
    names = [*map(_molecule_name, groups)]
    margin = max(map(_text_width, names))
    rows = []
    for name, orders in zip(names, groups.values(), strict=True):
        diagrams = [hasse_diagram(order) for order in orders]
        lines = [beside(diagrams[k : k + per_line]) for k in range(0, len(diagrams), per_line)]
        title = stacked([caption(name), Panel(margin, 0)], 0)
        rows.append(beside([title, stacked(lines, centered=False)]))
    rule = Panel(max(row.width for row in rows), 0)
    rule.line((0, 0), (rule.width, 0), color=_FAINT)
    return stacked([panel for row in rows for panel in (rule, row)][1:], 0.05, centered=False)
