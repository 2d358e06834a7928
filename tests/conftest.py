import random

import pytest

import sage_intervalorders  # noqa: F401  (starts Sage, so that tests can import its modules)

# isort: split
from sage.misc.randstate import set_random_seed


@pytest.fixture(autouse=True)
def seeded_sage():
    set_random_seed(0)


@pytest.fixture
def rng(request):
    return random.Random(request.node.name)
