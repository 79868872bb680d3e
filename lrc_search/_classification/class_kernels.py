"""The compiled step of the classification: add one column to each code, in every way.

A code is held as the rows of a check matrix, with zero rows after the independent ones.
"""

import numpy as np
from numba import njit

from lrc_core._gf2 import Indices, Words
from lrc_search._codes.disjoint_kernels import add_column, translated
from lrc_search._codes.short_kernels import ONE, ZERO, weight

MIXER = np.uint64(0x9E3779B97F4A7C15)  # Any odd constant scatters; this is 2^64 / golden ratio.
WORDS_PER_COORDINATE = 2


@njit(cache=True)
def _mixed(x: np.uint64) -> np.uint64:
    x = (x ^ x >> np.uint64(31)) * MIXER + ONE
    return (x ^ x >> np.uint64(29)) * MIXER


@njit(cache=True)
def _first(word: np.uint64) -> int:
    return int(weight(~word & (word - ONE)))


@njit(cache=True)
def _list_span(rows: Words, words: Words) -> Words:
    """Fill in the sums of the rows: word u is the sum of those that the bits of u name."""
    words[0] = 0
    for i in range(len(rows)):
        for u in range(1 << i):
            words[(1 << i) + u] = words[u] ^ rows[i]
    return words[: 1 << len(rows)]


@njit(cache=True)
def _reduce(rows: Words, n: int) -> np.uint64:
    """Bring independent rows to reduced echelon form, and return the pivots."""
    done, pivots = 0, ZERO
    for j in range(n):
        one = ONE << np.uint64(j)
        for i in range(done, len(rows)):
            if rows[i] & one:
                row, rows[i] = rows[i], rows[done]
                for other in range(len(rows)):
                    rows[other] ^= row if rows[other] & one else ZERO
                rows[done], done, pivots = row, done + 1, pivots | one
                break
    return pivots


@njit(cache=True)
def _smaller_side(checks: Words, n: int) -> Words:
    """Return a basis of the code or of its dual, whichever has fewer words."""
    rows = checks.copy()
    if 2 * len(rows) <= n:
        return rows
    pivots, basis, k = _reduce(rows, n), np.zeros(n - len(rows), np.uint64), 0
    for j in range(n):
        one = ONE << np.uint64(j)
        if not pivots & one:
            basis[k] = one
            for row in rows:
                basis[k] |= row & ~(row - ONE) if row & one else ZERO
            k += 1
    return basis


@njit(cache=True)
def _lightest_words(words: Words, n: int) -> Words:
    """Move the lightest words to the front, a whole weight at a time, and return them."""
    tally = np.zeros(n + 1, np.int64)
    for word in words:
        tally[weight(word)] += 1
    heaviest = total = 0
    while heaviest < n and total < WORDS_PER_COORDINATE * n:
        heaviest += 1
        total += tally[heaviest]
    count = 0
    for word in words:
        if weight(word) <= heaviest:
            words[count], count = word, count + 1
    return words[:count]


@njit(cache=True)
def _tied(colours: Words) -> tuple[int, int]:
    """Count the coordinates whose colour occurred before, and find one of least such colour."""
    count, place = 0, -1
    for j in range(len(colours)):
        for i in range(j):
            if colours[i] == colours[j]:
                count += 1
                place = j if place < 0 or colours[j] < colours[place] else place
                break
    return count, place


@njit(cache=True)
def _refine(colours: Words, words: Words) -> int:
    """Recolour each coordinate by the words through it until stable; return a tied one, or -1."""
    ties, sums = len(colours), np.zeros(len(colours), np.uint64)
    while True:
        for word in words:
            total, rest = ZERO, word
            while rest:
                total, rest = total + colours[_first(rest)], rest & (rest - ONE)
            total, rest = _mixed(total), word
            while rest:
                sums[_first(rest)] += total
                rest &= rest - ONE
        for j in range(len(colours)):
            colours[j] = _mixed(colours[j] + sums[j])
        fewer, place = _tied(colours)
        if fewer == 0 or fewer >= ties:
            return int(place)
        ties = fewer


@njit(cache=True)
def _sorted_coordinates(colours: Words, groups: Words) -> Indices:
    """Sort by colour; or sort the groups by descending size and colour, and then each group."""
    order, filled = np.argsort(colours), 0
    keys = np.zeros(len(groups), np.int64)
    for i, group in enumerate(groups):
        total = colours[_first(group) : _first(group) + weight(group)].sum()
        keys[i] = np.int64(total >> np.uint64(16)) - (weight(group) << 48)
    for i in np.argsort(keys):
        start, size = _first(groups[i]), weight(groups[i])
        order[filled : filled + size] = start + np.argsort(colours[start : start + size])
        filled += size
    return order


@njit(cache=True)
def normal_form(checks: Words, groups: Words, n: int, form: Words, scratch: Words) -> None:
    """Write an equivalent check matrix to ``form``, and an invariant to its last place.

    The coordinates are sorted by colour, with ties broken arbitrarily. So equivalent codes
    nearly always get equal forms, and codes with equal forms are always equivalent.
    ``groups`` is empty, or else cuts the coordinates into runs of descending sizes, which the
    form keeps.
    """
    light = _lightest_words(_list_span(_smaller_side(checks, n), scratch), n)
    words, colours = np.concatenate((light, groups)), np.full(n, MIXER)
    for group in groups:
        colours[_first(group) : _first(group) + weight(group)] = _mixed(np.uint64(weight(group)))
    tied = _refine(colours, words)
    form[:] = 0
    form[-1] = colours.sum() + np.uint64(len(checks))
    for _ in range(n):
        if tied >= 0:
            colours[tied] = _mixed(colours[tied])
            tied = _refine(colours, words)
    for place, j in enumerate(_sorted_coordinates(colours, groups)):
        for i in range(len(checks)):
            form[i] |= (checks[i] >> np.uint64(j) & ONE) << np.uint64(place)
    _reduce(form[: len(checks)], n)


@njit(cache=True)
def _short_sums(rows: Words, n: int, most: int) -> Words:
    """Return the bit set of the sums of at most ``most`` columns."""
    sums = np.zeros((most + 1, max(1, (1 << len(rows)) >> 6)), np.uint64)
    sums[:, 0] = 1
    for j in range(n):
        column = 0
        for i in range(len(rows)):
            column |= 1 << i if rows[i] >> np.uint64(j) & ONE else 0
        for level in range(most, 0, -1):
            for place in range(sums.shape[1]):
                if sums[level - 1, place]:
                    sums[level, place ^ column >> 6] |= translated(sums[level - 1, place], column)
    widest: Words = sums[most]
    return widest


@njit(cache=True)
def _keeps_locality(column: int, dual: Words, light: Indices, n: int, r: int, most: int) -> bool:
    """Tell whether all stay covered, and the new column lies in a check of weight <= ``most``."""
    covered, through_new = ZERO, False
    for u in light:
        grows = weight(np.uint64(u & column)) % 2
        covered |= dual[u] if weight(dual[u]) + grows <= r + 1 else ZERO
        through_new |= grows == 1 and weight(dual[u]) < most
    return through_new and weight(covered) == n


@njit(cache=True)
def children(
    n: int, d: int, r: int, cap: int, still_to_come: int, parents: Words, forms: Words
) -> tuple[int, int]:
    """Write the normal forms of codes of length n + 1 and rank <= ``cap`` to ``forms``.

    After the new column, its block has ``still_to_come`` more. Return how many parents were
    finished before the room ran out, and the number of forms.
    """
    count, new = 0, ONE << np.uint64(n)
    dual, scratch = np.empty(1 << cap, np.uint64), np.empty(1 << min(cap, (n + 1) // 2), np.uint64)
    child, columns = np.zeros(cap, np.uint64), np.empty(1 << cap, np.int64)
    light = np.empty(1 << cap, np.int64)
    for done, parent in enumerate(parents):
        rank = np.count_nonzero(parent[:-1])
        rows, lights, found = parent[:rank], 0, 0
        for u, check in enumerate(_list_span(rows, dual)):
            if weight(check) <= r + 1:
                light[lights], lights = u, lights + 1
        barred = _short_sums(rows, n, d - 2)
        most = r + 1 - still_to_come if rank == cap else r + 1
        for column in range(1 << rank):
            free = not barred[column >> 6] >> np.uint64(column & 63) & ONE
            if free and _keeps_locality(column, dual, light[:lights], n, r, most):
                columns[found], found = column, found + 1
        if rank == cap and found <= still_to_come:
            continue
        if rank < cap:  # All columns outside the span give the same code.
            columns[found], found = 1 << rank, found + 1
        if count + found > len(forms):
            return done, count
        for column in columns[:found]:
            height = rank + (column >> rank)
            for i in range(height):
                child[i] = parent[i] | (new if column >> i & 1 else ZERO)
            normal_form(child[:height], child[:0], n + 1, forms[count], scratch)
            count += 1
    return len(parents), count


@njit(cache=True)
def _global_rows(checks: Words, groups: Words) -> Words:
    """Return a basis of the checks that are zero at the first coordinate of every group."""
    rows, count = np.zeros(len(checks), np.uint64), 0
    for row in checks:
        for group in groups:
            row ^= group if row >> np.uint64(_first(group)) & ONE else ZERO
        for earlier in rows[:count]:
            row = min(row, row ^ earlier)
        if row:
            rows[count], count = row, count + 1
    return rows[:count]


@njit(cache=True)
def grouped_children(
    groups: Words, d: int, bits: int, still_to_come: int, parents: Words, forms: Words
) -> tuple[int, int]:
    """Do as :func:`children` does, for codes with a check on each of some disjoint groups.

    The new coordinate is the last of the last group. The distance d is even, and there are at
    most ``bits`` further checks.
    """
    start, n = _first(groups[-1]), _first(groups[-1]) + weight(groups[-1]) - 1
    count, new = 0, ONE << np.uint64(n)
    scratch = np.empty(1 << min(len(groups) + bits, (n + 1) // 2), np.uint64)
    child, free = np.zeros(len(groups) + bits, np.uint64), np.empty(1 << bits, np.int64)
    child[: len(groups)] = groups
    for done, parent in enumerate(parents):
        rows = _global_rows(parent[:-1], groups & ~new if n > start else groups[:-1])
        columns = np.zeros(n, np.int64)
        for j in range(n):
            for i in range(len(rows)):
                columns[j] |= np.int64(rows[i] >> np.uint64(j) & ONE) << i
        balls = np.zeros((d // 2 - 1, max(1, (1 << len(rows)) >> 6)), np.uint64)
        balls[:, 0] = 1
        for group in groups:
            for j in range(_first(group) + 1, min(n, _first(group) + weight(group))):
                add_column(balls, len(rows), columns[_first(group) : j], columns[j])
        found = 0
        for column in range(1 << len(rows) if n > start else 1):  # A group starts at zero.
            fits = True
            for other in columns[start:]:
                pair = column ^ other
                fits = fits and not balls[-1, pair >> 6] >> np.uint64(pair & 63) & ONE
            if fits:
                free[found], found = column, found + 1
        if n > start and len(rows) == bits and found <= still_to_come:
            continue
        if n > start and len(rows) < bits:
            free[found], found = 1 << len(rows), found + 1
        if count + found > len(forms):
            return done, count
        for column in free[:found]:
            height = len(rows) + (column >> len(rows))
            for i in range(height):
                old = rows[i] if i < len(rows) else ZERO
                child[len(groups) + i] = old | (new if column >> i & 1 else ZERO)
            normal_form(child[: len(groups) + height], groups, n + 1, forms[count], scratch)
            count += 1
    return len(parents), count
