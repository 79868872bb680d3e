"""The commands that answer a question: ``bounds`` and ``code``."""

import json
import sys
from argparse import Namespace

from lrc_core._arguments import parameters
from lrc_core._errors import LimitError
from lrc_core._released import moved_names
from lrc_core.atlas.lookup import AtlasEntry, atlas_entry, best_code
from lrc_core.bounds.summary import evaluate_bounds, tightest

STANDARD_STREAM = "-"


def _best(entry: AtlasEntry) -> str:
    return "the best known code" if entry.tabulated else "the best code found"


def bounds(options: Namespace) -> int:
    """Print every bound, then the range of the largest k."""
    n, d, r = options.n, options.d, options.r
    values = evaluate_bounds(n, d, r)
    least, name = tightest(values)
    try:
        entry = atlas_entry(n, d, r)
        lower, construction = entry.lower, entry.construction
        upper, argument = entry.upper, entry.argument
    except LimitError as error:
        lower, construction, upper, argument = None, str(error), least, name
    rows = [
        {"bound": v.bound, "k": v.k, "assumes": v.assumes, "best": v.is_best(upper), "note": v.note}
        for v in values
    ]
    if upper < least:
        note = f"{argument}."
        rows.append(
            {"bound": "Atlas", "k": upper, "assumes": values[0].assumes, "best": True, "note": note}
        )
    if options.json:
        span = {
            "achieved": lower,
            "upper": upper,
            "construction": construction,
            "argument": argument,
        }
        print(json.dumps({"n": n, "d": d, "r": r, "bounds": rows, "range": span}, indent=2))
        return 0
    print(f"Upper bounds on k for n = {n}, d = {d}, r = {r} (* best for arbitrary groups)\n")
    width = max(len(str(row["k"] or 0)) for row in rows)
    for row in rows:
        k, mark = "-" if row["k"] is None else str(row["k"]), "*" if row["best"] else " "
        print(
            f"{mark} {row['bound']:<17} {k:>{width}}  {row['assumes']:<17} {row['note']}".rstrip()
        )
    if lower is None:
        print(f"\nLargest k: at most {upper}. No code was built: {construction}")
    else:
        print(
            f"\nLargest k: {f'exactly {upper}' if lower == upper else f'from {lower} to {upper}'}"
        )
        print(f"  reached by {_best(entry)}: {construction}\n  bounded by: {argument}")
    return 0


def _refuse_early(file: str, n: int, d: int, r: int, generator: bool) -> None:
    """Make sure, before any search, that the file can be written and the matrix can fit."""
    from lrc_io._files import _path, _writer
    from lrc_io._files.lines import MAX_ENTRIES

    _writer(_path(file))
    groups = -(-n // (r + 1))
    # Each group takes a check, and a greedy code needs at most d - 1 more for each bit of n.
    rows = n - groups - (d - 1) * n.bit_length() if generator else groups
    if rows * n > MAX_ENTRIES:
        raise LimitError(
            f"{file}: a matrix of {rows:,} or more rows and {n:,} columns is past the limit of "
            f"{MAX_ENTRIES:,} entries for a file. Leave out -o to print it."
        )


def code(options: Namespace) -> int:
    """Write the best code's matrix to a file, or to standard output."""
    from lrc_io._files import table, write_matrix

    cell = parameters(options.n, options.d, options.r)
    to_file = options.output not in (None, STANDARD_STREAM)
    if to_file:
        _refuse_early(options.output, *cell, options.generator)
    entry, best = atlas_entry(*cell), best_code(*cell)
    kind = "generator" if options.generator else "check"
    matrix = best.generator_matrix if options.generator else best.check_matrix
    summary = f"the {kind} matrix of a [{entry.n}, {entry.lower}] code"
    origin = f"{_best(entry)} (upper bound: k <= {entry.upper}): {entry.construction}"
    if to_file:
        write_matrix(options.output, matrix)
        print(f"Wrote {summary} to {options.output}\n  {origin}")
    else:
        sys.stdout.write(table.write(matrix).decode())
        print(f"That is {summary}, {origin}.", file=sys.stderr)
    return 0


__getattr__ = moved_names("lrc_core.cli.commands")
