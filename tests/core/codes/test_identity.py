"""Which code this is, and which words are its own."""

import warnings
from hashlib import sha256

import brute
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lrc_core import BinaryCode, ParameterError, UnrecoverableError, _gf2, named_code

checked_by, spanned_by = BinaryCode.from_check_matrix, BinaryCode.from_generator_matrix


def digest(text):
    return sha256(text.encode("ascii")).hexdigest()[:12]


def bits(word, n):
    return [word >> j & 1 for j in range(n)]


@given(brute.matrices(), st.sampled_from([2, 512]))
def test_the_fingerprint_follows_its_definition(matrix, block):
    n, rows = len(matrix[0]), brute.as_integers(matrix)
    for make, dual in (checked_by, brute.span(rows)), (spanned_by, brute.kernel(rows, n)):
        # A row of the reduced basis is the least word with its highest 1.
        lengths = sorted({word.bit_length() for word in dual} - {0})
        basis = [min(word for word in dual if word.bit_length() == top) for top in lengths]
        text = " ".join([str(n), str(n - len(basis)), *(f"{row:x}" for row in basis)])
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(_gf2, "BLOCK_ROWS", block)
            assert make(matrix).fingerprint == digest(text)


def test_the_fingerprint_is_a_stored_format():
    assert named_code("hamming7").fingerprint == digest("7 4 1d 27 4e") == "2aade4b427b6"


def test_a_long_code_has_one_fingerprint_from_either_matrix():
    g = np.random.default_rng(0).integers(2, size=(9, 1500)) * (np.arange(1500) % 700 > 80)
    code = spanned_by(g)
    assert code.fingerprint == checked_by(spanned_by(g).check_matrix[::-1]).fingerprint
    assert code.fingerprint != spanned_by(g[:, ::-1]).fingerprint


@given(brute.matrices(5, 6))
def test_membership(matrix):
    n, rows = len(matrix[0]), brute.as_integers(matrix)
    for make, words in (spanned_by, brute.span(rows)), (checked_by, brute.kernel(rows, n)):
        code = make(matrix)
        assert {word for word in range(2**n) if bits(word, n) in code} == words


def test_membership_takes_any_vector_of_bits():
    code = named_code("hamming7")
    assert "1101000" in code and np.ones(7, bool) in code
    assert "110100" not in code and "11010000" not in code and [] not in code
    with pytest.raises(ParameterError, match=r"word\[1\] is 2"):
        _ = [0, 2, 0, 0, 0, 0, 0] in code


def warns(code, word, erased):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        code.repair(word, erased)
    return bool(caught)


@given(brute.matrices(6, 8), st.data())
def test_repair_warns_exactly_when_no_codeword_fits_what_was_filled_in(matrix, data):
    code, n = checked_by(matrix), len(matrix[0])
    erased = data.draw(st.sets(st.integers(0, n - 1), min_size=1, max_size=3))
    try:
        read = {j for sources in code.repair_plan(erased).values() for j in sources}
    except UnrecoverableError:
        return
    words, unread = brute.kernel(brute.as_integers(matrix), n), set(range(n)) - read - erased
    for word in data.draw(st.lists(st.integers(0, 2**n - 1), min_size=4, max_size=4)):
        symbols = bits(word, n)
        filled = read if len({symbols[j] for j in unread}) == 1 else read | unread
        mask = sum(1 << j for j in filled)
        assert warns(code, symbols, erased) == all((word ^ other) & mask for other in words)


@pytest.mark.parametrize("filler", [0, 1])
@pytest.mark.parametrize("erased", [[4], [0, 1, 9]])
def test_repair_is_silent_when_only_the_repair_sets_were_filled_in(filler, erased):
    code = named_code("example1")
    word, partial = code.encode("101101"), np.full(15, filler)
    for sources in code.repair_plan(erased).values():
        partial[list(sources)] = word[list(sources)]
    assert not warns(code, partial, erased) and not warns(code, word, erased)
    assert (code.repair(partial, erased)[erased] == word[erased]).all()


def test_two_repair_sets_that_contradict_each_other():
    code = checked_by(["10110000", "01001100", "00101000", "00000011"])
    assert code.repair_plan([0, 1]) == {0: (2, 3), 1: (4, 5)}
    assert warns(code, "00100000", [0, 1]) and not warns(code, "00101000", [0, 1])


def test_the_warning_points_at_the_caller_and_leaves_the_answer():
    code = named_code("example1")
    word = code.encode("101101")
    word[1] ^= 1
    with pytest.warns(UserWarning, match="corrupt, or .* another code or edition") as caught:
        assert code.repair(word, 0).tolist() == [1 - word[0], *word[1:]]
    assert [warning.filename for warning in caught] == [__file__]
    assert warns(code, word, [])
