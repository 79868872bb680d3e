"""What every text form shares: decoding, comments, titles, entries and limits."""

import codecs
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import TypeVar

import numpy as np

from lrc_core._errors import LimitError, ParameterError
from lrc_core._gf2 import Bits
from lrc_core._progress import Progress

MAX_ENTRIES = 1 << 27
MAX_BYTES = 300 * 10**6
MAX_LINES = 2 * 10**6
PROSE_LENGTH = 1000  # So much of a line or a statement is parsed for its labels.
LINE_ENDS = ("\r\n", "\r", "\x85", "\u2028", "\u2029")

Line = tuple[int, str]
"""A line's number, from 1, and its text. What stands on no line has the number 0."""
_Item = TypeVar("_Item")

_SHEET_ERROR = r"(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)"
COMMENT = re.compile(
    rf"""/\*(?:.{{0,300}}?|(?<!\w..)(?s:.{{0,100000}}?))\*/  # But "data/*.txt" opens no block,
    |\(\*(?!\))(?:.{{0,300}}?|(?<!\w..)(?s:.{{0,100000}}?))\*\)  # and nor does "f(*rows)".
    |\#(?!{_SHEET_ERROR}|(?<=[a-z]\ \#)(?:\d|\ \d+:)).*  # In "row #1" the mark is a number sign.
    |%(?<!\\%).*|//.*""",
    re.VERBOSE,
)
_WORD = r"[^\s,;\[\](){}\"|&]+"
_SPELLINGS = {"true": "1", "false": "0", "z(2)^0": "1", "z(2)": "1", "0*z(2)": "0", ".": "0"}
_NUMBER = re.compile(r"[+-]?(\d+\.\d*|\.\d+|\d)(e[+-]?\d{1,9})?", re.ASCII)
ENTRY = re.compile(rf"(?i)[+-]?[\d.]+(e[+-]?\d+)?|nan?|n/a|none|null|inf|#{_SHEET_ERROR}")
"""A number or a missing value: an entry, right or wrong, and never a word."""
_WORDLESS_TITLE = re.compile(
    r"""[\s`~$\\\[\](){}>,;]+|/\*+|\*/|'{3}|"{3}|[-=*_+~\s]{3,}  # Fences and rules.
    |\d+[-/.:]\d+[-/.:][\d\s:]+|[\[(][01,\ ]*[2-9][\d,\ ]*[\])]  # A date, or "[7, 4, 3]".""",
    re.VERBOSE,
)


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
        size = f"{rows:,} x {columns:,}"
        raise LimitError(f"{where}: a {size} matrix is past the limit of {MAX_ENTRIES:,} entries.")


def check_bytes(size: int, what: str) -> None:
    """Refuse a file, or what it unpacks to, by its size."""
    if size > MAX_BYTES:
        raise LimitError(f"{what} is past the limit of {MAX_BYTES // 10**6} MB.")


def watched(items: Sequence[_Item]) -> Iterator[_Item]:
    """Yield the items, under a progress bar if that takes long."""
    with Progress("Reading", len(items)) as progress:
        for item in items:
            yield item
            progress.advance()


def decode(content: bytes) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or, failing those, Windows' Western code page."""
    encoding = "utf-8"
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif len(content) > 1 and content[:2].count(0) == 1:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            number = content[: error.start].decode(encoding, "replace").count("\n") + 1
            raise fault(number, f"the {encoding.upper()} text is damaged or cut off") from None
        text = content.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    if "\0" in text:
        number = text.count("\n", 0, text.index("\0")) + 1
        raise fault(number, "this is binary data, not text; unpack it or export it as CSV")
    return text.rstrip("\x1a")


def located(
    pattern: str | re.Pattern[str], text: str, number: int = 1
) -> Iterator[tuple[int, re.Match[str]]]:
    """Yield each match with its line, where the text starts on line ``number``."""
    counted = 0
    for count, found in enumerate(re.finditer(pattern, text)):
        if count == MAX_LINES:
            raise LimitError(f"the file is past the limit of {MAX_LINES:,} lines of text.")
        number, counted = number + text.count("\n", counted, found.start()), found.start()
        yield number, found


def split_comments(text: str) -> tuple[str, list[Line]]:
    """Return the text with its comments blanked, so that lines keep their numbers, and those."""
    text = text.replace("\ufeff", "")
    for line_end in LINE_ENDS:
        text = text.replace(line_end, "\n") if line_end[0] in text else text
    end = text.find("\n", max(map(text.rfind, "#%/*")) + 1) + 1 or len(text)  # None is past here.
    comments = [(number, found[0]) for number, found in located(COMMENT, text[:end])]
    blanked = COMMENT.sub(lambda found: " " + "\n" * found[0].count("\n"), text[:end])
    return blanked + text[end:], comments


def filled_lines(text: str) -> list[Line]:
    """Return the lines that hold more than spaces and separators."""
    return [
        (number, text[text.rfind("\n", 0, found.start()) + 1 : found.end()])
        for number, found in located(r"[^\s,;].*", text)
    ]


@lru_cache(maxsize=256)
def as_bit(entry: str) -> str | None:
    """Return "0" or "1" for any spelling of exactly that number, and None otherwise."""
    if _NUMBER.fullmatch(entry.lower()):
        return {Decimal(0): "0", Decimal(1): "1"}.get(Decimal(entry))
    return _SPELLINGS.get(entry.lower())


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


def _holds_row(text: str, width: int) -> bool:
    """Tell whether a line could be a row of ``width`` entries, mistyped or with words beside it."""
    words = re.findall(_WORD, text)
    bits = sum(bool(as_bit(word)) and word != "." for word in words)
    entries = sum(bool(ENTRY.fullmatch(x)) or (bits > 0 and len(x) == x.isalpha()) for x in words)
    if len(words) == width and (2 * bits >= width or entries == width):
        return True
    run = 0  # The bits that stand side by side. From five columns on, one may be missing.
    for word in re.findall(r"\d\d(?::\d\d\b)+|\d[\w./+-]*\w|\w+|[\])]", text):
        size = 1 if as_bit(word) else 0 if word.strip("01") else len(word)
        run = run + size if size else 0
        if width > 1 and (size == width or (run > size and run >= width - (width >= 5))):
            return True
    return list(map(len, words)) == [width] and bool(re.search("[01]", text))


def is_title(text: str, width: int = 0) -> bool:
    """Tell prose or column names from a row, which has ``width`` entries if that is given."""
    if not re.search(r"[^\W\d_]", text):
        return bool(_WORDLESS_TITLE.fullmatch(text.strip()))
    words = re.findall(_WORD, text)
    bits = sum(bool(as_bit(word)) and word != "." for word in words)
    digits = 0 if "=" in text else text.count("0") + text.count("1")
    mostly_bits = 2 * bits > len(words) or 2 * digits > len("".join(words))
    return not (
        mostly_bits or all(map(ENTRY.fullmatch, words)) or (width and _holds_row(text, width))
    )


def check_titles(lines: Sequence[Line], width: int) -> None:
    """Make sure that no line skipped beside a matrix could be one of its rows."""
    for number, text in lines:
        if _holds_row(text, width) and not re.search(r"[^\W\d].*\b1\W+2\W+3\b", text):
            cause = "is neither a title nor a row of 0s and 1s; if it is prose, start it with #"
            raise fault(number, f"{quote(text.strip())} {cause}")


def trimmed(lines: list[Line]) -> list[Line]:
    """Drop the titles at both ends."""
    start, end = 0, len(lines)
    while start < end and is_title(lines[start][1]):
        start += 1
    while start < end and is_title(lines[end - 1][1]):
        end -= 1
    return lines[start:end]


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
