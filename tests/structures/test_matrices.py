import pytest

from sage_intervalorders import (
    BallotMatrices,
    BallotMatrix,
    CompositionMatrix,
    FishburnMatrix,
    GlaisherOrder,
    QuasiCompositionMatrix,
)


def naive_split(A, i):
    """Split at row i by the words of the definition, on a square of ballots."""
    square = [[[] for _ in range(k)] + [list(b) for b in row] for k, row in enumerate(A.rows())]
    j = next(j for j, ballot in enumerate(square[i - 1]) if ballot)
    block = square[i - 1][j].pop(0)
    square.insert(i - 1, [[] for _ in square])
    for row in square:
        row.insert(i - 1, [])
    square[i - 1][j + 1] = [block]
    return BallotMatrix(square)


def test_moves_against_the_definition():
    splits = {
        (naive_split(A, i), i): A
        for A in BallotMatrices(4)
        for i, row in enumerate(A.rows(), 1)
        if sum(map(len, row)) > 1
    }
    for (B, i), A in splits.items():
        assert A.split(i) == B and B.merge(i) == A
    merges = {
        (B, i) for B in BallotMatrices(4) for i, m in B.available_moves().items() if m == "merge"
    }
    assert merges == splits.keys()


def test_involutions_on_large_random_matrices():
    for _ in range(30):
        A = BallotMatrices(25).random_element()
        for involution in (BallotMatrix.involution, BallotMatrix.ordered_involution):
            B = involution(A)
            assert involution(B) == A and B.sign() == -A.sign()
            assert BallotMatrix(B.rows()).to_interval_order() == A.to_interval_order()


@pytest.mark.parametrize("n, orders", [*enumerate([1, 1, 3, 19, 207])])
def test_ordered_involution(n, orders):
    fixed = []
    for A in BallotMatrices(n):
        B = BallotMatrix(A.ordered_involution().rows())
        assert B.ordered_involution() == A and B.to_interval_order() == A.to_interval_order()
        assert B.sign() == (1 if A == B else -A.sign())
        fixed += [A.to_interval_order()] * (A == B)
    assert len(fixed) == len(set(fixed)) == orders


def test_spellings_of_a_matrix():
    C = CompositionMatrix([[{1}, {}], [{2, 3}]])
    assert C == CompositionMatrix([[[1], set()], [[], (3, 2)]]) == CompositionMatrix(C.rows())
    assert QuasiCompositionMatrix(C) != C and C[2, 2] == {2, 3} and C[2, 1] == set()


@pytest.mark.parametrize(
    "request_, cause",
    [
        (lambda: CompositionMatrix([[{1}, {2}], [{}]]), "row 2 is empty"),
        (lambda: CompositionMatrix([[{1}, {}], [{2}, {3}]]), r"\(2, 1\) is below the diagonal"),
        (lambda: CompositionMatrix([[{1}, {1}], [{2}]]), "label 1 is repeated"),
        (lambda: CompositionMatrix([[{1}], [{2}]]), "row 1 has 1 entries"),
        (lambda: CompositionMatrix([[1]]), "must be a set or a list"),
        (lambda: CompositionMatrix([["ab"]]), "must be a set or a list"),
        (lambda: FishburnMatrix([[0, 1], [1]]), "column 1 is empty"),
        (lambda: FishburnMatrix([[-1]]), "not be negative"),
        (lambda: FishburnMatrix([[1.5]]), "must be an integer"),
        (lambda: BallotMatrix([[{1}]]), "list of blocks"),
        (lambda: BallotMatrix([[[{1}, {}]]]), "empty block"),
        (lambda: BallotMatrix([[[{1}]]]).split(2), "no row 2"),
        (lambda: BallotMatrix([[[{1}, {2}]]]).merge(1), "holds 2 blocks"),
        (lambda: BallotMatrix({(1, 3): [{1}], (2, 2): [{2}], (3, 3): [{3}]}).merge(1), "starts in"),
        (lambda: BallotMatrix([[[{1, "a"}]]]).ordered_involution(), "sortable"),
        (lambda: GlaisherOrder({1: [2]}, {1: 1, 2: 25}), "between 1 and 24"),
        (lambda: GlaisherOrder({1: [2]}, {1: 1}), "not defined on the label 2"),
    ],
)
def test_refusals(request_, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        request_()
