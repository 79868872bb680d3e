"""What the text around a matrix declares: its name, size, field and kind, and its code's [n, k]."""

import re
from collections.abc import Iterator, Sequence

from lrc_core._gf2 import Bits
from lrc_io._files.lines import COMMENT, PROSE_LENGTH, Line, fault, quote

_NAMES = [
    r"^\W*name: *(\w+)$",  # Octave's "# name: H".
    r"^\W*((?:matrix|code) \d+|(?-i:[GH])\w?)\W*$",  # "Matrix 2" or "# H".
    # "int H[3][7] = " or "H := ", but not "n = 7".
    r"^(?!sep=)(?:[\w\s$\\\[]*[\s${])?([a-z]\w*)\}?(?:\[\w*\])*\s*(?::?=|<-)(?!\s*\d)",
]
_ROWS, _COLUMNS = r"(?P<rows>\d+)", r"(?P<columns>\d+)"
_CALL = r"\((?:[a-z][\w.]*(?:\(\d+\))?, *)?"  # The "(GF(2), " after the word "matrix".
_SIZES = [
    rf"\bn?rows *[:=] *{_ROWS} *(?:$|[,;)] *(?:[^\d ]|$))",
    rf"\b(?:n?cols|columns) *[:=] *{_COLUMNS} *(?:$|[,;)] *(?:[^\d ]|$))",
    rf"\[{_ROWS}\] *\[{_COLUMNS}\] *=",  # C.
    rf"shape\W{{1,4}}{_ROWS}, *{_COLUMNS}",  # NumPy.
    rf"matrix(?:space)?{_CALL}{_ROWS}, *{_COLUMNS}",  # Sage and Magma.
    rf"(?::= *Matrix{_CALL}|LinearCode<[^,]*, *){_COLUMNS} *[,|]$",  # Magma's one size is n,
    rf"^(?!.*:=).*matrix{_CALL}{_ROWS},$",  # and Sage's counts the rows.
    rf"(?:matrix|size)\W+{_ROWS} ?[x×] ?{_COLUMNS}",
    rf"^\W*(?:\w+ ){{0,3}}{_ROWS} ?[x×] ?{_COLUMNS}(?: [\w-]+){{0,2}} (?:matrix|logical|array)",
]
_SIZES_IN_LETTERS = [r"matrix\(.*, *\w+,$", r"\]\[\w+\] *=$"]
_CODES = [  # "[7, 4, 3] code", "n = 7, k = 4", and "k = 4" alone.
    r"^(?=.*(?:code|lrc|matrix)|\W*\[).*?(?<![\[\w])\[ *(?P<n>\d+) *, *(?P<k>\d+)[\d ,]*\]",
    r"(?-i:\bn) *[:=] *(?P<n>\d+)(?:\W+k *[:=] *(?P<k>\d+))?(?!\d| *[-+*/^(]|\w)",
    r"^\W*k *[:=] *(?P<k>\d+)\W*$",
]
_KINDS = [
    r"(?P<generator>generat(?:or|ing)[ _-]?mat|LinearCode[(<]|(?:^|[:=])\W*generator\W*(?:true)?$)"
    r"|(?P<check>check[ _-]?mat|(?:^|[:=])\W*parity[ _-]?check\W*$)"
]
_FIELDS = [  # "GF(3)", "over F_3", "q = 3" and "ternary".
    r"\b(?:GF|FiniteField|Zmod|Integers|Z)\( *(\d+(?: *(?:\^|\*\*|,) *\d+)?) *\)",
    r"(?:\bGF|\\mathbb\W*[FZ]\W*|\b(?:over|in) [FZ])_?\{?(\d+(?:\^\d+)?)",
    r"(?:\b(?:q|field) *[:=]|[(,] *order=|field of size|^\W*mod(?:ulo)?) *(\d+(?:\^\d+)?)",
    r"(?<!non-)\b(binary|ternary|quaternary)\b",
]
# After one of these words, prose tells where the matrix came from, and not what it is.
_ORIGIN = re.compile(r"(?i)\b(from|(?<!self.)dual|concaten|root|primitive|spread|image|built)")
_OTHER_LENGTH = re.compile(r"(?i)shorten|punctur|exten[ds]|expan")


def _mentions(patterns: list[str], prose: Sequence[Line]) -> Iterator[tuple[Line, re.Match[str]]]:
    for line in prose:
        for pattern in patterns:
            for found in re.finditer(pattern, line[1][:PROSE_LENGTH].rstrip(), re.IGNORECASE):
                yield line, found


def _is_origin(found: re.Match[str]) -> bool:
    return bool(_ORIGIN.search(found.string, 0, found.start(found.lastindex or 0)))


def name(prose: Sequence[Line]) -> str:
    """Return the last name that is given, such as H in "H = ", or else ""."""
    return next((found[1] for _, found in _mentions(_NAMES, prose[::-1])), "")


def kind(prose: Sequence[Line], name: str = "", start: int = 0) -> tuple[str, int] | None:
    """Return "generator" or "check", and the line that says so. The nearest one above decides."""
    nearest = sorted(prose, key=lambda line: (line[0] > start, abs(start - line[0])))
    for (number, text), found in _mentions(_KINDS, [(start, name), *nearest]):
        if not _is_origin(found) and not re.search(r"(?i)(?<!self.)\bdual", text):
            return str(found.lastgroup), number
    return ("generator", start) if re.fullmatch(r"G_?\d*", name) else None


def announces(comment: Line) -> bool:
    """Tell a comment that starts a new matrix from one on a part of the same matrix."""
    on_a_part = re.search("(?i)local |global ", comment[1])
    return bool(name([comment]) or kind([comment])) and not on_a_part


def check_field(prose: Sequence[Line], heading: Sequence[Line]) -> None:
    """Refuse another field than GF(2). The file's ``heading`` counts if ``prose`` names none.

    Prose may name a second field beside "binary", as for a BCH code. A program may not.
    """
    fields = list(_mentions(_FIELDS, prose)) or list(_mentions(_FIELDS, heading))
    others = [(line, found) for line, found in fields if found[1].lower() not in ("2", "binary")]
    for line, found in others:
        in_program = re.search(r"[(<=*,.] *$|^$", line[1][: found.start()])
        excused = len(others) < len(fields) or _is_origin(found)
        if not excused or (in_program and not COMMENT.match(line[1].lstrip())):
            field = f"over GF({found[1]})" if found[1][0].isdigit() else found[1]
            raise fault(line[0], f"the matrix is declared {field}, but only binary codes are read")


def check_unchanged(footer: Sequence[Line], name: str) -> None:
    """Refuse a footer that goes on to compute with the matrix."""
    for number, text in footer:
        assigned = name and re.match(rf"\s*{re.escape(name)}\b[^=]*=", text)
        if assigned or re.search(r"(?i)transpos|\.T\b|^\s*(\\right)?[\])}].*[-+*@^']", text):
            raise fault(number, f"{quote(text.strip())} is not evaluated; save the result instead")


def sized(matrix: Bits, prose: Sequence[Line], flat: bool) -> Bits:
    """Compare the matrix with each declared size. A flat list is cut into rows by the first."""
    sizes = list(_mentions(_SIZES, prose))
    if flat and not sizes and (unknown := next(_mentions(_SIZES_IN_LETTERS, prose), None)):
        raise fault(unknown[0][0], "a flat list needs its size in numbers, to be cut into rows")
    for line, found in sizes:
        size = {side: int(number) for side, number in found.groupdict().items()}
        rows = size.get("rows") or matrix.size // max(size.get("columns", 1), 1)
        if flat and len(matrix) == 1 and rows and matrix.size % rows == 0:
            matrix = matrix.reshape(rows, -1)
        if size.items() - {("rows", matrix.shape[0]), ("columns", matrix.shape[1])}:
            said = " and ".join(f"{number} {side}" for side, number in size.items())
            raise fault(line[0], f"the size says {said}, but the matrix is {shape(matrix)}")
    return matrix


def shape(matrix: Bits) -> str:
    """Write a matrix's size."""
    return f"{matrix.shape[0]} x {matrix.shape[1]}"


def dimensions(prose: Sequence[Line], n: int) -> dict[int, int]:
    """Return each k declared for length n, with its line. Refuse prose of other lengths only."""
    declared, other_lengths, explained = {}, [], False
    for (number, text), found in _mentions(_CODES, prose):
        length = int(found.groupdict().get("n", n))
        explained |= length == n or _is_origin(found) or bool(_OTHER_LENGTH.search(text))
        if length != n:
            other_lengths.append(fault(number, f"the length is declared as {length}, not {n}"))
        elif found["k"] and not _is_origin(found):
            declared[int(found["k"])] = number
    if other_lengths and not explained:
        raise other_lengths[-1]
    return declared
