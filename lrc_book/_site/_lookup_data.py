"""The atlas as the look-up page reads it: one table of numbers, and the seeds in small files."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any

from lrc_book._proofs import PROOFS
from lrc_core import singleton_like_bound
from lrc_core.atlas.lookup import _recipes, shipped
from lrc_core.atlas.records import Cell, Seed, _row_text

SEEDS_PER_FILE = 16

# An argument whose name does not stand alone in "The proof is ...".
PHRASES = {
    "Singleton-like": "the Singleton-like bound",
    "Linear codes": "the bound on all binary linear codes, with or without locality",
    "Cadambe-Mazumdar": "the Cadambe-Mazumdar bound",
    "Coset": "the coset bound",
    "Overlap": "the overlap bound",
    "Cover counting": "a count over all covers by repair groups",
    "Cover LP": "a linear program for each cover by repair groups",
    "Exhaustion": "an exhaustive search",
    "Shortening": "shortening",
    "Lengthening": "lengthening",
    "C-M on the atlas": "the Cadambe-Mazumdar argument",
    "Smaller distance": "the bound at a smaller distance",
    "Larger locality": "the bound at a larger locality",
}


def _runs(values: Iterable[int]) -> list[int]:
    """List each value once, followed by how often it repeats.

    >>> _runs([7, 7, 7, 2])
    [7, 3, 2, 1]
    """
    return [number for value, run in groupby(values) for number in (value, len(list(run)))]


def _seed_record(seed: Seed) -> dict[str, Any]:
    rows = " ".join(map(_row_text, seed.rows))
    return {"n": seed.n, "k": seed.k, "d": seed.d, "r": seed.r, "method": seed.method, "rows": rows}


def data_files(address: Callable[[str], str]) -> dict[str, Any]:
    """Return each file's content by name. ``address`` turns the place of a proof into a link.

    The table has a column for each d and r, whose lists run through n from d upwards.
    """
    bounds, recipes = shipped()[1], _recipes()
    cells_of: dict[str, list[Cell]] = defaultdict(list)
    for n, d, r in sorted(recipes):
        cells_of[f"{d} {r}"].append((n, d, r))

    # Both are numbered as they are met, so a column's seeds lie in few files.
    seeds: dict[Seed, int] = {}
    reasons: dict[str, int] = {}
    columns, sources = {}, {}
    for name, cells in cells_of.items():
        arguments = [bounds[cell][1].partition(" from ") for cell in cells]
        columns[name] = {
            "lower": [recipes[cell].k for cell in cells],
            "upper": [bounds[cell][0] for cell in cells],
            "anyField": [singleton_like_bound(*cell) for cell in cells],
            "seed": _runs(seeds.setdefault(recipes[cell].seed, len(seeds)) for cell in cells),
            "copies": _runs(recipes[cell].n - recipes[cell].kept for cell in cells),
            "reason": _runs(reasons.setdefault(reason, len(reasons)) for reason, _, _ in arguments),
        }
        for (n, _, _), (_, _, source) in zip(cells, arguments, strict=True):
            if source:
                sources[f"{n} {name}"] = [int(x) for x in source.strip("()").split(",")]

    table = {
        "columns": columns,
        "sources": sources,
        "reasons": [[PHRASES.get(name, name), address(PROOFS[name])] for name in reasons],
        "seedsPerFile": SEEDS_PER_FILE,
    }
    records = list(map(_seed_record, seeds))
    return {"table": table} | {
        f"seeds-{first // SEEDS_PER_FILE}": records[first : first + SEEDS_PER_FILE]
        for first in range(0, len(records), SEEDS_PER_FILE)
    }
