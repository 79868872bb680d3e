"""Weight distributions, by listing a space or its dual."""

from functools import partial

import numpy as np

from lrc_core._exact import krawtchouk
from lrc_core._gf2 import Indices, Words, all_sums, independent, support, to_words
from lrc_core.codes._jit import INTERPRETED, run_kernel, use_kernel
from lrc_core.codes.budget import CHUNK, Meter, in_parallel
from lrc_core.codes.space import Space

NUMPY_WORDS = 1 << 26
"""The longest list, in 64-bit words, that NumPy tallies faster than numba loads."""

NUMPY_BLOCK, KERNEL_BLOCK = 15, 10
"""The sums of this many rows are tallied at once; they fit in the processor's cache."""


def _listing_cost(space: Space) -> int:
    return space.basis_cost + 20_000 + ((1 + space.width) << space.dimension) // 2


def enumeration_cost(space: Space) -> int:
    """Estimate the steps of :func:`weight_counts`."""
    return min(_listing_cost(space), _listing_cost(space.dual))


def _count_in_numpy(rows: Words, low: int, first: int, last: int, n: int) -> Indices:
    """Do the work of ``kernels.count_weights``, with binary numerals for its Gray codes."""
    block, counts = all_sums(rows[:low]).T.copy(), np.zeros(n + 1, np.int64)
    for index in range(first, last):
        offset = np.bitwise_xor.reduce(rows[[low + i for i in support(index)]])
        ones = np.bitwise_count(block ^ offset[:, None])
        weights = ones[0] if len(ones) == 1 else ones.sum(axis=0, dtype=np.uint32)
        counts += np.bincount(weights, minlength=n + 1)
    return counts


def _tally(rows: Words, n: int, meter: Meter) -> Indices:
    """Count the sums of the rows by weight, in jobs of some blocks each."""
    k, width = rows.shape
    compiled = use_kernel("count_weights", small=width << k <= NUMPY_WORDS or INTERPRETED)
    count = partial(run_kernel, "count_weights") if compiled else _count_in_numpy
    low = min(k, KERNEL_BLOCK if compiled else NUMPY_BLOCK)
    blocks, block_cost = 1 << (k - low), ((1 + width) << low) // 2
    # Four jobs or more keep the cores busy, unless they would be tiny.
    job_cost = min(CHUNK, max(CHUNK // 20, blocks * block_cost // 4))
    stride = max(1, job_cost // block_cost)

    def job(first: int) -> tuple[int, Indices]:
        last = min(blocks, first + stride)
        return last - first, count(rows, low, first, last, n)

    counts = np.zeros(n + 1, np.int64)
    for done, tally in (in_parallel if compiled else map)(job, range(0, blocks, stride)):
        counts += tally
        meter.advance(done * block_cost)
    return counts


def _listed_weights(space: Space, meter: Meter) -> list[int]:
    meter.spend(space.basis_cost)
    basis, all_ones = space.basis, (1 << space.n) - 1
    # If the words come in complementary pairs, one of each pair is enough.
    if paired := all_ones in space:
        basis = independent([all_ones, *basis])[1:]
    counts = _tally(to_words(basis, space.width), space.n, meter)
    return [int(count) for count in (counts + counts[::-1] if paired else counts)]


def weight_counts(space: Space, heaviest: int, meter: Meter) -> list[int]:
    """Count the vectors of each weight up to ``heaviest``.

    If the dual is cheaper to list, its weights are turned round by MacWilliams's identity.
    """
    if _listing_cost(space) <= _listing_cost(space.dual):
        return _listed_weights(space, meter)[: heaviest + 1]
    totals = [0] * (heaviest + 1)
    for weight, count in enumerate(_listed_weights(space.dual, meter)):
        if count:
            values = krawtchouk(space.n, weight, heaviest)
            totals = [total + count * x for total, x in zip(totals, values, strict=True)]
            meter.advance(200 * heaviest)
    return [total >> space.dual.dimension for total in totals]
