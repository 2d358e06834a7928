"""Each public method of a Sage poset gives on an interval order what it gives on a poset."""

import ctypes.util
import inspect
import warnings
from collections.abc import Iterator
from itertools import product

import pytest
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.combinat.posets.posets import FinitePoset, Poset
from sage.graphs.generic_graph import GenericGraph
from sage.misc.randstate import set_random_seed
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.sets.set import Set
from sage.structure.element import Element
from sage.structure.parent import Parent

from sage_intervalorders import IntervalOrder, IntervalOrders
from sage_intervalorders.paper.definitions import relation_of

ORDERS = [P.relabel(list("dbca")[:n]) for n in range(5) for P in IntervalOrders(n).isotypes()]
OTHER = Poset({"x": ["y"]})

# These return pictures, or are tested by themselves below.
NOT_COMPARED = {"plot", "show", "tikz", "canonical_label", "Element"}
NAMES = [
    name
    for name in dir(OTHER)
    if not (
        name.startswith("_") or "_plot" in name or name in NOT_COMPARED or hasattr(Parent, name)
    )
]


@pytest.fixture(autouse=True)
def rounding_restored():
    # Sage's polytopes leave the processor rounding upward, and then Dask misreads its settings.
    libm = ctypes.CDLL(ctypes.util.find_library("m"))
    mode = libm.fegetround()
    yield
    libm.fesetround(mode)


def choices(name, parameter, poset):
    """Return arguments that suit a parameter, judging by its name."""
    elements = list(poset)
    by_method = {
        ("random_subposet", "p"): [0.5],
        ("slant_sum", "p"): [OTHER],
        ("birational_toggle", "labelling"): name == "birational_toggle"
        and [poset.birational_free_labelling()],
    }
    by_parameter = {
        "x y element e v elt p q a b obj": elements,
        "elements elms elmts gens I o ideal filter antichain vs subset U": [
            elements[:2],
            elements[-1:],
        ],
        "oideal": [Set(elements[:1])],
        "other Q P codomain": [OTHER],
        "linear_extension l L tup": [elements],
        "R base_ring": [QQ],
        "direction": ["up", "down"],
        "m": [[[3, 1], [2, 2]]],
        "f": [lambda x: "x" if x == elements[0] else "y"],
        "p_element": ["x"],
    }
    known = (found for names, found in by_parameter.items() if parameter in names.split())
    return by_method.get((name, parameter)) or next(known, [1, 2])


def plain(value):
    """Return a value in a form that compares by content."""
    if isinstance(value, FinitePoset):
        return plain(value.hasse_diagram())
    if isinstance(value, GenericGraph):
        return sorted(map(str, value)), sorted(map(str, value.edges()))
    if isinstance(value, Iterator | list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, Parent):
        return plain(list(value)) if value in FiniteEnumeratedSets() else type(value)
    return str(value) if isinstance(value, Element) and not isinstance(value, Integer) else value


def outcome(poset, name, arguments):
    set_random_seed(0)
    try:
        with warnings.catch_warnings(action="ignore"):
            value = getattr(poset, name)(*arguments)
            return plain(map(value, poset) if inspect.isfunction(value) else value)
    except Exception as error:
        return type(error)


def parameters(method):
    try:
        return inspect.signature(method).parameters
    except (TypeError, ValueError):
        return {}


@pytest.mark.parametrize("name", NAMES)
def test_inherited_method(name):
    for order in ORDERS:
        poset = Poset((list(order), relation_of(order)), linear_extension=True)
        assert hasattr(order, name)
        if not callable(getattr(poset, name)):
            continue
        known = parameters(getattr(poset, name))
        required = [
            p.name
            for p in known.values()
            if p.default is p.empty and p.kind is p.POSITIONAL_OR_KEYWORD
        ]
        for arguments in product(*(choices(name, parameter, poset) for parameter in required)):
            expected = outcome(poset, name, arguments)
            assert outcome(order, name, arguments) == expected, (order, arguments)


@pytest.mark.parametrize("order", ORDERS, ids=repr)
def test_methods_from_the_intervals_keep_the_class(order):
    poset, kept = order.to_poset(), list(order)[::2]
    for method in (lambda P: P.dual(), lambda P: P.subposet(kept), lambda P: P.relabel(str.upper)):
        assert isinstance(method(order), IntervalOrder)
        assert relation_of(method(order)) == relation_of(method(poset))
    assert order.canonical_label().to_poset().is_isomorphic(poset.canonical_label())
    width, antichain = order.width(certificate=True)
    height, chain = order.height(certificate=True)
    assert len(antichain) == width and poset.is_antichain_of_poset(antichain)
    assert len(chain) == height and poset.is_chain_of_poset(chain, ordered=True)
