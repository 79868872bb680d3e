"""Linear-programming bounds, without locality and with disjoint repair groups."""

from collections.abc import Callable
from functools import lru_cache
from math import comb

from lrc_core._arguments import disjoint_groups, integer, parameters
from lrc_core._errors import LimitError
from lrc_core.bounds.programs import Certificate, even_program, solve

MAX_PROGRAM_LENGTH = 256
MAX_TYPES = 300
_SMALL_DISTANCE, _MAX_TYPES_AT_SMALL_DISTANCE = 8, 500
"""A small distance leaves few variables free, so the solver can afford a larger program."""


def delsarte_certificate(n: int, d: int) -> Certificate:
    """Solve Delsarte's program for length n and distance d, and return the exact proof.

    An odd d is first made even by a parity bit, so that only even weights occur.

    >>> delsarte_certificate(11, 6).optimum
    Fraction(12, 1)
    """
    n, d = integer("n", n, most=MAX_PROGRAM_LENGTH), integer("d", d)
    return solve(even_program(n + d % 2, 1), d + d % 2)


@lru_cache(maxsize=8192)
def _dimension(certify: Callable[..., Certificate], *arguments: int) -> int:
    return certify(*arguments).dimension


def delsarte_bound(n: int, d: int) -> int:
    """Bound k by Delsarte's linear program (1973), with no locality, for n <= 256.

    >>> delsarte_bound(24, 8)
    12
    """
    return _dimension(delsarte_certificate, integer("n", n), integer("d", d))


def disjoint_lp_certificate(n: int, d: int, r: int) -> Certificate:
    """Solve the program behind :func:`disjoint_lp_bound`, and return the exact proof."""
    n, d, r = parameters(n, d, r)
    groups = disjoint_groups(n, r)
    integer("n", n, most=MAX_PROGRAM_LENGTH)
    types = comb(groups + (r + 1) // 2, groups)
    limit = _MAX_TYPES_AT_SMALL_DISTANCE if d <= _SMALL_DISTANCE else MAX_TYPES
    if types > limit:
        raise LimitError(
            f"The linear program for n = {n}, r = {r} has {types:,} variables, "
            f"past the limit of {limit} at d = {d}."
        )
    return solve(even_program(r + 1, groups), d)


def disjoint_lp_bound(n: int, d: int, r: int) -> int:
    """Bound k by a linear program, for disjoint repair groups of size r + 1.

    This is Delsarte's program in a product of Hamming schemes, one for each group, after
    Hu, Tamo and Barg (2016). Each group's check makes its weight even, and that is used.

    >>> disjoint_lp_bound(15, 5, 4)
    6
    """
    return _dimension(disjoint_lp_certificate, *parameters(n, d, r))
