"""Which surviving symbols to add up for each erased one, and whether they can be trusted."""

from collections.abc import Sequence

import numpy as np

from lrc_core._errors import UnrecoverableError
from lrc_core._gf2 import Bits, eliminate, orthogonal, support, to_rows
from lrc_core.codes.space import Space


def repair_checks(erased: int, local: Sequence[int], basis: Sequence[int]) -> dict[int, int]:
    """Return, for each erased coordinate, a check that meets the erasures only there.

    The first such check in ``local`` is preferred; the rest come from solving ``basis``.
    """
    checks: dict[int, int] = {}
    for check in local:
        if (check & erased).bit_count() == 1:
            checks.setdefault((check & erased).bit_length() - 1, check)
    if len(checks) < erased.bit_count():
        pivots, _ = eliminate((row for row in basis if row & erased), erased)
        checks = {i: row for i, row in pivots.items() if row & erased == 1 << i} | checks
    if lost := [i for i in support(erased) if i not in checks]:
        raise UnrecoverableError(
            f"The erased coordinates {lost} cannot be recovered: "
            "two codewords that differ there agree on every surviving symbol."
        )
    return dict(sorted(checks.items()))


def _contradicts(code: Space, repaired: Bits, plan: dict[int, tuple[int, ...]]) -> bool:
    """Tell whether no codeword has the symbols that were filled in before a repair."""
    unread = np.ones(code.n, bool)
    unread[[j for place, sources in plan.items() for j in (place, *sources)]] = False
    word, blank = to_rows(np.array([repaired, unread]))
    if word in code:
        return False
    if word & blank not in (0, blank) or not plan:
        return True
    # The unread symbols are all alike, so only a check that avoids them can object.
    # None lies inside one smallest repair set.
    return len(plan) > 1 and not orthogonal(word, eliminate(code.dual.basis, blank)[1])
