"""The statement around a literal: the name before it, the calls, and an operator after it."""

import re

from lrc_io._files import _labels
from lrc_io._files.lines import PROSE_LENGTH, fault, quote

_KNOWN_CALL = r"""(?ix)  # These leave the entries as they are.
    (as|nd|as_?any)?array | (as|bit|binary|immutable|sparse|dense)*mat(rix)? | \w?matrixspace
    | (csr|csc|coo|lil|dok)_(matrix|array) | (as_|long|int|byte|bool|float)?tensor | constant
    | dataframe | sparse | full | logical | double | single | (u?int|float|bool_?)\d* | gf2?
    | linearcode(fromcheckmatrix)? | blockcode | (check|generator)matcode | vector | list | tuple
    | from_(check|parity_check|generator)_matrix | dict | print"""
_DEFINITION = r"(?m)^\s*(\w+)(?:<\w+>)? *:?= *([\w.]*(?:GF|Field|MatrixSpace)\([\w(), ]*\));*$"
_REWRITES = {
    r"\\(?:left|[Bb]igg?l?)\b\\?.|\\[\[\]();,]|\$": " ",  # LaTeX's delimiters.
    r"(?<=[(,=]) *\.\.\. *\n|\\\n": " ",  # A continued line.
    r"(?m)((?:^|[=(])\s*[\w.]+) +\(": r"\1(",  # Octave's "null (".
    r"\bnp\.v?stack\(\s*$": "array(",  # Of the literal's own rows.
}
_NEW_STATEMENT = r"""(?x) ; | (?=["']\w+["']\s*:)  # A semicolon, a key,
    | (?<=[^\s,(\[=|!]) (?<![\w)]\ [+@]) (?<!<-) \s*\n  # or a line that needs nothing more."""
_BRACKET = r"""(?x) (?: \b(?P<call>[\w.]+) (?:\((?:[^()]|\(\d+\))*\))? )?  # "array" or "GF(2)",
    (?P<open> [(\[] | <(?=[^<>]*\|) ) | [)\]]  # and what opens, as Magma's "<" does, or closes."""
_GAP_ONE = r"(?:Z\(\d+\)(?:\^0)?|One\(GF\(\d+\)\))"  # As a factor, it only names the field.
_TAIL = rf"""(?x) \A((?: \s* (?: [)>] | \\right\b\\?. | \\[Bb]igg?r?\b. | \*\s*{_GAP_ONE} )
    | \s*,\s* (?:\w+\s*=\s*)? (?: [A-Za-z][\w.]*(?:\(\d+\))? | ['"](?!F\b)\w+['"] ) (?=\s*[,)])
    | \s*,\s* (?: order\s*=\s*[\d^*]+ | shape\s*=\s*\([\d,\ ]+\) | (?=\)) )
    | \.reshape\( (?:[-\d,\ ]+|\([-\d,\ ]+\)) \) | \.(?:astype|tolist|copy)\([\w.'"]*\)
    )*+) (.*)  # Closing marks and what only gives a type, size or field; then the line's rest."""
_LATEX_OPERATOR = r"\\(?:o?times|oplus|cdot)\b"
_OPERATOR_BEFORE = rf"(?:[+*/@]|\S\s*-|-$|[=(]\s*~|{_LATEX_OPERATOR})(?<!<-)\s*$"
_OPERATOR_AFTER = rf"\s*(?:[+*/@^\]]|-(?!-| [a-z]+ )|{_LATEX_OPERATOR})|['\[(]|\.[A-Za-z'*^]"
_RING = r"\((?:[A-Za-z][\w.]*(?:\([^()]*\))?,\s*)?"  # The "(GF(2), " after a call's name.
_SIZES_AND_FIELDS = [  # An @ stands for the literal.
    r"(?:\b(?:GF|FiniteField|Zmod|Integers|Z)\(|\border *=) *(?P<q>\d[\d^*, ]*)[,)]",
    r"\[(?:(?P<rows>\d+)|\w*)\] *\[(?P<columns>\d+)\]\s*=",  # C.
    r"shape[(= ]+(?:-1|(?P<rows>\d+)), *(?:-1|(?P<columns>\d+))",  # NumPy.
    rf"(?i:matrix(?:space)?){_RING}(?P<rows>\d+),\s*(?P<columns>\d+)",  # Sage and Magma.
    rf"(?::=\s*Matrix{_RING}|LinearCode<[^,]*, *)(?P<columns>\d+)\s*[,|]\s*@",  # Magma's one size
    rf"^(?s:(?!.*:=).*)[mM]atrix{_RING}(?P<rows>\d+),\s*@",  # is n, and Sage's counts the rows.
    r"\bnrows *= *(?P<rows>\d+)",
    r"\bncols *= *(?P<columns>\d+)",
]


def _before(text: str, start: int, floor: int) -> str:
    """Return the statement up to ``start``, with the F of an earlier "F = GF(2)" written out."""
    before = text[max(floor, start - PROSE_LENGTH) : start]
    for pattern, replacement in _REWRITES.items():
        before = re.sub(pattern, replacement, before)
    before = re.split(_NEW_STATEMENT, before)[-1]
    earlier = text[: min(start, PROSE_LENGTH)] + "\n" + text[max(0, start - PROSE_LENGTH) : start]
    for name, value in {x[1]: x[2] for x in re.finditer(_DEFINITION, earlier)}.items():
        before = re.sub(rf"\b{name}\b(?=\s*[(,!])", value, before)
    return before


class Statement:
    """The statement of a literal on line ``number``, which begins at ``floor`` or later."""

    def __init__(self, literal: re.Match[str], number: int, floor: int) -> None:
        text, (start, end) = literal.string, literal.span()
        before = _before(text, start, floor)
        self.tail, self.after = re.findall(_TAIL, text[end : end + PROSE_LENGTH])[0]
        self.whole = f"{before}@{self.tail}"
        self.first, self.last = number, number + text.count("\n", start, end + len(self.tail))
        self.before = re.sub(rf"{_GAP_ONE}\s*\*|[\w.]+(\(.*\))?\s*!\s*$", "", before)  # Or a cast.
        self.around: list[re.Match[str]] = []  # The brackets that are open at the literal.
        for bracket in re.finditer(_BRACKET, self.before):
            self.around = [*self.around, bracket] if bracket["open"] else self.around[:-1]
        self.calls = [x["call"].rpartition(".")[2] for x in self.around if x["call"]]
        head = self.before[: self.around[0].start() if self.calls else None]
        is_value = bool(self.calls) or head.rstrip().endswith(("=", "<-", '":', "':"))
        has_words = re.search(r"\w", head) or re.match(r":| *\w", self.after)
        self.in_sentence = bool(has_words) and not is_value
        self.labels = self._labels(head, is_value)

    def _labels(self, head: str, is_value: bool) -> _labels.Labels:
        """Read the name in the ``head``, which precedes any call, and then what the calls say."""
        labels = _labels.in_lines([(self.first, head)])
        for found in re.finditer(_labels.ASSIGNMENT, head if is_value else ""):
            labels |= _labels.labels_of(found, self.first)
        keywords = re.findall(r"[(,]\s*(\w+)\s*=", self.before[len(head) :])
        for word in self.calls + keywords:
            labels |= _labels.kind_of(word, self.first)
        prose = re.search(r"(?s).*[a-z,.:] +(?=\S+\s*:?=|$)", head)  # "Over GF(8), take ".
        syntax = self.tail if self.in_sentence else self.whole[prose.end() if prose else 0 :]
        for pattern in _SIZES_AND_FIELDS:
            labels |= _labels.labels_of(re.search(pattern, syntax), self.first)
        return labels

    def check(self, flat_lines: int) -> None:
        """Refuse a computation, or a flat list of so many lines with no size to cut it by."""
        advice = "is not evaluated; save the result instead"
        for call in self.calls:
            if not re.fullmatch(_KNOWN_CALL, call):
                raise fault(self.first, f"the call {quote(call)} {advice}")
        starts = [len(self.before), *(bracket.start() for bracket in self.around)]
        in_list = any(bracket["open"] == "[" for bracket in self.around)
        if in_list or any(re.search(_OPERATOR_BEFORE, self.before[:start]) for start in starts):
            raise fault(self.first, f"{quote(self.before.strip())} {advice}")
        closed = len(re.findall("[)>]", re.sub(r"\w\([^()]*\)", "", self.tail)))
        if re.match(_OPERATOR_AFTER, self.after) or (closed < len(self.calls) and self.after):
            raise fault(self.last, f"{quote(self.after)} follows the end, and {advice}")
        subscript = r"\w\[.*\]" if flat_lines > 1 else r"\w\[(?!\d*\]\s*=).*\]"  # Not "h[7]".
        size = re.search(rf"{subscript}(?=\s*=)|(?i:matrix)\(.*, *\w+,(?=\s*@)", self.whole)
        if flat_lines and size and not self.labels.keys() & {"rows", "columns"}:
            cause = f"a flat list needs its size in numbers, as in H[3][7], not {quote(size[0])}"
            raise fault(self.first, cause)
