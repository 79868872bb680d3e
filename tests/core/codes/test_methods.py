"""Each exact method on its own, so that the cost model cannot hide a wrong one."""

import _thread
import signal
import sys
import threading

import brute
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from lrc_core import BinaryCode, BudgetExceededError, LimitError, _progress, construct_lrc
from lrc_core._gf2 import support, union
from lrc_core.codes import _jit, syndromes
from lrc_core.codes._light_words import LightWords
from lrc_core.codes.budget import Meter
from lrc_core.codes.information_sets import InformationSets
from lrc_core.codes.space import Space
from lrc_core.codes.syndromes import SyndromeSearch, disjoint_checks
from lrc_core.constructions import bch_code, shuffled


def meter():
    return Meter("test", 10**12)


def random_code(n, k, seed=0):
    return BinaryCode.from_generator_matrix(np.random.default_rng(seed).integers(2, size=(k, n)))


@pytest.fixture(scope="module", params=["NumPy", "numba"])
def either_backend(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_jit, "_preferred", request.param == "numba")
        patch.setattr(_jit, "_loaded", {})
        yield


def first_word(search, n):
    return next(word for w in range(1, n + 1) if (word := search.word(w, meter())))


@given(
    brute.matrices(8, 15),
    st.lists(st.integers(2, 5), max_size=4),
    st.sampled_from([4, 40, 1 << 24]),
)
def test_meeting_in_the_middle(either_backend, matrix, sizes, table):
    n = len(matrix[0])
    groups = [((1 << s) - 1 << sum(sizes[:i])) % (1 << n) for i, s in enumerate(sizes)]
    rows = groups + brute.as_integers(matrix)
    words = brute.kernel(rows, n)
    assume(len(words) > 1)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(syndromes, "MAX_TABLE", max(table, 4))
        for known in ([], disjoint_checks(groups)):
            word = first_word(SyndromeSearch(Space(n, rows).dual, known), n)
            assert word in words and word.bit_count() == brute.distance(words)


@given(brute.matrices(7, 13))
def test_meeting_in_the_middle_through_each_coordinate(either_backend, matrix):
    n, rows = len(matrix[0]), brute.as_integers(matrix)
    dual, search = brute.span(rows), SyndromeSearch(Space(n, rows))
    sizes, left = brute.repair_sizes(dual, n), union(rows)
    for weight in range(1, n + 1):
        for word in list(search.words_through(left, weight, meter())):
            assert word in dual and word.bit_count() == weight
            assert all(sizes[i] == weight - 1 for i in support(word & left))
            left &= ~word
    assert left == 0


@given(
    st.sampled_from([5, 12, 20, 63, 64, 65, 128, 129, 200]), st.integers(1, 10), st.integers(0, 999)
)
def test_brouwer_zimmermann_never_overstates(either_backend, n, k, seed):
    random = np.random.default_rng(seed)
    rows = brute.as_integers(random.random((k, n)) < random.choice([0.1, 0.5]))
    words = brute.span(rows)
    assume(len(words) > 1)
    sets, best = InformationSets(Space(n, rows), seed), n + 1
    while sets.lower < best:
        for found in sets.advance(sets.plan(sets.lower + 1)[1], np.array([best]), meter()):
            assert set(found) <= words - {0}
            best = min([best, *map(int.bit_count, found)])
    assert best == brute.distance(words)


@given(st.integers(2, 40), st.integers(1, 12), st.integers(0, 999))
def test_information_sets_are_disjoint_and_have_the_ranks_that_they_claim(n, k, seed):
    random = np.random.default_rng(seed)
    given_space = Space(n, brute.as_integers(random.random((k, n)) < random.choice([0.2, 0.5])))
    space = given_space if seed % 2 else given_space.dual
    assume(0 < space.dimension <= 12)
    sets = InformationSets(space, seed)
    list(sets.advance(0, np.array([n]), meter()))
    words = np.array(list(brute.span(sets.bases[0])))
    assert len(words) == 2**space.dimension
    # A sum of w rows has at least w - deficit ones on each set, and these must add up.
    guaranteed = dict.fromkeys(words.tolist(), 0)
    for rows, deficit in zip(sets.bases, sets.deficits, strict=True):
        sums = [0]
        for row in rows:
            sums += [total ^ row for total in sums]
        for chosen, total in enumerate(sums):
            guaranteed[total] += max(0, chosen.bit_count() - deficit)
    assert all(word.bit_count() >= least for word, least in guaranteed.items())


@settings(max_examples=40)
@given(st.sampled_from([1, 5, 20, 64, 65, 130]), st.integers(1, 10), st.integers(0, 999))
def test_the_random_search_meets_only_codewords_and_reaches_the_lightest(n, k, seed):
    rows = brute.as_integers(np.random.default_rng(seed).integers(2, size=(k, n)))
    words, found, budget = brute.span(rows), set(), meter()
    assume(len(words) > 1)
    with budget.at_most(10**7):
        found.update(LightWords(Space(n, rows)).search(budget))
    assert found <= words - {0} and brute.distance(found) == brute.distance(words)


def test_a_planted_word_is_found_where_no_proof_is_in_reach():
    random = np.random.default_rng(1)
    g = random.integers(2, size=(200, 400))
    g[0] = random.permutation(400) < 18
    code = shuffled(BinaryCode.from_generator_matrix(g))
    with pytest.raises(BudgetExceededError) as caught:
        code.minimum_distance(budget=5e8)
    assert caught.value.upper == 18 and not code.has_distance(19)


@pytest.mark.parametrize("n", [30, 63, 64, 65, 128, 129])
@pytest.mark.parametrize("seed", range(4))
def test_longer_codes_against_listing(either_backend, n, seed):
    g = np.random.default_rng(seed).integers(2, size=(13, n))
    words = brute.span(brute.as_integers(g))
    assert BinaryCode.from_generator_matrix(g).minimum_distance() == brute.distance(words)
    dual = BinaryCode.from_check_matrix(g)
    assert [len(s) for s in dual.repair_sets()] == brute.repair_sizes(words, n)
    counts = dual.weight_distribution()
    assert sum(counts) == 2**dual.dimension
    assert dual.minimum_distance() == next(w for w in range(1, n) if counts[w])


@pytest.mark.parametrize(
    ("m", "errors", "k", "d", "count"),
    [(6, 5, 36, 11, 5670), (7, 3, 106, 7, 48387), (8, 2, 239, 5, 134946)],
)
def test_bch_codes_against_published_weights(m, errors, k, d, count):
    code = bch_code(m, errors)
    assert (code.dimension, code.minimum_distance(), code.weight_distribution()[d]) == (k, d, count)
    word = code.minimum_weight_word()
    assert word.sum() == d and not (code.check_matrix @ word % 2).any()


def test_hidden_local_checks_are_found():
    code = shuffled(construct_lrc(10, 1), seed=1)
    assert code.check_matrix.sum(axis=1, dtype=int).min() > 100
    assert (code.dimension, code.minimum_distance(), code.locality()) == (672, 6, 2)


def test_a_small_budget_gives_a_true_interval_and_can_be_raised():
    code = random_code(100, 50)
    with pytest.raises(BudgetExceededError, match="proved to lie") as caught:
        code.minimum_distance(budget=10**6)
    assert caught.value.lower <= code.minimum_distance() <= caught.value.upper
    assert code.minimum_distance() == random_code(100, 50).minimum_distance()
    with pytest.raises(BudgetExceededError) as caught:
        code.locality(budget=10**6)
    assert caught.value.lower <= code.locality() <= caught.value.upper


def test_infeasible_work_stops():
    code = random_code(500, 250)
    for search in code.minimum_distance, code.locality:
        with pytest.raises(BudgetExceededError) as caught:
            search(budget=10**8)
        assert 1 <= caught.value.lower < caught.value.upper < 250
    with pytest.raises(LimitError, match=r"2\^250 words"):
        code.weight_distribution()


def test_long_work_shows_progress_and_stops_on_ctrl_c(monkeypatch, capsys):
    monkeypatch.setattr(_progress, "DELAY_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    code = random_code(300, 150)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores it.
    threading.Timer(1, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        code.minimum_distance(budget=10**18)
    assert "Distance in [" in capsys.readouterr().err
