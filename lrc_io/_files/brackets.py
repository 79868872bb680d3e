"""Bracketed lists, from Python to LaTeX. Nothing is evaluated."""

import re
from collections.abc import Iterator

from lrc_core._gf2 import Bits
from lrc_io._files import table
from lrc_io._files.lines import (
    CUT,
    PROSE_LENGTH,
    Line,
    Row,
    check_titles,
    fault,
    quote,
    row_of_bits,
    stack,
)

# LaTeX's \begin{pmatrix} or \begin{array}{cc|c} is one more kind of bracket.
_BEGIN = r"\\begin\{(?:\w*matrix\*?(?:\[\w\])?|(?:array|tabular)\}\s*\{(?:[^{}]|\{[^{}]*\})*)\}"
_TOKEN = re.compile(
    rf"""(?P<bits>[01](?:(?:,\ ?|\ +)[01](?![^\s,;\]])){{3,999}})  # Many entries, for speed.
    |(?P<ignored>\\h(?:dash)?line|GF\(2\)\s*\||\[[-+]+\]|(?<=;)\s*\.\.\.\s*$)
    |(?P<open>{_BEGIN}|[\[({{])
    |(?P<close>\\end\{{\w+\*?\}}|[\])}}])
    |(?P<row_end>;|\\\\(?:\[[\w.]+\])?|\\cr\b)
    |(?P<comma>[,&])
    |(?:np\.\w+\(|\\(?:math|text)\w+\{{)(?P<wrapped>[\w.]+)[)}}]
    |(?:np\.)?(?P<entry>(?:0\*)?Z\(\d+\)(?:\^\d+)?|True|False|\\?[^\s\[\](){{}};,&|\\]+|\\)_?""",
    re.VERBOSE,
)
_CLOSER = {"[": "]", "(": ")", "{": "}", "\\": "\\"}

# Brackets, then an entry. One that is glued to a name belongs to a call or a subscript.
_OPENING = re.compile(
    rf"{_BEGIN}|(?<![\w\]}}^])(?P<outer>[\[({{])(?P<inner>[\s\[({{]{{0,200}})(?:GF\(2\)\s*\|\s*)?"
    r"(?=[-+.]?\d|\.[\s,\]]|(?i:true|false)|Z\(|np\.(?:u?int|float|True|False))"
)
# Not lists, but parts of a title: "[7, 4, 3]", and a numbered item such as "[1]: a code".
_PARAMETERS = re.compile(r".(?![01]\b)\d+(\s*[,;]\s*\d+){1,3}\s*[\])}]|.\d+[\])}].*\w")
_PLAIN_SUFFIX = re.compile(  # After a list: closing marks, a type, a size or a field.
    r"""(?:[\s,;)>$.]|\\right\s*[\])]|\\[\])]|\\end\{\w+\*?\}|shape=\([\d, ]+\)|reshape\([(\d, ]+
    |(?:dtype|sparse)\s*=\s*[\w.'"]+|order=[\d^]+|astype\([\w.]+|GF\(\d+\)
    |\*\s*(?:Z\(\d+\)(?:\^0)?|One\(GF\(\d+\)\)))*+""",
    re.VERBOSE,
)
_ARITHMETIC = re.compile(  # Before a list: a call or an operator that would change it.
    r"(?i)(transpos|kernel|null|dual|kron|stack|cat|join)\w*[(\[]|[-+*@~][^=:]*$|\^.?.?T"
)


def _offset(lines: list[Line], i: int) -> int | None:
    """Find where a list opens on a line. The brackets of "[7, 4] code" or "[1]: ..." do not."""
    line = lines[i][1][:PROSE_LENGTH]
    if not any(bracket in line for bracket in "[({"):
        return None
    text = " ".join(text[:PROSE_LENGTH] for _, text in lines[i : i + 3])
    for found in _OPENING.finditer(text):
        before, rest = line[: found.start()].strip(), line[found.start() :]
        if not rest:
            break
        if not found["outer"] or found["inner"].strip():
            return found.start()
        is_value = re.search(r"(^|[=(|!\\]|\w[(<].*,)$", before)
        if is_value and not _PARAMETERS.match(rest):
            return found.start()
    return None


def opening(lines: list[Line]) -> int | None:
    """Find the line where a list opens. A title such as "[7, 4] code" does not count."""
    return next((i for i in range(len(lines)) if _offset(lines, i) is not None), None)


class _List:
    """The list that opens on ``lines[start]``, or the bracketed rows that start there.

    It ends before ``lines[end]``. ``wrapper`` is the text around it on its own lines.
    """

    def __init__(self, lines: list[Line], start: int) -> None:
        self.rows: list[Row] = []
        self.entries: list[str] = []
        self.open: list[str] = []
        self.nested = self.flat = False
        self.previous, self.end, self.closed = "", start, 0
        (first, text), offset = lines[start], _offset(lines, start) or 0
        self.wrapper = [(first, text[:offset])]
        self.by_line = text[offset] in "[("  # As in MATLAB, a line's end may end a row.
        call = [x for _, x in lines[max(start - 1, 0) : start] if x.rstrip()[-1] in "(,"]
        before = re.sub(r"Z\(\d+\)(\^0)?\s*\*|<-", "", "".join(call) + text[:offset])
        if found := _ARITHMETIC.search(before):
            raise fault(first, f"{quote(found[0])} is not evaluated; save the result instead")
        for number, text in self._lines(lines, offset):
            self._take_line(number, text)
        if self.open or not self.rows:
            raise fault(lines[-1][0], "the list is not closed; the file may be cut off")

    def _lines(self, lines: list[Line], offset: int) -> Iterator[Line]:
        """Yield the list's lines. Join those that GAP breaks with a backslash."""
        pending = ""
        while self.end < len(lines):
            number, text = lines[self.end]
            another_row = re.match(r"\s*[\[({][\s|]*([-+.\d\])}]|Z\(|True|False)", text)
            whole = self.nested or len(self.rows) > self.closed  # [[1, 0]] or [1 0; 0 1].
            if self.rows and not self.open and (whole or not another_row):
                return
            self.end += 1
            pending, offset = pending + text[offset:], 0
            if pending.endswith("\\") and not pending.endswith("\\\\"):
                pending = pending[:-1]
            else:
                yield number, "" if text == CUT else pending
                pending = ""

    def _take_line(self, number: int, text: str) -> None:
        for token in _TOKEN.finditer(text):
            if self.rows and not self.open:
                rest = text[token.start() :]
                if _PLAIN_SUFFIX.fullmatch(rest):
                    self.wrapper.append((number, rest))
                    return
                if self.nested or token.lastgroup not in ("open", "comma", "row_end", "ignored"):
                    raise fault(number, f"{quote(rest)} follows the end of the matrix")
            if token.lastgroup not in (None, "ignored"):
                self._take(number, str(token.lastgroup), token[str(token.lastgroup)])
        if self.by_line and not self.nested and self.previous != "comma":
            self._end_row(number)

    def _take(self, number: int, kind: str, token: str) -> None:
        depth = len(self.open)
        if kind == "open":
            if depth == 2 or (depth == 1 and self.flat):
                raise fault(number, "the brackets are nested too deeply, or a row is not closed")
            self.open.append(_CLOSER[token[0]])
            self.nested |= depth == 1
        elif kind == "close":
            if not depth or self.open.pop() != token[0]:
                raise fault(number, f"{quote(token)} closes nothing")
            if self.previous == "open":
                raise fault(number, "a row is empty")
            self.closed += 1
            self._end_row(number)
        elif kind == "row_end":
            self._end_row(number)
        elif kind == "comma":
            if self.previous in ("comma", "open", "row_end"):
                raise fault(number, "an entry is empty")
        elif depth == 1 + self.nested:
            self.entries += token.replace(",", " ").split()
            self.flat |= depth == 1
        else:
            raise fault(number, f"{quote(token)} is outside the brackets of a row")
        self.previous = kind

    def _end_row(self, number: int) -> None:
        if self.entries:
            joined = "".join(self.entries)
            self.rows.append((number, joined if len(joined) == len(self.entries) else self.entries))
            self.entries = []

    def matrix(self) -> Bits:
        return stack([(number, row_of_bits(number, entries)) for number, entries in self.rows])


def read(lines: list[Line], start: int) -> Bits:
    """Read the list that opens on ``lines[start]``."""
    found = _List(lines, start)
    matrix = found.matrix()
    check_titles(lines[:start] + lines[found.end :], matrix.shape[1])
    return matrix


def write(matrix: Bits) -> bytes:
    """Write a list of lists that JSON, Python, GAP and Sage all accept."""
    return b"[[" + table.write(matrix, ",").rstrip().replace(b"\n", b"],\n [") + b"]]\n"
