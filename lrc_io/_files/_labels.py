"""Labels: what a program's own syntax says of a matrix. Prose is never searched.

Each is a named group of a pattern: ``name``, ``kind``, the size ``rows`` and ``columns``,
the order ``q`` of the field, and the code's ``n`` and ``k``.
"""

import re
from collections.abc import Iterable

from lrc_io._files.lines import PROSE_LENGTH, Line

Labels = dict[str, Line]
"""The line and the value of each label."""

ASSIGNMENT = (  # "H =", "H :=", "H <-", "H[3][7] =", "\mathbf{H}_{1} =" or a key "H":
    r"(?<![\w^\\])(?P<name>[^\W\d]\w*)(?:\}|_\{?\w*\}?|\s?\[[^\]]*\]|: [\w.]+)*"
    r"\s*(?::?=(?!=)|<-|['\"]\s*:)"
)
_HEADING = (  # "# H1", "# Matrix 2", "# H = [A | I]" or "# The generator matrix".
    r"\W*([GH]\w?|(?i:matrix|code) \d+)\W*$|\W*([^\W\d]\w*) *:?=(?! *\d)"
    r"|(?i:(?!.*(?:local|global) ).*?(generator|check)[ _-]?matrix)"
)
_WHOLE_LINES = [
    r"# (?:name: (?P<name>.+)|rows: (?P<rows>\d+)|columns: (?P<columns>\d+))",  # Octave.
    r"(?:\[\d+\]: *)?\[(?P<n>\d+), ?(?P<k>\d+)(?:, ?\d+)?\] (?:.* )?"  # Magma and Sage.
    r"(?:Linear Code|linear code|Cyclic Code|Hamming Code) over GF\((?P<q>[\d^]+)\)",
    r"(?P<rows>\d+) x (?P<columns>\d+) \w+ matrix over Finite Field .*of size (?P<q>[\d^]+).*",
    r"(?P<rows>\d+)×(?P<columns>\d+) (?:\w*Matrix.*:|\w+ (?:array|matrix))",  # Julia and MATLAB.
    r"(?i)(?P<kind>generator|(?:parity.)?check) matrix(?: (?P<name>\w))? *:?",
    r"[*$]*(?P<name>[GH]\w?|(?i:matrix|code) \d+)[*$: ]*",
    rf"(?:.*[\s${{])?{ASSIGNMENT}",
]
_KINDS = {  # Of a name, a call, a keyword or a JSON value.
    "generator": r"G_?\d*|LinearCode|(?i:(from_)?gen(erator|erating)?([ _-]?mat(rix|code)?)?)",
    "check": r"H\w?|(?i:(from_)?(parity[ _-]?)?check([ _-]?mat(rix|code)?)?)",
}


def kind_of(word: str, number: int) -> Labels:
    """Return the label "generator" or "check", if the word says which."""
    kinds = [kind for kind, form in _KINDS.items() if re.fullmatch(form, word)]
    return {"kind": (number, kinds[0])} if kinds else {}


def labels_of(found: re.Match[str] | None, number: int) -> Labels:
    """Return the labels in a match. The kind may follow from the name."""
    groups = found.groupdict("") if found else {}
    kind = kind_of(groups.pop("kind", "") or groups.get("name", ""), number)
    return {key: (number, value) for key, value in groups.items() if value} | kind


def in_lines(lines: Iterable[Line]) -> Labels:
    """Return the labels of the lines that are wholly in a program's form. A later one wins."""
    labels: Labels = {}
    for number, text in lines:
        for form in _WHOLE_LINES if len(text) <= PROSE_LENGTH else []:
            labels |= labels_of(re.fullmatch(form, text.strip()), number)
    return labels


def restored(text: str, comments: list[Line], headings: bool) -> str:
    """Put Octave's labels back into a text. With ``headings``, "# H1" becomes "# name: H1"."""
    labels = {n: x for n, x in comments if re.fullmatch(r"# (name: \w+|(rows|columns): \d+)\s*", x)}
    for number, comment in comments if headings else []:
        if found := re.match(_HEADING, comment[:PROSE_LENGTH]):
            labels[number] = f"# name: {found[found.lastindex or 0]}"
    lines = enumerate(text.split("\n", max(labels, default=0)), 1)
    return "\n".join(line if line.strip() else labels.get(n, line) for n, line in lines)
