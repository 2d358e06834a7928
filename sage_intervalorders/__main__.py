"""The command that checks the paper."""

import sys
from argparse import ArgumentDefaultsHelpFormatter, ArgumentParser
from collections.abc import Sequence

from . import limits
from .paper.checks import Scope
from .paper.report import report

# Below these sizes some checks would have nothing to fail on.
_SIZES = range(4, 8)
_DEGREES = range(4, limits.RECURRENCE.largest + 1)


def main(arguments: Sequence[str] | None = None) -> int:
    """Check the paper, and return the exit status."""
    parser = ArgumentParser(
        prog="python -m sage_intervalorders",
        description='Check each numbered statement of "The species of interval orders" by Anders '
        "Claesson. A line gives the statement, how far it was checked, and the verdict.",
        epilog="The exit status is 0 if every check passes, and 1 if one fails.",
        formatter_class=ArgumentDefaultsHelpFormatter,
    )
    parser.add_argument(
        "--degree",
        type=int,
        default=Scope().degree,
        help="compare species, molecule by molecule, through this degree",
    )
    parser.add_argument(
        "--size",
        type=int,
        default=Scope().size,
        help="try every interval order with up to this many labels, and every ballot matrix "
        "with one fewer; each step up takes some thirty times as long",
    )
    options = parser.parse_args(arguments)
    for name, allowed in (("size", _SIZES), ("degree", _DEGREES)):
        if getattr(options, name) not in allowed:
            parser.error(f"--{name} must be between {allowed[0]} and {allowed[-1]}")
    try:
        return 0 if report(Scope(options.size, options.degree)) else 1
    except KeyboardInterrupt:
        print(" | interrupted")
        return 130


if __name__ == "__main__":
    sys.exit(main())
