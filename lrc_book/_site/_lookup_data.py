"""The atlas as the look-up page reads it: tables of numbers, and the seeds in small files."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any

from lrc_book._proofs import PHRASES, PROOFS
from lrc_book._whole_table import shipped, table_recipes
from lrc_core.atlas._editions import first_edition_recipe, newest_edition
from lrc_core.atlas.records import Cell, Recipe, Seed, _after, _row_text, cells

SEEDS_PER_FILE = 16


def _runs(values: Iterable[int]) -> list[int]:
    """List each value once, followed by how often it repeats.

    >>> _runs([7, 7, 7, 2])
    [7, 3, 2, 1]
    """
    return [number for value, run in groupby(values) for number in (value, len(list(run)))]


def _seed_record(seed: Seed) -> dict[str, Any]:
    numbers = {"n": seed.n, "k": seed.k, "d": seed.d, "r": seed.r}
    origins = {"method": seed.method, "shortened": _after(seed.method, "shortened")}
    return numbers | origins | {"rows": " ".join(map(_row_text, seed.rows))}


def _columns(table: Iterable[Cell]) -> dict[str, list[Cell]]:
    """Give each d and r a column, which runs through n from d upwards."""
    columns = defaultdict(list)
    for n, d, r in sorted(table):
        columns[f"{d} {r}"].append((n, d, r))
    return columns


def recipes_of(edition: int) -> dict[Cell, Recipe]:
    """Return the recipe of each cell in an edition's table."""
    if edition == 1:
        return {cell: first_edition_recipe(*cell) for cell in cells()}
    return table_recipes(edition)


def _codes(edition: int, seeds: dict[Seed, int]) -> dict[str, Any]:
    """Describe an edition. Seeds are numbered as they are met, so a column's lie in few files."""
    recipes = recipes_of(edition)
    return {
        name: {
            "lower": [recipes[cell].k for cell in column],
            "seed": _runs(seeds.setdefault(recipes[cell].seed, len(seeds)) for cell in column),
            "copies": _runs(recipes[cell].n - recipes[cell].kept for cell in column),
        }
        for name, column in _columns(recipes).items()
    }


def _bounds(address: Callable[[str], str]) -> dict[str, Any]:
    """Describe the upper bounds, which hold for every edition."""
    bounds = shipped()[1]
    reasons: dict[str, int] = {}
    columns, sources = {}, {}
    for name, column in _columns(bounds).items():
        arguments = [bounds[cell][1].partition(" from ") for cell in column]
        columns[name] = {
            "upper": [bounds[cell][0] for cell in column],
            "reason": _runs(reasons.setdefault(reason, len(reasons)) for reason, _, _ in arguments),
        }
        for (n, _, _), (_, _, source) in zip(column, arguments, strict=True):
            if source:
                sources[f"{n} {name}"] = [int(x) for x in source.strip("()").split(",")]
    proofs = [[PHRASES.get(name, name), address(PROOFS[name])] for name in reasons]
    return {"bounds": columns, "sources": sources, "reasons": proofs}


def data_files(address: Callable[[str], str]) -> dict[str, Any]:
    """Return each file's content by name. ``address`` turns the place of a proof into a link.

    The newest edition is part of the table. An older one loads only when a link names it.
    """
    newest, seeds = newest_edition(), dict[Seed, int]()
    table = {"newest": newest, "codes": _codes(newest, seeds), "seedsPerFile": SEEDS_PER_FILE}
    files: dict[str, Any] = {"table": table | _bounds(address)}
    for edition in range(newest - 1, 0, -1):
        files[f"edition-{edition}"] = _codes(edition, seeds)
    records = list(map(_seed_record, seeds))
    for first in range(0, len(records), SEEDS_PER_FILE):
        files[f"seeds-{first // SEEDS_PER_FILE}"] = records[first : first + SEEDS_PER_FILE]
    return files
