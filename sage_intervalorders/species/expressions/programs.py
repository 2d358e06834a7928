"""
Expressions as flat lists of plain data, which is how they are pickled.

A step is ``(kind, indices of earlier steps, data)``. This is a storage format: the
kinds and their data can be added to, but never changed.
"""

from collections.abc import Callable, Sequence
from math import inf
from typing import Any

from .. import atoms
from ..atoms import Molecule
from ..views.view import Graded
from . import nodes
from .composition import rebuilt
from .infinite_sums import Summands, infinite_sum
from .nodes import Node, postorder

Step = tuple[str, tuple[int, ...], Any]


def _described(atom: int) -> Any:
    match atoms.shape(atom):
        case ("set", k):
            return k
        case ("wreath", outer, inner):
            return "wreath", _described(outer), tuple(map(_described, inner))
        case shape:
            return shape


def _molecule(descriptions: Sequence[Any]) -> Molecule:
    found: list[int] = []
    for description in descriptions:
        match description:
            case ("cycle", k):
                found.append(atoms.cycle(k))
            case ("wreath", outer, inner):
                found += atoms.wreath(_molecule([outer])[0], _molecule(inner))
            case ("group", generators):
                found += atoms.molecule_of(generators, len(generators[0]))
            case k:
                found.append(k)
    return tuple(sorted(found))


def _written(node: Node) -> tuple[str, Any]:
    match node.kind, node.data:
        case "polynomial", molecules:
            terms = [term for terms in molecules.values() for term in terms.items()]
            return node.kind, [(tuple(map(_described, m)), int(c)) for m, c in terms]
        case "counted", _:
            return ("E", None) if node is nodes.E else ("species", vars(node)["origin"])
        case "foreign", species:
            return "species", species
        case "sum", summands:
            return node.kind, (summands.term, int(summands.start), summands.valuation)
        case "restrict", (low, high):
            return node.kind, (low, None if high == inf else high)
    return node.kind, node.data


def to_program(root: Node) -> list[Step]:
    """Return the steps that build an expression."""
    index: dict[Node, int] = {}
    steps = []
    for node in postorder(root, lambda node: node.operands):
        kind, data = _written(node)
        steps.append((kind, tuple(index[operand] for operand in node.operands), data))
        index[node] = len(index)
    return steps


def from_program(steps: Sequence[Step], convert: Callable[[Any], Node]) -> Node:
    """Return the expression that the last step builds."""
    built: list[Node] = []
    for kind, indices, data in steps:
        operands = [built[i] for i in indices]
        if kind == "polynomial":
            molecules: Graded = {}
            for descriptions, c in data:
                molecule = _molecule(descriptions)
                molecules.setdefault(atoms.degree(molecule), {})[molecule] = c
            built.append(nodes.polynomial(molecules))
        elif kind in ("E", "species"):
            built.append(nodes.E if kind == "E" else convert(data))
        elif kind == "sum":
            term, start, valuation = data
            built.append(infinite_sum(Summands(term, start, valuation, convert)))
        elif kind == "restrict":
            built.append(nodes.restrict(operands[0], data[0], inf if data[1] is None else data[1]))
        else:
            built.append(rebuilt(kind, operands, data))
    return built[-1]
