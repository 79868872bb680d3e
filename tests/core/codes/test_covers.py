import brute
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from lrc_core import BinaryCode, ParameterError, UnrecoverableError, best_code, named_code
from lrc_core.codes import covers
from lrc_core.codes.binary_code import code_with_checks
from lrc_core.constructions import binary_expansion
from lrc_core.stripe import Stripe


@given(brute.matrices(), st.integers(0, 5), st.booleans())
def test_proposition_1_and_lemma_1(matrix, radius, by_trellis):
    code = BinaryCode.from_check_matrix(matrix)
    assume(code.dimension and not code.unrepairable_coordinates())
    cover = code.l_cover(code.locality())
    space = brute.kernel(brute.as_integers(cover), code.length)
    with pytest.MonkeyPatch.context() as patch:
        if by_trellis:
            patch.setattr(covers, "MAX_LISTING_STEPS", 0)
        assert covers.ball_volume(cover, radius) == sum(v.bit_count() <= radius for v in space)
    assert covers.proposition_1(cover, code.minimum_distance()).bound >= code.dimension
    assert all(small <= large for _, small, large in covers.lemma_1(code, code.locality()))


@given(brute.matrices(), st.integers(1, 16), st.booleans())
def test_any_rows_will_do_as_a_cover(rows, d, by_trellis):
    space = brute.kernel(brute.as_integers(rows), len(rows[0]))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(covers, "MAX_LISTING_STEPS", 0 if by_trellis else 10**9)
        found = covers.proposition_1(rows, d)
    ball = sum(2 * word.bit_count() < d for word in space)
    assert (2**found.space_dimension, found.ball) == (len(space), ball)
    assert ball << found.bound <= len(space) < ball << found.bound + 1


def test_a_zero_row_does_not_rule_out_example_1():
    cover = [*named_code("example1").l_cover(2).tolist(), [0] * 15]
    assert covers.proposition_1(cover, 6).bound == 6


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: covers.proposition_1([[1, 1]], 0), "d must be at least 1"),
        (lambda: covers.proposition_1([[1, 1]], 2.5), "d must be an integer"),
        (lambda: covers.proposition_1([[1, 2]], 3), r"cover\[0, 1\] is 2"),
        (lambda: covers.ball_volume([1, 1], 1), "cover must be a matrix"),
        (lambda: covers.ball_volume([[1, 1]], -1), "radius must be at least 0"),
        (lambda: code_with_checks([0b1001], 3), "at most n = 3 bits"),
        (lambda: code_with_checks([-1], 3), "row must be at least 0"),
        (lambda: binary_expansion([[1, 4]], 2), r"0 to 2\^2 - 1"),
        (lambda: binary_expansion([[-1]], 2), "elements must be integers"),
        (lambda: binary_expansion([[0.5]], 2), "elements must be integers"),
        (lambda: binary_expansion([1, 2], 2), "elements must be a matrix"),
    ],
)
def test_a_bad_matrix_or_number_is_named(call, message):
    with pytest.raises(ParameterError, match=message):
        call()


def test_an_array_without_dimensions_is_one_disk():
    stripe = Stripe(named_code("hamming7"), b"data")
    stripe.lose(np.array(3))
    assert stripe.lost == {3}
    with pytest.raises(TypeError, match="disks must be an integer"):
        stripe.lose(np.array(2.5))


def test_balls_that_are_too_large_overlap():
    code = named_code("example1")
    assert [covers.list_balls(code, code.l_cover(2), t).disjoint for t in (2, 4)] == [True, False]


@given(st.binary(max_size=100), st.sets(st.integers(0, 19), max_size=3))
def test_a_stripe_survives_d_minus_one_losses(data, lost):
    stripe = Stripe(best_code(20, 4, 4), data)
    before = stripe.disks.copy()
    stripe.lose(lost)
    reads = stripe.repair()
    assert (stripe.disks == before).all() and stripe.read() == data and not lost & set(reads)
    assert len(lost) != 1 or len(reads) <= 4


def test_a_stripe_says_when_data_is_lost():
    stripe = Stripe(best_code(20, 4, 4), b"data")
    stripe.lose(range(12))
    with pytest.raises(UnrecoverableError):
        stripe.read()
