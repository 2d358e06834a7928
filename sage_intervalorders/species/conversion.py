"""The expression of anything that stands for a virtual species."""

import sys
from numbers import Number
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement

from . import atoms, lazy_species
from .base import SPECIES_TYPES, species_to_node
from .element import VirtualSpeciesElement
from .expressions import nodes
from .expressions.composition import cycles_of
from .expressions.horizon import HASHED_DEGREES
from .expressions.nodes import Node


def _from_lazy(species: Any) -> Node:
    species = lazy_species.as_lazy(species)
    if (top := lazy_species.finite_degree(species)) is not None:
        return nodes.polynomial(lazy_species.from_lazy(species, top))
    if species is species.parent().Sets():
        return nodes.E
    if species is species.parent().Cycles():
        return cycles_of(nodes.X)
    # A fraction in the first degrees is refused now, and a later one when it is reached.
    start = lazy_species.from_lazy(species, HASHED_DEGREES)
    constant = int(start.get(0, {}).get((), 0))
    return Node("foreign", (), species, constant, valuation=min([*start, HASHED_DEGREES + 1]))


def _is_permutation_group(value: Any) -> bool:
    module = sys.modules.get("sage.groups.perm_gps.permgroup")
    return module is not None and isinstance(value, module.PermutationGroup_generic)


def to_node(value: Any) -> Node:
    """Return the expression of a species, a permutation group or an integer."""
    if type(value) in (int, Integer):
        return nodes.constant(int(value))
    if isinstance(value, VirtualSpeciesElement):
        return value._node
    if isinstance(value, SPECIES_TYPES):
        return species_to_node(value)
    if lazy_species.is_lazy_species(value):
        return _from_lazy(value)
    if _is_permutation_group(value):
        molecule = atoms.molecule_of_group(value)
        return nodes.polynomial({atoms.degree(molecule): {molecule: 1}})
    if isinstance(value, Number | RingElement) and value in ZZ:
        return nodes.constant(int(ZZ(value)))
    if isinstance(value, Number | RingElement):
        obstacle = "fraction" if value in QQ else "weight"
        raise ValueError(f"the {obstacle} {value} is no virtual species: coefficients are integers")
    raise TypeError(f"expected a species, a permutation group or an integer, not {value!r}")
