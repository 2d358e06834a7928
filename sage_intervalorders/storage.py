"""
Pickling through public names.

A pickle holds a format version, the public name of a constructor and plain
arguments. :func:`restore` is the only private path in it, so it must never move.
"""

from importlib import import_module
from operator import attrgetter
from typing import Any

FORMAT = 1

Recipe = tuple[Any, tuple[Any, ...]]


def recipe(constructor: str, /, *args: Any, then: tuple[Any, ...] = (), **keywords: Any) -> Recipe:
    """
    Return the value of ``__reduce__`` for ``constructor(*args, **keywords)``.

    ``then`` lists the calls ``(method, *arguments)`` to apply to the result in turn.
    """
    return restore, (FORMAT, constructor, args, keywords, then)


def restore(version: int, *data: Any) -> Any:
    """Rebuild the object that :func:`recipe` describes."""
    if version > FORMAT:
        raise ValueError(
            f"this object was saved in format {version}, and this release of "
            f"sage_intervalorders reads formats up to {FORMAT}; upgrade it"
        )
    constructor, args, keywords, calls = data
    result = attrgetter(constructor)(import_module("sage_intervalorders"))(*args, **keywords)
    for method, *arguments in calls:
        result = getattr(result, method)(*arguments)
    return result
