from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import comb, prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from lrc_core import LimitError, delsarte_bound, disjoint_bound, disjoint_lp_bound
from lrc_core.bounds import simplex
from lrc_core.bounds.delsarte import delsarte_certificate, disjoint_lp_certificate
from lrc_core.bounds.programs import Certificate, Program, even_program, least_index, solve


def krawtchouk(n, j, i):
    return sum((-1) ** s * comb(i, s) * comb(n - i, j - s) for s in range(j + 1))


def textbook_optimum(size, groups, d, step):
    """Solve the program with one variable for each tuple of weights and no symmetry used."""
    types = [t for t in product(range(0, size + 1, step), repeat=groups) if sum(t) >= d]
    duals = list(product(range(size + 1), repeat=groups))
    rows = [
        [
            -prod(krawtchouk(size, j, i) / comb(size, j) for i, j in zip(t, dual, strict=True))
            for t in types
        ]
        for dual in duals
    ]
    return 1 - linprog([-1] * len(types), rows, np.ones(len(rows))).fun if types else 1


@given(st.integers(1, 18), st.integers(1, 19))
def test_delsarte_against_the_textbook_program(n, d):
    assert delsarte_certificate(n, d).optimum == pytest.approx(textbook_optimum(n, 1, d, 1))


@given(st.integers(1, 4), st.integers(1, 3), st.integers(1, 10))
def test_disjoint_against_the_textbook_program(r, groups, d):
    n = groups * (r + 1)
    optimum = disjoint_lp_certificate(n, d, r).optimum
    assert optimum == pytest.approx(textbook_optimum(r + 1, groups, d, 2))
    assert disjoint_lp_bound(n, d, r) <= disjoint_bound(n, d, r)


def test_values_from_a_separate_program():
    assert [delsarte_certificate(*c).optimum for c in [(11, 6), (24, 8)]] == [12, 4096]
    assert [delsarte_bound(*c) for c in [(60, 8), (100, 10), (128, 16)]] == [43, 77, 90]
    optima = [float(disjoint_lp_certificate(3 * r + 3, 5, r).optimum) for r in range(3, 11)]
    expected = [22.857, 96, 546.909, 3284.528, 20836.174, 149796.571, 823326.341, 5623647.821]
    assert optima == pytest.approx(expected, abs=1e-3)


def test_a_tampered_certificate_fails():
    good, tiny = delsarte_certificate(23, 10), Fraction(1, 10**40)
    assert good.holds()
    assert not replace(good, optimum=good.optimum - tiny).holds()
    assert not replace(good, distance=good.distance + 2).holds()
    assert not replace(good, polynomial=[*good.polynomial[:-1], good.polynomial[-1] + tiny]).holds()


# The even words of length 4, which have the weights 0, 2 and 4.
EVEN_4 = Program(8, [0, 2, 4], [[1, 1, 1], [6, 0, -2], [1, -1, 1]])
TRUE = Certificate(EVEN_4, 4, Fraction(2), [1, 0, 1], [1, Fraction(1, 2), 0])
TWO_ALIKE = Program(2, [0, 4, 4], [[1, 1], [1, 0], [1, 0]])


def holds(**changes):
    forged = replace(TRUE, **changes)
    exact = {
        name: [*map(Fraction, getattr(forged, name))] for name in ("distribution", "polynomial")
    }
    return replace(forged, **exact).holds()


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param({"distribution": [2, 0, 0]}, id="two zero words"),
        pytest.param({"distribution": [1, 1, 0]}, id="a word that is too light"),
        pytest.param({"distribution": [1, 0, 0]}, id="too few words"),
        pytest.param(
            {"program": TWO_ALIKE, "distribution": [1, 2, -1], "polynomial": [1, 0, 0]},
            id="a negative count",
        ),
        pytest.param(
            {"distance": 2, "optimum": 8, "distribution": [1, 7, 0], "polynomial": [1, 0, 0]},
            id="a negative count in the dual",
        ),
        pytest.param({"polynomial": [4, 0, 0]}, id="a constant term other than 1"),
        pytest.param({"distance": 2}, id="a positive coefficient at an allowed weight"),
        pytest.param({"polynomial": [1, Fraction(2, 3), -1]}, id="a negative value"),
        pytest.param({"polynomial": [1, 0, 0]}, id="a weaker bound than the optimum"),
    ],
)
def test_each_condition_alone_rejects_a_forged_certificate(changes):
    assert holds() and holds(program=TWO_ALIKE, distribution=[1, 1, 0], polynomial=[1, 0, 0])
    assert not holds(**changes)


def test_a_wrong_answer_from_the_solver_is_never_returned(monkeypatch):
    monkeypatch.setattr(simplex, "maximise", lambda *program: ([Fraction(0)] * 2,) * 2)
    with pytest.raises(ArithmeticError, match="exact check"):
        solve(EVEN_4, 4)


@pytest.mark.parametrize(("n", "d"), [(11, 6), (17, 4), (24, 8), (30, 10)])
def test_the_rule_against_cycling_reaches_the_same_optimum(monkeypatch, n, d):
    usual = delsarte_certificate(n, d).optimum
    monkeypatch.setattr(simplex, "STALLS_BEFORE_BLAND", -1)
    assert delsarte_certificate(n, d).optimum == usual


@given(st.integers(2, 8), st.integers(1, 4), st.sampled_from([4, 6, 8]))
def test_the_rounded_proposal_never_beats_the_exact_optimum(size, groups, d):
    program = even_program(size, groups)
    exact = program.size / solve(program, d).optimum
    assert exact * Fraction(999, 1000) <= least_index(program.weights, program.sums, d) <= exact


def test_large_programs_are_refused():
    with pytest.raises(LimitError, match="256"):
        delsarte_bound(10**9, 8)
    with pytest.raises(LimitError, match="variables"):
        disjoint_lp_bound(240, 8, 9)
