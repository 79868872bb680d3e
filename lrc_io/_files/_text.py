"""Finding the matrices of a text, and the lines that belong to the chosen one."""

import math
import re
from bisect import bisect_left
from functools import partial
from itertools import pairwise

from lrc_io._files import _containers, _indices, _labels, alist, brackets, market, table
from lrc_io._files._reading import Candidate, MatrixReading, Rank, choose
from lrc_io._files.lines import Line, check_titles, fault, filled_lines, split_comments, trimmed


def _between(lines: list[Line], after: int, before: float) -> list[Line]:
    return lines[bisect_left(lines, (after + 1,)) : bisect_left(lines, (before,))]


def _candidates(text: str, suffix: str) -> tuple[list[Candidate], list[Line]]:
    """Return the candidates, each with the labels above it, and the lines outside literals."""
    literals, rest = brackets.take_literals(text)
    lines = filled_lines(rest)
    body = trimmed(lines)
    span = (body[0][0], body[-1][0]) if body else (1, 1)
    if _indices.is_base_matrix(body, suffix):
        found = [Candidate("quasi-cyclic base matrix", partial(_indices.expand, body), {}, *span)]
    elif suffix == ".alist" or alist.recognises(body):
        found = [Candidate("alist", partial(alist.read, body), {}, *span)]
    else:
        tables = table.candidates(lines, {n for x in literals for n in range(x.line, x.end + 1)})
        for candidate in tables if all(x.rank < Rank.IN_SENTENCE for x in literals) else []:
            candidate.rank = Rank.MATRIX  # A lone or damaged row gives way only to a literal.
        found = sorted(literals + tables, key=lambda candidate: candidate.line)
    if not found:
        raise fault(lines[-1][0] if lines else 1, "the file ends with no matrix")
    above, labels = 0, _labels.Labels()
    for candidate in found:
        labels |= _labels.in_lines(_between(lines, above, candidate.line))
        is_aside = candidate.rank < Rank.MATRIX and candidate.name
        candidate.labels, above = labels | candidate.labels, candidate.end
        if not is_aside:  # A field holds for all that follows, and other labels for one matrix.
            labels = {key: label for key, label in labels.items() if key == "q"}
    return found, [line for line in lines if not line[1].startswith("# ")]


def read(text: str, suffix: str, name: str | int | None) -> MatrixReading:
    """Read any text form. Only a name that no matrix has lets comments divide the rows."""
    bare, comments = split_comments(text)
    if suffix in (".mtx", ".mm") or any(market.BANNER.match(line) for _, line in comments):
        return choose([market.candidate(bare, comments)], name).reading()
    if re.match(r'\s*+(?:```.*\s*+)?\{\s*"(?![01 ]+"(?!\s*:))', bare):
        heading = _between(comments, 0, bare.count("\n", 0, bare.index("{")) + 1)
        return choose(_containers.json_object(text, heading), name).reading()
    found, lines = _candidates(_labels.restored(bare, comments, headings=False), suffix)
    if name is not None and str(name) not in [candidate.name for candidate in found]:
        found, lines = _candidates(_labels.restored(bare, comments, headings=True), suffix)
    for above, below in pairwise(x for x in found if x.rank == Rank.MATRIX and name is None):
        if above.loose_rows and not below.name:  # A row with a note looks like a title.
            check_titles(_between(lines, above.end, below.line), above.read().shape[1])
    chosen = choose(found, name)
    rivals = [x for x in found if x is not chosen and (x.rank == chosen.rank or name)]
    start = max((x.end for x in rivals if x.line <= chosen.line), default=0)
    end = min((x.line for x in rivals if x.line > chosen.line), default=math.inf)
    beside = _between(lines, start, chosen.line) + _between(lines, chosen.end, end)
    own_end = end if end == math.inf else chosen.end + 1  # The rest is the next one's heading.
    chosen.skipped += _between(sorted(beside + comments), start, own_end)
    reading = chosen.reading()
    check_titles(beside if chosen.loose_rows else [], reading.matrix.shape[1])
    gaps = [below for above, below in pairwise(chosen.loose_rows) if below > above + 1]
    if 0 < len(gaps) < len(chosen.loose_rows) - 1:
        reading.notes.append(f"The gap above line {gaps[0]} does not divide the matrix.")
    return reading
