import math
import re
from itertools import combinations

import brute
import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lrc_core import BinaryCode, UnrecoverableError, construct_lrc, named_code

INF = math.inf


def bits(text):
    return [[int(c) for c in row] for row in text.split()]


def parameters(code):
    return code.length, code.dimension, code.minimum_distance(), code.locality()


@given(brute.matrices(), st.booleans())
def test_everything_matches_brute_force(matrix, generator):
    n, rows = len(matrix[0]), brute.as_integers(matrix)
    words, dual = brute.kernel(rows, n), brute.span(rows)
    if generator:
        words, dual = dual, words
    make = BinaryCode.from_generator_matrix if generator else BinaryCode.from_check_matrix
    code, sizes = make(matrix), brute.repair_sizes(dual, n)
    assert parameters(code) == (n, math.log2(len(words)), brute.distance(words), max(sizes))
    assert brute.span(brute.as_integers(code.generator_matrix)) == words
    assert brute.span(brute.as_integers(code.check_matrix)) == dual
    assert code.weight_distribution() == [
        sum(word.bit_count() == w for word in words) for w in range(n + 1)
    ]
    if code.dimension:
        [word] = brute.as_integers([code.minimum_weight_word()])
        assert word in words and word.bit_count() == brute.distance(words)
    for i, sources in enumerate(code.repair_sets()):
        assert sizes[i] == (INF if sources is None else len(sources))
        assert sources is None or sum(1 << j for j in (i, *sources)) in dual
    for limit in range(1, n + 1):
        assert make(matrix).has_distance(limit) == (brute.distance(words) >= limit)
        assert make(matrix).has_locality(limit) == (max(sizes) <= limit)


@given(brute.matrices(), st.integers(0, 6))
def test_l_cover_is_a_minimal_cover_by_light_checks(matrix, r):
    code, dual = BinaryCode.from_check_matrix(matrix), brute.span(brute.as_integers(matrix))
    if max(brute.repair_sizes(dual, code.length)) > r:
        with pytest.raises(ValueError, match="no L-cover"):
            code.l_cover(r)
        return
    cover = code.l_cover(r)
    assert set(brute.as_integers(cover)) <= dual
    assert cover.sum(axis=1).max() <= r + 1 and cover.any(axis=0).all()
    assert cover[:, cover.sum(axis=0) == 1].any(axis=1).all()


@given(brute.matrices(), st.data())
def test_repair_succeeds_exactly_when_no_codeword_hides_in_the_erasures(matrix, data):
    code = BinaryCode.from_check_matrix(matrix)
    n, k = code.length, code.dimension
    word = code.encode(data.draw(st.lists(st.integers(0, 1), min_size=k, max_size=k)))
    erased = data.draw(st.sets(st.integers(0, n - 1)))
    damaged = [None if i in erased else bit for i, bit in enumerate(word)]
    mask = sum(1 << i for i in erased)
    hidden = [w for w in brute.kernel(brute.as_integers(matrix), n) if w & mask == w]
    if lost := [i for i in range(n) if any(w >> i & 1 for w in hidden)]:
        with pytest.raises(UnrecoverableError, match=re.escape(f"{lost} cannot be recovered")):
            code.repair(damaged, erased)
    else:
        assert code.repair(damaged, erased).tolist() == word.tolist()


def test_one_erasure_reads_r_symbols_and_any_five_are_mended():
    code = construct_lrc(4, 1)
    word = code.encode([1, 0, 1, 1, 0, 1])
    assert {len(code.repair_plan(i)[i]) for i in range(15)} == {2}
    for erased in list(combinations(range(15), 5))[::7]:
        damaged = word.copy()
        damaged[list(erased)] ^= 1
        assert (code.repair(damaged, erased) == word).all()


@pytest.mark.parametrize(
    ("kind", "rows", "expected"),
    [
        ("check", "110 011 101", (3, 1, 3, 1)),
        ("generator", "111 000 111", (3, 1, 3, 1)),
        ("check", "100 010 001", (3, 0, INF, 0)),
        ("generator", "000", (3, 0, INF, 0)),
        ("check", "000", (3, 3, 1, INF)),
        ("check", "110", (3, 2, 1, INF)),
        ("check", "1111 1100", (4, 2, 2, 1)),
        ("check", "1100 0011", (4, 2, 2, 1)),
    ],
)
def test_degenerate_matrices(kind, rows, expected):
    assert parameters(getattr(BinaryCode, f"from_{kind}_matrix")(bits(rows))) == expected


def test_columns_are_not_moved():
    code = BinaryCode.from_check_matrix(bits("1100 0011"))
    assert code.repair_sets() == [(1,), (0,), (3,), (2,)]
    assert code.check_matrix.tolist() == bits("1100 0011")


def test_a_dependent_row_does_not_change_k():
    h = np.vstack([construct_lrc(4, 1).check_matrix, np.ones(15, int)])
    assert parameters(BinaryCode.from_check_matrix(h)) == (15, 6, 6, 2)


@pytest.mark.parametrize("n", [63, 64, 65, 128, 129, 300])
@pytest.mark.parametrize("convert", [np.ndarray.tolist, np.asarray, galois.GF2])
def test_repetition_codes_across_word_boundaries(n, convert):
    g = np.ones((1, n), np.uint8)
    h = np.eye(n, dtype=np.uint8)[1:] | np.eye(n, dtype=np.uint8)[0]
    for code in (
        BinaryCode.from_generator_matrix(convert(g)),
        BinaryCode.from_check_matrix(convert(h)),
    ):
        assert parameters(code) == (n, 1, n, 1)
        assert code.weight_distribution() == [1] + [0] * (n - 1) + [1]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("simplex7", (7, 3, 4, 2)),
        ("hamming7", (7, 4, 3, 3)),
        ("bch15", (15, 7, 5, 3)),
        ("qr17", (17, 9, 5, 5)),
        ("golay23", (23, 12, 7, 7)),
        ("golay24", (24, 12, 8, 7)),
    ],
)
def test_classical_codes(name, expected):
    assert parameters(named_code(name)) == expected


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, 2]], r"H\[0, 1\] is 2"),
        ([[1, 0], [1]], "differ in length"),
        ([1, 0], "must be a matrix"),
        ([[1j]], "numbers 0 and 1"),
        ([[0.5]], "must be 0 or 1"),
        ([[]], "at least one column"),
    ],
)
def test_bad_matrices_are_named(matrix, message):
    with pytest.raises(ValueError, match=message):
        BinaryCode.from_check_matrix(matrix)


def test_bad_words_are_named():
    code = named_code("hamming7")
    with pytest.raises(ValueError, match="k = 4 bits"):
        code.encode([1])
    with pytest.raises(ValueError, match="from 0 to 6"):
        code.repair([0] * 7, 7)
    with pytest.raises(ValueError, match="n = 7 symbols"):
        code.repair([0] * 6, 0)


def test_the_code_does_not_share_its_arrays():
    h = np.array(bits("110 011"), np.uint8)
    code = BinaryCode.from_check_matrix(h)
    h[:] = 0
    code.check_matrix[:] = 0
    assert parameters(code) == (3, 1, 3, 1)
