"""Literals: matrices in brackets or in a LaTeX environment, in any text. Nothing is evaluated."""

import re
from functools import partial
from typing import Any

from lrc_core._gf2 import Bits
from lrc_io._files import table
from lrc_io._files._reading import Candidate, Rank
from lrc_io._files._statement import Statement
from lrc_io._files.lines import Line, as_bit, fault, located, quote, row_of_bits, stack, watched

_PROMPT = r"\n(?: *>|\.\.\.(?= +\S)| *\.{3,4}:)"  # Of GAP, Python, IPython and Sage.
_LABEL = r"\n#\x20.*"  # The only comments that are left in the text.
_GAP = rf"{_PROMPT}|[\s,;]|\\\n|\[[-+]+\]|(?<=;) *\.\.\."  # With Sage's dividing rules.
_ENTRY = r"""["']?[-+.]?\d|\.[\s,\]]|(?i:true|false)|Z\(|GF\(2\)\s*\||np\.(?:u?int|float|[TF])"""
_ROW_STARTS = rf"(?=[\[({{](?:{_LABEL}|{_PROMPT}|\s)*+(?:{_ENTRY}))"
_BODY = r"(?:[^\[\](){}]++|\([\w.\\\n]+\))*+"  # The parentheses of "Z(2)" are part of an entry.
_ROW = rf"(?:\[{_BODY}\]|\({_BODY}\)|\{{{_BODY}\}})"
_FREE = r"(?<![\w}^\\])(?!(?<=\])[\[(])"  # A bracket glued to a name is a call or a subscript.

_LATEX = re.compile(
    r"(?P<open>\\begin)\{(?:\w*matrix\*?\}(?:\[\w\])?|(?:array|tabular)\}(?:\[\w\])?\s*"
    r"\{(?:[^{}]|\{[^{}]*\})*\})(?=(?:\s|\\\w+\s)*+(?:\\\w+\{|\$)?[-.\d])"
    r"(?P<body>(?s:.*?))(?:(?P<close>\\end)\{\w+\*?\}|\Z)"
)
_NESTED = re.compile(  # [[1, 0], [0, 1]]
    rf"{_FREE}(?P<open>[\[{{]|\((?=\s*\())(?P<body>(?:{_LABEL}|{_GAP})*+{_ROW_STARTS}"
    rf"(?:{_LABEL}|{_GAP}|{_ROW})*+)(?P<close>[\])}}])?"
)
_FLAT = re.compile(rf"{_FREE}{_ROW_STARTS}(?P<open>.)(?P<body>{_BODY})(?P<close>[\])}}])?")
_LOOSE = re.compile(  # [1 0] [0 1], which ends before "[1] Lin and Costello".
    rf"(?P<open>)(?P<body>{_ROW}(?:(?:{_GAP})*+{_ROW_STARTS}{_ROW}(?!:| *[^\W\d]))++)(?P<close>)"
)
_CLOSERS = {"[": "]", "(": ")", "{": "}", "\\begin": "\\end", "": ""}
_SPELLINGS: dict[
    str, Any
] = {  # These leave entries between commas or spaces, and rows between semicolons.
    r"\\(?:\\(?:\[[\w.]+\])?|cr\b)": ";",
    r"\\\n": "",  # GAP breaks a long line anywhere.
    r"\\(?:c(?:line|midrule)[(lr)]*\{[\d-]+\}|h\w*line|\w+rule|[,;! ])": " ",
    r"\\(?:math|text|bold)\w*\{([\w.]+)\}": r"\1",
    r"np\.(?:\w+\(([\w.]+)\)|(True|False)_)": r"\1\2",
    r"GF\(2\)\s*\||\[[-+]+\]|[|$]": " ",
    "&": ",",
    r";\s*\.\.\.(?=\s*\n)": ";",
    f"{_PROMPT}|{_LABEL}": "\n",
    r"""["']([01])["']""": r"\1",
    r"""["']([01 ]+)["']\s*,?""": lambda string: " ".join(string[1]) + ";",  # A row of bits.
}


def _rows(found: re.Match[str], number: int) -> list[Line]:
    """Cut a literal that starts on line ``number`` into the texts of its rows."""
    number += found.string.count("\n", found.start(), found.start("body"))
    bodies = [(number, found["body"])]
    if found.re in (_NESTED, _LOOSE):
        rows = located(rf"(?!\[[-+]+\]){_ROW}", found["body"], number)
        bodies = [(line, row[0][1:-1]) for line, row in rows]
    by_line = found.re is _FLAT and found["open"] != "{"  # As in MATLAB, unless a comma ends it.
    row, texts = r"[^;\s](?:[^;\n,]++|,\s*)*+" if by_line else r"[^;\s][^;]*", []
    for line, body in watched(bodies):
        for pattern, spelling in _SPELLINGS.items() if re.search(r"[^01, \n]", body) else []:
            body = re.sub(pattern, spelling, body)
        texts += [(n, text[0]) for n, text in located(row, body, line)] or [(line, "")]
    return texts or [(number, "")]


def _entries(number: int, row: str) -> str:
    if not row or re.search(r",\s*,", "," + row):
        raise fault(number, "an entry is empty" if row else "a row is empty")
    entries = row.replace(",", " ").split()
    digits = "".join(entries)
    return row_of_bits(number, digits if len(digits) == len(entries) else entries)


def _read(found: re.Match[str], rows: list[Line], statement: Statement) -> Bits:
    if found["close"] != _CLOSERS[found["open"]]:
        rest = found.string[found.end("body") :][:40].partition("\n")[0]
        cause = f" at {quote(rest)}" if rest else "; the file may be cut off"
        raise fault(statement.last if rest else rows[-1][0], f"the list is not closed{cause}")
    is_flat = found.re is _FLAT and len(rows) == 1
    statement.check(flat_lines=rows[0][1].strip().count("\n") + 1 if is_flat else 0)
    return stack([(number, _entries(number, row)) for number, row in watched(rows)])


def _candidate(found: re.Match[str], number: int, floor: int) -> tuple[Candidate | None, int]:
    """Return a literal, unless it is as "see [1]" or "[7, 4, 3]" are, and where it ends."""
    rows, statement = _rows(found, number), Statement(found, number, floor)
    is_prose = re.search(r"(?i)(?!true|false)\b[\d.]*[a-z]{2}", rows[0][1][:200])  # "(1 of 2".
    if found.re is _FLAT and (is_prose or (statement.in_sentence and not found["close"])):
        return None, found.start() + 1
    if found.re is _FLAT and len(rows) == 1:
        if statement.in_sentence or not as_bit(re.split(r"[\s,]", rows[0][1], maxsplit=1)[0]):
            return None, found.end()
        if more := _LOOSE.match(found.string, found.start()):
            found, rows, statement = more, _rows(more, number), Statement(more, number, floor)
    is_flat = found.re is _FLAT and len(rows) == 1
    sample = [row[:200].replace(",", " ").split() for _, row in rows[:20]]
    bits = [bool(as_bit(entry)) for row in sample for entry in row]
    is_vector = len(sample[0]) == 1 or (len(rows) == 1 and found.re is not _NESTED)
    labels = statement.labels  # A size, or the name G or H, makes a vector a matrix.
    is_matrix = labels.keys() & {"rows", "columns"} or ("kind" in labels and not statement.calls)
    if sum(bits) < 0.8 * len(bits):  # A few wrong entries are damage, and many are other data.
        rank = Rank.OTHER_NUMBERS
    elif is_vector and not is_matrix:
        rank = Rank.VECTOR
    else:
        rank = Rank.IN_SENTENCE if statement.in_sentence and found.re is not _LATEX else Rank.MATRIX
    loose = [line for line, _ in rows if (is_flat or found.re is _LOOSE) and not statement.calls]
    read, form = partial(_read, found, rows, statement), "flat list" if is_flat else "list"
    return Candidate(form, read, labels, number, statement.last, rank, loose), found.end()


def take_literals(text: str) -> tuple[list[Candidate], str]:
    """Return the literals, and the text without them. One that may be part of a title stays."""
    literals, rest, number, counted, kept, at = [], [], 1, 0, 0, 0
    while bracket := re.compile(r"[\[({\\]").search(text, at):
        start, at = bracket.span()
        found = _LATEX.match(text, start) or _NESTED.match(text, start) or _FLAT.match(text, start)
        if found:
            number, counted = number + text.count("\n", counted, start), start
            literal, at = _candidate(found, number, kept)
            if literal:
                stays = literal.line == literal.end and literal.rank < Rank.MATRIX
                rest.append(
                    text[kept : at if stays else start] + "\n" * text.count("\n", start, at)
                )
                literals.append(literal)
                kept = at
    return literals, "".join(rest) + text[kept:]


def write(matrix: Bits) -> bytes:
    """Write a list of lists that JSON, Python, GAP and Sage all accept."""
    return b"[[" + table.write(matrix, ",").rstrip().replace(b"\n", b"],\n [") + b"]]\n"
