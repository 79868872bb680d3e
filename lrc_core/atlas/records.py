"""Seed codes, the file that holds them, and the cells that each seed accounts for."""

import hashlib
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from lrc_core._data import DATA, read_fields
from lrc_core._errors import ParameterError

# The whole table: the longest n for each d, and the localities.
_TABLE_LENGTHS = dict.fromkeys(range(3, 9), 256) | dict.fromkeys(range(9, 17), 64)
_TABLE_LOCALITIES = range(1, 17)

# Its corner of short codes, which the book draws and the costliest searches work on.
MAX_LENGTH = 64
DISTANCES = range(3, 9)
LOCALITIES = range(2, 9)

SEED_FILE = DATA / "atlas_codes.txt"
BOUND_FILE = DATA / "atlas_bounds.txt"

FORMAT = "lrc atlas codes, format 3"

_SEALED_EDITIONS = 3
"""Editions up to this one are released, and never change. A new seed belongs to the next."""

Cell = tuple[int, int, int]


def cells(max_length: int = MAX_LENGTH) -> Iterator[Cell]:
    """Yield every (n, d, r) in the atlas's corner of short codes, shortest first."""
    for n in range(DISTANCES[0], max_length + 1):
        for d in range(DISTANCES[0], min(n, DISTANCES[-1]) + 1):
            for r in LOCALITIES:
                yield n, d, r


def _table_cells() -> Iterator[Cell]:
    """Yield every (n, d, r) of the whole table, shortest first."""
    for n in range(max(_TABLE_LENGTHS.values()) + 1):
        for d, longest in _TABLE_LENGTHS.items():
            if d <= n <= longest:
                yield from ((n, d, r) for r in _TABLE_LOCALITIES)


def _lowest(row: int) -> int:
    """Return the first coordinate of a non-zero row."""
    return (row & -row).bit_length() - 1


def _pivots(checks: Iterable[int]) -> dict[int, int]:
    """Key independent checks by pivot: cut to m coordinates, those with pivots < m are a basis."""
    reduced: dict[int, int] = {}
    given = {}
    for check in checks:
        row = check
        while (pivot := _lowest(row)) in reduced:
            row ^= reduced[pivot]
        if row:
            reduced[pivot], given[pivot] = row, check
    return given


def _shortest_cuts(checks: Iterable[int], n: int) -> list[int]:
    """List the least lengths to which a code is shortened with dimension 1, 2, ..., k."""
    pivots = _pivots(checks)
    return [j + 1 for j in range(n) if j not in pivots]


def _cut_checks(checks: Iterable[int], kept: int, n: int) -> list[int]:
    """Do as :func:`resized` does, but leave out the checks that the cut makes dependent."""
    return resized([row for pivot, row in _pivots(checks).items() if pivot < kept], kept, n)


@dataclass(frozen=True)
class Candidate:
    """Check rows that nothing has verified yet."""

    n: int
    rows: Sequence[int]
    method: str


@dataclass(frozen=True)
class Seed:
    """A verified [n, k, d] code of locality r, with independent check rows, local ones first."""

    n: int
    k: int
    d: int
    r: int
    method: str
    rows: tuple[int, ...]
    edition: int = field(default=_SEALED_EDITIONS + 1, compare=False)

    @cached_property
    def _lengths(self) -> list[int]:
        return _shortest_cuts(self.rows, self.n)

    def dimension_at(self, n: int, d: int, r: int) -> int:
        """Return the k that shortening or lengthening this seed gives in a cell."""
        return bisect_right(self._lengths, n) if self.d >= d and self.r <= r else 0

    def line(self) -> str:
        """Return the seed's line in the file."""
        rows = " ".join(map(_row_text, self.rows))
        edition = "" if self.edition == 2 else f" {self.edition}"
        text = f"{self.n} {self.k} {self.d} {self.r}{edition} | {self.method} | {rows}"
        return f"{text} | {_checksum(text)}"


def _row_text(row: int) -> str:
    shift = max(0, _lowest(row))
    return min(f"{row:x}", f"{row >> shift:x}<{shift}", key=len)


def _read_row(text: str) -> int:
    digits, _, shift = text.partition("<")
    return int(digits, 16) << int(shift or 0)


def _checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:8]


def read_seeds(path: Path = SEED_FILE) -> list[Seed]:
    """Read a seed file, refusing any line that has changed since it was verified."""
    lines = path.read_text(encoding="utf-8").splitlines()
    if lines[:1] not in ([f"# lrc atlas codes, format {number}"] for number in (1, 2, 3)):
        raise ParameterError(f"{path}, line 1: expected '# {FORMAT}'.")
    unstated_edition = 1 if lines[0].endswith("format 1") else 2
    seeds = []
    for number, line in enumerate(lines, 1):
        if line.strip() and not line.startswith("#"):
            text, _, checksum = line.rpartition(" | ")
            if checksum != _checksum(text):
                raise ParameterError(f"{path}, line {number}: the checksum does not match.")
            numbers, method, rows = text.split(" | ")
            n, k, d, r, edition, *_ = *map(int, numbers.split()), unstated_edition
            seeds.append(Seed(n, k, d, r, method, tuple(map(_read_row, rows.split())), edition))
    return seeds


def resized(rows: Sequence[int], kept: int, n: int) -> list[int]:
    """Shorten a code to its first ``kept`` coordinates, then repeat them up to length n."""
    cut = [row & (1 << kept) - 1 for row in rows]
    return cut + [1 << (j - kept) | 1 << j for j in range(kept, n)]


@dataclass(frozen=True)
class Recipe:
    """Cut a seed to its first ``kept`` coordinates, then repeat coordinates up to length n."""

    seed: Seed
    kept: int
    n: int

    @property
    def k(self) -> int:
        """Return the dimension of the recipe's code."""
        return bisect_right(self.seed._lengths, self.kept)

    def rows(self) -> list[int]:
        """Return independent check rows."""
        return _cut_checks(self.seed.rows, self.kept, self.n)

    def __str__(self) -> str:
        """Give the code's own groups and further checks, and then its origin."""
        seed, groups, covered = self.seed, [], 0
        checks = self.rows()[: self.kept - self.k]
        for row in checks:
            if covered.bit_count() < self.kept:
                groups.append(row)
                covered |= row
        layout = "disjoint" if sum(map(int.bit_count, groups)) == self.kept else "overlapping"
        parts = [
            _counted(len(groups), f"{layout} group"),
            _counted(len(checks) - len(groups), "further check"),
            *[_counted(self.n - self.kept, "repeated coordinate")] * (self.n > self.kept),
        ]
        origin = _after(seed.method, "shortened") if self.kept < seed.n else seed.method
        return f"[{self.n}, {self.k}] code ({', '.join(parts)}): {origin}"


def _counted(number: int, thing: str) -> str:
    return f"{number} {thing}{'' if number == 1 else 's'}"


def _after(method: str, *steps: str) -> str:
    """Add steps to a description, naming each kind of step once.

    >>> _after("Golay code; then shortened", "punctured", "shortened")
    'Golay code; then punctured and shortened'
    """
    origin, _, earlier = method.partition("; then ")
    kinds = sorted({*filter(None, earlier.split(" and ")), *steps})
    return f"{origin}; then {' and '.join(kinds)}" if kinds else origin


def _preference(seed: Seed, k: int) -> tuple[int, ...]:
    """Order the seeds that reach k: the shortest cut first, and then the simplest origin.

    The editions depend on this order, so it must never change.
    """
    return seed._lengths[k - 1], len(seed.method), seed.n, -seed.d, seed.r, *seed.rows[-1:]


def best_recipe(seeds: Iterable[Seed], n: int, d: int, r: int) -> Recipe | None:
    """Choose the largest k, then the oldest edition, then the shortest code that has this k.

    So a seed that is added later takes over a cell only by raising its k.
    """
    k = 1
    best: list[Seed] = []
    for seed in seeds:
        if seed.k >= k and (reached := seed.dimension_at(n, d, r)) >= k:
            k, best = reached, [*best, seed] if reached == k else [seed]
    if not best:
        return None
    seed = min(best, key=lambda seed: (seed.edition, _preference(seed, k)))
    return Recipe(seed, seed._lengths[k - 1], n)


def read_bounds(path: Path = BOUND_FILE) -> dict[Cell, tuple[int, str]]:
    """Read each cell's upper bound and its argument."""
    return {
        (int(n), int(d), int(r)): (int(k), " ".join(argument))
        for n, d, r, k, *argument in read_fields(path, None)
    }
