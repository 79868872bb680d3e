"""Writing the atlas's two data files. ``lrc_core.atlas.records`` reads them."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from lrc_core.atlas.records import (
    _SEALED_EDITIONS,
    BOUND_FILE,
    FORMAT,
    SEED_FILE,
    Cell,
    Seed,
    read_seeds,
)
from lrc_io._atomic import write_atomically

HEADER = f"""\
# {FORMAT}
# One seed code a line: n k d r edition | how it was found | check rows in hexadecimal | checksum.
# A line with no edition belongs to edition 2. The lines of a released edition never change.
# Bit j of a row is coordinate j, and 7<30 is the row 7 shifted up by thirty coordinates. The
# local checks come first. The checksum (the start of the SHA-256 of the rest of the line) is
# written once the exact engine has verified n k d r.
"""

BOUND_HEADER = """\
# lrc atlas bounds, format 1
# One cell a line: n d r, the largest k allowed, and the argument that shows it.
"""


def write_seeds(seeds: Iterable[Seed], path: Path = SEED_FILE) -> None:
    """Replace a seed file in one step.

    The package's own file is only added to: its released editions stay, whatever is given,
    and every other seed joins the next edition.
    """
    if path.resolve() == SEED_FILE.resolve():
        sealed = dict.fromkeys(s for s in read_seeds(path) if s.edition <= _SEALED_EDITIONS)
        added = [replace(s, edition=_SEALED_EDITIONS + 1) for s in seeds if s not in sealed]
        seeds = [*sealed, *added]
    lines = [seed.line() for seed in sorted(seeds, key=lambda s: (s.edition, s.d, s.r, s.n, s.k))]
    write_atomically(path, (HEADER + "".join(f"{line}\n" for line in lines)).encode())


def write_bounds(table: dict[Cell, tuple[int, str]], path: Path = BOUND_FILE) -> None:
    """Replace a file of bounds in one step."""
    lines = (f"{n} {d} {r} {k} {argument}\n" for (n, d, r), (k, argument) in table.items())
    write_atomically(path, (BOUND_HEADER + "".join(lines)).encode())
