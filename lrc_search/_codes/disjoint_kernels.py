"""Compiled loops that give disjoint groups their global columns. They only propose codes.

A word that passes the local checks is a sum of pairs inside groups. So a code has even distance
d if no sum of fewer than d / 2 disjoint pairs has global syndrome zero.
"""

import numpy as np
from numba import njit

from lrc_core._gf2 import Indices, Words
from lrc_search._codes.short_kernels import ONE, ZERO, weight

FULL = ~ZERO
# HALVES[i] marks the places in a word whose index has bit i clear.
HALVES = np.array([sum(1 << j for j in range(64) if not j >> i & 1) for i in range(6)], np.uint64)


@njit(cache=True)
def translated(word: np.uint64, offset: int) -> np.uint64:
    """Move bit j of a word to place j XOR offset, for the offset's lowest six bits."""
    for i in range(6):
        if offset >> i & 1:
            step = np.uint64(1 << i)
            word = (word & HALVES[i]) << step | (word >> step) & HALVES[i]
    return word


@njit(cache=True)
def add_column(balls: Words, bits: int, group: Indices, column: int) -> None:
    """Update the balls for a new column. ``balls[i]`` is the bit set of sums of <= i pairs."""
    for level in range(len(balls) - 1, 0, -1):
        for place in range(max(1, (1 << bits) >> 6)):
            word = balls[level - 1, place]
            if word:
                for other in group:
                    pair = column ^ other
                    balls[level, place ^ pair >> 6] |= translated(word, pair)


@njit(cache=True)
def free_column(ball: Words, bits: int, group: Indices, origin: int) -> int:
    """Return a column whose pairs with the group miss the ball, or -1.

    Of those it is the least after adding ``origin``.
    """
    beyond = ZERO if bits >= 6 else FULL << np.uint64(1 << bits)
    for index in range(max(1, (1 << bits) >> 6)):
        place, barred = index ^ origin >> 6, beyond
        for other in group:
            barred |= translated(ball[place ^ other >> 6], other)
            if barred == FULL:
                break
        if barred != FULL:
            barred = translated(barred, origin)
            first_free: int = weight(barred & ~(barred + ONE))
            return (place << 6) | (first_free ^ (origin & 63))
    return -1


@njit(cache=True)
def _clashes(pair: int, taken: np.ndarray, pairs: Indices, count: int, allowed: int) -> bool:
    """Tell whether a pair is the sum of two others in more than ``allowed`` ordered ways."""
    for i in range(count):
        allowed -= taken[pair ^ pairs[i]]
        if allowed < 0:
            return True
    return False


@njit(cache=True)
def add_group_orbit(
    columns: Indices,
    shift: Indices,
    turns: int,
    d: int,
    taken: np.ndarray,
    pairs: Indices,
    count: int,
    tries: int,
) -> int:
    """Fill the groups in the rows of ``columns``, each the image of the last under ``shift``.

    This is for d = 6 or 8. After one round of the groups the map permutes each group in cycles
    of ``turns`` columns, beside at most one zero column. The first ``count`` entries of
    ``pairs`` are the sums of pairs so far, and ``taken`` marks them. Return the new count; if
    the groups cannot be filled, that is the old one.
    """
    groups, size = columns.shape
    start, filled = count, 1 if turns == 1 else size % turns
    columns[:, :filled] = 0
    column, stride = np.random.randint(len(shift)), 2 * np.random.randint(len(shift)) + 1
    left = min(tries, len(shift))
    while filled < size and left:
        left -= 1
        column = (column + stride) & (len(shift) - 1)
        fits = True
        for j in range(filled):
            fits = fits and not taken[column ^ columns[0, j]]
        for j in range(filled if d > 6 else 0):
            fits = fits and not _clashes(column ^ columns[0, j], taken, pairs, count, 0)
        before, image = count, column
        for place in range(filled, filled + turns):
            for group in range(groups if fits else 0):
                columns[group, place] = image
                for j in range(place):
                    pair = image ^ columns[group, j]
                    fits = fits and pair != 0 and not taken[pair]
                    if fits:
                        taken[pair], pairs[count], count = 1, pair, count + 1
                if not fits:
                    break
                image = shift[image]
        fits = fits and image == column
        triangles = 2 * (filled + turns - 2)  # A pair is the sum of two others in its own group.
        for j in range(filled + turns if d > 6 else 0):
            if fits and j != filled:
                fits = not _clashes(column ^ columns[0, j], taken, pairs, count, triangles)
        if fits:
            filled, left = filled + turns, min(tries, len(shift))
        else:
            for i in range(before, count):
                taken[pairs[i]] = 0
            count = before
    if filled < size:
        for i in range(start, count):
            taken[pairs[i]] = 0
        return start
    return count
