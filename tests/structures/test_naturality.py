import pytest

from sage_intervalorders import BallotMatrices, FishburnMatrices, IntervalOrders, is_natural


@pytest.mark.parametrize(
    "f",
    [
        lambda P: P.dual(),
        lambda P: P.height(),
        lambda P: set(P.minimal_elements()),
        lambda P: P.interval_representation(),
        lambda P: (P.to_fishburn_matrix(), P.to_composition_matrix().to_fixed_point()),
        lambda P: P.rigid_quotient(),
        lambda P: P.to_poset(),
    ],
)
@pytest.mark.parametrize("labels", [0, 1, 3, ["a", 2, (3,)]])
def test_natural_maps(f, labels):
    assert is_natural(f, IntervalOrders(labels), certificate=True) == (True, None)


def test_the_certificate_is_a_failing_square():
    def f(A):
        return A.ordered_involution()

    for parent in (BallotMatrices(3), BallotMatrices("abc").isotypes()):
        answer, (A, sigma) = is_natural(f, parent, certificate=True)
        assert not answer and f(A.transport(sigma)) != f(A).transport(sigma)


def test_a_single_exception_is_found():
    parent = IntervalOrders(4, rigid=True)
    for odd in list(parent)[::11]:
        assert not is_natural(lambda P, odd=odd: P.dual() if odd == P else P, parent)


def test_a_value_of_unknown_kind_needs_its_transport():
    def f(P):
        return [P.minimal_elements()[0]]

    chains = IntervalOrders(3, levels=3)
    with pytest.raises(TypeError, match="pass transport="):
        is_natural(f, chains)
    assert is_natural(f, chains, transport=lambda value, sigma: [sigma[x] for x in value])
    with pytest.raises(TypeError, match="labeled structures"):
        is_natural(f, FishburnMatrices(3))
