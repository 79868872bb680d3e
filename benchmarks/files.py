"""Time the reading of large matrix files beside a library that reads the form, as a Markdown table.

Each time is the least CPU time of the repeats, over all threads, with the imports done.
"""

import argparse
import json
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse

from lrc_core import read_matrix, write_matrix
from lrc_core._gf2 import Bits


def seconds(read: Callable[[Path], object], file: Path, repeats: int) -> float:
    """Return the least CPU time that reading the file takes."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        read(file)
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    """Write each file, check that it reads back, and time both readers."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    repeats = parser.parse_args().repeats
    rng = np.random.default_rng(0)
    sparse = np.zeros((4000, 8000), np.uint8)
    sparse.ravel()[rng.choice(sparse.size, 10**6, replace=False)] = 1
    dense = rng.integers(2, size=(2000, 2000), dtype=np.uint8)

    def mmread(file: Path) -> object:
        return scipy.io.mmread(file, spmatrix=False)

    def loads(file: Path) -> object:
        return json.loads(file.read_bytes())

    cases: list[tuple[str, str, Bits, str, Callable[[Path], object]]] = [
        ("MatrixMarket, a million ones", "h.mtx", sparse, "scipy.io.mmread", mmread),
        ("table, 2000 x 2000", "h.txt", dense, "numpy.loadtxt", np.loadtxt),
        ("JSON list, 2000 x 2000", "h.json", dense, "json.loads", loads),
    ]
    print("| file | `read_matrix` | peer | its time | ratio |\n|---|--:|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for label, name, matrix, peer, read in cases:
            write_matrix(file := Path(folder, name), matrix)
            if not np.array_equal(read_matrix(file), matrix):
                raise SystemExit(f"{name} was read wrongly.")
            ours, theirs = seconds(read_matrix, file, repeats), seconds(read, file, repeats)
            print(f"| {label} | {ours:.2f} s | `{peer}` | {theirs:.2f} s | {ours / theirs:.1f} |")


if __name__ == "__main__":
    main()
