"""MatrixMarket. SciPy only parses long lists of numbers: its reader lets wrong entries pass."""

import io
import re
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from lrc_core._gf2 import Bits
from lrc_io._files._labels import labels_of
from lrc_io._files._reading import Candidate
from lrc_io._files.lines import Line, check_size, fault, located, split_comments, whole_numbers

BANNER = re.compile(r"%%?MatrixMarket[^\S\n]+(matrix|vector)\b", re.IGNORECASE)
_KIND = re.compile(
    r"matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern) (general|symmetric)"
)
_LONG = 500_000  # So many characters take as long to read by line as SciPy takes to import.


def _by_scipy(body: bytes, width: int) -> Any:
    """Return the columns of a list with ``width`` numbers a line, or raise ``ValueError``."""
    from scipy.io import mmread

    filled = np.frombuffer(body, np.uint8) > ord(" ")
    count, extra = divmod(int(np.count_nonzero(filled[1:] > filled[:-1])), width)
    if extra or body.translate(None, b"0123456789+-.eE \t\n"):
        raise ValueError
    form = ["array real", "coordinate pattern", "coordinate real"][width - 1]
    size = f"{count} 1" if width == 1 else f"{2**30} {2**30} {count}"
    header = f"%%MatrixMarket matrix {form} general\n{size}".encode()
    found: Any = mmread(io.BytesIO(b"".join([header, body, b"\n"])), spmatrix=False)
    return found.T if width == 1 else [found.row + 1, found.col + 1, found.data]


def _columns(body: str, number: int, width: int) -> Any:
    """Parse "value", "row column" or "row column value" a line, below line ``number``."""
    with suppress(ValueError, OverflowError):  # The loop below then names the line.
        if len(body) > _LONG:
            return _by_scipy(body.encode(), width)
    place, value = r"([0-9]{1,15})\s+([0-9]{1,15})", r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    entry, entries = re.compile([value, place, rf"{place}\s+{value}"][width - 1]), []
    for line, text in located(r"\S.*", body, number):
        if not (found := entry.fullmatch(text[0].rstrip())):
            raise fault(line, f"an entry should be {width} numbers, with spaces between")
        entries.append([*map(float, found.groups()), 1])
    return np.array(entries).reshape(-1, width + 1).T[: 1 if width == 1 else 3]


def _read(text: str, comments: list[Line]) -> Bits:
    banner = next((line for line in comments if BANNER.match(line[1])), None)
    if banner is None:
        raise fault(1, "the %%MatrixMarket line is missing")
    if not (kind := _KIND.fullmatch(" ".join(banner[1].lower().split()[1:]))):
        raise fault(banner[0], "only real, integer or pattern, and general or symmetric, are read")
    sparse, symmetric = kind[1] == "coordinate", kind[3] == "symmetric"
    below = (line for line in located(r"\S.*", text) if line[0] > banner[0])
    number, size_line = next(below, (banner[0], None))
    if size_line is None or len(size := whole_numbers((number, size_line[0]))) != 2 + sparse:
        raise fault(number, f"a size of {2 + sparse} numbers should follow the first line")
    (m, n), body = size[:2], text[size_line.end() :]
    check_size(m, n, f"line {number}")
    if symmetric and m != n:
        raise fault(number, f"a symmetric matrix is square, not {m} x {n}")

    def line(entry: Any) -> int:
        start = next(islice(re.finditer(r"\A|\S.*", body), entry + 1, None)).start()
        return number + body.count("\n", 0, start)

    *place, values = _columns(body, number, 3 - (kind[2] == "pattern") if sparse else 1)
    count, given = size[2] if sparse else m * (m + 1) // 2 if symmetric else m * n, len(values)
    if given < count:
        raise fault(line(given - 1), f"the file is cut off after {given} of {count} entries")
    if given > count:
        raise fault(line(count), f"there are more entries than the {count} that the size says")
    for e in np.flatnonzero((values != 0) & (values != 1))[:1]:
        raise fault(line(e), f"the value is '{values[e]:.15g}', not 0 or 1")
    matrix = np.zeros((m, n), np.uint8)
    if sparse:
        i, j = (np.maximum(*place), np.minimum(*place)) if symmetric else place
        for e in np.flatnonzero((i < 1) | (i > m) | (j < 1) | (j > n))[:1]:
            raise fault(line(e), f"the place is outside a {m} x {n} matrix, which counts from 1")
        places = ((i - 1) * n + j - 1).astype(np.intp)
        matrix.ravel()[places] = 1
        if np.count_nonzero(matrix) < count:
            again = np.setdiff1d(range(count), np.unique(places, return_index=True)[1])[0]
            first = line(np.argmax(places == places[again]))
            raise fault(line(again), f"the place was already given on line {first}")
        matrix.ravel()[places[values == 0]] = 0
    else:  # Column by column, and of a symmetric matrix only the lower triangle.
        listed = np.tri(n, dtype=bool) if symmetric else np.ones((m, n), bool)
        matrix.T[listed.T] = values
    return matrix | matrix.T if symmetric else matrix


def candidate(text: str, comments: list[Line]) -> Candidate:
    """Return the matrix of a text whose comments, the banner among them, are split off."""
    found = Candidate("MatrixMarket", partial(_read, text, comments))
    for number, comment in comments:
        found.labels |= labels_of(re.match(r"% *Field: *GF\((?P<q>[\d^]+)\)", comment), number)
        found.skipped += [] if BANNER.match(comment) else [(number, comment)]
    return found


def read(text: str) -> Bits:
    """Read a general or symmetric matrix, in coordinate or array layout."""
    return _read(*split_comments(text))


def write(matrix: Bits) -> bytes:
    """Write the ones as integer coordinates."""
    from scipy.io import mmwrite
    from scipy.sparse import coo_array

    stream = io.BytesIO()
    mmwrite(stream, coo_array(matrix).astype(np.int64), field="integer", symmetry="general")
    return stream.getvalue()
