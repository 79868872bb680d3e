"""Dividing a text into its matrices and the prose around them."""

import re
from bisect import bisect_left
from functools import partial
from itertools import pairwise

import numpy as np

from lrc_core._errors import ParameterError
from lrc_core._gf2 import Bits
from lrc_io._files import _containers, _declared, _indices, alist, brackets, market, table
from lrc_io._files._reading import Candidate, MatrixReading, choose
from lrc_io._files.lines import COMMENT, CUT, Line, content_lines, fault, numbered_lines, trimmed

_RULE = re.compile(r"[\s|:+]*+(?:-{3}[-|:+\s]*+|\\hline\s*)")
_COLUMNS = re.compile(r"\s*Columns? (\d+)(?: (?:through|and) (\d+))?:?\s*")  # MATLAB and Octave.
_JSON_OBJECT = re.compile(  # Perhaps under comments, or in a Markdown fence.
    r'\ufeff?(?P<above>(?:\s*(?://|#|```).*)*+\s*)(?P<object>\{\s*"(?s:.*[^`\s]))[`\s]*'
)
_SIZE = re.compile(
    r"\s*([1-9]\d{0,8})(?:[,;]\s*|\s+)([1-9]\d{0,8})(?:\s+([2-9]|[1-9]\d{1,8}))?[\s,;]*"
)


def _size_line(body: list[Line]) -> list[Line]:
    """Put a first line "rows columns", "n k" or GUAVA's "k n q" into words, if there is one."""
    size = _SIZE.fullmatch(body[0][1])
    if not size or len(body) == 1 or size.groups() == ("1", "2", "3"):
        return []
    (first, second, q), below, rows = size.groups(), table._cells(body[1][1]), str(len(body) - 1)
    cut_like_a_row = [len(x) for x in size.groups() if x] == [len(cell) for cell in below]
    if not re.search("[2-9]", size[0]) and (cut_like_a_row or first != rows):
        return []
    if q:
        return [(body[0][0], f"generator matrix {first} x {second}, q = {q}")]
    if first == str(len("".join(below))) != second and first != rows:  # The length comes first.
        return [(body[0][0], f"n = {first}" + ("" if second == rows else f", k = {second}"))]
    return [(body[0][0], f"size {first} x {second}")]


def _side_by_side(body: list[Line]) -> Bits:
    """Join the blocks under "Columns 1 through 13", "Columns 14 through 24" and so on."""
    starts = [i for i, (_, text) in enumerate(body) if i == 0 or _COLUMNS.fullmatch(text)]
    blocks: list[Bits] = []
    for start, end in pairwise([*starts, len(body)]):
        (number, text), done = body[start], sum(block.shape[1] for block in blocks)
        blocks.append(table._read("", body[start + 1 : end] or [(number, "")], []))
        ends = [int(column) for column in re.findall(r"\d{1,9}", text)]
        if ends[0] != done + 1 or blocks[-1].shape != (len(blocks[0]), ends[-1] - done):
            raise fault(number, "the blocks of columns do not fit together")
    return np.hstack(blocks)


def _breaks(body: list[Line]) -> list[str]:
    """Note a gap between rows, which might divide two matrices, unless every row has one."""
    gaps = [below for (above, _), (below, _) in pairwise(body) if below > above + 1]
    if 0 < len(gaps) < len(body) - 1:
        return [f"The rows on both sides of the gap above line {gaps[0]} are read as one matrix."]
    return []


def _table(titles: list[Line], body: list[Line]) -> Candidate:
    number, prose = body[0][0], _size_line(body)
    if _COLUMNS.fullmatch(body[0][1]):
        return Candidate("MATLAB display", partial(_side_by_side, body), number)
    if (matrix := _indices.supports(body)) is not None:
        return Candidate("lists of coordinates, from 0", matrix.copy, number)
    body, labels = body[len(prose) :], list[Line]()
    read = partial(table._read, titles[-1][1] if titles else "", body, labels)
    return Candidate("table", read, number, prose=prose, labels=labels, notes=_breaks(body))


def _next_matrix(lines: list[Line], after: int) -> tuple[Candidate, int, int] | None:
    """Find the next list or table, with where it starts and ends in ``lines``."""
    for start in range(after, len(lines)):
        if brackets._offset(lines, start) is not None:
            found = brackets._List(lines, start)
            form = "flat list" if found.flat and len(found.rows) == 1 else "list"
            notes = [] if found.nested else _breaks(lines[start : found.end])
            number = lines[start][0]
            candidate = Candidate(form, found.matrix, number, prose=found.wrapper, notes=notes)
            return candidate, start, found.end
        end, above = start, ""
        while end < len(lines) and brackets._offset(lines, end) is None:
            if not (table._is_row(lines[end][1], above) or _COLUMNS.fullmatch(lines[end][1])):
                break
            end, above = end + 1, lines[end][1]
        if end > start:
            return _table(lines[after:start], lines[start:end]), start, end
    return None


def _divide(lines: list[Line], comments: list[Line]) -> list[Candidate]:
    """Give each matrix the titles and comments above it, and the last one the footer too."""
    # A comment such as "# name: H" ends a table, as a title does.
    taken = {number for number, _ in lines}
    cuts = [(c[0], CUT) for c in comments if c[0] not in taken and _declared.announces(c)]
    lines = sorted([line for line in lines if not _RULE.fullmatch(line[1])] + cuts)
    candidates, after, used = [], 0, 0
    while place := _next_matrix(lines, after):
        found, start, end = place
        upto = bisect_left(comments, (lines[end - 1][0] + 1, ""))
        found.titles, found.comments = lines[after:start], comments[used:upto]
        candidates.append(found)
        after, used = end, upto
    if not candidates:
        raise fault(lines[-1][0] if lines else 1, "the file ends with no matrix")
    candidates[-1].titles += lines[after:]
    candidates[-1].comments += comments[used:]
    return candidates


def _candidates(text: str, suffix: str) -> list[Candidate]:
    if found := _JSON_OBJECT.fullmatch(text):
        return _containers.json_object(found["object"], numbered_lines(found["above"])[:-1])
    lines = content_lines(text)
    comments = [
        (number, comment)
        for number, line in numbered_lines(text)
        if any(mark in line for mark in "#%/*") and not market.BANNER.search(line)
        for comment in COMMENT.findall(line)
    ]
    body = trimmed(lines)
    if suffix in (".mtx", ".mm") or market.BANNER.search(text):
        form, read = "MatrixMarket", partial(market.read, text)
    elif _indices.is_base_matrix(body, suffix):
        form, read = "quasi-cyclic base matrix", partial(_indices.expand, body)
    elif suffix == ".alist" or alist.recognises(body):
        form, read = "alist", partial(alist.read, body)
    else:
        return _divide(lines, comments)
    comments += set(lines) - set(body)
    return [Candidate(form, read, body[0][0] if body else 1, comments=comments)]


def read(text: str, suffix: str, name: str | int | None) -> MatrixReading:
    """Read any text form. If that fails, say what the text looks like."""
    try:
        candidates = _candidates(text, suffix)
        for found in candidates:
            found.titles = [line for line in found.titles if line[1] != CUT]
            prose = sorted(found.titles + found.comments + found.prose[:1])
            found.name = found.name or _declared.name([x for x in prose if x[0] <= found.line])
            if len(candidates) > 1 and not found.name:
                found.checked()  # A damaged row can look like a title that cuts a matrix in two.
        return choose(candidates, name)
    except ParameterError as error:
        form = _indices.unread_form(text, str(error))
        raise type(error)(f"{error} This looks like {form}." if form else str(error)) from None
