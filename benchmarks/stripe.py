"""Time a Stripe on 48 MB beside a plain NumPy loop of in-place XORs that does the same sums."""

import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from lrc_core import Stripe, best_code

SIZE, TURNS = 48_000_000, 15
CELLS = [(18, 4, 5), (15, 6, 2), (24, 6, 3)]

Disks = NDArray[np.uint8]


def plain_sum(disks: Disks, disk: int, sources: list[int]) -> None:
    """Copy the first source, and XOR the others into it."""
    disks[disk] = disks[sources[0]]
    for source in sources[1:]:
        disks[disk] ^= disks[source]


def seconds(work: Callable[[], object]) -> float:
    """Return the CPU time of one call."""
    start = time.process_time()
    work()
    return time.process_time() - start


def measure(cell: tuple[int, int, int], data: bytes) -> str:
    """Return a row of the table. Both sides take turns, and the fastest turn counts."""
    code = best_code(*cell)
    n, k = code.length, code.dimension
    layout = Stripe(code, np.eye(k, dtype=np.uint8).tobytes())
    sums = {
        disk: [layout.data_disks[i] for i in np.flatnonzero(layout.disks[disk])]
        for disk in range(n)
        if disk not in layout.data_disks
    }

    def plain_encode() -> Disks:
        disks = np.empty((n, SIZE // k), np.uint8)
        disks[layout.data_disks] = np.frombuffer(data, np.uint8).reshape(k, -1)
        for disk, sources in sums.items():
            plain_sum(disks, disk, sources)
        return disks

    stripe, lost = Stripe(code, data), n - 1
    sources = list(code.repair_plan(lost)[lost])
    assert (plain_encode() == stripe.disks).all()

    def after_a_loss(repair: Callable[[], object]) -> float:
        stripe.lose(lost)
        return seconds(repair)

    turns = [
        [
            seconds(lambda: Stripe(code, data)),
            seconds(plain_encode),
            after_a_loss(stripe.repair),
            after_a_loss(lambda: plain_sum(stripe.disks, lost, sources)),
        ]
        for _ in range(TURNS)
    ]
    assert stripe.read() == data
    pairs = 1000 * np.min(turns, axis=0).reshape(2, 2)
    cells = [f"{ours:.1f} | {plain:.1f} | {ours / plain:.2f}" for ours, plain in pairs]
    return f"| [{n}, {k}] | {' | '.join(cells)} |"


def main() -> None:
    """Print milliseconds and ratios for encoding, and for the repair of one disk."""
    data = np.random.default_rng(1).bytes(SIZE)
    print("| code | encode, ms | plain loop | ratio | repair, ms | plain loop | ratio |")
    print("|---" * 7 + "|")
    for cell in CELLS:
        print(measure(cell, data), flush=True)


if __name__ == "__main__":
    main()
