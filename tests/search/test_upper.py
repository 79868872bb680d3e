"""The lemmas behind the cover analysis, each against counts on actual covers and codes."""

import subprocess
import sys
from functools import reduce
from itertools import combinations
from operator import xor
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lrc_core.atlas.lookup import _recipes, shipped
from lrc_core.atlas.records import cells
from lrc_core.bounds.summary import DISJOINT_BOUNDS
from lrc_search._bounds import links as overlaps
from lrc_search._bounds.covers import (
    COUNTING,
    PROGRAMS,
    ExhaustedAnalysis,
    _kept_by,
)
from lrc_search._bounds.profiles import counted_bits, programmed_bits
from lrc_search._bounds.table import (
    bounds_of,
    cover_redundancy,
    longest,
    propagate,
)

SEEDS, BOUNDS = shipped()


@st.composite
def covers(draw):
    """Draw r, the number of groups, and for each coordinate the set of its groups as bits."""
    r, groups, random = (
        draw(st.integers(1, 4)),
        draw(st.integers(2, 6)),
        Random(draw(st.integers())),
    )
    columns, room = [1 << i for i in range(groups)], [r] * groups
    depths = random.choice([(1, 2), (2,), (1, 2, 2, 2, 3), (1, 1, 2)])
    while free := [i for i in range(groups) if room[i]]:
        chosen = random.sample(free, min(len(free), random.choice(depths)))
        columns.append(sum(1 << i for i in chosen))
        room = [left - (i in chosen) for i, left in enumerate(room)]
    return r, groups, columns


def profile_of(groups, columns):
    return tuple(sorted(columns.count(1 << i) for i in range(groups)))


def syndromes(columns, most):
    return [reduce(xor, c, 0) for w in range(most + 1) for c in combinations(columns, w)]


@given(covers())
def test_some_groups_keep_as_many_coordinates_as_promised(cover):
    r, groups, columns = cover
    for kept in range(1, groups):
        masks = [sum(1 << i for i in chosen) for chosen in combinations(range(groups), kept)]
        most = max(sum(column & ~mask == 0 for column in columns) for mask in masks)
        assert _kept_by(len(columns), r, groups, kept) <= most


def test_kept_by_is_exact_on_disjoint_groups_and_on_a_complete_graph():
    assert _kept_by(20, 3, 5, 2) == 8
    assert _kept_by(5 + 10, 4, 5, 3) == 3 + 3


@given(covers())
def test_the_counts_of_light_vectors_are_lower_bounds(cover):
    r, groups, columns = cover
    profile, shared = profile_of(groups, columns), [c for c in columns if c.bit_count() == 2]
    assert overlaps.doubly_covered(profile, len(columns), r) <= len(shared)
    one_odd = {w: sum(s.bit_count() == 1 for s in syndromes(columns, w)) for w in (2, 3)}
    assert sum(profile) + overlaps.mixed_pairs(profile, len(shared), r) <= one_odd[2]
    assert overlaps.odd_in_one_group(profile, len(shared), r) <= one_odd[3]
    at_ends = 0
    for x in shared:
        others = list(columns)
        others.remove(x)
        at_ends += sum(s.bit_count() == 1 and s & x > 0 for s in syndromes(others, 3))
    assert overlaps.at_shared_ends(profile, len(shared), r) <= at_ends


def test_the_counts_are_exact_on_a_ring_of_groups():
    columns = [1 << i for i in range(6)] * 2 + [1 << i | 1 << (i + 1) % 6 for i in range(6)]
    one_odd = {w: sum(s.bit_count() == 1 for s in syndromes(columns, w)) for w in (2, 3)}
    assert overlaps.doubly_covered((2,) * 6, 18, 3) == 6
    assert 12 + overlaps.mixed_pairs((2,) * 6, 6, 3) == one_odd[2]
    assert overlaps.odd_in_one_group((2,) * 6, 6, 3) == one_odd[3]


def test_vectors_may_fill_their_cosets_exactly():
    # Eight groups, each with 2 private and 3 shared coordinates: 2 + 3 * 2 = 2^3 in each coset.
    assert overlaps.shared_fit((2,) * 8, 28, 5, 4, 3)
    assert not overlaps.shared_fit((2,) * 8, 32, 5, 5, 3)


def greedy_bits(groups, columns, d):
    """Give a cover global columns that reach distance d, and return how many bits they take."""
    sums, bits = [{0} for _ in range(d - 1)], 0
    for local in columns:
        column = next(c for g in range(2**bits + 1) if (c := g << groups | local) not in sums[-1])
        bits = max(bits, (column >> groups).bit_length())
        for w in range(d - 2, 0, -1):
            sums[w] |= {column ^ s for s in sums[w - 1]}
    return bits


@settings(max_examples=60)
@given(covers(), st.integers(3, 8))
def test_a_code_on_a_random_cover_passes_every_test(cover, d):
    r, groups, columns = cover
    bits, profile = greedy_bits(groups, columns, d), profile_of(groups, columns)
    assert counted_bits(profile, d + d % 2) <= bits
    assert programmed_bits(profile, d + d % 2) <= bits
    assert overlaps.shared_fit(profile, len(columns), d, r, bits)
    assert longest(d, r, groups, bits, False) >= len(columns)


def check_covers(seeds, analysis):
    """A seed's first rows are an L-cover, and no test may rule it out."""
    for seed in seeds:
        covered, groups = 0, 0
        while covered.bit_count() < seed.n:
            covered, groups = covered | seed.rows[groups], groups + 1
        bits = seed.n - seed.k - groups
        assert analysis.possible(seed.n, seed.d, seed.r, groups, bits), seed.line()


def test_seeds_pass_the_counting_with_their_own_covers():
    check_covers([s for s in SEEDS if s.d <= 8 and s.n <= 64], COUNTING)


@pytest.mark.full
def test_seeds_pass_every_analysis_with_their_own_covers():
    check_covers(SEEDS, COUNTING)
    check_covers(
        [s for s in SEEDS if s.d <= 8 and s.r <= 8 and s.n <= 64], ExhaustedAnalysis(PROGRAMS)
    )


def test_no_length_is_treated_as_impossible():
    assert 81 - cover_redundancy(81, 3, 2, False) == _recipes()[81, 3, 2].k == 52
    assert longest(4, 3, 100, 2, False) == 400


def test_propagation_follows_each_rule():
    table = {(n, d, r): (n, "none") for n in range(8, 15) for d in (3, 4) for r in (2, 3)}
    table[10, 3, 3] = 5, "given"
    propagate(table)
    assert [table[n, 3, 3][0] for n in range(8, 15)] == [5, 5, 5, 6, 7, 8, 8]
    assert table[14, 3, 3][1] == "C-M on the atlas from (10, 3, 3)"
    assert table[10, 4, 2][0] == 5 and table[13, 4, 2][0] == 7


def test_the_shortest_bounds_recompute():
    computed = bounds_of(cells(16), {})
    assert {c: k for c, (k, _) in computed.items()} == {c: BOUNDS[c][0] for c in cells(16)}
    assert not {argument for _, argument in BOUNDS.values()} & set(DISJOINT_BOUNDS)


@pytest.mark.full
def test_every_bound_recomputes():
    script = Path(__file__).parents[2] / "scripts" / "bound_atlas.py"
    result = subprocess.run([sys.executable, script, "--check"], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
