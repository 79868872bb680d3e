"""One row a line: plain text and CSV, with or without sizes, a header and a column of labels."""

import csv
import re
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from lrc_core._gf2 import Bits
from lrc_io._files import _indices
from lrc_io._files._labels import Labels
from lrc_io._files._reading import Candidate, Rank
from lrc_io._files.lines import ENTRY, Line, as_bit, fault, is_title, row_of_bits, stack, watched

_Row = tuple[int, Sequence[str]]  # Entries of one digit may be one string, to save memory.
_INDEX_NAMES = {"", "index", "id", "row", "unnamed: 0"}
# Such a name heads an index only if the column counts 0, 1, 2, ...
_ROW_NOUN = re.compile(r"(?i)(check|eq\w*|constraint|group|line|name|label|idx|no|nr|num\w*)s?\.?")
_RULE = re.compile(r"[\s|:+]*+(?:-{3}[-|:+\s]*+|\\(?:hline|\w+rule)\s*)")
_COLUMNS = re.compile(r"\s*Columns? (\d+)(?: (?:through|and) (\d+))?:?\s*")  # MATLAB and Octave.


def _cells(text: str) -> Sequence[str]:
    """Split a line at its separator. A | is a divider, and never stands for an entry."""
    text = re.sub(r",\s*\|\s*,", ",", text).replace("|", " ") if "|" in text else text
    text = text.rstrip().removesuffix("\\\\").rstrip(" \t\xa0,;")
    marks = "," if re.match(r"\s*\w,\w,", text) else "&;\t,"  # A label may hold the others.
    separator = next((mark for mark in marks if mark in text.lstrip()), None)
    if separator and '"' in text and len(text) <= csv.field_size_limit():
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    else:
        cells = text.split(separator)
    joined = "".join(cells)
    if len(joined) == len(cells) and all(cells) and not joined.strip("01"):
        return joined
    cells = [cell.strip().strip('"') for cell in cells]
    return [re.sub(r"^([01]),0+$", r"\1", cell) for cell in cells] if "," in joined else cells


def _is_row(text: str, above: str) -> bool:
    """Tell a row, perhaps labelled or damaged, from prose. ``above`` is the row before it."""
    if not is_title(text) or _COLUMNS.fullmatch(text):
        return True
    cells, before = _cells(text), _cells(above)
    labelled = all(map(as_bit, cells[1:])) or (len(cells) > 2 and all(map(as_bit, cells[:-1])))
    mistyped = len(cells) == len(before) == len("".join(cells)) > 1 and "=" not in cells
    return mistyped or (labelled and (len(cells) > 2 or len(cells) == len(before) == 2))


def _counts(cells: Sequence[str], at_least: int) -> bool:
    """Tell whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    return len(cells) >= at_least and any(
        all(cell in (str(i), f"{i}.0") for i, cell in enumerate(cells, start)) for start in (0, 1)
    )


def _are_words(column: Sequence[str]) -> bool:
    """Tell a column of labels from one of wrong entries, such as l, l, l or nan, nan."""
    words = all(re.search(r"[^\W\d]", x) and not (as_bit(x) or ENTRY.fullmatch(x)) for x in column)
    return words and len(column) > 1 and (len(set(column)) == len(column) or len(column[0]) > 1)


def _has_numbered_header(rows: list[_Row]) -> bool:
    """Tell whether the first row numbers the columns. A bare 0, 1 could be a row."""
    first, index = rows[0][1], [cells[0] for _, cells in rows[1:]]
    if not as_bit(first[0]) and not first[0].isdigit():  # The corner above an index.
        return _counts(first[1:], 1 if _counts(index, 1) else 3)
    above_an_index = len(first) == len(rows[-1][1]) - 1 and _counts(index, 3)
    return _counts(first, 2 if above_an_index else 3)


def _has_index(index: Sequence[str], width: int, header: Sequence[str]) -> bool:
    """Tell whether the first column numbers the rows."""
    if len(header) == width - 1:  # The header has no cell for the index.
        return _counts(index, 1)
    if len(header) != width:
        return _counts(index, 4)
    if header[0].lower() in _INDEX_NAMES or _counts(header[1:], 2):
        return not _counts(header, 1)
    return _counts(index, 1 if _ROW_NOUN.fullmatch(header[0]) else 3)


def _header(title: str, body: list[Line], rows: list[_Row]) -> Sequence[str]:
    """Return the names of the columns, if the title above the rows is laid out as a header."""
    names, row = _cells(title), body[0][1]
    printed = title.startswith(" ") and len(title.rstrip()) == len(row.rstrip())
    delimited = any(mark in title and mark in row for mark in "&;\t,|")
    short = len(names) > 2 and all(re.fullmatch(r"\w|\w*\d", name) for name in names[1:])
    needed = not all(as_bit(cells[0]) for _, cells in rows)  # No bit is lost by a mistake then.
    no_corner = len(names) == len(rows[-1][1]) - 1  # "Hamming, short" is not to take a column.
    return names if printed or short or needed or (delimited and not no_corner) else []


def _join_blocks(rows: list[_Row]) -> list[_Row]:
    """Read 0110 as four entries, and 111 000 as six if every row is cut in the same way."""
    if all(len(cells) == 1 for _, cells in rows):
        return [(n, cells if as_bit(cells[0]) else cells[0]) for n, cells in rows]
    sizes = [len(cell) for cell in rows[0][1]]
    cut_alike = (list(map(len, x)) == sizes and not "".join(x).strip("01") for _, x in rows)
    if len(rows) > 1 and min(sizes) > 1 and all(cut_alike):
        return [(number, "".join(cells)) for number, cells in rows]
    return rows


def _read(title: str, body: list[Line], skipped: list[Line]) -> Bits:
    """Read the rows under a title, which may be their header. Put any labels in ``skipped``."""
    if all("|" in text and not re.search(r"[^01|\s]", text) for _, text in body):
        body = [(number, re.sub(r"[|\s]", "", text)) for number, text in body]
    rows: list[_Row] = [(number, _cells(text) or [""]) for number, text in watched(body)]
    while all(len(cells) > 1 and not cells[0] for _, cells in rows):  # A spreadsheet's margin.
        rows = [(number, cells[1:]) for number, cells in rows]
    header = _header(title, body, rows)
    if len(rows) > 1 and _has_numbered_header(rows):
        header, rows = rows[0][1], rows[1:]
        skipped.append(body[0])
    if len(rows[-1][1]) > 1 and _are_words([cells[-1] for _, cells in rows]):
        header, rows = header[:-1], [(number, cells[:-1] or [""]) for number, cells in rows]
        skipped.append((0, "the last column, which labels the rows"))
    index, width = [cells[0] for _, cells in rows], len(rows[-1][1])
    if width > 1 and (_are_words(index) or _has_index(index, width, header)):
        header = header[1:] if len(header) == width else header
        rows = [(number, cells[1:]) for number, cells in rows]
        skipped.append((0, "the first column, which labels the rows"))
    if len(header) == len(rows[-1][1]) + 1 and body[-1][1].rstrip(" ")[-1:] in ",;\t":
        skipped.append((0, f"the last column, {header[-1][:30]!r}, which is empty"))
    if _counts(header, 3) and len(header) != len(rows[0][1]):
        cause = f"the row has {len(rows[0][1])} entries, but the header has {len(header)}"
        raise fault(rows[0][0], cause)
    return stack([(number, row_of_bits(number, x)) for number, x in watched(_join_blocks(rows))])


def _side_by_side(body: list[Line]) -> Bits:
    """Join the blocks under "Columns 1 through 13", "Columns 14 through 24" and so on."""
    starts = [i for i, (_, text) in enumerate(body) if _COLUMNS.fullmatch(text)]
    blocks: list[Bits] = []
    for start, end in pairwise([*starts, len(body)]):
        (number, text), done = body[start], sum(block.shape[1] for block in blocks)
        blocks.append(_read("", body[start + 1 : end] or [(number, "")], []))
        ends = [int(column) for column in re.findall(r"\d{1,9}", text)]
        if ends[0] != done + 1 or blocks[-1].shape != (len(blocks[0]), ends[-1] - done):
            raise fault(number, "the blocks of columns do not fit together")
    return np.hstack(blocks)


def _sizes(first: Line, rows: int, width: int) -> Labels:
    """Read a first line "rows columns", "n k", "n k d" or GUAVA's "k n q", whichever fits."""
    number, cells = first[0], _cells(first[1])
    whole = len(cells) in (2, 3) and all(re.fullmatch(r"[1-9]\d{0,8}", cell) for cell in cells)
    if not whole or _counts(cells, 2 if width == 3 else 3):
        return {}
    if list(cells[:2]) == [str(rows), str(width)]:
        said = {"rows": cells[0], "columns": cells[1]}
        said |= {"kind": "generator", "q": cells[2]} if len(cells) == 3 else {}
    elif cells[0] == str(width) and set(cells) != {"1"}:  # A count of the rows is k or n - k.
        said = {"columns": cells[0]} | ({} if list(cells[1:]) == [str(rows)] else {"k": cells[1]})
    elif len(cells) == width or not "".join(cells).strip("01"):  # It is a row, perhaps damaged.
        said = {}
    else:
        said = {"rows": cells[0], "columns": cells[1]}
    return {key: (number, value) for key, value in said.items()}


def _candidate(title: str, body: list[Line]) -> Candidate:
    """Return the table, or the lists of coordinates, that these lines hold."""
    first, last = body[0][0], body[-1][0]
    if _COLUMNS.fullmatch(body[0][1]):
        return Candidate("MATLAB display", partial(_side_by_side, body), {}, first, last)
    whole, below = _indices.supports(body), _indices.supports(body[1:])
    sizes = {} if below is None else _sizes(body[0], *below.shape)
    is_sized = below is not None and sizes.get("rows", (0, ""))[1] == str(len(below))
    if (matrix := below if sizes and (is_sized or whole is None) else whole) is not None:
        labels = sizes if matrix is below else {}
        return Candidate("lists of coordinates, from 0", matrix.copy, labels, first, last)
    cells = _cells(body[-1][1])
    width = len(cells) if all(map(as_bit, cells)) else len("".join(cells))
    labels = _sizes(body[0], len(body) - 1, width) if len(body) > 1 else {}
    body, skipped = body[bool(labels) :], list[Line]()
    read, rows = partial(_read, title, body, skipped), [number for number, _ in body]
    has_bits = any(map(as_bit, cells[-2:])) or not "".join(cells).strip("01")
    rank = Rank.MATRIX if has_bits and last > first else Rank.VECTOR
    return Candidate("table", read, labels, first, last, rank, rows, skipped)


def candidates(lines: list[Line], taken: set[int]) -> list[Candidate]:
    """Gather each run of rows. A title ends it, and so does a line that is taken."""
    runs: list[tuple[str, list[Line]]] = [("", [])]
    for number, text in watched(sorted((dict.fromkeys(taken, "") | dict(lines)).items())):
        body = runs[-1][1]
        if number not in taken and _RULE.fullmatch(text):
            continue
        if number not in taken and _is_row(text, body[-1][1] if body else ""):
            body.append((number, text))
        else:
            runs.append((text, []))
    return [_candidate(title, body) for title, body in runs if body]


def write(matrix: Bits, separator: str = " ") -> bytes:
    """Write digits with one separator between them."""
    text = np.full((len(matrix), 2 * matrix.shape[1]), ord(separator), np.uint8)
    text[:, ::2] = matrix + ord("0")
    text[:, -1] = ord("\n")
    return text.tobytes()
