from collections import Counter
from fractions import Fraction
from functools import reduce
from itertools import combinations, combinations_with_replacement, product
from math import comb
from operator import xor

import brute
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lrc_book._released.minimiser import packing_minimiser
from lrc_core import (
    cadambe_mazumdar_bound,
    coset_bound,
    disjoint_bound,
    explicit_bound,
    overlap_bound,
    sphere_packing_bound,
)
from lrc_core._exact import ceil_log2_power
from lrc_core.bounds import coset
from lrc_core.bounds.balls import ball_floor, ball_size, least_ball, near_equal
from lrc_core.bounds.coset import least_coset_ball


def by_listing(n, d, r, *, repaired=True, coset=False):
    radius = (d - 1) // 2
    odd = 0 if coset and radius % 2 else None
    volumes = [
        brute.ball(sizes, radius, odd) << groups
        for groups in range(-(-n // (r + 1)), 2 * n // (r + 2) + 1)
        for sizes in brute.splits(2 * n - groups * (r + 1), groups, r + 1)
    ]
    volumes += [1 << 2 * n // (r + 2) + 1] * repaired
    return max(0, n - (min(volumes) - 1).bit_length()) if volumes else None


@pytest.mark.parametrize("r", range(1, 11))
def test_against_listing_every_partition(r):
    for n in range(1, 41):
        for d in (3, 5, 7, 9, 11, 13, 15, 19, 23):
            assert sphere_packing_bound(n, d, r) == by_listing(n, d, r)
            assert coset_bound(n, d, r) == by_listing(n, d, r, coset=True)
            if (printed := by_listing(n, d, r, repaired=False)) is None:
                with pytest.raises(ValueError, match="needs an integer l"):
                    sphere_packing_bound(n, d, r, as_printed=True)
            else:
                assert sphere_packing_bound(n, d, r, as_printed=True) == printed


@given(st.integers(1, 7), st.integers(1, 12), st.integers(0, 5), st.data())
def test_the_pruned_minimum_and_its_floor(groups, largest, order, data):
    total = data.draw(st.integers(groups, groups * largest))
    splits = list(brute.splits(total, groups, largest))
    least = min(brute.ball(sizes, 2 * order) for sizes in splits)
    assert ball_floor(total, groups, order) <= least_ball(total, groups, largest, order)[0] == least
    odd = min(brute.ball(sizes, 2 * order + 1, 0) for sizes in splits)
    assert least <= least_coset_ball(total, groups, largest, 2 * order + 1) == odd


@given(st.integers(1, 3), st.integers(18, 40), st.integers(1, 15), st.data())
def test_past_the_exact_range_the_coset_ball_is_a_lower_bound(groups, largest, radius, data):
    total = data.draw(st.integers(groups, groups * largest))
    odd = 0 if radius % 2 else None
    least = min(brute.ball(sizes, radius, odd) for sizes in brute.splits(total, groups, largest))
    assert 1 <= least_coset_ball(total, groups, largest, radius) <= least


@pytest.mark.parametrize("threshold", ["EXACT_RADIUS", "EXACT_GROUP", "_MAX_ODD_GROUP_WORK"])
def test_each_fallback_of_the_coset_ball_is_a_lower_bound(monkeypatch, threshold):
    monkeypatch.setattr(coset, threshold, 0)
    for groups, largest, radius in product(range(1, 5), range(1, 7), range(1, 8)):
        for total in range(groups, groups * largest + 1):
            splits = brute.splits(total, groups, largest)
            least = min(brute.ball(sizes, radius, 0 if radius % 2 else None) for sizes in splits)
            found = least_coset_ball(total, groups, largest, radius)
            # Full groups leave no choice, so at a low radius nothing is lost.
            assert found == least if total == groups * largest and radius < 3 else found <= least


@pytest.mark.parametrize("groups", [2, 3])
def test_some_coset_of_every_cover_holds_the_shared_ball(groups):
    # A column is the set of groups through a coordinate. Each group has one of its own.
    own = [1 << j for j in range(groups)]
    for size in range(5):
        for others in combinations_with_replacement(range(1, 2**groups), size):
            columns = [*own, *others]
            r = max(sum(bool(column & group) for column in columns) for group in own) - 1
            private, syndromes = sum(column in own for column in columns), Counter([0])
            for radius in range(1, 6):
                syndromes.update(reduce(xor, chosen) for chosen in combinations(columns, radius))
                claimed = coset.shared_ball(len(columns), r, radius, groups, private)
                assert claimed <= max(syndromes.values())


def test_the_logarithm_of_a_power_next_to_a_power_of_two():
    for bits, step, exponent in product((5, 63, 64, 200), (-1, 0, 1), (1, 2, 3, 17)):
        base = 2**bits + step
        assert ceil_log2_power(base, exponent) == (base**exponent - 1).bit_length()


def test_the_minimiser_gives_the_bound():
    for n, d, r, as_printed in product(range(20, 50, 3), (5, 9, 13), (2, 3, 7), (False, True)):
        best = packing_minimiser(n, d, r, as_printed=as_printed)
        assert best.ball == brute.ball(list(Counter(best.sizes).elements()), (d - 1) // 2)
        assert max(0, n - best.redundancy) == sphere_packing_bound(n, d, r, as_printed=as_printed)
    with pytest.raises(ValueError, match="needs an integer l"):
        packing_minimiser(3, 5, 16, as_printed=True)


def test_near_equal_groups_are_not_always_least():
    assert least_ball(10, 2, 8, 2)[0] < ball_size(near_equal(10, 2), 2)


def test_the_coset_ball_by_listing_vectors():
    sizes, masks = (4, 3, 3), (0b1111, 0b1110000, 0b1110000000)
    listed = sum(
        v.bit_count() <= 3 and [(v & m).bit_count() % 2 for m in masks] == [1, 0, 0]
        for v in range(1 << sum(sizes))
    )
    assert ball_size({3: 2}, 1, odd=4) == listed == 4 * (1 + 2 * comb(3, 2)) + comb(4, 3)


@pytest.mark.parametrize(
    ("cell", "printed", "repaired", "cm"),
    [
        ((17, 5, 16), 8, 15, 16),
        ((5, 5, 4), 0, 3, 4),
        ((13, 9, 7), 4, 10, 7),
        ((14, 9, 8), 5, 11, 8),
        ((63, 6, 2), 36, 36, 38),
        ((60, 9, 2), 30, 30, 31),
        ((90, 9, 3), 54, 54, 57),
        ((100, 9, 4), 65, 66, 68),
        ((100, 10, 3), 61, 61, 64),
        ((120, 13, 2), 61, 61, 66),
    ],
)
def test_values_from_a_separate_program(cell, printed, repaired, cm):
    assert sphere_packing_bound(*cell, as_printed=True) == printed
    assert (sphere_packing_bound(*cell), cadambe_mazumdar_bound(*cell)) == (repaired, cm)


@pytest.mark.parametrize(
    ("cell", "coset", "explicit"),
    [((64, 8, 2), 34, 36), ((100, 8, 3), 65, 67), ((120, 8, 5), 89, 91), ((250, 8, 5), 196, 199)],
)
def test_the_gain_at_distance_eight(cell, coset, explicit):
    assert (coset_bound(*cell), explicit_bound(*cell)) == (coset, explicit)


@given(st.integers(1, 2000), st.integers(1, 24), st.integers(1, 16))
def test_each_bound_sharpens_the_last(n, d, r):
    assert 0 <= overlap_bound(n, d, r) <= coset_bound(n, d, r) <= sphere_packing_bound(n, d, r)
    if d >= 5 and 2 <= r <= n / 2 - 2:
        assert sphere_packing_bound(n, d, r) <= explicit_bound(n, d, r)


@given(st.integers(2, 12), st.integers(0, 10**6))
def test_theorem_3_is_the_exact_floor(r, extra):
    n = 2 * r + 4 + extra

    def allowed(k):
        slack = r * n - (r + 1) * k
        by_log = slack >= 0 and 2**slack >= Fraction(2 + r * n, 2) ** (r + 1)
        return by_log or slack >= Fraction(r * n, r + 2)

    k = explicit_bound(n, 5, r)
    assert allowed(k) and not allowed(k + 1)


@given(st.integers(1, 8), st.integers(1, 8), st.integers(1, 20))
def test_corollary_1_by_counting(groups, r, d):
    ball = brute.ball([r + 1] * groups, (d - 1) // 2)
    assert disjoint_bound(groups * (r + 1), d, r) == r * groups - (ball - 1).bit_length()
