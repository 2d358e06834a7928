"""Text art lines up, LaTeX compiles, and plots neither overlap nor clip their text."""

from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from sage.combinat.posets.posets import Poset
from sage.groups.perm_gps.permgroup_named import DihedralGroup
from sage.misc.latex import latex
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

import sage_intervalorders as api
from sage_intervalorders.drawing import hasse_layout, text
from tests.support import program, run

LABELS = ["a_b", "$x$", "50%", "<&>", "é#", "α^2", "中", "\\", "[{}]~", "two\nlines", (1, -2)]
ORDER = api.IntervalOrders(LABELS).unrank(10**10)
BALLOT = api.BallotMatrix([[[], [set(LABELS[:2]), {"50%"}]], [[set(LABELS[3:7]), {"\\"}]]])
PARENTS = [
    api.AscentSequences,
    api.BallotMatrices,
    api.CompositionMatrices,
    api.FishburnMatrices,
    api.GlaisherOrders,
    api.IntervalOrders,
    api.QuasiCompositionMatrices,
]
STRUCTURES = [
    ORDER,
    ORDER.rigid_quotient(),
    ORDER.to_composition_matrix(),
    BALLOT,
    api.GlaisherOrder(ORDER, dict.fromkeys(LABELS, 12)),
    *(parent(n).last() for parent in PARENTS for n in (0, 1, 4)),
]
V = api.VirtualSpecies()
SPECIES = [V.zero(), 1 / V.Sets(), V.Sets()(V.Cycles()), -V(DihedralGroup(5))]


def test_text_art():
    assert str(ascii_art(api.BallotMatrix([[[], [{1, 2}, {3}]], [[{4}]]]))).splitlines() == [
        "[ .  {1,2}{3} ]",
        "[    {4}      ]",
    ]
    assert str(unicode_art(api.IntervalOrder({"中": ["b"], "long": []}))).splitlines() == [
        "中    ●",
        "long  ●──●",
        "b        ●",
        "      1  2",
    ]


def test_matrices_are_rectangles_whatever_the_labels():
    for matrix in (BALLOT, ORDER.to_composition_matrix()):
        for art in (ascii_art, unicode_art):
            lines = str(art(matrix)).splitlines()
            assert len(lines) == matrix.dimension() and len(set(map(text.width, lines))) == 1


def test_ascii_art_is_ascii():
    assert all(str(ascii_art(item)).isascii() for item in STRUCTURES[5:] + SPECIES)


def test_latex_compiles(tmp_path):
    formulas = "\n".join(f"\\[{latex(item)}\\]" for item in STRUCTURES + SPECIES)
    (tmp_path / "all.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{amsmath}}\\begin{{document}}\n{formulas}\n"
        "\\end{document}",
        encoding="utf-8",
    )
    run(program("pdflatex"), "-halt-on-error", "all.tex", cwd=tmp_path, errors="replace")
    assert b"Missing character" not in (tmp_path / "all.log").read_bytes()


PLOTS = {
    "views": lambda: api.IntervalOrder({1: [2, 3, 4], 2: [5, 6], 3: [6], 4: [6]}).plot_views(),
    "awkward views": ORDER.plot_views,
    "empty views": api.IntervalOrder().plot_views,
    "split": BALLOT.plot_move,
    "merge": BALLOT.involution().plot_move,
    "gallery": lambda: api.plot_gallery(5),
    **{f"poset {k}": structure.plot for k, structure in enumerate(STRUCTURES)},
    **{f"intervals {k}": structure.plot_intervals for k, structure in enumerate(STRUCTURES)},
}


@pytest.mark.parametrize("name", PLOTS)
@pytest.mark.filterwarnings("error:Glyph")
def test_texts_neither_overlap_nor_leave_the_picture(name):
    plot = PLOTS[name]()
    figure = plot.matplotlib(**plot._extra_kwds)
    FigureCanvasAgg(figure)
    figure.tight_layout()
    figure.canvas.draw()
    boxes = [shown.get_window_extent() for shown in figure.axes[0].texts]
    assert boxes and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_plots_with_options_take_labels_as_text(tmp_path):
    ORDER.plot(element_size=200).save(str(tmp_path / "order.png"))
    assert (tmp_path / "order.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("parent", [api.IntervalOrders(6), api.BallotMatrices(4)], ids=repr)
def test_hasse_diagrams_show_the_covers_clear_of_other_points(parent):
    for structure in parent.isotypes():
        labels = structure.labels()
        points, edges = hasse_layout.layout(tuple(map(structure.position, labels)))
        ends = structure.position
        covers = Poset((labels, lambda x, y, ends=ends: ends(x)[1] < ends(y)[0])).cover_relations()
        assert sorted([labels[i], labels[j]] for i, j in edges) == sorted(covers)
        assert all(points[i][1] < points[j][1] for i, j in edges)
        assert len(set(points)) == len(points)
        assert list(hasse_layout.grazed_points(points, edges)) == []
