"""Time each chapter in a plain cold kernel, beside the floor, and print a Markdown table.

The floor is the time to import numpy, pandas and matplotlib and draw one figure. Starting
the kernel is not counted. Each time is the median of the repeats.
"""

import argparse
import json
import time
from pathlib import Path
from statistics import median

from jupyter_client.manager import start_new_kernel

from lrc_book._site.kernel import private_kernel

BOOK = Path(__file__).parent.parent / "book"
FLOOR = ["import numpy, pandas, matplotlib.pyplot as plt", "plt.plot([1, 2])\nplt.show()"]

# The slowest corner that was found in each chapter's advertised range.
EXTREMES = {
    "01-locality": "n, d, r = 48, 12, 16",
    "02-l-space": "name, extra = 'golay24', 1",
    "03-disjoint-groups": "n, d, r = 64, 8, 7",
    "04-shortening": "n, d, r = 80, 24, 8",
    "05-explicit-bound": "n, r = 10_000, 9_999",
    "06-comparison": "d, r = 24, 2",
    "07-example": "s, t = 8, 2",
    "08-construction": "s, t = 16, 4",
    "09-care": "s = 10",
    "10-large-distance": "n, d, r = 100, 24, 16",
    "11-coset": "n, d, r = 2000, 16, 8",
    "12-tightest-bound": "n, d, r = 2000, 16, 8",
    "14-atlas": "n, d, r = 256, 8, 16",
    "15-quadratic": "w, t, d = 4, 8, 8",
}


def sources(chapter: Path, edit: str = "") -> list[str]:
    """Return a chapter's code cells, with ``edit`` added to its parameters."""
    cells = json.loads(chapter.read_bytes())["cells"]
    return [
        "".join(cell["source"]) + f"\n{edit}" * ("parameters" in cell["metadata"].get("tags", []))
        for cell in cells
        if cell["cell_type"] == "code"
    ]


def run_times(cells: list[str], runs: int) -> list[float]:
    """Run the cells ``runs`` times in one new kernel."""
    manager, client = start_new_kernel(kernel_name="python3")
    times = []
    try:
        for _ in range(runs):
            start = time.perf_counter()
            for cell in cells:
                reply = client.execute_interactive(cell, output_hook=lambda _: None)["content"]
                if reply["status"] != "ok":
                    raise RuntimeError(f"A cell failed: {reply['evalue']}")
            times.append(time.perf_counter() - start)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    return times


def main() -> None:
    """Print a row for each chapter, and the two ratios."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    repeats = range(parser.parse_args().repeats)
    floors, firsts, reruns = [], [], []
    print("| chapter | first run | rerun | extreme | at |\n|---|---|---|---|---|")
    for chapter in sorted(BOOK.glob("[0-9]*.ipynb")):
        floors += run_times(FLOOR, 1)
        first, rerun = map(
            median, zip(*(run_times(sources(chapter), 2) for _ in repeats), strict=True)
        )
        firsts.append(first)
        reruns.append(rerun)
        edit = EXTREMES.get(chapter.stem)
        extreme = f"{run_times(sources(chapter, edit), 1)[0]:.1f} | `{edit}`" if edit else " | "
        print(f"| {int(chapter.stem[:2])} | {first:.1f} | {rerun:.2f} | {extreme} |", flush=True)
    floor = median(floors)
    print(
        f"\nThe floor is {floor:.2f} s. The median first run takes {median(firsts) / floor:.2f} "
        f"times the floor, and the slowest rerun {max(reruns) / floor:.2f} times."
    )


if __name__ == "__main__":
    with private_kernel():
        main()
