"""Forms made of positions: quasi-cyclic base matrices, supports, and those that are only named."""

import re

import numpy as np

from lrc_core._gf2 import Bits
from lrc_io._files.lines import Line, check_size, fault, whole_numbers

_UNREAD = {
    r"type: sparse|^ *\(\d+, ?\d+\)\s+1": "a sparse display; save it as .mat, .npz or .mtx",
    r"(?:^|[\s,\[])-1\b": "a quasi-cyclic base matrix, whose first line must be "
    "'columns rows circulant-size'",
    r"^[\s\[]*(?:0x[0-9a-f]+|(?!0b)(?=[a-f]*\d)[0-9a-f]*[a-f][0-9a-f]*)[\s,\]]*$": "rows in "
    "hexadecimal; write them out in bits",
    r"(?:^\d+[ ,]+\d+[ ,]+1\s*\n){3}": "(row, column, value) triples; add a MatrixMarket header",
    r"\b(?:[2-9]|[1-9]\d*[2-9]\d*|[2-9]\d+)(?:[ ,\t]+\d+)*[ ,\]]*\n.*\b[2-9]": "a matrix that is "
    "not binary, or lists of coordinates, which are read only as plain lines that count from 0",
}


def unread_form(text: str, error: str) -> str:
    """Add to an error about wrong entries the form that the text seems to have."""
    start = "\n".join(text[:2000].splitlines())
    forms = [form for sign, form in _UNREAD.items() if re.search(f"(?im){sign}", start)]
    wrong_entries = re.search("not 0 or 1|with no matrix|neither a title|follows the end", error)
    return f"{error} This looks like {forms[0]}." if forms and wrong_entries else error


def is_base_matrix(lines: list[Line], suffix: str) -> bool:
    """Tell a line of three sizes that is followed by shifts. Without a -1, only .qc tells."""
    sized = lines and re.fullmatch(r"\s*([1-9]\d*\s+){2}[1-9]\d*\s*", lines[0][1])
    return bool(sized) and (suffix == ".qc" or any("-1" in text.split() for _, text in lines))


def expand(lines: list[Line]) -> Bits:
    """Replace each shift s by the identity with its ones moved s to the right, and -1 by zeros."""
    columns, rows, z = whole_numbers(lines[0])
    check_size(rows * z, columns * z, f"line {lines[0][0]}")
    if len(lines) <= rows:
        raise fault(lines[-1][0], f"the file is cut off after {len(lines) - 1} of {rows} rows")
    for number, text in lines[rows + 1 :]:
        if text.split() != ["1"] * columns:
            cause = f"the {rows} rows are over; if this is a puncturing pattern, delete it"
            raise fault(number, f"{cause} to read the code before puncturing")
    matrix, place = np.zeros((rows * z, columns * z), np.uint8), np.arange(z)
    for i, (number, text) in enumerate(lines[1 : rows + 1]):
        shifts = text.split()
        if len(shifts) != columns:
            raise fault(number, f"the row has {len(shifts)} shifts, not {columns}")
        for j, entry in enumerate(shifts):
            if entry != "-1":
                shift = whole_numbers((number, entry))
                if len(shift) != 1 or shift[0] >= z:
                    raise fault(number, f"shift {j + 1} is not from -1 to {z - 1}")
                matrix[i * z + place, j * z + (place + shift[0]) % z] = 1
    return matrix


def supports(lines: list[Line]) -> Bits | None:
    """Read different, ascending lists that use all of 0, 1, ..., n - 1, or else return None."""
    lists = []
    for line in lines:
        if not re.fullmatch(r"\s*(?:(?:0|[1-9][0-9]{0,8})(?:[ \t,]+|$)){2,}+", line[1]):
            return None
        lists.append(whole_numbers(line))
        if lists[-1] != sorted(set(lists[-1])):
            return None
    used = {place for places in lists for place in places}
    past_one = {tuple(places) for places in lists if places[-1] > 1}
    if len(past_one) < 2 or len(used) < 4 or used != set(range(len(used))):
        return None
    check_size(len(lists), len(used), f"line {lines[0][0]}")
    matrix = np.zeros((len(lists), len(used)), np.uint8)
    for row, places in zip(matrix, lists, strict=True):
        row[places] = 1
    return matrix
