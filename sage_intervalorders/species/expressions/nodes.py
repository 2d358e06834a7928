"""
Expressions, as an immutable graph in which equal subexpressions are one node.

=============  ===============  ============================================
kind           data             meaning
=============  ===============  ============================================
polynomial     molecules        a finite sum of molecules
counted        a ``Counts``     a power series in `t` or in `X`
foreign        a lazy species   one of Sage's
linear         the scalars      a linear combination of the operands
product                         the product of two operands
power          the exponent     a power, possibly negative
restrict       low, high        the degrees from low through high
part           the sign         one side of the reduced form
substitute     ``"t"``, ``"X"``  the first operand with the second for `t` or `X`
sets, cycles                    `E` or `C` composed with the operand
plethysm                        any other composition
revert         the sign of `X`  the compositional inverse
sum            a ``Summands``   an infinite sum
=============  ===============  ============================================
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import count
from math import inf
from typing import Any, NamedTuple, TypeVar
from weakref import WeakValueDictionary

from ..views.view import Graded

_serials = count()
_nodes: WeakValueDictionary[Hashable, "Node"] = WeakValueDictionary()


class Node:
    """
    An expression, with what is known of it without evaluation.

    It has the exact ``constant`` term and vanishes below ``valuation`` and above
    ``top``. ``formal`` bounds its degree as a polynomial in `t` and molecules.
    ``in_t`` and ``in_x`` say that it is a power series in `t = E - 1` or in `X`.
    A ``folded`` node must be unrolled to a degree before it is evaluated.
    """

    valuation: float = 0
    top: float = inf
    formal: float = inf
    in_t = in_x = False

    # What was computed. Each entry is assigned whole, so an interrupt cannot spoil it.
    unrolled: tuple[int, "Node"] | None = None
    keeps_values = False

    def __init__(
        self, kind: str, operands: Sequence["Node"], data: Any, constant: int, **known: Any
    ) -> None:
        self.kind, self.operands, self.data, self.constant = kind, tuple(operands), data, constant
        self.folded: bool = any(operand.folded for operand in operands)
        self.__dict__.update(known)
        self.valuation = max(self.valuation, 0 if constant else 1)
        self.formal = self.top if self.top < inf else self.formal
        self.values: dict[Any, Any] = {}
        # Operands are older than their node, so the serials are a topological order.
        self.serial = next(_serials)


def shared(key: Hashable, node: Node) -> Node:
    """Return the one node for ``key``, which names operands by serial to keep none alive."""
    if node.top == 0 or node.valuation > node.top:
        return constant(node.constant)
    return _nodes.setdefault(key, node)


def constant(value: int) -> Node:
    """Return an integer."""
    if (node := _nodes.get(value)) is None:
        data = {0: {(): value}} if value else {}
        known = {"valuation": 0 if value else inf, "top": 0, "in_t": True, "in_x": True}
        node = _nodes[value] = Node("polynomial", (), data, value, **known)
    return node


ZERO, ONE = constant(0), constant(1)


def polynomial(molecules: Graded) -> Node:
    """Return a finite sum of molecules, given without zeros."""
    node = Node(
        "polynomial",
        (),
        molecules,
        int(molecules.get(0, {}).get((), 0)),
        valuation=min(molecules, default=inf),
        top=max(molecules, default=0),
        in_x=all(terms.keys() == {(1,) * d} for d, terms in molecules.items()),
    )
    return shared(frozenset(term for terms in molecules.values() for term in terms.items()), node)


class Counts(NamedTuple):
    """A power series whose coefficients ``0, ..., n`` are ``function(n, *arguments)``."""

    variable: str
    function: Callable[..., Sequence[Any]]
    arguments: tuple[Any, ...] = ()
    valuation: int = 0
    degree: float = inf


def counted(counts: Counts, origin: Any) -> Node:
    """Return a power series; ``origin`` is what a pickle holds in its place."""
    in_t = counts.variable == "t"
    node = Node(
        "counted",
        (),
        counts,
        int(counts.function(0, *counts.arguments)[0]),
        valuation=counts.valuation,
        top=inf if in_t and counts.degree else counts.degree,
        formal=counts.degree,
        in_t=in_t,
        in_x=not in_t,
        origin=origin,
    )
    return shared(counts, node)


X = polynomial({1: {(1,): 1}})
E = counted(Counts("t", lambda n: [1, 1], degree=1), None)


def linear(terms: Iterable[tuple[Node, int]]) -> Node:
    """Return a sum of nodes times integers."""
    scalars: dict[Node, int] = {}
    for node, scalar in terms:
        scalars[node] = scalars.get(node, 0) + scalar
    scalars = {node: scalar for node, scalar in scalars.items() if scalar and node is not ZERO}
    data = tuple(scalars.values())
    if data in ((), (1,)):
        return next(iter(scalars), ZERO)
    key = ("linear", data, *[node.serial for node in scalars])
    return _nodes.get(key) or shared(
        key,
        Node(
            "linear",
            [*scalars],
            data,
            sum(node.constant * scalar for node, scalar in scalars.items()),
            valuation=min(node.valuation for node in scalars),
            top=max(node.top for node in scalars),
            formal=max(node.formal for node in scalars),
            in_t=all(node.in_t for node in scalars),
            in_x=all(node.in_x for node in scalars),
        ),
    )


def difference(f: Node, g: Node) -> Node:
    """Return ``f - g``."""
    return linear(((f, 1), (g, -1)))


def product(f: Node, g: Node) -> Node:
    """Return ``f * g``."""
    if f.top == 0 or g.top == 0:
        return linear([(g, f.constant) if f.top == 0 else (f, g.constant)])
    if f.serial > g.serial:
        f, g = g, f
    key = ("product", f.serial, g.serial)
    return _nodes.get(key) or shared(
        key,
        Node(
            "product",
            (f, g),
            None,
            f.constant * g.constant,
            valuation=f.valuation + g.valuation,
            top=f.top + g.top,
            formal=f.formal + g.formal,
            in_t=f.in_t and g.in_t,
            in_x=f.in_x and g.in_x,
        ),
    )


def power(f: Node, exponent: int) -> Node:
    """Return ``f`` to any integer power."""
    key = ("power", exponent, f.serial)
    if node := _nodes.get(key):
        return node
    if exponent < 0 and f.constant not in (1, -1):
        raise ZeroDivisionError(
            f"only a species with constant term 1 or -1 has an inverse; this one has {f.constant}"
        )
    value = f.constant ** abs(exponent)
    if exponent == 1:
        return f
    if not exponent or f.top == 0:
        return constant(value)
    known: dict[str, Any] = {"in_t": f.in_t, "in_x": f.in_x}
    if exponent > 0:
        known |= {name: exponent * getattr(f, name) for name in ("valuation", "top", "formal")}
    return shared(key, Node("power", [f], exponent, value, **known))


def restrict(f: Node, low: int, high: float) -> Node:
    """Return the degrees from ``low`` through ``high``."""
    if high >= f.top and low <= max(f.valuation, 1):
        return difference(f, constant(f.constant)) if low else f
    node = Node(
        "restrict",
        [f],
        (low, high),
        0 if low or high < 0 else f.constant,
        valuation=max(low, f.valuation),
        top=min(high, f.top),
        formal=max(low, f.formal),
        in_x=f.in_x,
    )
    return shared(("restrict", low, high, f.serial), node)


def unrestricted(f: Node, n: int) -> Node:
    """Return ``f`` without the outer restrictions that keep degree ``n``."""
    while f.kind == "restrict" and f.valuation <= n <= f.top:
        f = f.operands[0]
    return f


def part(f: Node, sign: int) -> Node:
    """Return the molecules whose coefficients have this sign, without it."""
    # In a power series in t, all molecules with k atoms have the sign of t^k.
    known = {name: getattr(f, name) for name in ("valuation", "top", "in_t", "in_x")}
    formal = f.formal if f.in_t else inf
    node = Node("part", [f], sign, max(sign * f.constant, 0), formal=formal, **known)
    return shared(("part", sign, f.serial), node)


Item = TypeVar("Item")


def postorder(
    root: Item,
    children: Callable[[Item], Iterable[Item]],
    key: Callable[[Item], Hashable] = id,
) -> Iterator[Item]:
    """Yield what ``root`` reaches, each once and after its children, without recursion."""
    seen = {key(root)}
    stack = [(root, iter(children(root)))]
    while stack:
        for child in stack[-1][1]:
            if key(child) not in seen:
                seen.add(key(child))
                stack.append((child, iter(children(child))))
                break
        else:
            yield stack.pop()[0]
