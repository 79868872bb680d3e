"""One row a line: plain text and CSV, with or without a title, a header and an index."""

import csv
import re
from collections.abc import Sequence

import numpy as np

from lrc_core._gf2 import Bits
from lrc_io._files.lines import Line, Row, as_bit, fault, is_title, row_of_bits, stack

_INDEX_NAMES = {"", "index", "id", "row", "unnamed: 0"}
# Such a name heads an index only if the column counts 0, 1, 2, ...
_ROW_NOUN = re.compile(r"(?i)(check|eq\w*|constraint|group|line|name|label|idx|no|nr|num\w*)s?\.?")


def _cells(text: str) -> Sequence[str]:
    """Split a line at its separator. A | is a divider, and never stands for an entry."""
    text = re.sub(r",\s*\|\s*,", ",", text).replace("|", " ") if "|" in text else text
    text = text.rstrip().removesuffix("\\\\").rstrip(" \t\xa0,;")
    separator = next((mark for mark in "&;\t," if mark in text.lstrip()), None)
    if separator and '"' in text and len(text) <= csv.field_size_limit():
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    else:
        cells = text.split(separator)
    joined = "".join(cells)
    if len(joined) == len(cells) and all(cells) and not joined.strip("01"):
        return joined
    cells = [cell.strip().strip('"') for cell in cells]
    return [re.sub(r"^([01]),0+$", r"\1", cell) for cell in cells] if "," in joined else cells


def _is_row(text: str, above: str = "") -> bool:
    """Tell a row, perhaps labelled or damaged, from prose. ``above`` is the row before it."""
    if not is_title(text):
        return True
    cells, before = _cells(text), _cells(above)
    labelled = (len(cells) > 2 or len(cells) == len(before) == 2) and all(map(as_bit, cells[1:]))
    mistyped = len(cells) == len(before) == len("".join(cells)) > 1 or any(map(as_bit, cells[:1]))
    return labelled or bool(above and mistyped)


def _counts(cells: Sequence[str], at_least: int) -> bool:
    """Tell whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    return len(cells) >= at_least and any(
        all(cell in (str(i), f"{i}.0") for i, cell in enumerate(cells, start)) for start in (0, 1)
    )


def _has_numbered_header(rows: list[Row]) -> bool:
    """Tell whether the first row numbers the columns. A bare 0, 1 could be a row."""
    first, index = rows[0][1], [cells[0] for _, cells in rows[1:]]
    if not as_bit(first[0]) and not first[0].isdigit():  # The corner above an index.
        return _counts(first[1:], 1 if _counts(index, 1) else 3)
    above_an_index = len(first) == len(rows[-1][1]) - 1 and _counts(index, 3)
    return _counts(first, 2 if above_an_index else 3)


def _has_index(rows: list[Row], header: Sequence[str]) -> bool:
    """Tell whether the first column labels the rows."""
    index, width = [cells[0] for _, cells in rows], len(rows[-1][1])
    words = all(any(map(str.isalpha, cell)) and not as_bit(cell) for cell in index)
    if words and len(set(index)) == len(index) > 1:
        return True
    if len(header) == width - 1:  # The header has no cell for the index.
        return _counts(index, 1 if _counts(header, 3) else 3)
    if len(header) != width:
        return _counts(index, 4)
    if header[0].lower() in _INDEX_NAMES or _counts(header[1:], 2):
        return not _counts(header, 1)
    return _counts(index, 1 if _ROW_NOUN.fullmatch(header[0]) else 3)


def _join_blocks(rows: list[Row]) -> list[Row]:
    """Read 0110 as four entries, and 111 000 as six if every row is cut in the same way."""
    if all(len(cells) == 1 for _, cells in rows):
        return [(n, cells if as_bit(cells[0]) else cells[0]) for n, cells in rows]
    sizes = [len(cell) for cell in rows[0][1]]
    cut_alike = all(
        [len(cell) for cell in cells] == sizes and not "".join(cells).strip("01")
        for _, cells in rows
    )
    if len(rows) > 1 and min(sizes) > 1 and cut_alike:
        return [(number, "".join(cells)) for number, cells in rows]
    return rows


def _read(title: str, body: list[Line], dropped: list[Line]) -> Bits:
    """Read the rows under a title, which may be their header. Put any labels in ``dropped``."""
    if all("|" in text and not re.search(r"[^01|\s]", text) for _, text in body):
        body = [(number, re.sub(r"[|\s]", "", text)) for number, text in body]
    rows: list[Row] = [(number, _cells(text) or [""]) for number, text in body]
    while all(len(cells) > 1 and not cells[0] for _, cells in rows):  # A spreadsheet's margin.
        rows = [(number, cells[1:]) for number, cells in rows]
    header = _cells(title)
    if len(rows) > 1 and _has_numbered_header(rows):
        header, rows = rows[0][1], rows[1:]
        dropped.append(body[0])
    if len(rows[-1][1]) > 1 and _has_index(rows, header):
        header = header[1:] if len(header) == len(rows[-1][1]) else header
        rows = [(number, cells[1:]) for number, cells in rows]
        dropped.append((0, "the first column, which labels the rows"))
    if _counts(header, 3) and len(header) != len(rows[0][1]):
        cause = f"the row has {len(rows[0][1])} entries, but the header has {len(header)}"
        raise fault(rows[0][0], cause)
    return stack([(number, row_of_bits(number, cells)) for number, cells in _join_blocks(rows)])


def read(lines: list[Line]) -> Bits:
    """Read the lines that are left once the comments are gone."""
    from lrc_io._files import parse_matrix

    text = dict(lines)
    return parse_matrix("\n".join(text.get(i + 1, "") for i in range(max(text, default=0))))


def write(matrix: Bits, separator: str = " ") -> bytes:
    """Write digits with one separator between them."""
    text = np.full((len(matrix), 2 * matrix.shape[1]), ord(separator), np.uint8)
    text[:, ::2] = matrix + ord("0")
    text[:, -1] = ord("\n")
    return text.tobytes()
