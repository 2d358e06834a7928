"""Every Sage doctest: the modules, the README, the manual and the examples."""

import re
import sys

import pytest

from tests.support import ROOT, run

DOCTEST = (sys.executable, "-m", "sage.doctest", "--environment=sage_intervalorders.sage_globals")


def check(files, folder):
    """Run the doctests of the files, none of which may be passed over."""
    report = run(*DOCTEST, "--random-seed=0", "--nthreads=2", *files, cwd=folder).stdout
    prompts = sum(
        len(re.findall(r"^ *sage: ", file.read_text(encoding="utf-8"), re.MULTILINE))
        for file in files
    )
    assert sum(map(int, re.findall(r"\[(\d+) tests?,", report))) == prompts > 0, report


def with_examples(files):
    return [file for file in sorted(files) if "sage: " in file.read_text(encoding="utf-8")]


@pytest.mark.parametrize("pattern", ["sage_intervalorders/**/*.py", "README.rst", "doc/*.rst"])
def test_documentation(pattern, tmp_path):
    check(with_examples(ROOT.glob(pattern)), tmp_path)


def test_examples(tmp_path):
    # Each file is one session, but Sage runs every block afresh unless a marker links them.
    for file in (ROOT / "tests" / "examples").glob("*.rst"):
        (tmp_path / file.name).write_bytes(b".. linkall\n\n" + file.read_bytes())
    check(with_examples(tmp_path.glob("*.rst")), tmp_path)
