import json
import re
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest
from notebooks import BOOK, run

from lrc_book._display import WrongResultError, scoreboard
from lrc_book._examples import bch_code, shorten
from lrc_book._page import PAGE_FLAG, STATIC
from lrc_book._paper import (
    bound_claims,
    comparisons,
    construction_claims,
    enumerators,
    printed,
    theorem3,
)
from lrc_book._paper.claims import CLAIMS
from lrc_core import cadambe_mazumdar_bound, explicit_bound
from lrc_core.constructions import extend


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.name)
def test_each_claim_gets_the_verdict_that_the_book_explains(claim):
    assert claim.check()[1] == claim.explained


def test_a_wrong_printed_value_is_noticed(monkeypatch):
    monkeypatch.setitem(printed.TABLE_2, 5, [19, 26, 34, 44])
    fresh = [replace(c, check=c.check.__wrapped__) for c in CLAIMS if c.chapter == 6]
    monkeypatch.setattr(scoreboard, "CLAIMS", fresh)
    with pytest.raises(WrongResultError, match="Table II, d = 5"):
        scoreboard.scoreboard(6)


def test_the_figures_against_a_separate_program():
    for row in pd.read_csv(Path(__file__).with_name("figures.csv")).itertuples():
        assert explicit_bound(row.n, row.d, row.r) == row.explicit
        assert cadambe_mazumdar_bound(row.n, row.d, row.r) == row.cadambe_mazumdar


@pytest.mark.parametrize(
    ("name", "d", "strict", "expected"),
    [
        ("Theorem 3", 5, True, [25, 33, 43, 50]),
        ("Theorem 3", 6, True, [29, 38, 49, 57]),
        ("Theorem 3", 7, True, [64, 85, 169, None]),
        ("Theorem 3", 8, True, [101, 142, None, None]),
        ("Coset", 7, False, [31, 41, 55, 71]),
        ("Coset", 8, False, [35, 46, 61, 78]),
        ("Coset", 7, True, [37, 46, 64, 78]),
        ("Coset", 8, True, [41, 51, 70, 85]),
    ],
)
def test_tipping_points_against_a_separate_program(name, d, strict, expected):
    assert [comparisons.tipping_point(name, d, r, strict=strict) for r in range(2, 6)] == expected


def test_wins_and_ties_against_a_count_of_every_cell():
    cells = [(n, d, r) for d in range(7, 17) for r in range(2, 6) for n in range(2 * r + 4, 251)]
    gains = [cadambe_mazumdar_bound(*cell) - explicit_bound(*cell) for cell in cells]
    counted = sum(gain > 0 for gain in gains), gains.count(0)
    assert comparisons.wins_and_ties(range(16, 6, -1)) == counted


def test_the_symbolic_checks_can_fail():
    n, r = theorem3.n, theorem3.r
    assert theorem3.proved_sign(n - 2 * r - 4) == ">= 0"
    assert theorem3.proved_sign(n - 2 * r - 5) is None
    assert not theorem3.equal(theorem3.g, theorem3.g + 1 / n)


def plus(amount):
    return lambda function: lambda *args, **options: function(*args, **options) + amount


def returns(value):
    return lambda function: lambda *args, **options: value


def loosened(function):
    return lambda *args: replace(function(*args), bound=function(*args).bound + 1)


def slackened(function):
    return lambda *args: [(text, small, large + 1) for text, small, large in function(*args)]


def zeroed(function):
    return lambda *args: function(*args) * 0


def bumped(key):
    return lambda function: lambda *args: function(*args) | {key: function(*args)[key] - 1}


# A fault that each claim's check must notice. A bound is made weaker, the easier fault to miss.
FAULTS = {
    "Simplex codes": (bound_claims, "cadambe_mazumdar_bound", plus(1)),
    "Proposition 1": (bound_claims, "proposition_1", loosened),
    "Size of an L-cover": (bound_claims, "union", returns(0b1111)),
    "Weights of": (enumerators, "power", returns([1])),
    "Corollary 1": (bound_claims, "disjoint_bound", plus(1)),
    "Goparaju": (bound_claims, "disjoint_bound", plus(1)),
    "Table I, Corollary 1": (comparisons, "disjoint_bound", plus(1)),
    "Table I, C-M": (comparisons, "cadambe_mazumdar_bound", plus(1)),
    "Table I, LP": (comparisons, "disjoint_lp_bound", plus(1)),
    "Order in": (comparisons, "disjoint_lp_bound", plus(1)),
    "Lemma 1": (bound_claims, "lemma_1", slackened),
    "The matrix L": (bound_claims, "private_part", lambda _: lambda c, _: (c, c.check_matrix)),
    "Theorem 2": (bound_claims, "sphere_packing_bound", plus(1)),
    "Convexity": (bound_claims, "ball_size", plus(1)),
    "f″": (theorem3, "equal", returns(False)),
    "g′": (theorem3, "equal", returns(False)),
    "f at": (theorem3, "equal", returns(False)),
    "Signs": (theorem3, "in_range", lambda function: lambda x: -function(x)),
    "Theorem 3 for": (bound_claims, "explicit_bound", plus(2)),
    "Theorem 3 with": (comparisons, "ceiling_form", plus(1)),
    "Theorem 3": (bound_claims, "explicit_bound", plus(1)),
    "Figure": (comparisons, "_value", returns(1)),
    "Table II": (comparisons, "tipping_point", plus(1)),
    "“Tighter”": (comparisons, "tipping_point", lambda f: lambda *args, strict: f(*args)),
    "Remark on large": (comparisons, "logarithm_is_smaller", returns(True)),
    "Remark on d": (bound_claims, "explicit_bound", plus(9)),
    "Example 1, A": (construction_claims, "matrix_a", zeroed),
    "Example 1, columns": (construction_claims, "independent", returns([])),
    "Example 1, (n": (construction_claims, "measure", bumped("d")),
    "Example 1, optimality": (construction_claims, "cadambe_mazumdar_bound", plus(1)),
    "Theorem 4, parameters": (construction_claims, "measure", bumped("k")),
    "Theorem 4, optimality": (construction_claims, "measure", bumped("attained")),
    "Theorem 4, two": (construction_claims, "ceil_log2", plus(1)),
    "Appendix, cyclic": (construction_claims, "appendix_row", bumped("d")),
    "Appendix, matrix": (construction_claims, "matrix_a", zeroed),
}


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.name)
def test_each_check_can_fail(claim, monkeypatch):
    module, name, fault = next(FAULTS[start] for start in FAULTS if claim.name.startswith(start))
    monkeypatch.setattr(module, name, fault(getattr(module, name)))
    assert claim.check.__wrapped__()[1] != claim.explained


def test_the_scoreboard_opens_with_the_exceptions():
    html = scoreboard.scoreboard().html
    unfolded = html[: html.index("<details")]
    assert unfolded.index("Theorem 2 (the paper’s 5)") < unfolded.index("! needs care")
    assert unfolded.count("✗ false as printed") == html.count("✗") == 2
    assert html.count('data-column="claim"') == len(CLAIMS) and "reproduced" not in html


def test_each_row_leads_to_a_cell_on_the_site_and_in_the_notebook(monkeypatch):
    monkeypatch.setenv(PAGE_FLAG, STATIC)
    links = re.findall(r'href="(.*?)\.html#(.*?)"', scoreboard.scoreboard().html)
    monkeypatch.delenv(PAGE_FLAG)
    assert links == re.findall(r'href="(.*?)\.ipynb#cell-id=(.*?)"', scoreboard.scoreboard().html)
    assert len(links) == len(CLAIMS)
    for chapter, anchor in links:
        stored = json.loads((BOOK / f"{chapter}.ipynb").read_bytes())["cells"]
        place = [cell["id"] for cell in stored].index(anchor)
        assert stored[place]["cell_type"] == "code" and not stored[place]["metadata"].get("tags")
        assert stored[place - 1]["source"][-1] == f'<div id="{anchor}"></div>'


@pytest.fixture(scope="module")
def chapter_6():
    return run("06-comparison")


@pytest.mark.parametrize("d", [5, 6, 7, 8])
def test_the_floor_of_cm_rests_on_codes_that_exist(chapter_6, d):
    for length in range(d, 41):
        degree = (length - 1 + d % 2).bit_length()
        code = bch_code(degree, (d - 1) // 2)
        code = code if d % 2 else extend(code)
        code = shorten(code, range(length, code.length))
        assert code.dimension >= length - chapter_6.bch_redundancy(length, d)
        assert code.has_distance(d)


@pytest.mark.parametrize(("d", "r"), [(5, 2), (6, 5), (7, 5), (8, 4), (8, 5), (9, 2)])
def test_theorem_3_wins_from_the_proved_length_on(chapter_6, d, r):
    for n in range(1, 257):
        floor = chapter_6.floor_of_cm(n, d, r)
        assert floor == comparisons.cadambe_mazumdar_floor(n, d, r)
        assert min(n, floor) <= cadambe_mazumdar_bound(n, d, r)
    first = chapter_6.sure_from(d, r)
    for n in range(first, first + 3 * (r + 1)):
        assert explicit_bound(n, d, r) < chapter_6.floor_of_cm(n, d, r)
