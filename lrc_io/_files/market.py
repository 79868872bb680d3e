"""MatrixMarket. It is read here and not by SciPy, so that errors name their line."""

import io
import re

import numpy as np

from lrc_core._gf2 import Bits
from lrc_io._files.lines import (
    Line,
    as_bit,
    check_size,
    content_lines,
    fault,
    numbered_lines,
    quote,
    whole_numbers,
)

BANNER = re.compile(r"%%?MatrixMarket[ \t]+(matrix|vector)\b", re.IGNORECASE)
_KIND = re.compile(
    r"matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern) (general|symmetric)"
)


def _value(number: int, entry: str) -> int:
    if (bit := as_bit(entry)) is None:
        raise fault(number, f"the value is {quote(entry)}, not 0 or 1")
    return int(bit)


def _fill(matrix: Bits, lines: list[Line], pattern: bool, symmetric: bool) -> None:
    """Enter lines of the form "row column value", where a pattern has no values."""
    m, n = matrix.shape
    seen: dict[tuple[int, int], int] = {}
    for number, text in lines:
        parts = text.split()
        place = whole_numbers((number, " ".join(parts[:2])))
        if len(parts) != 3 - pattern or len(place) != 2:
            raise fault(number, f"an entry should be {3 - pattern} numbers, with spaces between")
        i, j = sorted(place, reverse=True) if symmetric else place
        if not (1 <= i <= m and 1 <= j <= n):
            raise fault(number, f"({i}, {j}) is outside a {m} x {n} matrix, which counts from 1")
        if seen.setdefault((i, j), number) != number:
            raise fault(number, f"({i}, {j}) was already given on line {seen[i, j]}")
        matrix[i - 1, j - 1] = pattern or _value(number, parts[2])


def read(text: str) -> Bits:
    """Read a general or symmetric matrix, in coordinate or array layout."""
    banner = next((line for line in numbered_lines(text) if BANNER.search(line[1])), None)
    if banner is None:
        raise fault(1, "the %%MatrixMarket line is missing")
    kind = _KIND.fullmatch(" ".join(banner[1].lower().split()[1:]))
    if kind is None:
        raise fault(
            banner[0], "only a real, integer or pattern matrix, general or symmetric, is read"
        )
    sparse, symmetric = kind[1] == "coordinate", kind[3] == "symmetric"
    lines = [line for line in content_lines(text) if line[0] > banner[0]]
    if not lines:
        raise fault(banner[0], "the file is cut off before the size")
    size, (number, _), body = whole_numbers(lines[0]), lines[0], lines[1:]
    if len(size) != 2 + sparse:
        raise fault(number, f"the size should be {2 + sparse} numbers, not {len(size)}")
    m, n = size[:2]
    check_size(m, n, f"line {number}")
    if symmetric and m != n:
        raise fault(number, f"a symmetric matrix is square, not {m} x {n}")
    count = size[2] if sparse else m * (m + 1) // 2 if symmetric else m * n
    if len(body) < count:
        raise fault(lines[-1][0], f"the file is cut off after {len(body)} of {count} entries")
    if len(body) > count:
        raise fault(body[count][0], f"there are more entries than the {count} that the size says")
    matrix = np.zeros((m, n), np.uint8)
    if sparse:
        _fill(matrix, body, kind[2] == "pattern", symmetric)
    else:
        listed = np.tri(n, dtype=bool) if symmetric else np.ones((m, n), bool)
        matrix.T[listed.T] = [_value(number, entry.strip()) for number, entry in body]
    return matrix | matrix.T if symmetric else matrix


def write(matrix: Bits) -> bytes:
    """Write the ones as integer coordinates."""
    from scipy.io import mmwrite
    from scipy.sparse import coo_array

    stream = io.BytesIO()
    mmwrite(stream, coo_array(matrix).astype(np.int64), field="integer", symmetry="general")
    return stream.getvalue()
