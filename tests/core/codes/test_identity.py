"""Which code this is, and which words are its own."""

from hashlib import sha256

import brute
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lrc_core import BinaryCode, ParameterError, _gf2, named_code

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
