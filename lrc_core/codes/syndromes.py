"""Meet in the middle: a light word splits into two lighter halves with equal syndromes.

Halves are built from *atoms*. Outside the known repair groups an atom is one coordinate.
Inside a group every codeword is even, so an atom is a pair of coordinates, and there are
far fewer halves. Pairs come first, so a word can be cut after any even weight.

Syndromes longer than 64 bits are hashed linearly. Equal syndromes still give equal keys,
so no word is missed, and each match is checked against the matrix before it counts.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, partial, reduce
from itertools import combinations
from math import comb
from operator import xor

import numpy as np

from lrc_core._exact import multiply, power
from lrc_core._gf2 import Indices, Words, support, to_matrix
from lrc_core.codes._jit import run_kernel, use_kernel
from lrc_core.codes._sums import FINISHED as FINISHED
from lrc_core.codes._sums import HIT, INSERT, INSERT_NEW, PROBE, SCRAMBLE, Sums
from lrc_core.codes._sums import PAUSED as PAUSED
from lrc_core.codes.budget import CHUNK, Meter
from lrc_core.codes.space import Space

MAX_TABLE = 1 << 24
"""Halves stored at once; the table then takes 256 MB."""

MAX_GROUP = 33
"""A larger repair group has too many pairs to be of use."""

STEP_COST, CALL_COST = 8, 40_000
"""Steps for one look-up in a small table, and for the Python around one walk."""

NUMPY_STEPS = 4 * 10**7
"""The costliest search for one weight that is left to NumPy."""

_Stops = Iterator[tuple[list[int], int]]


def _among(keys: Words, table: Words) -> Indices:
    """Return the places of the keys that a sorted table holds. A sieve spares most searches."""
    bits = len(table).bit_length() + 2
    sieve = np.zeros(1 << bits, bool)
    sieve[table * SCRAMBLE >> 64 - bits] = True
    places = np.flatnonzero(sieve.take((keys * SCRAMBLE >> 64 - bits).view(np.int64)))
    nearest = table.take(np.searchsorted(table, keys[places]), mode="clip")
    return np.compress(nearest == keys[places], places)


def _step_cost(stored: int) -> int:
    """Price one look-up. A table that outgrows the processor's caches is slower."""
    return STEP_COST * (1 if stored < 1 << 15 else 2 if stored < 1 << 19 else 5)


def disjoint_checks(checks: Sequence[int]) -> list[int]:
    """Pick small checks with disjoint supports, lightest first."""
    chosen, covered = [], 0
    for check in sorted(checks, key=int.bit_count):
        if 2 <= check.bit_count() <= MAX_GROUP and not check & covered:
            chosen.append(check)
            covered |= check
    return chosen


def column_keys(checks: Sequence[int], n: int) -> Words:
    """Map each column of a check matrix linearly to 64 bits, without loss if it fits."""
    if len(checks) <= 64:
        row_keys = np.uint64(1) << np.arange(len(checks), dtype=np.uint64)
    else:
        row_keys = np.random.default_rng(0).integers(1 << 64, size=len(checks), dtype=np.uint64)
    keys = np.zeros(n, np.uint64)
    for start in range(0, len(checks), 64):
        block = to_matrix(checks[start : start + 64], n) * row_keys[start : start + 64, None]
        keys ^= np.bitwise_xor.reduce(block, axis=0)
    return keys


class SyndromeSearch:
    """Find words of an exact weight in a space, given disjoint checks that it passes."""

    def __init__(self, space: Space, groups: Sequence[int] = ()) -> None:
        self.space, self.groups = space, groups
        self._sizes = Counter(group.bit_count() for group in groups)
        self._counts: list[int] = []
        self._ready = False

    def _halves(self, weight: int) -> int:
        """Count the sets of atoms with at most this weight."""
        if weight >= len(self._counts):
            degree = 2 * weight + 4
            singles = self.space.n - sum(size * count for size, count in self._sizes.items())
            series = power([1, 1], singles, degree)
            for size, count in self._sizes.items():
                even = [comb(size, w) * (1 - w % 2) for w in range(size + 1)]
                series = multiply(series, power(even, count, degree), degree)
            self._counts = series + [0] * (degree + 1 - len(series))
        return sum(self._counts[: weight + 1])

    def _stored_weight(self, weight: int) -> int:
        stored, stride = 0, 2 if self.groups else 1
        while stored + stride <= weight // 2 and self._halves(stored + stride) <= MAX_TABLE:
            stored += stride
        return stored

    def cost(self, weight: int, coordinates: int | None = None) -> int:
        """Estimate the steps of :meth:`word`, or of :meth:`words_through` some coordinates."""
        if weight > 128:
            return 1 << 100
        dual = self.space.dual
        steps = 0 if self._ready else dual.basis_cost + 2 * dual.n * dual.dimension + 500 * dual.n
        rest = weight if coordinates is None else weight - 1
        stored = self._stored_weight(rest)
        table, probes = self._halves(stored), self._halves(rest - stored)
        each = _step_cost(table)
        if coordinates is None:
            return steps + CALL_COST + each * (table + probes * (2 * stored != weight))
        return steps + each * table + coordinates * (CALL_COST + each * probes + STEP_COST * table)

    @cached_property
    def _atoms(self) -> tuple[list[tuple[int, ...]], Words, Indices]:
        """Return each atom's coordinates, its key, and its weight with its first successor."""
        n = self.space.n
        members: list[tuple[int, ...]] = []
        follow = []
        singles = set(range(n))
        for group in self.groups:
            places = list(support(group))
            singles.difference_update(places)
            end, size = len(members) + comb(len(places), 2), len(places)
            members += combinations(places, 2)
            follow += [end - comb(size - 1 - b, 2) for _, b in combinations(range(size), 2)]
        columns = column_keys(self.space.dual.basis, n)
        pairs, alone = np.array(members, np.int64).reshape(-1, 2), sorted(singles)
        keys = np.concatenate([columns[pairs[:, 0]] ^ columns[pairs[:, 1]], columns[alone]])
        follow += range(len(members) + 1, len(members) + len(alone) + 1)
        members += [(place,) for place in alone]
        self._ready = True
        return members, keys, np.column_stack([[len(atom) for atom in members], follow])

    @cached_property
    def _sums(self) -> Sums:
        _, keys, atoms = self._atoms
        return Sums(keys, atoms.tolist())

    def _table(self, stored: int) -> Words:
        size = self._halves(stored)
        return np.zeros(min(2 * MAX_TABLE, 2 << (size + size // 2).bit_length()), np.uint64)

    def _begin(self, weight: int, coordinates: int | None, meter: Meter) -> None:
        """Set what all walks of one query share: who pays, what runs, and the usable atoms."""
        if not self._ready:
            meter.spend(self.cost(0))
        compiled = use_kernel("walk", small=self.cost(weight, coordinates) <= NUMPY_STEPS)
        self._meter, self._compiled, self._usable = meter, compiled, self._atoms[2].copy()

    def _walk_in_numpy(self, weight: int, table: Words, mode: int, offset: int) -> _Stops:
        """Stop where the compiled walk does. Here ``table`` is sorted, with zeros in front."""
        keys = self._sums.of_weight(weight) ^ np.uint64(offset)
        self._meter.spend(STEP_COST * len(keys))
        if mode == PROBE:
            stops = _among(keys, table)
        else:
            distinct, first = np.unique(keys, return_index=True)
            table[len(table) - len(distinct) :] = distinct
            repeated = np.full(len(keys), mode == INSERT_NEW)
            repeated[first[distinct != 0]] = False
            stops = np.flatnonzero(repeated)
        for index in stops:
            chosen = self._sums.members(weight, int(index))
            if self._usable[chosen, 0].all():
                yield chosen, int(keys[index])

    def _walk_compiled(self, weight: int, table: Words, mode: int, offset: int) -> _Stops:
        stack, sums = np.zeros((weight + 1, 2), np.int64), np.zeros(weight + 1, np.uint64)
        stack[0, 1], sums[0], depth = weight, offset, 0
        resume = partial(run_kernel, "walk", self._atoms[1], self._usable, table, mode, stack, sums)
        each = _step_cost(len(table) // 4)
        while depth >= 0:
            steps = max(1, min(CHUNK, self._meter.left) // each)
            status, depth, unused = resume(depth, steps)
            if status == HIT:
                yield (stack[: depth + 1, 0] - 1).tolist(), int(sums[depth + 1])
            self._meter.spend(each * (steps - unused) + 2_000)

    def _hits(self, weight: int, table: Words, mode: int, offset: int = 0) -> _Stops:
        """Walk the halves of this weight; yield the atoms and key of each that stops the walk."""
        if weight == 0:
            return iter([([], 0)] if mode == PROBE and offset == 0 else [])
        walk = self._walk_compiled if self._compiled else self._walk_in_numpy
        return walk(weight, table, mode, offset)

    def _complete(self, halves: _Stops, stored: int, extra: int = 0) -> int | None:
        """Find the partner of a half whose key is stored, and check the word that they make."""
        members = self._atoms[0]
        for half, key in halves:
            for other, _ in self._hits(stored, np.zeros(1, np.uint64), PROBE, key):
                word = reduce(xor, [1 << j for i in half + other for j in members[i]], extra)
                if word and word in self.space:
                    return word
        return None

    def word(self, weight: int, meter: Meter) -> int | None:
        """Return a word of this weight, or None if there is none. None may be lighter."""
        self._begin(weight, None, meter)
        stored = self._stored_weight(weight)
        table = self._table(stored)
        word = self._complete(self._hits(stored, table, INSERT_NEW), stored)
        if word is None and 2 * stored != weight:
            word = self._complete(self._hits(weight - stored, table, PROBE), stored)
        return word

    def words_through(self, coordinates: int, weight: int, meter: Meter) -> Iterator[int]:
        """Yield words of this weight until each listed coordinate that lies in one is covered.

        No lighter word may pass through those coordinates, and there must be no groups.
        """
        self._begin(weight, coordinates.bit_count(), meter)
        keys, stored = self._atoms[1], self._stored_weight(weight - 1)
        table = self._table(stored)
        next(self._hits(stored, table, INSERT), None)
        while coordinates:
            place = coordinates.bit_length() - 1
            self._usable[place, 0] = 0  # It is in the word already, so in neither half.
            halves = self._hits(weight - 1 - stored, table, PROBE, int(keys[place]))
            word = self._complete(halves, stored, 1 << place)
            self._usable[place, 0] = 1
            if word:
                yield word
            coordinates &= ~(word or 1 << place)
