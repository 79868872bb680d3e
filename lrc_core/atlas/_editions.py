"""The editions of the atlas. Each gives the same code for a cell in every release.

From edition 2 on, an edition is the one before it with seeds added. Edition 1 stands apart:
it has its own seeds, and its own rule for choosing among them.
"""

from bisect import bisect_right
from functools import cache

from lrc_core._arguments import integer
from lrc_core._data import DATA
from lrc_core._errors import ParameterError
from lrc_core.atlas.records import (
    _SEALED_EDITIONS,
    _TABLE_LENGTHS,
    _TABLE_LOCALITIES,
    DISTANCES,
    LOCALITIES,
    MAX_LENGTH,
    Cell,
    Recipe,
    Seed,
    _preference,
    _table_cells,
    read_seeds,
)


@cache
def seeds_of(edition: int | None = None) -> list[Seed]:
    """Return the seeds that an edition may use. None stands for the newest."""
    if edition is None:
        return read_seeds()
    if edition == 1:
        return read_seeds(DATA / "atlas_codes_first_edition.txt")
    return [seed for seed in seeds_of(None) if seed.edition <= edition]


@cache
def newest_edition() -> int:
    """Return the last released edition, or the next one if a search has added to it."""
    return max(_SEALED_EDITIONS, *(seed.edition for seed in seeds_of(None)))


def checked_edition(edition: int | None) -> int:
    """Return the edition that an argument names."""
    if edition is not None and integer("edition", edition) > newest_edition():
        raise ParameterError(
            f"edition must be from 1 to {newest_edition()}, not {edition}. "
            "A later edition needs a later release of this package."
        )
    return newest_edition() if edition is None else int(edition)


def first_edition_recipe(n: int, d: int, r: int) -> Recipe:
    """Choose as edition 1 did, for which each coordinate cut off cost one dimension."""
    if not (d in DISTANCES and r in LOCALITIES and d <= n <= MAX_LENGTH):
        raise ParameterError(
            f"edition 1 is kept for {DISTANCES[0]} <= d <= {DISTANCES[-1]}, "
            f"{LOCALITIES[0]} <= r <= {LOCALITIES[-1]} and d <= n <= {MAX_LENGTH} only. For this "
            f"code, install the project's commit 93eb671 and run: lrc code {n} {d} {r} -o h.txt"
        )

    def preference(seed: Seed) -> tuple[int, ...]:
        kept = min(seed.n, n)
        return seed.n - kept - seed.k, kept, seed.n, -seed.d, seed.r

    seed = min((s for s in seeds_of(1) if s.d >= d and s.r <= r), key=preference)
    return Recipe(seed, min(seed.n, n), n)


@cache
def table_recipes(edition: int) -> dict[Cell, Recipe]:
    """Return ``best_recipe`` of every cell, for an edition from 2 on, in one sweep."""
    recipes = dict(table_recipes(edition - 1)) if edition > 2 else {}
    added = [seed for seed in seeds_of(None) if seed.edition == edition]
    chosen: dict[tuple[int, int], list[Seed]] = {}
    for d, longest in reversed(_TABLE_LENGTHS.items()):
        for r in _TABLE_LOCALITIES:
            # A seed that loses in a harder column loses in this one too.
            rivals = [s for s in added if s.r == r and min(s.d, max(_TABLE_LENGTHS)) == d]
            rivals += chosen.get((d + 1, r), []) + chosen.get((d, r - 1), [])
            best = [
                min((s for s in rivals if s.k >= k), key=lambda s: _preference(s, k))
                for k in range(1, max((s.k for s in rivals), default=0) + 1)
            ]
            chosen[d, r] = list({id(seed): seed for seed in best}.values())
            cuts = [seed._lengths[i] for i, seed in enumerate(best)]
            for n in range(d, longest + 1):
                k = bisect_right(cuts, n)
                if edition == 2 or k > recipes[n, d, r].k:
                    recipes[n, d, r] = Recipe(best[k - 1], cuts[k - 1], n)
    return {cell: recipes[cell] for cell in _table_cells()}
