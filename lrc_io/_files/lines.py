"""What every text form shares: decoding, comments, titles, entries and limits."""

import codecs
import re
from collections.abc import Sequence
from decimal import Decimal, InvalidOperation
from functools import lru_cache

import numpy as np

from lrc_core._errors import LimitError, ParameterError
from lrc_core._gf2 import Bits

MAX_ENTRIES = 1 << 27
MAX_BYTES = 300 * 10**6
PROSE_LENGTH = 1000  # So much of a line is searched for a declaration or an opening bracket.

Line = tuple[int, str]
"""A line's number, from 1, and its text. What stands on no line has the number 0."""
Row = tuple[int, Sequence[str]]
"""A line's number and its entries. Entries of one digit may be one string, to save memory."""

CUT = "# cut"
"""Stands among the lines for a comment that starts a new matrix. No other line has a #."""
COMMENT = re.compile(r"/\*.{0,300}?\*/|\(\*.{0,300}?\*\)|(?:#|%|//).*")

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_WORDS = {"true": "1", "false": "0", "z(2)^0": "1", "z(2)": "1", "0*z(2)": "0", ".": "0"}
_NUMBER = re.compile(r"[+-]?(\d+\.\d*|\.\d+|\d)(e[+-]?\d+)?", re.ASCII)
_MISSING = {"nan", "na", "n/a", "none", "null", "inf"}
_PUNCTUATION = re.compile(r"[\s`~$\\\[\](){}>,;]+|\s*(/\*+|\*/|'''|\"{3}|[-=*_]{3,})\s*")


def fault(number: int, cause: str) -> ParameterError:
    """Make the error for one line."""
    return ParameterError(f"line {number}: {cause}." if number else f"{cause}.")


def quote(text: str, most: int = 30) -> str:
    """Show a piece of the file safely and briefly."""
    return repr(text if len(text) <= most else text[: most - 3] + "...")


def check_size(rows: int, columns: int, where: str) -> None:
    """Refuse a shape before anything is allocated for it."""
    if rows < 0 or columns < 1:
        raise ParameterError(f"{where}: a matrix cannot have the shape {rows} x {columns}.")
    if max(rows, 1) * columns > MAX_ENTRIES:
        raise LimitError(
            f"{where}: a {rows:,} x {columns:,} matrix is past the limit of "
            f"{MAX_ENTRIES:,} entries."
        )


def check_bytes(size: int, what: str) -> None:
    """Refuse a file, or what it unpacks to, by its size."""
    if size > MAX_BYTES:
        raise LimitError(f"{what} is past the limit of {MAX_BYTES // 10**6} MB.")


def decode(content: bytes) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or, failing those, an 8-bit code page."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and len(content) > 1 and content[:2].count(0) == 1:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            number = content[: error.start].decode(encoding, "replace").count("\n") + 1
            raise fault(number, f"the {encoding.upper()} text is damaged or cut off") from None
        text = content.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    if "\0" in text:
        number = text.count("\n", 0, text.index("\0")) + 1
        raise fault(number, "this is binary data, not text; unpack it or export it as CSV")
    return text.rstrip("\x1a")


def numbered_lines(text: str) -> list[Line]:
    """Split at any kind of line end."""
    text = text.replace("\ufeff", "").replace("\r\n", "\n")
    return list(enumerate(re.split("[\r\n\x85\u2028\u2029]", text), 1))


def content_lines(text: str) -> list[Line]:
    """Drop the comments, which start with #, %, //, /* or (*, and the blank lines."""
    lines = []
    for number, line in numbered_lines(text):
        if spreadsheet_error := re.match(r"\s*(#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!))", line):
            raise fault(number, f"the entry {quote(spreadsheet_error[1])} is not 0 or 1")
        if any(mark in line for mark in "#%/*"):  # Much quicker than the pattern on long rows.
            line = COMMENT.sub(" ", line)
        if re.search(r"[^\s,;]", line):
            lines.append((number, line))
    return lines


@lru_cache(maxsize=256)
def as_bit(entry: str) -> str | None:
    """Return "0" or "1" for any spelling of exactly that number, and None otherwise."""
    entry = entry.lower()
    try:
        value = Decimal(entry) if _NUMBER.fullmatch(entry) else None
    except InvalidOperation:
        return None
    return (
        _WORDS.get(entry) if value is None else "0" if value == 0 else "1" if value == 1 else None
    )


def row_of_bits(number: int, entries: Sequence[str]) -> str:
    """Return a row as a string of digits, or name its first wrong entry."""
    if isinstance(entries, str) and not entries.strip("01"):
        return entries
    bits = [as_bit(entry) or "" for entry in entries]
    if not all(bits):
        place = bits.index("")
        cause = f"is {quote(entries[place])}, not 0 or 1" if entries[place] else "is empty"
        raise fault(number, f"entry {place + 1} {cause}")
    return "".join(bits)


def whole_numbers(line: Line) -> list[int]:
    """Read a line of counts or indices."""
    entries = line[1].replace(",", " ").split()
    for entry in entries:
        if not re.fullmatch(r"[0-9]{1,30}", entry):
            raise fault(line[0], f"{quote(entry)} is not a whole number")
    return [int(entry) for entry in entries]


def _longest_run(words: Sequence[str]) -> int:
    """Count the most bits that stand side by side."""
    longest = run = 0
    for word in words:
        run = run + 1 if as_bit(word) else 0 if word.strip("01") else run + len(word)
        longest = max(longest, run)
    return longest


def is_title(text: str, width: int = 0) -> bool:
    """Tell prose or column names from a line that could hold a row of ``width`` entries."""
    if not re.search(r"[^\W\d_]", text):
        return bool(_PUNCTUATION.fullmatch(text))
    words = re.findall(r"[^\s,;\[\](){}\"|&]+", text)
    bits = sum(bool(as_bit(word)) and word != "." for word in words)
    digits = text.count("0") + text.count("1")
    mostly_bits = 2 * bits > len(words) or 2 * digits > len("".join(words))
    missing_values = all(word.lower() in _MISSING for word in words)
    mistyped = 3 * bits >= len(words) == width or (digits and list(map(len, words)) == [width])
    run = _longest_run(re.findall(r"\d[\w.+-]*\w|\w+", text))
    holds_row = width > 1 and run >= (width if width < 5 else width - 1)
    return not (mostly_bits or missing_values or mistyped or holds_row)


def trimmed(lines: list[Line]) -> list[Line]:
    """Drop the titles at both ends."""
    start, end = 0, len(lines)
    while start < end and is_title(lines[start][1]):
        start += 1
    while start < end and is_title(lines[end - 1][1]):
        end -= 1
    return lines[start:end]


def check_titles(lines: Sequence[Line], width: int) -> None:
    """Make sure that no line skipped beside a matrix could be one of its rows."""
    for number, text in lines:
        numbers_the_columns = re.search(r"\b1\W+2\W+3\b", text) and is_title(text)
        if not (is_title(text, width) or numbers_the_columns):
            raise fault(number, f"{quote(text.strip())} is neither a title nor a row of 0s and 1s")


def stack(rows: Sequence[Line]) -> Bits:
    """Turn strings of digits into a matrix."""
    first, width = rows[0][0], len(rows[0][1])
    for number, row in rows:
        if len(row) != width:
            last = number == rows[-1][0] and len(row) < width
            cause = f"the row has {len(row)} entries, but the one on line {first} has {width}"
            raise fault(number, cause + ("; the file may be cut off" if last else ""))
    check_size(len(rows), width, f"line {first}")
    digits = np.frombuffer("".join(row for _, row in rows).encode(), np.uint8)
    return (digits & np.uint8(1)).reshape(len(rows), width)
