"""The editions of the atlas. Each gives the same code for a cell in every release.

From edition 2 on, an edition is the one before it with seeds added. Edition 1 stands apart:
it has its own seeds, and its own rule for choosing among them.
"""

from functools import cache

from lrc_core._arguments import integer
from lrc_core._data import DATA
from lrc_core._errors import ParameterError
from lrc_core.atlas.records import (
    _SEALED_EDITIONS,
    DISTANCES,
    LOCALITIES,
    MAX_LENGTH,
    Recipe,
    Seed,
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
