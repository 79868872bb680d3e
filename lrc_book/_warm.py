"""The work that a waiting kernel can do before any chapter is chosen."""

import io
import json
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from pathlib import Path

import lrc_book
import lrc_core
from lrc_book._site.sources import SOURCES

# These chapters tabulate bounds at thousands of lengths, or simplify long expressions, and the
# libraries remember the answers. The package's own copies are run, not the reader's.
REHEARSED = ["10-large-distance", "11-coset", "14-atlas", "05-explicit-bound", "12-tightest-bound"]

Step = Callable[[], object]


def _use_matplotlib() -> None:
    """Load the back ends, the fonts and the parser of formulas."""
    import matplotlib.pyplot as plt

    figure, axes = plt.subplots()
    axes.plot([0, 1], label="$k_0$")
    axes.legend()
    for form in "svg", "png":
        figure.savefig(io.BytesIO(), format=form)
    plt.close(figure)


def _use_sympy() -> None:
    """Load the parts of sympy that wait for their first use."""
    import sympy

    x = sympy.Symbol("x")
    sympy.latex(sympy.simplify(sympy.diff(sympy.log(1 + x**2), x)))


def _load_the_book() -> None:
    for package in lrc_core, lrc_book:
        for name in package.__all__:
            getattr(package, name)


def _use_galois() -> None:
    """Make the first extension field, which costs as much as the import."""
    import galois

    galois.GF(2**2, compile="python-calculate")


def _rehearsal(chapter: str) -> Iterator[Step]:
    """Yield a step for each code cell. The chapter's names are thrown away."""
    notebook = json.loads((SOURCES / "book" / f"{chapter}.ipynb").read_bytes())
    names: dict[str, object] = {}
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            yield partial(exec, "".join(cell["source"]), names)


def warm_up_steps() -> Iterator[Step]:
    """Yield short steps that load libraries and fill caches, the most widely needed first."""
    yield _load_the_book
    yield _use_matplotlib
    yield partial(lrc_core.dimension_range, 24, 6, 3)  # Reads the atlas.
    yield _use_sympy
    yield partial(import_module, "galois")
    yield _use_galois
    for claim in import_module("lrc_book._display.scoreboard").CLAIMS:
        yield claim.check
    for chapter in REHEARSED:
        yield from _rehearsal(chapter)


def taken_flag(connection_file: str) -> Path:
    """Name the file by which the server tells a kernel that a page is waiting for it."""
    return Path(connection_file).with_suffix(".taken")
