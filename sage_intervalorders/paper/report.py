"""Run the checks, and print a line for each."""

from time import perf_counter

from . import algebraic_proof, bijective_proof, consequences, glaisher
from .checks import Failure, Scope

STATEMENTS = tuple(
    statement
    for sections in (algebraic_proof, bijective_proof, consequences, glaisher)
    for statement in sections.STATEMENTS
)


def report(scope: Scope) -> bool:
    """Check every statement, and return whether all were confirmed."""
    print('Anders Claesson, "The species of interval orders"\n')
    began, confirmed = perf_counter(), 0
    for number, summary, check in STATEMENTS:
        print(f"{number:<16}{summary}", end="", flush=True)
        try:
            print(f" | {check(scope)} | ok", flush=True)
            confirmed += 1
        except Failure as failure:
            print(f" | {failure} | FAILED", flush=True)
        except Exception as error:
            print(f" | stopped by {type(error).__name__}: {error} | FAILED", flush=True)
    seconds = perf_counter() - began
    print(
        f"\n{confirmed} of {len(STATEMENTS)} statements hold as far as checked ({seconds:.0f} s)."
    )
    return confirmed == len(STATEMENTS)
